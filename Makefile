PYTHON ?= python3
BIN := .venv/bin
VENV := .venv/installed

.PHONY: run test test-all bench dist lock

run: $(VENV)
	$(BIN)/paramorph learn wordfreq:en,pl,fr --max-words 20000 --engine spark --out out/demo --overwrite
	$(BIN)/paramorph show out/demo

test: $(VENV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -m "not slow"

test-all: test
	$(BIN)/pytest -m slow

bench: $(VENV)
	set -e; for name in learning search counting lexemes linguistica morphs retrieval segment accuracy; do \
		echo "== $$name"; $(BIN)/python -m benchmarks.$$name; done

# A wheel is a zip, and --py-files wants that name.
dist: $(VENV)
	rm -rf dist
	$(BIN)/python -m build --no-isolation
	cp dist/*.whl dist/paramorph_spark.zip

$(VENV): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-deps --requirement requirements.lock
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

# Needs uv.
lock:
	uv pip compile pyproject.toml --all-extras --group test --group training --group peers --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock
