PYTHON ?= python3
BIN := .venv/bin
VENV := .venv/installed
TOOLS := .tools/spark-3.5/installed .tools/spark-4.0/installed .tools/azurite/installed .tools/datasets/installed
CLONES ?= out/clones
DATA := $(or $(PARAMORPH_DATA),out/data)
# These leave each language out of the fitting. With --shipped they judge the package's own scorers instead.
LEFT_OUT := teaching accuracy context_accuracy tables morphs retrieval
SHIPPED := $(patsubst %,"% --shipped",$(LEFT_OUT)) scan linguistica
SPEED := first_run learning segment contexts counting
LONG := "morphs morfessor" "learning long" "counting long" "linguistica speed" search report soak
# So many at a time. After one fails the others still run, and make fails at the end.
benchmarks = printf '%s\0' $(2) | xargs -0 -n 1 -P $(1) sh -c \
	'said=$$($(BIN)/python -m benchmarks.$$0 2>&1); status=$$?; printf "== %s\n%s\n" "$$0" "$$said"; exit $$status'

.PHONY: run test test-all bench bench-all data refit accuracy dist lock

run: $(VENV)
	$(BIN)/paramorph learn wordfreq:en,pl,fr --max-words 20000 --engine spark --out out/demo --overwrite
	$(BIN)/paramorph show out/demo

test: $(VENV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -m "not slow" --numprocesses 2 --dist loadfile

test-all: test $(TOOLS)
	$(BIN)/pytest -m slow

bench: $(VENV)
	@$(call benchmarks,2,$(SHIPPED)); accuracy=$$?; $(call benchmarks,1,$(SPEED)) && exit $$accuracy

bench-all: bench
	@$(call benchmarks,1,$(LONG))

data: $(VENV)
	$(BIN)/python -m training.data "$(CLONES)" "$(DATA)" $(PARTS)

# These two first make sure of their data, or they would pass over a missing language in silence.
refit: PARTS := world/ fitting-morphs/ spelling/ lemmas/fr lemmas/id lemmas/ru novels/ \
	$(addprefix more-lemmas/,ar fa ga hy ka myv ro se sl ug wo)
refit: data
	$(BIN)/python -m training.refit "$(DATA)"

accuracy: data
	@export PARAMORPH_DATA="$(DATA)"; $(call benchmarks,2,$(LEFT_OUT))

# A wheel is a zip, and --py-files wants that name. A cluster has its own pyspark, so the requirements leave it out.
dist: $(VENV)
	rm -rf dist
	$(BIN)/python -m build --no-isolation
	cp dist/*.whl dist/paramorph_spark.zip
	sed -n '/^dependencies = /,/^]/s/^ *"\(.*\)",$$/\1/p' pyproject.toml | grep -v '^pyspark' > dist/requirements.txt

$(VENV): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-deps --requirement requirements.lock
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

# The slow tests also run on these versions of Spark. Each brings its own py4j.
.tools/spark-3.5/installed: RELEASE := 3.5.10
.tools/spark-4.0/installed: RELEASE := 4.0.5
.tools/spark-%/installed: | $(VENV)
	$(BIN)/pip install --quiet --no-deps --upgrade --target $(@D) pyspark==$(RELEASE)
	touch $@

# Hugging Face's loader, with its own pandas and pyarrow, as a reader of an export would have it.
.tools/datasets/installed: | $(VENV)
	$(BIN)/pip install --quiet --upgrade --no-warn-conflicts --target $(@D) datasets==5.2.0
	touch $@

# Azure's emulator. Later releases need Node.js 22.
.tools/azurite/installed:
	npm install --prefix $(@D) --no-audit --no-fund --loglevel error azurite@3.35.0
	touch $@

# Needs uv.
lock:
	uv pip compile pyproject.toml --all-extras --group test --group peers --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock
