# Needs only make and Python 3.11 or later. Choose an interpreter with `make PYTHON=python3.12`.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install $(INSTALL_FLAGS) --constraint constraints.txt --editable
PYTEST := $(BIN)/python -m pytest -n auto --maxprocesses 8

.PHONY: book lab test test-slow lint baselines benchmark dev

book: $(VENV)/.installed
	$(BIN)/fishrpa build

# Options for JupyterLab go in ARGS, as in: make lab ARGS="--no-browser --port 8899"
lab: $(VENV)/.installed-lab
	$(BIN)/fishrpa lab -- $(ARGS)

test: dev
	$(PYTEST) -m "not slow"

# The tests that install the wheel, kill builds, or drive a browser or other whole programs.
test-slow: dev
	$(PYTEST) -m slow

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy lib
	$(BIN)/lint-imports --no-cache

baselines: dev
	$(BIN)/python tests/baselines/refresh.py

benchmark: dev
	$(BIN)/python tests/benchmark.py

dev: $(VENV)/.installed-dev

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("fishrpa needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.installed: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(INSTALL) .
	touch $@

$(VENV)/.installed-lab: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(INSTALL) ".[lab]"
	touch $@ $(VENV)/.installed

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(VENV)/pyvenv.cfg
	$(INSTALL) ".[dev]"
	touch $@ $(VENV)/.installed $(VENV)/.installed-lab
