PYTHON ?= python3
VENV := .venv
BIN := $(CURDIR)/$(VENV)/bin
PIP := "$(BIN)/python" -m pip --disable-pip-version-check install --quiet
DECLARATIONS := $(shell find nx_kleiman -name '*.pxd')
KERNELS := $(DECLARATIONS) $(DECLARATIONS:.pxd=.py)

.PHONY: demo test lint docs test-long test-bounds test-install test-map benchmarks-setup clean

demo: $(VENV)/built
	"$(BIN)/nx-kleiman" demo

test: $(VENV)/extra-test $(VENV)/built
	"$(BIN)/pytest" -q -n auto --maxprocesses 4

lint: $(VENV)/extra-lint $(VENV)/extra-test
	"$(BIN)/ruff" check
	"$(BIN)/ruff" format --check
	"$(BIN)/mypy" nx_kleiman tests/typed_user.py

docs: $(VENV)/extra-docs
	"$(BIN)/mkdocs" build --strict

test-long: $(VENV)/extra-test $(VENV)/built
	"$(BIN)/python" -m tests.walks.oracle 50000

# The whole suite, on a copy that is compiled with a check at every array access.
test-bounds: $(VENV)/extra-test
	rm -rf build/bounds && mkdir -p build/bounds
	cp -R docs nx_kleiman testbed tests build/bounds
	cp conftest.py LICENSE README.md pyproject.toml setup.py build/bounds
	cd build/bounds && NX_KLEIMAN_CHECK_BOUNDS=1 "$(BIN)/python" setup.py -q build_ext --inplace
	$(if $(NX_KLEIMAN_DATA),NX_KLEIMAN_DATA="$(abspath $(NX_KLEIMAN_DATA))") \
		PYTHONPATH="$(CURDIR)/build/bounds" "$(BIN)/pytest" -q -n auto --maxprocesses 4 build/bounds

# Needs Chromium and Leaflet: on Debian, the packages chromium and libjs-leaflet.
test-map: $(VENV)/extra-test $(VENV)/built
	"$(BIN)/pytest" -q tests/drawing/browser_check.py

test-install:
	PYTHON="$(PYTHON)" bash scripts/check-install.sh

benchmarks-setup: $(VENV)/extra-benchmarks $(VENV)/built

clean:
	rm -rf $(VENV) build site nx_kleiman.egg-info
	find nx_kleiman -name '*.so' -delete

# pip compiles in a folder of its own, so here it only installs; `built` does the compiling.
$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	@echo "Installing and compiling nx-kleiman; this takes a few minutes."
	NX_KLEIMAN_SKIP_KERNELS=1 $(PIP) "setuptools>=77" "Cython>=3.3,<4" --editable .
	touch $@

# A stale extension would shadow its edited source.
$(VENV)/built: $(VENV)/installed setup.py $(KERNELS)
	"$(BIN)/python" setup.py -q build_ext --inplace
	touch $@

# An extra's requirements alone: asking pip for ".[extra]" would install it again.
REQUIREMENTS := import sys, tomllib; \
	extras = tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']; \
	print(*extras['igraph'], *extras['plot'], *extras['map'], *extras['xlsx'], *extras[sys.argv[1]], sep='\n')
$(VENV)/extra-%: $(VENV)/installed
	@"$(BIN)/python" -c "$(REQUIREMENTS)" $* > $@.txt
	$(PIP) --requirement $@.txt
	touch $@
