PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/.ready

# uv installs in a fraction of pip's time, from pip's index.
UV_VERSION := 0.13.8
PIP_INDEX = $$($(BIN)/python -m pip config list | sed -n "s/.*\.index-url='\(.*\)'/\1/p" | head -n 1)
UV = UV_DEFAULT_INDEX="$${UV_DEFAULT_INDEX:-$(PIP_INDEX)}" $(BIN)/uv --quiet --system-certs
# Where Python may not keep bytecode, every start would compile it anew.
BYTECODE := $(if $(PYTHONDONTWRITEBYTECODE),--compile-bytecode)
install = $(UV) pip install --python $(BIN)/python $(BYTECODE) $(1)

PIN_OPTIONS := --universal --python-version 3.11 --no-annotate --custom-compile-command "make pins"

.PHONY: paper study compare instances operation figures archive prune publish setup docs test test-wheel test-conda test-slurm lint bench pins

paper study compare instances operation figures archive prune publish: $(READY)
	$(BIN)/snakemake --cores $(CORES) $@

setup: $(READY)

$(READY): requirements.txt requirements-peers.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Sixway needs Python 3.11 or newer: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv==$(UV_VERSION)
	@echo "Installing the pinned packages into .venv"
	@$(call install,--requirement requirements.txt --editable .)
	@for peer in pymoo pygmo pyscipopt; do \
		$(call install,--constraint requirements-peers.txt $$peer) \
			|| echo "$$peer cannot be installed here; comparisons will leave it out."; \
	done
	$(BIN)/python -m compileall -q src
	touch $@

docs: .venv/.docs-ready
	$(BIN)/sphinx-build --fail-on-warning --fresh-env --quiet --conf-dir docs \
		--doctree-dir .venv/sphinx/doctrees . site

.venv/.docs-ready: requirements-docs.txt $(READY)
	@$(call install,--requirement requirements-docs.txt)
	touch $@

test: $(READY)
	$(BIN)/python -m pytest --numprocesses auto --dist loadgroup --ignore tests/slurm

test-wheel: $(READY)
	@tests/wheel.sh $(BIN)/python env $(UV)

# Needs micromamba.
test-conda:
	@tests/conda.sh

# Needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
test-slurm: $(READY)
	tests/slurm/cluster.sh $(BIN)/python -m pytest -p no:cacheprovider tests/slurm

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow

bench: $(READY)
	$(BIN)/python -m benchmarks

pins: $(READY)
	$(UV) pip compile pyproject.toml --extra dev $(PIN_OPTIONS) -o requirements.txt
	$(UV) pip compile pyproject.toml --extra peers $(PIN_OPTIONS) -c requirements.txt -o requirements-peers.txt
	$(UV) pip compile pyproject.toml --extra docs $(PIN_OPTIONS) -c requirements.txt -o requirements-docs.txt
	for name in $$(sed -n 's/^  - \([a-z]*\)==.*/\1/p' environment.yml); do \
		pin=$$(grep -m 1 -o "^$$name==[^ ]*" requirements.txt); \
		sed -i.old "s/^  - $$name==.*/  - $$pin/" environment.yml && rm environment.yml.old; \
	done
