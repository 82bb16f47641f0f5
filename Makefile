PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/.ready

.PHONY: paper study setup test lint bench test-slurm pins

paper study: $(READY)
	$(BIN)/snakemake --cores $(CORES) $@

setup: $(READY)

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Sixway needs Python 3.11 or newer: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.txt --editable .
	@for peer in pymoo pygmo; do \
		$(BIN)/python -m pip install --quiet --constraint requirements-peers.txt $$peer \
			|| echo "$$peer cannot be installed here; comparisons will leave it out."; \
	done
	touch $@

test: $(READY)
	$(BIN)/python -m pytest --numprocesses auto --dist loadgroup

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

bench: $(READY)
	$(BIN)/python -m benchmarks

# Needs uv.
pins:
	uv pip compile pyproject.toml --extra workflow --extra dev $(PIN_OPTIONS) -o requirements.txt
	uv pip compile pyproject.toml --extra peers $(PIN_OPTIONS) -c requirements.txt -o requirements-peers.txt

PIN_OPTIONS := --quiet --universal --python-version 3.11 --no-annotate --custom-compile-command "make pins"
