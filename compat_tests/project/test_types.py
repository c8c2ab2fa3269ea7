"""Check small user programs with type checkers and an editor's completion engine."""

import inspect
import os
import re
import subprocess
import sys
import typing
from pathlib import Path

import pytest

import iirxform as ix

ROOT = Path(__file__).parents[2]

#: A line that ends in "# wrong" must be flagged. No other line may be flagged.
PROGRAM = """\
from typing import Any, assert_type

import numpy as np
from numpy.typing import NDArray

import iirxform
from iirxform import iirftransf, iirlp2bp, iirlp2hp, iirlp2mb, zpkftransf, zpklp2bp, zpklp2hp
from iirxform import iirlp2pb  # wrong
from iirxform.octave import crosscheck

b, a, band = [1.0, 1.0], [2.0, 0.5], [0.2, 0.4]
count: int = len(b) + 2
num, den = iirlp2hp(*iirlp2bp(b, a, 0.3, band), 0.3, 0.5)
num, den = iirlp2hp(*iirftransf(b, a), 0.3, 0.5)
z, p, k = zpklp2hp(*zpklp2bp(-1, 0.5, 1, 0.3, band), 0.3, 0.5)
z, p, k = zpklp2hp(*zpkftransf(z, p, k), 0.3, 0.5)
assert_type(z, NDArray[np.complex128])
assert_type(p, NDArray[np.complex128])
crosscheck("iirlp2bp", b, a, 0.3, band, result=iirlp2bp(b, a, 0.3, band))
iirxform.octave.Session().close()
num, den, top, bottom = iirlp2bp(b, a, 0.3, band, nargout=4)
num, den, top, bottom = iirlp2mb(b, a, 0.3, band, "stop", nargout=count, exact=True)
z, p, k, top, bottom = zpklp2bp(z, p, k, 0.3, band, nargout=5)
z, p, k, top = zpklp2bp(z, p, k, 0.3, band, nargout=count)
print(iirlp2bp.__name__, iirlp2bp.__doc__)
n1, d1, t1, b1 = iirlp2bp(b, a, 0.3, band)  # wrong
z2, p2 = zpklp2bp(z, p, k, 0.3, band)  # wrong
text: str = zpklp2bp(z, p, k, 0.3, band)[2]  # wrong
iirlp2bp(b, a, 0.3, band, nargout=4, exact=True)  # wrong
iirxform.iirlp2pb(b, a, 0.3, band)  # wrong
sos = iirxform.tf2sos(b, a)
assert_type(iirlp2bp(sos, 0.3, band), NDArray[Any])
assert_type(iirlp2mb(sos, 0.3, band, "stop"), NDArray[Any])
sos = iirftransf(sos, top, bottom)
num, den = iirlp2hp((num, den), 0.3, wt=0.5, fs=2)
sos, top, bottom = iirlp2bp(sos, 0.3, band, nargout=3)
iirlp2bp(sos, 0.3)  # wrong
"""

SCRIPT = """\
from iirxform.matlab import *

[n, Wn] = buttord(0.3, 0.5, 1, 40)
[b, a] = butter(n, Wn, "high")
[num, den] = iirlp2bp(b, a, Wn, [0.4, 0.6])
[h, f] = freqz(num, den, [], 8000)
y = filter(num, den, [1.0, 2.0])
[y, zf] = filter(num, den, y, nargout=2)
[z, p, k] = ellip(4, 1, 40, 3, "s", nargout=3)
[sos, g] = zp2sos(*bilinear(z, p, k, 10, nargout=3))
sos = soslp2bp(tf2sos(b, a), 0.3, [0.4, 0.6])
pair: Biquads = tf2sos(b, a, "down")
b = firpm(*firpmord([0.3, 0.4], [1, 0], [0.1, 0.1]))
impz(tf2sos(b, a), nargout=0).savefig("impulse.png")
legend(fvtool(b, a, num, den, "Fs", 8000), "Prototype", "Bandpass")
[z1, p1, k1] = butter(n, Wn)  # wrong
[h1, f1, s1] = freqz(b, a)  # wrong
order: str = buttord(0.3, 0.5, 1, 40, nargout=1)  # wrong
[zeros, poles, gain] = tf2zpk(b, a)
count: int = filtord(b, a) + len(cplxpair(poles))
buter(n, Wn)  # wrong
"""


@pytest.mark.types
@pytest.mark.parametrize(
    "checker",
    [["mypy", "--strict"], ["pyright", "--pythonpath", sys.executable]],
    ids=["mypy", "pyright"],
)
def test_checkers_flag_the_mistakes_and_nothing_else(tmp_path, checker):
    # One run checks both programs, because most of its time goes into reading NumPy's types.
    programs = {"program.py": PROGRAM, "script.py": SCRIPT}
    for name, text in programs.items():
        (tmp_path / name).write_text(text)
    output = subprocess.run(
        [sys.executable, "-m", *checker, *programs],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT), "PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"},
        capture_output=True,
        text=True,
    ).stdout
    for name, text in programs.items():
        flagged = {int(line) for line in re.findall(rf"{re.escape(name)}:(\d+).* error", output)}
        wrong = {n for n, line in enumerate(text.splitlines(), 1) if line.endswith("# wrong")}
        assert flagged == wrong, output


@pytest.mark.types
def test_an_editor_finds_the_docstring():
    import jedi

    script = jedi.Script("from iirxform import iirlp2bp\niirlp2bp", project=jedi.Project(ROOT))
    assert "Transform a lowpass filter to a bandpass" in script.help(2, 3)[0].docstring()


def test_help_opens_with_a_short_signature():
    functions = [getattr(m, name) for m in (ix, ix.octave, ix.matlab) for name in m.__all__]
    for function in filter(inspect.isfunction, functions):
        assert len(function.__name__ + str(inspect.signature(function))) < 300


@pytest.mark.parametrize("name", [name for name in ix.matlab.__all__ if name[0].islower()])
def test_overloads_have_the_functions_own_parameters(name):
    def parameters(function):
        found = inspect.signature(function).parameters.values()
        return [(p.name, p.kind, p.default) for p in found if p.name != "self"]

    function = getattr(ix.matlab, name)
    decorator = re.match(r"@(\w+)\.typed", inspect.getsource(function))
    assert decorator or "nargout" not in inspect.signature(function).parameters
    if not decorator:
        return
    own = parameters(function)
    overloads = [parameters(f) for f in overloads_of(function.__globals__[decorator[1]])]
    separate = [overload for overload in overloads if overload[0][0] != "Hd"]
    for (_, _, default), (_, _, own_default) in zip(separate[0], own, strict=True):
        # An argument that only the call with Hd leaves out is None in the function itself.
        assert default == own_default or (
            default is inspect.Parameter.empty and own_default is None
        )
    for overload in overloads:
        if overload in separate:
            assert [p[:2] for p in overload] == [p[:2] for p in own]
        else:
            assert [p[:2] for p in overload[1:]] == [p[:2] for p in own[2:]]


def overloads_of(protocol):
    def stand_in():
        """typing finds overloads by a function's name, but a protocol keeps no such function."""

    stand_in.__module__ = protocol.__module__
    stand_in.__qualname__ = f"{protocol.__name__}.__call__"
    return typing.get_overloads(stand_in)
