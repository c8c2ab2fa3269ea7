"""What was released keeps working: names, signatures, command options and saved files."""

import inspect
import pickle
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import iirxform as ix
from iirxform import portcheck

from ..reference import recording

RELEASED = Path(__file__).with_name("released")
LINES = (RELEASED / "interface.txt").read_text().splitlines()
ENTRIES = [line for line in LINES if line and not line.startswith("#")]
OPTIONS = [entry for entry in ENTRIES if entry.startswith("python -m ")]
ALIASES = [entry for entry in ENTRIES if " is " in entry]
SIGNATURES = [entry for entry in ENTRIES if "(" in entry]
PLAIN_NAMES = [entry for entry in ENTRIES if entry not in OPTIONS + ALIASES + SIGNATURES]
SUBPACKAGES = ix.matlab, ix.octave, portcheck


def find_owner(path):
    """Return the module or class that has this name, and the name's last part."""
    owner, _, name = f"iirxform.{path}".rpartition(".")
    return pkgutil.resolve_name(owner), name


def find_exported(path):
    """Return the named object, and check that `import *` still provides it."""
    owner, name = find_owner(path)
    value = getattr(owner, name)
    if not inspect.isclass(owner):
        package = owner if owner in SUBPACKAGES else ix
        assert name in package.__all__
        assert getattr(package, name) is value
    return value


def parameters(function):
    return inspect.signature(function).parameters


@pytest.mark.parametrize("entry", SIGNATURES, ids=lambda entry: entry.partition("(")[0])
def test_signatures(entry):
    path, _, signature = entry.removesuffix(")").partition("(")
    released = parameters(eval(f"lambda {signature}: None"))
    current = parameters(find_exported(path))
    assert [name for name in current if name in released] == list(released)
    for name, new in current.items():
        if new.kind in (new.VAR_POSITIONAL, new.VAR_KEYWORD) and name not in released:
            continue  # These take only arguments that used to be errors.
        if name in released:
            old = released[name]
            assert new.kind == old.kind
            # A required parameter may become optional.
            assert old.default is old.empty or new.default == old.default
        else:
            assert new.kind == new.KEYWORD_ONLY
            assert new.default is not new.empty


@pytest.mark.parametrize("path", PLAIN_NAMES)
def test_exception_classes_and_attributes(path):
    owner, name = find_owner(path)
    if inspect.isclass(owner):
        # An attribute that only instances have is declared by an annotation.
        annotated = any(name in inspect.get_annotations(base) for base in owner.__mro__)
        assert hasattr(owner, name) or annotated
    else:
        bases = {"Error": RuntimeError, "Warning": UserWarning, "": object}
        base = next(base for ending, base in bases.items() if name.endswith(ending))
        assert issubclass(find_exported(path), base)


def test_aliases():
    for entry in ALIASES:
        alias, original = entry.split(" is ")
        assert find_exported(alias) is find_exported(original), entry


def test_every_exported_name_and_parameter_is_listed():
    listed = {}
    for entry in SIGNATURES + PLAIN_NAMES + ALIASES:
        path = entry.partition("(")[0].partition(" is ")[0]
        owner, name = find_owner(path)
        if not inspect.isclass(owner):
            listed.setdefault((owner if owner in SUBPACKAGES else ix, name), []).append(entry)
    exported = {(package, name) for package in (ix, *SUBPACKAGES) for name in package.__all__}
    assert exported == set(listed)
    for (package, name), entries in listed.items():
        if entries[-1] in SIGNATURES:
            assert set(parameters(getattr(package, name))) <= set(re.findall(r"\w+", entries[-1]))


@pytest.mark.parametrize("module", ["iirxform.octave", "iirxform.portcheck"])
def test_the_commands_options_are_exactly_those_listed(module):
    command = [sys.executable, "-m", module, "--help"]
    usage = subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True)
    options = " ".join(re.findall(r"^  (-.*?)(?:  |$)", usage, re.M))
    assert set(re.findall(r"-[-\w]+", options)) == {entry.split()[-1] for entry in OPTIONS}


def test_a_recording_made_by_the_released_script_can_be_read():
    """The script of release 0.1.0 saved this file in Octave 7.3.0."""
    release, calls = recording.read(RELEASED / "recording.mat")
    assert (release, len(calls)) == ("Octave 7.3.0", 91)
    assert calls[0].name == "iirftransf"
    assert calls[0].inputs[0].tolist() == [[0.1969, 0.4449, 0.4449, 0.1969]]
    verdicts = recording.compare(RELEASED / "recording.mat")[1]
    assert [v for v in verdicts if v != "missing"] == ["same", "same", "same", "known"]


def test_a_released_pickle_of_biquads_loads():
    loaded = pickle.loads(
        b"ccopy_reg\n_reconstructor\np0\n(ciirxform.matlab\nBiquads\np1\nc__builtin__\ntuple\np2\n((lp3\n(lp4\nI1\naI2\naI1\naI1\naF-0.5\naF0.25\naaF2.0\ntp5\ntp6\nRp7\n."
    )
    assert type(loaded) is ix.matlab.Biquads
    assert loaded == ([[1, 2, 1, 1, -0.5, 0.25]], 2)
