# Each target makes the environment that it needs, in a .venv* folder of its own.
PYTHON ?= python3
KERNELS := $(shell find keygraph -name '*.pyx' -o -name '*.pxd')
SOURCES := $(shell find keygraph -type f ! -name '*.pyc' ! -name '*.so')

# Most modules of the libraries are never imported, so pip need not compile them to bytecode. As a
# variable, the option also reaches the environment in which pip builds. Python then compiles what
# is used, and must be allowed to keep it: the tests start many interpreters.
export PIP_COMPILE := false
unexport PYTHONDONTWRITEBYTECODE
export PIP_DISABLE_PIP_VERSION_CHECK := true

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
	.venv-oldest/bin/pip install --quiet --constraint .venv-oldest/oldest.txt --editable '.[test]'
	.venv-oldest/bin/pytest -n auto --dist worksteal

.venv-demo/.ready: pyproject.toml setup.py $(SOURCES)
	@echo "[1/3] Making an environment in .venv-demo"
	@$(PYTHON) -m venv .venv-demo
	@echo "[2/3] Compiling keygraph's $(words $(filter %.pyx,$(KERNELS))) kernels; this is the long step"
	@rm -rf .venv-demo/wheel
	@.venv-demo/bin/pip wheel --quiet --no-deps --wheel-dir .venv-demo/wheel .
	@echo "[3/3] Installing keygraph and the libraries that it uses"
	@.venv-demo/bin/pip install --quiet --no-deps --force-reinstall .venv-demo/wheel/*.whl
	@.venv-demo/bin/pip install --quiet .venv-demo/wheel/*.whl
	@touch $@

.venv/.ready: pyproject.toml setup.py $(KERNELS)
	@echo "[1/2] Making an environment in .venv"
	@$(PYTHON) -m venv .venv
	@echo "[2/2] Compiling the kernels, and installing the libraries, test tools and linters"
	@.venv/bin/pip install --quiet --editable '.[test,lint]'
	@touch $@
