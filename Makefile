PYTHON ?= python3
BIN := .venv/bin
# Point this at results/reference to replace the committed study.
STUDY_OUT ?= results/study
# `make test MARKS=` also runs the slow tests, as CI does.
MARKS ?= not slow

.PHONY: run test lint study

run: .venv/installed
	$(BIN)/girthbench run $(or $(ARGS),experiment=paper)

# The tests start Python hundreds of times, which is slow where a container forbids bytecode files.
# Many of them wait for other processes, so three workers pay off even on two cores.
test: export PYTHONDONTWRITEBYTECODE :=
# Otherwise each of those starts has numpy's threads spin on the other cores.
test: export OPENBLAS_NUM_THREADS := 1
test: .venv/installed-test
	$(BIN)/pytest -n 3 --dist worksteal -m '$(MARKS)' $(ARGS)

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# The study has an environment of its own, with the versions that gave the committed results.
study: .venv/study/installed
	.venv/study/bin/python -m benchmarks.study $(STUDY_OUT) $(ARGS)

.venv/study/installed: pyproject.toml results/reference/constraints.txt
	$(PYTHON) -m venv .venv/study
	.venv/study/bin/python -m pip install --quiet --constraint results/reference/constraints.txt --editable .
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@ .venv/installed
