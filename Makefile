PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint benchmark validation

run: .venv/.installed
	$(BIN)/acl run configs/rockfish.yaml

test: .venv/.installed-test
	$(BIN)/python -m pytest -n auto --dist loadfile

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: .venv/.installed-test
	$(BIN)/python benchmarks/run.py

validation: .venv/.installed-test
	$(BIN)/python tests/write_validation.py

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.installed-%: .venv/.installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@
