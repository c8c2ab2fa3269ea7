# Each target makes the virtual environment that it needs, under .venvs/.
PYTHON ?= python3
ARGS ?=

REQUIRE_PYTHON = import sys; sys.version_info >= (3, 11) or sys.exit( \
	"iirxform needs Python 3.11 or newer, and $(PYTHON) is %d.%d. Name another: " \
	"make $(MAKECMDGOALS) PYTHON=python3.12" % sys.version_info[:2])
# Each core gets one process, so BLAS must not start threads of its own.
PARALLEL = -n auto --dist worksteal
test test-quick test-oldest coverage bench-ports: export OPENBLAS_NUM_THREADS = 1
OLDEST = numpy==1.24.0 scipy==1.10.0

.PHONY: demo test test-quick test-oldest coverage lint docs bench bench-ports accuracy pictures octave clean

demo: .venvs/demo/ready
	.venvs/demo/bin/python docs/examples/demo.py build

test: .venvs/dev/ready octave
	.venvs/dev/bin/python -m pytest $(PARALLEL) $(ARGS)

test-quick: .venvs/dev/ready
	.venvs/dev/bin/python -m pytest $(PARALLEL) iirxform/tests $(ARGS)

coverage: .venvs/dev/ready octave
	.venvs/dev/bin/python -m pytest $(PARALLEL) --cov --cov-report=term:skip-covered \
		--cov-report=html:build/coverage $(ARGS)

test-oldest: .venvs/oldest/ready
	.venvs/oldest/bin/python -m pytest $(PARALLEL) -m "not octave and not packaging and not types" $(ARGS)

lint: .venvs/dev/ready
	.venvs/dev/bin/ruff check .
	.venvs/dev/bin/ruff format --check .
	.venvs/dev/bin/mypy
	.venvs/dev/bin/lint-imports

docs: .venvs/dev/ready
	.venvs/dev/bin/python -m sphinx -W --keep-going -q -E -b html docs build/html
	@echo "The manual is at build/html/index.html"

# An installed package is compiled, so the import is timed that way.
bench: .venvs/dev/ready octave
	.venvs/dev/bin/python -m compileall -q iirxform
	.venvs/dev/bin/python -m compat_tests.benchmarks.speed

bench-ports: .venvs/dev/ready octave
	.venvs/dev/bin/python -m compat_tests.benchmarks.mutants
	.venvs/dev/bin/python -m compat_tests.benchmarks.check_cost

accuracy: .venvs/dev/ready octave
	.venvs/dev/bin/python -m compat_tests.benchmarks.accuracy
	.venvs/dev/bin/python -m compat_tests.benchmarks.retuning

pictures: .venvs/demo/ready
	.venvs/demo/bin/python docs/examples/pictures.py

octave:
	@sh .ci/install-octave

clean:
	rm -rf .venvs build dist iirxform.egg-info

.venvs/demo/ready: NEEDS = -e '.[plot]'
.venvs/dev/ready: NEEDS = -e '.[plot,octave,test,types,docs,lint]'
.venvs/oldest/ready: NEEDS = -e '.[plot,check,test]' $(OLDEST) matplotlib==3.7.0 'pyparsing<3.3'
.venvs/%/ready: setup.cfg pyproject.toml Makefile
	@$(PYTHON) -c '$(REQUIRE_PYTHON)'
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check $(NEEDS)
	touch $@
