# Each target makes the environment that it needs, in a .venv* folder of its own.
PYTHON ?= python3
KERNELS := $(shell find keygraph -name '*.pyx' -o -name '*.pxd')
SOURCES := $(shell find keygraph -type f ! -name '*.pyc' ! -name '*.so')

.PHONY: demo test lint test-oldest test-install

demo: .venv-demo/.ready
	.venv-demo/bin/keygraph extract corpora/sample

test: .venv/.ready
	.venv/bin/pytest -n auto --dist worksteal

lint: .venv/.ready
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	PATH="$$PWD/.venv/bin:$$PATH" cython-lint $(KERNELS)
	.venv/bin/mypy

# HOW lists the ways to install: wheel, sdist, git.
test-install:
	PYTHON=$(PYTHON) tests/check_install.sh $(or $(HOW),wheel sdist git)

# The lowest version of each dependency that pyproject.toml allows. Needs PYTHON=python3.10.
test-oldest:
	$(PYTHON) -m venv --clear .venv-oldest
	sed -n '/^dependencies/,/^all/p' pyproject.toml | sed 's/\[dataframe]//' \
		| grep -o '[a-z0-9-]*>=[0-9.]*' | sed 's/>=/==/' > .venv-oldest/oldest.txt
	.venv-oldest/bin/pip install --quiet --no-compile --constraint .venv-oldest/oldest.txt --editable '.[test]'
	.venv-oldest/bin/pytest -n auto --dist worksteal

.venv-demo/.ready: pyproject.toml setup.py $(SOURCES)
	$(PYTHON) -m venv .venv-demo
	.venv-demo/bin/pip install --quiet .
	touch $@

.venv/.ready: pyproject.toml setup.py $(KERNELS)
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --no-compile --editable '.[test,lint]'
	touch $@
