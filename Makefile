PYTHON ?= python3
BIND ?= 127.0.0.1:8000
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
# MariaDB's driver needs a compiler, so it is installed only when DATABASE_URL asks for it.
DRIVER := $(if $(filter mysql:% mariadb:%,$(DATABASE_URL)),.venv/.mariadb)

.PHONY: install run test check benchmark screenshots translations pins

install: .venv/.dev $(DRIVER)

run: .venv/.base $(DRIVER)
	$(BIN)/wakdo demo --bind $(BIND)

test: install
	@$(BIN)/python -m tests.browser.chromium
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

check: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/wakdo makemigrations --check --dry-run

benchmark: install
	$(BIN)/python -m benchmarks $(ARGS)

screenshots: install
	$(BIN)/pytest --quiet tests/browser/screenshots.py

translations: install
	$(BIN)/wakdo makemessages --locale fr --no-location --no-obsolete --no-wrap --ignore tests --ignore var
	$(BIN)/wakdo compilemessages --locale fr --ignore .venv

# Needs uv. Add ARGS=--upgrade to move every pin forward.
COMPILE := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml $(ARGS)
pins:
	$(COMPILE) --output-file requirements/base.txt
	$(COMPILE) --extra dev --constraint requirements/base.txt --output-file requirements/dev.txt
	$(COMPILE) --extra mariadb --constraint requirements/base.txt | grep '^mysqlclient' > requirements/mariadb.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Wakdo needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.base: requirements/base.txt pyproject.toml | $(BIN)/pip
	$(PIP) --requirement $<
	$(PIP) --no-deps --editable .
	@touch $@

.venv/.dev .venv/.mariadb: .venv/.%: requirements/%.txt .venv/.base
	$(PIP) --requirement $<
	@touch $@
