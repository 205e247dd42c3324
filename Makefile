# The system's Python 3.11, if it can make an environment: pyenv builds Python without optimization, and such a build
# runs the analysis much more slowly. `make PYTHON=...` chooses another.
SYSTEM_PYTHON := /usr/bin/python3.11
PYTHON ?= $(shell $(SYSTEM_PYTHON) -c 'import ensurepip' 2> /dev/null && echo $(SYSTEM_PYTHON) || echo python3)
BIN := .venv/bin

.PHONY: demo test thorough lint snapshots results benchmark error-rates power-check setup

demo: setup
	$(BIN)/beanalysis demo --out out/demo --replace

test: setup
	$(BIN)/pytest -q -n 2

# The tests for which CI has no time. Run them before a release.
thorough: setup
	$(BIN)/pytest -q -n 3 --dist=worksteal -m thorough

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: setup
	$(BIN)/python tests/benchmark.py

# Simulates each kind's decision rule, and rewrites the tables in docs/error-rates.md.
error-rates: .venv/installed
	PYTHONPATH=tests $(BIN)/python -m simulation.error_rates

# Puts 300 simulated studies of each design through the whole analysis, and holds their outcomes against `power`.
power-check: .venv/installed
	PYTHONPATH=tests $(BIN)/python -m planning.power_check

# Rewrites the text of every example's exhibits and transport files, after a change that is meant to alter it.
snapshots: .venv/installed
	REFRESH_SNAPSHOTS=1 $(BIN)/pytest -q tests/test_snapshots.py -m "not shared" -k prints_what_it_printed

# Rewrites the examples' committed results, after a change that is meant to alter them.
results: .venv/installed
	for d in data/*/; do $(BIN)/beanalysis analyze $${d}study.yml --json > $${d}results.json || exit 1; done

setup: .venv/installed
	@$(BIN)/beanalysis quarto --version > /dev/null

.venv/installed: pyproject.toml requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --editable .
	$(BIN)/python -m compileall -q beanalysis
	printf '#!/bin/sh\nexec "$$(dirname "$$0")/beanalysis" quarto "$$@"\n' > $(BIN)/quarto
	chmod +x $(BIN)/quarto
	touch $@
