"""Every public name is exported and documented, and the package is quick to import."""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import iirxform as ix
import iirxform.matlab
import iirxform.octave

MODULES = ix, ix.octave, ix.matlab
PUBLIC = {getattr(module, name): name for module in MODULES for name in module.__all__}
FUNCTIONS = [name for name in ix.__all__ if inspect.isfunction(getattr(ix, name))]
REFERENCE = Path(ix.__file__).parents[1] / "docs" / "reference.md"


def test_all_lists_what_the_modules_define():
    for module in (
        ix.iir,
        ix.zpk,
        ix.sos,
        ix.allpass,
        ix.fir,
        ix.analog,
        ix.design,
        ix.edges,
        ix.levels,
        ix.power,
        ix.plot,
    ):
        for name, value in vars(module).items():
            if getattr(value, "__module__", "") == module.__name__ and not name.startswith("_"):
                assert name in ix.__all__


@pytest.mark.parametrize(("value", "name"), PUBLIC.items(), ids=PUBLIC.values())
def test_every_name_and_parameter_is_documented(value, name):
    assert f"`{name}`" in REFERENCE.read_text(encoding="utf-8")
    assert value.__doc__
    if isinstance(value, type) and issubclass(value, Exception):
        return
    _, heading, entries = inspect.getdoc(value).partition("----------\n")
    documented = re.findall(r"\w+", " ".join(re.findall(r"^([*\w][^:\n]*).*\n    ", entries, re.M)))
    assert heading
    assert set(inspect.signature(value).parameters) <= set(documented)


@pytest.mark.parametrize("kind", ["shift", "lp2lp", "lp2hp", "lp2bp", "lp2bs", "lp2mb", "lp2xn"])
def test_the_main_functions_have_full_help(kind):
    headings = re.findall(r"^(.*)\n---+$", inspect.getdoc(getattr(ix, f"iir{kind}")), re.M)
    assert (
        ", ".join(headings) == "Parameters, Returns, Warns, See Also, Notes, References, Examples"
    )


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_help_of_each_function_stands_alone(name):
    text = inspect.getdoc(getattr(ix, name))
    summary = text.partition("\n")[0]
    assert "`" not in summary  # Backquotes would refer to another function.
    assert "\nReturns\n-------\n" in text
    assert re.search(rf">>> from iirxform import .*\b{name}\b", text)
    assert re.search(rf">>> .*\b{name}\(", text)


def test_importing_loads_numpy_alone():
    code = (
        "import sys, numpy; before = set(sys.modules); import iirxform; iirxform.octave\n"
        "new = {name.partition('.')[0] for name in set(sys.modules) - before}\n"
        "print(sorted(new - sys.stdlib_module_names - {'numpy'}))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "['iirxform']"
    )


def test_the_port_check_loads_scipys_slow_modules_only_on_use():
    code = """import sys, iirxform.matlab, iirxform.portcheck._check, iirxform.portcheck._port.child
print([name for name in ("scipy.signal", "scipy.optimize") if name in sys.modules])"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
