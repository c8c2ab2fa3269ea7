"""Every example in the docstrings, the README and the manual runs, and prints what it shows.

On a page, a `matlab` block is saved as design.m, and a `python` block is run and saved as
design.py. A `text output` block shows what the block before it prints, including any warning.
A `pycon` block is a doctest, and a `console` block is one command with its output.
"""

import contextlib
import doctest
import io
import os
import runpy
import shlex
import subprocess
import sys
import warnings
from pathlib import Path

import matplotlib
import pytest
from matplotlib import pyplot

import iirxform
import iirxform.matlab
import iirxform.octave
import iirxform.portcheck

from .manual import PAGES, ROOT, code_blocks, read

matplotlib.use("agg")

MODULES = [iirxform.octave, iirxform.portcheck, iirxform.matlab, iirxform]
#: Each public object has one name here, although several modules may export it.
NAMES = {
    getattr(module, name): f"{module.__name__}.{name}"
    for module in MODULES
    for name in module.__all__
}
DOCSTRINGS = {name: value.__doc__ for value, name in NAMES.items() if ">>>" in value.__doc__}
PAGES_WITH_CODE = {page.name: read(page) for page in PAGES if "```py" in read(page)}
COMMANDS = {"iirxform-check": [sys.executable, "-m", "iirxform.portcheck"]}
SIGNS_OF_OCTAVE = ["crosscheck(", "compare_script(", "check_port(", "Session(", "```console"]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    pyplot.close("all")


def needs_octave(text):
    return any(sign in text for sign in SIGNS_OF_OCTAVE)


def as_cases(texts):
    return [
        pytest.param(text, id=name, marks=pytest.mark.octave if needs_octave(text) else ())
        for name, text in texts.items()
    ]


def assert_shown(shown, printed, flags=0):
    assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS | flags), printed


def run_doctest(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS, verbose=False)
    assert runner.run(test, clear_globs=False).failed == 0
    names.update(test.globs)


def run_and_capture(code, names):
    """Return what the code prints, followed by its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        with contextlib.redirect_stdout(io.StringIO()) as output:
            exec(code, names)
    return output.getvalue() + "".join(f"{w.category.__name__}: {w.message}\n" for w in caught)


def run_command(text):
    command, _, shown = text.removeprefix("$ ").partition("\n")
    program, *arguments = shlex.split(command)
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [*COMMANDS[program], *arguments], env=environment, capture_output=True, text=True
    )
    assert done.returncode == (1 if "NOT ok" in shown else 0), done
    assert_shown(shown, done.stdout)


@pytest.mark.parametrize("text", as_cases(DOCSTRINGS))
def test_a_docstring_example_runs_with_only_its_own_imports(text, request):
    if needs_octave(text):
        request.getfixturevalue("octave")
    run_doctest(text, {})


@pytest.mark.parametrize("text", as_cases(PAGES_WITH_CODE))
def test_a_page_runs_from_top_to_bottom(text, request):
    if needs_octave(text):
        request.getfixturevalue("octave")
    names = {}
    blocks = code_blocks(text)
    for (language, code), (next_language, shown) in zip(
        blocks, [*blocks[1:], ("", "")], strict=True
    ):
        if language == "matlab":
            Path("design.m").write_text(code, encoding="utf-8")
        elif language == "python":
            Path("design.py").write_text(code, encoding="utf-8")
            if next_language == "text output":
                assert_shown(shown, run_and_capture(code, names), doctest.NORMALIZE_WHITESPACE)
            else:
                exec(code, names)
        elif language == "pycon":
            run_doctest(code, names)
        elif language == "console":
            run_command(code)


def test_the_demo(capsys, tmp_path):
    runpy.run_path(str(ROOT / "docs/examples/demo.py"))["main"](tmp_path)
    assert "0.5 maps to 0.5 (-3.04 dB), 0.75 (-3.04 dB)" in capsys.readouterr().out
    assert pyplot.imread(tmp_path / "gallery.png").std() > 0
