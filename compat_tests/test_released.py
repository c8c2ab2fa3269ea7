"""What a release offered keeps working: its names, its signatures, and the files it saved."""

import inspect
import pkgutil
from pathlib import Path

import pytest

import iirxform as ix

from . import recording

RELEASED = Path(__file__).with_name("released")
LINES = (RELEASED / "interface.txt").read_text().splitlines()[1:]


def parameters(function):
    return [(p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.partition("(")[0])
def test_names_and_signatures(line):
    path, _, signature = line.partition("(")
    value = pkgutil.resolve_name(f"iirxform.{path}")
    if not path.startswith("octave."):
        name = path.rpartition(".")[2]
        assert name in ix.__all__
        assert getattr(ix, name) is value
    if not signature:
        assert issubclass(value, RuntimeError if path.endswith("Error") else UserWarning)
        return
    released = parameters(eval(f"lambda {signature[:-1]}: None"))
    names = {name for name, _, _ in released}
    kept = [p for p in parameters(value) if p[0] in names]
    for old, new in zip(released, kept, strict=True):  # What was required may gain a default.
        assert new == old or (*new[:2], inspect.Parameter.empty) == old
    for name, kind, default in parameters(value):
        optional = kind == inspect.Parameter.KEYWORD_ONLY and default is not inspect.Parameter.empty
        assert name in names or optional


def test_a_recording_made_by_the_released_script_opens_whole():
    """The script of release 0.1.0 saved it, in Octave 7.3.0."""
    release, calls = recording.read(RELEASED / "recording.mat")
    assert (release, len(calls)) == ("Octave 7.3.0", 91)
    assert calls[0].name == "iirftransf"
    assert calls[0].inputs[0].tolist() == [[0.1969, 0.4449, 0.4449, 0.1969]]
    verdicts = recording.compare(RELEASED / "recording.mat")[1]
    assert [v for v in verdicts if v != "missing"] == ["same", "same", "same", "known"]
